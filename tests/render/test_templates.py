"""A user's templates shadow the built-in ones, one by one."""

import re
from itertools import pairwise

import pytest
from helpers import BOILER, ROOT, build, one, pdf_text, run, sheets, snapshot, write

from generator.render import template_set

EXTENDS = '{% extends "builtin/tsm/device-fiche.html" %}\n'


def build_with(tmp_path, text, name="tsm/device-fiche.html", code=0, engine="weasyprint"):
    write(tmp_path / "own" / name, text)
    flags = ("--templates", tmp_path / "own", "--modules", 1, "--engine", engine)
    return build(sheets(tmp_path, heater=BOILER), tmp_path / "out", *flags, code=code)


@pytest.mark.slow
def test_one_template_is_shadowed_and_its_fiche_can_still_be_verified(tmp_path):
    build_with(
        tmp_path, EXTENDS + "{% block content %}<ul><li>Our own</ul>{{ super() }}{% endblock %}"
    )
    fiche = one(tmp_path / "out", "*device-fiche.pdf")
    assert "Our own" in pdf_text(fiche)
    assert "Our own" not in pdf_text(one(tmp_path / "out", "*package-fiche.pdf"))
    run("verify", fiche)


@pytest.mark.slow
def test_words_that_a_user_copied_before_there_were_electric_elements(tmp_path):
    """Release 1.0.0's words.html has no name for that kind of heater."""
    words = (ROOT / "templates" / "words.html").read_text(encoding="utf-8")
    older = re.sub(r'"electric_element": _\(".*?"\),', "", words)
    assert "electric_element" not in older
    write(tmp_path / "own" / "words.html", older)
    source = tmp_path / "sheets"
    write(
        source / "collectors.csv", "supplier,model,gross_area_m2,gty_average_kwh\nS,Plano,2.5,1400"
    )
    write(
        source / "heaters.csv",
        "supplier,model,kind,load_profile,eta_wh_pct\n"
        "S,Rod,electric_element,M,40\nS,Flow,water_heater,M,70",
    )
    write(source / "packages.csv", "model,collector,count,heater\nDuo,Plano,2,Rod;Flow")
    build(source, tmp_path / "out", "--format", "html", "--templates", tmp_path / "own")
    for page in ("duo-rod-*package-fiche.html", "*package-table.html"):
        assert "Electric element" in one(tmp_path / "out", page).read_text(encoding="utf-8")


@pytest.mark.slow
def test_copies_of_the_built_in_templates_give_the_same_pages(tmp_path):
    run("init", tmp_path / "own", "--templates")
    source = sheets(tmp_path, heater=BOILER)
    build(source, tmp_path / "a", "--format", "html")
    build(source, tmp_path / "b", "--format", "html", "--templates", tmp_path / "own")
    assert snapshot(tmp_path / "a") == snapshot(tmp_path / "b")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("<p>\n{% if %}", "Expected an expression"),
        ("<p>\n{{ modle }}", "'modle' is undefined"),
        ("<p>\n{{ model|shout }}", "No filter named 'shout'"),
        ('<p>\n{% include "gone.html" %}', "no template gone.html"),
        ("<p>\n{{ 1 / 0 }}", "division by zero"),
        ("<p>\n{{ model.__class__.__name__ }}", "unsafe"),
    ],
)
def test_a_mistake_is_reported_by_file_and_line(tmp_path, text, said):
    message = build_with(tmp_path, text, code=2).stderr
    assert "tsm/device-fiche.html, line 2" in message
    assert said in message
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    "markup",
    [
        '<img src="{}">',
        '<link rel="stylesheet" href="{}">',
        '<style>@import "{}";</style>',
        '<p style="background: url({})">Text</p>',
    ],
)
def test_the_renderer_loads_only_its_own_assets(tmp_path, markup, engine):
    other = write(tmp_path / "other.css", "p { color: red }")
    said = build_with(tmp_path, markup.format(other.as_uri()), code=2, engine=engine).stderr
    assert "may load nothing but" in said


