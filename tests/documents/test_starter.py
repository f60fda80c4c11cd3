"""The starter workbook, and workbooks as LibreOffice saves them."""

import io
import json
import re
import tomllib

import openpyxl
import pytest
from books import read, saved_by_libreoffice, workbook
from helpers import EXAMPLES, build, pdf_pages, problems, run, snapshot, the_problem
from pytest import approx

import generator
from generator.catalogue.assemble import TABLES
from generator.documents.starter import starter_workbook
from generator.languages.catalogues import available

EVERY_TAB_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"


@pytest.fixture
def demo(tmp_path):
    run("init", tmp_path / "demo")
    return tmp_path / "demo"


def assert_holds_the_examples(source):
    for table in TABLES:
        rows = read(EXAMPLES / f"fictional-{table.name}.csv", table.name)
        if table.name in ("tanks", "packages"):
            rows = [{n: value for n, value in row.items() if n != "supplier"} for row in rows]
        rows = [row for row in rows if row.get("arrangement") != "solar_water_heater"]
        assert read(source, table.name) == rows
    [heater] = read(source, "solar water heaters")
    assert (heater["model"], heater["load_profile"]) == ("Roof Heater 160", "M")


@pytest.mark.slow
@pytest.mark.parametrize("code", available())
def test_it_reads_back_in_every_language_without_a_word(tmp_path, code):
    run("init", tmp_path, "--lang", code)
    assert_holds_the_examples(tmp_path)
    assert generator.check(tmp_path) == ()
    [note] = generator.check(tmp_path, rules="eu-2013")
    assert (note.severity, "signatory" in note.remedy) == ("note", True)


@pytest.mark.slow
@pytest.mark.parametrize("code", available())
def test_each_header_is_read_as_the_column_that_its_help_names(tmp_path, code):
    run("init", tmp_path, "--lang", code)
    found = json.loads(run("check", tmp_path, "--json").stdout)["tables"]
    book = openpyxl.load_workbook(tmp_path / "products.xlsx")
    assert len(found) == 5
    for table in found:
        rules = book[table["tab"]].data_validations.dataValidation
        named = {str(rule.sqref): rule.promptTitle for rule in rules if rule.promptTitle}
        assert {header["cell"]: header["column"] for header in table["headers"]} == named


@pytest.mark.slow
def test_a_fresh_folder_builds_without_a_note(demo, tmp_path):
    said = build(demo, tmp_path / "out", "--format", "csv").stderr
    assert said.startswith("Wrote")
    assert said.count("\n") == 1


def filled_in(folder, tabs):
    """An empty workbook with a row on some of its tabs, each cell under its header."""
    run("init", folder, "--empty")
    book = openpyxl.load_workbook(folder / "products.xlsx")
    for tab, row in tabs.items():
        rules = book[tab].data_validations.dataValidation
        headers = {rule.promptTitle: str(rule.sqref) for rule in rules if rule.promptTitle}
        for name, value in row.items():
            book[tab][headers[name]].offset(row=1).value = value
    book.save(folder / "products.xlsx")
    return folder


OWN_COLLECTOR = {"supplier": "Maker", "model": "C", "gross_area_m2": 2.2, "aperture_area_m2": 2}
OWN_COLLECTOR |= {"parameter_area": "Aperture", "eta0": 0.8, "a1": 3.5, "a2": 0.015, "iam": 0.94}
OWN_COLLECTOR |= {"gty_average_kwh": 1300}


def test_nothing_of_ours_is_in_the_empty_workbook(tmp_path):
    tabs = {
        "Collectors": OWN_COLLECTOR,
        "Tanks": {"model": "T", "tank_volume_l": 300, "tank_loss_w": "1.6 kWh/24h"},
        "Packages": {"model": "K", "collector": "C", "count": 2, "tank": "T"},
    }
    build(
        filled_in(tmp_path / "own", tabs), tmp_path / "out", "--format", "html,csv", "--modules", 1
    )
    text = "".join(path.read_text("utf-8") for path in (tmp_path / "out").glob("*.*[lv]"))
    assert "Maker" in text
    assert not re.search("Example|fictional|Sammler", text)
    assert sorted(path.name for path in (tmp_path / "own").iterdir()) == [
        "products.xlsx",
        "solfiche.toml",
    ]


def test_one_row_gives_a_solar_water_heater_under_both_methods(tmp_path):
    row = {"model": "W", "collector": "C", "count": 1, "load_profile": "M", "qnonsol_kwh": 920}
    row |= {"tank_volume_l": 160, "tank_loss_w": 50, "pump_w": 0, "standby_w": 0}
    source = filled_in(tmp_path, {"Collectors": OWN_COLLECTOR, "Solar water heaters": row})
    today = generator.evaluate(source, rules="eu-2013")
    # Q_tota = 920 / (1.1 · 0.40 − 0.1) = 2705.9 kWh, and 0.6 · 366 · 5.845 / 2705.9 = 47.4 %.
    assert list(today.ratings["efficiency_pct"]) == [approx(47.436, abs=0.001)]
    assert not [w for w in today.warnings if "efficiency" in w.message]
    [draft] = generator.evaluate(source).ratings.to_dict("records")
    assert (draft["heater_efficiency_pct"], "electric_element" in draft["assumptions"]) == (
        40,
        True,
    )


