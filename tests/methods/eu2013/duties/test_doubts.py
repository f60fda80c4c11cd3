"""No document is ready while a doubt could change it, and every answer closes its question."""

import pytest
from cases import built, classes, questions, ready_labels
from helpers import rules_file, run, sheets, write, write_rows
from hypothesis import given, settings
from hypothesis import strategies as st

import generator

COLLECTOR = {"gross_area_m2": 2.5, "aperture_area_m2": 2.32, "parameter_area": "aperture"}
COLLECTOR |= {"eta0": 0.79, "a1": 3.6, "a2": 0.014, "iam": 0.94}
KIT = {"tank_volume_l": 300, "tank_loss_w": 66, "pump_w": 23, "standby_w": 0.8}
KIT |= {
    "qnonsol_m_kwh": 610,
    "qnonsol_l_kwh": 1180,
    "qnonsol_xl_kwh": 2280,
    "qnonsol_xxl_kwh": 3240,
}
BOILER = {"kind": "boiler", "prated_kw": 15, "eta_s_pct": 93}
COMBI = BOILER | {"load_profile": "XL", "eta_wh_pct": 82}
WATER_HEATER = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 38}
ELEMENT = {"kind": "electric_element", "load_profile": "M"}
HEAT_PUMP = {"kind": "heat pump", "prated_kw": 6, "eta_s_pct": 171}
HEAT_PUMP |= {"eta_s_colder_pct": 150, "eta_s_warmer_pct": 220}
AS_ONE = {"count": 1, "tank_volume_l": 160, "tank_loss_w": 55, "pump_w": 0, "standby_w": 0}
AS_ONE |= {"arrangement": "solar_water_heater", "sound_db": 15, "thermostat_c": 60}
AS_ONE |= {"qnonsol_kwh": 640, "qnonsol_colder_kwh": 790, "qnonsol_warmer_kwh": 330}
SIGNED = '[suppliers.Maker]\naddress = "1 Road"\nsignatory = "Managing Director"\n'

# A sound package and its heaters; the table that is changed, and how; the column that is asked of.
DOUBTS = {
    "application in words": (
        (KIT, HEAT_PUMP),
        ("heater", {"application": "underfloor heating"}),
        "application",
    ),
    "no auxiliary electricity beside a pump": (
        (KIT, WATER_HEATER),
        ("package", {"qaux_kwh": 0}),
        "qaux_kwh",
    ),
    "an efficiency that the coefficients don't give": (
        (KIT, BOILER),
        ("collector", {"eta_col_pct": 79}),
        "eta_col_pct",
    ),
    "a benefit that the class doesn't give": (
        (KIT | {"control_class": "I"}, BOILER),
        ("package", {"control_benefit_pct": 5}),
        "control_benefit_pct",
    ),
    "more heat than sunshine": (
        (KIT | {"count": 1}, COMBI),
        ("package", {"qnonsol_l_kwh": 700, "qnonsol_xl_kwh": 800}),
        "qnonsol_xl_kwh",
    ),
    # XL leaves 4,188 − 1,500 kWh to the sun: under the 3,138 kWh of sunshine, but over 79 % of it.
    "more heat than the collector takes up": (
        (KIT | {"count": 1}, COMBI),
        ("package", {"qnonsol_xl_kwh": 1500}),
        "qnonsol_xl_kwh",
    ),
    "a pump's power in kW": ((KIT, COMBI), ("package", {"pump_w": 0.028}), "pump_w"),
    "profiles out of order": ((KIT, COMBI), ("package", {"qnonsol_m_kwh": 1300}), "qnonsol_l_kwh"),
    "climates swapped": (
        (AS_ONE, ELEMENT),
        ("package", {"qnonsol_colder_kwh": 330, "qnonsol_warmer_kwh": 790}),
        "qnonsol_colder_kwh",
    ),
    "a digit dropped": (
        (AS_ONE, ELEMENT),
        ("package", {"qnonsol_colder_kwh": 79}),
        "qnonsol_colder_kwh",
    ),
    "gas without fuel": (
        (AS_ONE, WATER_HEATER | {"daily_electricity_kwh": 6}),
        ("heater", {"kind": "Gas water heater"}),
        "daily_fuel_kwh",
    ),
    "an element as a package's heater": (
        (KIT | {"solar_use": "water"}, WATER_HEATER),
        ("heater", {"kind": "electric_element"}),
        "arrangement",
    ),
    "a combination without a profile": (
        (KIT, BOILER),
        ("heater", {"kind": "Combination boiler"}),
        "kind",
    ),
    "a solid fuel": ((KIT, BOILER), ("heater", {"kind": "Log boiler"}), "kind"),
    "a second heater at 35 degrees": (
        (KIT | {"heater_tank": "yes"}, BOILER, HEAT_PUMP),
        ("second", {"kind": "low_temperature_heat_pump"}),
        "supplementary_heater",
    ),
}


