"""The functions by which commands check, rate and document products under any rating method."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd

from generator.base.problems import Problem
from generator.catalogue.products import Catalogue, Product
from generator.document_kinds import DocumentKind
from generator.documents.document import DataFile, Document
from generator.documents.site_pages import Particulars
from generator.documents.workbook import Tab
from generator.rating.results import Figures, Result, Results
from generator.rating.steps import Derivation
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.columns import Column

MethodResults = TypeVar("MethodResults", bound=Results[Any])


@dataclass(frozen=True)
class Rater(Generic[MethodResults]):
    """The functions of one rating method.

    `check` finds what the method misses in a catalogue, and `evaluate` rates one without errors.
    `area` is the collector area that it goes by, and `profiles` gives the load profiles on which
    it rates a package. `label_figures` name the figures that its labels print beside the classes.
    From its results:

    - `derivations` gives a product's calculation step by step.
    - `documents` are those of a build, and `further_documents` those of a product beyond them.
    - `particulars` are what a product's public page shows, given the kinds of its ready documents.
    - `tables` are the CSV files by name, and `tabs` what the workbook has before them.
    - `files` are any others that are the same in every language.
    - `device_figures` are those on a solar device's fiches, by the names of the sheets' columns.
    - `mistakes` gives a result's figures as each common mistake would make them.
    """

    check: Callable[[Catalogue, RuleSet], Iterable[Problem]]
    evaluate: Callable[[Catalogue, RuleSet, Options], MethodResults]
    derivations: Callable[[Product, MethodResults], Iterable[Derivation]]
    documents: Callable[[MethodResults], Iterable[Document]]
    particulars: Callable[[Product, MethodResults, Collection[DocumentKind]], Particulars]
    area: Column
    profiles: Callable[[RuleSet], Sequence[str]]
    label_figures: tuple[str, ...]
    tables: Callable[[MethodResults], Mapping[str, pd.DataFrame]]
    tabs: Callable[[MethodResults], Iterable[Tab]] = lambda results: ()
    files: Callable[[MethodResults], Iterable[DataFile]] = lambda results: ()
    further_documents: Callable[[Product, MethodResults], Iterable[Document]] = lambda *_: ()
    device_figures: Callable[[Product, MethodResults], Figures] | None = None
    mistakes: Callable[[Product, Result, RuleSet], dict[str, Figures]] = lambda *_: {}
