import json

import pytest
from helpers import ROOT, build, rules_file, run, sheets, the_problem, write

from generator.methods.registry import load_rules

SLIP = "[water.average]\nb = 19.3"


def asked(path):
    return [(problem.place.file, problem.place.column) for problem in load_rules(path).questions]


def test_a_slipped_decimal_mark_stops_a_strict_build(tmp_path):
    source, rules, output = sheets(tmp_path), rules_file(tmp_path, SLIP), tmp_path / "out"
    problem = the_problem(source, "warning", rules=rules)
    assert (problem.value, problem.place.column) == ("19.3", "water.average.b")
    assert "In tsm-2024 this is 1.93" in problem.question.text
    assert (problem.question.reach, problem.question.columns) == (frozenset(), ())
    flags = ("--rules", rules, "--format", "csv")
    assert (
        'b = { value = 19.3, source = "…" }'
        in build(source, output, *flags, "--strict", code=2).stderr
    )
    assert not output.exists()
    build(source, output, *flags)
    idle = json.loads(build(source, output, *flags, "--strict", "--json", code=2).stdout)
    assert "decimal mark" in str(idle)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("water.average.b = 0.193", "water.average.b"),
        ("water.average.b = 193", "water.average.b"),
        ('water.average.b = "19,3"', "water.average.b"),
        ("water.average.a = -2.2", "water.average.a"),
        ('water.average.b = { value = 19.3, status = "published" }', "water.average.b"),
        ('water.average.b = { value = 19.3, source = "" }', "water.average.b"),
        ("heating_hours.average = 206.6", "heating_hours.average"),
        ("classes.water.A = 2600", "classes.water.A"),
        ("bins.q_h_kwh = [500, 10000, 15000, 20000, 30000, 60000]", "bins.q_h_kwh"),
    ],
)
def test_the_same_digits_at_another_place_are_asked_about(tmp_path, text, key):
    assert asked(rules_file(tmp_path, text)) == [("rules.toml", key)]


@pytest.mark.parametrize(
    "text",
    [
        "water.average.b = 1.93",
        "water.average.b = 19.4",
        "water.average.a = 2.2",
        "space.average.a = 0.1",
        "bins.q_h_kwh = [500, 1000]",
        'water.average.b = { value = 19.3, source = "The new draft, Annex IV" }',
        f'{SLIP}\nsource = "The new draft, Annex IV"',
    ],
)
def test_another_change_or_one_with_a_source_is_not(tmp_path, text):
    assert asked(rules_file(tmp_path, text)) == []


@pytest.mark.parametrize(
    ("text", "is_open"),
    [
        ("", True),
        (SLIP, True),
        ("water.average.b = 1.93", False),
        ("water.average.b = 2", False),
        (f'{SLIP}\nsource = "Checked"', False),
    ],
)
def test_a_bases_question_stays_until_it_is_answered(tmp_path, text, is_open):
    rules_file(tmp_path, SLIP, name="base.toml")
    expected = [("base.toml", "water.average.b")] if is_open else []
    assert asked(rules_file(tmp_path, text, extends="base.toml")) == expected


def test_an_export_is_asked_about_only_where_it_was_edited(tmp_path):
    stored = sorted((ROOT / "tests" / "stored").glob("*/exported-*.toml"))
    assert [asked(path) for path in stored] == [[]] * max(len(stored), 4)
    slipped = run("rules", "export", rules_file(tmp_path, SLIP)).stdout
    assert asked(write(tmp_path / "rules.toml", slipped)) == []
    edited = run("rules", "export", "tsm-2024").stdout.replace("b = 1.93", "b = 19.3")
    assert asked(write(tmp_path / "all.toml", edited)) == [("all.toml", "water.average.b")]


def test_the_other_commands_ask_too(tmp_path):
    rules = rules_file(tmp_path, SLIP)
    assert "decimal mark" in run("rules", "show", rules).stderr
    assert (
        "decimal mark" in run("diff", sheets(tmp_path), "--from", "tsm-2024", "--to", rules).stderr
    )
    for command, sheet, base, text in (
        ("seai", "jobs.csv", "seai-2011", "hot_water.base_l = 2.8"),
        ("performance", "flows.csv", "task44-2013", "plausible.back_up_heat_per_input = 11.5"),
    ):
        flags = ("--rules", rules_file(tmp_path, text, extends=base), "--format", "csv")
        said = run(command, ROOT / "tests/stored/1" / sheet, *flags, "-o", tmp_path / command)
        assert "decimal mark" in said.stderr
