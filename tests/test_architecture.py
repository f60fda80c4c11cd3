"""Rules of the design that the import contracts cannot express."""

import ast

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
