"""TSM beyond the published cells. Each expected value is worked out in the comment beside it."""

import pytest
from helpers import BOILER, COLLECTOR, THREE_CLIMATES, problems, rules_file, sheets, the_problem
from pytest import approx

import generator
from generator.base.rounding import fixed

HEAT_PUMP = {"kind": "heat_pump", "prated_kw": 5, "eta_s_pct": 150}


def factor(source, climate, load, **options):
    table = generator.evaluate(source, **options).factors
    return (
        table.set_index(["kind", "climate", "load"])
        .sort_index()
        .loc[["package"]]
        .loc["package", climate, load]
    )


def rating(source, service="space", climate="average", **options):
    return (
        generator.evaluate(source, **options)
        .ratings.set_index(["service", "climate"])
        .loc[service, climate]
    )


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (136.49999999999997, 0, "137"),
        (136.4999, 0, "136"),
        (2.5, 0, "3"),
        (1.005, 2, "1.01"),
        (-0.2, 0, "0"),
        (-2.5, 0, "-3"),
    ],
)
def test_halves_go_up(value, decimals, text):
    assert fixed(value, decimals) == text


@pytest.mark.parametrize(
    ("columns", "gty"),
    [
        ({"gty_average_kwh": 1400}, 2800),
        ({"gty_average_kwh_m2": 500}, 2500),  # 2 · 2.5 · 500
        (
            {
                "wuerzburg_25_kwh": 1700,
                "wuerzburg_50_kwh": 1001,
                "davos_25_kwh": 9,
                "wuerzburg_75_kwh": 0,
            },
            2701,
        ),
        ({"gty_average_kwh": 1400, "gty_average_kwh_m2": 565}, 2800),  # 1412.5 is within 1 %
    ],
)
def test_each_form_of_yield(tmp_path, columns, gty):
    source = sheets(tmp_path, {"gross_area_m2": 2.5} | columns)
    assert factor(source, "average", "M")["gty_kwh"] == gty


@pytest.mark.parametrize(
    ("climate", "load", "expected"),
    [
        ("colder", "10000", 115.86),  # 1 + 0.61 · 0.26
        ("warmer", "10000", 115.75),  # 0.17 · 0.25 + 0.23 · 0.5 + 1
        ("colder", "XL", 178.69),  # x = 2600 / 4427.136 = 0.587287; -0.179351 + 2.3264 x + 0.6
        ("warmer", "XXL", 300.71),  # x = 5000 / 5626.152 = 0.888707; 0.924065 + 1.41 x + 0.83
    ],
)
def test_other_climates(tmp_path, climate, load, expected):
    cell = factor(sheets(tmp_path, THREE_CLIMATES), climate, load)
    assert (cell["factor_pct"], cell["limit"], cell["assumptions"]) == (
        approx(expected, abs=0.006),
        "",
        "",
    )


@pytest.mark.parametrize(
    ("climate", "load", "count", "expected", "limit", "assumed"),
    [
        ("colder", "M", 9, 240.942, "peak", ""),  # 0.6 + 1.94² / (4 · 0.52)
        ("average", "M", 20, 450, "max", ""),
        ("warmer", "M", 9, 450, "max", "water.warmer.max_pct"),
        ("average", "4XL", 1, 100, "min", ""),
        ("colder", "4XL", 1, 100, "min", "water.colder.min_pct"),
        ("average", "5000", 15, 300, "max", ""),  # 1 + 0.5 · 4.2 = 3.1
    ],
)
def test_limits(tmp_path, climate, load, count, expected, limit, assumed):
    cell = factor(sheets(tmp_path, THREE_CLIMATES, {"count": count}), climate, load)
    assert cell["factor_pct"] == approx(expected, abs=0.001)
    assert (cell["limit"], cell["assumptions"]) == (limit, assumed)


def test_an_undeclared_climate_is_never_estimated(tmp_path):
    assert set(generator.evaluate(sheets(tmp_path)).factors["climate"]) == {"average"}


@pytest.mark.parametrize(
    ("tank", "tank_factor", "assumed"),
    [
        ({"tank_class": "A"}, 1.2, ""),
        ({"tank_class_2013": "B"}, 1.05, ""),
        ({"tank_class_2013": "A+"}, 1.05, "tank_class_from_2013.A+"),
        ({"tank_class_2013": "C"}, 1.0, "tank_class_from_2013.C"),
        ({"tank_volume_l": 400, "tank_loss_w": 75}, 1.05, ""),  # Class B today.
    ],
)
def test_tanks(tmp_path, tank, tank_factor, assumed):
    cell = factor(sheets(tmp_path, package=tank), "average", "10000")
    assert cell["device_efficiency_pct"] == approx(114 * tank_factor)  # 1 + 0.5 · 0.28
    assert cell["solar_fraction_pct"] == approx(100 - 100 / (1.14 * tank_factor))
    assert cell["assumptions"] == assumed


