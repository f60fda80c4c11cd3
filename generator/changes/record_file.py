"""Write a record as `standing.json`, and read that of any release."""

import csv
import io
import json
from collections.abc import Iterator
from dataclasses import astuple, replace
from pathlib import Path
from typing import Any

from generator.base.problems import Problem
from generator.base.rounding import fixed
from generator.changes.record import Line, Record, RecordedProduct, RecordedRules, packed
from generator.documents.document import Owner, Stamp
from generator.rules.ruleset import Parameter
from generator.sheets.toml_file import check_format

FORMAT_VERSION = 3
FILE_NAME = "standing.json"
UNKNOWN_LOOK_UPS = "?"  # The key of look-up tables of which only a CSV file tells.
_MISSHAPEN = (OSError, ValueError, KeyError, TypeError, AttributeError, csv.Error)


def record_bytes(record: Record) -> bytes:
    """Return the content of a record's file."""
    rules = record.rules
    content = {
        "format_version": FORMAT_VERSION,
        "rules": astuple(rules.stamp),
        "method": rules.method,
        "values": {key: (p.text, p.status, p.source) for key, p in rules.parameters.items()},
        "label_figures": rules.label_figures,
        "products": [
            [_names(owner), each.figures, each.look_ups, list(map(_names, each.parts))]
            for owner, each in record.products.items()
        ],
        "look_ups": record.look_ups,
        "documents": [[_names(owner), kinds] for owner, kinds in record.documents.items()],
        "cells": [[_names(row), values] for row, values in record.cells.items()],
        "warnings": [warning.to_full_json() for warning in record.warnings],
        "skipped": record.skipped,
        "is_brief": record.is_brief,
        "is_partial": record.is_partial,
    }
    # Piece by piece: as one text, a large range's would take several times its size.
    text = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
    json.dump(content, text, ensure_ascii=False, separators=(",", ":"))
    return text.detach().getvalue()


def _names(owner: Owner) -> tuple[str, str, str]:
    return owner.kind, owner.supplier, owner.model


def read_record(file: Path) -> Record | None:
    """Read a record, or return None if it is missing or damaged."""
    try:
        content = json.loads(file.read_bytes())
        check_format(content["format_version"], FORMAT_VERSION, file.name)
        record = _whole(content) if content["format_version"] > 2 else _brief(content)
        return replace(
            record,
            warnings=tuple(map(Problem.from_json, content.get("warnings", ()))),
            skipped=tuple(map(str, content.get("skipped", ()))),
        )
    except _MISSHAPEN:
        return None


def _whole(content: dict[str, Any]) -> Record:
    return Record(
        products={
            Owner(*names): RecordedProduct(figures, look_ups, tuple(Owner(*part) for part in parts))
            for names, figures, look_ups, parts in content["products"]
        },
        look_ups=dict(content["look_ups"]),
        documents={Owner(*names): dict(kinds) for names, kinds in content["documents"]},
        cells={Owner(*names): values for names, values in content["cells"]},
        rules=RecordedRules(
            Stamp(*content["rules"]),
            content["method"],
            {key: Parameter(*value) for key, value in content["values"].items()},
            tuple(content["label_figures"]),
        ),
        is_brief=content["is_brief"],
        is_partial=content["is_partial"],
    )


def _brief(content: dict[str, Any]) -> Record:
    """Read versions 1 and 2, which have a product's ratings by their names in words."""
    products, documents = {}, {}
    for *names, ratings, look_ups, unready in content["products"]:
        lines = (_line(name.split(), *figures) for name, figures in ratings.items())
        products[Owner(*names)] = RecordedProduct(packed(lines), look_ups)
        documents[Owner(*names)] = dict.fromkeys(unready, False)
    values = {key: Parameter(text, "", "") for key, text in content.get("values", {}).items()}
    rules = RecordedRules(method=content.get("method", ""), parameters=values)
    return Record(products, documents=documents, rules=rules, is_brief=True)


def _line(words: list[str], efficiency_pct: float, letter: str) -> Line:
    if words == ["tank"]:
        return Line("tanks", None, "", "", "", {"class": letter})
    figures = {"class": letter, "efficiency_pct": fixed(efficiency_pct)}
    return Line("ratings", None, words[2], words[0], "", figures)


def record_from_tables(output: Path) -> Record | None:
    """Make a record of an output folder's CSV files, for release 1.0.0, which kept none."""
    ratings: dict[Owner, list[Line]] = {}
    try:
        with_tables = {
            Owner(row["kind"], row["supplier"], row["model"]): UNKNOWN_LOOK_UPS
            for row in _rows(output / "factors.csv")
        }
        for row in _rows(output / "ratings.csv"):
            words = [row["service"], "heating", row["climate"]]
            line = _line(words, float(row["efficiency_pct"]), row["class"])
            ratings.setdefault(Owner("package", row["supplier"], row["model"]), []).append(line)
    except _MISSHAPEN:
        return None
    products = {
        owner: RecordedProduct(packed(ratings.get(owner, ())), with_tables.get(owner, ""))
        for owner in (*with_tables, *ratings)
    }
    return Record(products, is_brief=True, is_partial=True) if products else None


def _rows(path: Path) -> Iterator[dict[str, str]]:
    if path.is_file():
        with path.open(encoding="utf-8", newline="") as stream:
            for row in csv.DictReader(stream):
                yield {name: text.removeprefix("'") for name, text in row.items()}
