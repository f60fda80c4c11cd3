"""Sheets as people really save them give the same values as a clean file."""

import json

import pytest
from books import read, workbook
from helpers import problems, run, sheets, write

import generator
from generator.catalogue.assemble import SHAPES
from generator.languages.of_sheet import Word
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS
from generator.sheets.formats.encoding import decode
from generator.sheets.headers.spelling import Speller
from generator.sheets.options import ReadOptions
from generator.sheets.reader import read_sheets

HEAD = "supplier,model,gross_area_m2,gty_average_kwh"
CLEAN = f"{HEAD}\nMaker,C,2.11,1095\n"
VALUES = {"supplier": "Maker", "model": "C", "gross_area_m2": 2.11, "gty_average_kwh": 1095}
SEMI = HEAD.replace(",", ";")

FORMS = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "trailing separator on data rows": f"{HEAD}\nMaker,C,2.11,1095,\n",
    "data rows in quotes": f'{HEAD}\n"Maker,C,""2,11"",1095"\n',
    "all rows in quotes": f'"{SEMI}"\n"Maker;C;2,11;1095"\n',
    "titles": f"Our range, 2027, as tested\nSupplier:,Maker\n\n{CLEAN}",
    "empty rows and columns": f",{HEAD.replace(',', ',,', 1)}\n,,,,,\n,Maker,,C,2.11,1095\n",
    "units row": f"{HEAD}\n,,m²,kWh/a\nMaker,C,2.11,1095\n",
    "units row that converts": f"{HEAD.replace('_kwh', '')}\n-,-,[m2],[MWh]\nMaker,C,2.11,1.095\n",
    "repeated header": f"{HEAD}\n\n{CLEAN}{HEAD}\n",
    "rows of zeros": f"{CLEAN}0,0,0.00,0\n,,0,0\nMaker,,0,0\n",
    "totals": f"{CLEAN}Total,,2.11,1095\n",
    "footnote": f"{CLEAN}* tested in 2026\n",
    "decimal comma settles a point": f"{SEMI}\nMaker;C;2,11;1.095\n",
    "decimal point settles a comma": f'{HEAD}\nMaker,C,2.11,"1,095"\n',
    "space": f"{SEMI}\nMaker;C;2,11;1 095\n",
    "narrow space": f"{SEMI}\nMaker;C;2,11;1\u202f095,0\n",
    "apostrophe": f"{SEMI}\nMaker;C;2.11;1'095\n",
    "units in cells": f"{SEMI}\nMaker;C;2,11 m2;1.095 kWh\n",
    "m² as cp1250 shows it": "Supplier;Model;Gross area [m˛];GTY\nMaker;C;2,11 m˛;1095\n",
    "exponent": f"{HEAD}\nMaker,C,2.11,1.095E+03\n",
    "English": "MANUFACTURER,Model name,Gross area [m²],GTY\nMaker,C,2.11,1095\n",
    "German": "Hersteller;Modell;Bruttofläche (m²);Bruttowärmeertrag in kWh\nMaker;C;2,11;1095\n",
    "French": "Fabricant;Modèle;Surface brute;Productible\nMaker;C;2,11;1095\n",
    "Italian": "Marca;Modello;Area AG [m2];GTY medio\nMaker;C;2,11;1095\n",
    "Spanish": "Fabricante;Modelo;Área bruta;Producción anual\nMaker;C;2,11;1095\n",
    "Greek": "ΚΑΤΑΣΚΕΥΑΣΤΗΣ;Μοντέλο;Μικτή επιφάνεια;Ετήσια απόδοση\nMaker;C;2,11;1095\n",
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_form(tmp_path, text):
    assert read(write(tmp_path / "a.csv", text)) == [VALUES]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(tmp_path, encoding):
    path = write(tmp_path / "a.csv", CLEAN.replace("Maker", "Ήλιος"), encoding)
    assert read(path) == [VALUES | {"supplier": "Ήλιος"}]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(
            (n, "cp1252")
            for n in (
                "Größe Müller",
                "Société Crème",
                "Señor Sol",
                "Più Qualità",
                "Sønderborg",
                "São João",
                "Loë Tiçmöbä",
            )
        ),
        *(
            (n, "cp1250")
            for n in ("Sluneční Přerov", "Słońce Łódź", "Fűtés Győr", "Sunčani", "Plzeň")
        ),
        *((n, "cp1253") for n in ("Ήλιος Α.Ε.", "Θερμοσίφωνες Κρήτης")),
        ("Слънчеви системи", "cp1251"),
        ("Güneş Işığı", "cp1254"),
        ("Saulės šiluma", "cp1257"),
    ],
)
def test_a_code_page_is_read_right(tmp_path, name, encoding):
    path = write(tmp_path / "a.csv", CLEAN.replace("Maker", name), encoding)
    assert read(path)[0]["supplier"] == name


