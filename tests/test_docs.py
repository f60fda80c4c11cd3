"""The manual's commands run, its links lead somewhere, and its generated page is fresh."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import EXAMPLES, ROOT, write

import generator

REFERENCE = ROOT / "docs" / "reference"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if any(kind in ("sh", "python") for kind, _ in blocks(p))],
    ids=lambda p: p.name,
)
def test_every_command_runs(page, tmp_path, tsm_output):
    """A block that starts with a file's name in a comment is that file."""
    shutil.copytree(EXAMPLES, tmp_path / "products")
    shutil.copytree(tsm_output, tmp_path / "output")
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    }
    for kind, text in blocks(page):
        if named := re.match(r"\{?# ([\w/ -]+\.\w+)( #\})?\n", text):
            write(tmp_path / named[1], text[named.end() :])
        elif kind in ("sh", "python"):
            shell = ["sh", "-ec"] if kind == "sh" else [sys.executable, "-c"]
            done = subprocess.run(
                [*shell, text], cwd=tmp_path, env=environment, capture_output=True
            )
            assert done.returncode == 0, (text, done.stderr)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            heading = anchor.replace("-", " ")
            assert f"# {heading}\n" in (page.parent / target).read_text("utf-8").lower(), anchor


def test_the_column_reference_is_fresh():
    made = subprocess.run(
        [sys.executable, ROOT / "docs" / "make_columns.py"], capture_output=True, check=True
    )
    assert made.stdout == (REFERENCE / "columns.md").read_bytes(), "Run: make reference"


def test_the_docs_name_every_folder_and_every_public_name():
    architecture, python = (
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("architecture.md", "reference/python.md")
    )
    folders = [
        path.name
        for path in (ROOT / "generator").iterdir()
        if path.is_dir() and path.name != "__pycache__"
    ]
    assert [name for name in folders if f"`{name}/`" not in architecture] == []
    assert [
        name for name in (*generator.__all__, *generator.task44.__all__) if name not in python
    ] == []


def test_the_architecture_names_every_formula():
    architecture = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    modules = list((ROOT / "generator" / "methods").glob("*/formulas.py"))
    names = [n for path in modules for n in re.findall(r"(?m)^def (\w+)", path.read_text("utf-8"))]
    assert len(modules) == 4
    assert [name for name in names if f"`{name}`" not in architecture] == []
