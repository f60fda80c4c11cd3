"""From files to results: the stages that every command on product sheets shares."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem, as_errors, errors
from generator.base.vocabulary import CLASSES
from generator.catalogue.assemble import SHAPES, assemble
from generator.catalogue.products import Catalogue, Product
from generator.methods.bounds.asking import doubts_on
from generator.methods.bounds.bound import ProductRange
from generator.methods.leaving_out import rate_in_part
from generator.methods.loaded import Loaded
from generator.methods.registry import rater_of, rule_warnings
from generator.methods.undocumented import notes_on, undocumented
from generator.methods.users_words import in_users_words
from generator.rating.results import Rating, Results, tank_figures
from generator.readiness.confirmations import check_confirmations
from generator.readiness.questions import held_back, naming_products
from generator.render.glyphs import glyph_warning, glyph_warnings
from generator.render.logo import lettering
from generator.rules.ruleset import RuleSet
from generator.settings.options import FILE_NAME, Options
from generator.sheets.cells.text import name_key
from generator.sheets.columns import Column, Table
from generator.sheets.guesses import ProductFigures, Trial, holding_nothing, read_with_guesses
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Opened, Reading, read_sheets
from generator.sheets.setting_checks import check_settings
from generator.sheets.unread.lacks import asking_for_lacks

Read = Callable[[ReadOptions], Loaded]


@dataclass(frozen=True)
class FurtherSheet:
    """A sheet of another kind that the same command reads.

    It may lie among the sources, and a setting may be meant for it. If it `has_products` too, it is
    not left out.
    """

    table: Table
    file: Path
    reading: Reading
    has_products: bool = False


def in_sheet_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Return each problem once, sorted by file, tab, row and column."""
    unique = dict.fromkeys(problems)
    tabs = {
        key: n for n, key in enumerate(dict.fromkeys((p.place.file, p.place.tab) for p in unique))
    }

    def position(problem: Problem) -> tuple[str, int, int, int, str]:
        place = problem.place
        return place.file, tabs[place.file, place.tab], place.row, len(place.letter), place.letter

    return tuple(sorted(unique, key=position))


def read_catalogue(
    sources: Sequence[Path],
    options: ReadOptions,
    further_sheets: Sequence[FurtherSheet] = (),
    opened: Opened | None = None,
) -> Loaded:
    """Read the sheets into a catalogue, with no guesses but those in the options."""
    leave_out = [other.file for other in further_sheets if not other.has_products]
    reading = read_sheets(sources, SHAPES, options, leave_out, opened)
    catalogue, problems = assemble(reading.rows)
    tables, readings = (
        [other.table for other in further_sheets],
        [other.reading for other in further_sheets],
    )
    problems[:0] = (
        *(problem for other in readings for problem in other.problems),
        *check_settings(options, (*SHAPES, *tables), reading, *readings),
        *reading.problems,
    )
    return Loaded(reading, catalogue, in_sheet_order(problems))


def read_for(
    sources: Sequence[Path],
    rule_sets: Sequence[RuleSet],
    options: Options,
    further_sheets: Sequence[FurtherSheet] = (),
) -> Loaded:
    """Read the sheets with the guesses that these rule sets call for. It has no results yet."""
    return _with_guesses(
        partial(read_catalogue, sources, further_sheets=further_sheets, opened={}),
        rule_sets,
        options,
    )


def _with_guesses(read: Read, rule_sets: Sequence[RuleSet], options: Options) -> Loaded:
    """Read with the guesses that a rating under these rules needs, or that make one worse."""

    goes_on = options.keep_going or bool(options.models)
    lenient = replace(options, strict=False, keep_going=goes_on, models=())

    def judge(loaded: Loaded) -> Trial:
        rated = [_rate_what_is_asked(loaded, rules, lenient) for rules in rule_sets]
        every = (each.results for each in rated if each.results)
        figures = (item for results in every for item in _figures(results).items())
        return Trial([problem for each in rated for problem in each.problems], dict(figures))

    loaded, harmless = read_with_guesses(read, judge, options.read)
    return replace(loaded, harmless=harmless)


