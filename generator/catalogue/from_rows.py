"""Read the cells of rows into typed products. No later stage reads a product's cells."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.vocabulary import (
    ALL_PROFILES,
    ALL_TANK_CLASSES,
    CONTROL_CLASSES,
    PROFILES_2013,
    SERVICES,
    TANK_CLASSES_2013,
    Arrangement,
    CollectorType,
    HeaterKind,
    Profile,
    Service,
)
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.columns.common_columns import SUPPLIER
from generator.catalogue.columns.kinds import Trait, traits_of
from generator.catalogue.products import Collector, Control, Heater, Kit, Package, Tank, TankFigures
from generator.sheets.columns import Column
from generator.sheets.rows import Row, Source, Sourced
from generator.sheets.values import split_names


@dataclass(frozen=True, slots=True)
class KitRow:
    """A row of the packages table, with the products that it names."""

    row: Row
    supplier: str
    model: str
    collector: Collector | None
    count: int
    tank: Tank | None
    heaters: Sequence[Heater]
    supplementary: Sequence[Heater]


def read_collector(row: Row) -> Collector:
    """Return the collector that a row of the collectors table describes."""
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
        tested_profile=row.choice(columns.TESTED_PROFILE, ALL_PROFILES),
        eta0=row.number(columns.ETA0),
        eta0_beam=row.number(columns.ETA0_BEAM),
        kd=row.number(columns.KD),
        a1=row.number(columns.A1),
        a2=row.number(columns.A2),
        iam=row.number(columns.IAM),
        eta_col_pct=row.number(columns.ETA_COL),
        refers_to_gross_area=row.text(columns.PARAMETER_AREA) == "gross",
        is_sold_alone=columns.WHOLE_FIELD not in row.values,
    )


def heater_traits(row: Row) -> frozenset[Trait]:
    """Return what else the words for a heater's kind say, such as that it is electric."""
    return traits_of(row.typed(heater_columns.KIND), row.language_of(heater_columns.KIND))


def read_heater(row: Row) -> Heater:
    """Return the heater that a row of the heaters table describes."""
    columns = heater_columns
    return Heater(
        supplier=row.text(SUPPLIER),
        model=row.text(columns.MODEL),
        row=row,
        kind=row.choice(columns.KIND, HeaterKind),
        traits=heater_traits(row),
        rated_kw=row.number(columns.RATED_OUTPUT),
        output_at_7_kw=row.number(columns.OUTPUT_AT_7),
        design_kw=row.numbers(columns.DESIGN_LOAD),
        profile=row.choice(columns.PROFILE, ALL_PROFILES),
        efficiency_pct={
            service: row.numbers(by_climate) for service, by_climate in columns.EFFICIENCY.items()
        },
        efficiency_2013_pct={
            service: row.numbers(by_climate)
            for service, by_climate in columns.EFFICIENCY_2013.items()
        },
        daily_electricity_kwh=row.number(columns.DAILY_ELECTRICITY),
        daily_fuel_kwh=row.number(columns.DAILY_FUEL),
    )


def read_tank(row: Row, default_supplier: str) -> Tank:
    """Return the tank that a row describes, from `default_supplier` if the row names none."""
    supplier = row.text(tank_columns.SUPPLIER) or default_supplier
    is_solar = row.yes_or_no(tank_columns.IS_SOLAR)
    return Tank(supplier, row.text(tank_columns.MODEL), row, _tank_figures(row), is_solar)


def read_kit(kit_rows: Sequence[KitRow]) -> Kit:
    """Return the kit that these rows of the packages table describe.

    The rows differ only in what belongs to their heaters.
    """
    columns, first = package_columns, kit_rows[0]
    row = first.row
    is_water_heater = row.lacks(columns.SOLAR_USE) and all(
        _arrangement(kit_row.row) == Arrangement.SOLAR_WATER_HEATER for kit_row in kit_rows
    )
    controls = [_control(kit_row.row) for kit_row in kit_rows]
    has_one_control = (
        len({(control.control_class, control.benefit_pct) for control in controls}) == 1
    )
    return Kit(
        supplier=first.supplier,
        model=first.model,
        row=row,
        collector=first.collector,
        count=first.count,
        tank=_tank_figures(first.tank.row, row) if first.tank else _tank_figures(row),
        tank_product=first.tank,
        services=(Service.WATER,) if is_water_heater else _services(row),
        control=controls[0] if has_one_control else Control(None, None, row),
        arrangement=_arrangement(row),
        qnonsol_kwh=_non_solar_heat(kit_rows),
        qaux_kwh=row.number(columns.QAUX),
        pump_w=row.number(columns.PUMP),
        standby_w=row.number(columns.STANDBY),
        has_combined_cylinder=row.yes_or_no(columns.COMBINED),
        dedicated_l=row.number(columns.DEDICATED),
        also_under=row.text(columns.ALSO_UNDER),
    )


