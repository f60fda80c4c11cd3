"""The steps to the figures on a solar device's fiches."""

from calendar import month_abbr
from collections.abc import Iterator

from generator.base.rounding import brief, fixed
from generator.catalogue.columns import collector_columns, package_columns, tank_columns
from generator.catalogue.products import Kit
from generator.languages.catalogues import N_
from generator.methods.eu2013.calculation import solcal
from generator.methods.eu2013.calculation.device import (
    CollectorField,
    NonSolarHeat,
    SolarDevice,
    WorkedFigure,
    power,
)
from generator.rating.steps import Step
from generator.rules.ruleset import RuleSet


def of_device(device: SolarDevice, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps to a solar device's η_col, estimated Q_nonsol and Q_aux."""
    yield from collector_efficiency(device.field, rules)
    for profile, qnonsol in device.qnonsol.items():
        yield from estimate(device.kit, qnonsol, profile)
    if device.qaux_kwh:
        yield auxiliary_electricity(device.kit, device.qaux_kwh, rules)


def collector_efficiency(field: CollectorField, rules: RuleSet) -> Iterator[Step]:
    """Yield the step to η_col, after one to η0 if that comes from the beam efficiency."""
    columns, row, eta_col = collector_columns, field.collector.row, field.eta_col_pct
    collector = field.collector
    if collector.eta0 and collector.eta0_beam and collector.kd:
        beam, kd = brief(collector.eta0_beam), brief(collector.kd)
        working = f"η0 = {beam} · (0.85 + 0.15 · {kd}) = {brief(collector.eta0, 6)}"
        yield Step(
            N_("Zero-loss efficiency"), working, "", row.sources(columns.ETA0_BEAM, columns.KD)
        )
    if eta_col is None:
        return
    working = f"η_col = {brief(eta_col.value)} %"
    sources = row.sources(columns.ETA_COL, columns.PARAMETER_AREA)
    if eta_col.keys:
        kelvin, irradiance = map(rules.text, eta_col.keys)
        eta0, a1, a2 = (brief(value or 0, 6) for value in (field.eta0, field.a1, field.a2))
        losses = f"({a1} · {kelvin} + {a2} · {kelvin}²) / {irradiance}"
        working = f"η_col = {eta0} - {losses} ≈ {brief(eta_col.value)} %"
        sources = row.sources(columns.ETA0, columns.A1, columns.A2, columns.PARAMETER_AREA)
    yield Step(N_("Collector efficiency"), working, "", sources, eta_col.keys)


def auxiliary_electricity(kit: Kit, qaux: WorkedFigure, rules: RuleSet) -> Step:
    """Return the step to Q_aux, which is declared or follows from the two powers."""
    pump, standby = power(kit.pump_w, "pump_w", rules), power(kit.standby_w, "standby_w", rules)
    working, sources = f"Q_aux = {brief(qaux.value)} kWh", kit.row.sources(package_columns.QAUX)
    if qaux.keys and pump and standby:
        working = (
            f"Q_aux = ({rules.text('auxiliary_hours.pump')} · {brief(pump.value)}"
            f" + {rules.text('auxiliary_hours.standby')} · {brief(standby.value)}) / 1000"
            f" ≈ {brief(qaux.value)} kWh"
        )
        sources = kit.row.sources(package_columns.PUMP, package_columns.STANDBY)
    return Step(N_("Annual auxiliary electricity consumption"), working, "", sources, qaux.keys)


def estimate(kit: Kit, qnonsol: NonSolarHeat, profile: str) -> Iterator[Step]:
    """Yield a step with SOLCAL's twelve months, unless Q_nonsol is declared."""
    result = qnonsol.estimate
    if result is None or kit.collector is None:
        return
    head = (
        f"{profile}: L = {brief(result.load_kwh)} kWh; η_loop = {brief(result.loop_efficiency)}; "
        f"U = {brief(result.loss_coefficient)} W/(m²K); c = {brief(result.volume_factor)}"
    )
    total = f"Q_nonsol = {brief(result.qnonsol_kwh)} ≈ {brief(qnonsol.kwh)} kWh"
    months = list(enumerate(result.months, 1))
    named = [f"       {month_abbr[number]}: {_month(month)}" for number, month in months]
    numbered = [f"{number:02}: {_month(month)}" for number, month in months]
    columns = collector_columns
    sources = (
        *kit.collector.row.sources(
            columns.APERTURE, columns.ETA0, columns.A1, columns.A2, columns.IAM
        ),
        *kit.tank.sources(
            tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS, tank_columns.BACKUP_VOLUME
        ),
    )
    yield Step(
        N_("Estimate by SOLCAL"),
        "\n".join([head, *named, f"       {total}"]),
        sources=sources,
        keys=result.keys,
        wordless="\n".join([head, *numbered, total]),
    )


def _month(month: solcal.Month) -> str:
    return (
        f"X = {fixed(month.x, 3)}; Y = {fixed(month.y, 3)}; f = {fixed(month.f, 3)}; "
        f"Q_sol = {fixed(month.solar_kwh, 1)}; Q_nonsol = {fixed(month.non_solar_kwh, 1)} kWh"
    )
