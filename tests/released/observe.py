"""What a program could rely on in printed text, files and returned values, as plain data.

Wording, layout and hashes are left out, since any release may change them.
"""

import contextlib
import csv
import html
import io
import json
import re
import tomllib
from collections import Counter
from pathlib import Path

import openpyxl

# Keys that must stay, whatever they hold.
_FREE = {"message", "remedy", "source", "title", "program_version", "sha256", "basis"}
_FREE |= {"remarks", "reasons", "written", "unchanged", "removed", "request"}
_FREE |= {"note", "question", "words"}
_PROBLEMS = ("problems", "warnings")
# The columns that say which row this is.
_LABELS = {"kind", "supplier", "model", "count", "climate", "service", "load", "document"}
_LABELS |= {"job", "system", "period", "figure", "supplierOrTrademark", "modelIdentifier"}
# What docs/reference/python.md gives the returned objects.
_ATTRIBUTES = (
    *("factors", "ratings", "warnings", "written", "unchanged", "removed", "start", "moved"),
    *("problems", "severity", "message", "value", "remedy", "place"),
    *("file", "tab", "row", "cell", "column"),
)
_TOKEN = re.compile(
    r"""(?<![\w.])(?:
        [a-z]\w*_\w+                  # A name for programs
        | -?\d+(?:[.,]\d+)*(?!\w)     # A figure
        | [A-G]\+*(?![\w+])           # A class
    )""",
    re.VERBOSE,
)
# The program's version, or a short hash.
_STAMP = re.compile(r"(?<=solfiche )\d+\.\d+\.\d+|\b(?=\d*[a-f])[0-9a-f]{8}\b")
_FIGURE = re.compile(r'<(\w+)[^<>]* data-figure="([^"]+)"[^<>]*>(.*?)</\1>', re.DOTALL)


def _without_stamps(text: str) -> str:
    return _STAMP.sub("", text)


def printed(text: str) -> object:
    """JSON and TOML as data; of other text, the figures, classes and names in their order."""
    for parse in (json.loads, tomllib.loads):
        with contextlib.suppress(ValueError):
            return plain(parse(text))
    return {"tokens": _TOKEN.findall(text)}


def folder(root: Path, given: dict[Path, bytes]) -> dict:
    """Each file by name. One of the user's that is as it was `given` need only stay so."""
    paths = [path for path in sorted(root.rglob("*")) if path.is_file()]
    outputs = {path.parent for path in paths if path.match("manifest*.json")}
    found = {}
    for path in paths:
        name = path.relative_to(root)
        if any(part.startswith(".") for part in name.parts):
            continue
        content = path.read_bytes()
        if outputs.isdisjoint(path.parents) and given.get(path) == content:
            found[name.as_posix()] = "untouched"
        else:
            found[name.as_posix()] = file(path, content)
    return found


def file(path: Path, content: bytes) -> object:
    suffix = path.suffix
    try:
        if suffix == ".csv":
            return table(list(csv.reader(io.StringIO(content.decode()))))
        if suffix in (".json", ".toml"):
            return printed(content.decode())
        if suffix == ".html":
            page = content.decode()
            return {} if "{%" in page else _figures(_without_stamps(page))  # A template has none.
        if path.name == "results.xlsx":
            return _tabs(content)
    except Exception as error:  # Tests damage files on purpose.
        return {"unreadable": type(error).__name__}
    return {}


def table(lines: list[list]) -> dict:
    header, *body = lines
    rows, seen = {}, Counter()
    for line in body:
        row = dict(zip(header, line, strict=True))
        label = ", ".join(str(row[name]) for name in header if name in _LABELS)
        seen[label] += 1
        rows[label if seen[label] == 1 else f"{label} #{seen[label]}"] = plain(row)
    return {"columns": header, "row count": len(body), "rows": rows}


def _figures(page: str) -> dict:
    """Each figure's text, however its cells are marked up. A dagger may move within its page."""
    figures = {}
    for _, name, markup in _FIGURE.findall(page):
        text = html.unescape(re.sub("<[^>]*>|†", "", re.sub("</t[dh]>", " ", markup)))
        figures[name] = " ".join([*figures.get(name, "").split(), *text.split()])
    return figures | ({"a dagger": "present"} if "†" in page.partition("<script")[0] else {})


def _tabs(content: bytes) -> dict:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    return {
        tab.title: {"columns": [_without_stamps(str(cell)) for cell in next(tab.values, ())]}
        for tab in book
    }


def plain(value: object) -> object:
    if isinstance(value, float):
        return float(f"{value:.9g}") if value == value else None
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, dict):
        return {str(key): _of_key(key, item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "to_dict"):  # A pandas table.
        split = value.to_dict("split")
        return table([split["columns"], *split["data"]])
    return plain({n: getattr(value, n) for n in _ATTRIBUTES if hasattr(value, n)}) or str(value)


def _of_key(key: str, value: object) -> object:
    if key in _FREE:
        return "present"
    if key == "inputs" and isinstance(value, dict):  # Their hashes: a workbook holds the time.
        return dict.fromkeys(value, "present")
    if key in _PROBLEMS and isinstance(value, list | tuple):
        return problems(value)
    return plain(value)


def problems(found: list | tuple) -> dict:
    """By severity and place, so that a further warning is an addition."""
    by_place = {}
    for problem in map(plain, found):
        if isinstance(problem, dict):
            place = problem.get("place", problem)
            spot = " ".join(str(place[key]) for key in ("file", "tab", "cell") if place.get(key))
            keys = dict.fromkeys([*problem, *place], "present")
            by_place[f"{problem.get('severity')} at {spot}"] = keys
    return by_place
