"""Labels in the prescribed inks, and in a user's own font."""

import io
import os
from pathlib import Path

import pikepdf
import pytest
from fontTools.ttLib import TTFont
from helpers import BOILER, build, one, pdf_pages, sheets, snapshot, write, write_rows
from methods.eu2013.rated import SOLAR

import generator

CARLITO = [
    Path(f"/usr/share/fonts/truetype/crosextra/Carlito-{w}.ttf") for w in ("Regular", "Bold")
]
# Regulation 812/2013, Annex III 5(d), with X as 100. White is no ink.
INKS = {
    (100, 0, 0, 0),
    (100, 80, 0, 0),
    (0, 0, 100, 0),
    (0, 0, 0, 100),
    (100, 0, 100, 0),
    (70, 0, 100, 0),
    (30, 0, 100, 0),
    (0, 30, 100, 0),
    (0, 70, 100, 0),
    (0, 100, 100, 0),
    (86, 51, 0, 0),
    (53, 8, 0, 0),
    (25, 0, 2, 0),
    (0, 0, 0, 0),
}
AS_ONE = {"arrangement": "solar_water_heater", "count": 1, "qnonsol_kwh": 640, "qaux_kwh": 0}
LAW = ("--rules", "eu-2013")


@pytest.fixture
def carlito():
    if not CARLITO[0].exists():
        assert not os.environ.get("CI"), "fonts-crosextra-carlito is not installed"
        pytest.skip("Carlito is not installed")
    return CARLITO


def colours(path):
    """Each operator that sets a colour, with its operands, in the page and in its forms."""
    with pikepdf.open(path) as pdf:
        forms = [
            o for o in pdf.objects if isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Form"
        ]
        return {
            (str(step.operator).lower(), tuple(round(100 * float(n)) for n in step.operands))
            for stream in (*pdf.pages, *forms)
            for step in pikepdf.parse_content_stream(stream, "k K rg RG g G sc SC scn SCN")
        }


def test_the_inks_are_the_prescribed_ones(tmp_path, engine):
    """This label isn't ready, so it has the mark too, which is drawn through transparency."""
    source = sheets(tmp_path, SOLAR, AS_ONE, {"kind": "electric_element", "load_profile": "M"})
    build(source, tmp_path / "out", *LAW, "--format", "cmyk", "--engine", engine)
    label = one(tmp_path / "out", "*.pdf")
    assert label.name.endswith("-water-heater-label-cmyk.pdf")
    assert colours(label) == {("k", inks) for inks in INKS}


def test_the_draft_has_no_such_label(tmp_path):
    said = build(sheets(tmp_path, heater=BOILER), tmp_path / "out", "--format", "cmyk").stderr
    assert "Only the prescribed labels come in CMYK" in said


@pytest.mark.slow
def test_a_label_in_the_users_font_still_verifies(tmp_path, engine, carlito):
    row = {"supplier": "Ήλιος", "model": "T", "tank_volume_l": 200, "tank_loss_w": 58}
    source = write_rows(tmp_path / "in" / "tanks.csv", [row]).parent
    for name, font in zip(("r.ttf", "b.ttf"), carlito, strict=True):
        write(source / "fonts" / name, font.read_bytes())
    write(source / "solfiche.toml", 'label_font = ["fonts/r.ttf", "fonts/b.ttf"]')
    said = build(source, tmp_path / "out", *LAW, "--format", "pdf", "--engine", engine).stderr
    assert "timestamp" not in said
    for pattern, family in (("*label.pdf", "Carlito"), ("*fiche.pdf", "S")):
        [(_, letters)] = pdf_pages(one(tmp_path / "out", pattern))
        assert all(letter.fontname.split("+")[1].startswith(family) for letter in letters)
    assert generator.verify(tmp_path / "out")["findings"] == []


@pytest.mark.slow
def test_another_font_makes_only_the_labels_again(tmp_path, carlito):
    source, flags = sheets(tmp_path, None, heater=BOILER), (*LAW, "--format", "html")
    build(source, tmp_path / "out", *flags)
    before = snapshot(tmp_path / "out")
    build(source, tmp_path / "out", *flags, "--label-font", *carlito)
    changed = {
        name for name, digest in snapshot(tmp_path / "out").items() if before[name] != digest
    }
    assert {name[-9:] for name in changed if name.startswith("maker")} == {"abel.html", "label.svg"}


def test_a_font_that_cannot_be_used(tmp_path, carlito):
    font = TTFont(carlito[0])
    font["OS/2"].fsType = 2
    font.save(restricted := io.BytesIO())
    for content, said in ((b"no font", "not a font"), (restricted.getvalue(), "forbids embedding")):
        flags = ("--label-font", write(tmp_path / "a.ttf", content), carlito[1])
        assert said in build(sheets(tmp_path), tmp_path / "out", *flags, code=2).stderr
