"""What a method that rates products brings."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd

from generator.catalogue.products import Catalogue, Product
from generator.documents.document import Document
from generator.documents.workbook import Tab
from generator.problems import Problem
from generator.rating.results import Figures, Result, Results
from generator.rating.steps import Derivation
from generator.rules.ruleset import RuleSet
from generator.sheets.columns import Column

Own = TypeVar("Own", bound=Results[Any])


@dataclass(frozen=True)
class Rater(Generic[Own]):
    """`evaluate` also takes the number of modules that a collector's tables run to.

    `tables` are the CSV files by name, and `tabs` what the workbook has before them. `area` is
    the collector area that the method goes by. `mistakes` gives a result's figures as each common
    mistake would make them, by its description.
    """

    check: Callable[[Catalogue, RuleSet], Iterable[Problem]]
    evaluate: Callable[[Catalogue, RuleSet, int], Own]
    derivations: Callable[[Product, Own], Iterable[Derivation]]
    documents: Callable[[Own], Iterable[Document]]
    tables: Callable[[Own], Mapping[str, pd.DataFrame]]
    area: Column
    tabs: Callable[[Own], Iterable[Tab]] = lambda results: ()
    mistakes: Callable[[Product, Result, RuleSet], dict[str, Figures]] = lambda *_: {}
