"""The figures on a solar device's fiches, for comparison with declared ones."""

from generator.catalogue.columns import collector_columns, package_columns, tank_columns
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.duties.devices import with_its_store
from generator.methods.eu2013.results import Results2013
from generator.rating.results import Figures, Reported
from generator.sheets.columns import Column


def device_lines(product: Product, results: Results2013) -> fiches.SolarLines:
    """Return the lines of the solar device fiche for a product, or for a package's kit."""
    if isinstance(product, Collector):
        product = with_its_store(product, results.catalogue)
    elif isinstance(product, Package):
        product = product.kit
    assert isinstance(product, Collector | Tank | Kit)
    return fiches.solar(product, "811", results.rules)


def device_figures(product: Product, results: Results2013) -> Figures:
    """Return the figures on a product's solar device fiches, mostly keyed by column name."""
    lines = device_lines(product, results)
    values: dict[Column, float | str | None] = {
        collector_columns.APERTURE: lines.aperture_m2,
        collector_columns.ETA_COL: lines.eta_col_pct,
        collector_columns.ETA0: lines.eta0,
        collector_columns.A1: lines.a1,
        collector_columns.A2: lines.a2,
        collector_columns.IAM: lines.iam,
        tank_columns.TANK_CLASS_2013: lines.tank_class or None,
        tank_columns.TANK_VOLUME: lines.volume_l,
        tank_columns.TANK_LOSS: lines.loss_w,
        package_columns.PUMP: lines.pump_w,
        package_columns.STANDBY: lines.standby_w,
        package_columns.QAUX: lines.qaux_kwh,
    }
    values |= {c: lines.qnonsol_kwh.get(p) for p, c in package_columns.QNONSOL_BY_PROFILE.items()}
    figures = {column.name: Reported(value) for column, value in values.items()}
    return figures | {"device_m3": Reported(lines.volume_m3)}
