"""Rate a product again from the data that its PDF carries."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from generator import document_kinds as kinds
from generator.base.problems import InputError, Place, Problem, refusal
from generator.catalogue.assemble import TABLES, assemble
from generator.documents.document import Document, Owner
from generator.documents.views import owner_of
from generator.languages.catalogues import available
from generator.methods.loaded import Loaded
from generator.methods.pipeline import rate
from generator.methods.registry import parse_rules, rater_of
from generator.rating.duties import Confirmed, Duty
from generator.rating.results import Rating, Results, tank_figures
from generator.readiness.confirmations import ANY_CELL
from generator.render.brand import LINES, Brand
from generator.review.submission.figure_boxes import FigureBoxes
from generator.review.submission.pdf_file import damaged
from generator.review.submission.versions import Inputs, Version, version_of
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.settings.resolve import MOST_MODULES
from generator.sheets.cells.grid import Numeric
from generator.sheets.columns import Table
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading
from generator.sheets.rows import Row
from generator.sheets.values import CellError, Conventions, parse_cell

# What attached data of another shape than ours gives rise to.
MISSHAPEN = (KeyError, IndexError, TypeError, ValueError, AttributeError, StopIteration)


@dataclass(frozen=True)
class Attached:
    """The data that a PDF carries: its inputs, its rules, and where its figures are printed.

    `wording` is a hash of the built-in templates and words that made it, if they did. It says
    itself that it `is_unready` and which of its several products are `doubtful`, since a question
    on the sheets may leave no trace in `inputs`. It has a `subject_kind` if it is about a part of
    the kit that it carries.
    """

    file: str
    version: Version
    kind: str
    language: str
    wording: str
    has_own_templates: bool
    inputs: Inputs
    kit: str
    subject_kind: str
    is_unready: bool
    doubtful: tuple[str, ...]
    confirmed: tuple[Confirmed, ...]
    has_label_font: bool
    rules: RuleSet
    options: Options
    boxes: FigureBoxes
    text_digests: list[str]

    @property
    def subject(self) -> Owner:
        """The product that the document is about, or the supplier for its tables of all kits."""
        candidates = (self.subject_kind, "package", "tank", "collector")
        kind = next(kind for kind in candidates if f"{kind}s" in self.inputs)
        row = self.inputs[f"{kind}s"][0]
        if (self.kind, kind) == (kinds.KITS_LOOKUP.name, "package"):
            return Owner("supplier", row["supplier"])
        return Owner(
            kind,
            row["supplier"],
            self.kit if self.kind == kinds.PACKAGE_TABLE.name else row["model"],
        )

    def rated(self, *, by_todays_arithmetic: bool = False) -> Loaded:
        """Rate the attached inputs, by the arithmetic of the release that made the document."""
        rules, inputs = self.rules, self.inputs
        if not by_todays_arithmetic:
            rules = self.version.rules_as_then(rules, self.kind, inputs)
        if self.kind == kinds.PACKAGE_TABLE.name:
            inputs = inputs | {
                "packages": [row | {"model": self.kit} for row in inputs["packages"]]
            }
        return rated(inputs, rules, self.options, self.file)

    def document(self, results: Results[Rating]) -> Document:
        """Return the document of this kind that the results give."""
        duties = tuple(map(self._with_doubts, results.duties))
        documents = rater_of(self.rules).documents(replace(results, duties=duties))
        owner = self.subject.kind
        document = next(
            each for each in documents if (each.kind.name, each.owner.kind) == (self.kind, owner)
        )
        return replace(document, is_ready=False) if self.is_unready else document

    def _with_doubts(self, duty: Duty) -> Duty:
        named = (product for product in duty.shows if product.model in self.doubtful)
        return replace(duty, doubtful=duty.doubtful.union(named))


def rated(inputs: Inputs, rules: RuleSet, options: Options, file: str) -> Loaded:
    """Rate the rows that a document carries, as if they had been read from sheets."""
    rows = {
        table.name: [
            _row(row, n, table, file) for n, row in enumerate(inputs.get(table.name, []), 1)
        ]
        for table in TABLES
    }
    catalogue, problems = assemble(rows)
    return rate(Loaded(Reading(rows), catalogue, tuple(problems)), rules, options)


def tables_in(inputs: Mapping[str, Any]) -> Inputs:
    """Return the product tables among a document's inputs."""
    return {t.name: list(map(dict, inputs[t.name])) for t in TABLES if inputs.get(t.name)}


