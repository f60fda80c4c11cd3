"""The comparison with the release notices what is taken away, and only that."""

import json
from dataclasses import replace

import pytest
from helpers import EXAMPLES, ROOT, build, read_rows, write_rows

from released import compare, listed, observe
from released.cases import Case, Step
from released.interface import exported
from released.listed import Difference
from released.workers import replay_all

TABLE = "model,class,efficiency_pct\nP,A,101.5\n"


def between(old, new):
    return [f"{' / '.join(keys)}: {was} -> {now}" for keys, was, now in compare.changes(old, new)]


def table(text):
    return observe.file(ROOT / "ratings.csv", text.encode())


@pytest.mark.parametrize(
    ("new", "said"),
    [
        ("model,class,efficiency_pct\nP,A,101.6\n", "efficiency_pct: 101.5 -> 101.6"),
        ("model,class\nP,A\n", "efficiency_pct: 101.5 -> gone"),
        ("model,kit,class,efficiency_pct\nP,K,A,101.5\n", "columns / 1: class -> kit"),
        ("model,class,efficiency_pct\n", "rows / P: present -> gone"),
        (TABLE + "P,A,101.5\n", "row count: 1 -> 2"),
    ],
)
def test_a_changed_table(new, said):
    assert said in "\n".join(between(table(TABLE), table(new)))


def test_a_column_at_the_end_is_an_addition():
    assert between(table(TABLE), table("model,class,efficiency_pct,kit\nP,A,101.5,K\n")) == []


@pytest.mark.parametrize(
    ("old", "new", "differs"),
    [
        ('{"ok": true}', '{"ok": true, "more": 1}', False),
        ('{"ok": true, "more": 1}', '{"ok": true}', True),
        ('{"message": "Old."}', '{"message": "New."}', False),
        ('{"message": "Old."}', '{"text": "Old."}', True),
        ('{"findings": []}', '{"findings": [1]}', True),
        ("House: spf_hp 3.107", "The house has spf_hp 3.107, and f_sol 0.2", False),
        ("House: spf_hp 3.107", "House: spf_hp 3.11", True),
        ("House: spf_hp 3.107", "House: heat pump 3.107", True),
        ("The class is A+.", "The class is A++.", True),
    ],
)
def test_printed_text(old, new, differs):
    assert bool(between(observe.printed(old), observe.printed(new))) == differs


def test_a_figure_on_a_page():
    old, new = (
        observe.file(ROOT / "fiche.html", f'<td data-figure="class"><b>{text}</b></td>'.encode())
        for text in "AB"
    )
    assert between(old, new) == ["class: A -> B"]


@pytest.mark.parametrize(
    ("new", "differs"),
    [
        (lambda sources, rules=None, more=1, **options: None, False),
        (lambda paths, rules=None, **options: None, True),
        (lambda sources, rules, **options: None, True),
        (lambda sources, rules="eu-2013", **options: None, True),
        (lambda sources, *, rules=None, **options: None, True),
        (lambda sources, rules=None: None, True),
    ],
)
def test_a_signature(new, differs):
    def module(function):
        return type("Module", (), {"__all__": ["check"], "check": function})

    old = exported(module(lambda sources, rules=None, **options: None))
    assert bool(between(old, exported(module(new)))) == differs


def test_two_programs_are_replayed_and_told_apart(tmp_path):
    """Each is a stand-in for solfiche that writes one file."""

    def result(name, code):
        package = tmp_path / name / "generator"
        package.mkdir(parents=True)
        (package / "__init__.py").write_text("__all__ = []")
        (package / "cli.py").write_text("import click\nsolfiche = click.Group()")
        (package / "__main__.py").write_text(f"open('{name}.txt', 'w')\nraise SystemExit({code})")
        results = []
        case = Case("one", {}, [Step("command", ["build"])])
        replay_all(package.parent, [case], lambda _, text: results.append(json.loads(text)))
        return results[0]

    old = result("old", 0)
    assert list(compare.of_case("one", old, old)) == []
    assert list(compare.of_case("one", old, result("new", 1))) == [
        Difference("one", "1 build", "", "exit", "0", "1"),
        Difference("one", "1 build", "old.txt", "", "present", "gone"),
    ]


def test_a_changed_class_in_an_eprel_table_is_not_among_the_listed_differences(tmp_path):
    def observed():
        return {"1 build": {"exit": 0, "files": observe.folder(tmp_path, {})}}

    build(EXAMPLES, tmp_path, "--rules", "eu-2013", "--format", "csv")
    before = observed()
    path = min(
        path for path in tmp_path.rglob("eprel/*.csv") if "energyClass" in read_rows(path)[0]
    )
    first, *others = read_rows(path)
    write_rows(path, [first | {"energyClass": "G"}, *others])
    (difference,) = compare.of_case("README.md", before, observed())
    assert difference.file == path.relative_to(tmp_path).as_posix()
    assert difference.field.endswith(f"{first['modelIdentifier']} / energyClass")
    assert (difference.was, difference.now) == (first["energyClass"], "G")
    text = (ROOT / "tests" / "released" / "differences.toml").read_text("utf-8")
    assert difference not in listed.read_listed(text)


def test_an_entry_allows_exactly_what_was_printed():
    difference = Difference("test[a]", "1 build", "*.csv", 'rows / "P" / class', "A", "B")
    text = f'[[listed]]\nreason = "Why."\ndifferences = [\n{listed.as_toml([difference])}]'
    assert listed.read_listed(text) == {difference}
    assert replace(difference, file="ratings.csv") not in listed.read_listed(text)
    with pytest.raises(ValueError, match="needs a reason"):
        listed.read_listed(text.replace("Why.", " "))
