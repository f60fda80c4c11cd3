"""A manufacturer's declared figures, from a long table or from a look-up table as in the paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.base.problems import Place, Problem, errors
from generator.base.vocabulary import ALL_PROFILES, Climate, Service
from generator.review.declared import columns
from generator.review.findings import Caution, Finding
from generator.sheets.answers import columns_in
from generator.sheets.cells.text import any_phrase, says, squashed
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading, read_sheets
from generator.sheets.rows import Row
from generator.sheets.values import Figure

_SOUNDS_CLAIMED = any_phrase("surroundings.claims")
_NOT_UNDERSTOOD = (
    "This column wasn't understood. Map it with --column, or pass --column 'HEADER=ignore'."
)
_OF_A_TANK = any_phrase("surroundings.tank")


@dataclass(frozen=True)
class Subject:
    """The product that a row names. `field` is a collector, perhaps with its count."""

    supplier: str
    model: str
    field: str
    count: int | None
    kind: str
    heater: str


@dataclass(frozen=True)
class Claim:
    """One declared figure or class. `figure` is the column of the results that it speaks of."""

    place: Place
    subject: Subject
    figure: str
    declared: Figure | str
    climate: Climate
    service: Service | None
    load: str
    names_climate: bool


def read_claims(
    path: Path, options: ReadOptions, climate: Climate | None
) -> tuple[list[Claim], Reading]:
    """Read a file of declared figures, and return a claim for each figure in it.

    `climate` is for rows that name none. Problems are added to the reading's.
    """
    reading = read_sheets([path], [columns.CLAIMS], options)
    rows = reading.rows[columns.CLAIMS.name]
    climates = zip(rows, _climates(rows, climate, reading.problems), strict=True)
    claims = [
        claim
        for row, row_climate in climates
        for claim in _claims(row, row_climate, reading.problems)
    ]
    if not claims and not errors(reading.problems):
        remedy = (
            "Add a column such as factor_pct, efficiency_pct or class, or a look-up table's loads."
        )
        reading.problems.append(Problem(Place(path.name), "This file declares no figure.", remedy))
    return claims, reading


def _claims(row: Row, climate: Climate | None, problems: list[Problem]) -> Iterator[Claim]:
    if row.lacks(columns.MODEL, columns.KIT, columns.FIELD):
        problems.append(row.problem(columns.MODEL, "This row names no product.", "Give its model."))
        return
    count = row.number(columns.MODULES)
    subject = Subject(
        supplier=row.text(columns.CLAIMED_SUPPLIER),
        model=row.text(columns.MODEL) or row.text(columns.KIT),
        field=row.text(columns.FIELD),
        count=int(count) if count else None,
        kind=row.text(columns.KIND),
        heater=row.text(columns.HEATER),
    )
    for column, declared in row.values.items():
        figure_climate = climate
        service: Service | None
        if fixed := _fixed_meaning(column, row):
            figure = fixed.figure
            service = fixed.service or row.choice(columns.SERVICE, Service) or _only_service(row)
            figure_climate = fixed.climate or climate
            load = columns.parse_load(row.text(columns.LOAD))
            load = load if _service_of(load) == service else ""
        elif column.startswith(columns.LOAD_PREFIX):
            figure, load = "factor_pct", column.removeprefix(columns.LOAD_PREFIX)
            service = _service_of(load)
        elif column in columns.FIGURES:
            figure = _general_meaning(column, row)
            load = columns.parse_load(row.text(columns.LOAD)) or row.text(columns.LOAD)
            service = row.choice(columns.SERVICE, Service) or _service_of(load)
        else:
            continue
        # In a long table a dash means "nothing declared", except as a factor.
        if declared == Figure(None) and figure != "factor_pct":
            continue
        assert isinstance(declared, Figure | str)
        yield Claim(
            place=replace(row.place_of(column), column=""),
            subject=subject,
            figure=figure,
            declared=declared,
            climate=figure_climate or Climate.AVERAGE,
            service=service,
            load=load,
            names_climate=figure_climate is not None,
        )


def _general_meaning(column: str, row: Row) -> str:
    """Return the figure that a column declares.

    Beside a column for the package's class, `class` is the heater's.
    """
    if column == columns.CLASS.name and columns.PACKAGE_CLASS.name in row.positions:
        return columns.HEATER_CLASS.name
    return columns.CLASS.name if column == columns.PACKAGE_CLASS.name else column


def _fixed_meaning(column: str, row: Row) -> columns.FixedColumn | None:
    """Return the service and climate that a column's header fixes, if it fixes any.

    Among EPREL's fields, a class that names no service is that of space heating.
    """
    if column in columns.FIXED:
        return columns.FIXED[column]
    is_eprel = columns.PACKAGE_CLASS.name in row.positions and not columns.FIXED.keys().isdisjoint(
        row.positions
    )
    if (
        is_eprel
        and column in (columns.CLASS.name, columns.PACKAGE_CLASS.name)
        and row.lacks(columns.SERVICE)
    ):
        return columns.FixedColumn(
            columns.CLAIMS.by_name[column], _general_meaning(column, row), Service.SPACE
        )
    return None


def _only_service(row: Row) -> Service | None:
    """Return the service that the row's other headers speak of, if they speak of just one."""
    named = {columns.FIXED[name].service for name in row.values if name in columns.FIXED} - {None}
    return named.pop() if len(named) == 1 else None


