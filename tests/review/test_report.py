"""The first page of a review's report."""

import shutil

import pytest
from helpers import one, pdf_lines, run, write
from PIL import Image
from review.submissions import altered

from generator.catalogue.assemble import TABLES
from generator.review.captions import figure_caption


@pytest.mark.slow
def test_page_one_has_the_findings_before_the_cautions_and_names_the_files(sound, tmp_path):
    folder = shutil.copytree(sound, tmp_path / "in")
    fiche = one(folder, "*tank-fiche.pdf")
    altered(one(sound, fiche.name), fiche)
    Image.new("L", (60, 80), 255).save(folder / "scan.pdf")
    unknown = "".join(f",Other {n}" for n in range(60))
    reports = write(tmp_path / "r.csv", f"model,eta0{unknown}\nC,0.75{',x' * 60}")
    flags = "--reports", reports, "-o", tmp_path / "report", "--engine", "plutoprint"
    run("verify", folder, *flags, code=1)
    page = " ".join(pdf_lines(tmp_path / "report" / "review.pdf")[0])
    assert f"Altered, and not as their own data gives them: {fiche.name} Not checked: scan" in page
    order = [page.index(words) for words in ("Findings", "Zero-loss", "Products", "Cautions")]
    assert order == sorted(order)
    assert ("Altered T" in page, "Altered C" in page, "eta0" in page) == (True, False, False)


def test_every_input_has_a_caption_and_not_its_name():
    assert figure_caption("wuerzburg_50_kwh of C") == "Würzburg 50 °C (kWh) of C"
    for column in (column for table in TABLES for column in table.columns if column.is_numeric):
        words = figure_caption(f"{column.name} of C")
        assert not any(name in words.lower() for name in ("_", "wuerzburg", "eta ", "pct")), words
