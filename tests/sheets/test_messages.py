"""Bad input is reported by file, tab, cell, value and remedy, all in one run."""

import json
from datetime import datetime

import pytest
import xlsxwriter
from books import workbook
from helpers import BOILER, COLLECTOR, build, problems, run, sheets, the_problem, write

import generator

HEAD = "supplier;model;gross_area_m2;gty_average_kwh"


@pytest.mark.parametrize(
    ("rows", "cell", "said"),
    [
        ("M;C;2;1.095", "D2", "could be 1.095 or 1095"),
        ("M;C;2,11;1.095\nM;D;2.52;1308", "D2", "could be 1.095 or 1095"),
        ("M;C 2,5;2;1.095", "D2", "could be 1.095 or 1095"),
        ("M;C;2.11;1.095", "D2", "Was 1095 meant?"),
        ("M;C;2;#DIV/0!", "D2", "spreadsheet error"),
        ("M;#NV;2;1000", "B2", "spreadsheet error"),
        ("M;C;2;about 1000", "D2", "not a number"),
        ("M;C;2;10.95.1", "D2", "not a number"),
        ("M;C;2;109²", "D2", "not a number"),
        ("M;C;2;NaN", "D2", "not a number"),
        ("M;C;2;519 kWh/m²", "D2", "is in kWh/m², but the column holds kWh"),
        ("M;C;2;39", "D2", "19.5 kWh per m²"),
        ("M;C;2;4002", "D2", "2,001.0 kWh per m²"),
        ("M;C;211;1000", "C2", "above the limit of 100 m²"),
        ("M;;2;1000", "B2", "needs its model"),
        (f"M;{'x' * 201};2;1000", "B2", "the limit is 200"),
        ("M;a\x7f;2;1000", "B2", "control character"),
        ("M;C;2;1000\nM;C;2;1001", "B3", "also in a.csv, row 2"),
    ],
)
def test_a_faulty_cell(tmp_path, rows, cell, said):
    problem = the_problem(write(tmp_path / "a.csv", f"{HEAD}\n{rows}\n"))
    assert (problem.place.file, problem.place.cell) == ("a.csv", cell)
    assert said in str(problem)


@pytest.mark.parametrize(("mark", "gty"), [("comma", 1095), ("point", None)])
def test_the_user_can_settle_the_decimal_mark(tmp_path, mark, gty):
    path = write(tmp_path / "a.csv", f"{HEAD}\nM;C;2;1.095")
    if gty:
        assert generator.evaluate(path, decimal=mark).factors["gty_kwh"].min() == gty
    else:
        assert "below the least" in the_problem(path, decimal=mark).message


@pytest.mark.parametrize(
    ("collector", "column", "said"),
    [
        ({"gross_area_m2": 2, "wuerzburg_50_kwh": 900}, "wuerzburg_50_kwh", "both 25 °C and 50 °C"),
        (COLLECTOR | {"athens_75_kwh": 900}, "athens_75_kwh", "both 25 °C and 50 °C"),
        (
            {"aperture_area_m2": 2, "gty_average_kwh": 1000},
            "gross_area_m2",
            "aperture area can't stand in",
        ),
        (COLLECTOR | {"aperture_area_m2": 2.6}, "aperture_area_m2", "larger than the gross"),
        (
            {"gross_area_m2": 2, "athens_25_kwh": 900, "athens_50_kwh": 901},
            "athens_50_kwh",
            "above that at 25",
        ),
        (COLLECTOR | {"gty_average_kwh_m2": 566}, "gty_average_kwh_m2", "within 1 %"),
        (COLLECTOR | {"eta0": 76.2}, "eta0", "Was 0.762 meant?"),
    ],
)
def test_a_faulty_collector(tmp_path, collector, column, said):
    problem = the_problem(sheets(tmp_path, collector))
    assert (problem.place.column, said in str(problem)) == (column, True)


@pytest.mark.parametrize(
    ("package", "column", "said"),
    [
        *(({"tank_class": c}, "tank_class", "today's B is a D") for c in ("A+", "F", "G")),
        ({"tank_class": "A-"}, "tank_class", "not one of"),
        ({"collector": "Plano 25"}, "collector", "nearest name is 'Plano 250'"),
        ({"heater": "HH"}, "heater", "nearest name is 'H'"),
        ({"count": ""}, "count", "missing"),
        ({"count": 2.5}, "count", "whole number"),
        ({"count": 1001}, "count", "limit of 1,000"),
        ({"collector": "1001 x Plano 250", "count": ""}, "collector", "1,000 collectors"),
        ({"collector": "3 x Plano 250"}, "count", "says 3"),
        ({"control_benefit_pct": 0.04}, "control_benefit_pct", "Was 4 meant?"),
        ({"annual_consumption_kwh": 9000}, "annual_demand_kwh", "needs the demand"),
    ],
)
def test_a_faulty_package(tmp_path, package, column, said):
    problem = the_problem(sheets(tmp_path, COLLECTOR | {"model": "Plano 250"}, package, BOILER))
    assert (problem.place.column, said in str(problem)) == (column, True)


def test_a_fraction_in_a_percent_column(tmp_path):
    problem = the_problem(sheets(tmp_path, heater=BOILER | {"eta_s_pct": 0.92}))
    assert (problem.value, problem.remedy) == ("0.92", "Was 92 meant? Then write that.")