def signed_sheets(folder, package=KIT, heater=COMBI, second=None, change=("package", {})):
    tables = {"collector": COLLECTOR, "package": package, "heater": heater, "second": second}
    table, cells = change
    source = sheets(folder, **tables | {table: tables[table] | cells})
    write(source / "solfiche.toml", SIGNED)
    return source


def is_ready(source, *flags):
    return "P" in ready_labels(built(source, *flags))


def assert_each_answer_closes(source, question):
    for answer in (answer for answer in question["answers"] if answer["flags"]):
        left = questions(source, *answer["flags"])
        assert question["question"] not in [other["question"] for other in left], answer


@pytest.mark.slow
@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_holds_the_label_back(tmp_path, name):
    sound, change, column = DOUBTS[name]
    assert is_ready(signed_sheets(tmp_path, *sound))
    source = signed_sheets(tmp_path, *sound, change=change)
    assert not is_ready(source)
    [question] = [own for own in questions(source) if own["column"] == column][:1]
    assert "P" in question["holds_back"]
    assert_each_answer_closes(source, question)


@pytest.mark.parametrize(
    ("name", "package", "expected"),
    [
        # Q_aux = (45 · 2000 + 2.72 · 24 · 365) / 1000 = 114 kWh.
        ("no auxiliary electricity beside a pump", {"pump_w": 45, "standby_w": 2.72}, (51, "B")),
        ("an efficiency that the coefficients don't give", {}, (97, "A")),
        ("a benefit that the class doesn't give", {"solar_use": "water"}, (94, "A")),
    ],
)
def test_the_first_answer_gives_the_sound_figure(tmp_path, name, package, expected):
    (kit, heater), change, _ = DOUBTS[name]
    own = kit | {"qnonsol_m_kwh": 560} | package
    source = signed_sheets(tmp_path, own, heater, change=change)
    flags = questions(source)[0]["answers"][0]["flags"]
    [(efficiency, letter)] = classes(built(source, *flags)).values()
    assert (round(efficiency), letter) == expected
    assert is_ready(source, *flags)


@pytest.mark.parametrize(
    "change",
    [
        ("collector", {"eta_col_pct": 64}),  # The coefficients give 62.4.
        ("collector", {"eta_col_pct": 58}),  # That, on the gross area.
        ("package", {"qaux_kwh": 40}),  # The powers give 53.
        ("package", {"control_class": "III", "control_benefit_pct": 1.5}),
    ],
)
def test_rounding_and_other_methods_are_no_contradiction(tmp_path, change):
    assert is_ready(signed_sheets(tmp_path, change=change))


def test_a_footnote_on_the_coefficients(tmp_path):
    source = signed_sheets(tmp_path, heater=BOILER)
    header = "supplier,model,gross_area_m2,aperture_area_m2,Absorber area,η0*,a1*,a2*,iam"
    row = "Maker,C,3.1,2.2,1.7,0.81,1.3,0.008,1.0"
    write(source / "collectors.csv", f"{header}\n{row}\n* Measured on the absorber\n")
    assert not is_ready(source)
    [question] = questions(source)
    assert "Measured on the absorber" in question["question"] + question["value"]
    assert_each_answer_closes(source, question)


