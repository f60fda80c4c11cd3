"""The parts that a collector's look-up tables share with those of a supplier's kits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.base.vocabulary import Climate
from generator.documents.document import Footnote
from generator.documents.paging import even_chunks
from generator.documents.views import footnote
from generator.methods.tsm.calculation.factors import Cell, bins
from generator.rating.results import Bin
from generator.rules.ruleset import RuleSet

_BINS_PER_PAGE = 8

ByLoad = dict[str, Cell]  # A row's cells, by the name of their load.
# Each factor in percent, the limit that it reaches, and whether it rests on assumed values.
Factors = list[tuple[float, str, bool]]


@dataclass(frozen=True)
class Legend:
    """The notes under a page's tables: the limits that its cells reach, and the assumed values."""

    marks: list[str]
    footnote: Footnote


def bin_runs(rules: RuleSet, climate: Climate, most: int = _BINS_PER_PAGE) -> list[Sequence[Bin]]:
    """Return a climate's bins in runs of at most `most`, so that each fits on a page."""
    return even_chunks(bins(rules, climate), most)


def factors_at(cells: ByLoad, loads: Sequence[str]) -> Factors:
    """Return the factors to print at these loads, skipping any load that has no cell."""
    chosen = (cells[load] for load in loads if load in cells)
    return [(cell.factor_pct, cell.factor.limit, bool(cell.assumed.factor)) for cell in chosen]


def legend(rules: RuleSet, cells: list[Cell], other_keys: Iterable[str]) -> Legend:
    """Return the notes for a page that shows these cells, and states the rules in `other_keys`."""
    assumed = [*(key for cell in cells for key in cell.assumed.factor), *rules.assumed(other_keys)]
    return Legend(sorted({cell.factor.limit for cell in cells} - {""}), footnote(rules, assumed))