@pytest.mark.parametrize(
    ("collector", "package", "said"),
    [
        (COLLECTOR | {"gty_average_kwh": 560}, {}, "per m² typed as per module"),
        (COLLECTOR | {"gty_average_kwh": 2800}, {}, "the whole field's"),
        (COLLECTOR, {"tank_class": "C", "tank_class_2013": "C"}, "today's B is only a D"),
        (
            COLLECTOR,
            {"tank_class_2013": "A", "tank_volume_l": 300, "tank_loss_w": 80},
            "give class C",
        ),
        (COLLECTOR | {"gty_colde_kwh": 1300}, {}, "(gty_colder_kwh), say so"),
        (COLLECTOR | {"GTY colder [BTU]": 1300}, {}, "(gty_colder_kwh), say so"),
        (COLLECTOR | {"model": "太陽"}, {"collector": "太陽"}, "U+592A"),
    ],
)
def test_warnings(tmp_path, collector, package, said):
    source = sheets(tmp_path, collector, package)
    assert problems(source) == []
    assert said in str(the_problem(source, "warning"))


def test_an_exact_repeat_is_a_warning_and_counts_once(tmp_path):
    path = write(tmp_path / "a.csv", f"{HEAD}\nM;C;2;1000\nM;C;2,0;1000")
    assert "repeats a.csv, row 2" in the_problem(path, "warning").message
    assert len(generator.evaluate(path, modules=1).factors) == 12


def test_an_unknown_column_is_said(tmp_path):
    assert [
        note.value for note in problems(sheets(tmp_path, COLLECTOR | {"Price": 9}), "note")
    ] == ["Price"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "supplier,model,gross_area_m2,gty_average_kwh\nM,C,2,11,1095",
            "more cells than the header",
        ),
        ('supplier,model,gross_area_m2,gty_average_kwh\nM,"C,2,1000\nM,D,2,1000', "never closed"),
        (f"{HEAD};GTY\nM;C;2;1000;1100", "already read as gty_average_kwh"),
        (f"{HEAD}\n;;m²;kWh/m²\nM;C;2;500", "two units"),
        ("supplier;model;gross area;Athens 25 [kWh/m²];Athens 50\nM;C;2;900;1400", "holds kWh"),
        (
            "Yields in kWh/m²\nsupplier;model;gross area;GTY\nM;C;2;700",
            "The sheet says 'Yields in kWh/m²'",
        ),
        ("model;gross_area_m2;gty_average_kwh\nC;2;1000", "no column 'Supplier' (supplier)"),
        (HEAD, "No rows"),
        ("apples;pears\n1;2", "No header"),
    ],
)
def test_a_faulty_table(tmp_path, text, said):
    assert said in the_problem(write(tmp_path / "a.csv", text)).message


def test_a_name_that_two_suppliers_use(tmp_path):
    source = sheets(tmp_path)
    write(source / "more.csv", f"{HEAD}\nOther;c;2;1000")
    assert "collector_supplier" in the_problem(source).remedy


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("#N/A", "spreadsheet error"),
        ("=C2*500", "no stored result"),
        (datetime(2027, 11, 2), "into a date"),
    ],
)
def test_a_workbooks_faulty_cell_is_never_read_as_empty(tmp_path, value, said):
    path = workbook(
        tmp_path / "a.xlsx", [[*HEAD.split(";"), "gty_colder_kwh"], ["M", "C", 2, 1000, value]]
    )
    problem = the_problem(path)
    assert (problem.place.tab, problem.place.cell, said in problem.message) == ("Data", "E2", True)


def test_a_formulas_placeholder_zero_is_no_result_but_a_stored_one_is(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEAD.split(";"), "a1"])
        sheet.write_row(1, 0, ["M", "C", 2])
        sheet.write_formula("D2", "=C2*500", None, 1000)
        sheet.write_formula("E2", "=C2*2")
    assert the_problem(tmp_path / "a.xlsx").place.cell == "E2"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"%PDF-1.7\n", "a PDF document"),
        (b"\x89PNG\r\n\x1a\n", "an image"),
        (b"\xff\xd8\xff\xe0", "an image"),
        (b"", "empty"),
        (b"<html><table>", "a web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password-protected"),
    ],
)
def test_a_file_that_is_no_sheet(tmp_path, content, said):
    assert said in the_problem(write(tmp_path / "a.xlsx", content)).message


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--column", "Area=gros_area"), "Did you mean 'gross_area_m2'"),
        (("--column", "Area"), "THEIR HEADER=our_column"),
        (("--encoding", "klingon"), "not an encoding"),
        (("--format", "docx"), "html, pdf, csv, xlsx"),
        (("--lang", "xx"), "da, de, el"),
        (("--modules", 0), "from 1 to 100"),
    ],
)
def test_a_faulty_flag(tmp_path, flags, said):
    assert said in build(sheets(tmp_path), tmp_path / "out", *flags, code=2).stderr


def test_all_problems_come_in_one_run_and_nothing_is_written(tmp_path):
    source = sheets(
        tmp_path,
        COLLECTOR | {"gross_area_m2": "x"},
        {"tank_class": "F"},
        BOILER | {"kind": "stove"},
    )
    write(source / "empty.csv", "")
    said = build(source, tmp_path / "out", code=2).stderr
    assert "collectors.csv, cell C2 (gross_area_m2): 'x'" in said
    assert "Stopped by 4 errors" in said
    assert not (tmp_path / "out").exists()
    report = json.loads(run("check", source, "--json", code=2).stdout)
    assert [p["file"] for p in report["problems"] if p["severity"] == "error"] == [
        "collectors.csv",
        "empty.csv",
        "heaters.csv",
        "packages.csv",
    ]
