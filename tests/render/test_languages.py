import re
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from helpers import BOILER, ROOT, THREE_CLIMATES, build, one, pdf_text, run, sheets, snapshot, write
from review.submissions import sound_sheets

import generator
from generator.languages.catalogues import LANGUAGES, available
from generator.render.fonts import missing_characters
from generator.render.languages import language


@pytest.fixture(scope="module")
def messages():
    methods = [("**.html", "jinja2"), ("**.svg", "jinja2")]
    found = extract_from_dir(
        ROOT / "templates", methods, {pattern: {"silent": "false"} for pattern, _ in methods}
    )
    marked = extract_from_dir(ROOT / "generator", [("**.py", "python")], keywords={"N_": None})
    return {(message, context) for _, _, message, _, context in (*found, *marked)}


def test_the_official_languages():
    codes = "en bg cs da de el es et fi fr ga hr hu it lt lv mt nl pl pt ro sk sl sv"
    assert " ".join(available()) == codes


@pytest.mark.parametrize("code", available()[1:])
def test_no_message_is_missing_or_malformed(code, messages):
    with (LANGUAGES / code / "messages.po").open("rb") as stream:
        catalogue = [message for message in read_po(stream) if message.id]
    assert {(message.id, message.context) for message in catalogue} == messages
    for message in catalogue:
        assert message.string, message.id
        assert not message.fuzzy, message.id
        assert sorted(re.findall(r"%\S{0,20}?\)s|%", message.string)) == sorted(
            re.findall(r"%\(\w+\)s", message.id)
        )
        assert not re.search('[<>&"]', message.string)
        assert missing_characters(message.string) == []


@pytest.mark.parametrize(
    ("code", "number", "day"),
    [
        ("en", "1,234.57", "15 January 2027"),
        ("de", "1.234,57", "15. Januar 2027"),
        ("fr", "1\u202f234,57", "15 janvier 2027"),
        ("pt", "1\u00a0234,57", "15 de janeiro de 2027"),
        ("el", "1.234,57", "15 Ιανουαρίου 2027"),
    ],
)
def test_local_numbers_and_dates(code, number, day):
    assert (language(code).number(1234.565, 2), language(code).day("2027-01-15")) == (number, day)


@pytest.mark.slow
@pytest.mark.slow
def test_a_portuguese_fiche_of_an_earlier_release_keeps_its_numbers(tmp_path):
    """Up to release 1.2.0 they were Brazil's, and the attached data had version 3."""
    source = sheets(tmp_path, THREE_CLIMATES, {"tank_class": "D"}, BOILER)
    flags = ("--lang", "pt", "--engine", "plutoprint", "--modules", 1, "--jobs", 1)
    build(source, tmp_path / "new", *flags)
    new = one(tmp_path / "new", "*package-fiche.pt.pdf")
    assert "2 800" in " ".join(pdf_text(new).split())
    run("verify", new)
    run("verify", Path(__file__).with_name("made-by-1.2.0-package-fiche.pt.pdf"))


@pytest.mark.slow
def test_several_languages_in_one_build(tmp_path):
    source, output = sheets(tmp_path, THREE_CLIMATES, {"tank_class": "D"}, BOILER), tmp_path / "out"
    build(source, output, "--lang", "de,fr", "--modules", 1)
    german = pdf_text(one(output, "*package-fiche.de.pdf"))
    assert all(words in german for words in ("Verbundanlage", "2.800", "1,05", "15. Januar 2027"))
    assert '<html lang="de">' in (output / "index.html").read_text("utf-8")
    assert 'href="index.fr.html"' in (output / "index.html").read_text("utf-8")
    run("verify", one(output, "*package-fiche.fr.pdf"))
    build(source, tmp_path / "english", "--format", "csv", "--modules", 1)
    assert snapshot(output)["factors.csv"] == snapshot(tmp_path / "english")["factors.csv"]


@pytest.mark.slow
def test_a_users_catalogue_wins(tmp_path):
    source, output = sheets(tmp_path, THREE_CLIMATES, {"tank_class": "D"}, BOILER), tmp_path / "out"
    flags = ("--lang", "de,en", "--templates", tmp_path / "own", "--engine", "plutoprint")
    for term in ("Sonnenpaket", "Solarbündel"):
        write(tmp_path / "own" / "de.po", f'msgid "Package fiche"\nmsgstr "{term}"\n')
        build(source, output, *flags, "--modules", 1, "--strict")
        text = pdf_text(one(output, "*package-fiche.de.pdf"))
        assert (term in text, "Raumheizung" in text) == (True, True)
    german, english = (generator.verify(one(output, f"*package-fiche{c}.pdf")) for c in (".de", ""))
    assert german["findings"] == []
    assert "own templates" in {caution["kind"] for caution in german["cautions"]}
    assert "own templates" not in {caution["kind"] for caution in english["cautions"]}


@pytest.mark.slow
def test_a_users_own_text_in_each_language(tmp_path):
    typed, english = "Cobrir os coletores.", "Cover 100 % of the <collectors> & wait."
    source, output = sound_sheets(tmp_path, kit={"precautions": typed}), tmp_path / "out"
    write(tmp_path / "own" / "en.po", f'msgctxt "own"\nmsgid "{typed}"\nmsgstr "{english}"\n')
    flags = ("--lang", "pt,en", "--templates", tmp_path / "own", "--engine", "plutoprint")
    build(source, output, *flags, "--rules", "eu-2013", "--strict")
    files = [one(output, f"p-*-technical-file{ending}") for ending in (".pt.pdf", ".pdf")]
    assert [typed in pdf_text(file) for file in files] == [True, False]
    assert english in pdf_text(files[1])
    assert generator.verify(files)["findings"] == []


@pytest.mark.parametrize(
    ("name", "english", "text", "said"),
    [
        ("deutsch.po", "Class", "Klasse", "names no language"),
        ("de.po", "Class", "<b>Klasse</b>", "can't hold"),
        ("de/messages.po", "Rules %(name)s, hash %(hash)s", "Regeln %(nom)s", "placeholders"),
        ("de.po", "Pakage fiche", "Blatt", "Package fiche"),
    ],
)
def test_a_faulty_catalogue_is_named(tmp_path, name, english, text, said):
    write(tmp_path / "own" / name, f'msgid "{english}"\nmsgstr "{text}"\n')
    flags = ("--templates", tmp_path / "own", "--strict")
    refused = build(sheets(tmp_path), tmp_path / "out", *flags, code=2).stderr
    assert (name in refused, said in refused) == (True, True)
