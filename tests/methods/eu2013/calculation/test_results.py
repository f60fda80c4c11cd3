"""The 2013 rules beyond the published cases."""

import pytest
from helpers import COLLECTOR, one, pdf_lines, pdf_text, problems, sheets, the_problem
from methods.eu2013.rated import LETTERS, SOLAR, table_of, tank_class
from pytest import approx

import generator

BOILER = {"kind": "boiler", "prated_kw": 18, "eta_s_pct": 91}
HEAT_PUMP = {
    "kind": "heat_pump",
    "prated_kw": 10,
    "eta_s_pct": 158,
    "eta_s_colder_pct": 164,
    "eta_s_warmer_pct": 151,
}
TANK = {"count": 1, "tank_volume_l": 500, "tank_class_2013": "B"}


def space(folder, first, control, second, solar=None, tank=""):
    package = {"control_class": control, "heater_tank": tank}
    collector = None
    if solar:
        collector = {"aperture_area_m2": solar[0], "eta_col_pct": solar[2]}
        package |= {"count": 1, "tank_volume_l": solar[1], "tank_class_2013": solar[3]}
    return table_of(sheets(folder, collector, package, first, second))


def test_a_boiler_with_a_heat_pump_gains_at_low_temperature(tmp_path):
    (row,) = space(tmp_path, BOILER, "V", HEAT_PUMP, (2.25, 500, 61, "B"), "yes").to_dict("records")
    # The share 10 / 28 gives 0.85 + 0.5714 · 0.09 = 0.9014, and 50 times that is 45.07.
    assert row["low_temperature_pct"] - row["efficiency_pct"] == approx(45.07, abs=0.005)


def test_97_8_is_a_plus(tmp_path):
    # η_col is printed as 68: 92.5 + (1.4848 · 6.65 + 0.5808 · 0.95) · 0.9 · 0.68 · 0.83.
    (row,) = space(tmp_path, BOILER, "III", None, (6.65, 950, 67.5, "C")).to_dict("records")
    assert (row["efficiency_pct"], row["class"], row["heater_class"]) == (
        approx(97.80, abs=0.005),
        "A+",
        "A",
    )


def test_a_second_boiler_and_a_heater_alone(tmp_path):
    assert space(tmp_path, BOILER, "", BOILER | {"eta_s_pct": 81})["efficiency_pct"].tolist() == [
        90
    ]
    assert space(tmp_path, BOILER, "", None)["efficiency_pct"].tolist() == [91]


def test_the_weights_assume_a_tank_where_one_is_listed(tmp_path):
    # 10 / 28 without a tank: 0.25 - 0.5714 · 0.10 = 0.1929, and 158 - 67 · 0.1929 = 145.08.
    assert space(tmp_path, HEAT_PUMP, "", BOILER)["efficiency_pct"][0] == approx(145.08, abs=0.005)
    source = sheets(tmp_path, None, {"tank_volume_l": 300}, HEAT_PUMP, BOILER)
    assert table_of(source)["efficiency_pct"][0] == approx(151.40, abs=0.005)  # 0.0986


def water(folder, eta, profile, package):
    heater = {"kind": "water_heater", "load_profile": profile, "eta_wh_pct": eta}
    return table_of(sheets(folder, SOLAR, package, heater))


def test_auxiliary_electricity_from_the_powers(tmp_path):
    table = water(tmp_path, 82, "XL", {"qnonsol_kwh": 3074, "pump_w": 30, "standby_w": 2.5})
    assert table["qaux_kwh"][0] == 82  # 60 + 21.9, as the fiche prints it


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [({}, 64), ({"parameter_area": "gross"}, 80)],  # 0.8 - 0.14 - 0.024 = 0.636; · 2.5 / 2 = 0.795
)
def test_collector_efficiency(tmp_path, parameters, expected):
    collector = {"gross_area_m2": 2.5, "aperture_area_m2": 2, "eta0": 0.8, "a1": 3.5, "a2": 0.015}
    assert (
        table_of(sheets(tmp_path, collector | parameters, TANK, BOILER))["eta_col_pct"][0]
        == expected
    )


def test_the_2013_figures_replace_the_drafts_in_every_climate(tmp_path):
    heater = HEAT_PUMP | {"eta_s_2013_pct": 130, "eta_s_2013_colder_pct": 110}
    assert space(tmp_path, heater, "", None)["efficiency_pct"].tolist() == [130, 110]


@pytest.mark.parametrize(
    ("litres", "watts", "letter"),
    [
        # At 1024 l, V^0.4 = 16, so the limits p + 16 q are 56.06, 76.5, 106.88, 149.94, 186.28,
        # 244.56 and 297.56 W. These losses print as the last watt below and the first above.
        *zip(
            [1024] * 7, (56.0, 76.4, 106.4, 149.4, 186.2, 244.4, 297.4), LETTERS[2:9], strict=True
        ),
        *zip([1024] * 7, (56.5, 76.5, 106.5, 149.5, 186.5, 244.5, 297.5), LETTERS[3:], strict=True),
        (1024, 56.4, "A"),  # It prints as 56 W, but is declared with its decimal.
    ],
)
def test_tank_class(tmp_path, litres, watts, letter):
    assert tank_class(tmp_path, litres, watts) == letter


