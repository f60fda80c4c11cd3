"""Marks and remarks in cells, indices in headers, and parameters on several areas."""

import pytest
from books import read
from helpers import problems, run, the_problem, write
from pytest import approx

import generator

HEAD = "Supplier;Model;Aperture area;η0;a1;a2"
TANK = "supplier;model;tank_volume_l;tank_loss_w;{}\nMaker;T;300;66;{}"


def collector(path):
    """The figures of the only collector, from however many tables."""
    assert problems(path, "warning", rules="eu-2013") == []
    return {name: value for row in read(path) for name, value in row.items()}


@pytest.mark.parametrize("header", ["IAM_d", "IAM d [-]", "IAM (diffuse)"])
def test_the_modifier_for_diffuse_light_is_not_the_one_at_50_degrees(tmp_path, header):
    path = write(tmp_path / "a.csv", f"{HEAD};{header}\nMaker;C;2;0,8;3,5;0,015;0,85")
    [row] = read(path)
    assert (row["kd"], "iam" in row) == (0.85, False)
    assert "lacks iam" in the_problem(path, "warning", rules="eu-2013").message


def test_an_index_that_is_not_understood_is_not_dropped(tmp_path):
    path = write(tmp_path / "a.csv", f"{HEAD};Gross area_d\nMaker;C;2;0,8;3,5;0,015;2,3")
    assert "gross_area_m2" not in read(path)[0]


@pytest.mark.parametrize("mark", [" (1)", "(a)", "*", " **", "†", " 1)", "¹", "²⁾", " [2]"])
def test_a_footnotes_mark_is_no_part_of_a_figure(tmp_path, mark):
    row = f"Maker;C;2 m²{mark.replace('¹', '')};0,8{mark};3,5{mark};0,015;0,9"
    path = write(tmp_path / "a.csv", f"{HEAD};IAM\n{row}\n{mark.strip()} Measured with water.")
    figures = collector(path)
    assert [figures[name] for name in ("aperture_area_m2", "eta0", "a1")] == [2, 0.8, 3.5]


def test_a_cells_footnote_that_bears_on_its_figure_is_asked_about(tmp_path):
    text = f"{HEAD};IAM\nMaker;C;2;0,8 (1);3,5;0,015;0,9 (2)\n1) Absorber only\n2) With water"
    problem = the_problem(write(tmp_path / "a.csv", text), "warning", rules="eu-2013")
    assert (problem.place.cell, problem.question.holds_back) == ("D1", ("C",))


@pytest.mark.parametrize(
    ("note", "is_asked"),
    [
        ("kWh/24h", True),
        ("In kWh per week, according to EN 12897", True),
        ("In watts", False),
        ("At 65 °C and with 300 litres", False),
    ],
)
def test_a_cells_footnote_that_names_another_unit_is_asked_about(tmp_path, note, is_asked):
    text = f"supplier;model;tank_volume_l;tank_loss_w\nMaker;T;300;66 (1)\n(1) {note}"
    warnings = problems(write(tmp_path / "a.csv", text), "warning", rules="eu-2013")
    assert [problem.question.holds_back for problem in warnings] == [("T",)] * is_asked


def test_a_footnote_whose_mark_has_a_cell_of_its_own_is_no_product(tmp_path):
    path = write(
        tmp_path / "a.csv", f"{HEAD};IAM\nMaker;C;2;0,8 (1);3,5;0,015;0,9\n(1);Absorber only"
    )
    assert [row["model"] for row in read(path)] == ["C"]
    problem = the_problem(path, "warning", rules="eu-2013")
    assert (problem.place.cell, problem.question.holds_back) == ("D1", ("C",))


@pytest.mark.parametrize("cell", ["300 (250)", "300 (about)"])
def test_another_figure_or_a_word_in_brackets_is_no_mark(tmp_path, cell):
    path = write(tmp_path / "a.csv", f"supplier;model;tank_volume_l\nMaker;T;{cell}")
    assert the_problem(path).place.cell == "C2"


@pytest.mark.parametrize("cell", ["B (66 W)", "B (ErP)", "B (A+ to F)", "B*", "B (1)"])
def test_a_remark_after_a_class(tmp_path, cell):
    [row] = read(write(tmp_path / "a.csv", TANK.format("tank_class_2013", cell)), "tanks")
    assert row["tank_class_2013"] == "B"


@pytest.mark.parametrize(
    ("column", "cell"), [("tank_class_2013", "B (C with a coil)"), ("tank_class", "B (ErP)")]
)
def test_a_remark_that_casts_doubt_on_a_class(tmp_path, column, cell):
    assert the_problem(write(tmp_path / "a.csv", TANK.format(column, cell))).place.cell == "E2"


ON_THREE_AREAS = {
    "side by side": """Supplier;Maker;;
Model;C;;
Gross area;2,5;;
Aperture area;2,3;;
IAM;0,9;;

Based on;Absorber area;Aperture area;Gross area
η0;0,83;0,8;0,736
a1;3,63;3,5;3,22
a2;0,0156;0,015;0,0138""",
    "a row for each": f"""{HEAD};IAM;Reference area
Maker;C;2,3;0,736;3,22;0,0138;0,9;gross
Maker;C;2,3;0,8;3,5;0,015;0,9;aperture
Maker;C;2,3;0,83;3,63;0,0156;0,9;absorber
Source: the test report""",
    "in the headers": """Supplier;Model;Aperture area;η0 (absorber);η0 (aperture);a1 aperture;a2;IAM
Maker;C;2,3;0,83;0,8;3,5;0,015;0,9""",
}


@pytest.mark.parametrize("layout", ON_THREE_AREAS)
def test_of_parameters_on_several_areas_the_apertures_are_taken(tmp_path, layout):
    figures = collector(write(tmp_path / "a.csv", ON_THREE_AREAS[layout]))
    assert [figures[name] for name in ("eta0", "a1", "a2", "iam")] == approx([0.8, 3.5, 0.015, 0.9])


def test_parameters_on_several_areas_keep_their_cells(tmp_path):
    path = write(tmp_path / "a.csv", ON_THREE_AREAS["side by side"].replace("3,5", "x"))
    assert the_problem(path, rules="eu-2013").place.cell == "C9"


def test_rows_that_differ_in_more_than_their_area_stay_a_conflict(tmp_path):
    text = ON_THREE_AREAS["a row for each"].replace("0,9;gross", "0,95;gross")
    assert any("also in" in p.message for p in problems(write(tmp_path / "a.csv", text)))


def test_an_offered_flag_quotes_the_header_as_the_sheet_has_it(tmp_path):
    header = "Riser pitch, a3, see tank_loss_w and a1"
    path = write(tmp_path / "a.csv", TANK.format(header, "wide"))
    [problem] = [p for p in generator.check(path) if p.severity == "warning"]
    assert f'--column "{header}=ignore"' in problem.remedy
    run("check", path, "--strict", "--column", f"{header}=ignore")
