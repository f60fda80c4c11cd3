"""`--confirm` answers a question for one cell and one value, and a reviewer is told of it."""

import pytest
from helpers import BOILER, build, one, problems, run, sheets, the_problem, write

import generator

FORTY = {"count": 40, "tank_volume_l": 300, "tank_class": "D"}


def is_asked(source, **options):
    return any(problem.question for problem in generator.check(source, **options))


@pytest.mark.parametrize("pair", ["P:count=40", "p : Count = 40.0"])
def test_a_flag_a_keyword_and_a_setting_all_confirm(tmp_path, pair):
    source = sheets(tmp_path, package=FORTY, heater=BOILER)
    run("check", source, "--strict", code=2)
    run("check", source, "--strict", "--confirm", pair)
    assert not is_asked(source, confirm=[pair])
    write(source / "solfiche.toml", '[confirm]\n"P:count" = 40\n')
    assert not is_asked(source)


def test_it_lapses_when_the_cell_changes(tmp_path):
    source = sheets(tmp_path, package=FORTY | {"count": 41}, heater=BOILER)
    assert is_asked(source, confirm=["P:count=40"])
    notes = problems(source, "note", confirm=["P:count=40"])
    assert [note.value for note in notes if "lapsed" in note.message] == ["P:count=40"]


def test_it_holds_for_no_other_product_or_column(tmp_path):
    source = sheets(tmp_path, package=FORTY, heater=BOILER)
    assert is_asked(source, confirm=["C:count=40", "P:tank_volume_l=40", "Q:count=40"])


@pytest.mark.parametrize(
    ("pair", "says"), [("P:cuont=40", "Did you mean 'count'?"), ("count=40", "names no model")]
)
def test_a_mistyped_one_is_an_error(tmp_path, pair, says):
    source = sheets(tmp_path, heater=BOILER)
    assert says in str(the_problem(source, confirm=[pair]))


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_it_travels_in_the_pdfs_that_rest_on_the_cell(tmp_path, rules):
    collector = {"gross_area_m2": 2.5, "aperture_area_m2": 2.3, "gty_average_kwh": 1400}
    heater = {"kind": "heat_pump", "prated_kw": 6, "eta_s_pct": 821}
    heater |= {"eta_s_colder_pct": 109, "eta_s_warmer_pct": 157}
    package = {"tank_volume_l": 300, "tank_loss_w": 66, "solar_use": "space"}
    source, out = sheets(tmp_path, collector | {"eta_col_pct": 60}, package, heater), tmp_path / "o"
    flags = ("--rules", rules, "--confirm", "H:eta_s_pct=821", "--engine", "plutoprint")
    build(source, out, "--format", "pdf", "--modules", 1, *flags)

    def cautions(pattern):
        result = generator.verify(one(out, pattern))
        assert result["findings"] == []
        return {caution["kind"]: caution["note"] for caution in result["cautions"]}

    assert "eta_s_pct = 821 for H" in cautions("p-*package-fiche.pdf")["confirmed"]
    assert "not ready" not in cautions("p-*package-fiche.pdf")
    assert "confirmed" not in cautions("p-*device-fiche*.pdf")
