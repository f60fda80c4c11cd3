"""Rate a catalogue under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from generator.catalogue.products import Catalogue, Package, Product
from generator.methods.eu2013 import device, formulas
from generator.problems import Problem
from generator.rating.parts import control_benefit
from generator.rating.results import Record, Results, classify, floats, join_keys, scale_name
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES

_SHARED = [
    *("order", "product", "supplier", "model", "climate", "service", "load", "scale"),
    *("heater_efficiency_pct", "first_pct", "keys"),
]
_SPACE = [
    *("rated_kw", "control_pct", "role", "second_pct", "second_kw", "weights"),
    *("aperture_m2", "volume_l", "k", "eta_col_pct", "tank_rating"),
]
_PRINTED = {"efficiency_pct": 0, "low_temperature_pct": 0, "qaux_kwh": 0, "eta_col_pct": 0}
_PRINTED |= dict.fromkeys(("control_pct", "solar_term_pct", "second_term_pct", "overlap_pct"), 2)
_MOST_LOAD_RATIO = 20  # The sun would cover over 95 % of the load.
_WATER = ["q_ref_kwh", "qnonsol_kwh", "qaux_kwh", "climate_share"]


@dataclass(frozen=True)
class _Rated:
    order: int
    package: Package
    heater: Product
    solar: device.SolarDevice | None

    def row(self, climate: str, service: str, load: str, first: float | None) -> Record:
        """Only the average climate has a class."""
        return {
            "order": (self.order, climate, service),
            "product": self.package,
            "supplier": self.package.supplier,
            "model": self.package.model,
            "climate": climate,
            "service": service,
            "load": load,
            "scale": scale_name(service, self.heater) if climate == "average" else "",
            "first_pct": first,
        }


def evaluate(catalogue: Catalogue, rules: RuleSet, modules: int) -> Results:
    """This method has no look-up tables, so `modules` plays no part."""
    rated = [
        _Rated(order, p, p.heater, device.solar_device(p, rules) if p.collector else None)
        for order, p in enumerate(catalogue.packages)
        if p.heater
    ]
    space = [row for r in rated if device.rates_space(r.heater) for row in _space_inputs(r, rules)]
    water = [row for r in rated if device.rates_water(r.heater) for row in _water_inputs(r, rules)]
    tables = (
        _space(pd.DataFrame(space, columns=_SHARED + _SPACE), rules),
        _water(pd.DataFrame(water, columns=_SHARED + _WATER), rules),
    )
    table = pd.concat([t for t in tables if len(t)] or tables).sort_values("order")
    ratings = classify(table.reset_index(drop=True), rules)
    warnings = tuple(_doubtful_water(tables[1]))
    return Results(catalogue, rules, _PRINTED, "aperture_area_m2", ratings, None, warnings)


def _doubtful_water(table: pd.DataFrame) -> Iterator[Problem]:
    """The formula takes any Q_nonsol, so a slip in it gives a figure all the same."""
    doubtful = (table["ii"] > _MOST_LOAD_RATIO) | (table["solar_term_pct"] < 0)
    for row in table[doubtful & (table["climate"] == "average")].to_dict("records"):
        package = row["product"]
        yield package.row.warning(
            device.qnonsol_column(package, row["load"]),
            f"The solar device takes water heating from {row['first_pct']:.0f} % to "
            f"{row['efficiency_pct']:.0f} %.",
            "Check Q_nonsol, its load profile and the auxiliary electricity.",
        )


def _space_inputs(rated: _Rated, rules: RuleSet) -> Iterator[Record]:
    package, heater, solar = rated.package, rated.heater, rated.solar
    kind, role = heater.row.text("kind"), device.second_role(package)
    control, keys = control_benefit(package, rules)
    row: Record = {"rated_kw": heater.row.number("prated_kw"), "control_pct": control, "role": role}
    if package.supplementary:
        row["second_pct"] = device.efficiency(package.supplementary, "space")
        row["second_kw"] = package.supplementary.row.number("prated_kw")
        row["weights"] = None if role == "boiler" else device.weight_table(package)
        keys += (
            (row["weights"], "weights.ratio") if row["weights"] else ("boiler_first.second_boiler",)
        )
    if solar:
        k, tank_rating = f"solar.k.{kind}", f"tank_rating.{solar.tank_class}"
        row |= {name: getattr(solar, name) for name in ("aperture_m2", "volume_l", "eta_col_pct")}
        row |= {"k": rules.number(k), "tank_rating": rules.number(tank_rating)}
        keys += ("solar.per_area", "solar.per_volume", "solar.per_power", k, tank_rating)
        keys += (
            solar.eta_col_keys + solar.tank_keys + ("boiler_first.overlap",) * (role == "heat_pump")
        )
    first = device.efficiency(heater, "space")
    for climate in device.space_climates(kind):
        if there := device.efficiency(heater, "space", climate):
            own = {"heater_efficiency_pct": there, "keys": join_keys(keys)}
            yield rated.row(climate, "space", "", first) | row | own


def _space(table: pd.DataFrame, rules: RuleSet) -> pd.DataFrame:
    first, rated, second_kw = (floats(table, n) for n in ("first_pct", "rated_kw", "second_kw"))
    heat_pump = (table["role"] == "heat_pump").to_numpy()
    iii, iv = (
        formulas.per_rated_output(rules.number(key), rules.number("solar.per_power"), rated)
        for key in ("solar.per_area", "solar.per_volume")
    )
    aperture, volume, k, eta_col, tank_rating = (floats(table, name) for name in _SPACE[-5:])
    solar = formulas.solar_space_term(iii, aperture, iv, volume, k, eta_col, tank_rating)
    share = np.where(
        heat_pump, formulas.output_share(second_kw, rated), formulas.output_share(rated, second_kw)
    )
    weight = np.where(table["role"] == "boiler", rules.number("boiler_first.second_boiler"), np.nan)
    for key in set(table["weights"].dropna()):
        rows = (table["weights"] == key).to_numpy()
        weight[rows] = formulas.weight(
            share[rows], rules.numbers("weights.ratio"), rules.numbers(key)
        )
    second = formulas.supplementary_term(floats(table, "second_pct"), first, weight)
    overlap = formulas.overlap_term(solar, second, rules.number("boiler_first.overlap"))
    # A part that the package doesn't have adds nothing.
    solar, second, overlap = map(np.nan_to_num, (solar, second, np.where(heat_pump, overlap, 0)))
    average = formulas.space_efficiency_pct(
        first, floats(table, "control_pct"), second, solar, overlap
    )
    bonus = rules.number("boiler_first.low_temperature_pct")
    return table.assign(
        iii=iii,
        iv=iv,
        share=share,
        weight=weight,
        second_term_pct=second,
        solar_term_pct=solar,
        overlap_pct=overlap,
        average_pct=average,
        low_temperature_pct=np.where(
            heat_pump, formulas.low_temperature_pct(average, weight, bonus), np.nan
        ),
        solar_gain_pct=solar - overlap,
        efficiency_pct=formulas.other_climate_pct(
            average, first, floats(table, "heater_efficiency_pct")
        ),
    )


def _water_inputs(rated: _Rated, rules: RuleSet) -> Iterator[Record]:
    profile, solar = rated.heater.row.text("load_profile"), rated.solar
    first = device.efficiency(rated.heater, "water")
    shares = {"colder": ("water_solar.colder_loss", -1), "warmer": ("water_solar.warmer_gain", 1)}
    for climate in CLIMATES:
        there = device.efficiency(rated.heater, "water", climate) or first
        row: Record = {"heater_efficiency_pct": there, "climate_share": 0.0}
        keys = []
        if climate in shares:
            key, sign = shares[climate]
            row["climate_share"] = sign * rules.number(key)
            keys.append(key)
        if solar:
            keys += [
                f"water_solar.{name}" for name in ("days", "electricity_pct", "gain", "offset_pct")
            ]
            keys += [f"q_ref_kwh.{profile}", *solar.qaux_keys]
            row["q_ref_kwh"] = rules.number(f"q_ref_kwh.{profile}")
            row |= {"qnonsol_kwh": solar.qnonsol_kwh[profile], "qaux_kwh": solar.qaux_kwh}
        yield rated.row(climate, "water", profile, first) | row | {"keys": join_keys(keys)}


def _water(table: pd.DataFrame, rules: RuleSet) -> pd.DataFrame:
    first, q_ref, c = (
        floats(table, "first_pct"),
        floats(table, "q_ref_kwh"),
        rules.group("water_solar"),
    )
    ii = formulas.water_load_ratio(q_ref, floats(table, "qnonsol_kwh"), c["days"])
    iii = formulas.water_auxiliary_pct(
        floats(table, "qaux_kwh"), q_ref, c["days"], c["electricity_pct"]
    )
    solar = np.nan_to_num(formulas.solar_water_term(first, ii, iii, c["gain"], c["offset_pct"]))
    total = formulas.water_efficiency_pct(first, solar, floats(table, "climate_share"))
    # Without a solar device, the formula has nothing to say of the other climates.
    total = np.where(np.isnan(ii), floats(table, "heater_efficiency_pct"), total)
    return table.assign(
        ii=ii,
        iii=iii,
        solar_term_pct=solar,
        average_pct=formulas.water_efficiency_pct(first, solar),
        solar_gain_pct=np.where(np.isnan(ii), 0, total - first),
        efficiency_pct=total,
    )
