"""The record of a range: its cells, its rules and every printed figure, as later runs see it."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from generator.base.problems import Problem
from generator.documents.document import Owner, Stamp
from generator.rules.ruleset import Parameter, RuleSet

ASSUMED = "†"  # It follows a figure that rests on an assumed value.
# The first three are CSV files. `fiches` has what else a fiche states, and `devices` the figures
# of a solar device under today's law.
TableName = Literal["ratings", "factors", "tanks", "fiches", "devices"]


class Line(NamedTuple):
    """Some figures as printed, by name, with what they are for. A table has `modules`."""

    table: TableName
    modules: int | None
    climate: str
    service: str
    load: str
    figures: dict[str, str]


def packed(lines: Iterable[Line]) -> str:
    """Return lines as one text, quick to compare. In ASCII, it takes half the memory."""
    return json.dumps(list(lines), separators=(",", ":"))


def unpacked(text: str) -> list[Line]:
    """Return the lines that `packed` made this text of."""
    return [Line(*line) for line in json.loads(text or "[]")]


@dataclass(frozen=True, slots=True)
class RecordedProduct:
    """A product's figures, packed. `look_ups` is the key of its look-up table, if it has one.

    `parts` are its kit, its collector and its tank.
    """

    figures: str = ""
    look_ups: str = ""
    parts: tuple[Owner, ...] = ()


@dataclass(frozen=True)
class RecordedRules:
    """A rule set as a record keeps it. `stamp` has the whole hash.

    `label_figures` are the names of the figures that its labels print beside the classes.
    """

    stamp: Stamp = field(default_factory=lambda: Stamp("", "", draft=False))
    method: str = ""
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    label_figures: tuple[str, ...] = ()

    @cached_property
    def rule_set(self) -> RuleSet:
        """The values as a rule set, to be compared and not calculated with."""
        return RuleSet(self.stamp.name, self.method, "", self.stamp.draft, self.parameters)


@dataclass(frozen=True)
class Record:
    """All that is needed to say later what has changed, and why.

    `look_ups` are the packed tables by their keys, which kits share. `documents` says of each
    product's kinds of document whether they are ready. `cells` has each row's values as JSON, under
    an owner whose kind is its table. `warnings` have their questions, and `skipped` are hashes of
    the sources that gave no table.

    What an earlier release left `is_brief`: it has no cells, and only efficiencies and classes. It
    `is_partial` if it lacks the products that have no rating too.
    """

    products: Mapping[Owner, RecordedProduct] = field(default_factory=dict)
    look_ups: Mapping[str, str] = field(default_factory=dict)
    documents: Mapping[Owner, Mapping[str, bool]] = field(default_factory=dict)
    cells: Mapping[Owner, str] = field(default_factory=dict)
    rules: RecordedRules = field(default_factory=RecordedRules)
    warnings: tuple[Problem, ...] = ()
    skipped: tuple[str, ...] = ()
    is_brief: bool = False
    is_partial: bool = False

    def is_ready(self, owner: Owner, kind: str) -> bool:
        """Tell whether a document was ready. It was unless the record says otherwise."""
        return self.documents.get(owner, {}).get(kind, True)


def rating_name(service: str, climate: str) -> str:
    """Name a rating in words, as in 'space heating, average climate'."""
    return f"{service} heating, {climate} climate"
