"""A build that reuses earlier work, or shares it out, has the bytes of a plain full build."""

import csv
import multiprocessing
import random
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path
from unittest import mock

import pytest
from helpers import (
    BOILER,
    DATE,
    EXAMPLES,
    build,
    many_packages,
    one,
    rules_file,
    run,
    snapshot,
    start,
    write,
)

from generator.base.problems import InputError
from generator.build import head_start, long_parts, plan, workers
from generator.build.summaries import Summaries, summary_of
from generator.document_kinds import KITS_LOOKUP
from generator.documents import data_files
from generator.jobs import site_order
from generator.jobs.kit_by_kit import summarised
from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.methods.tsm.documents import every_document
from generator.render import task
from generator.render.pdf import writing
from generator.settings.options import Options


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def assert_as_full_build(source, output, *flags):
    full = output.with_name("full")
    shutil.rmtree(full, ignore_errors=True)
    build(source, full, *flags)
    assert snapshot(output) == snapshot(full)


@pytest.fixture
def begun(monkeypatch, tmp_path):
    """Whether each data file got a head start, with any workbook counting as large."""
    monkeypatch.setattr(data_files, "_LARGE_WORKBOOK_CELLS", 0)
    monkeypatch.setattr(tempfile, "tempdir", str(write(tmp_path / "temp" / "mine", "").parent))
    answers, begin = {}, head_start.HeadStart.begin

    def noted(self, file, date):
        return answers.setdefault(file.path, begin(self, file, date))

    monkeypatch.setattr(head_start.HeadStart, "begin", noted)
    return answers


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_a_workbook_from_another_process_has_the_same_bytes(tmp_path, begun, monkeypatch, rules):
    source, flags = EXAMPLES, ("--format", "html,xlsx", "--rules", rules, "--modules", 1)
    build(source, tmp_path / "out", *flags, "--jobs", 2)
    assert [path for path in begun if begun[path]] == ["results.xlsx"]
    monkeypatch.undo()
    assert_as_full_build(source, tmp_path / "out", *flags)


def test_a_refused_build_ends_the_workbooks_process_and_leaves_nothing(tmp_path, begun):
    mine = write(tmp_path / "out" / "index.html", "mine")
    build(many_packages(tmp_path, 3), mine.parent, "--format", "html,xlsx", "--jobs", 2, code=2)
    assert begun["results.xlsx"]
    assert not multiprocessing.active_children()
    assert [path.name for path in (tmp_path / "temp").iterdir()] == ["mine"]
    assert list(mine.parent.iterdir()) == [mine]


@pytest.fixture
def laid_out(monkeypatch):
    """A spy on the laying out of parts, in builds of only a table of kits, a page to a part."""
    monkeypatch.setattr(long_parts, "_LONG_PAGES", 1)
    monkeypatch.setattr(task, "_SHEETS_PER_PART", dict.fromkeys(task._SHEETS_PER_PART, 1))
    add = plan._Planner.add_document
    monkeypatch.setattr(
        plan._Planner,
        "add_document",
        lambda self, document: document.kind == KITS_LOOKUP and add(self, document),
    )
    with mock.patch.object(writing, "_laid_out", wraps=writing._laid_out) as spy:
        yield spy


def parts_laid_out(spy, source, output, *flags):
    """Build, check the result against a full build, and return both counts of parts."""
    spy.reset_mock()
    build(source, output, "--format", "pdf", *flags)
    count = spy.call_count
    assert_as_full_build(source, output, "--format", "pdf", *flags)
    return count, spy.call_count - count


@pytest.mark.slow
def test_only_the_changed_parts_of_a_long_table_are_laid_out(tmp_path, laid_out, engine):
    source, output = many_packages(tmp_path, 30), tmp_path / "out"
    build(source, output, "--format", "pdf", "--engine", engine)
    edit(source / "packages.csv", "P001,2", "P001,5")
    again, whole = parts_laid_out(laid_out, source, output, "--engine", engine)
    assert again == 3 < whole  # The kit has a row in each climate.


@pytest.mark.slow
def test_no_part_is_reused_that_would_now_look_different(tmp_path, laid_out):
    pytest.importorskip("plutoprint")
    source, output = many_packages(tmp_path, 12), tmp_path / "out"
    flags = ["--engine", "plutoprint"]
    build(source, output, "--format", "pdf", *flags)
    own = write(tmp_path / "own" / "style.css", '{% include "builtin/style.css" %} b{color:red}')
    for more in (
        ("--date", "2027-03-03"),
        ("--templates", own.parent),
        ("--rules", rules_file(tmp_path, "[tank_factor]\nA = 1.25")),
        ("--force",),
    ):
        flags += more
        again, whole = parts_laid_out(laid_out, source, output, *flags)
        assert again == whole > 1