def _figures(results: Results[Rating]) -> ProductFigures:
    found: dict[tuple[str, ...], dict[object, float]] = {}

    def of(kind: str, product: Product) -> dict[object, float]:
        return found.setdefault((results.rules.hash, kind, product.supplier, product.model), {})

    for rating in results.ratings:
        of("package", rating.package)[rating.service, rating.climate] = rating.efficiency_pct
    for tank in results.catalogue.tanks:
        if (letter := tank_figures(tank, results.rules)["class"].value) in CLASSES:
            of("tank", tank)["class"] = -CLASSES.index(str(letter))
    for kit in results.catalogue.kits:
        for cell in results.look_ups.of(kit) if results.look_ups else ():
            for name in ("factor_pct", "device_efficiency_pct"):
                if isinstance(value := cell.figures()[name].value, float):
                    of("kit", kit)[name, cell.climate, cell.load] = value
    return found


def rate(loaded: Loaded, rules: RuleSet, options: Options) -> Loaded:
    """Check what the rules' method needs, rate the products, and find which documents are ready.

    They are rated only if there is no error.
    """
    rules = replace(rules, estimates=options.solcal)  # A copy, with a memory of its own.
    rater, catalogue, confirmations = rater_of(rules), loaded.catalogue, options.read.confirm
    rows = [row for table in loaded.reading.rows.values() for row in table]
    problems = [*loaded.problems, *rater.check(catalogue, rules)]
    problems += check_confirmations(confirmations, rows)
    results = None if errors(problems) else rater.evaluate(catalogue, rules, options)
    problems = _with_lacks_asked_for(problems, loaded.reading, results, rater.area)
    problems = holding_nothing(problems, loaded.harmless)
    products = ProductRange(catalogue, rules, results.ratings if results else ())
    doubts = doubts_on(products, confirmations, problems)
    problems += (*doubts.problems, *glyph_warnings(rows, {p.value for p in doubts.problems}))
    if results:
        results = replace(results, duties=held_back(results.duties, problems, doubts.confirmed))
    problems += (*rule_warnings(rules), *(results.warnings if results else ()))
    problems = naming_products(problems, results.duties if results else ())
    found = tuple(in_users_words(in_sheet_order(problems), loaded.reading.found, SHAPES))
    found = as_errors(found) if options.strict else found
    return Loaded(loaded.reading, catalogue, found, results, harmless=loaded.harmless)


def _with_lacks_asked_for(
    problems: list[Problem], reading: Reading, results: Results[Rating] | None, area: Column
) -> list[Problem]:
    """Ask for what the documents lack among the unread columns, and name who gets no document."""
    reasons = list(undocumented(results, area)) if results else []
    lacks = [lack for duty in (results.duties if results else ()) for lack in duty.lacks]
    lacks += (problem for _, problem in reasons)
    return [*asking_for_lacks(problems, reading.incomplete, lacks), *notes_on(reasons)]


def load(
    sources: Sequence[Path],
    rules: RuleSet,
    options: Options,
    further_sheets: Sequence[FurtherSheet] = (),
) -> Loaded:
    """Read the sheets, and rate their products under the rules."""
    return load_from(
        partial(read_catalogue, sources, further_sheets=further_sheets, opened={}), rules, options
    )


def load_from(read: Read, rules: RuleSet, options: Options) -> Loaded:
    """Rate the products that `read` gives, and check the suppliers' settings against them."""
    loaded = _with_guesses(read, [rules], options)
    of_brands = tuple(_brand_problems(loaded.catalogue, options))
    return _rate_what_is_asked(
        replace(loaded, problems=loaded.problems + of_brands), rules, options
    )


def _rate_what_is_asked(loaded: Loaded, rules: RuleSet, options: Options) -> Loaded:
    if options.keep_going or options.models:
        return rate_in_part(loaded, rules, options, rate)
    return rate(loaded, rules, options)


def _brand_problems(catalogue: Catalogue, options: Options) -> Iterator[Problem]:
    suppliers = {
        product.supplier for product in (*catalogue.collectors, *catalogue.tanks, *catalogue.kits)
    }
    known = set(map(name_key, suppliers))
    for name, brand in options.brands.items():
        place = Place(FILE_NAME, column="suppliers")
        if suppliers and name_key(name) not in known:
            remedy = did_you_mean(name, sorted(suppliers)) + "Spell it as the sheets do."
            yield Problem(place, "No product has this supplier.", remedy, name, "warning")
        lines = (*brand.signatory, *brand.standards, *brand.other_standards, *brand.precautions)
        yield from glyph_warning(place, " ".join((brand.address, *lines, *brand.disposal)))
        yield from glyph_warning(place, lettering(brand.logo))
