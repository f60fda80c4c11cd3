"""Rows to products. Nothing after this reads a product's cells."""

from generator.catalogue import collector_columns, heater_columns, package_columns
from generator.catalogue.common_columns import SUPPLIER
from generator.catalogue.products import Collector, Control, Heater, Kit, Package, TankFigures
from generator.sheets.rows import Row, Source, Sourced
from generator.vocabulary import (
    CONTROL_CLASSES,
    PROFILES,
    TANK_CLASSES,
    TANK_CLASSES_2013,
    Arrangement,
    CollectorType,
    HeaterKind,
    Profile,
)


def read_collector(row: Row) -> Collector:
    columns = collector_columns
    return Collector(
        supplier=row.text(SUPPLIER),
        model=row.text(columns.MODEL),
        row=row,
        type=row.choice(columns.TYPE, CollectorType),
        licence=row.text(columns.LICENCE),
        gross_m2=row.number(columns.GROSS_AREA),
        aperture_m2=row.number(columns.APERTURE),
        gty_kwh=row.numbers(columns.GTY),
        gty_kwh_m2=row.numbers(columns.GTY_PER_M2),
        yield_at_25_kwh=row.numbers(columns.YIELD_AT_25),
        yield_at_50_kwh=row.numbers(columns.YIELD_AT_50),
        yield_at_75_kwh=row.numbers(columns.YIELD_AT_75),
        tested_qnonsol_kwh=row.numbers(columns.TESTED_QNONSOL),
        tested_profile=row.choice(columns.TESTED_PROFILE, PROFILES),
        eta0=row.number(columns.ETA0),
        a1=row.number(columns.A1),
        a2=row.number(columns.A2),
        iam=row.number(columns.IAM),
        eta_col_pct=row.number(columns.ETA_COL),
        refers_to_gross_area=row.text(columns.PARAMETER_AREA) == "gross",
    )


def read_heater(row: Row) -> Heater:
    columns = heater_columns
    return Heater(
        supplier=row.text(SUPPLIER),
        model=row.text(columns.MODEL),
        row=row,
        kind=row.choice(columns.KIND, HeaterKind),
        rated_kw=row.number(columns.RATED_OUTPUT),
        design_kw=row.numbers(columns.DESIGN_LOAD),
        profile=row.choice(columns.PROFILE, PROFILES),
        efficiency_pct={s: row.numbers(own) for s, own in columns.EFFICIENCY.items()},
        efficiency_2013_pct={s: row.numbers(own) for s, own in columns.EFFICIENCY_2013.items()},
    )


def read_kit(row: Row, collector: Collector | None, count: int, heater: Heater | None) -> Kit:
    columns, maker = package_columns, collector or heater
    return Kit(
        supplier=row.text(columns.SUPPLIER) or (maker.supplier if maker else ""),
        model=row.text(columns.MODEL),
        row=row,
        collector=collector,
        count=count,
        tank=_tank(row),
        control=_control(row),
        arrangement=row.choice(columns.ARRANGEMENT, Arrangement) or Arrangement.PACKAGE,
        qnonsol_kwh=_non_solar_heat(row, heater),
        qaux_kwh=row.number(columns.QAUX),
        pump_w=row.number(columns.PUMP),
        standby_w=row.number(columns.STANDBY),
        has_combined_cylinder=row.yes_or_no(columns.COMBINED),
        dedicated_l=row.number(columns.DEDICATED),
    )


def read_package(row: Row, kit: Kit, heater: Heater, supplementary: Heater | None) -> Package:
    columns = package_columns
    return Package(
        supplier=kit.supplier,
        model=kit.model,
        row=row,
        kit=kit,
        heater=heater,
        supplementary=supplementary,
        control=kit.control,
        heater_has_tank=row.yes_or_no(columns.HEATER_TANK),
        annual_demand_kwh=row.number(columns.ANNUAL_DEMAND),
        annual_consumption_kwh=row.number(columns.ANNUAL_CONSUMPTION),
        qnonsol_kwh=row.number(columns.QNONSOL),
    )


def _tank(row: Row) -> TankFigures:
    columns = package_columns
    return TankFigures(
        volume_l=row.number(columns.TANK_VOLUME),
        loss_w=row.number(columns.TANK_LOSS),
        class_2013=row.choice(columns.TANK_CLASS_2013, TANK_CLASSES_2013),
        draft_class=row.choice(columns.DRAFT_TANK_CLASS, TANK_CLASSES),
        rows=(row,),
    )


def _control(row: Row) -> Control:
    return Control(
        control_class=row.choice(package_columns.CONTROL_CLASS, CONTROL_CLASSES),
        benefit_pct=row.number(package_columns.CONTROL_BENEFIT),
        row=row,
    )


def _non_solar_heat(row: Row, heater: Heater | None) -> dict[Profile, Sourced]:
    """From each profile's own column, or from the general one for the heater's profile."""
    found = {}
    for profile, column in package_columns.QNONSOL_BY_PROFILE.items():
        if not row.has(column) and heater and heater.profile == profile:
            column = package_columns.QNONSOL
        if value := row.number(column):
            found[profile] = Sourced(value, Source(row, column))
    return found
