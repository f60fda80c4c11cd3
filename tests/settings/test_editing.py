"""Changes to a settings file, in each way that people write one."""

import tomllib
from itertools import product

import pytest
from helpers import write

from generator.base.problems import InputError
from generator.settings.editing import Change, change_settings, stored

# The same settings.
FORMS = {
    "tables": 'rules = "eu-2013"\n[suppliers.Sol]\naddress = "A"\nsignatory = "S"\n',
    "dotted": 'suppliers.Sol.address = "A"\nsuppliers.Sol.signatory = "S"\nrules = "eu-2013"',
    "apart": 'suppliers.Sol.address = "A"\nrules = "eu-2013"\nsuppliers.Sol.signatory = "S"\n',
    "half dotted": 'rules = "eu-2013"\n[suppliers]\nSol.address = "A"\nSol.signatory = "S"\n',
    "inline": 'suppliers = {Sol = {address = "A", signatory = "S"}}\nrules = "eu-2013"\n',
    "half inline": 'rules = "eu-2013"\n[suppliers]\nSol = {address = "A", signatory = "S"}\n',
}
SOL = {"address": "A", "signatory": "S"}
# Each change, with the settings that differ afterwards.
CHANGES = [
    (
        Change(("suppliers", "Luna S.A.", "address"), "B"),
        {"suppliers": {"Sol": SOL, "Luna S.A.": {"address": "B"}}},
    ),
    (
        Change(("suppliers", "Sol", "standards"), ["EN 1", "EN 2"]),
        {"suppliers": {"Sol": SOL | {"standards": ["EN 1", "EN 2"]}}},
    ),
    (Change(("suppliers", "Sol", "address"), "B"), {"suppliers": {"Sol": SOL | {"address": "B"}}}),
    (Change(("suppliers", "Sol", "address"), None), {"suppliers": {"Sol": {"signatory": "S"}}}),
    (Change(("fill", "a.csv:supplier"), 'The "X"'), {"fill": {"a.csv:supplier": 'The "X"'}}),
    (Change(("solcal",), True), {"solcal": True}),
]


def changed(folder, text, *changes):
    file = write(folder / "solfiche.toml", text)
    change_settings(folder, changes)
    return file.read_text("utf-8")


@pytest.mark.parametrize(("form", "case"), list(product(FORMS, CHANGES)))
def test_a_change_leaves_the_other_settings_as_they_were(tmp_path, form, case):
    change, differences = case
    changed(tmp_path, FORMS[form], change)
    assert stored(tmp_path) == {"rules": "eu-2013", "suppliers": {"Sol": SOL}} | differences


def test_a_new_key_stands_with_its_table_and_above_the_next_ones_comment(tmp_path):
    text = 'jobs = 1\n{}\n# Sol.\n[suppliers.Sol]\naddress = "A"\n{}\n# Answers.\n[fill]\n'
    changes = Change(("solcal",), True), Change(("suppliers", "Sol", "signatory"), "S")
    after = changed(tmp_path, text.format("", ""), *changes)
    assert after == text.format("solcal = true\n", 'signatory = "S"\n')


@pytest.mark.parametrize(
    ("languages", "lines"),
    [
        (["en", "de", "fr"], ['"en",  # Home.', '"de",  # Vienna.', '"fr",']),
        (["fr", "en", "de"], ['"fr",', '"en",  # Home.', '"de",  # Vienna.']),
        (["en", "it"], ['"en",  # Home.', '"it",  # Vienna.']),
        (["de"], ['"de",  # Vienna.']),
    ],
)
def test_the_comments_in_a_list_stay_with_their_items(tmp_path, languages, lines):
    text = 'lang = [\n  "en",  # Home.\n  "de",  # Vienna.\n]  # Sold in.\n'
    after = changed(tmp_path, text, Change(("lang",), languages))
    assert [line.strip() for line in after.splitlines()] == ["lang = [", *lines, "]  # Sold in."]


def test_answers_that_are_listed_as_flags_stay_a_list_with_its_comments(tmp_path):
    text = 'fill = [\n  "tank_class=D",  # Asked the lab.\n  "count=2",\n]\n'
    changes = Change(("fill", "count"), None), Change(("fill", "a.csv:supplier"), "Sol")
    after = changed(tmp_path, text, *changes)
    assert tomllib.loads(after) == {"fill": ["tank_class=D", "a.csv:supplier=Sol"]}
    assert '"tank_class=D",  # Asked the lab.' in after


def test_a_change_that_has_no_place_is_refused(tmp_path):
    with pytest.raises(InputError, match="Nothing was saved"):
        changed(tmp_path, "suppliers = 3\n", Change(("suppliers", "Sol", "address"), "A"))
    assert stored(tmp_path) == {"suppliers": 3}


def test_a_file_whose_letters_may_be_misread_is_not_saved_over(tmp_path):
    file = write(tmp_path / "solfiche.toml", '[suppliers.Sol]\naddress = "Łódź"\n', "cp1250")
    before = file.read_bytes()
    with pytest.raises(InputError, match="save it as UTF-8"):
        change_settings(tmp_path, [Change(("rules",), "eu-2013")])
    assert file.read_bytes() == before
