"""Headers and values as the trade writes them, and columns that aren't understood."""

import json

import openpyxl
import pytest
from books import read, with_part, workbook
from helpers import BOILER, COLLECTOR, build, problems, sheets, snapshot, the_problem, write
from pytest import approx

import generator
from generator.base.hints import NearNames, did_you_mean
from generator.base.problems import Place, Problem
from generator.catalogue.columns.collector_columns import COLLECTORS
from generator.catalogue.columns.heater_columns import HEATERS
from generator.catalogue.columns.package_columns import PACKAGES
from generator.sheets.headers.spelling import Speller

HEATERS_CSV = "supplier,model,kind,prated_kw,eta_s_pct\nM,Air,heat pump,5,140\nM,Gas,boiler,20,90"
ROWS = [["supplier", "model", "gross_area_m2", "GTY"], ["M", "C", 2, 1000]]


@pytest.mark.parametrize(
    ("table", "header", "column"),
    [
        (COLLECTORS, "Hersteller / Supplier", "supplier"),
        (COLLECTORS, "supplierOrTrademark", "supplier"),
        (COLLECTORS, "MONTEΛO", "model"),
        (COLLECTORS, "Kollektor-Aperturfläche (Asol) in m²", "aperture_area_m2"),
        (COLLECTORS, "Collector efficiency ncol", "eta_col_pct"),
        (COLLECTORS, "Annual collector output [kWh] Athens 50 °C", "athens_50_kwh"),
        (HEATERS, "Rated heat output (Prated) under average climate conditions", "prated_kw"),
        (HEATERS, "ηs dans les conditions climatiques plus froides", "eta_s_colder_pct"),
        (HEATERS, "ηwh bei wärmeren Klimaverhältnissen", "eta_wh_warmer_pct"),
        (HEATERS, "seasonalSpaceHeatingEnergyEfficiencyCold55", "eta_s_55_colder_pct"),
        (HEATERS, "Daily fuel consumption Qfuel [kWh/d]", "daily_fuel_kwh"),
        (PACKAGES, "Qnonsol for load profile L (kWh)", "qnonsol_l_kwh"),
        (PACKAGES, "Classe énergétique du ballon", "tank_class_2013"),
        (PACKAGES, "Volumen del acumulador V [l]", "tank_volume_l"),
        (PACKAGES, "Zusatzwärmepumpe", "supplementary_heater"),
    ],
)
def test_a_header_is_put_together_from_names_symbols_and_qualifiers(table, header, column):
    assert [(m.column.name, m.conflict) for m in Speller(table).meanings(header)] == [(column, "")]


@pytest.mark.parametrize(
    "header", ["ηs class", "ηs ηwh", "ηs 35 55", "ηs colder warmer", "Prated colder", "ηs " * 30]
)
def test_a_header_with_a_word_too_many_means_nothing(header):
    assert Speller(HEATERS).meanings(header) == ()


@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("Sole/Wasser-Wärmepumpe", "heat_pump"),
        ("Exhaust air/water", "heat_pump"),
        ("Heat pump combination heater", "heat_pump"),
        ("PAC air/eau basse température", "low_temperature_heat_pump"),
        ("Low-temperature boiler", "boiler"),
        ("Öl-Brennwertkessel", "boiler"),
        ("Micro-CHP", "cogeneration"),
        ("Heat pump water heater", "water_heater"),
        ("Brauchwasserwärmepumpe", "water_heater"),
        ("Hybrid heat pump", None),
        ("Air-to-air heat pump", None),
        ("Pellet boiler", None),
    ],
)
def test_a_kind_of_heater(tmp_path, typed, kind):
    path = write(tmp_path / "a.csv", f"supplier;model;kind;prated_kw\nM;H;{typed};5")
    if kind:
        assert read(path, "heaters")[0]["kind"] == kind
    else:
        assert the_problem(path).place.column == "kind"


@pytest.mark.parametrize(
    ("header", "typed", "column", "value"),
    [
        ("Control", "CLASS_VII", "control_class", "VII"),
        ("Control", "Klasse II (2 %)", "control_class", "II"),
        ("Control", "none", "control_class", None),
        ("Tank rating", "0,86", "tank_class_2013", "B"),
        ("Temperature control (%)", "4", "control_benefit_pct", 4),
        ("tank_class_2013", "AP", "tank_class_2013", "A+"),
        ("Standing loss [kWh/d]", "1.2", "tank_loss_w", 50),
        ("Standing loss", "2.4 kWh/24 h", "tank_loss_w", 100),
        ("Standing loss", "2.4", "tank_loss_w", 100),
        ("solarTankVolume", "0.3", "tank_volume_l", 300),
    ],
)
def test_a_value(tmp_path, header, typed, column, value):
    path = write(tmp_path / "a.csv", f"model;collector;count;{header}\nP;C;2;{typed}")
    assert read(path, "packages")[0].get(column) == value