COMBI = BOILER | {"load_profile": "L", "eta_wh_pct": 80}


@pytest.mark.parametrize(
    ("collector", "package", "heater", "column", "rating"),
    [
        ({"eta_col_pct": 61}, TANK, BOILER, "aperture_area_m2", "space heating"),
        ({"aperture_area_m2": 2, "eta0": 0.8, "a1": 3}, TANK, BOILER, "a2", "space heating"),
        (SOLAR, TANK | {"tank_volume_l": ""}, BOILER, "tank_volume_l", "space heating"),
        (
            SOLAR,
            TANK | {"tank_class_2013": "", "tank_class": "D"},
            BOILER,
            "tank_class_2013",
            "space heating",
        ),
        (SOLAR, TANK, BOILER | {"prated_kw": ""}, "prated_kw", "space heating"),
        (
            SOLAR,
            TANK | {"qaux_kwh": 50, "qnonsol_m_kwh": 500},
            COMBI,
            "qnonsol_kwh",
            "water heating",
        ),
        (SOLAR, TANK | {"qnonsol_kwh": 900, "pump_w": 30}, COMBI, "standby_w", "water heating"),
    ],
)
def test_a_missing_column_names_the_rating_that_needs_it(
    tmp_path, collector, package, heater, column, rating
):
    problem = the_problem(sheets(tmp_path, collector, package, heater), rules="eu-2013")
    assert (problem.place.column, f"2013 {rating} rating" in problem.message) == (column, True)


def test_each_method_asks_only_for_its_own_columns(tmp_path):
    assert problems(sheets(tmp_path, SOLAR, TANK, BOILER), rules="eu-2013") == []
    assert problems(sheets(tmp_path, COLLECTOR, heater=COMBI), rules="tsm-2024") == []


def test_scope(tmp_path):
    assert (
        "70 kW"
        in the_problem(
            sheets(tmp_path, None, heater=BOILER | {"prated_kw": 71}), "warning", rules="eu-2013"
        ).message
    )
    assert (
        "no formula"
        in the_problem(sheets(tmp_path, None, None, HEAT_PUMP, HEAT_PUMP), rules="eu-2013").message
    )
    large = sheets(tmp_path, None, heater=COMBI | {"load_profile": "3XL"})
    assert generator.evaluate(large, rules="eu-2013").ratings["service"].tolist() == ["space"]


@pytest.mark.parametrize(
    ("regulation", "ends"),
    [
        ("811", ["9.28 m²", "62 %", "B", "92 W", "750 l", "0.750 m³"]),
        ("812", ["9.28 m²", "0.790", "3.60 W/(m²K)", "0.014 W/(m²K²)", "0.94", "750 l"]),
    ],
)
def test_solar_device_fiches_keep_the_order_and_decimals(eu2013_output, regulation, ends):
    (lines,) = pdf_lines(one(eu2013_output, f"combi-set*fiche-{regulation}.pdf"))
    ends = [
        "(fictional)",
        "Combi Set 750",
        *ends,
        "520 kWh",
        "860 kWh",
        "1,490 kWh",
        "2,150 kWh",
        "30 W",
        "1.20 W",
        "71 kWh",
    ]
    assert [line[-len(end) :] for line, end in zip(lines[3:], ends, strict=False)] == ends


def test_documents(eu2013_output):
    assert not (eu2013_output / "factors.csv").exists()
    assert pdf_text(one(eu2013_output, "a168*811.pdf")).count("not declared") == 2
    fiche = pdf_text(one(eu2013_output, "duo*package-fiche.pdf"))
    assert "heat losses in the distribution system" in fiche
    assert "DRAFT" not in fiche
    for name, services in (
        ("aero-hybrid", (True, False)),
        ("aqua-set", (False, True)),
        ("combi-set", (True, True)),
    ):
        fiche = pdf_text(one(eu2013_output, f"{name}*package-fiche.pdf"))
        assert ("Space heating" in fiche, "Water heating" in fiche) == services


def test_a_water_heater_alone_keeps_its_own_figures_in_the_other_climates(tmp_path):
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_2013_pct": 100}
    source = sheets(tmp_path, None, heater=heater | {"eta_wh_2013_colder_pct": 70})
    assert table_of(source)["efficiency_pct"].tolist() == [100, 70, 100]


@pytest.mark.parametrize("qnonsol", [15, 20000])
def test_an_implausible_non_solar_heat_warns(tmp_path, qnonsol):
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 40}
    source = sheets(tmp_path, SOLAR, {"qnonsol_kwh": qnonsol, "qaux_kwh": 0}, heater)
    doubts = [p for p in problems(source, "warning", rules="eu-2013") if "takes water" in p.message]
    assert [doubt.place.column for doubt in doubts] == ["qnonsol_kwh"]
