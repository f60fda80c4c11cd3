"""What a collector's look-up tables and those of a supplier's kits share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.base.vocabulary import Climate
from generator.documents.document import Footnote
from generator.documents.paging import even_chunks
from generator.documents.views import footnote
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation.factors import Cell
from generator.rules.ruleset import RuleSet

_BINS_PER_PAGE = 8

ByLoad = dict[str, Cell]
Factors = list[tuple[float, str, bool]]  # Each with its limit, and whether it has a mark.


@dataclass(frozen=True)
class Bin:
    """A column of Q_H, with the design load and the boiler output that it reaches up to."""

    load: str
    q_h: float
    design: float
    rated: float


@dataclass(frozen=True)
class Legend:
    marks: list[str]
    footnote: Footnote


def bin_runs(rules: RuleSet, climate: Climate) -> list[Sequence[Bin]]:
    """The bins, as many at a time as a page has room for."""
    hours = (rules.number("boiler.full_load_hours"), rules.number(f"heating_hours.{climate}"))
    edges = rules.numbers("bins.q_h_kwh")
    bins = [Bin(f"{edge:.0f}", edge, *formulas.loads_for_demand(edge, *hours)) for edge in edges]
    return even_chunks(bins, _BINS_PER_PAGE)


def factors_at(cells: ByLoad, loads: Sequence[str]) -> Factors:
    chosen = (cells[load] for load in loads if load in cells)
    return [(cell.factor_pct, cell.factor.limit, bool(cell.assumed.factor)) for cell in chosen]


def legend(rules: RuleSet, cells: list[Cell], other_keys: Iterable[str]) -> Legend:
    assumed = [*(key for cell in cells for key in cell.assumed.factor), *rules.assumed(other_keys)]
    return Legend(sorted({cell.factor.limit for cell in cells} - {""}), footnote(rules, assumed))
