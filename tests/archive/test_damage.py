"""Kills and a full disk lose nothing, and a damaged or foreign archive is left as it is."""

import errno
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import BOILER, COLLECTOR, read_rows, run, sheets, snapshot, write

from generator.cli import solfiche

FLAGS = ("--format", "html", "--modules", 1, "--jobs", 1)


def build(folder, date, *flags, gty=1400, code=0):
    source = sheets(folder, COLLECTOR | {"gty_average_kwh": gty}, {"tank_class": "D"}, BOILER)
    return run("build", source, "-o", folder / "out", "--date", date, *FLAGS, *flags, code=code)


def archived(folder, date, **options):
    return build(folder, date, "--archive", folder / "archive", **options)


@pytest.fixture(scope="module")
def two_issues(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    archived(folder, "2027-01-15")
    archived(folder, "2027-03-15", gty=1500)
    return folder


def edit(path, old, new):
    write(path, path.read_text("utf-8").replace(old, new, 1))


def label(archive):
    return next(archive.glob("2027-03-15/*/*label.html"))


DAMAGE = {
    "an edited register": (lambda a: edit(a / "register.csv", ",new,", ",class,"), "row 2"),
    "a register saved by Excel": (lambda a: edit(a / "register.csv", ",", ";"), "saved by Excel"),
    "an emptied register": (lambda a: write(a / "register.csv", ""), "register.csv"),
    "a lost register": (lambda a: (a / "register.csv").unlink(), "register.csv"),
    "a lost first folder": (lambda a: shutil.rmtree(a / "2027-01-15"), "folder is missing"),
    "a lost last folder": (lambda a: shutil.rmtree(a / "2027-03-15"), "folder is missing"),
    "a renamed folder": (lambda a: (a / "2027-03-15").rename(a / "2027-03-16"), "renamed"),
    "a lost document": (lambda a: label(a).unlink(), "missing from the archive"),
    "an edited document": (lambda a: edit(label(a), "Maker", "Other"), "was changed"),
    "a cut list": (lambda a: write(a / "2027-01-15" / "issue.json", "{"), "issue.json"),
    "a cut record": (lambda a: write(a / "2027-03-15" / "standing.json", "{"), "standing.json"),
    "a later format": (
        lambda a: edit(a / "2027-03-15" / "issue.json", '"format_version":1', '"format_version":9'),
        "format_version",
    ),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_a_damaged_archive_is_named_and_not_touched(two_issues, tmp_path, name):
    folder, (damage, says) = shutil.copytree(two_issues, tmp_path / "copy"), DAMAGE[name]
    damage(folder / "archive")
    before = snapshot(folder / "archive"), snapshot(folder / "out")
    assert says in archived(folder, "2027-05-01", gty=1600, code=2).stderr
    assert (snapshot(folder / "archive"), snapshot(folder / "out")) == before


def test_a_register_is_written_again_as_the_remedy_says(two_issues, tmp_path):
    archive = shutil.copytree(two_issues, tmp_path / "copy") / "archive"
    (archive / "register.csv").rename(archive / "unfinished").write_bytes(b"")
    archived(tmp_path / "copy", "2027-03-15", gty=1500)
    assert snapshot(archive) == snapshot(two_issues / "archive")


@pytest.mark.parametrize("file", ["holiday.jpg", "index.html", "register.csv", "2027-01-15/a.pdf"])
def test_a_foreign_folder_is_refused(tmp_path, file):
    write(tmp_path / "archive" / file, "name,date\nsomething,else\n")
    assert "empty folder" in archived(tmp_path, "2027-01-15", code=2).stderr
    assert list(snapshot(tmp_path / "archive")) == [file]
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("place", "says"),
    [("out/kept", "in one another"), (".", "in one another"), ("sheets/packages.csv", "a file")],
)
def test_places_where_an_archive_cannot_be(tmp_path, place, says):
    assert says in build(tmp_path, "2027-01-15", "--archive", tmp_path / place, code=2).stderr


def test_a_dry_run_and_bad_input_make_no_archive(tmp_path):
    build(tmp_path, "2027-01-15", "--archive", tmp_path / "archive", "--dry-run")
    archived(tmp_path, "2027-01-15", gty="?", code=2)
    assert not (tmp_path / "archive").exists()


class Killed(BaseException):
    pass


def cut_short(monkeypatch, step, is_kill):
    """Let the disk fail from this write or rename on. After a kill, nothing is tidied up either."""
    steps = count()
    state = {"is_cut": False}

    def failing(real, counts):
        def call(path, *arguments, **keywords):
            if counts and next(steps) >= step and not state["is_cut"]:
                state["is_cut"] = True
                if real.__name__ == "write_bytes":
                    real(path, arguments[0][: len(arguments[0]) // 2])
            if state["is_cut"] and is_kill:
                raise Killed
            if state["is_cut"] and counts:
                raise OSError(errno.ENOSPC, "No space left on device")
            return real(path, *arguments, **keywords)

        return call

    for name, counts in (("write_bytes", True), ("replace", True), ("unlink", False)):
        monkeypatch.setattr(Path, name, failing(getattr(Path, name), counts))
    monkeypatch.setattr(shutil, "rmtree", failing(shutil.rmtree, counts=False))
    return state


def documents_in(folder):
    return {sha for path, sha in snapshot(folder).items() if path.endswith(".html") and "/" in path}


@pytest.mark.slow
@pytest.mark.parametrize("is_kill", [True, False], ids=["killed", "disk full"])
def test_nothing_is_lost_at_any_step(tmp_path, is_kill):
    """The output is older than the archive, so one build writes two dated folders."""
    start = tmp_path / "start"
    build(start, "2027-01-15")
    first = documents_in(start / "out")
    whole = shutil.copytree(start, tmp_path / "whole")
    archived(whole, "2027-03-15", gty=1500)
    for step in count():
        folder = shutil.copytree(
            whole, tmp_path / str(step), ignore=shutil.ignore_patterns("out", "archive")
        )
        shutil.copytree(start / "out", folder / "out")
        flags = (folder / "sheets", "-o", folder / "out", "--archive", folder / "archive", *FLAGS)
        with pytest.MonkeyPatch.context() as patch, suppress(Killed):
            state = cut_short(patch, step, is_kill)
            code = (
                CliRunner()
                .invoke(solfiche, ["build", *map(str, flags), "--date", "2027-03-15"])
                .exit_code
            )
            assert code == (3 if state["is_cut"] else 0)
        if not state["is_cut"]:
            break
        assert first <= documents_in(folder / "out") | documents_in(folder / "archive"), step
        run("build", *flags, "--date", "2027-03-15")
        assert snapshot(folder / "out") == snapshot(whole / "out"), step
        visible = {p: sha for p, sha in snapshot(folder / "archive").items() if p[0] != "."}
        assert visible == {p: s for p, s in snapshot(whole / "archive").items() if p[0] != "."}, (
            step
        )
        shutil.rmtree(folder)
    assert step > 30


def test_the_day_after_a_kill_the_job_is_finished_without_a_further_revision(two_issues, tmp_path):
    folder = tmp_path / "copy"
    archived(folder, "2027-01-15")
    shutil.rmtree(folder / "archive")
    shutil.copytree(two_issues / "archive", folder / "archive")  # It is ahead of the output.
    archived(folder, "2027-03-16", gty=1500)
    assert read_rows(folder / "archive/register.csv") == read_rows(
        two_issues / "archive/register.csv"
    )
    assert documents_in(folder / "out") == documents_in(two_issues / "out")


def test_no_site_is_published_around_an_archive(tmp_path):
    site = tmp_path / "site"
    build(tmp_path, "2027-01-15", "--archive", site / "issued")
    before = snapshot(site)
    source = sheets(tmp_path, COLLECTOR, {"tank_class": "D"}, BOILER)
    said = run("publish", source, "-o", site, *FLAGS, code=2).stderr
    assert "would be uploaded with the site" in said
    assert snapshot(site) == before