def test_collectors_are_a_name_or_a_count(tmp_path):
    path = write(tmp_path / "a.csv", "Model;Collectors;Volume\nP;2 × C;300")
    assert read(path, "packages")[0]["collector"] == "2 × C"
    path = write(tmp_path / "a.csv", "Model;Collector;Collectors\nP;C;2")
    assert read(path, "packages") == [{"model": "P", "collector": "C", "count": 2}]


def test_latin_letters_stand_for_the_greek_ones_that_look_the_same(tmp_path):
    source = sheets(tmp_path, COLLECTOR | {"model": "ΚΑΛΟ-2"}, {"collector": "KAΛO-2"})
    assert problems(source) == []


@pytest.mark.parametrize(
    ("header", "cell", "severity"),
    [
        ("Turbulator", "7", "warning"),
        ("Aperture (see note)", "2.2", "warning"),
        ("Rev. note [kWh]", "900", "warning"),
        ("Turbulator", "", None),
        ("Listenpreis netto", "7", "note"),
        ("Article no.", "7", "note"),
        ("Stagnation temperature", "190", "note"),
    ],
)
def test_a_column_that_is_not_understood(tmp_path, header, cell, severity):
    source = sheets(tmp_path, COLLECTOR | {header: cell})
    found = [(problem.severity, problem.value) for problem in generator.check(source)]
    assert found == ([(severity, header)] if severity else [])
    assert not generator.check(source, columns={header: "ignore"})


def packages(tmp_path, text):
    write(tmp_path / "heaters.csv", HEATERS_CSV)
    return write(tmp_path / "packages.csv", text).parent


def test_cells_tell_what_a_column_may_be(tmp_path):
    source = packages(tmp_path, "Kit;Volume;Erzeuger 1;Steuerung;Puffer\nP;300;Air;VI;B")
    asked = {p.value: p.question for p in generator.check(source, rules="eu-2013") if p.question}
    assert {header: question.answers[0].flags[1:] for header, question in asked.items()} == {
        "Erzeuger 1": ("packages.csv:Erzeuger 1=heater",),
        "Steuerung": ("packages.csv:Steuerung=control_class",),
        "Puffer": (),  # A class on today's scale, or on the draft's.
    }
    # It has no rating without its heater. The control would add 4 points, and is left out.
    ratings = generator.evaluate(source, rules="eu-2013").ratings
    assert list(ratings["efficiency_pct"]) == [140]


def test_a_further_column_of_heaters_holds_the_package_back(tmp_path):
    source = packages(tmp_path, "Model;Heater;Peak load\nP;Air;Gas")
    [asked] = [p for p in generator.check(source, rules="eu-2013") if p.question]
    assert (asked.value, asked.question.holds_back) == ("Peak load", ("P",))
    assert asked.question.answers[0].flags[1].endswith("=supplementary_heater")


def test_heaters_under_a_harmless_header_are_not_passed_over(tmp_path):
    source = packages(tmp_path, "Model;Heater;Heater code;Peak load code\nP;Air;Air;Gas")
    warned = [p.value for p in problems(source, "warning", rules="eu-2013") if "code" in p.value]
    assert warned == ["Peak load code"]


def test_both_supplementary_heaters_have_a_column(tmp_path):
    text = "Model;Boiler;Supplementary boiler;Supplementary heat pump\nP;Gas;Gas;Air\nQ;Gas;no;Air"
    rows = read(packages(tmp_path, text), "packages")
    assert [row["supplementary_heater"] for row in rows] == ["Gas\nAir", "Air"]


def test_other_words_before_a_symbol(tmp_path):
    path = write(tmp_path / "a.csv", "Hersteller;Modell;η0;Verlustbeiwert a1\nM;C;0,8;3,5")
    [asked] = [p.question for p in generator.check(path, rules="eu-2013") if p.question]
    assert asked.answers[0].options == {"columns": ["a.csv:Verlustbeiwert a1=a1"]}


@pytest.mark.parametrize("note", ["Kennwerte bezogen auf die Bruttofläche", "η0 related to AG"])
def test_a_note_on_the_reference_area_is_obeyed(tmp_path, note):
    path = write(tmp_path / "a.csv", f"supplier;model;gross area;eta0\nM;C;2;0,5\n{note}:")
    assert read(path)[0]["parameter_area"] == "gross"


def test_the_coefficient_b0_is_no_modifier(tmp_path):
    """1 − 0.1 (1 / cos 50° − 1) = 0.944"""
    assert "0.94" in the_problem(sheets(tmp_path, COLLECTOR | {"iam": 0.1}), "warning").message


