"""Find the empty cells in a log's metered columns, and ask about them or leave their rows out."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor

from generator.base.problems import Answer, Problem, counted
from generator.methods.task44 import columns
from generator.methods.task44.columns import FUELS, METERS, Flow, Mode
from generator.methods.task44.systems import Flows, Reading

# Consumers that don't belong to one mode; an empty cell of theirs may be a missing reading.
_IN_EVERY_MODE: Flows = ("e_bu", "e_hs", "e_hp_c", "e_hx", "e_cu", "e_hp_h", "e_bu_h", *FUELS)
_USEFUL: dict[Mode, Flow] = {"heating": "q_sh", "hot water": "q_dhw", "cooling": "q_c"}
_MADE: dict[Mode, Flow] = {"heating": "q_hp_h", "hot water": "q_hp_h", "cooling": "q_hp_c"}
_ENOUGH_COVERAGE = 0.9  # From this share of whole rows on, leaving out the others is offered first.


def with_gaps(readings: list[Reading], problems: list[Problem], *, skip: bool) -> list[Reading]:
    """Return the readings with their gaps marked or, with `skip`, without those that have one.

    A date's rows for other modes are left out with it, so that all flows cover the same time.
    """
    marked = _marked(readings, problems)
    spoilt = {reading.moment for reading in marked if reading.gaps} - {None}
    whole = [reading for reading in marked if not reading.gaps and reading.moment not in spoilt]
    if len(whole) == len(marked):
        return marked
    share = len(whole) / len(marked)
    coverage = f"{floor(1000 * share) / 10:g} % of the log"
    if not (skip and whole):
        problems += _questions(marked, share, coverage)
        return marked
    left_out = counted(len(marked) - len(whole), "row")
    message = f"For gaps, {left_out} of {len(marked):,} went unused. The figures cover {coverage}."
    place = replace(whole[0].row.place, column=columns.SYSTEM.name)
    problems.append(Problem(place, message, "Fill in the gaps if you can.", severity="warning"))
    return whole


def _questions(readings: list[Reading], share: float, coverage: str) -> Iterator[Problem]:
    """Ask about each gap. `share` is that of the rows that would be left without them."""
    answers = [Answer("Fill it in, with 0 if nothing flowed")]
    if share:
        words = f"Leave out such rows for all flows, and cover {coverage}"
        answers.insert(share < _ENOUGH_COVERAGE, Answer(words, ("--gaps", "skip")))
    text = "This is a gap in a metered column. Figures that need it are left out."
    for reading in readings:
        for flow in (flow for flow in METERS if flow in reading.gaps):
            yield reading.row.source(METERS[flow]).question(text, *answers)


def _marked(readings: list[Reading], problems: list[Problem]) -> list[Reading]:
    """Return the readings with their gaps marked, and warn of empty columns."""
    anywhere = {flow for reading in readings for flow in reading.kwh}
    expected = {
        mode: _expected([r for r in readings if r.mode == mode], anywhere, problems)
        for mode in dict.fromkeys(reading.mode for reading in readings)
    }
    completed = []
    for reading in readings:
        row = reading.row
        gaps = [f for f in METERS if f in expected[reading.mode] and row.lacks(METERS[f])]
        completed.append(replace(reading, gaps=frozenset(gaps)))
    first, metered = readings[0].row, anywhere.union(*expected.values())
    empty = [
        c.name for flow, c in METERS.items() if c.name in first.positions and flow not in metered
    ]
    if empty:
        message = f"This system has no value in {', '.join(empty)}, which is taken as not there."
        remedy = "If it is there but wasn't metered, the figures are too good."
        problems.append(first.warning(columns.SYSTEM, message, remedy))
    return completed


def _expected(of_mode: list[Reading], anywhere: set[Flow], problems: list[Problem]) -> set[Flow]:
    """Return the flows that every row of one mode should have a value for.

    These are the flows that any of its rows has, and those that are metered elsewhere and that
    the mode can't lack: the heat pump's electricity and output, and the useful heat.
    """
    first = of_mode[0]
    expected = {flow for reading in of_mode for flow in reading.kwh}
    expected |= anywhere & {"e_hp", _MADE[first.mode]}
    useful = set(_USEFUL.values())
    if anywhere & useful and not expected & useful:
        expected.add(_USEFUL[first.mode])
    for flow in _IN_EVERY_MODE:
        if flow in anywhere and flow not in expected:
            message = f"This is metered in another mode only, and counts as zero for {first.mode}."
            problems.append(first.row.warning(METERS[flow], message, "Write 0 if that is so."))
    return expected
