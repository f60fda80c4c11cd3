"""Print docs/reference/columns.md from the column declarations: `make reference`."""

from collections.abc import Iterable

from generator.catalogue.assemble import TABLES
from generator.catalogue.columns.water_heater_columns import PROFILE, SOLAR_WATER_HEATERS
from generator.catalogue.whole_packages import FACTOR_III, SUPPLEMENTARY_COLUMNS
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS, POWER
from generator.review.declared.columns import CLAIMS
from generator.sheets.columns import Column

HEAD = """\
# Columns

Required columns are in bold. A method may need more, and then says so. Headers and choices are
[also understood in words](reading.md#headers), in many languages.
`make reference` writes this page."""
WATER_HEATERS = """\
A [table of solar water heaters](sheets.md#solar-water-heaters) has a package's columns and this.

"""
POWERS = """\
Each flow may also be given [as a power](measured-systems.md#logs-of-power), with `_kw` for `_kwh`.

"""
WHOLE = """\
A [whole package on one row](reading.md#shapes) has the columns of packages, a heater's figures, the
areas, GTY and efficiency parameters of its collectors together, and these.

"""


def line(column: Column) -> str:
    """Return a column's row of the Markdown table."""
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    meaning = " ".join(
        filter(None, (", ".join(column.caption) + "." if column.caption else "", column.help))
    )
    return f"| {name} | {meaning} | {values(column)} |"


def values(column: Column) -> str:
    """Return what a column takes: its choices, its range or only its unit."""
    if column.choices:
        return ", ".join(f"`{choice}`" for choice in column.choices)
    is_open = column.kind == "figure" or column.number.high >= 1e10
    return column.unit if is_open else column.allowed


def section(name: str, columns: Iterable[Column], lead: str = "") -> None:
    """Print a table's heading, its leading text and its columns."""
    print(f"\n## {name.capitalize()}\n\n{lead}| Column | Meaning | Values |\n|---|---|---|")
    print("\n".join(map(line, columns)))


if __name__ == "__main__":
    print(HEAD)
    for table in TABLES:
        section(table.name, table.columns)
    section(SOLAR_WATER_HEATERS.name, [PROFILE], WATER_HEATERS)
    section(
        "whole packages",
        [c for group in SUPPLEMENTARY_COLUMNS.values() for c in group.values()] + [FACTOR_III],
        WHOLE,
    )
    for table in (CLAIMS, JOBS):
        section(table.name, table.columns)
    section(FLOWS.name, [c for c in FLOWS.columns if c not in POWER.values()], POWERS)
