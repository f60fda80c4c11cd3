"""Hard cases on paper: nothing is clipped, overlaps, or is left on an almost empty page."""

import json
import re
from collections import defaultdict
from itertools import combinations

import pytest
from helpers import (
    BOILER,
    THREE_CLIMATES,
    build,
    many_packages,
    one,
    pdf_lines,
    pdf_pages,
    rules_file,
    run,
    sheets,
    write,
    write_rows,
)
from pypdf import PdfReader

from generator.build.workers import run_task
from generator.document_kinds import KITS_LOOKUP
from generator.documents.paging import even_chunks, paginate
from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.methods.tsm.documents.kits_lookup import kits_lookup
from generator.render import task as task_module
from generator.render.brand import Brand
from generator.render.task import Task
from generator.render.template_set import TemplateSet
from generator.settings.options import Options

LONG = (
    "Ηλιακό Σύστημα Θέρμανσης Νερού Χρήσης και Χώρου με Επιλεκτικούς Συλλέκτες "
    "Υψηλής Απόδοσης και Δεξαμενή Τριπλής Ενέργειας"
)
UNBROKEN = "W" * 200


def assert_sound(pdf, pages=None):
    found = pdf_pages(pdf)
    assert pages in (None, len(found)), pdf.name
    for page, every in found:
        letters = [letter for letter in every if not letter.matrix[1]]  # A label's mark is aslant.
        bands = defaultdict(list)
        for letter in letters:
            assert 20 < letter.x0 < letter.x1 < page.width - 20, (pdf.name, letter)
            assert 15 < letter.matrix[5] < page.height - 15, (pdf.name, letter)
            for band in range(
                int(letter.matrix[5] / 8), int((letter.matrix[5] + letter.size / 2) / 8) + 1
            ):
                bands[band, int(letter.x0 / 30)].append(letter)
        for a, b in (pair for band in bands.values() for pair in combinations(band, 2)):
            across = min(a.x1, b.x1) - max(a.x0, b.x0)
            down = min(c.matrix[5] + c.size / 2 for c in (a, b)) - max(c.matrix[5] for c in (a, b))
            assert across < 0.55 * min(a.width, b.width) or down <= 0, (pdf.name, a, b)
        lowest = min(letter.y0 for letter in letters if letter.y0 > 55)
        is_last_of_text = "technical-file" in pdf.name and page is found[-1][0]
        assert len(found) == 1 or is_last_of_text or lowest < 0.6 * page.height, pdf.name


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "language"), [(LONG, "el"), (UNBROKEN, "de")], ids=["Greek", "unbroken"]
)
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_long_names(tmp_path, name, language, rules, engine):
    names = {"supplier": name, "model": name}
    collector = THREE_CLIMATES | names | {"licence": name, "aperture_area_m2": 2, "eta_col_pct": 60}
    package = {
        "model": name,
        "count": 9,
        "tank_class_2013": "A",
        "tank_volume_l": 300,
        "control_class": "VI",
    }
    package |= {
        "qnonsol_kwh": 900,
        "qaux_kwh": 50,
        "annual_demand_kwh": 9000,
        "annual_consumption_kwh": 7000,
    }
    second = {"model": name[1:], "kind": "heat_pump", "prated_kw": 5, "eta_s_pct": 150}
    source = sheets(tmp_path, collector, package, BOILER | names, second)
    write(
        source / "solfiche.toml",
        f'[suppliers."{name}"]\naddress = "{name}"\nurl = "https://example.com/{{model}}"',
    )
    flags = ("--rules", rules, "--lang", language, "--format", "pdf", "--engine", engine)
    build(source, tmp_path / "out", *flags)
    for pdf in (tmp_path / "out").rglob("*.pdf"):
        is_collectors = "lookup" in pdf.name and not pdf.name.startswith("packages")
        pages = 2 if rules == "eu-2013" and "package-fiche" in pdf.name else 1
        assert_sound(pdf, 3 if is_collectors else None if "lookup" in pdf.name else pages)
        as_written = "".join(page.extract_text() for page in PdfReader(pdf).pages)
        assert name.replace(" ", "") in "".join(as_written.split())


