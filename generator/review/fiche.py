"""Recalculate a fiche from the data in its PDF, and compare with what its pages print."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import tinyhtml5

from generator.catalogue.assemble import TABLES, assemble
from generator.documents.document import Owner
from generator.locales import available
from generator.pipeline import Loaded, rate
from generator.problems import InputError, Place, Problem, refusal
from generator.registry import (
    SHIPPED_NAMES,
    is_shipped,
    load_rules,
    parse_rules,
    rater_of,
    schema_of,
)
from generator.render import attachment, fonts
from generator.render.brand import Brand
from generator.render.languages import language
from generator.render.task import Task, markup
from generator.render.template_set import TemplateSet
from generator.review import printed
from generator.review.findings import Finding, Review, Verdict
from generator.rules.compare import changed_values
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.columns import Table
from generator.sheets.files import read_bytes
from generator.sheets.grid import Numeric
from generator.sheets.reader import Reading
from generator.sheets.rows import Row
from generator.sheets.values import CellError, Conventions, parse_cell
from generator.vocabulary import CLASSES

_MARKS = re.compile("[†▲▼◆]")


def verify_fiche(path: Path) -> tuple[Review, RuleSet]:
    data, file = read_bytes(path, path.name), path.name
    content = printed.attached_data(data, file)
    pages = printed.letters_by_page(data, file)
    try:
        rules = parse_rules(content["rules"], f"{file} (attached rules)")
        is_first = content["format_version"] == 1
        expected = _recalculate(content, replace(rules, rounds_inputs=not is_first), file)
        today = _recalculate(content, rules, file) if is_first else expected
        model = _subject(content["inputs"]).model
        checks = [
            *_figures(expected, content["figures"], pages, content["language"], model),
            *_page_texts(content["page_text_sha256"], pages, model),
        ]
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, OSError, StopIteration):
        raise printed.damaged(file) from None
    checks += (
        Finding("changed", file, model, note=n) for n in printed.concealments(data, len(pages))
    )
    checks += _rules_findings(rules, file)
    return Review(file, tuple(checks), (*rules_remarks(rules), *_since(expected, today))), rules


def _subject(inputs: Mapping[str, Any]) -> Owner:
    kind = next(kind for kind in ("package", "tank", "collector") if inputs.get(f"{kind}s"))
    row = inputs[f"{kind}s"][0]
    return Owner(kind, row["supplier"], row["model"])


def _since(then: Mapping[str, str], today: Mapping[str, str]) -> Iterator[str]:
    moved = [
        f"{name} {today[name].strip()} for {text.strip()}"
        for name, text in then.items()
        if today.get(name, text) != text
    ]
    if moved:
        yield (
            "This fiche was made by release 1.0.0, and is checked by its arithmetic. Today's "
            f"calculates from the figures as printed, and gives {', '.join(moved)}."
        )


def rules_remarks(rules: RuleSet) -> Iterator[str]:
    """Whether the rules are a shipped set, and if not, how they differ from the nearest."""
    base = load_rules(schema_of(rules).shipped_name)
    if is_shipped(rules):
        yield f"The rules are the shipped set {rules}."
        return
    changes = changed_values(base, rules)
    if rules.name in SHIPPED_NAMES:
        yield f"The rules are named {rules.name} but differ from that shipped set."
    else:
        same = "" if changes else f" Its values are those of {base}."
        yield f"The rules {rules} are not a shipped set.{same}"
    for change in changes:
        yield f"{change.key} is {change.new or 'absent'}; {base.name} has {change.old or 'none'}."


def _rules_findings(rules: RuleSet, file: str) -> Iterator[Finding]:
    if rules.name in SHIPPED_NAMES and not is_shipped(rules):
        note = "The attached rules differ from the shipped set that they name."
        yield Finding(
            "changed",
            file,
            rules.name,
            "rules",
            rules.short_hash,
            load_rules(rules.name).short_hash,
            note,
        )


def _recalculate(content: Mapping[str, Any], rules: RuleSet, file: str) -> dict[str, str]:
    """Each figure by its name, as the built-in template would print it."""
    rows = {
        table.name: [_row(values, table, file) for values in content["inputs"].get(table.name, [])]
        for table in TABLES
    }
    catalogue, problems = assemble(rows)
    options = Options(modules=1, solcal=bool(content["inputs"].get("solcal")))
    results = rate(Loaded(Reading(rows), catalogue, tuple(problems)), rules, options).require()
    rater, wanted = rater_of(rules), (content["document"], _subject(content["inputs"]).kind)
    document = next(d for d in rater.documents(results) if (d.kind, d.owner.kind) == wanted)
    if content["language"] not in available():
        remedy = "Upgrade solfiche, or add that language's catalogue."
        raise refusal(
            file, "The fiche is in a language that isn't known.", remedy, str(content["language"])
        )
    local = language(content["language"])
    if content["format_version"] == 1 and (first := rater.first_format(document, local)):
        return first
    context = json.dumps(document.context)
    task = Task(
        {"pdf": ""},
        document.template,
        context,
        content["language"],
        "2000-01-01",
        Brand(),
        TemplateSet(),
    )
    page: Element = tinyhtml5.parse(
        fonts.printable(markup(task, "pdf")), namespace_html_elements=False
    )
    figures: dict[str, str] = defaultdict(str)
    for element in page.iterfind(f".//*[@{attachment.FIGURE_ATTRIBUTE}]"):
        figures[element.attrib[attachment.FIGURE_ATTRIBUTE]] += "".join(element.itertext())
    return dict(figures)


def _row(values: Mapping[str, Any], table: Table, file: str) -> Row:
    """Attached values pass the same checks as a sheet's cells."""
    place, parsed = Place(f"{file} (attached {table.name})"), {}
    for name, value in values.items():
        column = table.by_name[name]
        try:
            cell = value if isinstance(value, str) else Numeric(float(value))
            checked = parse_cell(cell, column, None, Conventions("."))
        except CellError as error:
            spot = Place(place.file, column=name)
            raise InputError(
                Problem(spot, error.message, "Ask for the original file.", str(value))
            ) from None
        if checked is not None:
            parsed[name] = value if column.is_text and isinstance(value, str) else checked
    return Row(parsed, place)


