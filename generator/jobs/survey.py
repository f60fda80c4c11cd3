"""A folder's sheets as they are read, and their products under both methods."""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from generator.base.problems import InputError, Problem, stop_on_errors
from generator.catalogue.products import Heater, Product
from generator.documents.document import Owner
from generator.documents.views import owner_of
from generator.methods.loaded import Loaded
from generator.methods.pipeline import load_from, read_catalogue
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
from generator.sheets.tables.found import FoundTable


@dataclass(frozen=True, eq=False)
class Rated:
    """The range under one method. It `is_chosen` if the settings' rules are of that method.

    It `is_wanted` unless the settings name the rules of another method.
    """

    name: str
    rules: RuleSet
    options: Options
    is_chosen: bool
    is_wanted: bool
    loaded: Loaded
    folder: Path

    @property
    def results(self) -> Results[Rating] | None:
        """The method's results, or None if errors kept it from rating."""
        return self.loaded.results

    @cached_property
    def products(self) -> dict[Owner, Product]:
        """Each product by its kind, supplier and model, even if it is left out."""
        every = (*self.loaded.catalogue.products, *self._errors_by_product)
        return {owner_of(product): product for product in every}

    @cached_property
    def left_out(self) -> dict[Owner, list[Problem]]:
        """The products that aren't rated, each with the errors in its rows or in its parts'."""
        return {owner_of(product): found for product, found in self._errors_by_product.items()}

    @cached_property
    def _errors_by_product(self) -> dict[Product, list[Problem]]:
        by_product: dict[Product, list[Problem]] = {}
        for error, products in self.loaded.left_out.items():
            for product in products:
                if product.model and not isinstance(product, Heater):
                    by_product.setdefault(product, []).append(error)
        return by_product

    def results_for(self, owner: Owner) -> Results[Rating]:
        """Return the results that rate a product, or raise InputError with what prevents that."""
        stop_on_errors(self.left_out.get(owner, ()))
        return self.loaded.require()

    @cached_property
    def duties(self) -> dict[Owner, list[Duty]]:
        """The method's documents, by product."""
        grouped: dict[Owner, list[Duty]] = {}
        for duty in self.results.duties if self.results else ():
            grouped.setdefault(owner_of(duty.product), []).append(duty)
        return grouped

    @property
    def archive(self) -> Path:
        """The folder of its archive, whether or not the settings have each build add to it."""
        return self.options.archive or _archive_of(self.name, self.folder)

    @property
    def is_law(self) -> bool:
        """Whether its documents are those that today's law asks for."""
        return method_of(self.rules).is_law

    @cached_property
    def owed(self) -> int:
        """The number of its documents."""
        return sum(map(len, self.duties.values()))

    @cached_property
    def ready(self) -> int:
        """The number of its documents that are ready."""
        return sum(not duty.lacks for duties in self.duties.values() for duty in duties)


