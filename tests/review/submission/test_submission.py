"""A folder of PDFs, as a reviewer gets it."""

import json
import shutil

import pytest
from helpers import BOILER, COLLECTOR, build, one, pdf_text, rules_file, run, sheets, write
from pypdf import PdfWriter

import generator

PACKAGE = {"tank_class": "D"}


def made(folder, collector=COLLECTOR, *flags):
    source = sheets(folder, collector, PACKAGE, BOILER)
    build(source, folder / "out", "--format", "pdf", "--modules", 1, *flags)
    return folder / "out"


@pytest.fixture(scope="module")
def honest(tmp_path_factory):
    return made(tmp_path_factory.mktemp("honest"))


@pytest.fixture
def submission(honest, tmp_path):
    folder = tmp_path / "submission"
    (folder / "deeper").mkdir(parents=True)
    for pdf in honest.rglob("*.pdf"):
        shutil.copy(pdf, folder / ("deeper" if "label" in pdf.name else "."))
    return folder


def foreign(path):
    writer = PdfWriter()
    writer.add_blank_page(200, 200)
    writer.write(path)
    return path


def test_each_product_gets_a_verdict_and_shows_its_inputs(submission):
    foreign(submission / "Test report.PDF")
    result = json.loads(run("verify", submission, "--json").stdout)
    products = {p["model"]: p for p in result["products"]}
    assert {model: len(p["documents"]) for model, p in products.items()} == {"": 1, "C": 1, "P": 3}
    assert {p["verdict"] for p in products.values()} == {"agrees"}
    assert products["P"]["inputs"]["collectors"][0]["gty_average_kwh"] == 1400
    assert products["P"]["inputs"]["heaters"][0]["eta_s_pct"] == 92
    assert products["P"]["rules"][0]["differences"] == []
    assert [file["file"] for file in result["not_checked"]] == ["Test report.PDF"]


@pytest.mark.slow
def test_a_label_from_other_inputs_than_its_fiche(submission, tmp_path):
    better = made(tmp_path, COLLECTOR | {"gty_average_kwh": 1700})
    shutil.copy(one(better, "*label.pdf"), one(submission, "*label.pdf"))
    assert generator.verify(one(submission, "*label.pdf"))["ok"]
    result = generator.verify(submission)
    worst = result["products"][0]
    assert (worst["model"], worst["verdict"]) == ("P", "unmatched")
    assert {"gty_average_kwh of C", "water heating, average climate"} <= {
        f["figure"] for f in worst["findings"]
    }


@pytest.mark.slow
def test_other_rules_are_shown_and_are_a_finding_where_rules_are_named(honest, tmp_path):
    rules = rules_file(tmp_path, 'name = "ours"\n[tank_factor]\nD = 1.2')
    fiche = one(made(tmp_path, COLLECTOR, "--rules", rules), "*package-fiche.pdf")
    ((used,),) = (p["rules"] for p in generator.verify(fiche)["products"])
    assert [(d["key"], d["old"], d["new"]) for d in used["differences"]] == [
        ("tank_factor.D", "1.05", "1.2")
    ]
    assert "tank_factor.D" in run("verify", fiche, "--rules", "tsm-2024", code=1).stdout
    assert "another method" in run("verify", fiche, "--rules", "eu-2013", code=1).stdout
    assert "under rules that differ from the shipped ones" in run("verify", fiche).stdout
    run("verify", fiche, "--rules", rules)
    run("verify", one(honest, "*label.pdf"), "--rules", "tsm-2024")


def test_a_damaged_file_stops_nothing_and_passes_nothing(submission):
    write(submission / "a-first.pdf", "%PDF-1.7 and no more")
    manifest = write(submission / "manifest.json", "{}")
    result = generator.verify(submission)
    assert [f["place"] for f in result["findings"]] == ["a-first.pdf", str(manifest)]
    assert len(result["products"]) == 3


def test_checking_nothing_is_no_pass(tmp_path):
    assert "nothing to check" in run("verify", tmp_path, code=2).stderr
    foreign(tmp_path / "brochure.pdf")
    assert "brochure.pdf" in run("verify", tmp_path, code=2).stderr


def test_an_output_folder_without_pdfs_says_how_little_was_checked(tmp_path):
    build(sheets(tmp_path), tmp_path / "out", "--format", "csv")
    assert "only the files' hashes" in run("verify", tmp_path / "out").stdout


def test_the_report(submission, honest, tmp_path):
    run(
        "verify",
        submission,
        foreign(tmp_path / "b.pdf"),
        one(honest, "*label.pdf"),
        "-o",
        tmp_path / "report",
    )
    text = pdf_text(tmp_path / "report" / "review.pdf")
    for words in (
        "Everything checked agrees",
        "Not checked",
        "b.pdf",
        "Gross area (m²) 2.5",
        "1400",
    ):
        assert words in text


@pytest.mark.slow
def test_workers_find_the_same(tsm_output):
    fiches = [*tsm_output.rglob("*fiche.pdf"), *tsm_output.rglob("*label.pdf")]
    assert len(fiches) >= 40  # Fewer are checked without workers.
    result = json.loads(run("verify", *fiches, "--jobs", 2, "--json").stdout)
    assert sum(len(product["documents"]) for product in result["products"]) == len(fiches)


def test_explain_takes_a_pdf(honest):
    said = run("explain", one(honest, "*label.pdf"), "--service", "water").stdout
    assert "Maker, P, by tsm-2024" in said
    assert "1400 from" in said
    assert "--model" in run("explain", one(honest, "packages-lookup.pdf"), code=2).stderr
