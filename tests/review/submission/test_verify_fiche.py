"""A fiche is checked from its PDF alone, and an output folder against its manifest."""

import json
import re

import pytest
from helpers import BOILER, COLLECTOR, build, one, rules_file, run, sheets, write
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Rectangle
from pypdf.generic import DecodedStreamObject

import generator


def attached(path):
    return json.loads(PdfReader(path).attachments["solfiche.json"][0])


def altered(source, target, content=None, page=lambda data: data):
    """A copy with other attached data, or with its page's drawing commands changed."""
    writer = PdfWriter()
    copy = writer.add_page(PdfReader(source).pages[0])
    stream = DecodedStreamObject()
    stream.set_data(page(copy.get_contents().get_data()))
    copy.replace_contents(stream)
    writer.add_attachment("solfiche.json", json.dumps(content or attached(source)).encode())
    writer.write(target)
    return target


def glyphs(path, text):
    """The text as the page's regular font writes it."""
    fonts = (font.get_object() for font in PdfReader(path).pages[0]["/Resources"]["/Font"].values())
    regular = next(font for font in fonts if "Semi" not in font["/BaseFont"])
    pairs = re.findall(rb"<(\w{4})> <(\w{4})>", regular["/ToUnicode"].get_data())
    codes = {chr(int(letter, 16)): code for code, letter in pairs}
    return b">0<".join(codes[letter] for letter in text)


@pytest.fixture
def fiche(tsm_output):
    return one(tsm_output, "combi*package-fiche.pdf")


@pytest.mark.slow
def test_every_kind_of_fiche_verifies(tsm_output, eu2013_output):
    for pattern in ("a168*fiche*.pdf", "roof*fiche*.pdf", "duo*fiche*.pdf", "aero*fiche*.pdf"):
        for path in (*tsm_output.rglob(pattern), *eu2013_output.rglob(pattern)):
            result = generator.verify(path)
            assert result["findings"] == [], path.name
            assert "are the shipped set" in result["remarks"][0]


def test_a_fiche_is_pdf_a_3(fiche):
    root = PdfReader(fiche).root_object
    assert b'part="3"' in root["/Metadata"].get_data()
    assert root["/OutputIntents"]
    assert root["/AF"][0].get_object()["/AFRelationship"] == "/Source"


@pytest.mark.slow
def test_only_the_products_own_inputs_are_attached(tmp_path):
    collector = COLLECTOR | {"Cost price": "secret", "eta0": 0.8}
    build(sheets(tmp_path, collector, {"pump_w": 31}, BOILER), tmp_path / "out", "--modules", 1)
    assert attached(one(tmp_path / "out", "*device-fiche.pdf"))["inputs"] == {
        "collectors": [
            {"supplier": "Maker", "model": "C", "gross_area_m2": 2.5, "gty_average_kwh": 1400}
        ],
        "packages": [{"supplier": "Maker", "model": "P", "collector": "C", "count": 2}],
    }


def test_a_figure_altered_on_the_page(fiche, tmp_path):
    old, new = (glyphs(fiche, text) for text in ("5,600", "6,500"))
    path = altered(fiche, tmp_path / "a.pdf", page=lambda data: data.replace(old, new))
    finding = generator.verify(path)["findings"][0]
    assert [finding[name] for name in ("verdict", "figure", "declared", "calculated")] == [
        "overstated",
        "space.average.gty",
        "6,500",
        "5,600",
    ]
    assert "overstated" in run("verify", path, code=1).stdout


def test_other_text_taken_off_the_page(fiche, tmp_path):
    path = altered(
        fiche,
        tmp_path / "a.pdf",
        page=lambda data: re.sub(rb"\[<[^]]*\] TJ(?!.*TJ)", b"", data, flags=re.DOTALL),
    )
    assert [finding["figure"] for finding in generator.verify(path)["findings"]] == [
        "the page's text"
    ]


def test_a_figure_covered_by_an_annotation(fiche, tmp_path):
    writer = PdfWriter(clone_from=fiche)
    writer.add_annotation(0, Rectangle((400, 500, 440, 520), interior_color="ffffff"))
    writer.write(tmp_path / "a.pdf")
    assert "Annotations" in run("verify", tmp_path / "a.pdf", code=1).stdout


