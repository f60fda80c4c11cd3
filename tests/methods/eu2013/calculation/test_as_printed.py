"""A class is never better than the printed figures give."""

import pytest
from helpers import build, figures, one, problems, read_rows, sheets, write_rows
from methods.eu2013.rated import SOLAR, table_of
from pytest import approx


def test_q_aux_counts_as_it_is_printed(tmp_path):
    # 60.512 kWh prints as 61: 31.8 · 2.39907 - 11.85940 = 64.43, where 60.512 would give 64.53.
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 38}
    package = {"qnonsol_kwh": 536, "pump_w": 25, "standby_w": 1.2}
    average = table_of(sheets(tmp_path, SOLAR, package, heater)).iloc[0]
    assert (average["efficiency_pct"], average["class"]) == (approx(64.43, abs=0.005), "B")


@pytest.mark.parametrize(
    ("litres", "watts", "declared", "row", "is_lowered"),
    [
        (250, 65.6, "", ("250", "66", "C"), False),
        (300, 110, "A+", ("300", "110", "D"), True),
        (300, 60, "C", ("300", "60", "C"), False),  # B by its loss: a worse class stands.
    ],
)
def test_a_tank(tmp_path, litres, watts, declared, row, is_lowered):
    tank = {"tank_volume_l": litres, "tank_loss_w": watts, "tank_class_2013": declared}
    source = write_rows(tmp_path / "tanks.csv", [{"supplier": "Maker", "model": "T"} | tank])
    build(source, tmp_path / "out", "--rules", "eu-2013", "--format", "csv,html")
    (found,) = read_rows(tmp_path / "out" / "tanks.csv")
    assert (found["tank_volume_l"], found["tank_loss_w"], found["class"]) == row
    fiche = figures(one(tmp_path / "out", "*tank-fiche.html"))
    assert (fiche["volume_l"], fiche["standing_loss"], fiche["class"]) == row
    warnings = problems(source, "warning", rules="eu-2013")
    assert any(w.value == "A+" for w in warnings) == is_lowered


@pytest.mark.parametrize(
    ("profile", "efficiency", "letter"),
    [("3XS", 22, "E"), ("XXS", 22, "F"), ("XS", 38, "A"), ("XS", 53, "A+"), ("S", 54, "A")],
)
def test_a_small_combination_heater_without_a_solar_device(tmp_path, profile, efficiency, letter):
    heater = {"kind": "boiler", "eta_s_pct": 92, "load_profile": profile, "eta_wh_pct": efficiency}
    table = table_of(sheets(tmp_path, None, {"control_class": "VI"}, heater))
    assert table["class"].tolist()[:2] == ["A", letter]
