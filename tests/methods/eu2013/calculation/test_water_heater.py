"""Solar water heaters. No case is published; these are worked out by hand."""

import pytest
from helpers import build, figures, one, problems, read_rows, sheets
from pytest import approx

import generator

COLLECTOR = {"aperture_area_m2": 2, "eta0": 0.8, "a1": 3.5, "a2": 0.015, "iam": 0.94}
ELEMENT = {"kind": "electric_element", "load_profile": "M"}
PRODUCT = {
    "arrangement": "solar_water_heater",
    "count": 1,
    "tank_volume_l": 160,
    "tank_loss_w": 50,
    "pump_w": 0,
    "standby_w": 0,
    "sound_db": 15,
    "thermostat_c": 60,
    "qnonsol_kwh": 920,
    "qnonsol_colder_kwh": 1100,
    "qnonsol_warmer_kwh": 520,
}


def ratings(folder, change, heater=ELEMENT):
    source = sheets(folder, COLLECTOR, PRODUCT | change, heater)
    return generator.evaluate(source, rules="eu-2013").ratings.set_index("climate")


@pytest.mark.parametrize(
    ("change", "efficiency", "letter", "kwh"),
    [
        ({}, 47.44, "B", 1082),
        ({"qnonsol_kwh": 520}, 83.93, "A", 612),
        ({"qnonsol_kwh": 610, "qaux_kwh": 53, "pump_w": "", "standby_w": ""}, 66.62, "A", 771),
        ({"qnonsol_kwh": 200}, 218.21, "A+", 235),  # A package would be A+++.
    ],
)
def test_with_an_electric_element(tmp_path, change, efficiency, letter, kwh):
    average = ratings(tmp_path, change).loc["average"]
    assert average["efficiency_pct"] == approx(efficiency, abs=0.005)
    assert (average["class"], average["aec_kwh"]) == (letter, approx(kwh, abs=0.5))


def test_each_climate_has_its_own_non_solar_heat(tmp_path):
    assert ratings(tmp_path, {}).loc["warmer", "efficiency_pct"] == approx(83.93, abs=0.005)


def test_fuel_rests_on_an_assumed_split(tmp_path):
    # Q_tota = 920 / 0.67 = 1373.13; of 8 + 2.5 · 0.1, that is 16.64 kWh and 4.793 GJ.
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 70}
    heater |= {"daily_electricity_kwh": 0.1, "daily_fuel_kwh": 8}
    average = ratings(tmp_path, {}, heater).loc["average"]
    assert (average["aec_kwh"], average["afc_gj"]) == approx((16.64, 4.793), abs=0.005)
    assert "water_heater_fuel" in average["assumptions"]


def test_its_documents(tmp_path):
    output = tmp_path / "out"
    source = sheets(tmp_path, COLLECTOR, PRODUCT, ELEMENT)
    build(source, output, "--rules", "eu-2013", "--format", "html,csv", "--strict")
    fiche = figures(one(output, "*water-heater-fiche.html"))
    assert list(fiche.values())[4:] == [
        *("M", "B", "47", "1,082", "60", "15", "40", "84", "1,294", "612"),
        *("2.00", "0.800", "3.50", "0.015", "0.94", "160", "0", "0.00"),
    ]
    label = figures(one(output, "*water-heater-label.html"))
    assert {"B", "M", "1082", "1294", "612", "15"} <= set(label.values())
    (record,) = read_rows(output / "eprel" / "waterheaters.csv")
    assert record["loadProfiles.waterHeatingAnnualElectricityCons"] == "1082"
    assert not list(output.rglob("*package-fiche*"))


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"qnonsol_colder_kwh": ""}, "qnonsol_colder_kwh"),
        ({"sound_db": ""}, "sound_db"),
        ({"thermostat_c": ""}, "thermostat_c"),
        (
            {"qnonsol_kwh": 1250, "qnonsol_colder_kwh": 1300},
            "model",
        ),  # 34.9 %, where M needs 36 % to be sold.
    ],
)
def test_what_keeps_it_off_the_market(tmp_path, change, column):
    found = problems(
        sheets(tmp_path, COLLECTOR, PRODUCT | change, ELEMENT), "warning", rules="eu-2013"
    )
    assert [p.place.column for p in found if "Not ready" in p.message] == [column]
