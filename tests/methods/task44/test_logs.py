"""Loggers' exports: meter readings, their dates and their repeated columns."""

import pytest
from helpers import run, write
from pytest import approx

import generator

READINGS = ("--meters", "readings")


def log(heat, electricity=None, header="date,q_hp_h_kwh,e_hp_kwh"):
    """Monthly readings. By default the heat pump takes 100 kWh a month."""
    electricity = electricity or [7000 + 100 * n for n in range(len(heat))]
    rows = zip(range(1, 13), heat, electricity, strict=False)
    return "\n".join([header, *(f"2025-{month:02}-01,{q},{e}" for month, q, e in rows)])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("heat", "total", "said"),
    [
        ([5000, 5400, 5700, 6000, 6200], 1200, ""),
        ([5000, 5400, 250, 550, 750], 400 + 250 + 300 + 200, "reset to zero"),
        ([99300, 99700, 99900, 150, 450], 1150, "rolled over at 100,000"),
        ([5000, 5400, 5390, 5800, 6200], 1200, "a little"),
        ([5000, 5400, "", 6000, 6200], 1200, "shared evenly"),
        ([5000, 5400, "NaN", 6000, 6200], 1200, "shared evenly"),
        ([5000, 5400, 0, 6000, 6200], 1200, "shared evenly"),
    ],
)
def test_readings(performance, heat, total, said):
    result = performance(log(heat), *READINGS)
    assert result.figures()["spf_hp"] == approx(total / 400)
    assert said in result.said
    assert ("warning" in result.said) == bool(said)


def test_an_exchanged_meter_leaves_a_gap(performance):
    result = performance(log([9000, 9400, 3000, 3300]), *READINGS)
    assert result.by("period", "spf_hp") == {"2025-01": 4, "2025-03": 3}


def test_readings_at_the_ends_of_months_and_newest_first(performance):
    text = "date,q_hp_h_kwh,e_hp_kwh\n2025-03-31,1700,400\n2025-02-28,1400,300\n2025-01-31,1000,200"
    figures = performance(text, *READINGS).by("period", "spf_hp")
    assert figures == {"all": 3.5, "2025-02": 4, "2025-03": 3}


def test_meters_that_are_added_reset_alone(performance):
    text = "date,a,b,e_hp_kwh\n2025-01,5000,700,0\n2025-02,5300,800,100\n2025-03,5600,50,200"
    flags = ("--column", "a=q_hp_h_kwh", "--column", "b=q_hp_h_kwh", *READINGS)
    assert performance(text, *flags).figures()["spf_hp"] == approx((600 + 100 + 50) / 200)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (log([5000, 5400, 5700, 6000]), ()),
        (log([0, 400, 700, 900, 1000, 1050, 1100], [0, 1, 2, 3, 4, 5, 6]), ()),
        (log([0, 400], header="date,Zählerstand,e_hp_kwh"), ("--column", "Zählerstand=q_hp_h_kwh")),
        (log([400, 300, 200, 100]), READINGS),
    ],
)
def test_the_user_is_asked(tmp_path, text, flags):
    path = write(tmp_path / "log.csv", text)
    assert "--meters" in run("performance", path, "-o", tmp_path / "out", *flags, code=2).stderr


@pytest.mark.slow
def test_an_autumn_of_rising_amounts_is_summed(performance):
    text = log([300, 600, 1200], [100, 200, 300])
    assert "may be meter readings" in performance(text).said
    result = performance(text, "--meters", "amounts")
    assert (result.figures()["spf_hp"], "warning" in result.said) == (3.5, False)


@pytest.mark.slow
def test_the_settings_file_and_python_can_say_it(tmp_path):
    path = write(tmp_path / "log.csv", log([5000, 5400, 5700, 6200]))
    generator.performance(path, meters="readings", output=tmp_path / "a", format="csv")
    write(tmp_path / "solfiche.toml", 'meters = "readings"\njobs = "1"')
    generator.performance(path, output=tmp_path / "b", format="csv")
    for folder in "ab":
        assert "log,spf_hp,4.0" in (tmp_path / folder / "performance.csv").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("header", "january", "february"),
    [
        ("timestamp", "1738281600", "1738368000"),
        ("time", "1738281600000", "1738368000000"),
        ("date", "45688.5", "45689.5"),
        ("month", "202501", "202502"),
        ("Year;Month", "2025;1", "2025;2"),
        ("Monat;Jahr", "Januar;2025", "Februar;2025"),
        ("Year;Month;Day;Hour", "2025;1;31;23", "2025;2;1;0"),
        ("Date;Time", "31.01.2025;23:00", "01.02.2025;00:00"),
    ],
)
def test_dates(performance, header, january, february):
    result = performance(f"{header};q_hp_h_kwh;e_hp_kwh\n{january};40;10\n{february};30;10")
    assert result.by("period", "spf_hp") == {"all": 3.5, "2025-01": 4, "2025-02": 3}


@pytest.mark.parametrize(
    "text",
    [
        "date;Q;E;Q;E\n2025-01;40;10;;\n2025-02;;;30;10",
        "date;Q;E;;date;Q;E\n2025-01;40;10;;2025-02;30;10",
        "date;2025-01;2025-02\nQ;40;30\nE;10;10",
        "date;Q [MWh];E [Wh]\n2025-01;0.04;10000\n2025-02;0.03;10000",
    ],
)
def test_layouts(performance, text):
    result = performance(text, "--column", "Q=q_hp_h_kwh", "--column", "E=e_hp_kwh")
    assert result.by("period", "spf_hp") == {"all": 3.5, "2025-01": 4, "2025-02": 3}
    assert "warning" not in result.said


def test_a_row_per_sensor_is_refused(tmp_path):
    rows = "".join(f"{s},{n},2025-01-0{n}\n" for s in ("q_hp_h_kwh", "e_hp_kwh") for n in (1, 2))
    path = write(tmp_path / "log.csv", f"sensor,state,changed\n{rows}")
    assert "a column per flow" in run("performance", path, "-o", tmp_path / "out", code=2).stderr
