"""Only what changed is rendered again, and the result is that of a full build."""

import hashlib
import json
import os
import re
import shutil
from datetime import UTC, datetime

import pytest
from helpers import (
    BOILER,
    DATE,
    EXAMPLES,
    PRINT_HEAVY_IMPORTS,
    build,
    many_packages,
    one,
    rules_file,
    run,
    sheets,
    snapshot,
    start,
    write,
)

import generator


@pytest.fixture
def source(tmp_path):
    return many_packages(tmp_path, 3, BOILER)


def html(source, output, *flags):
    """Build, and return the names of the files that were written."""
    before = {path: path.stat().st_ino for path in output.rglob("*")}
    build(source, output, "--format", "html,csv,xlsx", *flags)
    files = (p for p in output.rglob("*") if p.is_file() and ".solfiche" not in p.parts)
    return {
        re.sub("-[0-9a-f]{6}", "", p.name) for p in files if before.get(p) != p.stat().st_ino
    } - {"manifest.json"}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.slow
def test_a_changed_product(source, tmp_path):
    output = tmp_path / "out"
    everything = html(source, output)
    assert html(source, output) == set()
    edit(source / "packages.csv", "P001,2", "P001,5")
    assert html(source, output) == {
        *("p001-device-fiche.html", "p001-package-fiche.html", "p001-label.html", "p001-label.svg"),
        *("packages-lookup.html", "index.html", "factors.csv", "ratings.csv", "results.xlsx"),
        "readiness.csv",
    }
    html(source, tmp_path / "full")
    assert snapshot(output) == snapshot(tmp_path / "full")
    assert html(source, output, "--force") == everything


@pytest.mark.slow
def test_changed_rules_templates_options_and_program(source, tmp_path, monkeypatch):
    output, own = tmp_path / "out", tmp_path / "own"
    documents = {name for name in html(source, output) if name.endswith((".html", ".svg"))}
    write(own / "label.html", "<p>{{ model }}")
    assert html(source, output, "--templates", own) == {f"p00{n}-label.html" for n in range(3)}
    html(source, output)
    assert html(source, output, "--modules", 5) & documents == {"c-lookup.html"}
    assert (
        html(source, output, "--rules", rules_file(tmp_path, "[tank_factor]\nA = 1.25"))
        >= documents
    )
    html(source, output)
    for module in ("generator.jobs.build", "generator.build.plan"):
        monkeypatch.setattr(f"{module}.program", lambda: "another")
    assert html(source, output) >= documents


@pytest.mark.slow
def test_a_missing_or_altered_file(source, tmp_path):
    output = tmp_path / "out"
    html(source, output)
    whole = snapshot(output)
    one(output, "p000*label.svg").unlink()
    write(one(output, "p002*label.html"), "altered")
    assert html(source, output) == {"p000-label.svg", "p002-label.html"}
    assert snapshot(output) == whole


@pytest.mark.slow
def test_removed_products_go_and_other_files_stay(source, tmp_path):
    output = tmp_path / "out"
    html(source, output)
    mine = [
        write(output / "notes.txt", "mine"),
        write(one(output, "maker*") / "p009-label.pdf", "mine"),
    ]
    annotated = write(one(output, "p002*label.html"), "with my notes")
    edit(source / "packages.csv", "P002,3,C,D,H\n", "")
    assert "changed after solfiche wrote it" in build(source, output, "--format", "html").stderr
    assert list(output.rglob("p002*")) == [annotated]
    assert [path.read_text() for path in mine] == ["mine", "mine"]


def test_a_file_that_is_not_ours_is_never_overwritten(source, tmp_path):
    mine = write(tmp_path / "out" / "index.html", "mine")
    assert "no record of writing it" in build(source, tmp_path / "out", "--force", code=2).stderr
    assert list((tmp_path / "out").iterdir()) == [mine]
    assert mine.read_text() == "mine"