@pytest.mark.slow
def test_a_guess_that_would_improve_a_rating_is_left_out(tmp_path):
    """89 % and the sun's 8.5 points are class A. A control of class II would make it A+."""
    package = KIT | {"count": 4, "tank_volume_l": 750, "tank_loss_w": 92, "Wind zone": "II"}
    source = signed_sheets(tmp_path, package, BOILER | {"eta_s_pct": 89})
    [(efficiency, letter)] = classes(built(source)).values()
    assert (round(efficiency), letter) == (97, "A")
    [question] = questions(source)
    assert question["cells"] == ["II"]
    [(answered, _)] = classes(built(source, *question["answers"][0]["flags"])).values()
    assert answered == pytest.approx(efficiency + 2)


@pytest.mark.slow
def test_a_guess_that_makes_a_rating_worse_is_used_and_holds_it_back(tmp_path):
    without = classes(built(signed_sheets(tmp_path, heater=BOILER)))["P", "space"]
    source = signed_sheets(tmp_path, heater=BOILER, second=BOILER | {"eta_s_pct": 73})
    write_rows(
        source / "packages.csv",
        [KIT | {"model": "P", "collector": "C", "count": 2, "heater": "H", "Peak load": "H2"}],
    )
    assert classes(built(source))["P", "space"][0] == pytest.approx(without[0] - 0.1 * (93 - 73))
    assert not is_ready(source)


@pytest.mark.slow
@pytest.mark.parametrize(
    "change", [("package", {"Noise": "quiet"}), ("heater", {"Modulation max": 35})]
)
def test_a_header_that_only_sounds_like_ours_stops_no_build(tmp_path, change):
    expected = classes(built(signed_sheets(tmp_path)))
    assert classes(built(signed_sheets(tmp_path, change=change))) == expected


@pytest.mark.parametrize(
    ("value", "expected"), [("1.1", False), ('{ value = 1.1, source = "A corrigendum" }', True)]
)
def test_a_changed_value_of_the_law_needs_its_source(tmp_path, value, expected):
    rules = rules_file(tmp_path, f"[tank_rating]\nB = {value.replace('1.1', '0.9')}", "eu-2013")
    assert is_ready(signed_sheets(tmp_path), "--rules", rules) == expected


def test_a_default_holds_nothing_back_but_a_note_gives_the_other_class(tmp_path):
    """Three collectors lift the boiler from A to A+, if they heat the rooms too."""
    source = signed_sheets(tmp_path, KIT | {"count": 3})
    assert is_ready(source)
    [note] = [p for p in generator.check(source, rules="eu-2013") if p.place.column == "solar_use"]
    assert (note.severity, "would be A instead of A+" in note.message) == ("note", True)
    run("check", source, "--rules", "eu-2013", "--strict")


HEADERS = st.sampled_from(
    ["Wind zone", "Noise", "Modulation max", "Group", "Stage b2", "Value a1", "Series", "x"]
) | st.text("abcdfgjkz ", min_size=5, max_size=12).map(lambda text: f"Zq{text}")
CELLS = st.sampled_from(
    [
        "II",
        "VIII",
        "A+",
        "G",
        "XXL",
        "35",
        "0.5",
        "0",
        "-3",
        "yes",
        "quiet",
        "H",
        "H2",
        "C",
        "water",
    ]
)


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubts")
    return folder, efficiencies(signed_sheets(folder))


def efficiencies(source):
    ratings = generator.evaluate(source, rules="eu-2013").ratings
    return {(r.service, r.climate): r.efficiency_pct for r in ratings.itertuples()}


@pytest.mark.slow
@settings(max_examples=80)
@given(st.sampled_from(["collector", "package", "heater"]), HEADERS, CELLS)
def test_no_unknown_column_improves_a_figure_or_stops_a_build(sound, table, header, cell):
    folder, before = sound
    source = signed_sheets(folder, change=(table, {header: cell}))
    after = efficiencies(source)
    assert after.keys() == before.keys()
    assert all(after[key] <= before[key] for key in before)
    for asked in (p for p in generator.check(source, rules="eu-2013") if p.question):
        assert asked.question.holds_back or after == before
        for answer in (answer for answer in asked.question.answers if answer.flags):
            left = generator.check(source, rules="eu-2013", **answer.options)
            assert asked.question.text not in [p.question.text for p in left if p.question]
