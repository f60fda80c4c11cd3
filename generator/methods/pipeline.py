"""From files to results: the stages that every command on product sheets shares."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem, as_errors, errors, stop_on_errors
from generator.catalogue.assemble import SHAPES, assemble
from generator.catalogue.products import Catalogue
from generator.methods.registry import name_warnings, rater_of
from generator.rating.results import Rating, Results
from generator.render.glyphs import glyph_warning, glyph_warnings
from generator.render.logo import lettering
from generator.rules.ruleset import RuleSet
from generator.settings.options import FILE_NAME, Options
from generator.sheets.cells.text import name_key
from generator.sheets.columns import Table
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading, check_mappings, read_sheets
from generator.sheets.tables.found import FoundTable


@dataclass(frozen=True)
class Loaded:
    """A catalogue with all that was found on the way. `results` is None if there are errors."""

    reading: Reading
    catalogue: Catalogue
    problems: tuple[Problem, ...]
    results: Results[Rating] | None = None

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "warning")

    def require(self) -> Results[Rating]:
        stop_on_errors(self.problems)
        assert self.results
        return self.results


def in_sheet_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Each problem once, by file, tab, row and column."""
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
    other_tables: Sequence[Table] = (),
    other_found: Sequence[FoundTable] = (),
    other_files: Sequence[Path] = (),
) -> Loaded:
    """The others are what the same command read besides. They may lie among the sources, and
    --column may be meant for them.
    """
    reading = read_sheets(sources, SHAPES, options, other_files)
    catalogue, problems = assemble(reading.rows)
    mappings = check_mappings(options, (*SHAPES, *other_tables), (*reading.found, *other_found))
    return Loaded(reading, catalogue, in_sheet_order((*mappings, *reading.problems, *problems)))


def rate(loaded: Loaded, rules: RuleSet, options: Options) -> Loaded:
    """Check what the rules' method needs and, if nothing is wrong, evaluate it."""
    rules = replace(rules, estimates=options.solcal)
    rater, catalogue = rater_of(rules), loaded.catalogue
    rows = (row for table in loaded.reading.rows.values() for row in table)
    problems = [*loaded.problems, *rater.check(catalogue, rules), *glyph_warnings(rows)]
    results = None if errors(problems) else rater.evaluate(catalogue, rules, options)
    problems += (*name_warnings(rules), *(results.warnings if results else ()))
    found = in_sheet_order(problems)
    return Loaded(loaded.reading, catalogue, as_errors(found) if options.strict else found, results)


def load(sources: Sequence[Path], rules: RuleSet, options: Options) -> Loaded:
    loaded = read_catalogue(sources, options.read)
    of_brands = tuple(_brand_problems(loaded.catalogue, options))
    return rate(replace(loaded, problems=loaded.problems + of_brands), rules, options)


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
        yield from glyph_warning(place, " ".join((brand.address, *lines)))
        yield from glyph_warning(place, lettering(brand.logo))
