"""Slips of the pen that would otherwise give a ready document with a better class."""

import pytest
from helpers import problems, sheets
from methods.eu2013.rated import SOLAR

KIT = {"tank_volume_l": 300, "tank_loss_w": 60, "qaux_kwh": 50, "qnonsol_l_kwh": 1100}
BOILER = {"kind": "boiler", "prated_kw": 20, "eta_s_pct": 92, "load_profile": "L", "eta_wh_pct": 80}


@pytest.mark.parametrize(
    ("kit", "heater", "columns"),
    [
        ({"qnonsol_m_kwh": 600, "qnonsol_colder_kwh": 1300, "qnonsol_warmer_kwh": 600}, {}, []),
        ({"qnonsol_m_kwh": 6000}, {}, ["qnonsol_l_kwh"]),
        (
            {"qnonsol_colder_kwh": 600, "qnonsol_warmer_kwh": 1300},
            {},
            ["qnonsol_colder_kwh", "qnonsol_warmer_kwh"],
        ),
        ({"tank_loss_w": 15.5}, {}, ["tank_loss_w"]),  # A+ allows 36.4 W.
        ({"count": 20}, {}, ["count"]),
        ({"sound_db": 15}, {}, ["arrangement"]),
        ({}, {"eta_s_pct": 109}, ["eta_s_pct"]),
    ],
)
def test_each_gets_a_warning_at_its_cell(tmp_path, kit, heater, columns):
    found = problems(
        sheets(tmp_path, SOLAR, KIT | kit, BOILER | heater), "warning", rules="eu-2013"
    )
    assert [p.place.column for p in found if p.question or "Not ready" not in p.message] == columns
