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


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text("utf-8").lower())
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def run(command, folder):
    """Run a line of a page, and return what it printed. A comment may name its exit code."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, encoding="utf-8"
    )
    named = re.search(r"# exits (\d)", command[-1])
    assert done.returncode == (int(named[1]) if named else 0), (command, done.stderr)
    return done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if any(kind in ("sh", "python") for kind, _ in blocks(p))],
    ids=lambda p: p.name,
)
def test_every_command_runs(page, tmp_path, request):
    """A block that starts with a file's name in a comment is that file.

    Each line of a `console` block is part of what the commands above it printed.
    """
    shutil.copytree(EXAMPLES, tmp_path / "products")
    if re.search(r"solfiche (verify|explain) output", page.read_text("utf-8")):
        shutil.copytree(request.getfixturevalue("tsm_output"), tmp_path / "output")
    printed = ""
    for kind, text in blocks(page):
        if named := re.match(r"\{?# ([\w/ -]+\.\w+)( #\})?\n", text):
            write(tmp_path / named[1], text[named.end() :])
        elif kind == "python":
            printed = run([sys.executable, "-c", text], tmp_path)
        elif kind == "sh":
            printed = "".join(run(["sh", "-c", line], tmp_path) for line in text.splitlines())
        elif kind == "console":
            for line in text.splitlines():
                assert line in printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            assert anchor in anchors(page.parent / target if target else page), anchor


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
