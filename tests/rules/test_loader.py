import pytest
from helpers import build, rules_file, run, sheets, write
from pytest import approx

import generator
from generator.methods.registry import SHIPPED_NAMES, load_rules, method_of
from generator.rules.checks import faults


@pytest.mark.parametrize("name", SHIPPED_NAMES)
def test_a_shipped_set_is_sound_and_cited(name):
    rules = load_rules(name)
    assert faults(rules, method_of(rules).schema) == []
    for key, parameter in rules.parameters.items():
        assert parameter.source, key
        assert parameter.status in ("published", "derived", "assumed"), key


@pytest.mark.parametrize("name", SHIPPED_NAMES)
def test_an_export_loads_back_whole(tmp_path, name):
    exported = load_rules(write(tmp_path / "all.toml", run("rules", "export", name).stdout))
    assert exported.parameters == load_rules(name).parameters
    assert (exported.name, exported.hash) == (f"my-{name}", load_rules(name).hash)


def test_list_and_show():
    assert "eu-2013" in run("rules", "list").stdout
    line = next(
        t for t in run("rules", "show", "tsm-2024").stdout.splitlines() if "water.colder.max" in t
    )
    assert line.split() == ["water.colder.max_pct", "assumed", "450"]


def test_a_file_changes_results_without_a_change_of_code(tmp_path):
    rules = rules_file(
        tmp_path, "[space.average]\nb = 0.55\n[tank_factor]\nA = 1.25\n[bins]\nq_h_kwh = [7000]"
    )
    table = generator.evaluate(sheets(tmp_path, package={"tank_class": "A"}), rules=rules).factors
    (row,) = table[(table["kind"] == "package") & (table["service"] == "space")].to_dict("records")
    assert (row["load"], row["device_efficiency_pct"]) == ("7000", approx(152.5))  # 1.22 · 1.25


def test_an_override_inherits_neither_source_nor_status(tmp_path):
    own = 'c = { value = 1.01, status = "assumed", source = "A guess" }'
    parameters = load_rules(rules_file(tmp_path, f"[space.average]\nb = 0.55\n{own}")).parameters
    origins = [
        (p.status, p.source) for p in map(parameters.get, ("space.average.b", "space.average.c"))
    ]
    assert origins == [("supplied", "Supplied by rules.toml"), ("assumed", "A guess")]
    assert parameters["space.average.a"].status == "published"


@pytest.mark.slow
def test_an_edited_export_loses_that_values_source_and_is_not_the_shipped_set(tmp_path):
    text = run("rules", "export", "tsm-2024").stdout.replace("b = 0.5\n", "b = 0.55\n")
    path = write(tmp_path / "edited.toml", text)
    assert load_rules(path).parameters["space.average.b"].status == "supplied"
    build(sheets(tmp_path), tmp_path / "out", "--rules", path, "--modules", 1, "--strict")
    assert "my-tsm-2024" in run("verify", tmp_path / "out", "--jobs", 1).stdout
    write(path, text.replace("my-tsm-2024", "tsm-2024"))
    assert "name of a shipped set" in run("check", sheets(tmp_path), "--rules", path).stderr


def test_files_extend_files_beside_them(tmp_path):
    rules_file(tmp_path / "sub", "[tank_factor]\nA = 1.3\nB = 1.16", name="base.toml")
    rules = load_rules(rules_file(tmp_path / "sub", "[tank_factor]\nA = 1.25", extends="base.toml"))
    assert [rules.number(f"tank_factor.{c}") for c in "ABC"] == [1.25, 1.16, 1.1]
    assert rules.draft