def _figures(
    expected: Mapping[str, str],
    places: Mapping[str, list[list[float]]],
    pages: list[list[printed.Letter]],
    code: str,
    model: str,
) -> Iterator[Finding]:
    for name in {**expected, **places}:
        boxes = places.get(name, [])
        shown = "".join(
            letter.text
            for page, left, top, right, bottom in boxes
            for letter in (pages[int(page) - 1] if 0 < page <= len(pages) else ())
            if letter.is_level
            and left - 0.1 <= letter.x <= right + 0.1
            and top <= letter.y <= bottom
        )
        declared, calculated = (
            " ".join(_MARKS.sub("", t).split()) for t in (shown, expected.get(name, ""))
        )
        place = f"page {boxes[0][0]:.0f}" if boxes else ""
        note = ""
        if attachment.comparable(declared) == attachment.comparable(calculated):
            verdict: Verdict = "agrees"
        elif not declared:
            verdict, note = "missing", "The pages don't show this figure where the fiche has it."
        elif not calculated:
            verdict, note = "unmatched", "The attached inputs give no such figure."
        else:
            verdict = _direction(declared, calculated, code)
        yield Finding(verdict, place, model, name, declared, calculated, note)


def _direction(declared: str, calculated: str, code: str) -> Verdict:
    if declared in CLASSES and calculated in CLASSES:
        return (
            "overstated" if CLASSES.index(declared) < CLASSES.index(calculated) else "understated"
        )
    to_plain = {ord(local): chr(plain) for plain, local in language(code).separators.items()}
    try:
        numbers = [
            float(re.sub(r"[,\s]", "", t.translate(to_plain))) for t in (declared, calculated)
        ]
    except ValueError:
        return "changed"
    return "overstated" if numbers[0] > numbers[1] else "understated"


def _page_texts(
    digests: list[str], pages: list[list[printed.Letter]], model: str
) -> Iterator[Finding]:
    """Catches a change to any other text, such as a DRAFT notice or a footnote taken out."""
    found = [attachment.text_digest("".join(letter.text for letter in page)) for page in pages]
    for number, (written, there) in enumerate(zip_longest(digests, found), 1):
        if written == there:
            yield Finding("agrees", f"page {number}", model, "the page's text")
        else:
            note = "The text is not what was written with the attached data."
            yield Finding(
                "changed" if there else "missing",
                f"page {number}",
                model,
                "the page's text",
                note=note,
            )
