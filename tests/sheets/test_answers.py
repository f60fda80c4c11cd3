"""Questions on the terminal, in JSON and in Python, and the settings that answer them."""

import json

import pytest
from books import workbook
from cases import built, classes, folder_of, questions
from helpers import BOILER, COLLECTOR, problems, run, sheets, the_problem, write

import generator

FROM_A_MANUAL = """
    == a.csv
    Model;Volume;Standing loss
    Small;200;58
    Large;500;100
"""
TWO_MAKERS = """
    == a.csv
    supplier;model;tank_volume_l;Value
    One;A;200;58
    == b.csv
    supplier;model;tank_loss_w;Value
    Two;B;100;500
"""


def tanks(source, *flags):
    return {row["model"]: row for row in built(source, *flags)("tanks")}


@pytest.mark.parametrize(
    ("fill", "expected"),
    [
        (["supplier=Maker"], ["Maker", "Maker"]),
        (["a.csv:supplier=Maker"], ["Maker", "Maker"]),
        (["Large:supplier=Other", "supplier=Maker"], ["Maker", "Other"]),
        (["a.csv:supplier=Maker", "a.csv:Small:supplier=Other"], ["Other", "Maker"]),
    ],
)
def test_the_narrowest_fill_wins(tmp_path, fill, expected):
    flags = [part for own in fill for part in ("--fill", own)]
    found = tanks(folder_of(tmp_path / "in", FROM_A_MANUAL), *flags)
    assert [found[model]["supplier"] for model in ("Small", "Large")] == expected


def test_a_fill_never_overrides_a_cell(tmp_path):
    text = "== a.csv\nsupplier;model;tank_volume_l;tank_loss_w\nM;A;200;58\nM;B;200;"
    found = tanks(folder_of(tmp_path / "in", text), "--fill", "tank_loss_w=1.8 kWh/24h")
    assert [float(found[model]["tank_loss_w"]) for model in "AB"] == [58, 75]


def test_a_column_is_answered_for_one_file(tmp_path):
    flags = ("--column", "a.csv:Value=tank_loss_w", "--column", "b.csv:Value=tank_volume_l")
    found = tanks(folder_of(tmp_path / "in", TWO_MAKERS), *flags)
    assert [(float(row["tank_volume_l"]), row["class"]) for row in found.values()] == [
        (200, "B"),
        (500, "C"),
    ]


def test_a_tab_is_declared_or_ignored(tmp_path):
    rows = [["supplier", "model", "tank_volume_l", "tank_loss_w"], ["M", "T", 200, 58]]
    source = sheets(tmp_path)
    workbook(source / "book.xlsx", rows)
    cases = (("tanks", ["tanks"], 0), ("heaters", ["heaters"], 2), ("ignore", [], 0))
    for kind, expected, code in cases:
        flags = ("--table", f"book.xlsx:Data={kind}", "--json")
        found = json.loads(run("check", source, *flags, code=code).stdout)["tables"]
        assert [table["table"] for table in found if table["file"] == "book.xlsx"] == expected


def test_the_same_answers_in_the_settings_file_and_in_python(tmp_path):
    source = folder_of(tmp_path / "in", FROM_A_MANUAL + "== old.csv\nnothing;of;use\n1;2;3")
    options = {"fill": {"a.csv:supplier": "Maker"}, "tables": {"old.csv": "ignore"}}
    assert problems(source)
    answered = generator.check(source, **options)
    assert {problem.severity for problem in answered} == {"note"}
    toml = '[fill]\n"a.csv:supplier" = "Maker"\n[tables]\n"old.csv" = "ignore"\n'
    write(source / "solfiche.toml", toml)
    assert generator.check(source) == answered


@pytest.mark.parametrize(
    ("options", "severity", "said"),
    [
        ({"fill": ["suplier=M"]}, "error", "supplier"),
        ({"fill": ["tank_loss_w=much"]}, "error", "much"),
        ({"fill": ["elsewhere.csv:tank_loss_w=60"]}, "warning", "elsewhere.csv"),
        ({"tables": ["packages.csv=boats"]}, "error", "collectors"),
        ({"tables": ["elsewhere.csv=tanks"]}, "warning", "elsewhere.csv"),
    ],
)
def test_a_faulty_or_idle_setting_is_reported(tmp_path, options, severity, said):
    source = sheets(tmp_path, package={"tank_class": "C"})
    assert said in str(the_problem(source, severity, **options))


def test_a_missing_supplier_is_named_by_its_caption_with_the_answer(tmp_path):
    [question] = questions(folder_of(tmp_path / "in", FROM_A_MANUAL), code=2)
    assert (question["header"], question["holds_back"]) == ("Supplier", ["Small", "Large"])
    assert "--fill" in question["answers"][0]["words"]


def test_json_has_each_question_among_the_problems_too(tmp_path):
    source = sheets(tmp_path, COLLECTOR, {"Wind zone": "II"}, BOILER)
    said = json.loads(run("check", source, "--json").stdout)
    [question] = said["questions"]
    place = {key: question[key] for key in ("file", "tab", "row", "column", "cell")}
    assert place == {"file": "packages.csv", "tab": "", "row": 1, "column": "", "cell": "E1"}
    assert any(place.items() <= problem.items() for problem in said["problems"])
    assert [answer["flags"] for answer in question["answers"]] == [
        ["--column", "packages.csv:Wind zone=control_class"],
        ["--column", "packages.csv:Wind zone=ignore"],
    ]


def test_the_terminal_puts_questions_first_and_folds_unknown_columns(tmp_path):
    collector = COLLECTOR | {"Turbulator": 7, "Riser pitch": 95, "Glazing bars": 2}
    source = sheets(tmp_path, collector, {"tank_class": "C", "Wind zone": "II"}, BOILER)
    first, *others = run("check", source).stderr.splitlines()
    assert "'Wind zone'" in first
    [folded] = [line for line in others if "Turbulator" in line and "warning" in line]
    assert "Riser pitch" in folded
    assert "Glazing bars" in folded


def test_a_message_names_the_users_own_header(tmp_path):
    path = write(tmp_path / "a.csv", "Hersteller;Modell;Bruttofläche;GTY\nM;C;-2;1400")
    assert "'Bruttofläche' (gross_area_m2)" in str(the_problem(path))


def test_explain_names_the_setting_that_gave_a_figure(tmp_path):
    source = sheets(tmp_path, None, {"Steuerung": "VI"}, {"kind": "boiler", "prated_kw": 9})
    flags = ("--fill", "H:eta_s_pct=92", "--column", "Steuerung=control_class")
    assert classes(built(source, *flags)) == {("P", "space"): (96, "A")}
    said = run("explain", source, "--model", "P", "--rules", "eu-2013", *flags).output
    assert "--fill H:eta_s_pct=92" in said
    assert "--column Steuerung=control_class" in said
