"""What a method that rates products brings."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from generator.catalogue.products import Catalogue, Package, Product
from generator.documents.document import Document
from generator.documents.workbook import Tab
from generator.problems import Problem
from generator.rating.results import Record, Results
from generator.rating.steps import Derivation
from generator.rules.ruleset import RuleSet

Fields = Sequence[tuple[Product, int]]
Loads = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Rater:
    """`factors` evaluates any field at any load, where the method has solar device factors.

    `mistakes` gives a row's figures as each common mistake would make them, by its description.
    """

    check: Callable[[Catalogue, RuleSet], Iterable[Problem]]
    evaluate: Callable[[Catalogue, RuleSet, int], Results]
    derivations: Callable[[Product, Results], Iterable[Derivation]]
    documents: Callable[[Results], Iterable[Document]]
    package_documents: Callable[[Package, Results], Iterable[Document]]
    tabs: Callable[[Results], Iterable[Tab]] = lambda results: ()
    factors: Callable[[Fields, RuleSet, Loads], pd.DataFrame] | None = None
    mistakes: Callable[[Product, Record, RuleSet], dict[str, Record]] = lambda *_: {}
