"""`performance`: Task 44 figures from metered or simulated energy flows."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.base.problems import Place, Problem, stop_on_errors
from generator.build.identity import digest
from generator.build.outcome import Outcome, Progress
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.documents.data_files import data_files
from generator.methods.pipeline import in_sheet_order
from generator.methods.registry import rules_for
from generator.methods.task44 import documents as pages
from generator.methods.task44 import results as performance
from generator.methods.task44.columns import FLOW_NAMES, FLOWS
from generator.methods.task44.meters import SOUNDS_LIKE_READINGS
from generator.methods.task44.rule_checks import SCHEMA
from generator.methods.task44.sheet_checks import systems
from generator.methods.task44.surplus import ask_if_surplus
from generator.methods.task44.systems import System
from generator.methods.task44.tables import tables
from generator.methods.users_words import in_users_words
from generator.render.glyphs import glyph_warnings
from generator.rules.export import to_tables
from generator.settings.options import Options
from generator.sheets.cells.text import says
from generator.sheets.guesses import Trial, read_with_guesses
from generator.sheets.reader import Opened, Reading, read_sheets
from generator.sheets.setting_checks import check_settings

_MOST_WARNINGS_ON_A_PAGE = 8


@dataclass(frozen=True)
class _Log:
    reading: Reading
    systems: list[System]
    problems: list[Problem]


def _read(files: Sequence[Path], options: Options, opened: Opened) -> _Log:
    reading = read_sheets(files, [FLOWS], options.read, opened=opened)
    rows = reading.rows[FLOWS.name]
    headers = (header for table in reading.found for header in table.headers)
    suggested = {h.column for h in headers if says(SOUNDS_LIKE_READINGS, h.header)}
    logged_systems, problems = systems(
        rows, options.meters, suggested, skip_gaps=options.gaps == "skip"
    )
    problems += (
        *(asked for system in logged_systems for asked in ask_if_surplus(system, reading.found)),
        *reading.problems,
        *glyph_warnings(rows),
        *check_settings(options.read, [FLOWS], reading),
    )
    for table in reading.found:
        if not any(header.column.rpartition("_")[0] in FLOW_NAMES for header in table.headers):
            remedy = (
                "Name columns like q_sh_kwh and e_hp_kwh, or pass --column 'THEIR HEADER=q_sh_wh'."
            )
            problems.append(
                Problem(
                    Place(table.file, table.tab),
                    "No column is an energy flow.",
                    f"{remedy} {FLOWS.shape}",
                )
            )
    return _Log(reading, logged_systems, list(in_users_words(problems, reading.found, [FLOWS])))


def _judge(log: _Log) -> Trial:
    """Sum up a reading by its problems and its months, so that guesses can be compared.

    A month has figures only if its rows have dates.
    """
    months = ((system.name, reading.month) for system in log.systems for reading in system.readings)
    return Trial(log.problems, {month: {} for month in months})


def run_performance(
    files: Sequence[Path],
    rules_name: str | None,
    options: Options,
    progress: Progress | None = None,
) -> tuple[list[performance.Performance], Outcome]:
    """Read the logs, work out each system's figures, and write the reports and tables."""
    rules = rules_for(SCHEMA, rules_name)
    opened: Opened = {}
    log, _ = read_with_guesses(
        lambda read_options: _read(files, replace(options, read=read_options), opened),
        _judge,
        options.read,
    )
    reading, logged_systems, problems = log.reading, log.systems, log.problems
    stop_on_errors(in_sheet_order(problems))

    results = performance.evaluate(logged_systems, rules)
    remarks = (
        *rules.questions,
        *in_sheet_order(problems),
        *(remark for result in results for remark in result.remarks),
    )
    documents = [
        pages.report(result, rules, _page_warnings(result, problems)) for result in results
    ]
    if len(results) > 1:
        documents.append(pages.comparison(results, rules))
    tidy = tables(results)
    basis = digest(tidy["performance-detail"].to_numpy().tolist(), to_tables(rules))
    data = data_files(tidy, "performance", rules, basis, options.formats)
    order = Order(
        "performance",
        rules,
        reading.digests,
        documents,
        data,
        f"{documents[-1].stem}.html",
        remarks,
        unread=reading.unread,
    )
    return results, carry_out(order, options, progress)


def _page_warnings(result: performance.Performance, problems: Sequence[Problem]) -> list[str]:
    """Return the warnings on this system's rows for its report, each kind once."""
    system_rows = {
        (r.row.place.file, r.row.place.tab, r.row.place.row) for r in result.system.readings
    }
    kinds = Counter(
        f"{p.place.column}: {p.message}"
        for p in problems
        if (p.place.file, p.place.tab, p.place.row) in system_rows
    )
    lines = [f"{text} ({count:,} rows)" if count > 1 else text for text, count in kinds.items()]
    lines = [line.removeprefix("system: ").removeprefix("date: ") for line in lines]
    lines += [
        r.message
        for r in result.remarks
        if r.severity == "warning" and r.topic != "figures left out"
    ]
    more = len(lines) - _MOST_WARNINGS_ON_A_PAGE
    if more > 0:
        return [*lines[:_MOST_WARNINGS_ON_A_PAGE], f"The manifest lists {more:,} more."]
    return lines
