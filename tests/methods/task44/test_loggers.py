"""Logs of power, of daily means, with a row of tags, and with a meter in two registers."""

import json
import re

import pytest
from helpers import one, run, write
from pytest import approx

POWERS = list(zip((42, 55, 48, 61, 39, 66, 58, 44, 63, 51, 47, 56), (30, 42) * 6, strict=True))
AS_ENERGY = ("--column", "Field_power=q_sc_h_kwh", "--column", "Load_power=q_dhw_kwh")


def performance(folder, text, *flags, code=0):
    path = write(folder / "log.csv", text)
    return run("performance", path, "-o", folder / "out", "--format", "html", *flags, code=code)


def spf(folder, text, *flags):
    figures = json.loads(performance(folder, text, "--json", *flags).stdout)["figures"]
    return next(row["value"] for row in figures if row["figure"] == "spf_hp")


def mapped(**columns):
    return [part for name, header in columns.items() for part in ("--column", f"{header}={name}")]


def test_power_that_is_mapped_to_an_energy_is_refused_and_then_integrated(tmp_path):
    """Twelve rows of five minutes: 630 / 12 = 52.5 kWh, and 432 / 12 = 36.0 kWh."""
    rows = [f"2025-06-03 10:{5 * n:02};{a};{b}" for n, (a, b) in enumerate(POWERS)]
    text = "\n".join(["Time;Field_power;Load_power", *rows])
    said = performance(tmp_path, text, *AS_ENERGY, code=2).stderr
    assert "power, not energy" in said
    answers = re.findall(r"1\. .*: (--column) (\S+)", said)
    performance(tmp_path, text, *AS_ENERGY, *(part for pair in answers for part in pair))
    page = one(tmp_path / "out", "*log*.html").read_text("utf-8")
    assert ("52.5" in page, "36.0" in page, ">630" in page) == (True, True, False)


def test_a_unit_of_power_that_is_mapped_to_an_energy_is_refused(tmp_path):
    text = "date;Heat [kW];e_hp_kwh\n2025-01-01 10:00;6;1\n2025-01-01 10:30;6;1"
    flags = mapped(q_hp_h_kwh="Heat [kW]")
    assert "Heat [kW]=q_hp_h_kw" in performance(tmp_path, text, *flags, code=2).stderr
    assert spf(tmp_path, text, *mapped(q_hp_h_kw="Heat [kW]")) == approx(3)


@pytest.mark.parametrize(("days", "expected"), [((13, 14, 15), 133 / 41), ((1, 3, 5), 266 / 41)])
def test_a_daily_mean_counts_for_the_days_of_its_row(tmp_path, days, expected):
    rows = zip(days, (44, 38, 51), (13, 12, 16), strict=True)
    text = "Date,Heat [kWh/day],e_hp_kwh\n" + "".join(
        f"2025-01-{d:02},{q},{e}\n" for d, q, e in rows
    )
    assert spf(tmp_path, text, *mapped(q_hp_h_kwh="Heat [kWh/day]")) == approx(expected)


def test_a_second_header_row_of_tags(tmp_path):
    text = "date;q_hp_h_kwh;e_hp_kwh\nts;P1_HM01_Energy_PV;P1_EM02_Energy_PV\n"
    rows = "2025-02-01;52;15\n2025-02-02;47;14\n2025-02-03;58;18"
    assert spf(tmp_path, text + rows) == approx(157 / 47)


def test_megawatt_hours_and_kilowatt_hours_in_separate_registers(tmp_path):
    """The heat meter goes from 7,705 to 8,652 kWh, and the other from 2,210 to 2,494 kWh."""
    text = """Datum;Strom MWh;Strom kWh;Wärme MWh;Wärme kWh
2025-01-01;2;210;7;705
2025-01-08;2;305;7;990
2025-01-15;2;419;8;401
2025-01-22;2;494;8;652"""
    flags = mapped(
        e_hp_mwh="Strom MWh", e_hp_kwh="Strom kWh", q_hp_h_mwh="Wärme MWh", q_hp_h_kwh="Wärme kWh"
    )
    assert spf(tmp_path, text, "--meters", "readings", *flags) == approx(947 / 284)
