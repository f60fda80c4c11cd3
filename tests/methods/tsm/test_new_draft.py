"""A draft with other tank classes, load profiles and classes needs only a rules file.

On paper, for 2 collectors of 1,400 kWh in the average climate:

- Profile S: Q_wh,sol = 0.6 · 366 · (2.1 + 1.09) = 700.524 kWh, so x = 3.9970. The slope is
  1.93 + 0.36 · -0.5 = 1.75, and the peak is at x = 1.75 / 0.44 = 3.9773. So f is held at
  0.55 + 1.75² / 0.88 = 4.030114. With tank class F and a heater of 30 %, that gives
  4.030114 · 0.95 · 30 = 114.858 %, which is printed as 115: class E.
- A boiler of 12.5 kW: Q_H = 10,000 kWh, so f = 1 + 0.5 · 0.28 = 1.14. With tank class F and 80 %,
  that gives 86.64 %. This is G on the shipped scale, and F where F has no limit.
"""

import json

import pytest
from helpers import (
    BOILER,
    COLLECTOR,
    build,
    figures,
    one,
    pdf_text,
    problems,
    rules_file,
    run,
    sheets,
    the_problem,
    write,
    write_rows,
)
from pytest import approx

import generator
from generator.documents.views import ladder
from generator.methods.registry import load_rules

NEW_DRAFT = """
name = "next-draft"
tank_factor.F = 0.95
q_ref_kwh = { S = 2.1, 4XL = "none" }
f_profile = { S = -0.5, 4XL = "none" }
classes.space_medium.F = "none"
"""
SMALL_BOILER = BOILER | {"eta_s_pct": 80, "load_profile": "S", "eta_wh_pct": 30}
WHOLE_SYSTEM = {"gross_area_m2": 2.5, "solics_qnonsol_average_kwh": 250}


@pytest.fixture
def draft(tmp_path):
    return rules_file(tmp_path, NEW_DRAFT)


@pytest.fixture
def source(tmp_path):
    return sheets(tmp_path, package={"tank_class": "F", "solar_use": "both"}, heater=SMALL_BOILER)


def test_a_further_profile_and_tank_class_are_rated(source, draft):
    tables = generator.evaluate(source, rules=draft, strict=True)
    rated = tables.ratings[["load", "efficiency_pct", "class"]].to_numpy().tolist()
    assert rated == [["10000", approx(86.64), "F"], ["S", approx(114.858, abs=5e-4), "E"]]
    water = tables.factors.query("kind == 'package' and service == 'water'")
    assert list(water["load"]) == ["S", "M", "L", "XL", "XXL", "3XL"]
    assert list(water.iloc[0][["factor_pct", "limit"]]) == [approx(403.0114), "peak"]


def test_an_export_keeps_what_was_added_and_taken_out(tmp_path, draft):
    exported = write(tmp_path / "all.toml", run("rules", "export", draft).stdout)
    assert load_rules(exported).parameters == load_rules(draft).parameters


def test_a_later_file_may_put_back_what_was_taken_out(tmp_path, draft):
    text = "q_ref_kwh.4XL = 90\nf_profile.4XL = 3\nclasses.space_medium.F = 95"
    rules = rules_file(tmp_path, text, extends=draft.name, name="later.toml")
    source = sheets(
        tmp_path, package={"tank_class": "F"}, heater=SMALL_BOILER | {"load_profile": "4XL"}
    )
    ratings = generator.evaluate(source, rules=rules).ratings
    assert (list(ratings["load"]), ratings["class"][0]) == (["10000", "4XL"], "G")


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ('classes.water.F = "none"', "ABCDEF"),
        ('classes.water = { E = "none", F = "none" }', "ABCDE"),
        ('classes.water.A = "none"', "BCDEFG"),
        ('classes.water.C = "none"', "ABDEFG"),
        ('classes.water_L.F = "none"', "ABCDEF"),
        ('classes.water_XL.F = "none"', "ABCDEFG"),
        ('classes.water.F = "none"\nclasses.water_L.F = 70', "ABCDEFG"),
    ],
)
def test_a_class_that_is_taken_out_leaves_the_others_their_colours(tmp_path, text, letters):
    usual = {rung.letter: rung.colour for rung in ladder(load_rules(), "water_L")}
    rungs = ladder(load_rules(rules_file(tmp_path, text)), "water_L")
    assert [(rung.letter, rung.colour) for rung in rungs] == [(c, usual[c]) for c in letters]
    assert [rung.bound is None for rung in rungs] == [c == letters[-1] for c in letters]


