"""Who is near a class, and which single change gets there.

On paper, for 2 collectors of 1,400 kWh, a tank of class D (1.05) and the tests' boiler:

- Space heating: Q_H = 10,000 kWh, so f = 1.14, and 1.14 · 1.05 · 92 = 110.124 %. That is F, and
  5 points short of E. With 3 collectors it is 1.21 · 1.05 · 92 = 116.886 %, with a tank of class C
  1.14 · 1.10 · 92 = 115.368 %, and with a control of class VIII 115.124 %. Class VI adds only 4.
- Water heating on L: x = 2,800 / 2,798.802 and the slope is 2.2612, so f = 2.59198, and
  2.59198 · 1.05 · 76 = 206.84 %. That is B, 53 points short of A. With 3 collectors, f = 3.44783
  gives 275.14 %. With a tank of class E it is 196.99 %, which is C.
"""

import json

import openpyxl
import pytest
from helpers import (
    BOILER,
    COLLECTOR,
    EXAMPLES,
    THREE_CLIMATES,
    build,
    problems,
    read_rows,
    rules_file,
    run,
    sheets,
    write,
    write_rows,
)
from pytest import approx

import generator

TANKS = [
    {"model": "Own", "tank_volume_l": 300, "tank_class": "D"},
    {"model": "As large", "tank_volume_l": 300, "tank_class": "C"},
    {"model": "Larger", "tank_volume_l": 400, "tank_class": "A"},
    {"model": "Smaller", "tank_volume_l": 299, "tank_class": "A"},
    {"model": "No better", "tank_volume_l": 500, "tank_class": "D"},
    {"model": "Not solar", "tank_volume_l": 500, "tank_class": "A", "solar_device": "no"},
    {"model": "Foreign", "tank_volume_l": 500, "tank_class": "A", "supplier": "Other"},
]


def with_tanks(folder, package, collector=COLLECTOR):
    source = sheets(folder, collector, {"solar_use": "both"} | package, BOILER)
    write_rows(source / "tanks.csv", [{"supplier": "Maker"} | tank for tank in TANKS])
    return source


def ways(source, points=10, **options):
    """The changes that take space heating to a better class."""
    near = generator.size(source, near=points, **options)["near"]
    (entry,) = (entry for entry in near if entry["service"] == "space")
    return [(way["change"], way["to"]) for way in entry["ways"]]


@pytest.fixture
def source(tmp_path):
    return with_tanks(tmp_path, {"tank": "Own"}, THREE_CLIMATES)


def test_each_single_change_that_gets_there_is_listed(source):
    space, water = json.loads(run("size", source, "--near", 53, "--json").stdout)["near"]
    keys = ("supplier", "model", "service", "class", "next_class", "short_pct")
    assert [space[key] for key in keys] == ["Maker", "P", "space", "F", "E", 5]
    assert [
        (way["change"], way["to"], way["efficiency_pct"], way["class"]) for way in space["ways"]
    ] == [
        ("collectors", 3, approx(116.886), "E"),
        ("tank", "As large", approx(115.368), "E"),
        ("tank", "Larger", approx(125.856), "E"),
        ("control", "VIII", approx(115.124), "E"),
    ]
    assert "control_pct.VIII" in space["ways"][-1]["assumptions"]
    assert [water[key] for key in keys] == ["Maker", "P", "water", "B", "A", 53]
    assert [(way["to"], way["efficiency_pct"]) for way in water["ways"]] == [
        (3, approx(275.14, abs=0.005))
    ]


@pytest.mark.parametrize(("points", "count"), [(0, 0), ("4,9", 0), (5, 1), (52, 1), (53, 2)])
def test_only_labels_within_the_points_are_listed(source, points, count):
    assert len(generator.size(source, near=points)["near"]) == count


def test_the_terminal_names_each_change(source):
    lines = [
        " ".join(line.split()) for line in run("size", source, "--near", 5).stdout.splitlines()
    ]
    assert lines[2:8] == [
        "Maker",
        "P, space heating: 110 % F†, 5 points short of E",
        "1 further collector, 3 in all 117 % E†",
        "The tank As large 115 % E†",
        "The tank Larger 126 % E†",
        "A control of class VIII 115 % E†",
    ]
    assert run("size", source, "--near", 1).stdout.startswith("No label is within 1 point of")


def test_no_tank_is_offered_in_place_of_one_of_unknown_volume(tmp_path):
    assert ways(with_tanks(tmp_path, {"tank_class": "D"})) == [
        ("collectors", 3),
        ("control", "VIII"),
    ]


def test_any_tank_is_offered_to_a_kit_without_one(tmp_path):
    """1.14 · 92 = 105 %, and 4 collectors give 1.28 · 92 = 118 %."""
    tanks = [("tank", name) for name in ("As large", "Larger", "Smaller")]
    assert ways(with_tanks(tmp_path, {})) == [("collectors", 4), *tanks]


