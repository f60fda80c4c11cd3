"""What holds on either engine, and that they agree."""

import io
import json
import os
import re
import unicodedata
from collections import Counter
from datetime import UTC, datetime

import numpy as np
import pypdfium2
import pytest
from helpers import (
    BOILER,
    DATE,
    build,
    one,
    pdf_pages,
    pdf_text,
    run,
    sheets,
    snapshot,
    start,
    write,
    write_rows,
)
from PIL import ImageFilter
from pypdf import PdfReader

import generator
from generator.build import run as build_run
from generator.render import fonts
from generator.render.attachment import comparable
from generator.render.pdf import engines
from generator.render.pdf.figure_links import with_figure_links
from generator.render.pdf.interface import Source

SMALL = ("--modules", 1, "--format", "pdf")
EXTENDS = '{% extends "builtin/tsm/device-fiche.html" %}\n'


def letters_by_page(pdf):
    pages = pdf_pages(pdf)
    return [Counter(comparable("".join(c.get_text() for c in letters))) for _, letters in pages]


def blurred(page):
    """As from across a room, so that a shift by a hair's breadth doesn't count."""
    image = page.render(scale=1.5).to_pil().convert("RGB").filter(ImageFilter.GaussianBlur(6))
    return np.asarray(image, float)


@pytest.mark.slow
def test_each_kind_of_page_has_the_same_text_and_nearly_the_same_picture(samples_by):
    pairs = list(zip(samples_by("weasyprint"), samples_by("plutoprint"), strict=True))
    assert len(pairs) >= 13
    for weasy, pluto in pairs:
        assert letters_by_page(weasy) == letters_by_page(pluto), weasy.name
        for one_page, other in zip(*map(pypdfium2.PdfDocument, (weasy, pluto)), strict=True):
            assert one_page.get_size() == pytest.approx(other.get_size(), abs=0.1), weasy.name
            # Of 255. A line of text that breaks at another word already gives 45.
            difference = abs(blurred(one_page) - blurred(other))
            assert difference.max() < 32, weasy.name
            assert difference.mean() < 1.5, weasy.name


@pytest.mark.slow
def test_every_kind_of_fiche_verifies(example_pdfs):
    fiches = [pdf for pdf in example_pdfs if "solfiche.json" in PdfReader(pdf).attachments]
    assert len(fiches) >= 4
    run("verify", *fiches)


def test_text_can_be_searched(example_pdfs):
    (fiche,) = (pdf for pdf in example_pdfs if "tsm-package-fiche" in pdf.name)
    text = pypdfium2.PdfDocument(fiche)[0].get_textpage().get_text_range()
    assert all(words in text for words in ("draft scale", "Efficiency of the package", "fiche"))
    assert "Package fiche" in PdfReader(fiche).metadata.title


@pytest.mark.slow
def test_a_name_in_any_of_the_fonts_letters_verifies(tmp_path, engine):
    letters = [chr(code) for code in range(0x21, 0x2200) if not fonts.missing_characters(chr(code))]
    shown = "".join(c for c in letters if unicodedata.category(c)[0] in "LN")
    names = [shown[at : at + 190] for at in range(0, len(shown), 190)]
    names.append("I\u0328\u0301 q\u0302 Q\u0302 ½ ™ ☕ ✓ a\u00a0b x∙y")
    source = sheets(tmp_path)
    write_rows(source / "packages.csv", [{"model": n, "collector": "C", "count": 1} for n in names])
    build(source, tmp_path / "out", *SMALL, "--engine", engine, "--lang", "el")
    run("verify", *(tmp_path / "out").rglob("*fiche.el.pdf"))


@pytest.mark.slow
def test_bytes_repeat_whatever_the_machines_fonts_and_whatever_came_before(tmp_path, engine):
    content = '{% block content %}<code style="font-family: DejaVu Serif">Ours</code>{% endblock %}'
    write(tmp_path / "own" / "tsm" / "device-fiche.html", EXTENDS + content)
    source = sheets(tmp_path, heater=BOILER)
    flags = (*SMALL, "--engine", engine, "--templates", tmp_path / "own")
    build(source, tmp_path / "here", *flags)
    other = write(tmp_path / "fonts.conf", f"<fontconfig><dir>{fonts.FOLDER}</dir></fontconfig>")
    machine = os.environ | {"FONTCONFIG_FILE": str(other), "TZ": "Asia/Tokyo", "LC_ALL": "C"}
    start(
        "build", source, "-o", tmp_path / "there", "--date", DATE, *flags, env=machine
    ).communicate()
    assert snapshot(tmp_path / "there") == snapshot(tmp_path / "here")
    ((_, letters),) = pdf_pages(one(tmp_path / "here", "*device-fiche.pdf"))
    assert "Ours" in "".join(letter.get_text() for letter in letters)
    assert all(re.search("Solfiche|SourceSansPro", letter.fontname) for letter in letters)


