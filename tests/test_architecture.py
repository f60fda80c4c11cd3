"""Rules of the design that the import contracts cannot express."""

import ast
from graphlib import TopologicalSorter

import pytest
from helpers import ROOT

READERS = {"values", "text", "number", "numbers", "choice", "yes_or_no"}


def reads_a_cell(node):
    if not isinstance(node, ast.Attribute) or node.attr not in READERS:
        return False
    owner = ast.unparse(node.value)
    return owner == "row" or owner.endswith(".row")


@pytest.mark.parametrize("method", ["tsm", "eu2013"])
def test_a_method_reads_no_value_from_a_row(method):
    """Values are read only where a row becomes a product. A method uses rows to name cells."""
    files = sorted((ROOT / "generator" / "methods" / method).rglob("*.py"))
    assert files
    reads = [
        f"{file.relative_to(ROOT)}:{node.lineno}: {ast.unparse(node)}"
        for file in files
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if reads_a_cell(node)
    ]
    assert reads == []


def imports_of(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.slow
def test_no_modules_import_each_other_in_a_circle():
    """Late imports count too. A package's `__init__` is left out, as its modules all import it."""
    files = (file for file in (ROOT / "generator").rglob("*.py") if file.stem != "__init__")
    graph = {".".join(f.relative_to(ROOT).with_suffix("").parts): set(imports_of(f)) for f in files}
    assert "generator.render.pdf.weasy" in graph["generator.render.pdf.engines"]
    TopologicalSorter(graph).prepare()
