"""The words of sheets are data, one folder for each language."""

import ast
import json
import re
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT, read_rows, write

from generator.languages.words import readable, words_of
from generator.sheets.cells.text import any_phrase, says

MADE_UP = """
[headers]
supplier = ["Zorbu"]
model = ["Nimmel"]
kind = ["Sorf"]
heater = ["Glodder"]
prated_kw = ["Wumm"]
eta_s = ["Knuffigkeit"]
control_class = ["Drehling"]
[qualifiers]
colder = ["brrr"]
[cells]
totals = ["Allesamt"]
[units]
kW = ["Kilowumm"]
[kinds]
heat_pump = ["*pumpel"]
[harmless]
prices = ["Zaster*"]
"""


@pytest.mark.slow
def test_one_folder_teaches_the_reader_a_language(tmp_path):
    for name in ("generator", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    write(
        tmp_path / "sheets" / "a.csv",
        "Zorbu;Nimmel;Sorf;Wumm [Kilowumm];Knuffigkeit;Knuffigkeit brrr;Zasterling\n"
        "M;H;Luftpumpel;6;128;109;4000\nAllesamt;;;6;128;109;4000",
    )
    write(tmp_path / "sheets" / "b.csv", "Nimmel;Glodder;Drehling\nP;H;VI")

    def build():
        command = [
            "-m",
            "generator",
            "build",
            "sheets",
            "--rules",
            "eu-2013",
            "--format",
            "csv",
            "--json",
        ]
        return subprocess.run([sys.executable, *command], cwd=tmp_path, capture_output=True)

    assert build().returncode == 2
    write(tmp_path / "generator" / "languages" / "xx" / "words.toml", MADE_UP)
    said = {w["value"]: w["severity"] for w in json.loads(build().stdout)["warnings"]}
    assert (said["Zasterling"], said["Allesamt"]) == ("note", "warning")
    # Class VI adds 4 points.
    ratings = read_rows(tmp_path / "output" / "ratings.csv")
    assert [(r["climate"], float(r["efficiency_pct"])) for r in ratings] == [
        ("average", 132),
        ("colder", 113),
    ]


@pytest.mark.parametrize("code", readable())
def test_a_language_has_only_keys_that_are_read_and_lists_of_words(code):
    own = words_of(code)
    assert own.keys() - words_of("en").keys() == set()
    for key, words in own.items():
        assert isinstance(words, list), key
        assert all(isinstance(word, str) and word.strip() for word in words), key


@pytest.mark.parametrize(
    ("text", "is_found"),
    [("Öl-Brennwertkessel", True), ("CHAUDIERE gaz", True), ("Kesselhaus", False), ("", False)],
)
def test_a_phrase_is_found_as_whole_words(text, is_found):
    assert says(any_phrase("kinds.boiler"), text) == is_found


def texts_in_the_code():
    """Every string but the docstrings, which may give examples."""
    for path in (ROOT / "generator").rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and node not in docstrings:
                yield path.name, str(node.value).casefold()


@pytest.mark.slow
def test_no_source_file_holds_the_words_of_another_language():
    def single_words(code):
        lists = words_of(code).values()
        return {w.casefold().strip("*") for words in lists for w in words if len(w) > 6}

    foreign = set().union(*map(single_words, readable()[1:])) - single_words("en")
    assert len(foreign) > 500
    found = {
        (file, word)
        for file, text in texts_in_the_code()
        for word in re.findall(r"\w+", text)
        if word in foreign
    }
    assert found == set()