def read_packages(kit_row: KitRow, kit: Kit, names: dict[Heater, str]) -> list[Package]:
    """Return a package of the kit with each heater in `names`, which gives the package's name."""
    columns, row = package_columns, kit_row.row
    control, arrangement = _control(row), _arrangement(row)
    elsewhere = row.numbers(columns.QNONSOL_ELSEWHERE)
    listed_profiles = split_names(row.text(columns.OTHER_PROFILES).upper())
    other_profiles = tuple(profile for profile in PROFILES_2013 if profile in listed_profiles)
    return [
        Package(
            supplier=kit.supplier,
            model=name,
            row=row,
            kit=kit,
            heater=heater,
            supplementary=tuple(kit_row.supplementary),
            control=control,
            arrangement=arrangement,
            heater_has_tank=row.yes_or_no(columns.HEATER_TANK),
            annual_demand_kwh=row.number(columns.ANNUAL_DEMAND),
            annual_consumption_kwh=row.number(columns.ANNUAL_CONSUMPTION),
            qnonsol_kwh=row.number(columns.QNONSOL),
            qnonsol_elsewhere_kwh=elsewhere,
            sound_db=row.number(columns.SOUND),
            thermostat_c=row.number(columns.THERMOSTAT),
            other_profiles=other_profiles,
            works_off_peak=bool(row.yes_or_no(columns.OFF_PEAK)),
            is_smart=bool(row.yes_or_no(columns.SMART)),
            mixed_water_l=row.number(columns.MIXED_WATER),
            nox_mg_kwh=row.number(columns.NITROGEN_OXIDES),
        )
        for heater, name in names.items()
    ]


def _tank_figures(*rows: Row) -> TankFigures:
    """Return a tank's figures, each from the first of the rows that has it."""

    def having(column: Column) -> Row:
        return next((row for row in rows if row.has(column)), rows[0])

    def number(column: Column) -> float | None:
        return having(column).number(column)

    today, draft = tank_columns.TANK_CLASS_2013, tank_columns.DRAFT_TANK_CLASS
    return TankFigures(
        volume_l=number(tank_columns.TANK_VOLUME),
        loss_w=number(tank_columns.TANK_LOSS),
        class_2013=having(today).choice(today, TANK_CLASSES_2013),
        draft_class=having(draft).choice(draft, ALL_TANK_CLASSES),
        backup_volume_l=number(tank_columns.BACKUP_VOLUME),
        rows=rows,
    )


def _services(row: Row) -> tuple[Service, ...]:
    """Return what the sun heats: both rooms and water, unless the row says otherwise."""
    use = row.text(package_columns.SOLAR_USE)
    if use in SERVICES:
        return (Service(use),)
    if not use and row.yes_or_no(package_columns.SPACE_HEATING) is False:
        return (Service.WATER,)
    return SERVICES


def _arrangement(row: Row) -> Arrangement:
    return row.choice(package_columns.ARRANGEMENT, Arrangement) or Arrangement.PACKAGE


def _control(row: Row) -> Control:
    return Control(
        control_class=row.choice(package_columns.CONTROL_CLASS, CONTROL_CLASSES),
        benefit_pct=row.number(package_columns.CONTROL_BENEFIT),
        row=row,
    )


def _non_solar_heat(kit_rows: Sequence[KitRow]) -> dict[Profile, Sourced]:
    """Return the kit's Q_nonsol by load profile.

    It comes from the profile's own column, or else from the general one beside a heater of that
    profile.
    """
    columns, row = package_columns, kit_rows[0].row
    by_profile = {
        profile: Sourced(kwh, Source(row, columns.QNONSOL_BY_PROFILE[profile]))
        for profile, kwh in row.numbers(columns.QNONSOL_BY_PROFILE).items()
    }
    for kit_row in kit_rows:
        if general := kit_row.row.number(columns.QNONSOL):
            for heater in kit_row.heaters:
                if heater.profile in columns.QNONSOL_BY_PROFILE:
                    by_profile.setdefault(
                        heater.profile, Sourced(general, Source(kit_row.row, columns.QNONSOL))
                    )
    return by_profile
