"""`--dry-run` and `--max-changes` say what would move, and write nothing."""

import json

import pytest
from helpers import (
    BOILER,
    DATE,
    many_packages,
    read_rows,
    rules_file,
    run,
    snapshot,
    write,
    write_rows,
)

import generator


@pytest.fixture(params=["build", "publish"])
def again(request, tmp_path):
    """Runs the command on twelve packages, whose output is there already."""
    source = many_packages(tmp_path, 12, BOILER)

    def command(*flags, code=0):
        fixed = ("-o", tmp_path / "out", "--format", "html", "--modules", 1, "--date", DATE)
        return run(request.param, source, *fixed, *flags, code=code)

    command()
    return command


def keep_packages(tmp_path, count):
    sheet = tmp_path / "sheets" / "packages.csv"
    write_rows(sheet, read_rows(sheet)[:count])


@pytest.mark.slow
def test_a_dry_run_says_all_that_the_real_one_then_does(tmp_path, again):
    before, rules = snapshot(tmp_path / "out"), rules_file(tmp_path, "[tank_factor]\nD = 0.9")
    said = again("--rules", rules, "--dry-run").stderr
    assert said.count("Efficiency of") == 12 * 6
    assert said.count("Print again for P0") == 12
    assert said.splitlines()[-1] == "Nothing was written."
    dry = json.loads(again("--rules", rules, "--dry-run", "--json").stdout)
    assert snapshot(tmp_path / "out") == before
    assert dry["moved"] == json.loads(again("--rules", rules, "--json").stdout)["moved"]


def test_a_dry_run_makes_no_folder_and_renders_nothing(tmp_path):
    source = many_packages(tmp_path, 2)
    write(tmp_path / "own" / "base.html", "{{ 1 // 0 }}")
    flags = ("-o", tmp_path / "out", "--templates", tmp_path / "own", "--dry-run", "--json")
    assert json.loads(run("build", source, *flags).stdout)["moved"] is None
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_brake_counts_removed_products_and_those_with_other_figures(tmp_path, again):
    before = snapshot(tmp_path / "out")
    keep_packages(tmp_path, 9)
    said = again("--max-changes", 2, "--quiet", code=1).stderr
    assert "Removed 3 products" in said
    assert "--max-changes 3" in said
    moved = json.loads(again("--max-changes", 2, "--json", code=1).stdout)["moved"]
    assert len(moved["removed"]) == 3

    rules = rules_file(tmp_path, "[tank_factor]\nD = 0.9")
    assert "12 products would" in again("--max-changes", 11, "--rules", rules, code=1).stderr
    assert snapshot(tmp_path / "out") == before
    again("--max-changes", 3)
    assert snapshot(tmp_path / "out") != before


@pytest.mark.slow
def test_new_products_and_rules_that_move_no_figure_pass_a_brake_of_none(tmp_path, again):
    many_packages(tmp_path, 14, BOILER)
    again("--max-changes", 0, "--rules", rules_file(tmp_path, "[tank_factor]\nA = 1.25"))


def test_the_brake_sees_a_solar_devices_figures_under_the_law(tmp_path):
    text = "supplier,model,aperture_area_m2,eta0,a1,a2,iam\nSol,Plano,2.32,0.79,3.6,0.014,{}"
    options = {"output": tmp_path / "out", "rules": "eu-2013", "format": "csv", "max_changes": 0}
    generator.build_documents(write(tmp_path / "c.csv", text.format(0.94)), **options)
    with pytest.raises(generator.InputError, match="1 product would"):
        generator.build_documents(write(tmp_path / "c.csv", text.format(0.95)), **options)


def test_the_brake_is_a_setting_too(tmp_path, again):
    write(tmp_path / "sheets" / "solfiche.toml", "max_changes = 0")
    keep_packages(tmp_path, 11)
    again(code=1)
    assert "from 0 to" in again("--max-changes", -1, code=2).stderr
