"""Users' text stays text, wherever it goes."""

import hashlib
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pytest
from helpers import BOILER, COLLECTOR, build, one, pdf_text, read_rows, run, sheets, write_rows

from generator.base.names import slug

HOSTILE = """=</style></script><img src=x onerror=a()>"';}{{7*7}}\\a [bold]&amp;"""


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def output(tmp_path_factory, engine):
    folder = tmp_path_factory.mktemp("hostile")
    names = {"supplier": HOSTILE, "model": HOSTILE}
    build(
        sheets(
            folder, COLLECTOR | names | {"licence": HOSTILE}, {"model": HOSTILE}, BOILER | names
        ),
        folder / "out",
        "--engine",
        engine,
    )
    return folder / "out"


def test_html_and_svg(output):
    for path in output.rglob("*.html"):
        page = Tags(path.read_text("utf-8"))
        assert (HOSTILE in page.text, "img" in page.tags, page.tags.count("style")) == (
            True,
            False,
            2,
        ), path.name
    assert HOSTILE in "".join(ElementTree.parse(one(output, "*.svg")).getroot().itertext())


def test_the_css_string_in_a_pages_footer(output):
    fiche = one(output, "*device-fiche.pdf")
    assert pdf_text(fiche).count(HOSTILE) == 5  # Model, supplier, collector, licence and footer.
    run("verify", fiche)


def test_no_live_formula_in_csv_or_workbook(output):
    assert {row["model"] for row in read_rows(output / "factors.csv")} == {"'" + HOSTILE}
    cells = [
        cell
        for sheet in openpyxl.load_workbook(output / "results.xlsx")
        for row in sheet
        for cell in row
    ]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    run("verify", output.parent / "sheets", "--declared", output / "ratings.csv")


def test_the_terminal(tmp_path):
    source = sheets(tmp_path, COLLECTOR | {"[red]x[/red]\x1b[2J": 1}, {"collector": "[/bold]"})
    said = run("check", source, code=2).output
    assert "[/bold]" in said
    assert "\x1b" not in said


def test_file_names_are_safe_and_never_collide(tmp_path):
    names = [
        "a/b",
        "a:b",
        "A/B",
        "../../up",
        "CON",
        "nul.txt",
        "x" * 200,
        "x" * 199,
        "…",
        "C:\\x",
        "a.",
    ]
    rows = [{"supplier": name, "model": name} | COLLECTOR for name in names]
    build(write_rows(tmp_path / "a.csv", rows), tmp_path / "out", "--format", "html")
    pages = [
        path.relative_to(tmp_path / "out").as_posix() for path in tmp_path.rglob("*lookup.html")
    ]
    assert len({page.casefold() for page in pages}) == len(names)
    for page in pages:
        assert re.fullmatch(r"([a-z0-9-]{1,33})?[0-9a-f]{6}/[a-z0-9-]{6,50}\.html", page)


def test_file_names_are_stable():
    assert slug("ARIS 2004") == "aris-2004-" + hashlib.sha256(b"ARIS 2004").hexdigest()[:6]


@pytest.mark.slow
def test_a_character_that_the_font_lacks_is_spelled_out(tmp_path):
    result = build(sheets(tmp_path, package={"model": "Sun 太"}), tmp_path / "out", "--modules", 1)
    assert "The font has no 太" in result.stderr
    assert "Sun [U+592A]" in pdf_text(one(tmp_path / "out", "*fiche.pdf"))
    run("verify", one(tmp_path / "out", "*fiche.pdf"))