@pytest.mark.slow
def test_the_examples(tsm_output, eu2013_output):
    for pattern in ("aris-2004*", "a168*", "roof*", "monobloc*", "duo*", "aero-hybrid*"):
        for pdf in tsm_output.rglob(f"{pattern}.pdf"):
            assert_sound(pdf, 2 if "monobloc" in pdf.name else 1)
        for pdf in eu2013_output.rglob(f"{pattern}.pdf"):
            assert_sound(pdf, None if pdf.name.endswith(("file.pdf", "package-fiche.pdf")) else 1)


@pytest.mark.slow
def test_many_bins_and_modules(tmp_path, engine):
    rules = rules_file(tmp_path, f"[bins]\nq_h_kwh = {[5000 * n for n in range(1, 13)]}")
    build(
        sheets(tmp_path, package={"tank_class": "D"}),
        tmp_path / "out",
        "--rules",
        rules,
        "--modules",
        14,
        "--engine",
        engine,
        "--format",
        "pdf",
    )
    assert_sound(one(tmp_path / "out", "c-*lookup.pdf"), 4)
    assert_sound(one(tmp_path / "out", "*fiche.pdf"), 1)


@pytest.mark.slow
def test_a_long_table_keeps_every_row_its_headers_and_its_page_numbers(
    tmp_path, engine, monkeypatch
):
    results = load([many_packages(tmp_path, 30)], load_rules("tsm-2024"), Options()).require()
    duty = next(duty for duty in results.duties if duty.kind == KITS_LOOKUP)
    document = kits_lookup(duty, results)
    task = Task(
        {"pdf": "a.pdf"},
        document.kind.template,
        json.dumps(document.context),
        "en",
        "2027-01-15",
        Brand(),
        TemplateSet(),
        engine=engine,
    )
    monkeypatch.setitem(task_module._SHEETS_PER_PART, engine, 2)
    pdf = write(tmp_path / "a.pdf", run_task(task).files["pdf"])
    assert_sound(pdf, len(document.context["sheets"]))
    pages = pdf_lines(pdf)
    assert len(pages) > 2
    rows = [line.split()[0] for page in pages for line in page if re.match(r"P\d{3} ", line)]
    assert rows == [f"P{n:03}" for n in range(30)] * 3
    for number, page in enumerate(pages, 1):
        assert any("M L XL XXL 3XL 4XL" in line for line in page)
        assert any(line.endswith(f"{number} / {len(pages)}") for line in page)


@pytest.mark.slow
def test_seai_and_performance_pages_with_long_names(tmp_path, engine):
    job = {
        "job": LONG,
        "floor_area_m2": 300,
        "aperture_area_m2": 4,
        "type": "tube",
        "orientation": "N",
        "tilt_deg": 80,
    }
    job |= {
        "overshading": "heavy",
        "cylinder_l": 200,
        "combined": "yes",
        "cylinder_stat": "no",
        "product_id": LONG,
    }
    flags = ("-o", tmp_path / "out", "--engine", engine)
    run("seai", write_rows(tmp_path / "jobs.csv", [job]), *flags)
    flows = [
        {"system": name, "q_sh_kwh": 9000, "q_hp_h_kwh": 9500, "e_hp_kwh": 3000}
        for name in (LONG, UNBROKEN)
    ]
    run("performance", write_rows(tmp_path / "flows.csv", flows), *flags)
    pdfs = list((tmp_path / "out").rglob("*.pdf"))
    assert len(pdfs) == 4
    for pdf in pdfs:
        assert_sound(pdf, 1)


def test_rows_are_shared_out_evenly():
    assert [len(chunk) for chunk in even_chunks(range(11), 10)] == [6, 5]
    assert paginate([[5] * 21], room=110, heading=10) == [[(0, slice(0, 11))], [(0, slice(11, 21))]]
    pages = paginate([[5] * 201], room=110, heading=10)
    assert [run.stop - run.start for ((_, run),) in pages] == [20] * 7 + [16, 16, 16, 13]