def test_a_named_encoding_wins_over_the_guess_but_not_over_unicode(tmp_path):
    text = CLEAN.replace("Maker", "ΗΛΙΑΚΑ ΣΥΣΤΗΜΑΤΑ")
    assert problems(write(tmp_path / "a.csv", text, "cp1253"), "warning")
    for encoding in ("cp1253", "utf-8", "utf-16"):
        path = write(tmp_path / "a.csv", text, encoding)
        assert read(path, encoding="cp1253")[0]["supplier"] == "ΗΛΙΑΚΑ ΣΥΣΤΗΜΑΤΑ"


def test_a_file_that_no_encoding_fits_is_refused(tmp_path):
    (refused,) = problems(write(tmp_path / "a.csv", bytes(range(256))))
    assert "binary data" in refused.message


def test_a_control_character_in_a_short_file_is_named_once_its_encoding_is(tmp_path):
    path = write(tmp_path / "a.csv", CLEAN.replace("Maker", "a\x1b[0m"))
    assert "--encoding" in problems(path)[0].remedy
    (fault,) = read_sheets([path], SHAPES, ReadOptions(encoding="utf-8")).problems
    assert (fault.place.cell, "control character" in fault.message) == ("A2", True)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("padding", ["\x1a", "\0", "\0" * 20])
def test_padding_at_the_end_is_no_sign_of_another_encoding(tmp_path, padding, encoding):
    path = write(tmp_path / "a.csv", CLEAN.replace("Maker", "Müller") + padding, encoding)
    assert read(path) == [VALUES | {"supplier": "Müller"}]


def test_the_whole_file_decides_its_encoding():
    text = CLEAN * 5000 + "Größe Müller\n"
    assert decode(text.encode("cp1252"), "a.csv")[0] == text


def test_square_metres_survive_being_taken_for_cp1250():
    text, (guess,) = decode("Słońce Łódź;Sol 2 m˛".encode("cp1250"), "a.csv")
    assert (text, "cp1250" in guess.message) == ("Słońce Łódź;Sol 2 m²", True)


def test_a_guessed_code_page_is_said(tmp_path):
    path = write(tmp_path / "a.csv", CLEAN.replace("Maker", "Θερμοσίφωνες"), "cp1253")
    (warning,) = problems(path, "warning")
    assert (warning.value, "cp1253" in warning.message) == ("Θερμοσίφωνες", True)


@pytest.mark.parametrize(
    "name",
    ["NA", "None", "nan", "007", "1E3", "2.10", "AMX AR 2,85", "=1+2", "TRUE", "#1", "1.095"],
)
def test_names_stay_as_typed(tmp_path, name):
    assert read(write(tmp_path / "a.csv", f"{SEMI}\nMaker;{name};2,11;1095\n")) == [
        VALUES | {"model": name}
    ]


@pytest.mark.parametrize(
    "head",
    [
        "Supplier,Model,Gross area,GTY [kWh/m²]",
        "Supplier,Model,Gross area,GTY per m²",
        "Supplier,Model,Gross area,GTY\n,,m²,kWh/(m²·a)",
        "Supplier,Model,Gross area,GTY (kWh/m2 per year)",
    ],
)
def test_a_unit_makes_a_yield_one_per_square_metre(tmp_path, head):
    assert (
        read(write(tmp_path / "a.csv", f"{head}\nMaker,C,2,519\n"))[0]["gty_average_kwh_m2"] == 519
    )


