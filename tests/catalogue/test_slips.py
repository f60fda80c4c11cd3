"""Slips of someone who keeps a range in Excel."""

import json

from helpers import BOILER, problems, run, sheets, write_rows
from review.submissions import COLLECTOR, sound_sheets

import generator


def test_a_supplier_without_its_accent_holds_its_products_back(tmp_path):
    source = sound_sheets(tmp_path)
    write_rows(source / "more.csv", [{"supplier": "Mäker", "model": m} | COLLECTOR for m in "DE"])
    said = json.loads(run("check", source, "--rules", "eu-2013", "--json").stdout)
    (question,) = said["questions"]
    assert ("'Maker'" in question["question"], question["holds_back"]) == (True, ["D", "E"])


def test_a_backup_of_a_sheet_can_be_left_out(tmp_path):
    source = sheets(tmp_path)
    copy = {"supplier": "Maker", "model": "C", "gross_area_m2": 2.6, "gty_average_kwh": 1400}
    write_rows(source / "collectors - Copy.csv", [copy])
    (question,) = json.loads(run("check", source, "--json", code=2).stdout)["questions"]
    flags = question["answers"][0]["flags"]
    assert flags == ["--table", "collectors - Copy.csv=ignore"]
    run("check", source, *flags)


def test_a_first_order_loss_with_its_decimal_mark_moved(tmp_path):
    slipped = sound_sheets(tmp_path / "a", {"a1": 0.36})
    assert [p.place.column for p in problems(slipped, "warning", rules="eu-2013")] == ["a1"]
    evacuated = sound_sheets(tmp_path / "b", {"a1": 0.5, "a2": 0.006})
    assert problems(evacuated, "warning", rules="eu-2013") == []


def test_a_misspelt_tank_is_the_only_problem(tmp_path):
    source = sheets(tmp_path, package={"tank": "Stor"}, heater=BOILER)
    write_rows(source / "tanks.csv", [{"supplier": "Maker", "model": "Store", "tank_class": "D"}])
    assert [p.value for p in generator.check(source) if p.severity != "note"] == ["Stor"]


def test_either_of_two_years_sheets_may_be_the_one_that_counts(tmp_path):
    tank = {"supplier": "Sol", "model": "T", "tank_volume_l": 300}
    for year, loss in ((2026, 70), (2027, 66)):
        write_rows(tmp_path / f"tanks_{year}.csv", [tank | {"tank_loss_w": loss}])
    (asked,) = problems(tmp_path, rules="eu-2013")
    assert [answer.flags for answer in asked.question.answers] == [
        (),
        ("--table", "tanks_2027.csv=ignore"),
        ("--table", "tanks_2026.csv=ignore"),
    ]
