"""What a reader sees is judged, whatever the attached data says of it."""

import io
import json

import pikepdf
import pypdfium2 as pdfium
import pytest
from helpers import BOILER, ROOT, THREE_CLIMATES, build, one, sheets, write
from pypdf import PdfReader

import generator
from generator.render.attachment import text_digest

LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 40">'
    '<text x="4" y="28" font-size="24">Sunny</text></svg>'
)
PACKAGE = {"count": 6, "tank_class": "D", "control_class": "VI"}


@pytest.fixture(scope="module")
def output(tmp_path_factory, engine):
    folder = tmp_path_factory.mktemp("honest")
    source = sheets(folder, THREE_CLIMATES, PACKAGE, BOILER)
    write(source / "logo.svg", LOGO)
    write(source / "solfiche.toml", '[suppliers.Maker]\nlogo = "logo.svg"')
    build(source, folder / "out", "--format", "pdf", "--engine", engine, "--modules", 2)
    return folder / "out"


def found(path, **claims):
    """Each finding's figure and note, once the attached data has been made to fit the pages."""
    content = json.loads(PdfReader(path).attachments["solfiche.json"][0])
    with pdfium.PdfDocument(path) as pdf:
        texts = [page.get_textpage().get_text_range().replace("\ufffe", "-") for page in pdf]
    content |= claims | {"page_text_sha256": list(map(text_digest, texts))}
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        pdf.attachments["solfiche.json"] = json.dumps(content).encode()
        pdf.save(path)
    return [f"{f['figure']}: {f['note']}" for f in generator.verify(path)["findings"]]


def edited(source, folder, change):
    """A copy of which `change` gets the first page, and its texts by what they say."""
    with pdfium.PdfDocument(source) as pdf:
        page = pdf[0]
        words = page.get_textpage()
        texts = {}
        for each in page.get_objects(filter=[pdfium.raw.FPDF_PAGEOBJ_TEXT], textpage=words):
            texts.setdefault(each.extract().strip(), []).append(each)
        words.close()
        change(page, texts)
        page.gen_content()
        copy = io.BytesIO()
        pdf.save(copy)
    return write(folder / "edited.pdf", copy.getvalue())


def move(text, across, up=0):
    text.transform(pdfium.PdfMatrix().translate(across, up))


def swap(one_text, other):
    across = other.get_bounds()[2] - one_text.get_bounds()[2]
    up = other.get_matrix().f - one_text.get_matrix().f
    move(one_text, across, up)
    move(other, -across, -up)


def starting(texts, words):
    return next(own[0] for text, own in texts.items() if text.startswith(words))


def painted(source, folder, figure, drawing):
    """A copy with `drawing` over a figure. It may use that figure's x and y."""
    content = json.loads(PdfReader(source).attachments["solfiche.json"][0])
    _, left, _, _, bottom = content["figures"][figure][0]
    with pikepdf.open(source) as pdf:
        page = pdf.pages[0]
        page.contents_add(b"q\n", prepend=True)
        y = float(page.mediabox[3]) - bottom
        page.contents_add(f"\nQ {drawing.format(x=left, y=y, middle=y + 5)}".encode())
        pdf.save(folder / "painted.pdf")
    return folder / "painted.pdf"


def test_untouched_documents_with_text_in_their_logo(output, tmp_path):
    result = generator.verify(output)
    assert (result["findings"], result["not_checked"]) == ([], [])
    assert len(result["products"]) == 3
    assert found(edited(one(output, "*package-fiche.pdf"), tmp_path, lambda *_: None)) == []


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda page, texts: page.remove_obj(starting(texts, "DRAFT")), "the DRAFT notice"),
        (lambda page, texts: move(starting(texts, "DRAFT"), 0, 200), "the DRAFT notice"),
        (
            lambda page, texts: swap(texts["Space heating"][0], texts["Water heating"][0]),
            "stands with",
        ),
        (
            lambda page, texts: swap(texts["Tank factor"][0], starting(texts, "Gross th")),
            "stands with",
        ),
        (lambda page, texts: page.remove_obj(texts["†"][0]), "doesn't mark it with a †"),
        (lambda page, texts: page.remove_obj(texts["GTY"][0]), "the wording"),
    ],
    ids=["no DRAFT", "DRAFT off the page", "headings", "rows", "no dagger", "a symbol"],
)
def test_a_page_that_was_edited(output, tmp_path, change, said):
    assert said in " ".join(found(edited(one(output, "*package-fiche.pdf"), tmp_path, change)))


