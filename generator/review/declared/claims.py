"""A manufacturer's declared figures, from a long table or from a look-up table as in the paper."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Place, Problem, counted
from generator.base.vocabulary import Climate, Service
from generator.languages.of_sheet import reading_in
from generator.review.declared import columns
from generator.review.declared.loads import Power, parse_load, service_of
from generator.review.declared.lookup_tables import LookUpTable
from generator.review.declared.pdf_text import Piece
from generator.sheets.reader import Reading
from generator.sheets.rows import Row
from generator.sheets.values import Figure

HEAD = "head_kw"  # The figure of a claim that a load's further head in kW is right.
_MOST_TITLES = 100


@dataclass(frozen=True)
class Subject:
    """The product that a row names. `field` is a collector, perhaps with its count.

    A row with just a count has the `titles` above its table, one of which names the collector.
    """

    supplier: str
    model: str
    field: str
    count: int | None
    kind: str
    heater: str
    titles: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """What the row calls its product."""
        return self.model or self.field or counted(self.count or 1, "module")


@dataclass(frozen=True)
class Claim:
    """One declared figure or class. `figure` is the column of the results that it speaks of.

    `gty` is the GTY that its row declares, and `piece` its box if it is on a PDF's page.
    """

    place: Place
    subject: Subject
    figure: str
    declared: Figure | str
    climate: Climate
    service: Service | None
    load: str
    names_climate: bool
    gty: Figure | None = None
    power: Power | None = None
    piece: Piece | None = None


def claims_in(
    reading: Reading, tables: Sequence[LookUpTable], default: Climate | None
) -> Iterator[Claim]:
    """Yield a claim for each figure that was read. Problems are added to the reading's.

    `tables` are the look-up tables among what was read, and `default` is the climate of rows that
    have none in a column. Else a caption holds until the next one that names a climate.
    """
    by_row: dict[tuple[str, int], list[LookUpTable]] = defaultdict(list)
    for each in tables:
        for number, _ in each.grid.lines:
            by_row[each.grid.tab, number].append(each)
    climates: dict[str, list[Climate]] = defaultdict(list)  # These two are by tab.
    titles: dict[str, tuple[str, ...]] = defaultdict(tuple)
    last_section: object = None
    for row in reading.rows[columns.CLAIMS.name]:
        tab, positions = row.place.tab, set(row.positions.values())
        table = next((t for t in by_row[tab, row.place.row] if positions <= t.columns), None)
        section = id(table) if table else (tab, row.caption)  # The rows under the same captions.
        is_first, last_section = section != last_section, section
        if is_first:
            captions = table.captions if table else (row.caption,)
            titles[tab] = (*captions, *titles[tab])[:_MOST_TITLES]
            with reading_in(row.language):
                climates[tab] = (
                    columns.climates_in(captions)
                    or climates[tab]
                    or columns.named_climates(tab)
                    or columns.named_climates(row.place.file)
                )
        climate = _climate(row, default, climates[tab], reading.problems)
        if is_first and table:
            yield from _heads(table, climate)
        yield from _claims(row, climate, (*titles[tab], tab) if table else (), reading.problems)


def _heads(table: LookUpTable, climate: Climate | None) -> Iterator[Claim]:
    """Yield a claim for each head in kW that stands above a load."""
    subject, space = Subject("", "", "", None, "", ""), Service.SPACE
    for place, power, load in table.powers:
        declared = Figure(power.kw, power.decimals)
        where = climate or Climate.AVERAGE
        yield Claim(place, subject, HEAD, declared, where, space, load, bool(climate), power=power)


def _claims(
    row: Row, climate: Climate | None, titles: tuple[str, ...], problems: list[Problem]
) -> Iterator[Claim]:
    naming = (columns.MODEL, columns.KIT, columns.FIELD)
    is_titled = bool(titles) and not any(column.name in row.positions for column in naming)
    if row.lacks(*naming) and not is_titled:
        problems.append(row.problem(columns.MODEL, "This row names no product.", "Give its model."))
        return
    gty = row.values.get(columns.GTY.name)
    count = row.number(columns.MODULES)
    subject = Subject(
        supplier=row.text(columns.CLAIMED_SUPPLIER),
        model=row.text(columns.MODEL) or row.text(columns.KIT),
        field=row.text(columns.FIELD),
        count=int(count) if count else None,
        kind=row.text(columns.KIND),
        heater=row.text(columns.HEATER),
        titles=titles if is_titled else (),
    )
    for column, declared in row.values.items():
        figure_climate = climate
        service: Service | None
        if fixed := _fixed_meaning(column, row):
            figure = fixed.figure
            service = fixed.service or row.choice(columns.SERVICE, Service) or _only_service(row)
            figure_climate = fixed.climate or climate
            load = parse_load(row.text(columns.LOAD))
            load = load if service_of(load) == service else ""
        elif column.startswith(columns.LOAD_PREFIX):
            figure, load = "factor_pct", column.removeprefix(columns.LOAD_PREFIX)
            service = service_of(load)
        elif column in columns.FIGURES:
            figure = _general_meaning(column, row)
            load = parse_load(row.text(columns.LOAD)) or row.text(columns.LOAD)
            service = row.choice(columns.SERVICE, Service) or service_of(load)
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
            gty=gty if isinstance(gty, Figure) and gty.value else None,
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
    has_fixed = not columns.FIXED.keys().isdisjoint(row.positions)
    is_eprel = has_fixed and columns.PACKAGE_CLASS.name in row.positions
    is_class = column in (columns.CLASS.name, columns.PACKAGE_CLASS.name)
    if is_eprel and is_class and row.lacks(columns.SERVICE):
        figure = _general_meaning(column, row)
        return columns.FixedColumn(columns.CLAIMS.by_name[column], figure, Service.SPACE)
    return None


def _only_service(row: Row) -> Service | None:
    """Return the service that the row's other headers speak of, if they speak of just one."""
    named = {columns.FIXED[name].service for name in row.values if name in columns.FIXED} - {None}
    return named.pop() if len(named) == 1 else None


def _climate(
    row: Row, default: Climate | None, named: Sequence[Climate], problems: list[Problem]
) -> Climate | None:
    """Return a row's climate: its own, the default, or the one that is `named` above it."""
    stated = row.choice(columns.CLIMATE, Climate) or default
    if not stated and len(named) > 1:
        message = f"The text above this row speaks of the {' and the '.join(named)} climate."
        remedy = "Add a climate column, or pass --climate."
        problems.append(row.problem(columns.CLIMATE, message, remedy))
    return stated or next(iter(named), None)