@pytest.mark.slow
def test_kept_parts_may_be_damaged_and_go_with_their_table(tmp_path, laid_out):
    pytest.importorskip("plutoprint")
    source, output = many_packages(tmp_path, 12), tmp_path / "out"
    flags = ("--engine", "plutoprint")
    build(source, output, "--format", "pdf", *flags)
    one(output, "*.pdf").unlink()
    assert parts_laid_out(laid_out, source, output, *flags)[0] == 0
    one(output, "*.pdf").unlink()
    cache = max(output.glob(".solfiche/*.zip"), key=lambda path: path.stat().st_size)
    content = cache.read_bytes()
    cache.write_bytes(content[:5000] + bytes(100) + content[5100:])
    again, whole = parts_laid_out(laid_out, source, output, *flags)
    assert again == whole > 1
    build(source, output, "--format", "html")
    assert not cache.exists()


@pytest.mark.slow
def test_a_site_keeps_no_cache(tmp_path, laid_out):
    pytest.importorskip("plutoprint")
    site = tmp_path / "site"
    with mock.patch.object(site_order, "_packs", return_value=()):
        run(
            "publish",
            many_packages(tmp_path, 12),
            "-o",
            site,
            "--engine",
            "plutoprint",
            "--jobs",
            1,
        )
    assert laid_out.call_count > 1
    assert not list(site.glob(".solfiche/*.zip"))


HTML = ("--format", "html", "--modules", 1)


@pytest.fixture
def worked_out():
    """A spy on the working out of the draft's labels."""
    with mock.patch.object(every_document, "label", wraps=every_document.label) as spy:
        yield spy


@pytest.mark.slow
def test_only_a_changed_kits_documents_are_worked_out(tmp_path, worked_out):
    source, output = many_packages(tmp_path, 3, BOILER), tmp_path / "out"

    def models(*flags):
        worked_out.reset_mock()
        build(source, output, *HTML, *flags)
        return [call.args[0].model for call in worked_out.call_args_list]

    assert models() == ["P000", "P001", "P002"]
    edit(source / "packages.csv", "P001,2", "P001,5")
    assert models() == ["P001"]
    edit(source / "packages.csv", "P000,1", "New,1,C,D,H\nP000,1")  # The other rows move down.
    assert models() == ["New"]
    one(output, "p002*label.svg").unlink()
    assert models() == ["P002"]
    assert len(models("--force")) == 4
    write(one(output / ".solfiche", "*.zip"), "damaged")
    edit(source / "packages.csv", "P001,5", "P001,6")
    assert len(models()) == 4
    assert_as_full_build(source, output, *HTML)


def both_ways(source, rules, known):
    """The summaries as a build finds them and as worked out afresh, or None after an error."""
    options = Options(modules=1)
    try:
        results = load([source], rules, options).require()
    except InputError:
        return None
    planned = [replace(each, whole=None) for each in summarised(results, "run", known)]
    every = map(summary_of, rater_of(rules).documents(results))
    return planned, [replace(each, whole=None) for each in every]


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_no_edit_of_the_examples_leaves_a_summary_outdated(tmp_path, rules):
    chance, source, known = random.Random(rules), tmp_path / "sheets", Summaries(b"")
    source.mkdir()
    files = [Path(shutil.copy(path, source)) for path in sorted(EXAMPLES.glob("*.csv"))]
    compared = 0
    for _ in range(25):
        file = chance.choice(files)
        before = file.read_text("utf-8")
        header, *rows = csv.reader(before.splitlines())
        column = chance.randrange(len(header))
        row, other = chance.sample(rows, 2)
        row[column], other[column] = other[column], row[column]
        with file.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([header, *rows])
        if both := both_ways(source, load_rules(rules), known):
            assert both[0] == both[1]
            compared, known = compared + 1, Summaries(known.take_bytes())
        else:
            file.write_text(before, "utf-8")
    assert compared >= 12


def test_a_large_result_comes_back_whole_by_disk(tmp_path, monkeypatch):
    large = workers.Rendered({"pdf": b"%PDF" * 2**20}, {"pdf": 1.0}, b"parts")
    monkeypatch.setattr(workers, "run_task", lambda task: large)
    path = workers._run_nearby(str(tmp_path), None)
    assert list(tmp_path.iterdir()) == [path]
    assert workers._fetched(path) == large
    assert not path.exists()


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_another_process_finds_the_same_fingerprints(tmp_path, rules):
    build(EXAMPLES, tmp_path / "here", *HTML, "--rules", rules)
    flags = ("-o", tmp_path / "there", *HTML, "--rules", rules, "--date", DATE, "--jobs", 1)
    assert "Wrote" in start("build", EXAMPLES, *flags).communicate()[1]
    assert snapshot(tmp_path / "here") == snapshot(tmp_path / "there")


@pytest.mark.parametrize(("costs", "count"), [([20, 1, 1], 1), ([20, 10], 2), ([1] * 90, 4)])
def test_a_worker_starts_only_for_work_beside_the_longest_task(costs, count):
    with mock.patch.object(workers, "processes") as processes, workers.local_pool(4, "", costs):
        processes.assert_called_once_with(count, "")
