"""Text round a column that would change its meaning is never passed over in silence."""

import re

import pytest
from books import read, workbook
from helpers import BOILER, COLLECTOR, THREE_CLIMATES, build, problems, sheets, the_problem, write

HEAD = "supplier;model;gross area"
ROW = "M;C;1,5;600"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f";;;Colder climate (Helsinki)\n{HEAD};GTY\n{ROW}", "average climate's"),
        (f";;;Davos\n{HEAD};Yield\n{ROW}", "average climate's"),
        (f"Yields for the warmer climate\n{HEAD};GTY\n{ROW}", "average climate's"),
        (f"{HEAD};GTY\n{ROW}\nWarmer climate\nM;D;2;1500", "average climate's"),
        (f"{HEAD};GTY;Climate\n{ROW};warmer", "average climate's"),
        (f";;;Würzburg 50 °C\n{HEAD};Annual yield\n{ROW}", "both 25 °C and 50 °C"),
        (f"{HEAD};Resa;Tm [°C]\n{ROW};50", "both 25 °C and 50 °C"),
        (f"Ertrag in kWh/(a·m²)\n{HEAD};GTY\n{ROW}", "read as kWh"),
        (f"Απόδοση ανά m²\n{HEAD};GTY\n{ROW}", "read as kWh"),
        (f"{HEAD};GTY*\n{ROW}\n* in kWh/m² of gross area", "read as kWh"),
        (f"{HEAD};GTY;Unit\n{ROW};kWh/m²", "read as kWh"),
        (f"{HEAD};GTY average;GTY colder\n;;m²;kWh/m²\n{ROW};550", "read as kWh"),
        (f";;;;Related to gross area\n{HEAD};GTY;η0\n{ROW};0,7", "the aperture"),
        (f"{HEAD};GTY\n{ROW}\nM,D 2,2.5,1400", "needs its model"),
        (f'{HEAD};GTY;Remark\n{ROW};"\nM;D;2;1000;"', "quotation mark"),
        (f'{HEAD};GTY\n{ROW}\n";D;2;1000\n";E;2;1000', "quotation mark"),
    ],
)
def test_refused(tmp_path, text, said):
    assert said in the_problem(write(tmp_path / "a.csv", text)).message


@pytest.mark.parametrize(
    "text",
    [
        f"Sammler, Athens\n{HEAD};GTY average\n{ROW}",
        f"Average, colder and warmer climate\n{HEAD};GTY;GTY colder\n{ROW};550",
        f"Gross area in m², yields in kWh\n{HEAD};GTY\n{ROW}",
        f'{HEAD};GTY;Remark\n{ROW};"Tested in 2026;\nsee the report"',
    ],
)
def test_harmless(tmp_path, text):
    path = write(tmp_path / "a.csv", text)
    assert read(path)[0]["gty_average_kwh"] == 600
    assert problems(path, "warning") == []


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            ";;;Expansion vessel\nmodel;collector;count;Volume\nP;C;2;80",
            "'Expansion vessel' above it",
        ),
        ("model;collector;count;Speicherklasse\nP;C;2;B", "draft scale"),
        ("model;collector;count;tank_class;tank_class_2013\nP;C;2;B;B", "today's B is only a D"),
    ],
)
def test_doubtful_packages(tmp_path, text, said):
    source = sheets(tmp_path)
    write(source / "packages.csv", text)
    assert said in the_problem(source, "warning").message


def test_implausible_figures(tmp_path):
    source = sheets(
        tmp_path,
        THREE_CLIMATES | {"gty_colder_kwh": 520},
        {"tank_class": "D"},
        BOILER | {"eta_s_pct": 192},
    )
    assert [w.place.column for w in problems(source, "warning")] == ["gty_colder_kwh", "eta_s_pct"]


def test_a_merged_cell_reaches_as_far_as_it_is_merged(tmp_path):
    head = [*HEAD.split(";"), "GTY average", "GTY colder"]
    units = workbook(
        tmp_path / "a.xlsx",
        [head, [None, None, "m²", "kWh/m²"], ["M", "C", 2, 560, 420]],
        merged=["D2:E2"],
    )
    assert read(units)[0]["gty_colder_kwh_m2"] == 420
    rows = [
        [None, None, None, "Colder"],
        ["supplier", "model", "kind", "Pdesign", "ηs", "ηwh"],
        ["M", "H", "HP", 5, 120, 99],
    ]
    (heater,) = read(workbook(tmp_path / "b.xlsx", rows, merged=["D1:E1"]), "heaters")
    assert list(heater)[3:] == ["pdesign_colder_kw", "eta_s_colder_pct", "eta_wh_pct"]


def test_what_a_number_format_shows_counts(tmp_path):
    rows = [[*HEAD.split(";"), "GTY"], ["M", 250, 1.5, 600]]
    assert read(workbook(tmp_path / "a.xlsx", rows, {"B2": '"FK "0'}))[0]["model"] == "FK 250"
    assert (
        "is in kWh/m²"
        in the_problem(workbook(tmp_path / "a.xlsx", rows, {"D2": '0" kWh/m²"'})).message
    )
    assert (
        "stored as a number"
        in the_problem(workbook(tmp_path / "a.xlsx", rows, {"B2": "000-000"})).message
    )


def test_packages_that_list_their_totals_are_still_packages(tmp_path):
    text = (
        "supplier,Package,collector,count,gross area,GTY,aperture,type\nM,Set,C,2,5,2800,4.6,flat"
    )
    assert read(write(tmp_path / "a.csv", text), "packages")[0]["model"] == "Set"


def test_a_build_says_what_it_left_aside_every_time(tmp_path):
    source = sheets(tmp_path, COLLECTOR | {"Preis": 3})
    write(source / "notes.docx", "")
    for _ in range(2):
        said = build(source, tmp_path / "out", "--format", "csv").stderr
        assert "'Preis': This column isn't needed" in said
        assert "notes.docx: Skipped" in said


@pytest.mark.slow
def test_its_own_folders_among_the_sheets_get_no_note(tmp_path):
    source = sheets(tmp_path, COLLECTOR)
    (source / "old").mkdir()
    build(source, source / "documents", "--format", "html", "--archive", source / "issued")
    said = build(source, source / "output" / "tsm-2024", "--format", "csv").stderr
    said += build(source, source / "documents", "--format", "html").stderr
    assert set(re.findall(r"(\w+): Skipped", said)) == {"old"}


def test_a_title_that_names_the_climate_holds_for_its_own_table_only(tmp_path):
    first = f"Average climate\n{HEAD};GTY\n{ROW}\n\nWarmer climate\n"
    rows = read(write(tmp_path / "a.csv", f"{first}{HEAD};GTY\nM;D;2;2000"))
    assert [list(row)[-1] for row in rows] == ["gty_average_kwh", "gty_warmer_kwh"]
    assert (
        "still read under" in the_problem(write(tmp_path / "a.csv", f"{first}M;D;2;2000")).message
    )