def _service_of(load: str) -> Service | None:
    if load in ALL_PROFILES:
        return Service.WATER
    return Service.SPACE if load.isdecimal() else None


def _climates(
    rows: Sequence[Row], default: Climate | None, problems: list[Problem]
) -> Iterator[Climate | None]:
    """Yield each row's climate: its own, the default, or that of the last caption, tab or file."""
    captioned: dict[str, list[Climate]] = {}
    for row in rows:
        tab = row.place.tab
        captioned[tab] = columns.named_climates(row.caption) or captioned.get(tab, [])
        named = (
            captioned[tab] or columns.named_climates(tab) or columns.named_climates(row.place.file)
        )
        stated = row.choice(columns.CLIMATE, Climate) or default
        if not stated and len(named) > 1:
            message = f"The text above this row speaks of the {' and the '.join(named)} climate."
            problems.append(
                row.problem(columns.CLIMATE, message, "Add a climate column, or pass --climate.")
            )
        yield stated or next(iter(named), None)


def unread_claims(reading: Reading, options: ReadOptions) -> Iterator[Finding]:
    """Yield a finding for each header that wasn't understood, but seems to declare figures."""
    for table in reading.found:
        ignored = {
            squashed(column.name)
            for column in columns_in(Place(table.file, table.tab), options.columns)
        }
        for header in table.headers:
            text = header.header
            is_unread = header.match == "ignored" and squashed(text) not in ignored
            if is_unread and says(_SOUNDS_CLAIMED, text) and not says(_OF_A_TANK, text):
                place = f"{Place(table.file, table.tab)}, cell {header.cell}"
                yield Finding("unmatched", place, text, note=_NOT_UNDERSTOOD)


def claim_remarks(claims: Sequence[Claim], reading: Reading) -> Iterator[str]:
    """Say which climate was assumed, and which columns were not checked."""
    if not all(claim.names_climate for claim in claims):
        yield "Where no climate is named, the average is taken; --climate sets another."
    headers = (header for table in reading.found for header in table.headers)
    if unread := dict.fromkeys(header.header for header in headers if not header.column):
        yield f"These columns were not checked: {', '.join(unread)}."


def claim_cautions(
    checks: Sequence[Finding], inputs: Sequence[Claim], reading: Reading
) -> Iterator[Caution]:
    """Yield a caution for the figures that were not compared, and that no finding tells of."""
    if figures := dict.fromkeys(claim.figure for claim in inputs):
        yield Caution("incomplete", f"These rules have no such figures: {', '.join(figures)}.")
    told = {check.subject for check in checks if check.note == _NOT_UNDERSTOOD}
    for problem in reading.problems:
        if problem.severity == "warning" and problem.value not in told:
            yield Caution("incomplete", f"{problem.place}: {problem.statement}")
