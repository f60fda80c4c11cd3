"""What the tests share: small sheets, the command, and reading PDFs."""

import csv
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from pdfminer.high_level import extract_pages
from pdfminer.layout import LAParams, LTChar, LTContainer

import generator
from generator.cli import solfiche as command

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "products"
DATE = "2027-01-15"
COLLECTOR = {"gross_area_m2": 2.5, "gty_average_kwh": 1400}
BOILER = {
    "kind": "boiler",
    "prated_kw": 12.5,
    "eta_s_pct": 92,
    "load_profile": "L",
    "eta_wh_pct": 76,
}
THREE_CLIMATES = COLLECTOR | {"gty_colder_kwh": 1300, "gty_warmer_kwh": 2500}
PRINT_HEAVY_IMPORTS = """
import atexit, sys
atexit.register(lambda: print({"weasyprint", "pandas"} & set(sys.modules)))
"""


def printed(value):
    """A whole percent with halves up, worked out apart from the product's own rounding."""
    return int(Decimal(f"{value:.9f}").quantize(1, ROUND_HALF_UP))


def write(path, content, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
    return path


def write_rows(path, rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    text = io.StringIO()
    writer = csv.DictWriter(text, names)
    writer.writeheader()
    writer.writerows(rows)
    return write(path, text.getvalue())


def read_rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8"))))


def read_cases(path):
    """A table of published cases, which must have rows, each complete and with its source."""
    rows = read_rows(path)
    assert rows, f"{path} has no cases"
    for number, row in enumerate(rows, 2):
        assert None not in (*row, *row.values()), f"Row {number} of {path} doesn't fit the header"
        assert row["source"], f"Row {number} of {path} names no source"
    return rows


def each_case(path):
    """Run a test with each row of a table as its `case`, named by the row's number in Excel."""
    cases = [pytest.param(row, id=f"row{n}") for n, row in enumerate(read_cases(path), 2)]
    return pytest.mark.parametrize("case", cases)


def pick(row, *names):
    return {name: row[name] for name in names}


def assert_as_published(case, results):
    """Compare each result that the case gives, a number at the decimals that the case prints."""
    published = {name: case[name] for name in results if case[name]}
    assert published, "The case gives no result"
    assert {name: _like(text, results[name]) for name, text in published.items()} == published


def _like(text, value):
    if not text[-1].isdigit():
        return value
    return str(Decimal(f"{float(value):.9f}").quantize(Decimal(text), ROUND_HALF_UP))


def sheets(folder, collector=COLLECTOR, package=None, heater=None, second=None):
    """A folder with Maker's collector C and package P, and its heaters H and H2 if given."""
    source = folder / "sheets"
    row = {"model": "P"}
    if collector:
        collector = {"supplier": "Maker", "model": "C"} | collector
        write_rows(source / "collectors.csv", [collector])
        row |= {"collector": collector["model"], "count": 2}
    heaters = [
        {"supplier": "Maker", "model": n} | h for n, h in (("H", heater), ("H2", second)) if h
    ]
    if heaters:
        write_rows(source / "heaters.csv", heaters)
        row |= dict(
            zip(("heater", "supplementary_heater"), (h["model"] for h in heaters), strict=False)
        )
    write_rows(source / "packages.csv", [row | (package or {})])
    return source


def many_packages(folder, count, heater=None):
    source = sheets(folder, THREE_CLIMATES, heater=heater)
    row = {"collector": "C", "tank_class": "D", "heater": "H" if heater else ""}
    write_rows(
        source / "packages.csv",
        [{"model": f"P{n:03}", "count": n % 9 + 1} | row for n in range(count)],
    )
    return source


def rules_file(folder, text, extends="tsm-2024", name="rules.toml"):
    return write(folder / name, f'extends = "{extends}"\n{text}\n')


def run(*arguments, code=0):
    """Run the command in this process. An exception other than its exit fails the test."""
    result = CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


def build(source, output, *flags, code=0):
    return run("build", source, "-o", output, "--date", DATE, "--jobs", 1, *flags, code=code)


def start(*arguments, code=None, **options):
    """Start the command as a process of its own, after running `code` in it."""
    entry = (
        ["-c", f"{code}\nfrom generator.cli import main\nmain()"] if code else ["-m", "generator"]
    )
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *entry, *map(str, arguments)], **streams | options)


def problems(source, severity="error", **options):
    return [p for p in generator.check(source, **options) if p.severity == severity]


def the_problem(source, severity="error", **options):
    found = problems(source, severity, **options)
    assert len(found) == 1, found
    assert found[0].remedy
    return found[0]


def one(folder, pattern):
    (path,) = folder.rglob(pattern)
    return path


def snapshot(folder):
    """Every file's hash, but for the lock's and that of the report on the last changes."""
    passing = ("lock", "changes.html")  # Some systems keep a lock's file, and others delete it.
    files = (path for path in folder.rglob("*") if path.is_file() and path.name not in passing)
    return {
        p.relative_to(folder).as_posix(): hashlib.sha256(p.read_bytes()).hexdigest() for p in files
    }


def program(name):
    """A program that only some tests need. Under CI, its absence fails instead of skipping."""
    if not shutil.which(name) and not os.environ.get("CI"):
        pytest.skip(f"{name} is not installed")
    assert shutil.which(name), f"{name} is not installed"
    return shutil.which(name)


def figures(path):
    """A page's figures by name, as it prints them."""
    body = re.search("<body.*?(?=<form|<footer)", path.read_text("utf-8"), re.DOTALL)[0]
    found = ElementTree.fromstring(f"{body}</body>").iterfind(".//*[@data-figure]")
    return {e.get("data-figure"): " ".join("".join(e.itertext()).split()) for e in found}


def pdf_pages(path):
    """Each page with its visible letters."""

    def letters(container):
        for item in container:
            if isinstance(item, LTChar) and item.get_text().strip():
                yield item
            elif isinstance(item, LTContainer):
                yield from letters(item)

    return [
        (page, list(letters(page)))
        for page in extract_pages(path, laparams=LAParams(boxes_flow=None))
    ]


def pdf_lines(path):
    """Each page's lines, from top to bottom, without the small marks beside figures."""
    pages = []
    for _, letters in pdf_pages(path):
        lines = []
        for letter in sorted(letters, key=lambda c: -c.matrix[5]):
            if letter.get_text() in "†▲▼◆":
                continue
            if not lines or lines[-1][0].matrix[5] - letter.matrix[5] > 3.5:
                lines.append([])
            lines[-1].append(letter)
        pages.append([_spaced(sorted(line, key=lambda c: c.x0)) for line in lines])
    return pages


def _spaced(letters):
    gaps = (c.x0 - before.x1 > c.size / 8 for before, c in pairwise(letters))
    return letters[0].get_text() + "".join(
        " " * gap + c.get_text() for gap, c in zip(gaps, letters[1:], strict=True)
    )


def pdf_text(path):
    return " ".join(line for page in pdf_lines(path) for line in page)


def faults_by_axe(page):
    """What axe-core finds on a browser's page."""
    from axe_playwright_python.sync_playwright import Axe

    found = (
        Axe()
        .run(page, options={"iframes": False, "resultTypes": ["violations"]})
        .response["violations"]
    )
    return [(fault["id"], fault["nodes"][0]["html"]) for fault in found]
