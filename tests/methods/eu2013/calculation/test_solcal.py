"""SOLCAL, against the cases of an open implementation (BruunAnd/vvs-assistant)."""

import pytest
from helpers import build, figures, one, read_rows, rules_file, run, sheets, the_problem
from pytest import approx

import generator

COLLECTOR = {"aperture_area_m2": 2.25, "eta0": 0.766, "a1": 3.22, "a2": 0.015, "iam": 0.92}
KIT = {"count": 1, "tank_volume_l": 500, "tank_loss_w": 80, "standby_w": 2.72, "pump_w": 45}
HEATER = {"kind": "water_heater", "load_profile": "XL", "eta_wh_pct": 82}
ESTIMATE = ("--rules", "eu-2013", "--solcal", "--format", "html,csv")


@pytest.mark.parametrize(("pump", "solar"), [(70, 17.65), (45, 20.63), (35, 21.82), (30, 22.42)])
def test_the_solar_contribution(tmp_path, pump, solar):
    source = sheets(tmp_path, COLLECTOR, KIT | {"pump_w": pump}, HEATER)
    average = generator.evaluate(source, rules="eu-2013", solcal=True).ratings.iloc[0]
    assert average["efficiency_pct"] - 82 == approx(solar, abs=0.1)
    assert "solcal_assumed" in average["assumptions"]


@pytest.mark.slow
def test_an_estimate_is_marked_and_not_ready_until_rules_vouch_for_it(tmp_path):
    source, output = sheets(tmp_path, COLLECTOR, KIT, HEATER), tmp_path / "out"
    build(source, output, *ESTIMATE)
    assert figures(one(output, "p-*812.html"))["qnonsol.XL"] == "3,074†"
    assert {r["ready"] for r in read_rows(output / "readiness.csv") if r["model"] == "P"} == {"no"}

    values = {"pipes_w_k": 6, "pipes_w_m2_k": 0.3, "max_y": 3, "limit": '"after_tank_loss"'}
    lines = [
        f'{k} = {{ value = {v}, status = "published", source = "Ours" }}' for k, v in values.items()
    ]
    rules = rules_file(
        tmp_path, "\n".join(['name = "ours"', "[solcal_assumed]", *lines]), "eu-2013"
    )
    build(source, output, *ESTIMATE, "--rules", rules, "--strict")
    assert figures(one(output, "p-*812.html"))["qnonsol.XL"] == "3,074"


def test_a_declared_figure_wins(tmp_path):
    source = sheets(tmp_path, COLLECTOR, KIT | {"qnonsol_xl_kwh": 2000}, HEATER)
    build(source, tmp_path / "out", *ESTIMATE)
    fiche = figures(one(tmp_path / "out", "p-*812.html"))
    assert (fiche["qnonsol.XL"], fiche["qnonsol.L"][-1]) == ("2,000", "†")


def test_without_the_flag_the_error_says_where_the_figure_comes_from(tmp_path):
    remedy = the_problem(sheets(tmp_path, COLLECTOR, KIT, HEATER), rules="eu-2013").remedy
    assert all(word in remedy for word in ("SOLICS", "SOLCAL", "--solcal"))


def test_explain_shows_the_months(tmp_path):
    source = sheets(tmp_path, COLLECTOR, KIT, HEATER)
    said = run("explain", source, "--model", "P", "--climate", "average", *ESTIMATE[:3]).output
    assert all(word in said for word in ("Jan: X =", "Dec: X =", "3074 kWh"))


def test_the_two_methods_compare_from_collector_and_tank_data_alone(tmp_path):
    collector = COLLECTOR | {"gross_area_m2": 2.5, "gty_average_kwh": 1400}
    source = sheets(tmp_path, collector, KIT | {"pump_w": "", "standby_w": ""}, HEATER)
    said = run("diff", source, "--from", "eu-2013", "--to", "tsm-2024", "--solcal").output
    assert "103" in said  # 82 + 20.63, with the stand-ins of 45 W and 2.72 W.


@pytest.mark.slow
def test_its_fiches_verify(tmp_path):
    build(sheets(tmp_path, COLLECTOR, KIT, HEATER), tmp_path / "out", *ESTIMATE, "--format", "pdf")
    assert generator.verify(one(tmp_path / "out", "*package-fiche.pdf"))["findings"] == []
