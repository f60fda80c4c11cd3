"""The steps from a sheet's cells to a rating under the 2013 rules."""

from collections.abc import Iterator

from generator.catalogue.products import Package, Product
from generator.methods.eu2013 import device
from generator.rating.parts import Keys, control_benefit
from generator.rating.results import Record, Results, split_keys
from generator.rating.steps import Cells, Derivation, Step, cells, class_step, percent
from generator.rounding import brief
from generator.rules.ruleset import RuleSet

FIGURES = {"boiler": 1, "cogeneration": 2, "heat_pump": 3, "low_temperature_heat_pump": 4}


def derivations(product: Product, results: Results) -> Iterator[Derivation]:
    if not isinstance(product, Package) or not product.heater:
        return
    for row in results.ratings_of(product):
        terms = _space if row["service"] == "space" else _water
        steps = (
            *terms(product, product.heater, row, results.rules),
            class_step(row, results.rules),
        )
        yield Derivation(row["climate"], row["service"], row["load"], steps, is_rating=True)


def _keys(row: Record, *prefixes: str) -> tuple[str, ...]:
    return tuple(key for key in split_keys(row["keys"]) if key.startswith(prefixes))


def _numbers(row: Record) -> dict[str, str]:
    return {name: brief(value) for name, value in row.items() if isinstance(value, float)}


def _space(package: Package, heater: Product, row: Record, rules: RuleSet) -> Iterator[Step]:
    n, figure = _numbers(row), f"figure {FIGURES[heater.row.text('kind')]}"
    inputs = cells(heater.row, device.efficiency_column(heater, "space"))
    yield Step("Preferential heater", f"I = {n['first_pct']} %", figure, inputs)
    inputs = cells(package.row, "control_class", "control_benefit_pct")
    yield Step(
        "Control", f"{n['control_pct']} %", figure, inputs, control_benefit(package, rules)[1]
    )
    if second := package.supplementary:
        inputs = cells(second.row, device.efficiency_column(second, "space"))
        working = (
            f"({n['second_pct']} - {n['first_pct']}) · {n['weight']} = {n['second_term_pct']} %"
        )
        if row["weights"]:
            inputs += cells(heater.row, "prated_kw") + cells(second.row, "prated_kw")
            inputs += cells(package.row, "heater_tank")
            working = f"an output share of {n['share']} gives II = {n['weight']}; {working}"
        keys = _keys(row, "weights.", "boiler_first.second")
        yield Step("Supplementary heater", working, figure, inputs, keys)
    if package.collector:
        yield from _solar(package, package.collector, row, rules)
        yield Step(
            "Solar contribution",
            f"({n['iii']} · {n['aperture_m2']} m² + {n['iv']} · {n['volume_l']} l / 1000)"
            f" · {n['k']} · {n['eta_col_pct']} / 100 · {n['tank_rating']}"
            f" = {n['solar_term_pct']} %",
            figure,
            cells(heater.row, "prated_kw")
            + cells(package.collector.row, "aperture_area_m2")
            + cells(package.row, "count", "tank_volume_l"),
            _keys(row, "solar."),
        )
    if keys := _keys(row, "boiler_first.overlap"):
        smaller = f"min({n['solar_term_pct']}, {n['second_term_pct']})"
        working = f"{rules.text(keys[0])} · {smaller} = {n['overlap_pct']} %"
        yield Step("Sun and heat pump together", working, figure, keys=keys)
    terms = " + ".join(
        n[t] for t in ("first_pct", "control_pct", "second_term_pct", "solar_term_pct")
    )
    working = f"{terms} - {n['overlap_pct']} = {percent(row['average_pct'])}"
    yield Step("Package efficiency", working.replace("+ -", "- "), figure)
    if row["climate"] != "average":
        working = f"{n['average_pct']} + {n['heater_efficiency_pct']} - {n['first_pct']}"
        inputs = cells(heater.row, device.efficiency_column(heater, "space", row["climate"]))
        yield _climate(row, working, figure, inputs)


def _solar(package: Package, collector: Product, row: Record, rules: RuleSet) -> Iterator[Step]:
    solar = device.solar_device(package, rules)
    working, columns = f"as declared: {brief(row['eta_col_pct'])} %", ["eta_col_pct"]
    if solar.eta_col_keys:
        kelvin, irradiance = map(rules.text, solar.eta_col_keys)
        eta0, a1, a2 = (brief(value or 0, 6) for value in (solar.eta0, solar.a1, solar.a2))
        working = f"{eta0} - ({a1} · {kelvin} + {a2} · {kelvin}²) / {irradiance}"
        working += f" = {brief(row['eta_col_pct'])} %, as a whole percent"
        columns = ["eta0", "a1", "a2"]
    inputs = cells(collector.row, *columns, "parameter_area")
    yield Step("Collector efficiency on the aperture", working, "", inputs, solar.eta_col_keys)
    columns = ["tank_volume_l", "tank_loss_w"] if solar.tank_keys else ["tank_class_2013"]
    working = f"class {solar.tank_class}: {brief(row['tank_rating'])}"
    keys = solar.tank_keys + _keys(row, "tank_rating.")
    yield Step("Tank rating", working, "", cells(package.row, *columns), keys)


def _water(package: Package, heater: Product, row: Record, rules: RuleSet) -> Iterator[Step]:
    n = _numbers(row)
    figure = "812/2013 figure 1" if heater.row.text("kind") == "water_heater" else "figure 5"
    inputs = cells(heater.row, device.efficiency_column(heater, "water"), "load_profile")
    yield Step("Heater", f"I = {n['first_pct']} %", figure, inputs)
    if package.collector:
        c = {name: brief(value) for name, value in rules.group("water_solar").items()}
        load = f"{c['days']} · {n['q_ref_kwh']}"
        inputs = cells(package.row, device.qnonsol_column(package, row["load"]))
        working = f"II = {load} / {n['qnonsol_kwh']} = {n['ii']}"
        yield Step(
            "Non-solar heat", working, figure, inputs, _keys(row, "q_ref", "water_solar.days")
        )
        keys = _keys(row, "auxiliary_hours.")
        inputs = cells(package.row, *(("pump_w", "standby_w") if keys else ("qaux_kwh",)))
        working = f"Q_aux = {n['qaux_kwh']} kWh; III = {c['electricity_pct']} · Q_aux / ({load})"
        keys += ("water_solar.electricity_pct",)
        yield Step("Auxiliary electricity", f"{working} = {n['iii']} %", figure, inputs, keys)
        working = f"({c['gain']} · I - {c['offset_pct']}) · II - III - I = {n['solar_term_pct']} %"
        keys = ("water_solar.gain", "water_solar.offset_pct")
        yield Step("Solar contribution", working, figure, keys=keys)
    working = f"{n['first_pct']} + {n['solar_term_pct']} = {percent(row['average_pct'])}"
    yield Step("Package efficiency", working.replace("+ -", "- "), figure)
    if row["climate"] != "average" and not package.collector:
        inputs = cells(heater.row, device.efficiency_column(heater, "water", row["climate"]))
        yield _climate(row, "the heater's own figure", "", inputs)
    elif row["climate"] != "average":
        working = f"{n['average_pct']} + {n['climate_share']} · {n['solar_term_pct']}"
        yield _climate(row, working, figure, (), _keys(row, f"water_solar.{row['climate']}"))


def _climate(row: Record, working: str, figure: str, inputs: Cells, keys: Keys = ()) -> Step:
    working = f"{working.replace('+ -', '- ')} = {percent(row['efficiency_pct'])}"
    return Step(f"In the {row['climate']} climate", working, figure, inputs, keys)