def test_a_group_above_names_the_climate(tmp_path):
    text = ",,,Colder,Warmer\nSupplier,Model,Gross area,GTY,GTY\nMaker,C,2,1000,1900\n"
    (row,) = read(write(tmp_path / "a.csv", text))
    assert (row["gty_colder_kwh"], row["gty_warmer_kwh"], len(row)) == (1000, 1900, 5)


KEYMARK = [
    ["Annual collector output in kWh/collector at mean fluid temperature"],
    [
        "Supplier",
        "Collector name",
        "Gross area",
        "Athens",
        None,
        None,
        "Davos",
        None,
        None,
        "Würzburg",
    ],
    [None, None, "m²", *["25 °C", "50 °C", "75 °C"] * 3],
    ["Maker", "C", 2.5, 2900, 2100, 1300, 2300, 1600, 1000, 1700, 1100, 600],
    [None, 0, *[0] * 10],
]


def test_the_keymark_layout(tmp_path):
    book = workbook(
        tmp_path / "a.xlsx", KEYMARK, merged=["A2:A3", "B2:B3", "D2:F2", "G2:I2", "J2:L2"]
    )
    text = "\n".join(";".join("" if c is None else str(c) for c in row) for row in KEYMARK)
    for path in (book, write(tmp_path / "a.csv", text)):
        factors = generator.evaluate(path, modules=1).factors
        assert dict(factors.groupby("climate")["gty_kwh"].max()) == {
            "average": 1400,
            "warmer": 2500,
        }


def test_keymark_headers_in_one_row(tmp_path):
    path = write(
        tmp_path / "a.csv",
        "Marca;Modello;Area AG;Würzburg 25 °C;Wuerzburg 50°C [kWh]\nM;C;2;1200;800",
    )
    assert generator.evaluate(path, modules=1).factors["gty_kwh"].max() == 1000


def test_percentages(tmp_path):
    head = ["supplier", "model", "kind", "eta_s_pct"]
    rows = [
        head,
        ["M", "a", "boiler", 0.92],
        ["M", "b", "Heat Pump", "92 %"],
        ["M", "c", "Kessel", 92],
    ]
    path = workbook(tmp_path / "a.xlsx", rows, {"D2": "0%", "D4": '0" %"'})
    assert [row["eta_s_pct"] for row in read(path, "heaters")] == [92, 92, 92]
    text = "supplier,model,eta0,aperture_area_m2\nM,a,76.2%,2\n"
    assert read(write(tmp_path / "a.csv", text))[0]["eta0"] == 0.762


def test_a_workbooks_names_stay_as_shown_and_merged_cells_reach_down(tmp_path):
    rows = [
        HEAD.split(","),
        ["Maker", 7, 2.11, 1095],
        [None, 2.1, 2.11, 1095],
        [None, 2004, 2.11, 1095],
    ]
    path = workbook(tmp_path / "a.xlsx", rows, {"B2": "000", "B3": "0.00"}, ["A2:A4"])
    assert read(path) == [VALUES | {"model": name} for name in ("007", "2.10", "2004")]


@pytest.mark.parametrize(
    "text",
    [
        "Package;Collector\nP;2 x ARIS 2004",
        "name;no. x type\nP;2×aris2004",
        "Model;Collector;No. of collectors;Tank class\nP; aris  2004 ;2,0; d",
    ],
)
def test_references_and_counts(tmp_path, text):
    write(tmp_path / "a.csv", CLEAN.replace(",C,", ",ARIS 2004,"))
    write(tmp_path / "b.csv", text)
    factors = generator.evaluate(tmp_path).factors
    assert set(factors[factors["kind"] == "package"]["gty_kwh"]) == {2190}


