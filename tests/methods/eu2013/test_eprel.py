"""The tables for EPREL have its fields and its values, and pass as declared figures."""

import pytest
from cases import built
from helpers import BOILER, EXAMPLES, read_rows, sheets, write_rows

import generator

GROUPS = (
    "hotwaterstoragetanks",
    "spaceheaterpackages",
    "spaceheatersolardevice",
    "waterheaterpackages",
    "waterheaters",
    "waterheatersolardevices",
)


def record(output, group, model):
    rows = read_rows(output / "eprel" / f"{group}.csv")
    return next(row for row in rows if row["modelIdentifier"] == model)


def test_a_package(eu2013_output):
    trio = record(eu2013_output, "spaceheaterpackages", "Trio Set 1000")
    # III = 294 / (11 · 28); the share 6 / 34 gives II = 0.37 + 0.7647 · 0.33; 34 II = 21.16.
    expected = {
        "mathExprIII": "0.95",
        "weightFactorHeatOutput": "0.62",
        "heatPumpContribution": "21.16",
    }
    expected |= {"spaceHeaterType": "BOILER", "temperatureControlContribution": "CLASS_VIII"}
    expected |= {"packageEnergyClass": "A+", "category": "CombinationHeaterPackage", "ready": "yes"}
    assert expected.items() <= trio.items()
    assert list(trio)[-3:] == ["supplementaryHeaterIncluded", "category", "ready"]


def test_devices_and_tanks(eu2013_output):
    kit = record(eu2013_output, "waterheatersolardevices", "Aqua Set 200")
    assert kit["loadProfiles.M.qnonsolElectricity"] == "610"
    assert record(eu2013_output, "waterheatersolardevices", "A168")["ready"] == "no"
    tanks = read_rows(eu2013_output / "eprel" / "hotwaterstoragetanks.csv")
    assert [row["solarTankVolumeLiters"] for row in tanks] == ["160", "200", "300"]
    assert "no upload files" in (eu2013_output / "eprel" / "README.txt").read_text("utf-8")


@pytest.mark.parametrize(("benefit", "expected"), [(3.5, "CLASS_VII"), (2, "")])
def test_a_control_that_is_known_by_its_benefit(tmp_path, benefit, expected):
    tables = built(sheets(tmp_path, None, {"control_benefit_pct": benefit}, BOILER))
    assert tables("eprel/spaceheaterpackages")[0]["temperatureControlContribution"] == expected


@pytest.mark.parametrize("group", GROUPS)
def test_each_table_passes_as_declared_figures(eu2013_output, group):
    table = eu2013_output / "eprel" / f"{group}.csv"
    review = generator.verify(EXAMPLES, declared=table, rules="eu-2013")
    assert review["findings"] == []
    assert review["checked"] >= 3 * len(read_rows(table)) > 0


@pytest.mark.parametrize(
    ("group", "model", "field", "figure"),
    [
        ("spaceheatersolardevice", "Combi Set 750", "solarCollectorEfficiency", "eta_col_pct"),
        ("spaceheatersolardevice", "Aqua Store 200", "solarTankStorageVolumeL", "tank_volume_l"),
        ("waterheatersolardevices", "Aqua Set 200", "electricityAnnual", "qaux_kwh"),
        (
            "waterheaters",
            "Roof Heater 160",
            "loadProfiles.waterHeatingAnnualColdClimKWH",
            "aec_kwh",
        ),
    ],
)
def test_a_wrong_figure_is_found(eu2013_output, tmp_path, group, model, field, figure):
    row = record(eu2013_output, group, model)
    table = write_rows(tmp_path / "declared.csv", [row | {field: int(row[field]) + 1}])
    [finding] = generator.verify(EXAMPLES, declared=table, rules="eu-2013")["findings"]
    assert (finding["figure"], finding["calculated"]) == (figure, row[field])