@pytest.mark.slow
def test_weasyprint_attaches_no_file_that_a_template_names(tmp_path):
    link = f'<link rel="attachment" href="{write(tmp_path / "other.txt", "text").as_uri()}">'
    assert "may load nothing but" in build_with(tmp_path, link, code=2).stderr


@pytest.mark.slow
def test_a_template_that_shadows_nothing_is_pointed_out(tmp_path):
    assert "Did you mean 'label.html'" in build_with(tmp_path, "", "lable.html").stderr


@pytest.mark.slow
def test_an_edited_draft_label_is_not_passed_over_in_silence_under_todays_law(tmp_path):
    run("init", tmp_path / "mine", "--templates")
    source = sheets(tmp_path, None, heater=BOILER)
    flags = ("--rules", "eu-2013", "--templates", tmp_path / "mine", "--format", "csv", "--strict")
    assert "label.html" not in build(source, tmp_path / "out", *flags).stderr
    write(tmp_path / "mine" / "label.html", '{% extends "builtin/label.html" %}')
    for _ in range(2):
        assert "label.html: This is the draft's" in build(source, tmp_path / "out", *flags).stderr


TANK_FICHE = "eu2013/tank-fiche.html"


def remarks_on(folder):
    return template_set.load_templates(folder)[1]


def upgrade(monkeypatch, name):
    """As a later release would, change one built-in template."""
    later = template_set.built_in() | {name: template_set.built_in()[name] + "{# Mended. #}"}
    monkeypatch.setattr(template_set, "built_in", lambda: later)


def test_a_template_from_an_earlier_release_gets_a_note_that_passes_strict(tmp_path):
    own = write(tmp_path / "own" / TANK_FICHE, '{% extends "base.html" %}\n')
    flags = ("--templates", tmp_path / "own", "--format", "csv", "--strict")
    source = sheets(tmp_path)
    for _ in range(2):
        said = " ".join(build(source, tmp_path / "out", *flags).stderr.split())
        assert f"note: {TANK_FICHE}: This template replaces a built-in one that has changed" in said
    write(own, own.read_text("utf-8") + re.search(r"\{#.*?#\}", said)[0])
    assert TANK_FICHE not in build(source, tmp_path / "out", *flags).stderr


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_an_edited_copy_gets_a_note_only_once_its_original_changes(tmp_path, monkeypatch, line_end):
    run("init", tmp_path, "--templates")
    for name in (TANK_FICHE, "style.css"):
        text = "{# Ours. #}\n" + (tmp_path / name).read_text("utf-8")
        write(tmp_path / name, text.replace("\n", line_end).encode())
    assert remarks_on(tmp_path) == []
    upgrade(monkeypatch, TANK_FICHE)
    (note,) = remarks_on(tmp_path)
    assert (note.place.file, note.severity) == (TANK_FICHE, "note")
    assert "has changed since yours was made" in note.message


def test_unedited_copies_and_extensions_follow_an_upgrade_without_a_word(tmp_path, monkeypatch):
    run("init", tmp_path, "--templates")
    write(tmp_path / "tsm" / "device-fiche.html", EXTENDS)
    upgrade(monkeypatch, TANK_FICHE)
    upgrade(monkeypatch, "tsm/device-fiche.html")
    templates, remarks = template_set.load_templates(tmp_path)
    assert remarks == []
    assert templates.overrides == (("tsm/device-fiche.html", EXTENDS),)


def test_templates_fit_a_screen_and_say_what_they_are():
    for name, text in template_set.built_in().items():
        lines = text.splitlines()
        assert [line for line in lines if len(line) > 120] == [], name
        assert text.startswith(("{#", "/*", "//")), name
        for above, line in pairwise(lines):
            assert not line.startswith("{% macro") or above.endswith("#}"), (name, line)


def test_the_workbenchs_templates_fit_a_screen():
    paths = list((ROOT / "generator" / "workbench" / "templates").glob("*.html"))
    assert paths
    for path in paths:
        assert max(map(len, path.read_text("utf-8").splitlines())) <= 120, path