@pytest.mark.slow
@pytest.mark.parametrize("damage", [None, "{", '{"format_version": 1, "outputs": 7}'])
def test_a_lost_or_damaged_manifest_is_made_again(source, tmp_path, damage):
    output = tmp_path / "out"
    html(source, output)
    whole = snapshot(output)
    write(output / "manifest.json", damage) if damage else (output / "manifest.json").unlink()
    html(source, output)
    assert snapshot(output) == whole


@pytest.mark.slow
def test_a_manifest_cannot_make_a_build_delete_outside_its_folder(source, tmp_path):
    output, outside = tmp_path / "out", write(tmp_path / "outside.txt", "mine")
    html(source, output)
    manifest = json.loads((output / "manifest.json").read_text())
    manifest["outputs"]["../outside.txt"] = {
        "sha256": hashlib.sha256(b"mine").hexdigest(),
        "basis": "",
        "date": "",
    }
    write(output / "manifest.json", json.dumps(manifest))
    html(source, output, "--force")
    assert outside.exists()


@pytest.mark.slow
def test_commands_share_a_folder(source, tmp_path):
    output = tmp_path / "out"
    html(source, output)
    generator.seai(EXAMPLES / "seai" / "jobs.csv", output=output, format="html,csv")
    build(source, output, "--format", "csv")
    assert (output / "seai.csv").exists()
    run("verify", output)


def test_the_manifest(source, tmp_path):
    html(source, tmp_path / "out")
    manifest = json.loads((tmp_path / "out" / "manifest.json").read_text())
    assert (manifest["format_version"], manifest["program_version"]) == (1, generator.__version__)
    assert manifest["rules"]["sha256"][:8] in run("rules", "list").stdout
    assert manifest["inputs"] == snapshot(source)
    files = {
        path: digest
        for path, digest in snapshot(tmp_path / "out").items()
        if not path.startswith((".solfiche/", "manifest."))
    }
    assert {path: entry["sha256"] for path, entry in manifest["outputs"].items()} == files


@pytest.mark.slow
def test_without_a_date_an_unchanged_document_keeps_its_own(source, tmp_path):
    output = tmp_path / "out"
    build(source, output, "--format", "html", "--date", "2020-02-02")
    edit(source / "packages.csv", "P001,2", "P001,5")
    one(output, "p000*label.svg").unlink()
    run("build", source, "-o", output, "--format", "html")
    kept = [
        "2 February 2020" in one(output, f"p00{n}*label.svg").read_text("utf-8") for n in range(3)
    ]
    assert kept == [True, False, True]


@pytest.mark.slow
def test_equal_bytes_across_folders_worker_counts_and_time_zones(tmp_path):
    source = many_packages(tmp_path, 6, BOILER)
    build(source, tmp_path / "a", "--modules", 2)
    copy = shutil.copytree(source, tmp_path / "elsewhere" / "other")
    environment = os.environ | {
        "SOURCE_DATE_EPOCH": "1800000000",
        "TZ": "Pacific/Auckland",
        "LC_ALL": "C",
    }
    assert datetime.fromtimestamp(1800000000, UTC).date().isoformat() == DATE
    process = start(
        "build", "other", "-o", "b", "--jobs", 2, "--modules", 2, cwd=copy.parent, env=environment
    )
    assert "Wrote" in process.communicate()[1]
    assert snapshot(tmp_path / "a") == snapshot(copy.parent / "b")


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_check_loads_no_pdf_engine(rules):
    process = start("check", EXAMPLES, "--rules", rules, code=PRINT_HEAVY_IMPORTS)
    assert "weasyprint" not in process.communicate()[0]
    assert process.returncode == 0


@pytest.mark.slow
def test_a_build_with_nothing_to_do_loads_no_heavy_library_and_repeats_its_warnings(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    build(source, tmp_path / "out", "--modules", 1)
    heavy, said = start(
        "build", source, "-o", tmp_path / "out", "--modules", 1, code=PRINT_HEAVY_IMPORTS
    ).communicate()
    assert heavy == "set()\n"
    assert "Up to date" in said
    assert "no tank class" in said
