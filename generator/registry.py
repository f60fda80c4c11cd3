"""The rating methods. Each brings its checks, formulas, steps and documents.

Everything else asks here, so a new method adds one entry and no conditions.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from generator.catalogue.products import Catalogue, Package, Product
from generator.documents.document import Document
from generator.documents.workbook import Tab
from generator.methods.eu2013 import documents as eu2013_documents
from generator.methods.eu2013 import results as eu2013
from generator.methods.eu2013 import sheet_checks as eu2013_checks
from generator.methods.eu2013 import steps as eu2013_steps
from generator.methods.tsm import documents as tsm_documents
from generator.methods.tsm import results as tsm
from generator.methods.tsm import sheet_checks as tsm_checks
from generator.methods.tsm import steps as tsm_steps
from generator.methods.tsm.factors import factor_table
from generator.methods.tsm.lookup_tabs import lookup_tabs
from generator.methods.tsm.mistakes import mistakes
from generator.problems import Problem, refusal
from generator.rating.results import Record, Results
from generator.rating.steps import Derivation
from generator.rules.ruleset import RuleSet

Fields = Sequence[tuple[Product, int]]
Loads = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Method:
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


_METHODS = {
    "tsm": Method(
        tsm_checks.check,
        tsm.evaluate,
        tsm_steps.derivations,
        tsm_documents.documents,
        tsm_documents.package_documents,
        lookup_tabs,
        factor_table,
        mistakes,
    ),
    "package-2013": Method(
        eu2013_checks.check,
        eu2013.evaluate,
        eu2013_steps.derivations,
        eu2013_documents.documents,
        eu2013_documents.package_documents,
    ),
}


def method_of(rules: RuleSet) -> Method:
    if rules.method not in _METHODS:
        message = f"These rules are for the {rules.method} method, which doesn't rate products."
        raise refusal("", message, "Use tsm-2024, eu-2013 or a file that extends one.", rules.name)
    return _METHODS[rules.method]
