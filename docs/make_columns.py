"""Print docs/reference/columns.md from the column declarations: `make reference`."""

import re
from collections import defaultdict
from collections.abc import Iterable

from generator.catalogue.assemble import TABLES
from generator.catalogue.columns.water_heater_columns import PROFILE, SOLAR_WATER_HEATERS
from generator.catalogue.whole_packages import FACTOR_III, SUPPLEMENTARY_COLUMNS
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS, POWER
from generator.review.declared.columns import CLAIMS
from generator.sheets.columns import Column

# Help that starts so doesn't say by itself what the column holds.
NEEDS_CAPTION = r"(From|Of|At|If|As|Indoors|Separated|Regulation|The figure|The number|η0|a1|a2)\b"
HEAD = """\
# Columns

Required columns are in bold. A method may need more, and then says so. Headers and choices are
[also understood in words](reading.md#headers), in many languages.
Columns on one line differ as their names say. One without a climate is for the average climate.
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


def name(column: Column) -> str:
    """Return a column's name in Markdown."""
    return f"**`{column.name}`**" if column.required else f"`{column.name}`"


def meaning(column: Column, *, is_known: bool) -> str:
    """Return what a column holds, in words that fit its other climates and temperatures too."""
    text = re.sub(r"_(colder|warmer)(?=_)", "", column.help)
    climates = "average|colder|warmer" if column.kind == "figure" else "colder|warmer"
    text = re.sub(rf"the ({climates}) climate", "that climate", text)
    text = re.sub(r"heat pump at [35]5 °C", "heat pump at 35 or 55 °C", text)
    if column.caption and not is_known and re.match(NEEDS_CAPTION, text):
        return f"{column.caption[0]}. {text}"
    return text


def values(column: Column) -> str:
    """Return a column's choices or its range. A scale is given by its ends."""
    choices = [f"`{choice}`" for choice in column.choices]
    if len(choices) > 5 and all(choice.isupper() for choice in choices):
        return f"{choices[0]} to {choices[-1]}"
    if choices or column.kind == "figure" or column.number.high >= 1e10:
        return ", ".join(choices)
    return re.sub(r"(\.\d{3})\d+", r"\1", column.allowed)


def section(title: str, columns: Iterable[Column], said: dict[str, str], lead: str = "") -> None:
    """Print a table of columns. `said` has what earlier tables say of a name, and gains these."""
    lines, lists = defaultdict(list), defaultdict(list)
    for column in columns:
        text = f"{column.help} {values(column)}"
        if said.get(column.name) == text:
            lists["As above"].append(name(column))
        elif member := re.fullmatch(r"(Heat|Electricity|Fuel): (.*)\.", column.help):
            lists[member[1]].append(f"{name(column)} ({member[2]})")
        elif member := re.fullmatch(r"As under '(.*)' on the fiche\.", column.help):
            lists["Lines of today's fiches"].append(f"{name(column)} ({member[1]})")
        else:
            words = meaning(column, is_known=column.name in said)
            lines[f"{words} {values(column)}".strip()].append(name(column))
        said.setdefault(column.name, text)
    print(f"\n## {title.capitalize()}\n\n{lead}| Columns | Meaning and values |\n|---|---|")
    for text, names in lines.items():
        print(f"| {', '.join(names)} | {text} |")
    for heading, names in lists.items():
        print(f"\n**{heading}:** {', '.join(names)}.")


def main() -> None:
    """Print the page."""
    said: dict[str, str] = {}
    print(HEAD)
    for table in TABLES:
        section(table.name, table.columns, said)
    section(SOLAR_WATER_HEATERS.name, [PROFILE], said, WATER_HEATERS)
    second_heaters = [c for group in SUPPLEMENTARY_COLUMNS.values() for c in group.values()]
    section("whole packages", [*second_heaters, FACTOR_III], said, WHOLE)
    for table in (CLAIMS, JOBS):
        section(table.name, table.columns, said)
    section(FLOWS.name, [c for c in FLOWS.columns if c not in POWER.values()], said, POWERS)


if __name__ == "__main__":
    main()
