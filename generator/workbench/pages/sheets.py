"""Sheets: each table as it was read, its problems on their cells, and the answers."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Any

from flask import request
from werkzeug.wrappers import Response

from generator.base.problems import REPEATED_FLAGS, Answer, Problem, refusal
from generator.catalogue.assemble import SHAPES, TABLES
from generator.jobs.sheet_files import (
    BY_FILE,
    SET_ASIDE,
    answers_by_file,
    files_set_aside,
    left_out_by,
)
from generator.jobs.survey import Survey
from generator.settings.editing import Change
from generator.settings.resolve import parse_option
from generator.sheets.answers import TURNED, scope_of, table_in
from generator.sheets.cells.grid import Grid, Line, column_letter
from generator.sheets.columns import Table
from generator.sheets.files import SHEET_SUFFIXES
from generator.sheets.tables.found import FoundTable, MatchedHeader
from generator.workbench.showing import (
    PAGE_LENGTH,
    ListPage,
    back_to_sender,
    paged,
    routes,
    show,
    workspace,
)

_SHAPES = {table.name: table for table in SHAPES}
_ANSWERS = (*BY_FILE, *REPEATED_FLAGS.values())


@dataclass(frozen=True)
class ShownTab:
    """One tab as the grid shows it. Its header rows stand above whichever `lines` are shown."""

    grid: Grid
    scope: str
    kind: str
    tables: list[FoundTable]
    letters: list[str]
    header_lines: list[Line]
    lines: ListPage[Line]
    headers: dict[str, tuple[MatchedHeader, Table]]
    problems: dict[str, list[Problem]]  # By cell, or by the number of a whole row.


@routes.get("/sheets")
def sheets() -> str:
    """Show the questions, the problems, one tab's cells and the answers given so far."""
    survey = workspace().survey()
    holds: dict[tuple[str, str], list[FoundTable]] = {(g.file, g.tab): [] for g in survey.grids}
    for table in survey.tables:
        holds[table.file, table.tab].append(table)
    file, tab = request.args.get("file"), request.args.get("tab", "")

    places = (problem.place for problem in survey.problems if problem.severity != "note")
    with_faulty_rows = {(place.file, place.tab) for place in places if place.row}

    def fit(grid: Grid) -> tuple[bool, ...]:
        is_file = grid.file == file
        key = grid.file, grid.tab
        return is_file, is_file and grid.tab == tab, key in with_faulty_rows, bool(holds[key])

    best = max(survey.grids, key=fit, default=None)
    return show(
        "sheets.html",
        holds=holds,
        shown=best and _shown_tab(best, holds[best.file, best.tab], survey),
        kinds=[f"{way}{table.name}" for way in ("", f"{TURNED} ") for table in TABLES],
        given=_answers(survey),
        by_file=answers_by_file(survey),
        left_out={name: keys for name in survey.files if (keys := left_out_by(name, survey))},
        set_aside=files_set_aside(survey.folder),
        aside_folder=SET_ASIDE,
        suffixes=sorted(SHEET_SUFFIXES),
    )


def _shown_tab(grid: Grid, tables: list[FoundTable], survey: Survey) -> ShownTab:
    headers = {h.cell: (h, _SHAPES[table.table]) for table in tables for h in table.headers}
    problems: dict[str, list[Problem]] = {}
    for problem in survey.problems:
        place = problem.place
        if (place.file, place.tab) == (grid.file, grid.tab) and problem.severity != "note":
            problems.setdefault(place.cell or str(place.row), []).append(problem)
    row = request.args.get("row", 0, int)
    position = bisect_left(grid.lines, row, key=lambda line: line[0])
    lines = paged(grid.lines, position // PAGE_LENGTH + 1 if row else None)
    header_rows = {int("".join(filter(str.isdigit, cell)) or 0) for cell in headers}
    before = grid.lines[: (lines.number - 1) * PAGE_LENGTH]
    above = [line for line in before if line[0] in header_rows][-1:]
    width = max(len(cells) for _, cells in (*above, *lines.items))
    declared = table_in(grid.whole, survey.options.read.tables)
    return ShownTab(
        grid=grid,
        scope=scope_of(grid.whole),
        kind=declared.value if declared else "",
        tables=tables,
        letters=list(map(column_letter, range(width))),
        header_lines=above,
        lines=lines,
        headers=headers,
        problems=problems,
    )


def _answers(survey: Survey) -> list[tuple[str, str, str]]:
    """Return each answer given as its setting, its key in that setting's table, and its value."""
    settings = {name: getattr(survey.options.read, name) or () for name in _ANSWERS}
    return [
        (name, key, value)
        for name, given in settings.items()
        for key, value in ([("", given)] if isinstance(given, str) else given)
    ]


@routes.post("/answer")
def answer() -> Response:
    """Save one of the answers that a question offers, given by its flags.

    An encoding or a decimal mark holds for the `file` that was asked about.
    """
    changes, file = [], request.form.get("file", "")
    for name, given in Answer("", tuple(request.form.getlist("flag"))).options.items():
        if name in BY_FILE:
            changes.append(_change(name, file, given))
        elif name in _ANSWERS:
            changes += (_change(name, key, value) for key, value in parse_option(name, given))
    workspace().save_settings(changes)
    return _back()


@routes.post("/setting")
def setting() -> Response:
    """Save an answer that the user typed or chose from a list. No value takes it back."""
    form = request.form
    name, value = form["setting"], form.get("value", "").strip()
    if name not in _ANSWERS:
        raise refusal("", "This is not an answer.", "Use the page's own buttons.", name)
    key = form["key"] + form.get("column", "")
    workspace().save_settings([_change(name, key, value or None)])
    return _back()


def _change(name: str, key: str, value: str | None) -> Change:
    """Return the change of one answer. Without a key, it is the setting for all files."""
    return Change((name,) if name in BY_FILE and not key else (name, key), value)


def _back() -> Response:
    where: dict[str, Any] = {key: request.args.get(key) for key in ("file", "tab", "page", "row")}
    return back_to_sender(".sheets", **where)