@pytest.mark.parametrize(
    ("text", "key", "said"),
    [
        ('tank_factor."A+" = 1.25', "tank_factor.A+", "only the classes A to G"),
        ("tank_factor.H = 0.9", "tank_factor.H", "only the classes A to G"),
        ('classes.water."A+++" = 400', "classes.water.A+++", "only the classes A to G"),
        ("classes.water.G = 30", "classes.water.G", "The last class has no limit"),
        ("q_ref_kwh.5XL = 120", "q_ref_kwh.5XL", "from 3XS to 4XL"),
        ("q_ref_kwh.S = 2.1", "f_profile.S", "Load profile S needs this too"),
        ("f_profile.S = 0", "q_ref_kwh.S", "Load profile S needs this too"),
        ("classes.water_S.A = 300", "q_ref_kwh.S", "delete classes.water_S.A"),
        ('f_profile.M = "none"', "f_profile.M", 'q_ref_kwh.M = "none"'),
        ("q_ref_kwh.S = 21\nf_profile.S = 0", "q_ref_kwh.S", "above a larger profile's"),
        ("q_ref_kwh.S = 2.1\nf_profile.S = -6", "f_profile.S", "would not rise"),
        ("tank_factor.F = 9.5", "tank_factor.F", "tank_factor.E = 1"),
        ('tank_factor.D = "none"', "tank_class_from_2013.B", "no tank class D"),
        ('tank_class_from_2013.G = "G"', "tank_class_from_2013.G", "no tank class G"),
        ('tank_factor.not_declared = "none"', "tank_factor.not_declared", "must be a number"),
        ('tank_factor.A = "gone"', "tank_factor.A", 'a number or "none"'),
        ("\n".join(f'tank_factor.{c} = "none"' for c in "ABCDE"), "tank_factor", "Keep at least"),
        ("\n".join(f'classes.water.{c} = "none"' for c in "ABCDEF"), "classes.water", "Keep one"),
        (
            "\n".join(f'q_ref_kwh.{p} = "none"' for p in ("M", "L", "XL", "XXL", "3XL", "4XL")),
            "q_ref_kwh",
            "Keep at least",
        ),
    ],
)
def test_a_list_that_cannot_be_used_is_refused_by_its_key(tmp_path, text, key, said):
    printed = run("rules", "show", rules_file(tmp_path, text), code=2).stderr
    assert f"({key})" in printed
    assert said in printed
    assert "Did you mean" not in printed


def test_the_prescribed_scales_of_todays_law_keep_every_class(tmp_path):
    rules = rules_file(tmp_path, 'classes.space_medium.F = "none"', extends="eu-2013")
    assert "must be a number" in run("rules", "show", rules, code=2).stderr


@pytest.mark.parametrize(
    ("text", "letter", "choices"),
    [
        ("", "F", "A, B, C, D, E"),
        (NEW_DRAFT, "G", "A, B, C, D, E, F"),
        ('tank_factor.A = "none"', "A", "B, C, D, E"),
    ],
)
def test_a_tank_class_that_the_rules_lack_is_refused(tmp_path, text, letter, choices):
    source = sheets(tmp_path, package={"tank_class": letter}, heater=BOILER)
    problem = the_problem(source, rules=rules_file(tmp_path, text))
    assert (problem.place.cell, problem.value) == ("E2", letter)
    assert problem.message == f"This is not one of {choices}."
    assert "tank_class_2013" in problem.remedy


def test_a_draft_class_is_doubted_by_what_the_rules_make_of_todays(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "B", "tank_class_2013": "B"})
    stricter = rules_file(tmp_path, 'tank_class_from_2013.B = "C"')
    assert "today's B is only a C" in the_problem(source, "warning", rules=stricter).message
    alike = rules_file(tmp_path, 'tank_class_from_2013.B = "B"')
    assert problems(source, "warning", rules=alike) == []


def test_todays_law_takes_a_further_draft_class_only_beside_todays(tmp_path):
    tank = {"tank_class": "F", "tank_volume_l": 300, "supplier": "Maker"}
    alone = problems(sheets(tmp_path, None, tank, BOILER), rules="eu-2013")
    assert "This is not one of A, B, C, D, E." in [problem.message for problem in alone]
    both = sheets(tmp_path, None, tank | {"tank_class_2013": "C"}, BOILER)
    assert "tank_class" not in [problem.place.column for problem in problems(both, rules="eu-2013")]


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        ("XS", "Solar packages are rated from load profile S up."),
        ("4XL", "Solar packages are rated on the load profiles S, M, L, XL, XXL, 3XL only."),
    ],
)
def test_a_heater_on_a_profile_that_the_rules_lack_has_no_water_rating(
    tmp_path, draft, profile, message
):
    heater = BOILER | {"load_profile": profile}
    source = sheets(tmp_path, package={"tank_class": "D"}, heater=heater)
    assert the_problem(source, "warning", rules=draft).message == message
    assert list(generator.evaluate(source, rules=draft).ratings["service"]) == ["space"]


def test_a_whole_system_may_be_tested_on_any_profile_of_the_rules(tmp_path, draft):
    source = sheets(tmp_path, WHOLE_SYSTEM | {"solics_profile": "S"}, {"count": 1})
    assert the_problem(source).message == "This is not one of M, L, XL, XXL, 3XL, 4XL."
    on_s = generator.evaluate(source, rules=draft).factors.query(
        "kind == 'package' and load == 'S'"
    )
    assert list(on_s["factor_pct"]) == [approx(280.2096)]  # 700.524 / 250
    source = sheets(tmp_path, WHOLE_SYSTEM | {"solics_profile": "4XL"}, {"count": 1})
    assert the_problem(source, rules=draft).message == "This is not one of S, M, L, XL, XXL, 3XL."