def _brands(inputs: Mapping[str, Any]) -> dict[str, Brand]:
    """Return each supplier's address and lines of text, as the document carries them.

    With a signatory in any case, since a product owes its technical documentation without.
    """
    signed = inputs.get("signed", {"signatory": ["–"]})
    lines: dict[str, Any] = {name: tuple(map(str, signed.get(name, ()))) for name in LINES}
    brand = Brand(address=str(inputs.get("address", "" if "signed" in inputs else " ")), **lines)
    return {row["supplier"]: brand for rows in tables_in(inputs).values() for row in rows}


def parse_attached(content: Mapping[str, Any], file: str) -> Attached:
    """Check an attachment's JSON, and return it as typed data."""
    try:
        inputs, language = content["inputs"], content["language"]
        if language not in available():
            remedy = "Upgrade solfiche, or add that language's catalogue."
            raise refusal(file, "It is in a language that isn't known.", remedy, str(language))
        modules = min(max(int(inputs.get("modules", 1)), 1), MOST_MODULES)
        confirmed = tuple(Confirmed(**cell) for cell in inputs.get("confirmed", ()))
        read = ReadOptions(confirm=tuple((ANY_CELL, str(cell.value)) for cell in confirmed))
        return Attached(
            file=file,
            version=version_of(content),
            kind=str(content["document"]),
            language=version_of(content).language(language),
            wording=str(content.get("wording", "")),
            has_own_templates=bool(content.get("own_templates")),
            inputs=tables_in(inputs),
            kit=str(inputs.get("kit", "")),
            subject_kind=str(inputs.get("subject", "")),
            is_unready=bool(inputs.get("unready")),
            doubtful=tuple(map(str, inputs.get("doubtful", ()))),
            confirmed=confirmed,
            has_label_font=bool(inputs.get("label_font")),
            rules=_rules(content["rules"], file),
            options=Options(
                modules=modules,
                solcal=bool(inputs.get("solcal")),
                brands=_brands(inputs),
                read=read,
            ),
            boxes=FigureBoxes(content["figures"]),
            text_digests=list(content["page_text_sha256"]),
        )
    except MISSHAPEN:
        raise damaged(file) from None


def _rules(tables: Any, file: str) -> RuleSet:
    """Parse the attached rules, through a cache, since most documents carry the same ones."""
    try:
        return _known_rules(json.dumps(tables))
    except InputError:
        return parse_rules(tables, f"{file} (attached rules)")


@lru_cache(maxsize=8)
def _known_rules(text: str) -> RuleSet:
    return parse_rules(json.loads(text), "attached rules")


def _row(values: Mapping[str, Any], number: int, table: Table, file: str) -> Row:
    """Return attached values as a row, after the same checks as a sheet's cells.

    A package that is named after its kit and its heater may have a longer name than a cell.
    """
    place, parsed = Place(f"{file} (attached {table.name})", row=number), {}
    for name, value in values.items():
        column = table.by_name[name]
        is_name = column.is_text and isinstance(value, str)
        try:
            cell = value[:200] if isinstance(value, str) else Numeric(float(value))
            checked = parse_cell(cell, column, None, Conventions("."))
        except CellError as error:
            spot, remedy = Place(place.file, column=name), "Ask for the original file."
            raise InputError(Problem(spot, error.message, remedy, str(value))) from None
        if checked is not None:
            parsed[name] = value if is_name else checked
    return Row(parsed, place)


def classes_of(subject: Owner, results: Results[Rating]) -> dict[str, str]:
    """Return the classes that a product's labels show: by service, or a tank's."""
    classes: dict[str, object] = {}
    for tank in (tank for tank in results.catalogue.tanks if owner_of(tank) == subject):
        classes["tank"] = tank_figures(tank, results.rules)["class"].value
    for rating in results.ratings:
        if rating.package.model == subject.model and subject.kind == "package":
            classes[rating.service] = classes.get(rating.service) or rating.grade.letter
    return {str(name): str(letter) for name, letter in classes.items() if letter}
