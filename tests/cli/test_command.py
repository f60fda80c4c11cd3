"""The command as a process: start-up, terminals, no Pango, and an installed wheel."""

import json
import os
import pty
import subprocess
import sys

import pytest
from helpers import PRINT_HEAVY_IMPORTS, run, sheets, start

import generator

WITHOUT_PANGO = """
import cffi
def missing(self, name, *flags):
    raise OSError(f"cannot load library {name!r}")
cffi.FFI.dlopen = missing
"""
WITHOUT_PLUTOPRINT = "import sys; sys.modules['plutoprint'] = None"


def test_help_imports_no_heavy_library():
    text = start("--help", code=PRINT_HEAVY_IMPORTS).communicate()[0]
    assert text.endswith("set()\n")
    assert all(
        name in text
        for name in ("init", "check", "build", "explain", "verify", "diff", "rules", "seai")
    )


@pytest.mark.slow
def test_without_either_engine_all_but_pdf_works(tmp_path):
    flags = ("build", sheets(tmp_path), "-o", tmp_path / "out")
    process = start(*flags, code=WITHOUT_PANGO + WITHOUT_PLUTOPRINT)
    printed, said = process.communicate()
    assert (process.returncode, printed) == (3, "")
    assert all(words in said for words in ("apt-get install", "brew install", "MSYS2", "[fast]"))
    process = start(*flags, "--format", "html,csv,xlsx", code=WITHOUT_PANGO + WITHOUT_PLUTOPRINT)
    assert "Wrote" in process.communicate()[1]


@pytest.mark.slow
def test_without_pango_plutoprint_steps_in_and_says_so(tmp_path):
    flags = ("build", sheets(tmp_path), "-o", tmp_path / "out")
    note, summary = start(*flags, code=WITHOUT_PANGO).communicate()[1].splitlines()
    assert note.startswith("note: PlutoPrint made the PDFs")
    assert summary.startswith("Wrote")
    assert start(*flags, code=WITHOUT_PANGO).communicate()[1].startswith("Up to date")
    run("verify", *tmp_path.glob("out/*/*fiche.pdf"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "lack", "said"),
    [("weasyprint", WITHOUT_PANGO, "Pango"), ("plutoprint", WITHOUT_PLUTOPRINT, "[fast]")],
    ids=["weasyprint", "plutoprint"],
)
def test_an_engine_that_was_asked_for_is_never_replaced(tmp_path, name, lack, said):
    process = start("build", sheets(tmp_path), "-o", tmp_path / "out", "--engine", name, code=lack)
    assert said in process.communicate()[1]
    assert process.returncode == 3


@pytest.mark.slow
def test_redirected_output_keeps_its_greek_letters(tmp_path):
    source = sheets(tmp_path, package={"model": "Ήλιος"})
    as_on_windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    process = start("explain", source, "--model", "Ήλιος", env=as_on_windows, encoding="utf-8")
    assert "Ήλιος" in process.communicate()[0]


@pytest.mark.slow
def test_a_progress_bar_on_a_terminal_and_one_line_in_a_pipe(tmp_path):
    flags = ("build", sheets(tmp_path), "-o", tmp_path / "out", "--format", "html", "--force")
    assert start(*flags).communicate() == (
        "",
        f"Wrote 7 files. Open {tmp_path / 'out' / 'index.html'}\n",
    )
    ours, theirs = pty.openpty()
    start(*flags, stderr=theirs, env=os.environ | {"TERM": "xterm"}).communicate()
    assert b"Rendering" in os.read(ours, 2**16)


def test_a_missing_source_and_a_file_as_output(tmp_path):
    source = sheets(tmp_path)
    assert "Did you mean 'sheets'" in run("build", tmp_path / "sheet", code=2).stderr
    assert "not a folder" in run("build", source, "-o", source / "packages.csv", code=2).stderr


def test_the_public_names():
    assert all(getattr(generator, name) for name in generator.__all__)
    with pytest.raises(TypeError, match="Unknown option 'colour'"):
        generator.evaluate("products", colour="red")


@pytest.mark.slow
def test_a_wheel_works_outside_the_checkout(tmp_path, wheel_paths):
    for command in (
        "init demo",
        "build demo --format html,xlsx --lang el",
        "seai demo/seai/jobs.csv",
    ):
        arguments = [sys.executable, "-S", "-m", "generator", *command.split()]
        subprocess.run(
            arguments, check=True, cwd=tmp_path, env=os.environ | {"PYTHONPATH": wheel_paths}
        )
    assert len(list((tmp_path / "output").rglob("*label.el.svg"))) == 11


def test_the_output_folder_cannot_be_a_source(tmp_path):
    source = sheets(tmp_path)
    assert "also a source" in run("build", source, "-o", source, code=2).stderr


@pytest.mark.parametrize("command", ["build", "publish", "check"])
def test_bad_input_is_json_too(tmp_path, command):
    source = sheets(tmp_path, {"gross_area_m2": "large", "gty_average_kwh": 1400})
    flags = ("-o", tmp_path / "out") if command != "check" else ()
    said = json.loads(run(command, source, "--json", *flags, code=2).stdout)
    (error,) = [problem for problem in said["problems"] if problem["severity"] == "error"]
    assert (said["ok"], error["file"], error["value"]) == (False, "collectors.csv", "large")
