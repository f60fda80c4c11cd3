"""`diff`: what other rules change, or what has changed since an earlier version of the sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator.base.problems import Problem, stop_on_errors
from generator.build.identity import digest
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.changes.as_json import diff_json, is_changed
from generator.changes.comparison import Changes
from generator.changes.report import changes_report
from generator.changes.workbook import changes_tabs
from generator.documents.data_files import data_files
from generator.documents.workbook import Tab
from generator.jobs.build_record import build_record
from generator.methods.pipeline import rate, read_for
from generator.methods.registry import load_rules, rater_of
from generator.review.diff import reports
from generator.review.diff.between_methods import Comparison, compare
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


@dataclass(frozen=True)
class Compared:
    """What differs between two states of a range. `inputs` are the new sheets' hashes."""

    result: Changes | Comparison
    old: RuleSet
    new: RuleSet
    inputs: dict[str, str]

    @property
    def is_changed(self) -> bool:
        """Whether anything differs. Another method always does."""
        return isinstance(self.result, Comparison) or is_changed(self.result)

    @property
    def questions(self) -> list[Problem]:
        """The doubts about the values in either rules file."""
        return list(dict.fromkeys(self.old.questions + self.new.questions))

    def to_json(self) -> dict[str, Any]:
        """Return the comparison as `diff --json` prints it."""
        sides = {"from": self.old, "to": self.new}
        head = {side: {"name": rules.name, "sha256": rules.hash} for side, rules in sides.items()}
        result = self.result
        return head | (diff_json(result) if isinstance(result, Changes) else result.to_json())


def diff(sources: Sequence[Path], old_name: str, new_name: str, options: Options) -> Compared:
    """Rate the sheets under two rule sets, of one method or of two, and compare the results."""
    old, new = load_rules(old_name), load_rules(new_name)
    loaded = read_for(sources, (old, new), options)
    if rater_of(old) is rater_of(new):
        before, after = (build_record(rate(loaded, r, options).require()) for r in (old, new))
        return Compared(Changes(before, after), old, new, loaded.reading.digests)
    stop_on_errors(loaded.problems)
    return Compared(compare(loaded, old, new, options), old, new, loaded.reading.digests)


def write_diff(compared: Compared, options: Options) -> Outcome:
    """Write the comparison into the output folder, as a page and as a workbook."""
    result, old, new = compared.result, compared.old, compared.new
    if isinstance(result, Changes):
        report = changes_report(result)
    else:
        report = reports.comparison_report(result, old, new)

    def tabs() -> Iterable[Tab]:
        if isinstance(result, Changes):
            return changes_tabs(result)
        return [reports.comparison_tab(result, old, new)]

    basis = digest(report.context_json, new.hash)
    files = data_files({}, report.stem, new, basis, options.formats, tabs)
    order = Order("diff", new, compared.inputs, [report], files, start=f"{report.stem}.html")
    return carry_out(order, options)
