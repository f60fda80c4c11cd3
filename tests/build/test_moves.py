"""A build says what moved since the output that it replaces."""

import json
import shutil

import pytest
from helpers import BOILER, COLLECTOR, EXAMPLES, ROOT, build, rules_file, run, sheets, write_rows

CSV = ("--format", "csv")


def moved(source, output, *flags):
    return json.loads(build(source, output, *CSV, "--json", *flags).stdout)["moved"]


def test_classes_efficiencies_and_products(tmp_path):
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 38}
    source, output = sheets(tmp_path, None, heater=heater), tmp_path / "out"
    assert moved(source, output, "--rules", "eu-2013") is None
    assert not any(moved(source, output, "--rules", "eu-2013").values())

    sheets(tmp_path, None, heater=heater | {"eta_wh_pct": 66})
    write_rows(source / "tanks.csv", [{"supplier": "Maker", "model": "T", "tank_volume_l": 200}])
    found = moved(source, output, "--rules", "eu-2013")
    assert found["added"] == [{"kind": "tank", "supplier": "Maker", "model": "T"}]
    assert [(c["model"], c["old"], c["new"]) for c in found["classes"]] == [("P", "C", "A")]
    assert {(c["old"], c["new"]) for c in found["efficiencies"]} == {("38", "66")}


@pytest.mark.slow
def test_the_terminal_gets_ten_lines_at_most_and_json_all(tmp_path):
    rules = rules_file(tmp_path, "[tank_factor]\nB = 0.9\nC = 0.9\nD = 0.9")
    build(EXAMPLES, tmp_path / "out", *CSV)
    said = build(EXAMPLES, tmp_path / "out", *CSV, "--rules", rules, "--quiet").output.splitlines()
    assert len(said[:-1]) == 10
    assert said[-3].startswith("In all, ")
    assert said[-2].endswith(str(tmp_path / "out" / ".solfiche" / "changes.html"))
    back = moved(EXAMPLES, tmp_path / "out")["efficiencies"]
    sizes = [abs(int(change["new"]) - int(change["old"])) for change in back]
    assert len(sizes) > 10
    assert sizes == sorted(sizes, reverse=True)


def test_a_kit_without_a_heater_moves_with_its_factors(tmp_path):
    build(sheets(tmp_path), tmp_path / "out", *CSV)
    found = moved(sheets(tmp_path, COLLECTOR | {"gty_average_kwh": 1500}), tmp_path / "out")
    assert [product["model"] for product in found["look_ups"]] == ["C", "P"]


@pytest.mark.slow
def test_a_quiet_build_speaks_up_when_a_suppliers_sheets_vanish(tmp_path):
    source, flags = shutil.copytree(EXAMPLES, tmp_path / "sheets"), ("--format", "html", "--quiet")
    assert build(source, tmp_path / "out", *flags).output == ""
    assert build(source, tmp_path / "out", *flags).output == ""
    for sheet in source.glob("sammler*"):
        sheet.unlink()
    said = build(source, tmp_path / "out", *flags).output
    assert "No product is left of Sammler" in said
    assert "Removed 12 products" in said


def test_a_quiet_build_speaks_up_when_a_document_stops_being_ready(tmp_path):
    tank = {"supplier": "Maker", "model": "T", "tank_volume_l": 200, "tank_class_2013": "B"}
    flags = (*CSV, "--rules", "eu-2013", "--quiet")
    build(write_rows(tmp_path / "t.csv", [tank | {"tank_loss_w": 58}]), tmp_path / "out", *flags)
    said = build(write_rows(tmp_path / "t.csv", [tank]), tmp_path / "out", *flags).output
    assert "no longer ready for 1 product: T (tank, Maker)" in said


def test_removed_files_are_never_up_to_date(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    build(source, tmp_path / "out", "--format", "csv,xlsx")
    said = build(source, tmp_path / "out", *CSV).output
    assert "1 removed" in said
    assert "Up to date" not in said


def test_against_the_output_of_the_first_release(tmp_path):
    stored = shutil.copytree(ROOT / "tests" / "stored" / "1", tmp_path / "stored")
    said = run("build", sheets(tmp_path), "-o", stored / "output", *CSV, "--json").stdout
    assert "Combi Set 750" in [product["model"] for product in json.loads(said)["moved"]["removed"]]


def test_it_says_which_rule_values_changed(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "C"}, heater=BOILER)
    first, second = (
        rules_file(tmp_path, f"[tank_factor]\nC = {v}", name=f"{v}.toml") for v in (1, 0.9)
    )
    build(source, tmp_path / "out", *CSV, "--rules", first)
    said = build(source, tmp_path / "out", *CSV, "--rules", second).output
    assert "1 rule value changed: tank_factor.C from 1 to 0.9." in said
    back = moved(source, tmp_path / "out", "--rules", first)
    assert back["rule_values"] == [{"key": "tank_factor.C", "old": "0.9", "new": "1"}]


def test_it_says_that_the_folder_held_another_methods_documents(tmp_path):
    build(EXAMPLES, tmp_path / "out", *CSV)
    said = build(EXAMPLES, tmp_path / "out", *CSV, "--rules", "eu-2013").output
    assert "documents by another method, tsm-2024" in said
