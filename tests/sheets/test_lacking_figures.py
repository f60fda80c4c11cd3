"""Questions that start from the figure that a document lacks. The makers are fictional."""

import json

import pytest
from books import workbook
from cases import built, folder_of, questions
from helpers import problems, run, write
from pytest import approx

import generator
from generator.base.problems import Answer
from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.settings.options import Options
from generator.sheets.options import ReadOptions

SUPPLIER = ("--fill", "supplier=Maker")
JOB = {
    "job": "Kilmore",
    "floor_area_m2": 150,
    "aperture_area_m2": 5,
    "eta0": 0.8,
    "a1": 3.5,
    "orientation": "S",
    "tilt_deg": 30,
    "overshading": "none",
    "cylinder_l": 300,
    "combined": "no",
}


def sheet(tmp_path, text, name="a.csv"):
    return folder_of(tmp_path / "in", f"== {name}\n{text}")


def catalogue_after_first_answers(source, flags=()):
    """The products, once no question is left. Each first answer must have flags."""
    for _ in range(4):
        pairs = Answer("", flags).options.items()
        read = ReadOptions(**{k: tuple(tuple(p.rsplit("=", 1)) for p in v) for k, v in pairs})
        loaded = load([source], load_rules("eu-2013"), Options(read=read))
        firsts = [p.question.answers[0] for p in loaded.problems if p.question]
        if not firsts:
            return loaded.require().catalogue
        assert all(answer.flags for answer in firsts), firsts
        flags += tuple(flag for answer in firsts for flag in answer.flags)
    raise AssertionError("The questions don't end")


def offered(question):
    """What each answer's flags say, without their file."""
    return [[flag.split(":")[-1] for flag in a["flags"][1::2]] for a in question["answers"]]


def test_other_symbols_are_asked_for_as_the_missing_coefficients(tmp_path):
    text = "supplier,model,aperture_area_m2,eta0,c1,c2,c3,iam\nMaker,C,2.2,0.8,3.5,0.015,0,0.9"
    [collector] = catalogue_after_first_answers(sheet(tmp_path, text)).collectors
    assert (collector.a1, collector.a2) == (3.5, 0.015)


def test_a_score_changes_no_figure_before_the_answer(tmp_path):
    text = "supplier;model;tank_volume_l;Cooling [W]\nMaker;T;200;58"
    [question] = questions(source := sheet(tmp_path, text))
    assert offered(question) == [["Cooling [W]=tank_loss_w"], ["Cooling [W]=ignore"]]
    assert (question["cells"], question["holds_back"]) == (["58"], ["T"])
    assert built(source)("tanks")[0]["tank_loss_w"] == ""


def test_a_header_that_could_be_the_missing_figure_is_not_called_needless(tmp_path):
    header = "Gain of the absorber sheet (η0)"
    source = sheet(tmp_path, f"supplier;model;Aa;{header};a1;a2;IAM\nM;C;2,2;0,8;3,5;0,015;0,9")
    assert "isn't needed" not in run("check", source, "--rules", "eu-2013").output
    [question] = questions(source)
    on_areas = [[f"{header}=eta0", f"parameter_area={area}"] for area in ("aperture", "gross")]
    assert offered(question)[:3] == [[], *on_areas]
    flags = question["answers"][1]["flags"]
    [collector] = catalogue_after_first_answers(source, tuple(flags)).collectors
    assert (collector.eta0, collector.refers_to_gross_area) == (0.8, False)


def test_a_weight_is_no_candidate_whatever_its_values(tmp_path):
    assert questions(sheet(tmp_path, "supplier;model;tank_volume_l;Weight\nMaker;T;200;58")) == []


def test_a_collector_without_an_aperture_is_told_why_it_gets_nothing(tmp_path):
    text = "supplier,model,{}eta0,a1,a2,iam\nMaker,C,{}0.8,3.5,0.015,0.9"
    source = sheet(tmp_path, text.format("", ""))
    [note] = generator.check(source, rules="eu-2013", strict=True)
    assert (note.severity, note.place.column) == ("note", "aperture_area_m2")
    assert "No document is made for C." in note.message
    source = sheet(tmp_path, text.format("module size,", "2.2,"))
    assert catalogue_after_first_answers(source).collectors[0].aperture_m2 == 2.2


def test_a_part_in_no_package_is_told_why_it_gets_nothing(tmp_path):
    text = "supplier,model,kind,prated_kw,eta_s_pct\nM,Used,boiler,9,92\nM,Spare,boiler,9,92"
    source = sheet(tmp_path, f"{text}\n== b.csv\nsupplier,model,heater,control_class\nM,P,Used,V")
    [note] = [p for p in generator.check(source, rules="eu-2013") if "No document" in p.message]
    assert "for Spare." in note.message


def test_two_columns_that_fit_alike_leave_the_choice_to_the_user(tmp_path):
    text = "supplier;model;tank_volume_l;Left [W];Right [W]\nMaker;T;200;58;64"
    [question] = questions(sheet(tmp_path, text))
    assert offered(question)[:3] == [[], ["Left [W]=tank_loss_w"], ["Right [W]=tank_loss_w"]]
    assert "64" in question["answers"][2]["words"]


