"""Ask about a log in which far more heat is made than used."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby

from generator.base.problems import Answer, Problem
from generator.methods.task44.columns import ENERGY, Flow
from generator.methods.task44.ledger import MADE
from generator.methods.task44.power_logs import usual_step
from generator.methods.task44.systems import System
from generator.sheets.answers import column_answer
from generator.sheets.tables.found import FoundTable

# Heat made over heat used. A store's losses explain the first, and hardly ever the second.
_SUSPECT_IF_REPEATED, _SUSPECT = 1.3, 2
_PERIODS = {"h": ("hour", timedelta(hours=1)), "24h": ("day", timedelta(days=1))}
_FEWEST_RUNS = 3
_CHECK = Answer("Check that every use of heat is metered, and each column's unit")


def ask_if_surplus(system: System, found: Sequence[FoundTable]) -> Iterator[Problem]:
    """Ask why a system makes far more heat than it uses.

    A common cause is a logger that repeats an hour's or a day's total on each of its rows.
    """
    total = system.total
    made, used = total.of(*MADE), total.of("q_sh", "q_dhw")
    if not 0 < used * _SUSPECT_IF_REPEATED < made or total.gaps & {"q_sh", "q_dhw"}:
        return
    text = f"{made:,.1f} kWh of heat are made, but only {used:,.1f} kWh are used."
    row = system.readings[0].row
    tables = [t for t in found if (t.file, t.tab) == (row.place.file, row.place.tab)]
    headers = {header.column: header for table in tables for header in table.headers}
    flows = sorted(MADE, key=total.of, reverse=True)
    for flow in flows:
        header = headers.get(ENERGY[flow].name)
        if header and (per := _repeated_per(system, flow)):
            period, target = _PERIODS[per][0], f"{flow}_{header.unit.lower()}/{per}"
            words = f"Each row repeats its {period}'s total"
            as_rate = column_answer(words, row.place, (header.header, target))
            said = f"{text} This column stays the same for each whole {period}, and is summed."
            yield row.source(ENERGY[flow]).question(said, as_rate, _CHECK)
            return
    if made > used * _SUSPECT:
        yield row.source(ENERGY[flows[0]]).question(text, _CHECK)


def _repeated_per(system: System, flow: Flow) -> str:
    """Return the symbol of the period for which a flow's rows keep one value, or ''."""
    by_moment: dict[datetime, float] = defaultdict(float)
    for reading in system.readings:
        if reading.moment:
            by_moment[reading.moment] += reading.kwh.get(flow, 0)
    moments = sorted(by_moment)
    runs = [(kwh, len(list(run))) for kwh, run in groupby(map(by_moment.get, moments))]
    lengths = [length for kwh, length in runs if kwh]
    if len(lengths) < _FEWEST_RUNS:
        return ""
    for symbol, (_, period) in reversed(_PERIODS.items()):
        rows = round(period / usual_step(moments))
        # The log's ends and its missing rows cut a few runs short.
        if rows > 1 and sum(length % rows == 0 for length in lengths) > 0.6 * len(lengths):
            return symbol
    return ""
