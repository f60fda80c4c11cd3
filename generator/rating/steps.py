"""One step of a calculation, as `explain` shows it."""

from dataclasses import dataclass

from generator.rating.results import Record, class_keys
from generator.rounding import brief, fixed
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Row

Cells = tuple[tuple[Row, str], ...]


@dataclass(frozen=True)
class Step:
    """`cells` are the (row, column) inputs and `keys` the rules that the step used."""

    title: str
    working: str
    equation: str = ""
    cells: Cells = ()
    keys: tuple[str, ...] = ()


@dataclass(frozen=True)
class Derivation:
    """The steps to the figures of one climate, service and load."""

    climate: str
    service: str
    load: str
    steps: tuple[Step, ...]
    count: int | None = None
    is_rating: bool = False


def cells(row: Row, *names: str) -> Cells:
    """Those of the row's cells that have a value."""
    return tuple((row, name) for name in names if name in row.values)


def percent(value_pct: float) -> str:
    """A percentage unrounded and as printed."""
    exact, printed = brief(value_pct), fixed(value_pct)
    return f"{exact} %" if exact == printed else f"{exact} %, printed {printed} %"


def class_step(rating: Record, rules: RuleSet) -> Step:
    if not rating["class"]:
        return Step("Class", "None: the rules have no scale for this climate and load.")
    keys = class_keys(rules, rating["scale"], rating["class"])
    bounds = ", ".join(f"{key.rpartition('.')[2]} from {rules.text(key)} %" for key in keys)
    working = f"{fixed(rating['efficiency_pct'])} % is class {rating['class']} ({bounds})"
    return Step(
        "Class", f"{working}; the heater alone is {rating['heater_class']}", keys=tuple(keys)
    )