def test_a_unit_that_two_missing_figures_share_settles_nothing(tmp_path):
    text = "supplier;model;Left [m²];Right;gty_average_kwh\nMaker;C;2,3;2,5;1400"
    said = run("check", sheet(tmp_path, text), "--json", code=2).stdout
    assert {tuple(offered(question)[0]) for question in json.loads(said)["questions"]} == {()}


def test_a_loss_per_litre_is_to_be_multiplied_by_the_volume(tmp_path):
    text = "supplier,model,tank_volume_l,Relative standing loss (Wh/24h/l)\nMaker,T,200,6.5"
    [question] = questions(sheet(tmp_path, text))
    assert "multiply by the volume" in question["answers"][0]["words"]
    assert "tank_loss_w" not in str(offered(question))


TANKS_BY_COLUMN = """
    Overview,Dawn 1,Dawn 2
    Holds,142 l,291 l
    For,2 people,5 people
    Cools by,46 W,78 W"""


def test_an_unknown_table_is_offered_turned(tmp_path):
    tanks = catalogue_after_first_answers(sheet(tmp_path, TANKS_BY_COLUMN), SUPPLIER).tanks
    figures = [(tank.model, tank.figures.volume_l, tank.figures.loss_w) for tank in tanks]
    assert figures == [("Dawn 1", 142, 46), ("Dawn 2", 291, 78)]


def test_captions_never_become_products(tmp_path):
    flags = (*SUPPLIER, "--table", "a.csv=tanks", "--column", "Overview=model")
    said = run("check", sheet(tmp_path, TANKS_BY_COLUMN), "--json", *flags, code=2).stdout
    content = json.loads(said)
    assert content["counts"]["tanks"] == 0
    assert offered(content["questions"][0])[0][0] == "a.csv=turned tanks"


def test_boilers_by_column_take_their_kind_from_the_files_name(tmp_path):
    text = """
        Unit type;Warm 12;Warm 28
        Output 80/60 (kW);11,5;27,4
        Seasonal eff. (%);91,5;93,2
        Tapping cycle;M;XL
        DHW eff. (%);72,5;84,0"""
    source = sheet(tmp_path, text, "boilers.csv")
    heaters = catalogue_after_first_answers(source, SUPPLIER).heaters
    names = ("model", "kind", "prated_kw", "eta_s_pct", "load_profile", "eta_wh_pct")
    assert [[heater.row.values[name] for name in names] for heater in heaters] == [
        ["Warm 12", "boiler", 11.5, 91.5, "M", 72.5],
        ["Warm 28", "boiler", 27.4, 93.2, "XL", 84],
    ]


def test_a_kind_of_heater_without_evidence_is_not_offered_first(tmp_path):
    source = sheet(tmp_path, "supplier,model,prated_kw,eta_s_pct\nMaker,H,9,92")
    assert offered(questions(source, code=2)[0])[:2] == [[], ["kind=boiler"]]


def test_a_table_with_just_names_known_is_offered_as_the_kind_that_fits(tmp_path):
    source = sheet(tmp_path, "supplier;model;Holds [l];Cools by [W]\nMaker;T;200;58")
    [tank] = catalogue_after_first_answers(source).tanks
    assert (tank.figures.volume_l, tank.figures.loss_w) == (200, 58)


def test_a_tab_without_a_known_header_is_a_note_with_answers(tmp_path):
    source = sheet(tmp_path, "supplier;model;tank_volume_l;tank_loss_w\nMaker;T;200;58")
    book = write(source / "b.xlsx", b"")
    workbook(book, [line.strip().split(",") for line in TANKS_BY_COLUMN.strip().splitlines()])
    [note] = [p for p in problems(source, "note", rules="eu-2013") if p.question]
    assert note.question.answers[0].options["tables"] == ["b.xlsx:Data=turned tanks"]


THERMOSIPHONS = """
    Supplier,Model,Gross area,Aperture area,η0,a1,a2,IAM,{},{}
    Maker,Sun 1,2.2,2.0,0.75,3.9,0.01,0.92,160,52
    Maker,Sun 2,4.4,4.0,0.75,3.9,0.01,0.92,290,80"""


@pytest.mark.parametrize(
    ("headers", "flags"),
    [
        (("Storage volume", "Standing loss"), ()),
        (("Water inside", "Night cooling"), ()),
        (("X", "Y"), ("--column", "X=tank_volume_l", "--column", "Y=tank_loss_w")),
    ],
)
def test_a_row_with_a_collectors_and_a_tanks_figures_is_a_kit(tmp_path, headers, flags):
    source = sheet(tmp_path, THERMOSIPHONS.format(*headers))
    kits = catalogue_after_first_answers(source, flags).kits
    figures = [(kit.collector.aperture_m2, kit.tank.volume_l, kit.tank.loss_w) for kit in kits]
    assert figures == [(2, 160, 52), (4, 290, 80)]


