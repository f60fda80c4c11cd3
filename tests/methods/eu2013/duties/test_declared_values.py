"""Classes and the limits of 814/2013 follow from the declared values, which have decimals."""

import pytest
from cases import built, classes, ready_labels
from helpers import problems, run, sheets, write_rows

SOLAR = {"aperture_area_m2": 2.32, "eta0": 0.79, "a1": 3.6, "a2": 0.014, "iam": 0.94}
ELEMENT = {"kind": "electric_element", "load_profile": "M"}


def water_heater(folder, qnonsol, heater=ELEMENT, **cells):
    row = {"count": 1, "tank_volume_l": 160, "tank_loss_w": 55, "pump_w": 0, "standby_w": 0}
    row |= {"arrangement": "solar_water_heater", "sound_db": 15, "thermostat_c": 60}
    row |= {"qnonsol_kwh": qnonsol, "qnonsol_colder_kwh": round(1.2 * qnonsol)}
    return sheets(folder, SOLAR, row | {"qnonsol_warmer_kwh": qnonsol - 200} | cells, heater)


def tank(folder, **cells):
    row = {"supplier": "Maker", "model": "T", "tank_volume_l": 200} | cells
    return built(write_rows(folder / "in" / "tanks.csv", [row]).parent)


# η_wh = 100 · 0.6 · 366 · Q_ref · 0.34 / Q_nonsol, with Q_ref 5.845 on M and 24.53 on XXL.
@pytest.mark.parametrize(
    ("profile", "qnonsol", "declared", "may_be_sold"),
    [("XXL", 3070, 59.7, False), ("M", 1229, 35.5, False), ("M", 1213, 36.0, True)],
)
def test_the_least_efficiency(tmp_path, profile, qnonsol, declared, may_be_sold):
    tables = built(water_heater(tmp_path, qnonsol, ELEMENT | {"load_profile": profile}))
    assert classes(tables)["P", "water"][0] == declared
    assert ("P" in ready_labels(tables)) == may_be_sold


@pytest.mark.parametrize(("qnonsol", "expected"), [(676, (64.6, "B")), (671.8, (65.0, "A"))])
def test_a_water_heaters_class(tmp_path, qnonsol, expected):
    source = water_heater(tmp_path, qnonsol)
    assert classes(built(source)) == {("P", "water"): expected}
    said = run("explain", source, "--model", "P", "--rules", "eu-2013").output
    assert ("64.6 % is class B" in said) == (qnonsol == 676)


# On 200 l, class C ends at 16.66 + 8.33 · 200^0.4 = 86.01 W, and class B at 61.37 W.
@pytest.mark.parametrize(
    ("cells", "letter", "may_be_sold"),
    [
        ({"tank_loss_w": 86.4}, "D", False),
        ({"tank_loss_w": 86.04}, "C", True),
        ({"tank_loss_w": 70, "tank_class_2013": "D"}, "D", True),
        ({"tank_loss_w": 61.4}, "C", True),
        ({"tank_loss_w": 61.3}, "B", True),
    ],
)
def test_a_tank(tmp_path, cells, letter, may_be_sold):
    tables = tank(tmp_path, **cells)
    assert [row["class"] for row in tables("tanks")] == [letter]
    assert ("T" in ready_labels(tables)) == may_be_sold


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"kind": "Electric water heater"}, (66, "A", 776)),
        ({"daily_electricity_kwh": 6.5, "daily_fuel_kwh": 0}, (66, "A", 776)),
        ({"daily_electricity_kwh": 6.5}, (66, "A", 776)),
        # A heat pump: Q_tota = 660 / (1.1 · 1.00 − 0.1).
        ({"daily_electricity_kwh": 2.3, "eta_wh_pct": 100}, (194, "A+", 264)),
    ],
)
def test_an_electric_generator_counts_as_40_percent(tmp_path, cells, expected):
    """Q_tota = 660 / 0.34 = 1941 kWh, of which AEC is two fifths."""
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 37} | cells
    [row] = built(water_heater(tmp_path, 660, heater))("ratings")[:1]
    found = (round(float(row["efficiency_pct"])), row["class"], round(float(row["aec_kwh"])))
    assert found == expected


@pytest.mark.parametrize(("cells", "expected"), [({}, 123.3), ({"output_at_7c_kw": 10}, 127.0)])
def test_a_supplementary_heat_pump_is_weighted_by_its_output_at_7_degrees(
    tmp_path, cells, expected
):
    """8 / 32 gives II = 0.65, and 10 / 34 gives 0.738. The package has 93 + 3 + II · 42."""
    boiler = {"kind": "boiler", "prated_kw": 24, "eta_s_pct": 93}
    second = {"kind": "heat_pump", "prated_kw": 8, "eta_s_pct": 135} | cells
    source = sheets(tmp_path, None, {"control_class": "V", "heater_tank": "no"}, boiler, second)
    assert classes(built(source))["P", "space"][0] == expected


def test_a_profile_above_the_labels(tmp_path):
    source = water_heater(tmp_path, 4000, ELEMENT | {"load_profile": "3XL"})
    said = run("check", source, "--rules", "eu-2013", code=2).stderr
    assert "no class above load profile XXL" in said
    assert "TSM" not in said


GAS = {"kind": "gas water heater", "load_profile": "M", "eta_wh_pct": 70}
GAS |= {"daily_electricity_kwh": 0.1, "daily_fuel_kwh": 8}


@pytest.mark.parametrize(
    ("cells", "heater", "column"),
    [
        ({"v40_l": 64}, ELEMENT, "v40_l"),
        ({"v40_l": 65}, ELEMENT, None),
        ({"nox_mg_kwh": 71}, GAS, "nox_mg_kwh"),
        ({"nox_mg_kwh": 120}, GAS | {"kind": "oil water heater"}, None),
        ({"other_profiles": "L"}, ELEMENT, "qnonsol_l_kwh"),
        ({"other_profiles": "L", "qnonsol_l_kwh": 1500}, GAS, "other_profiles"),
    ],
)
def test_what_else_holds_a_water_heater_back(tmp_path, cells, heater, column):
    found = problems(water_heater(tmp_path, 640, heater, **cells), "warning", rules="eu-2013")
    own = [p.place.column for p in found if "assumed" not in p.message]
    assert own == ([column] if column else [])