def test_the_hash_is_of_the_values_alone(tmp_path):
    same = load_rules(
        rules_file(tmp_path, 'name = "x"\n[tank_factor]\nE = 1\nsource = "Elsewhere"')
    )
    other = load_rules(rules_file(tmp_path, "[tank_factor]\nE = 1.0000001"))
    assert same.hash == load_rules("tsm-2024").hash != other.hash


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[space.averge]\nb = 0.5", "Did you mean 'space.average.b'"),
        ("[space.average]\nd = 0.5", "space.average.d"),
        ("colour = 3", "(colour)"),
        ("[water.colder]\nmin_pct = 500", "minimum is above the maximum"),
        ("[classes.space_medium]\nB = 270", "classes.space_medium.B = 270"),
        ("[classes.water_XL]\nF = 120", "classes.water_XL.F = 120"),
        ("[classes.water]", 'water = "none"'),
        ("[bins]\nq_h_kwh = [10000, 5000]", "don't rise"),
        ("[bins]\nq_h_kwh = []", "0 values"),
        ("[bins]\nq_h_kwh = 5000", "a list of numbers"),
        ("[water.average]\nmax_pct = 4.5", "240, not 2.4"),
        ('[tank_factor]\nA = "1,250"', "must be a number"),
        ("[tank_factor]\nA = nan", "must be a number"),
        ("[tank_factor]\nA = true", "must be a number"),
        ("[tank_factor]\nA = 1,25", "line 3"),
        ('[tank_factor]\nA = 1.2\nstatus = "sure"', "status 'sure'"),
        ('[tank_class_from_2013]\nB = "Z"', "Use A or B"),
        ("[heating_hours]\naverage = 0", "out of range"),
        ("[heating_hours]\naverage = 2.100", "2000, not 2.000"),
        ("[boiler]\nfull_load_hours = 1.000", "2000, not 2.000"),
        ("[tank_factor]\nA+ = 1.3", '"A+" ='),
        ("[tank_factor]\nA = 1.3\n[tank_factor]\nB = 1.2", "each [table] once"),
        ("[tank_factor]\nA = 1.3\ndraft = false", "Move it to the top"),
        ('[classes.water]\nA = 270\nsorce = "Annex II"', "Did you mean 'source'"),
        ("[water.average]\na = −0.3", "plain hyphen"),
        ("draft = False", "small letters"),
        ("```", "Delete the lines of ```"),
        ('name = "tsm-2024\u200b"', "(name)"),
        ("format_version = 2", "Upgrade solfiche"),
        ('method = "seai"', "not the method"),
    ],
)
def test_a_faulty_file_is_refused_by_name(tmp_path, text, said):
    assert said in run("rules", "show", rules_file(tmp_path, text), code=2).stderr


def test_words_are_read_whatever_their_capitals(tmp_path):
    rules = load_rules(rules_file(tmp_path, 'tank_factor.A = "None"\ntank_class_from_2013.C = "d"'))
    assert (rules.text("tank_factor.A"), rules.text("tank_class_from_2013.C")) == ("none", "D")


def test_copied_text_and_an_empty_title_are_taken(tmp_path):
    text = 'title = ""\n[tank_factor]\nA = 1.3\nsource = "Regu\u00adlation, An\u200bnex II"'
    rules = load_rules(rules_file(tmp_path, text))
    assert (rules.title, rules.number("tank_factor.A")) == ("Based on tsm-2024", 1.3)


def test_circular_extends_is_refused(tmp_path):
    rules_file(tmp_path, "", extends="b.toml", name="a.toml")
    rules_file(tmp_path, "", extends="a.toml", name="b.toml")
    assert "a.toml → b.toml → a.toml" in run("rules", "show", tmp_path / "a.toml", code=2).stderr


def test_a_file_without_a_base_must_be_complete(tmp_path):
    path = write(tmp_path / "r.toml", 'method = "tsm"\n[tank_factor]\nA = 1.2')
    assert "values are missing" in run("rules", "show", path, code=2).stderr


def test_a_command_refuses_rules_of_another_method(tmp_path):
    assert (
        "doesn't rate products"
        in run("check", sheets(tmp_path), "--rules", "seai-2011", code=2).stderr
    )
    assert (
        "Did you mean 'tsm-2024'"
        in run("check", sheets(tmp_path), "--rules", "tsm2024", code=2).stderr
    )


@pytest.mark.parametrize(
    ("base", "text"),
    [
        ("seai-2011", "occupants.quadratic = 0.00036"),
        ("seai-2011", "collector_factor.b = 0.34"),
        ("seai-2011", "utilisation.no_thermostat = 90"),
        ("tsm-2024", "tank_loss_limit.exponent = 400"),
        ("eu-2013", "tank_loss_limit.p.A = 85"),
        ("eu-2013", "weights.other_first = [1, 0]"),
    ],
)
def test_a_slip_that_would_give_nonsense_is_refused(tmp_path, base, text):
    said = run("rules", "show", rules_file(tmp_path, text, extends=base), code=2).stderr
    assert f"({text.split()[0]})" in said


@pytest.mark.parametrize("typed", ["1.25", "1,25", " 1.250 "])
def test_a_number_in_quotes_is_a_number(tmp_path, typed):
    rules = load_rules(rules_file(tmp_path, f'format_version = "1"\n[tank_factor]\nA = "{typed}"'))
    assert rules.number("tank_factor.A") == 1.25
