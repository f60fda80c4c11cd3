"""Files written by each released format version still open. They are never regenerated."""

import shutil

import pytest
from helpers import ROOT, one, read_rows, run

import generator
from generator.changes.record import unpacked
from generator.changes.record_file import read_record
from generator.documents.document import Owner
from generator.methods.registry import load_rules

STORED = ROOT / "tests" / "stored"
PACKAGE = "Combi Set 750"


@pytest.fixture
def stored(tmp_path):
    """Only the data in a PDF has a second version."""
    return shutil.copytree(STORED / "1", tmp_path / "stored")


def gty(factors):
    rows = factors[(factors["model"] == PACKAGE) & (factors["climate"] == "average")]
    return set(rows["gty_kwh"])


@pytest.mark.parametrize(("version", "count"), [("1", 5), ("2", 8), ("3", 8), ("4", 8)])
def test_fiches(version, count):
    fiches = list((STORED / version / "fiches").iterdir())
    assert len(fiches) == count
    for fiche in fiches:
        result = generator.verify(fiche)
        assert result["checked"] > 3, fiche.name
        assert result["findings"] == [], fiche.name


def test_a_fiche_of_the_first_release_is_checked_by_its_own_arithmetic():
    """It printed 65 % and A from a Q_aux of 60.512 kWh, which it printed as 61.

    Its logo holds text, which that release left out of the page's hash.
    """
    result = generator.verify(
        ROOT / "tests" / "review" / "submission" / "made-by-1.0.0-package-fiche.pdf"
    )
    assert result["findings"] == []
    assert "are the shipped set" in result["remarks"][0]
    assert "water.average.efficiency 64 for 65, water.average.class B for A" in " ".join(
        result["remarks"]
    )


@pytest.mark.parametrize("version", ["2", "3", "4"])
def test_the_record_of_a_builds_standing(version):
    record = read_record(STORED / version / "standing.json")
    first, *_ = unpacked(
        record.products[Owner("package", "Example Solar (fictional)", PACKAGE)].figures
    )
    assert (first.service, first.climate) == ("space", "average")
    assert [first.figures[name].rstrip("†") for name in ("efficiency_pct", "class")] == ["123", "E"]


def test_an_archive_is_added_to(tmp_path):
    archive = shutil.copytree(STORED / "4" / "archive", tmp_path / "archive")
    sources = shutil.copytree(archive / "2026-12-30" / "sources", tmp_path / "sheets")
    sheet = sources / "collectors.csv"
    sheet.write_text(sheet.read_text("utf-8").replace("1400", "1500"), "utf-8")
    run("build", sources, "-o", tmp_path / "out", "--archive", archive, "--date", "2027-03-15")
    rows = read_rows(archive / "register.csv")
    assert [(row["revision"], row["reason"]) for row in rows] == [("1", "new"), ("2", "figures")]


def test_the_starter_workbook(stored):
    """4 modules × the mean of 1,720 and 1,080 kWh."""
    assert gty(generator.evaluate(stored / "starter.xlsx").factors) == {5600}


def test_sheets_with_their_settings_and_rules(stored):
    run("build", stored / "sheets")
    rows = read_rows(stored / "elsewhere" / "factors.csv")
    assert {row["load"] for row in rows if row["service"] == "space"} == {"5000", "7500", "10000"}
    assert {row["count"] for row in rows if row["kind"] == "collector"} == {"1", "2", "3"}
    page = one(stored / "elsewhere", "*package-fiche.de.html").read_text(encoding="utf-8")
    assert "1 Example Street" in page
    assert "15. Januar 2027" in page


@pytest.mark.parametrize("name", ["tsm-2024", "eu-2013", "seai-2011", "task44-2013"])
def test_exported_rules(stored, name):
    assert load_rules(str(stored / f"exported-{name}.toml")).hash == load_rules(name).hash


@pytest.mark.slow
def test_jobs_and_flows(stored):
    generator.seai(stored / "jobs.csv", output=stored / "new", format="csv")
    generator.performance(stored / "flows.csv", output=stored / "new", format="csv")
    assert len(read_rows(stored / "new" / "seai.csv")) == 4
    assert len({row["system"] for row in read_rows(stored / "new" / "performance.csv")}) == 3


def test_an_output_folder_verifies_and_its_files_are_still_known_as_ours(stored):
    output = stored / "output"
    assert generator.verify(output)["findings"] == []
    run("build", stored / "sheets", "-o", output, "--format", "xlsx")
    assert not (output / "factors.csv").exists()
    assert (output / "results.xlsx").exists()