def test_a_hybrid_gains_nothing_by_a_control(tmp_path):
    source = with_tanks(tmp_path, {"tank_class": "D", "arrangement": "hybrid"})
    assert ways(source) == [("collectors", 3)]


def test_collectors_are_not_offered_beyond_the_maximum(tmp_path):
    rules = rules_file(tmp_path, "space.average.max_pct = 115")  # 1.15 · 1.05 · 92 = 111 %
    assert ways(with_tanks(tmp_path, {"tank_class": "D"}), rules=rules) == [("control", "VIII")]


def test_only_a_control_helps_where_the_sun_heats_no_rooms(tmp_path):
    heater = BOILER | {"eta_s_pct": 86}
    source = sheets(tmp_path, package={"tank_class": "D", "solar_use": "water"}, heater=heater)
    assert ways(source) == [("control", name) for name in ("VI", "VII", "VIII")]  # 89.5 is 90.


def test_the_settings_may_hold_the_points(source):
    write(source / "solfiche.toml", "near = 5")
    assert len(generator.size(source)["near"]) == 1
    assert "rows" in generator.size(source, "P", modules=1)


def test_a_model_or_a_supplier_narrows_the_list():
    def models(*names, **options):
        return {
            entry["model"] for entry in generator.size(EXAMPLES, *names, near=99, **options)["near"]
        }

    assert models("Combi Set 750") == {"Combi Set 750"}
    assert models(supplier="example solar (fictional)") > {"Combi Set 750"}


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ((), "Pass --model NAME, or --near POINTS"),
        (("--near", -1), "number of percentage points"),
        (("--near", "nan"), "number of percentage points"),
        (("--near", 5, "--supplier", "Makr"), "Did you mean 'Maker'"),
        (("--near", 5, "--rules", "eu-2013"), "Pass --rules tsm-2024"),
        (("--near", 5, "-o", "out"), "is only printed"),
    ],
)
def test_what_cannot_be_listed(source, flags, said):
    assert said in run("size", source, *flags, code=2).stderr


def test_the_ratings_have_the_points_to_the_next_class(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "D", "count": 3}, heater=BOILER)
    build(source, tmp_path / "out", "--format", "csv,xlsx")
    rows = read_rows(tmp_path / "out" / "ratings.csv")
    assert [(row["class"], row["to_next_class_pct"]) for row in rows] == [
        ("E", "23.000000"),
        ("A", ""),
    ]
    *_, column = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx")["ratings"].columns
    assert [cell.value for cell in column] == ["to_next_class_pct", 23, None]


def test_there_are_no_points_without_a_scale(tmp_path, source):
    ratings = generator.evaluate(
        source, rules=rules_file(tmp_path, 'classes.water = "none"')
    ).ratings
    assert set(ratings["service"][ratings["to_next_class_pct"].isna()]) == {"water"}


def test_todays_law_has_the_points_too(tmp_path):
    """92 % and a control of class II are 94 %. A+ starts at 98 %."""
    boiler = {"kind": "boiler", "prated_kw": 20, "eta_s_pct": 92}
    source = sheets(tmp_path, None, {"supplier": "Maker", "control_class": "II"}, boiler)
    (rating,) = generator.evaluate(source, rules="eu-2013").ratings.to_dict("records")
    assert (rating["class"], rating["to_next_class_pct"]) == ("A", 4)


def test_a_solar_water_heater_has_no_class_above_a_plus_under_todays_law(tmp_path):
    rules = rules_file(tmp_path, 'classes.water_M."A+" = 66', extends="eu-2013")
    ratings = generator.evaluate(EXAMPLES, rules=rules).ratings
    heater = ratings[ratings["model"] == "Roof Heater 160"]
    assert list(heater["class"]) == ["A+", "", ""]
    assert heater["to_next_class_pct"].isna().all()


def notes(folder, tank, **options):
    source = sheets(folder, package={"solar_use": "both"} | tank, heater=BOILER)
    return [note.message for note in problems(source, "note", **options)]


def test_a_note_says_where_the_assumed_tank_class_decides(tmp_path):
    (note,) = notes(tmp_path, {"tank_class_2013": "C"})
    assert note.endswith("for water heating. With draft class D, P would be B.")


@pytest.mark.parametrize(
    ("tank", "text"),
    [
        ({"tank_class": "E"}, ""),
        ({"tank_class_2013": "B"}, ""),  # That it is a D is published.
        ({"tank_class_2013": "C"}, 'tank_class_from_2013.C = "E"'),  # The user vouches for it.
        ({"tank_class_2013": "C", "count": 4}, ""),  # It is E and A with either class.
    ],
)
def test_there_is_no_note_where_no_assumption_decides(tmp_path, tank, text):
    assert notes(tmp_path, tank, rules=rules_file(tmp_path, text)) == []