def test_without_a_tank_class_there_is_no_device_efficiency_but_a_rating(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    assert factor(source, "average", "10000")[["tank_factor", "device_efficiency_pct"]].isna().all()
    assert rating(source)["efficiency_pct"] == approx(104.88)  # 1.14 · 92
    assert "tank factor 1.00" in the_problem(source, "warning").message


@pytest.mark.parametrize(
    ("package", "expected", "assumed"),
    [
        ({"control_class": "VI"}, 114.124, True),  # 1.14 · 1.05 · 92 + 4
        ({"control_benefit_pct": 2.5}, 112.624, False),
        ({"control_class": "VI", "arrangement": "hybrid"}, 110.124, False),
        (
            {"annual_demand_kwh": 7000, "annual_consumption_kwh": 5600},
            157.5,
            False,
        ),  # 1.2 · 1.05 · 125
        (
            {"annual_demand_kwh": 7000, "annual_consumption_kwh": 5600, "arrangement": "hybrid"},
            115.92,
            False,
        ),
    ],
)
def test_packages_and_hybrids(tmp_path, package, expected, assumed):
    row = rating(sheets(tmp_path, package={"tank_class": "D"} | package, heater=BOILER))
    assert row["efficiency_pct"] == approx(expected)
    assert ("control_pct.VI" in row["assumptions"]) == assumed


@pytest.mark.parametrize(
    ("heater", "package", "loads"),
    [
        (BOILER, {}, ["10000", "10000", "10000"]),  # 800 · 12.5
        (BOILER, {"annual_demand_kwh": 9000}, ["9000", "10000", "10000"]),
        (HEAT_PUMP, {}, ["10330"]),  # 5 · 2066, and no figure for the other climates
        (HEAT_PUMP | {"pdesign_kw": 4, "eta_s_colder_pct": 120}, {}, ["8264", "9860"]),  # 4 · 2465
        (HEAT_PUMP | {"pdesign_warmer_kw": 3, "eta_s_warmer_pct": 190}, {}, ["10330", "4008"]),
    ],
)
def test_a_rated_package_uses_its_exact_demand(tmp_path, heater, package, loads):
    ratings = generator.evaluate(sheets(tmp_path, THREE_CLIMATES, package, heater)).ratings
    assert ratings[ratings["service"] == "space"]["load"].tolist() == loads


def test_a_class_follows_the_printed_efficiency(tmp_path):
    # 1.14 · 92 + 9.62 = 114.5, printed 115, the lower bound of E.
    package = {"tank_class": "E", "control_benefit_pct": 9.62}
    assert rating(sheets(tmp_path, package=package, heater=BOILER))["class"] == "E"
    package["control_benefit_pct"] = 9.61
    assert rating(sheets(tmp_path, package=package, heater=BOILER))["class"] == "F"


def test_a_rating_on_a_dash_warns(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "E"}, heater=BOILER | {"load_profile": "4XL"})
    assert rating(source, "water")["efficiency_pct"] == 76
    assert "less than the minimum" in the_problem(source, "warning").message


def test_scales_per_profile_or_none(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "E"}, heater=BOILER)
    assert rating(source, "water")["class"] == "C"  # 2.59 · 76 = 197
    rules = rules_file(tmp_path, "[classes.water_L]\nA = 210\nB = 190")
    row = rating(source, "water", rules=rules)
    assert row["class"] == "B"
    assert "water_L" not in row["assumptions"]
    rules = rules_file(tmp_path, '[classes]\nwater = "none"')
    assert rating(source, "water", rules=rules)["class"] == ""


def test_a_system_tested_as_a_whole(tmp_path):
    # f = 1522.926 / 761.463 = 2; -0.22 x² + 1.93 x - 1.45 = 0 gives x = 0.829781.
    tested = {"gross_area_m2": 2.5, "solics_qnonsol_average_kwh": 761.463, "solics_profile": "M"}
    cell = factor(sheets(tmp_path, tested, {"count": 1, "tank_class": "A"}), "average", "M")
    assert cell["gty_kwh"] == approx(1263.695, abs=0.01)
    assert (cell["factor_pct"], cell["tank_factor"]) == (approx(200), 1)
    assert cell["assumptions"] == "solics.formula"


@pytest.mark.parametrize("q_nonsol", [300, 2800])  # f = 5.08 is above the peak, f = 0.54 below c.
def test_a_whole_system_without_a_solution_is_refused(tmp_path, q_nonsol):
    tested = {"gross_area_m2": 2.5, "solics_qnonsol_average_kwh": q_nonsol, "solics_profile": "M"}
    assert "no solution" in the_problem(sheets(tmp_path, tested)).message


@pytest.mark.parametrize(
    ("collector", "heater", "column"),
    [
        (None, BOILER, "collector"),
        (COLLECTOR, {"kind": "boiler", "eta_s_pct": 92}, "prated_kw"),
        (COLLECTOR, {"kind": "boiler", "prated_kw": 9, "eta_s_2013_pct": 92}, "eta_s_pct"),
        (COLLECTOR, BOILER | {"eta_wh_pct": ""}, "eta_wh_pct"),
        ({"gross_area_m2": 2.5, "gty_colder_kwh": 1300}, HEAT_PUMP, "heater"),
        ({"gross_area_m2": 2.5, "type": "flat plate"}, None, "gty_average_kwh"),
    ],
)
def test_what_tsm_needs(tmp_path, collector, heater, column):
    assert [p.place.column for p in problems(sheets(tmp_path, collector, heater=heater))] == [
        column
    ]