def test_values_alone_dont_turn_collectors_into_kits(tmp_path):
    text = THERMOSIPHONS.format("Boxes", "Screws")
    assert questions(sheet(tmp_path, text)) == []
    [question] = questions(sheet(tmp_path, text.replace("Aperture area", "Window (Aa)")))
    assert offered(question)[0] == ["Window (Aa)=aperture_area_m2"]


def test_a_setting_that_the_table_has_no_column_for_is_not_dropped(tmp_path):
    source = sheet(tmp_path, THERMOSIPHONS.format("X", "Price"))
    [problem] = problems(source, "warning", rules="eu-2013", columns=["X=tank_volume_l"])
    assert "--column X=tank_volume_l isn't followed" in problem.message


def test_one_trial_serves_every_file_with_that_header(tmp_path):
    """More files than there are trials. Each control could only improve its rating."""
    files = (f"== {n}.csv\nsupplier,model,heater,Steuerung\nM,P{n},H,VI" for n in range(15))
    heaters = "supplier,model,kind,prated_kw,eta_s_pct\nM,H,boiler,9,92"
    asked = questions(sheet(tmp_path, "\n".join([heaters, *files])))
    assert [question["holds_back"] for question in asked] == [[]] * 15


def measured(tmp_path, command, text, *flags, code=0):
    path, output = write(tmp_path / "a.csv", text), tmp_path / "out"
    said = run(command, path, "-o", output, "--format", "csv", "--json", *flags, code=code)
    return json.loads(said.stdout)


def jobs(**changes):
    cells = {name: str(value) for name, value in (JOB | changes).items() if value is not None}
    return f"{';'.join(cells)}\n{';'.join(cells.values())}"


@pytest.mark.slow
def test_the_likelier_cylinder_comes_before_a_column_further_left(tmp_path):
    text = jobs(cylinder_l=None, **{"Roof slope": 35, "Sun's share": 100, "All of it": 300})
    [question] = measured(tmp_path, "seai", text, code=2)["questions"]
    assert offered(question)[:2] == [[], ["All of it=cylinder_l"]]
    answered = measured(tmp_path, "seai", text, *question["answers"][1]["flags"])
    assert answered["jobs"] == measured(tmp_path, "seai", jobs())["jobs"]


@pytest.mark.slow
def test_a_combined_cylinders_solar_part_is_asked_for_too(tmp_path):
    combined = {"combined": "yes", "cylinder_stat": "yes"}
    text = jobs(cylinder_l=None, **combined, **{"Lower part": 115, "All of it": 300})
    asked = measured(tmp_path, "seai", text, code=2)["questions"]
    flags = [flag for question in asked for flag in question["answers"][1]["flags"]]
    expected = measured(tmp_path, "seai", jobs(**combined, dedicated_l=115))["jobs"]
    assert measured(tmp_path, "seai", text, *flags)["jobs"] == expected


@pytest.mark.parametrize("whole", ["Size of the house", "Heated area"])
def test_a_floor_among_walls_and_roofs_is_not_taken_for_the_dwelling(tmp_path, whole):
    parts = {"Floor area [m²]": 75, "Wall area": 180, "Roof area": 90, whole: 150}
    text = jobs(floor_area_m2=None, **parts)
    [question] = measured(tmp_path, "seai", text, code=2)["questions"]
    [flags] = [a["flags"] for a in question["answers"] if whole in a["words"]]
    assert question["answers"][0]["flags"] == []
    assert measured(tmp_path, "seai", text, *flags)["jobs"][0]["required_kwh"] == 1500


def test_a_logs_plain_words_are_asked_for_all_at_once(tmp_path):
    text = """Timestamp;Space heating [kWh];DHW [kWh];Solar heat [kWh];Heat pump heat [kWh];\
Heat pump electricity [kWh];Solar pump [kWh]
2025-01;900;100;80;1000;245;5
2025-02;700;100;120;760;195;5"""
    [question] = measured(tmp_path, "performance", text, code=2)["questions"]
    answered = measured(tmp_path, "performance", text, *question["answers"][0]["flags"])
    figures = {row["figure"]: row["value"] for row in answered["figures"]}
    expected = {"spf_shp": 1800 / 450, "spf_hp": 1760 / 440, "f_sol_1": 200 / 1800}
    assert {name: figures[name] for name in expected} == approx(expected)


def test_a_unit_in_brackets_counts_wherever_it_stands(tmp_path):
    text = "q_dhw_kwh;Gain [Wh] of the roof\n200;100000"
    answered = measured(
        tmp_path, "performance", text, "--column", "Gain [Wh] of the roof=q_sc_h_kwh"
    )
    assert answered["figures"][0]["value"] == approx(0.5)


def test_a_table_is_not_turned_against_its_known_headers(tmp_path):
    table = "Type;Kind;P;Eff. 811\nBrace 24;boiler;24;93\nBrace 32;boiler;31;94\n"
    found = generator.check(write(tmp_path / "manual.csv", table), tables={"manual.csv": "heaters"})
    said = " ".join(problem.message for problem in found)
    assert "supplier" in said
    assert "the other way" not in said