@pytest.mark.parametrize(
    ("document", "figure", "drawing"),
    [
        ("package-fiche", "space.average.efficiency", "1 g {x} {y} 30 10 re f"),
        ("package-fiche", "space.average.gty", "0 g {x} {middle} 20 1 re f"),
        ("label", "water.average.class", "0.1 g {x} {y} 40 50 re f"),
        ("lookup", "water.average.2_modules", "1 g {x} {y} 500 10 re f"),
    ],
    ids=["a white box", "a stroke", "a label's class", "a row of a table"],
)
def test_a_figure_that_is_covered(output, tmp_path, document, figure, drawing):
    source = next(pdf for pdf in output.rglob(f"*{document}.pdf") if "packages" not in pdf.name)
    notes = found(painted(source, tmp_path, figure, drawing))
    assert any(note.startswith(f"{figure}: A reader can't see") for note in notes)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("template", "old", "new", "said"),
    [
        ("base.html", "{% if warning %}", "{% if false %}", "the DRAFT notice"),
        (
            "style.css",
            "@top-right { width",
            "@top-right { color: #fff !important; width",
            "the DRAFT notice",
        ),
        (
            "provisional.html",
            "{{ text|formula }}",
            '{{ text|replace("450", "540") }}',
            "the footnote",
        ),
        (
            "tsm/package-fiche.html",
            "short_climates.values()",
            "short_climates.values()|reverse",
            "stands with",
        ),
        ("parts.html", '<sup class="dagger">†</sup>', "", "doesn't mark it"),
        ("tsm/package-fiche.html", '_("Tank factor")', '"Our store’s factor"', None),
    ],
    ids=["no DRAFT", "white DRAFT", "540 for 450", "heads", "no dagger", "other words"],
)
def test_a_page_that_was_made_so(tmp_path, engine, template, old, new, said):
    text = (ROOT / "templates" / template).read_text("utf-8")
    assert old in text
    write(tmp_path / "own" / template, text.replace(old, new))
    source = sheets(tmp_path, THREE_CLIMATES, PACKAGE, BOILER)
    write(tmp_path / "own" / "label.html", "")
    for name in ("collector-lookup", "package-lookup", "device-fiche"):
        write(tmp_path / "own" / "tsm" / f"{name}.html", "")  # They would only take time.
    build(
        source,
        tmp_path / "out",
        "--templates",
        tmp_path / "own",
        "--engine",
        engine,
        "--format",
        "pdf",
    )
    notes = found(one(tmp_path / "out", "*package-fiche.pdf"))
    assert said in " ".join(notes) if said else notes == []


def test_heads_that_were_moved_over_each_others_columns(tsm_output, tmp_path):
    source = one(tsm_output, "combi*package-fiche.pdf")
    path = edited(source, tmp_path, lambda _, texts: swap(texts["Average"][0], texts["Warmer"][0]))
    assert (
        "space.average.class: This figure belongs with 'Average', but stands with 'Warmer'."
        in found(path)
    )


def test_calling_a_fiche_an_old_one_does_not_waive_its_mark(eu2013_output, tmp_path):
    path = edited(
        one(eu2013_output, "a168*811.pdf"),
        tmp_path,
        lambda page, texts: page.remove_obj(starting(texts, "Not for placing")),
    )
    assert "isn't ready" in " ".join(found(path, format_version=1))


@pytest.mark.slow
def test_the_mark_of_a_document_that_is_not_ready(tmp_path, engine):
    source = sheets(tmp_path, None, heater=BOILER | {"prated_kw": 71})
    build(source, tmp_path / "out", "--rules", "eu-2013", "--engine", engine, "--format", "pdf")
    assert generator.verify(tmp_path / "out")["ok"]
    path = edited(
        one(tmp_path / "out", "*fiche.pdf"),
        tmp_path,
        lambda page, texts: page.remove_obj(starting(texts, "Not for placing")),
    )
    assert [note.partition(":")[0] for note in found(path)] == [
        "the mark of a document that isn't ready"
    ]