@pytest.mark.slow
def test_a_users_fiche_of_two_pages_in_loose_html_verifies(tmp_path, engine):
    content = '{% block content %}<ul><li>Ours<li>too</ul><p style="height:150mm">{{ super() }}'
    write(tmp_path / "own" / "tsm" / "device-fiche.html", EXTENDS + content + "{% endblock %}")
    flags = ("--templates", tmp_path / "own", "--engine", engine)
    build(sheets(tmp_path), tmp_path / "out", *SMALL, *flags)
    fiche = one(tmp_path / "out", "*device-fiche.pdf")
    assert "2 / 2" in pdf_text(fiche)
    run("verify", fiche)


def test_a_selector_holds_in_every_layout_and_not_only_the_first(engine):
    css, moment = "p:last-child{color:red}", datetime(2027, 1, 15, tzinfo=UTC)

    def colours(body):
        html = f"<html><head></head><body>{body}</body></html>"
        pdf = engines.load(engine).lay_out(Source(html, css, moment, is_archival=False)).pdf()
        ((_, letters),) = pdf_pages(io.BytesIO(pdf))
        return {letter.get_text(): letter.graphicstate.ncolor for letter in letters}

    black, red = (0, 0, 0), (1, 0, 0)
    for _ in range(2):
        assert colours("<p>a</p><p>b</p><p>c</p>") == {"a": black, "b": black, "c": red}
        assert colours("<p>a</p><p>b</p>") == {"a": black, "b": red}


def test_a_figures_boxes_lie_on_its_lines_and_leave_no_link(engine):
    """Type of 10 pt on lines of 20: the first baseline is 10 + (9.84 − 2.73) / 2 pt down."""
    css = '@page{margin:0} body,p{margin:0} p{font:10pt/20pt "Solfiche Sans";width:20pt}'
    html = '<p data-figure="x">111 222</p><p><a href="https://example.org/">a</a></p>'
    source = Source(html, css, datetime(2027, 1, 15, tzinfo=UTC), is_archival=True)
    layout = engines.load(engine).lay_out(source)
    pdf = PdfReader(io.BytesIO(layout.archival_pdf(lambda p: json.dumps(p.figures).encode())))
    first, second = json.loads(pdf.attachments["solfiche.json"][0])["x"]
    assert first == pytest.approx([1, 0, 11.1, 14.9, 16.1], abs=0.6)  # A digit is 0.497 em wide.
    assert second == pytest.approx([1, 0, 31.1, 14.9, 36.1], abs=0.6)
    assert [link["/A"]["/URI"] for link in pdf.pages[0].annotations] == ["https://example.org/"]


def test_only_a_figures_own_text_is_linked():
    markup = (
        "<!-- <b data-figure='no'> --><tr><td title='>' data-figure='a&amp;b'>1<sup>†</sup><br>2"
        "<td>other</tr><p data-figure=c> <b>3</b></p>after"
    )
    linked, figures = with_figure_links(markup)
    assert re.findall("<a [^>]*>([^<]*)</a>", linked) == ["1", "†", "2", "3"]
    assert figures == ["a&b", "a&b", "a&b", "c"]
    assert re.sub("</?a( [^>]*)?>", "", linked) == markup


@pytest.mark.slow
def test_the_manifest_names_the_engine_and_another_renders_the_pdfs_again(tmp_path):
    source, output = sheets(tmp_path), tmp_path / "out"

    def built(**options):
        written = generator.build_documents(source, output=output, modules=1, **options).written
        return written, json.loads((output / "manifest.json").read_bytes()).get("engine")

    assert built()[1] == "weasyprint"
    pdfs = len(list(output.rglob("*.pdf")))
    assert built(engine="weasyprint") == (0, "weasyprint")
    assert built(engine="plutoprint") == (pdfs, "plutoprint")
    write(source / "solfiche.toml", 'engine = "plutoprint"')
    assert built() == (0, "plutoprint")
    (source / "solfiche.toml").unlink()
    assert built() == (pdfs, "weasyprint")
    assert built(format="csv")[1] is None


def test_an_unknown_engine(tmp_path):
    said = build(sheets(tmp_path), tmp_path / "out", "--engine", "pluto", code=2).stderr
    assert "--engine: 'pluto': This must be weasyprint or plutoprint" in said


@pytest.mark.slow
def test_a_long_build_mentions_the_faster_engine_unless_one_is_named(tmp_path, monkeypatch):
    source, hint = sheets(tmp_path), "--engine plutoprint would"
    assert hint not in build(source, tmp_path / "short", *SMALL).stderr
    monkeypatch.setattr(build_run, "_LONG_BUILD_PAGES", 2)
    assert hint in build(source, tmp_path / "long", *SMALL).stderr
    assert hint not in build(source, tmp_path / "named", *SMALL, "--engine", "weasyprint").stderr