def test_the_pages_have_the_lists_of_the_rules(tmp_path, source, draft):
    build(source, tmp_path / "out", "--rules", draft, "--format", "html", "--modules", 2)
    for name in ("c-*-lookup", "packages-lookup", "*-device-fiche", "*-package-fiche"):
        page = one(tmp_path / "out", f"{name}.html").read_text("utf-8")
        assert (">S<" in page, ">4XL<" in page, "water_4XL" in page) == (True, False, False), name
    fiche = one(tmp_path / "out", "*package-fiche*.html")
    assert figures(fiche)["space.average.class"].startswith("F")
    assert '"water_S"' in fiche.read_text("utf-8")


def test_the_worked_example_needs_neither_profile_l_nor_tank_class_d(tmp_path):
    mapping = "\n".join(f'tank_class_from_2013."{today}" = "E"' for today in ("A+", "A", "B"))
    rules = rules_file(tmp_path, f'q_ref_kwh.L = "none"\ntank_factor.D = "none"\n{mapping}')
    build(sheets(tmp_path, COLLECTOR), tmp_path / "out", "--rules", rules, "--format", "html")
    text = " ".join(one(tmp_path / "out", "c-*-lookup.html").read_text("utf-8").split())
    assert "Load profile M · Tank E" in text


def test_size_and_explain_follow_the_rules(source, draft):
    rows = generator.size(source, "P", rules=draft, modules=2)["rows"]
    assert [row["class"] for row in rows if row["load"] == "S"] == ["G", "F", "E"]
    assert "G" not in [row["class"] for row in rows if row["service"] == "space"]
    steps = run("explain", source, "--model", "P", "--rules", draft).stdout
    assert "0.6 · 366 · (2.1 + 1.09) = 700.524 kWh" in steps
    assert "class F: 0.95" in steps
    assert "87 % is class F (E from 115 %)" in steps


def test_diff_shows_a_rating_that_only_one_side_has(tmp_path, draft):
    source = sheets(tmp_path, package={"tank_class": "E"}, heater=SMALL_BOILER)
    moved = json.loads(run("diff", source, "--from", "tsm-2024", "--to", draft, "--json").stdout)
    classes = {
        (m["service"], m["old"], m["new"]) for m in moved["classes"] if m["figure"] == "class"
    }
    assert classes == {("water", "", "E")}  # 4.030114 · 30 = 121 %
    values = {value["key"]: (value["old"], value["new"]) for value in moved["values"]}
    assert (values["tank_factor.F"], values["q_ref_kwh.4XL"]) == (("", "0.95"), ("93.52", "none"))


def test_a_declared_table_is_checked_on_the_profiles_of_the_rules(tmp_path, source, draft):
    table = write_rows(tmp_path / "declared.csv", [{"model": "P", "S": 403, "4XL": 100}])
    flags = ("--declared", table, "--rules", draft, "--climate", "average", "--json")
    review = json.loads(run("verify", source, *flags, code=1).stdout)
    assert review["checked"] == 2
    assert [f["note"] for f in review["findings"]] == ["These rules have no load profile 4XL."]


@pytest.mark.slow
def test_a_new_draft_is_built_published_and_verified(tmp_path, source, draft, engine):
    flags = ("--rules", draft, "--engine", engine, "--modules", 2, "--strict")
    build(source, tmp_path / "out", *flags)
    run("publish", source, "-o", tmp_path / "site", "--jobs", 1, *flags)
    draft.unlink()  # The PDFs carry their rules.
    for folder in ("out", "site"):
        review = json.loads(run("verify", tmp_path / folder, "--jobs", 1, "--json").stdout)
        assert (review["findings"], review["not_checked"]) == ([], [])
        assert review["checked"] > 100


EVERY_PROFILE = """
tank_factor = { F = 0.95, G = 0.9 }
q_ref_kwh = { 3XS = 0.345, XXS = 2.1, XS = 2.1, S = 2.1 }
f_profile = { 3XS = -1, XXS = -0.8, XS = -0.6, S = -0.5 }
"""


@pytest.mark.slow
def test_the_tables_hold_every_profile_and_tank_class(tmp_path):
    """The bins of the table of kits make room, and no column prints over the next."""
    flags = ("--rules", rules_file(tmp_path, EVERY_PROFILE), "--engine", "plutoprint")
    build(sheets(tmp_path), tmp_path / "out", *flags, "--format", "pdf")
    kits = pdf_text(one(tmp_path / "out", "packages-lookup.pdf"))
    for bins in ("5,000 10,000 15,000", "20,000 30,000 60,000"):
        assert f"3XS XXS XS S M L XL XXL 3XL 4XL {bins}" in kits
    assert "1.20 1.15 1.10 1.05 1.00 0.95 0.90" in pdf_text(one(tmp_path / "out", "c-*-lookup.pdf"))
    run("verify", tmp_path / "out", "--jobs", 1)
