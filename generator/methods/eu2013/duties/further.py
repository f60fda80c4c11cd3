"""Duties that only the supplier can meet. Each gets one note, and holds nothing back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.base.problems import Place, Problem, first_few
from generator.base.vocabulary import USUAL_PROFILES, HeaterKind
from generator.catalogue.columns import (
    common_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Heater, Package, Product, Tank
from generator.document_kinds import TECHNICAL_FILE
from generator.rating.duties import Duty
from generator.settings.options import FILE_NAME, Options
from generator.sheets.rows import Source

_MOST_NAMED = 3


def annexed_heaters(product: Product) -> list[Heater]:
    """Return the heaters whose makers' tables belong in the product's technical documentation."""
    if not isinstance(product, Package) or product.is_solar_water_heater:
        return []
    heaters = dict.fromkeys((product.heater, *product.supplementary))
    return [heater for heater in heaters if heater.kind != HeaterKind.ELECTRIC_ELEMENT]


def further_duties(duties: Sequence[Duty], options: Options) -> Iterator[Problem]:
    """Yield notes on what the supplier must still do for the technical documentation."""
    for supplier in dict.fromkeys(duty.product.supplier for duty in duties):
        if not options.brand(supplier).signatory:
            yield Problem(
                Place(FILE_NAME, column=f'suppliers."{supplier}".signatory'),
                "This supplier also owes technical documentation, and none is written.",
                "Give its signatory and its address in this file, beside the sheets.",
                severity="note",
            )
    filed = [duty.product for duty in duties if duty.kind == TECHNICAL_FILE]
    if packages := [product for product in filed if annexed_heaters(product)]:
        yield _note(
            packages,
            packages[0].row.source(package_columns.HEATER),
            "A package's technical documentation needs its heaters' own tables of parameters",
            "Get them from the heaters' makers, and attach them before signing.",
        )
    lacking: dict[str, tuple[Source, list[Product]]] = {}
    for product in filed:
        for cell in _undeclared(product, options):
            lacking.setdefault(cell.column.name, (cell, []))[1].append(product)
    for cell, products in lacking.values():
        remedy = "Give it, where it applies, or add it to the documentation before signing."
        yield _note(products, cell, "Regulation 812/2013 or 814/2013 asks for this too", remedy)


def _note(products: Sequence[Product], cell: Source, message: str, remedy: str) -> Problem:
    models = first_few([product.model for product in products], _MOST_NAMED)
    return replace(cell.warning(f"{message}: {models}.", remedy), value="", severity="note")


def _undeclared(product: Product, options: Options) -> Iterator[Source]:
    """Yield the empty cells that Regulation 812/2013 or 814/2013 also asks for."""
    water_heater = (
        product if isinstance(product, Package) and product.is_solar_water_heater else None
    )
    has_disposal = product.disposal or options.brand(product.supplier).disposal
    if (water_heater or isinstance(product, Tank)) and not has_disposal:
        yield product.row.source(common_columns.DISPOSAL)
    if isinstance(product, Package) and product.kit.has_tank and not product.kit.tank.loss_w:
        yield product.kit.tank.source(tank_columns.TANK_LOSS)
    if water_heater and water_heater.heater.daily_electricity_kwh is None:
        yield water_heater.heater.row.source(heater_columns.DAILY_ELECTRICITY)
    if (
        water_heater
        and water_heater.heater.profile in USUAL_PROFILES
        and water_heater.mixed_water_l is None
    ):
        yield water_heater.row.source(package_columns.MIXED_WATER)
    if water_heater and water_heater.heater.daily_fuel_kwh and water_heater.nox_mg_kwh is None:
        yield water_heater.row.source(package_columns.NITROGEN_OXIDES)
