"""Hold a document back as not ready while a question is open on a cell that it rests on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from generator.base.problems import Place, Problem
from generator.catalogue.columns import collector_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Product, kit_of
from generator.catalogue.whole_packages import FACTOR_III, SECONDS
from generator.methods.eu2013.documents import attached_columns
from generator.methods.eu2013.duties.devices import with_its_store
from generator.rating.results import Duty
from generator.sheets.rows import Row

# Beside the figures that a document carries, these say what its product is.
_OF_ANY_KIT = (
    *(columns.SUPPLIER, columns.MODEL, columns.SOLAR_USE, columns.SPACE_HEATING, columns.QNONSOL),
    *(columns.COLLECTOR, columns.COLLECTOR_SUPPLIER, columns.COUNT),
    *(columns.TANK, columns.TANK_SUPPLIER, tank_columns.MODEL),
)
_OF_ANY_PACKAGE = (
    *(columns.HEATER, columns.HEATER_SUPPLIER, columns.ARRANGEMENT),
    *(columns.SUPPLEMENTARY, columns.SUPPLEMENTARY_SUPPLIER),
)


def held_back(
    duties: Iterable[Duty], questions: Sequence[Problem], catalogue: Catalogue
) -> Iterator[Duty]:
    """Yield each duty, with the open questions on the cells that it rests on added to its lacks."""
    by_row: dict[Place, list[tuple[Problem, tuple[str, ...]]]] = defaultdict(list)
    for problem in questions:
        if asked := problem.question:
            for place in asked.reach:
                by_row[place].append((problem, asked.columns))
    for duty in duties:
        deciding = _deciding(_kind_of(duty.product))
        places = {place: None for row in _rows(duty.product, catalogue) for place in row.places()}
        reaching = (
            problem
            for place in places
            for problem, asked_columns in by_row.get(place, ())
            if not deciding.isdisjoint(asked_columns)
        )
        open_questions = sorted(set(reaching), key=str)
        yield replace(duty, lacks=(*duty.lacks, *open_questions)) if open_questions else duty


def _kind_of(product: Product) -> str:
    if not isinstance(product, Package):
        return "device"
    return "water heater" if product.is_solar_water_heater else "package"


@cache
def _deciding(kind: str) -> frozenset[str]:
    """Return the names of the columns that the documents of that kind of product rest on."""
    carried = {
        "device": attached_columns.DEVICE,
        "package": attached_columns.PACKAGE,
        "water heater": attached_columns.WATER_HEATER,
    }[kind]
    figures = (*carried.collectors, *carried.tanks, *carried.packages, *carried.heaters)
    names = (*_OF_ANY_KIT, *(_OF_ANY_PACKAGE if carried.heaters else ()))
    sources = [collector_columns.ETA0_BEAM, collector_columns.KD]
    if carried.heaters:
        sources += (
            FACTOR_III,
            *(column for group in SECONDS.values() for column in group.values()),
        )
    descriptive = (collector_columns.TYPE, collector_columns.LICENCE)
    return frozenset(
        column.name
        for column in (*figures, *names, *sources)
        if column.kind != "prose" and column not in descriptive
    )


def _rows(product: Product, catalogue: Catalogue) -> Iterator[Row]:
    """Yield the rows that a product's documents take figures from: its own and its parts'."""
    yield product.row
    if isinstance(product, Collector):
        product = with_its_store(product, catalogue)
    if isinstance(product, Kit | Package):
        kit = kit_of(product)
        yield from (part.row for part in (kit, kit.collector, kit.tank_product) if part)
        yield from (qnonsol.source.row for qnonsol in kit.qnonsol_kwh.values())
    if isinstance(product, Package):
        yield from (heater.row for heater in (product.heater, *product.supplementary))