def test_altered_inputs(fiche, tmp_path):
    assert generator.verify(altered(fiche, tmp_path / "same.pdf"))["ok"]
    content = attached(fiche)
    content["inputs"]["packages"][0]["count"] = 3
    findings = generator.verify(altered(fiche, tmp_path / "a.pdf", content))["findings"]
    assert ("overstated", "5,600", "4,200") in {
        (f["verdict"], f["declared"], f["calculated"]) for f in findings
    }


def test_a_figure_struck_from_the_attached_list_is_missed(fiche, tmp_path):
    content = attached(fiche)
    del content["figures"]["space.average.class"]
    (finding,) = generator.verify(altered(fiche, tmp_path / "a.pdf", content))["findings"]
    assert (finding["verdict"], finding["calculated"]) == ("missing", "E")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "code", "said"),
    [("tsm-2024", 1, "named tsm-2024 but differ"), ("draft-2027", 0, "not a shipped set")],
)
def test_rules_that_differ_from_the_shipped_set(tmp_path, name, code, said):
    rules = rules_file(tmp_path, f'name = "{name}"\n[space.average]\nb = 0.55')
    build(sheets(tmp_path), tmp_path / "out", "--rules", rules, "--modules", 1)
    text = run("verify", one(tmp_path / "out", "*fiche.pdf"), code=code).stdout
    assert said in text
    assert "space.average.b is 0.55; tsm-2024 has 0.5" in text


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"format_version": 99}, "Upgrade"),
        ({"inputs": 3}, "damaged"),
        ({"document": "poster"}, "damaged"),
        ({"rules": []}, "error"),
    ],
)
def test_unusable_attached_data(fiche, tmp_path, change, said):
    assert (
        said
        in run(
            "verify", altered(fiche, tmp_path / "a.pdf", attached(fiche) | change), code=2
        ).stderr
    )


def test_files_that_are_no_fiche(tmp_path):
    blank = PdfWriter()
    blank.add_blank_page(595, 842)
    blank.write(tmp_path / "blank.pdf")
    assert "no solfiche data" in run("verify", tmp_path / "blank.pdf", code=2).stderr
    assert (
        "damaged" in run("verify", write(tmp_path / "a.pdf", "%PDF-1.7 and no more"), code=2).stderr
    )


@pytest.mark.slow
def test_an_output_folder(tmp_path):
    folder = tmp_path / "out"
    build(sheets(tmp_path), folder, "--modules", 1)
    write(folder / "mine.txt", "")
    assert "mine.txt is in no manifest" in run("verify", folder).stdout
    write(folder / "ratings.csv", "changed")
    (folder / "index.html").unlink()
    findings = json.loads(run("verify", folder, "--json", code=1).stdout)["findings"]
    assert {(f["verdict"], f["place"]) for f in findings} == {
        ("changed", "ratings.csv"),
        ("missing", "index.html"),
    }


def test_a_page_that_a_viewer_would_not_show_whole(fiche, tmp_path):
    invisible = altered(
        fiche, tmp_path / "a.pdf", page=lambda data: data.replace(b"BT", b"BT 3 Tr")
    )
    assert "invisible text" in run("verify", invisible, code=1).stdout
    for name, change in (
        ("cropped", lambda w: setattr(w.pages[0].cropbox, "bottom", 400)),
        ("damaged", lambda w: w.remove_page(0)),
    ):
        writer = PdfWriter(clone_from=fiche)
        change(writer)
        writer.write(tmp_path / "b.pdf")
        assert name in run("verify", fiche, tmp_path / "b.pdf", code=1).stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("draft = false", "draft is false"),
        ("[water.colder]\nmax_pct = 450", "450 (supplied); tsm-2024 has 450 (assumed)"),
    ],
)
def test_the_shipped_values_without_their_warnings_are_not_the_shipped_set(tmp_path, text, said):
    rules = rules_file(tmp_path, f'name = "tsm-2024"\n{text}')
    assert (
        "name of a shipped set"
        in build(sheets(tmp_path), tmp_path / "out", "--rules", rules, "--modules", 1).stderr
    )
    assert said in run("verify", one(tmp_path / "out", "*fiche.pdf"), code=1).stdout
    assert generator.diff(tmp_path / "sheets", "tsm-2024", rules)["changed"]
