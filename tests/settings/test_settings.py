"""solfiche.toml: repeated options, and each supplier's dress."""

import io
import re

import pytest
import segno
from helpers import BOILER, build, one, pdf_text, rules_file, run, sheets, write
from PIL import Image
from pypdf import PdfReader

from generator.jobs.survey import survey
from generator.render.brand import Brand
from generator.render.qr import qr_code

SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">{}<rect width="4" height="2"/></svg>'
)


@pytest.mark.slow
def test_the_file_holds_options_and_flags_win(tmp_path):
    source = sheets(tmp_path, {"Fläche brutto X": 2.5, "gty_average_kwh": 1400})
    rules_file(source, 'name = "ours"')
    write(
        source / "solfiche.toml",
        'output = "../site"\nrules = "rules.toml"\nformat = ["html"]\n'
        'lang = "de"\ndate = 2027-01-15\n'
        '[columns]\n"Fläche brutto X" = "gross_area_m2"',
    )
    assert "solfiche.toml" not in run("build", source).stderr
    assert "ours" in one(tmp_path / "site", "*fiche.de.html").read_text("utf-8")
    run("build", source, "--lang", "en", "--rules", "tsm-2024", "-o", tmp_path / "other")
    assert "tsm-2024" in one(tmp_path / "other", "*fiche.html").read_text("utf-8")


def test_a_submissions_settings_do_not_choose_the_rules_of_its_review(tmp_path):
    source = sheets(tmp_path)
    rules_file(source, "[space.average]\nb = 1")
    write(source / "solfiche.toml", 'rules = "rules.toml"')
    declared = write(tmp_path / "declared.csv", "model,load,factor_pct\nP,10000,128")
    assert "calculated 114" in run("verify", source, "--declared", declared, code=1).stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('langs = ["de"]', "Did you mean 'lang'"),
        ("jobs = 0", "(jobs)"),
        ("format_version = 9", "Upgrade"),
        ("suppliers = 3", "one table per supplier"),
        ('[suppliers.Maker]\naccent = "red;}"', "not a colour"),
        ('[suppliers.Maker]\nurl = "javascript:a()"', "http or https"),
        ('[suppliers.Maker]\nlogo = "gone.png"', "gone.png"),
        ('[suppliers.Maker]\nlogo = "packages.csv"', "not a PNG, JPEG or SVG"),
    ],
)
def test_a_faulty_setting(tmp_path, text, said):
    source = sheets(tmp_path)
    write(source / "solfiche.toml", text)
    assert said in build(source, tmp_path / "out", code=2).stderr


@pytest.mark.parametrize(
    "content",
    [
        '<image href="other.png"/>',
        '<use xmlns:x="http://www.w3.org/1999/xlink" x:href="other.svg#a"/>',
        "<style>@import 'other.css';</style>",
        '<g style="fill:url( other.svg#a)"/>',
        '<image href="data:image/svg+xml;base64,AAAA"/>',
        "<script>a()</script>",
        '<g onload="a()"/>',
    ],
)
def test_a_logo_can_load_nothing_else(tmp_path, content):
    source = sheets(tmp_path)
    write(source / "logo.svg", SVG.format(content))
    write(source / "solfiche.toml", '[suppliers.Maker]\nlogo = "logo.svg"')
    assert "The SVG" in build(source, tmp_path / "out", code=2).stderr


@pytest.mark.slow
@pytest.mark.parametrize("logo", ["logo.png", "logo.svg"])
def test_a_suppliers_dress(tmp_path, logo):
    source, output = (
        sheets(tmp_path, package={"model": "P 1/2", "tank_class": "D"}, heater=BOILER),
        tmp_path / "out",
    )
    picture = io.BytesIO()
    Image.new("RGB", (40, 20), "red").save(picture, "PNG")
    write(
        source / logo,
        picture.getvalue() if logo.endswith("png") else SVG.format('<use href="#a"/><g id="a"/>'),
    )
    dress = f'logo = "{logo}"\naccent = "#B41"\naddress = "1 Example Street\\nExampletown"'
    write(
        source / "solfiche.toml",
        f'[suppliers.maker]\n{dress}\nurl = "https://example.com/{{model}}"\n[suppliers.Nobody]',
    )
    assert "No product has this supplier" in build(source, output, "--modules", 1).stderr
    fiche = one(output, "*device-fiche.pdf")
    assert "Maker · 1 Example Street, Exampletown" in pdf_text(fiche)
    assert len(PdfReader(fiche).pages[0].images) == (logo == "logo.png")
    assert "#bb4411" in fiche.with_suffix(".html").read_text("utf-8")
    label = one(output, "*label.svg").read_text("utf-8")
    assert qr_code("https://example.com/P%201%2F2")[1] in label
    assert "data:image/" in label
    run("verify", fiche)


def test_the_qr_path_draws_exactly_the_dark_modules():
    size, path = qr_code("https://example.com/a")
    runs = (map(int, run) for run in re.findall(r"M(\d+) (\d+)h(\d+)", path))
    drawn = {(x + step, y) for x, y, length in runs for step in range(length)}
    matrix = segno.make_qr("https://example.com/a", error="m").matrix
    assert drawn == {(x, y) for y in range(size) for x in range(size) if matrix[y][x]}


def test_a_light_accent_is_darkened_for_text():
    assert Brand("#0b5a8c").ink == "#0b5a8c"
    assert max(bytes.fromhex(Brand("#ffff00").ink[1:])) < 0x80


def test_a_decimal_mark_and_an_encoding_may_hold_for_one_file(tmp_path):
    table = "supplier;model;tank_volume_l;tank_loss_w\nSol;{};{};100\n"
    write(tmp_path / "de.csv", table.format("Größe", "1.500"), "cp1252")
    write(tmp_path / "el.csv", table.format("Ήλιος", "1,200"), "cp1253")
    write(
        tmp_path / "solfiche.toml",
        'decimal = {"de.csv" = "comma", "el.csv" = "point"}\n'
        'encoding = {"de.csv" = "cp1252", "el.csv" = "cp1253"}',
    )
    tanks = survey(tmp_path).methods["eu-2013"].loaded.catalogue.tanks
    assert {tank.model: tank.figures.volume_l for tank in tanks} == {"Größe": 1500, "Ήλιος": 1200}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("solfiche.toml", '[suppliers.Maker]\naddress = "Via Libertà"\n'),
        ("base.toml", 'extends = "tsm-2024"\ntitle = "Via Libertà"\n'),
        ("own/words.html", "{# Via Libertà #}"),
    ],
)
def test_a_guess_at_the_letters_of_a_users_file_is_said(tmp_path, name, text):
    source = sheets(tmp_path)
    (source / "own").mkdir()
    write(source / "base.toml", 'extends = "tsm-2024"\n')
    rules = write(source / "rules.toml", 'extends = "base.toml"\n')
    write(source / name, text, "cp1252")
    flags = ("--rules", rules, "--templates", source / "own", "--format", "csv", "--strict")
    said = build(source, tmp_path / "out", *flags).stderr
    assert re.search(r"'Libert.': The file doesn't name its encoding.*\s+.*save it as UTF-8", said)