@pytest.mark.parametrize(
    ("code", "stored"),
    [
        ('#,##0.0 "MWh"', 1.4),
        ('* #.0" MWh"_)', 1.4),
        ("0.0 [$MWh]", 1.4),
        ('"MWh" ?.0', 1.4),
        ('0.0, "MWh"', 1400),
        ("[Blue]#,##0;-#,##0", 1400),
    ],
)
def test_a_unit_in_any_number_format(tmp_path, code, stored):
    path = workbook(tmp_path / "a.xlsx", [ROWS[0], ["M", "C", 2, stored]], {"D2": code})
    assert read(path)[0]["gty_average_kwh"] == approx(1400)


def test_strict_open_xml(tmp_path):
    def strict(part):
        usual, own = b"schemas.openxmlformats.org/%b/2006/", b"purl.oclc.org/ooxml/%b/"
        for name in (b"spreadsheetml", b"officeDocument"):
            part = part.replace(usual % name, own % name)
        return [part]

    path = workbook(tmp_path / "a.xlsx", ROWS)
    for part in ("workbook.xml", "_rels/workbook.xml.rels", "worksheets/sheet1.xml", "styles.xml"):
        with_part(path, f"xl/{part}", strict)
    assert read(path)[0]["gty_average_kwh"] == 1000


@pytest.mark.slow
@pytest.mark.parametrize("lost", ["file", "tab"])
def test_a_source_that_stops_giving_a_table_costs_no_documents(tmp_path, lost):
    source, output = sheets(tmp_path), tmp_path / "out"
    more = write(source / "more.csv", "supplier,model,gross_area_m2,GTY\nM,D,2,1000")
    write(source / "prices.csv", "Supplier,Model,Price\nMaker,C,300")
    build(source, output, "--format", "html")
    before = snapshot(output)
    if lost == "file":
        write(more, "Who,What,Size,Gain\nM,D,2,1000")
    else:
        more.unlink()
        more = workbook(source / "more.xlsx", [ROWS[0], ["M", "E", 2, 1000]])
        book = openpyxl.load_workbook(more)
        for row in (["Who", "Model", "Size", "Gain"], ["M", "D", 2, 1000]):
            book["Notes"].append(row)
        book.save(more)
    assert more.name in build(source, output, "--format", "html", code=2).stderr
    assert snapshot(output) == before
    more.unlink()
    assert "removed" in build(source, output, "--format", "html").stderr


def test_suppliers_that_differ_in_punctuation(tmp_path):
    source = sheets(tmp_path, COLLECTOR | {"supplier": "Sol S.A."}, {"supplier": "Sol SA"}, BOILER)
    assert any("from 'Sol S.A.'" in problem.message for problem in problems(source, "warning"))


def test_repeats_are_one_warning(tmp_path):
    rows = "".join(f"M;C{n};2;1000;{price}\n" for n in range(4) for price in (1, 2, 3))
    path = write(tmp_path / "a.csv", f"supplier;model;gross area;GTY;Price\n{rows}")
    assert "The same in 7 more: B4, B6" in the_problem(path, "warning").message


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("Stroe 200", "Store 200"),
        ("Store-200", "Store 200"),
        ("Aero 21", "Aero 12"),
        ("Store 300", ""),
        ("Flamma", ""),
        ("Terra 200", ""),
    ],
)
def test_a_hint_is_right_or_absent(typed, hint):
    assert NearNames(["Store 200", "Aero 12", "Flamma A", "Flamma B"]).nearest(typed) == hint


def test_no_hint_for_another_class():
    assert did_you_mean("IX", ["I", "II", "IV"]) == ""


@pytest.mark.slow
def test_a_price_list_that_another_release_skipped_in_other_words_stops_nothing(tmp_path):
    source, output = sheets(tmp_path), tmp_path / "out"
    more = write(source / "more.csv", "supplier,model,gross_area_m2,GTY\nM,D,2,1000")
    write(source / "prices.csv", "Supplier,Model,Price\nMaker,C,300")
    build(source, output, "--format", "html")
    manifest = (output / "manifest.json").read_text("utf-8")
    assert "No header of" in manifest
    write(output / "manifest.json", manifest.replace("No header of", "No head of"))
    more.unlink()
    assert "removed" in build(source, output, "--format", "html").stderr


@pytest.mark.slow
def test_a_broken_text_file_that_had_a_warning_of_its_own_costs_no_documents(tmp_path):
    source, output = sheets(tmp_path), tmp_path / "out"
    more = write(source / "more.txt", "supplier,model,gross_area_m2,GTY\nM,D,2,1000")
    build(source, output, "--format", "html")
    manifest = json.loads((output / "manifest.json").read_bytes())
    doubt = Problem(Place("more.txt"), "The encoding was guessed.", severity="warning")
    write(output / "manifest.json", json.dumps(manifest | {"warnings": [doubt.to_json()]}))
    before = snapshot(output)
    write(more, "Who,What,Size,Gain\nM,D,2,1000")
    assert "more.txt" in build(source, output, "--format", "html", code=2).stderr
    assert snapshot(output) == before
