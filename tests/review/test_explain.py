import pytest
from helpers import BOILER, EXAMPLES, THREE_CLIMATES, printed, read_rows, run, sheets


@pytest.fixture
def source(tmp_path):
    keymark = {"gross_area_m2": 2.5, "wuerzburg_25_kwh": 1700, "wuerzburg_50_kwh": 1100}
    return sheets(
        tmp_path,
        THREE_CLIMATES | keymark | {"gty_average_kwh": ""},
        {"tank_class_2013": "A"},
        BOILER,
    )


def test_each_step_from_cell_to_class(source):
    text = run(
        "explain", source, "--model", "p", "--climate", "average", "--service", "space"
    ).stdout
    for words in (
        "[equation 8]: (1700 + 1100) / 2 = 1400 kWh",
        "1700 from collectors.csv, cell G2 (wuerzburg_25_kwh)",
        "12.5 kW · 800 h = 10000 kWh",
        "space.average.b = 0.5, space.average.c = 1: published",
        "tank_class_from_2013.A = D: assumed",
        "1.14 · 1.05 = 119.7 %, printed 120 %",
        "110.124 %, printed 110 %",
        "110 % is class F",
        "Abrecht (2024), Figure 2",
    ):
        assert words in text
    assert "Water heating" not in text
    assert "colder" not in text


def test_a_limit_that_applied(source):
    text = run("explain", source, "--model", "C", "--count", 12, "--load", "m").stdout
    assert text.count("Hold at the peak") == 2  # The warmer climate's curve has none.
    assert "cut to the maximum: f = 450 %" in text
    assert "printed 241 %" in text


def test_a_load_beside_the_rating(source):
    text = run("explain", source, "--model", "P", "--load", "5,000", "--climate", "average").stdout
    assert "f = 128 %" in text


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--model", "PP"), "nearest name is 'P'"),
        (("--model", "P", "--load", "7"), "the loads 10000, L"),
    ],
)
def test_nothing_to_explain(source, flags, said):
    assert said in run("explain", source, *flags, code=2).stderr


@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
@pytest.mark.parametrize(
    "model", ["Aqua Set 200", "Aero Set 800", "Aero Hybrid LT", "Duo Set 1000", "Roof Set 150"]
)
def test_every_kind_of_package_ends_at_its_rating(request, rules, model):
    output = request.getfixturevalue(f"{rules.replace('-2024', '').replace('-', '')}_output")
    text = run("explain", EXAMPLES, "--model", model, "--rules", rules).stdout
    for row in (row for row in read_rows(output / "ratings.csv") if row["model"] == model):
        assert f" {printed(float(row['efficiency_pct']))} %" in text
        assert f"is class {row['class']}" in text
