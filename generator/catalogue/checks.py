"""Checks across the cells of one row that hold under every method."""

from collections.abc import Iterator

from generator.catalogue.collector_columns import COLLECTORS, KEYMARK_SITES
from generator.problems import Problem
from generator.sheets.rows import Row
from generator.vocabulary import HEAT_PUMPS

_PER_M2 = COLLECTORS.by_name["gty_average_kwh_m2"]
_USUAL_ETA_S = {"boiler": (30, 110), "cogeneration": (50, 400)} | dict.fromkeys(
    HEAT_PUMPS, (60, 600)
)


def check_collector(row: Row) -> Iterator[Problem]:
    gross, aperture = row.number("gross_area_m2"), row.number("aperture_area_m2")
    if gross and aperture and aperture > gross:
        message = f"The aperture is larger than the gross area, {gross:g} m²."
        yield row.problem("aperture_area_m2", message, "Are the two columns swapped?")
    for climate, site in KEYMARK_SITES.items():
        cool, hot = row.number(f"{site}_25_kwh"), row.number(f"{site}_50_kwh")
        if cool and hot and hot > cool:
            message = f"The yield at 50 °C is above that at 25 °C, {cool:g} kWh."
            yield row.problem(f"{site}_50_kwh", message, "Are the two columns swapped?")
        for name in (f"gty_{climate}_kwh", f"{site}_25_kwh", f"{site}_50_kwh"):
            value = row.number(name)
            if gross and value and not _PER_M2.low <= value / gross <= _PER_M2.high:
                yield row.problem(
                    name,
                    f"This is {value / gross:,.1f} kWh per m² of gross area, outside "
                    f"{_PER_M2.low:g} to {_PER_M2.high:,g}.",
                    "Give one module's yield in kWh a year, and check its thousands separator.",
                )


def check_heater(row: Row) -> Iterator[Problem]:
    space = row.first_of(*(name for name in row.values if name.startswith("eta_s")))
    water = row.first_of(*(name for name in row.values if name.startswith("eta_wh")))
    if water and row.lacks("load_profile"):
        message = "A water heating efficiency needs the load profile it was declared for."
        yield row.problem("load_profile", message, "Give M, L, XL, XXL, 3XL or 4XL.")
    low, high = _USUAL_ETA_S.get(row.text("kind"), (0, 1000))
    for name in (name for name in row.values if name.startswith("eta_s")):
        if not low <= (row.number(name) or 0) <= high:
            message = f"For this kind of heater, {low} % to {high} % is usual."
            yield row.warning(name, message, "Check the value and the kind.")
    if space and row.text("kind") == "water_heater":
        message = "A water heater has no space heating efficiency."
        yield row.problem(space, message, "Empty this cell, or change the kind.")


def check_package(row: Row) -> Iterator[Problem]:
    demand, consumption = row.number("annual_demand_kwh"), row.number("annual_consumption_kwh")
    if consumption and row.lacks("annual_demand_kwh"):
        message = "The annual consumption needs the demand that it meets."
        yield row.problem("annual_demand_kwh", message, "Give both, or empty the consumption.")
    if demand and consumption and not 0.1 <= demand / consumption <= 10:
        message = (
            f"With a demand of {demand:g} kWh, this is an efficiency of {demand / consumption:.0%}."
        )
        yield row.problem("annual_consumption_kwh", message, "Give both in kWh a year.")
    if "tank_loss_w" in row.values and row.lacks("tank_volume_l", "tank_class", "tank_class_2013"):
        message = "The standing loss gives no tank class without the volume."
        yield row.problem("tank_volume_l", message, "Give the volume, or a tank class.")
    if "supplementary_heater" in row.values and row.lacks("heater"):
        message = "There is a supplementary heater, but no first one."
        yield row.problem("heater", message, "Name the preferential heater.")
    yield from check_dedicated_volume(row, "tank_volume_l")


def check_dedicated_volume(row: Row, volume_column: str) -> Iterator[Problem]:
    volume, dedicated = row.number(volume_column), row.number("dedicated_l")
    if volume and dedicated and dedicated > volume:
        message = f"The dedicated solar volume is larger than the cylinder, {volume:g} l."
        yield row.problem("dedicated_l", message, "Correct one of them.")
    elif dedicated and dedicated < 5:
        yield row.problem("dedicated_l", "This is too small to be litres.", "Give it in litres.")
