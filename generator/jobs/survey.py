"""A folder's sheets as they are read, and their products under both methods."""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from generator.base.problems import InputError, Problem
from generator.catalogue.products import Product
from generator.documents.document import Owner
from generator.documents.views import owner_of
from generator.methods.pipeline import Loaded, load_from, read_catalogue
from generator.methods.registry import RATING_METHODS, load_rules, method_of, rater_of
from generator.rating.duties import Duty
from generator.rating.results import Rating, Results
from generator.rules.ruleset import RuleSet
from generator.settings.editing import stored
from generator.settings.options import Options
from generator.settings.resolve import resolve_all
from generator.sheets.cells.grid import Grid
from generator.sheets.files import find_files
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Opened


@dataclass(frozen=True, eq=False)
class Rated:
    """The range under one method. It `is_chosen` if the settings' rules are of that method."""

    name: str
    rules: RuleSet
    options: Options
    is_chosen: bool
    loaded: Loaded

    @property
    def results(self) -> Results[Rating] | None:
        """The method's results, or None if errors kept it from rating."""
        return self.loaded.results

    @cached_property
    def products(self) -> dict[Owner, Product]:
        """Each product by its kind, supplier and model."""
        return {owner_of(product): product for product in self.loaded.catalogue.products}

    @cached_property
    def duties(self) -> dict[Owner, list[Duty]]:
        """The method's documents, by product."""
        grouped: dict[Owner, list[Duty]] = {}
        for duty in self.results.duties if self.results else ():
            grouped.setdefault(owner_of(duty.product), []).append(duty)
        return grouped


@dataclass(frozen=True, eq=False)
class Survey:
    """A folder's settings and sheets, and its products under each method.

    It has no `methods` if the folder has no sheets, or if `faults` keep them from being read.
    """

    folder: Path
    options: Options = field(default_factory=Options)
    methods: dict[str, Rated] = field(default_factory=dict)
    grids: tuple[Grid, ...] = ()
    faults: tuple[Problem, ...] = ()

    @cached_property
    def problems(self) -> dict[Problem, list[str]]:
        """Each problem once, with the methods it concerns. A question has the law's wording."""
        first: dict[object, Problem] = {}
        methods_of: dict[Problem, list[str]] = {
            fault: list(RATING_METHODS) for fault in self.faults
        }
        for rated in self.methods.values():
            for problem in rated.loaded.problems:
                key = (problem.place, problem.question.text) if problem.question else problem
                methods_of.setdefault(first.setdefault(key, problem), []).append(rated.name)
        return methods_of

    @cached_property
    def duties(self) -> list[Duty]:
        """The documents that today's law asks for."""
        every = (rated.results for rated in self.methods.values() if method_of(rated.rules).is_law)
        return [duty for results in every if results for duty in results.duties]

    @cached_property
    def obstacles(self) -> list[Problem]:
        """The errors to mend first. Empty sheets are none, and a question is counted apart."""
        # If today's law has its documents, any error is of a draft that nobody owes.
        if self.duties:
            return []
        errors = [p for p in self.problems if p.severity == "error" and not p.question]
        readings = (rated.loaded.reading for rated in self.methods.values())
        if any(rows for reading in readings for rows in reading.rows.values()):
            return errors
        return [problem for problem in errors if problem.place.file != str(self.folder)]

    @cached_property
    def suppliers(self) -> list[str]:
        """The suppliers' names, sorted."""
        owners = (owner for rated in self.methods.values() for owner in rated.products)
        return sorted({owner.supplier for owner in owners} - {""})


def survey(folder: Path) -> Survey:
    """Read a folder, and rate its products under both methods.

    Each method gets what `solfiche check FOLDER` gives under it, from one reading if it can.
    """
    try:
        options = resolve_all(folder)
        chosen = load_rules(options.rules, options.rules_folder)
        rater_of(chosen)
    except InputError as error:
        return Survey(folder, faults=error.problems)
    if not find_files([folder])[0]:
        return Survey(folder, options)
    opened: Opened = {}
    try:
        plain = read_catalogue([folder], options.read, opened=opened)
    except InputError as error:
        return Survey(folder, options, faults=error.problems)

    def read(read_options: ReadOptions) -> Loaded:
        return (
            plain
            if read_options == options.read
            else read_catalogue([folder], read_options, opened=opened)
        )

    methods, written = {}, stored(folder)
    for name, method in RATING_METHODS.items():
        is_chosen = method == method_of(chosen)
        rules = chosen if is_chosen else load_rules(name)
        method_options = _options_for(name, options, folder, written if is_chosen else ())
        loaded = load_from(read, rules, replace(method_options, strict=False))
        methods[name] = Rated(name, rules, method_options, is_chosen, loaded)
    grids = tuple(grid for file in opened.values() for grid in file.grids if grid.lines)
    return Survey(folder, options, methods, grids)


def _options_for(name: str, options: Options, folder: Path, settled: Container[str]) -> Options:
    """Return a method's options, with folders of its own unless the settings name them."""
    return replace(
        options,
        rules=options.rules if "rules" in settled else name,
        output=options.output if "output" in settled else folder / "output" / name,
        site=options.site if "site" in settled else folder / "site" / name,
    )
