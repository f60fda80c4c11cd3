"""Headers are replaced by made-up words, and every first answer that has flags is taken."""

import pytest
from disguises import outcomes


@pytest.mark.slow
def test_first_answers_never_mislead_and_mostly_complete_the_sheet(tmp_path):
    found = list(outcomes(tmp_path, range(60)))
    assert {outcome.seed: outcome.wrong for outcome in found if outcome.wrong} == {}
    fair = [outcome.is_complete for outcome in found if outcome.is_fair]
    assert len(fair) >= 20
    assert sum(fair) >= 0.95 * len(fair)