def test_words_match_in_spite_of_case(tmp_path):
    path = write(
        tmp_path / "a.csv", "model,collector,combined,control_class,tank_class_2013\nP,C,YES,vi,a +"
    )
    (row,) = read(path, "packages")
    assert (row["combined"], row["control_class"], row["tank_class_2013"]) == ("yes", "VI", "A+")


def test_a_second_table_further_down_keeps_its_own_column_order(tmp_path):
    text = f"{CLEAN}\nOur tubes\nmodel,supplier,gty_average_kwh,gross_area_m2\nT,Maker,2000,3\n"
    second = {"supplier": "Maker", "model": "T", "gross_area_m2": 3, "gty_average_kwh": 2000}
    assert read(write(tmp_path / "a.csv", text)) == [VALUES, second]


def test_a_folder_with_other_things_in_it(tmp_path):
    head = HEAD.split(",")
    workbook(
        tmp_path / "book.xlsx",
        [head, list(VALUES.values())],
        hidden=[head, ["Maker", "C", 3, 1500]],
    )
    for name in ("~$book.xlsx", "README.md", "README.txt", "datasheet.pdf", "old/x.csv"):
        write(tmp_path / name, b"\x00 something")
    assert read(tmp_path) == [VALUES]
    skipped = {note.place.tab or note.place.file for note in problems(tmp_path, "note")}
    assert skipped == {
        "~$book.xlsx",
        "README.md",
        "README.txt",
        "datasheet.pdf",
        "old",
        "Notes",
        "Old",
    }


def test_check_shows_what_it_understood(tmp_path):
    path = write(tmp_path / "a.csv", "Hersteller;Modell;Fl.;GTY [kWh/m²];Preis\nM;C;2,5;500;9")
    flags = ("--column", "fl=gross_area_m2")
    (table,) = json.loads(run("check", path, *flags, "--json").stdout)["tables"]
    assert (table["table"], table["rows"], table["decimal_mark"]) == ("collectors", 1, ",")
    columns = ["supplier", "model", "gross_area_m2", "gty_average_kwh_m2", ""]
    assert [header["column"] for header in table["headers"]] == columns
    assert run("check", path, *flags).stdout.splitlines() == [
        "a.csv: collectors, 1 row, 4 headers understood, decimal comma",
        "  ignored: 'Preis'",
    ]


def test_check_says_at_length_only_what_is_not_plain(tmp_path):
    source = sheets(tmp_path)
    write(source / "packages.csv", "Model;Erzeugerfeld;Count;Volume [m³]\nP;C;2;0,3")
    assert run("check", source).stdout.splitlines() == [
        "collectors.csv: collectors, 1 row, 4 headers understood, decimal point",
        "packages.csv: packages, 1 row, 4 headers understood, decimal comma",
        "  B1 'Erzeugerfeld' → collector, a guess",
        "  D1 'Volume [m³]' → tank_volume_l, converted from m³",
    ]


def test_a_supplier_settles_a_shared_name(tmp_path):
    source = sheets(tmp_path, package={"collector_supplier": "other"})
    write(source / "more.csv", f"{HEAD}\nOther,C,2,1000")
    packages = generator.evaluate(source).factors.query("kind == 'package'")
    assert set(zip(packages["supplier"], packages["gty_kwh"], strict=True)) == {("Other", 2000)}


@pytest.mark.parametrize("table", [*SHAPES, JOBS, FLOWS], ids=lambda table: table.name)
def test_every_spelling_means_its_own_column(table):
    speller = Speller(table)
    for column in table.columns:
        unit = f" [{column.unit}]" if column.unit else ""
        needed = [(q.spellings or q.messages)[0] for q in column.qualifiers if q.is_needed]
        spelled = (
            " ".join((s, *needed)) + unit for s in column.spellings if not isinstance(s, Word)
        )
        # 'Tank class' is the draft's, whatever the order of its words.
        for header in (column.name, *(s for s in spelled if s != "class tank")):
            assert [(m.column.name, m.conflict) for m in speller.meanings(header)] == [
                (column.name, "")
            ], header