@dataclass(frozen=True, eq=False)
class Survey:
    """A folder's settings and sheets, and its products under each method, the chosen one first.

    It has no `methods` if the folder has no sheets, or if `faults` keep them from being read.
    `files` are its sheets by their names, whether they could be read or not.
    """

    folder: Path
    options: Options = field(default_factory=Options)
    methods: dict[str, Rated] = field(default_factory=dict)
    grids: tuple[Grid, ...] = ()
    faults: tuple[Problem, ...] = ()
    files: dict[str, Path] = field(default_factory=dict)

    @cached_property
    def problems(self) -> dict[Problem, list[str]]:
        """Each problem once, with the methods it concerns.

        A question is worded as under the first method.
        """
        first: dict[object, Problem] = {}
        methods_of: dict[Problem, list[str]] = {
            fault: list(RATING_METHODS) for fault in self.faults
        }
        for rated in self.methods.values():
            for problem in rated.loaded.problems:
                worded = first.setdefault(_key_of(problem), problem)
                methods_of.setdefault(worded, []).append(rated.name)
        return methods_of

    def held_back_by(self, problem: Problem) -> list[str]:
        """Return the models whose documents a question holds back, under any method."""
        return list(self._held_back.get(_key_of(problem), ()))

    @cached_property
    def _held_back(self) -> dict[object, dict[str, None]]:
        models: dict[object, dict[str, None]] = {}
        for problem in (p for rated in self.methods.values() for p in rated.loaded.problems):
            if problem.question:
                held = models.setdefault(_key_of(problem), {})
                held.update(dict.fromkeys(problem.question.holds_back))
        return models

    @cached_property
    def tables(self) -> list[FoundTable]:
        """The tables that were found, as the first method read them."""
        return [t for rated in list(self.methods.values())[:1] for t in rated.loaded.reading.found]

    @cached_property
    def headers(self) -> dict[tuple[str, str], dict[str, str]]:
        """The user's header for each column that was read, by file and tab."""
        by_tab: dict[tuple[str, str], dict[str, str]] = {}
        for table in self.tables:
            headers = {h.column: h.label or h.header for h in reversed(table.headers)}
            by_tab.setdefault((table.file, table.tab), {}).update(headers)
        return by_tab

    @cached_property
    def any_headers(self) -> dict[str, str]:
        """The user's header for each column that was read, from whichever tab has it."""
        return {column: header for tab in self.headers.values() for column, header in tab.items()}

    @cached_property
    def has_rows(self) -> bool:
        """Whether any table has a row. An empty workbook has none."""
        return any(table.rows for table in self.tables)

    @cached_property
    def questions(self) -> list[Problem]:
        """The problems that are open questions, under either method."""
        return [problem for problem in self.problems if problem.question]

    @cached_property
    def statements(self) -> list[Problem]:
        """The problems that aren't questions. That the sheets are still empty is none."""
        others = (problem for problem in self.problems if not problem.question)
        return [p for p in others if self.has_rows or p.place.file != str(self.folder)]

    @cached_property
    def pressing(self) -> list[Problem]:
        """The errors and warnings among the statements, under a method that is wanted."""
        return [p for p in self.statements if p.severity != "note" and self._is_wanted(p)]

    @cached_property
    def of_unwanted_method(self) -> list[Problem]:
        """The errors and warnings that concern only a method which isn't wanted."""
        return [p for p in self.statements if p.severity != "note" and not self._is_wanted(p)]

    def _is_wanted(self, problem: Problem) -> bool:
        names = self.problems[problem]
        return not self.methods or any(self.methods[name].is_wanted for name in names)

    @cached_property
    def is_sound(self) -> bool:
        """Whether nothing is to be answered, mended or looked at, under either method."""
        is_rated = all(r.results and r.ready == r.owed for r in self.methods.values())
        return self.has_rows and is_rated and all(p.severity == "note" for p in self.problems)

    @cached_property
    def suppliers(self) -> list[str]:
        """The suppliers' names, sorted."""
        owners = (owner for rated in self.methods.values() for owner in rated.products)
        return sorted({owner.supplier for owner in owners} - {""})


def _key_of(problem: Problem) -> object:
    """Return what is the same of a problem under both methods, which may hold back other models."""
    return (problem.place, problem.question.text) if problem.question else problem


def survey(folder: Path) -> Survey:
    """Read a folder, and rate its products under both methods.

    Each method gets what `solfiche build FOLDER --keep-going` would rate, from one reading.
    """
    try:
        options = resolve_all(folder)
        chosen = load_rules(options.rules, options.rules_folder)
        rater_of(chosen)
    except InputError as error:
        return Survey(folder, faults=error.problems)
    files = {file.name: file.path for file in find_files([folder])[0]}
    if not files:
        return Survey(folder, options)
    opened: Opened = {}
    try:
        plain = read_catalogue([folder], options.read, opened=opened)
    except InputError as error:
        return Survey(folder, options, faults=error.problems, files=files)

    def read(read_options: ReadOptions) -> Loaded:
        return (
            plain
            if read_options == options.read
            else read_catalogue([folder], read_options, opened=opened)
        )

    methods, written = {}, stored(folder)
    chosen_name = method_of(chosen).name
    for name in dict.fromkeys((chosen_name, *RATING_METHODS)):
        is_chosen = name == chosen_name
        rules = chosen if is_chosen else load_rules(name)
        method_options = _options_for(name, options, folder, written if is_chosen else ())
        loaded = load_from(read, rules, replace(method_options, strict=False))
        is_wanted = is_chosen or "rules" not in written
        methods[name] = Rated(name, rules, method_options, is_chosen, is_wanted, loaded, folder)
    grids = tuple(grid for file in opened.values() for grid in file.grids if grid.lines)
    return Survey(folder, options, methods, grids, files=files)


def _options_for(name: str, options: Options, folder: Path, settled: Container[str]) -> Options:
    """Return a method's options, with folders of its own unless the settings name them.

    It always keeps going, so that a faulty row costs only its own products.
    """
    other_archive = options.archive and _archive_of(name, folder)  # Methods must not share one.
    return replace(
        options,
        keep_going=True,
        archive=options.archive if "archive" in settled else other_archive,
        rules=options.rules if "rules" in settled else name,
        output=options.output if "output" in settled else folder / "output" / name,
        site=options.site if "site" in settled else folder / "site" / name,
    )


def _archive_of(method: str, folder: Path) -> Path:
    return folder / f"archive-{method}"