def test_the_empty_workbook_opens_on_its_help_and_sets_the_documents_language(tmp_path):
    run("init", tmp_path, "--empty", "--lang", "de")
    book = openpyxl.load_workbook(tmp_path / "products.xlsx")
    assert book.active.title == book.sheetnames[0] == "Hilfe"
    outputs = re.findall(r" -o (\S+)", " ".join(str(cell.value) for cell in book.active["A"]))
    assert len(set(outputs)) == 2
    assert all(cell.value is None for sheet in book.worksheets[1:] for cell in sheet[3])
    assert tomllib.loads((tmp_path / "solfiche.toml").read_text("utf-8"))["lang"] == ["de"]


def test_no_validation_refuses_a_figure_with_its_unit(demo):
    book = openpyxl.load_workbook(demo / "products.xlsx")
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    speaking = [rule for rule in rules if rule.type and rule.showErrorMessage]
    assert {(rule.errorStyle, rule.formula1[:9]) for rule in speaking} == {("warning", "OR(ISTEXT")}


def test_init_overwrites_nothing(demo):
    (demo / "solfiche.toml").unlink()
    before = snapshot(demo)
    assert "exists already" in run("init", demo, code=2).stderr
    assert snapshot(demo) == before


def test_headers_in_words_with_the_essentials_first(tmp_path):
    run("init", tmp_path, "--lang", "de")
    sheet = openpyxl.load_workbook(tmp_path / "products.xlsx")["Speicher"]
    assert [cell.value for cell in sheet[1]][:4] == ["Hier beginnen", None, None, "Bei Bedarf"]
    headers = ["Modell", "Speichervolumen V (l)", "Warmhalteverluste des Speichers S (W)"]
    assert [cell.value for cell in sheet[2]][:3] == headers


def test_lists_offer_the_users_own_products(demo):
    book = openpyxl.load_workbook(demo / "products.xlsx")
    rules = book["Packages"].data_validations.dataValidation
    lists = {str(rule.sqref).split(":")[0]: rule.formula1 for rule in rules if rule.type == "list"}
    assert [lists[cell] for cell in ("B3", "D3", "E3")] == ["collectors", "tanks", "heaters"]
    assert lists["F3"] == '"Water heating,Space heating,Both"'
    assert book.defined_names["tanks"].attr_text.startswith("OFFSET('Tanks'!$A$2,1,0,")
    assert book.defined_names["heaters"].attr_text.startswith("OFFSET('Heaters'!$B$2,1,0,")


@pytest.mark.slow
def test_it_prints_on_a_few_pages(demo, tmp_path):
    saved = saved_by_libreoffice([demo / "products.xlsx"], "pdf", tmp_path / "saved")
    assert len(pdf_pages(saved / "products.pdf")) <= 10


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["xlsx", "xls", "ods", EVERY_TAB_AS_CSV], ids=lambda kind: kind[:4]
)
def test_it_reads_back_after_libreoffice_has_saved_it(demo, tmp_path, kind):
    saved = saved_by_libreoffice([demo / "products.xlsx"], kind, tmp_path / "saved")
    assert_holds_the_examples(saved)
    assert [w.place.file for w in problems(saved, "warning")] in ([], ["products-Help.csv"])


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_cell_types_survive_each_format(tmp_path, kind):
    head = ["supplier", "model", "kind", "eta_s_pct", "prated_kw"]
    rows = [head, ["M", 7, "boiler", 0.92, "=2*6"], [None, 2.1, "boiler", 93, '=""']]
    good = workbook(
        tmp_path / "good.xlsx",
        rows,
        {"B2": "000", "B3": "0.00", "D2": "0%"},
        ["A2:A3"],
        [head, ["X", "X", "boiler"]],
    )
    bad = workbook(tmp_path / "bad.xlsx", [head, ["M", "H", "boiler", 92, "=1/0"]])
    saved = saved_by_libreoffice([good, bad], kind, tmp_path / "saved")
    assert read(saved / f"good.{kind}", "heaters") == [
        {"supplier": "M", "model": "007", "kind": "boiler", "eta_s_pct": 92, "prated_kw": 12},
        {"supplier": "M", "model": "2.10", "kind": "boiler", "eta_s_pct": 93},
    ]
    problem = the_problem(saved / f"bad.{kind}")
    assert (problem.place.cell, problem.value) == ("E2", "#DIV/0!")


def test_only_the_grants_columns_are_folded_away():
    book = openpyxl.load_workbook(io.BytesIO(starter_workbook({}, "en")))
    folded = [
        (sheet.cell(1, columns.min).value, columns.outlineLevel)
        for sheet in book
        for columns in sheet.column_dimensions.values()
        if columns.hidden
    ]
    assert folded[0] == ("For Ireland’s grant", 1)
    assert folded[1:] in ([], [(None, 1)])  # Its second column, unless both are as wide.


def test_the_draft_comes_before_todays_law():
    book = openpyxl.load_workbook(io.BytesIO(starter_workbook({}, "en")))
    steps = " ".join(cell.value for cell in book["Help"]["A"])
    assert re.findall(r"--rules (\S+)", steps) == ["tsm-2024", "tsm-2024", "eu-2013"]
    assert "under the draft or today’s law" in steps


def test_the_columns_stay_where_a_program_that_fills_the_workbook_expects_them():
    book = openpyxl.load_workbook(io.BytesIO(starter_workbook({}, "en")))
    assert book["Collectors"]["F1"].value.startswith("For today’s")
    assert book["Collectors"]["M1"].value.startswith("For the draft")
    assert book["Packages"]["H1"].value.startswith("For today’s")
