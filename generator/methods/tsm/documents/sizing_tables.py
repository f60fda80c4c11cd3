"""A package's sizing tables, as a document of their own and on its page of the site."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from generator.base.vocabulary import SERVICES, Climate, Service
from generator.catalogue.products import Package, Product
from generator.document_kinds import SIZING, DocumentKind
from generator.documents import views
from generator.documents.charts import Band, LineChart, bands, line_chart
from generator.documents.document import Document, Footnote, stamp
from generator.documents.site_pages import Particulars
from generator.methods.tsm.results import TsmResults
from generator.methods.tsm.sizing import Size, SizesAtLoad, SizesInClimate, Sizing, sizing_of
from generator.readiness.marks import marked
from generator.render.brand import Brand
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

# The efficiency, its class, its limit, and whether it rests on assumed values.
Cell = tuple[float, str, str, bool]
_HALF_PAGE_MM, _WHOLE_PAGE_MM = (86, 76), (175, 76)


@dataclass(frozen=True)
class LoadHead:
    """The heading of a load's column. `is_own` is true for the package's own load."""

    service: Service
    load: str
    is_own: bool


@dataclass(frozen=True)
class SizeRow:
    """A row of a sizing table: a number of collectors, their gross area, and a cell per load."""

    count: int
    area: float
    cells: list[Cell]


@dataclass(frozen=True)
class Plot:
    """A chart of efficiency against collector area, on bands in the colours of the classes.

    `own` is the name of the line for the package's own load.
    """

    chart: LineChart
    bands: list[Band]
    own: str


@dataclass(frozen=True)
class ClimateTable:
    """One climate's sizing table, with a chart for each service.

    `fewest` has the fewest collectors that reach each class in each column, and whether that
    rests on assumed values. `marks` are the limits that its cells reach.
    """

    climate: Climate
    is_low_temperature: bool
    heads: list[LoadHead]
    rows: list[SizeRow]
    fewest: dict[str, list[tuple[int, bool] | None]]
    plots: dict[Service, Plot]
    marks: list[str]


@dataclass(frozen=True)
class SizingTables:
    """All of a package's sizing tables.

    `own_count` is the package's number of collectors. `colours` has each class's colour, and a
    paler one to print figures on.
    """

    tables: list[ClimateTable]
    own_count: int
    colours: dict[str, tuple[str, str]]
    footnote: Footnote


@dataclass(frozen=True)
class SizingPage:
    """The page of the sizing document: the package's parts, and its tables."""

    parts: Inline[views.Parts]
    sizing: SizingTables


@dataclass(frozen=True)
class SiteSizing:
    """The sizing tables on a product's page of the site, or None if it has none."""

    sizing: SizingTables | None


def particulars(
    product: Product, results: TsmResults, ready: Collection[DocumentKind]
) -> Particulars:
    """Return what TSM adds to a product's page of the site: a package's sizing tables."""
    sizing = sizing_of(product, results) if isinstance(product, Package) else None
    tables = sizing_tables(sizing, results.rules) if sizing and sizing.tables else None
    return Particulars("site/tsm-product.html", SiteSizing(tables))


def documents_of(product: Product, results: TsmResults) -> list[Document]:
    """Return a product's sizing tables as a document, if it is a package that has any."""
    sizing = sizing_of(product, results) if isinstance(product, Package) else None
    return [sizing_document(sizing, results)] if sizing and sizing.tables else []


def sizing_document(sizing: Sizing, results: TsmResults) -> Document:
    """Return a package's sizing tables as a document, which is as ready as the package's own."""
    package, rules = sizing.package, results.rules
    page = SizingPage(views.parts(package), sizing_tables(sizing, rules))
    document = Document("sizing", SIZING, page, stamp(rules), views.owner_of(package), flows=True)
    return marked(document, *results.duties_of(package))


def sizing_tables(sizing: Sizing, rules: RuleSet) -> SizingTables:
    """Arrange a package's sizes as tables and charts, for its document or for the site."""
    columns = [column for table in sizing.tables for column in table.columns]
    scales = dict.fromkeys(column.scale for column in columns)
    rungs = (rung for scale in scales for rung in views.ladder(rules, scale))
    sizes = (size for column in columns for size in column.sizes)
    return SizingTables(
        tables=[_climate_table(table, sizing.module_m2, rules) for table in sizing.tables],
        own_count=sizing.package.kit.count,
        colours={rung.letter: (rung.colour, _pale(rung.colour)) for rung in rungs},
        footnote=views.footnote(rules, (key for size in sizes for key in size.class_assumed)),
    )


def _pale(colour: str) -> str:
    return Brand(accent=colour).tint(0.3)


def _climate_table(table: SizesInClimate, module_m2: float, rules: RuleSet) -> ClimateTable:
    by_count = zip(*(column.sizes for column in table.columns), strict=True)
    rows = [SizeRow(n, n * module_m2, list(map(_cell, sizes))) for n, sizes in enumerate(by_count)]
    of_service = {s: [c for c in table.columns if c.load.service == s] for s in SERVICES}
    areas = [row.area for row in rows]
    is_full_width = len(table.columns) > 1 and not of_service[Service.WATER]
    size = _WHOLE_PAGE_MM if is_full_width else _HALF_PAGE_MM
    return ClimateTable(
        climate=table.climate,
        is_low_temperature=any(column.scale == "space_low" for column in table.columns),
        heads=[LoadHead(c.load.service, c.load.name, c.is_own) for c in table.columns],
        rows=rows,
        fewest={
            letter: [(size.count, bool(size.class_assumed)) if size else None for size in sizes]
            for letter, sizes in table.fewest().items()
        },
        plots={
            service: _plot(columns, areas, size, rules)
            for service, columns in of_service.items()
            if columns
        },
        marks=sorted({size.limit for column in table.columns for size in column.sizes} - {""}),
    )


def _cell(size: Size) -> Cell:
    return size.efficiency_pct, size.grade.letter, size.limit, bool(size.class_assumed)


def _plot(
    columns: Sequence[SizesAtLoad], areas: Sequence[float], size_mm: tuple[int, int], rules: RuleSet
) -> Plot:
    series = {c.load.name: [size.efficiency_pct for size in c.sizes] for c in columns}
    chart = line_chart(areas, series, *size_mm)
    steps = [(r.letter, _pale(r.colour), r.bound) for r in views.ladder(rules, columns[0].scale)]
    return Plot(chart, bands(chart, steps), next(c.load.name for c in columns if c.is_own))
