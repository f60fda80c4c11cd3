"""The functions by which commands check, rate and document products under any rating method."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from generator.base.problems import Problem
from generator.catalogue.products import Catalogue, Product
from generator.document_kinds import DocumentKind
from generator.documents.document import Document
from generator.documents.site_pages import Particulars
from generator.rating.results import Figures, Result, Results
from generator.rating.steps import Derivation
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.columns import Column

Own = TypeVar("Own", bound=Results[Any])


@dataclass(frozen=True)
class Rater(Generic[Own]):
    """`area` is the collector area that the method goes by.

    `particulars` are what a product's public page shows, given the kinds of its ready documents.
    `device_figures` are those on a solar device's fiches, by the names of the sheets' columns.
    `mistakes` gives a result's figures as each common mistake would make them.
    `held_back` gives the results with each question among the lacks of the duties in its reach.
    """

    check: Callable[[Catalogue, RuleSet], Iterable[Problem]]
    evaluate: Callable[[Catalogue, RuleSet, Options], Own]
    derivations: Callable[[Product, Own], Iterable[Derivation]]
    documents: Callable[[Own], Iterable[Document]]
    particulars: Callable[[Product, Own, Collection[DocumentKind]], Particulars]
    area: Column
    held_back: Callable[[Own, Sequence[Problem]], Own] = lambda results, questions: results
    device_figures: Callable[[Product, Own], Figures] | None = None
    mistakes: Callable[[Product, Result, RuleSet], dict[str, Figures]] = lambda *_: {}
