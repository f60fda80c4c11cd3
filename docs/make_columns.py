"""Print docs/columns.md from the column declarations: `make reference`."""

from collections.abc import Iterable

from generator.catalogue.assemble import TABLES
from generator.catalogue.whole_packages import SECONDS
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS
from generator.review.declared.columns import CLAIMS
from generator.sheets.columns import Column

HEAD = """\
# Columns

Required columns are in bold. A method may need more, and then says so. Headers and choices are
[also understood in words](sheets.md#headers), in six languages.
`make reference` writes this page."""
WHOLE = """\
A [whole package on one row](sheets.md#shapes) has the columns of packages, a heater's figures, the
areas, GTY and efficiency parameters of its collectors together, and these.

"""


def line(column: Column) -> str:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    meaning = " ".join(
        filter(None, (", ".join(column.caption) + "." if column.caption else "", column.help))
    )
    return f"| {name} | {meaning} | {values(column)} |"


def values(column: Column) -> str:
    if column.choices:
        return ", ".join(f"`{choice}`" for choice in column.choices)
    is_open = column.kind == "figure" or column.number.high >= 1e10
    return column.unit if is_open else column.allowed


def section(name: str, columns: Iterable[Column], lead: str = "") -> None:
    print(f"\n## {name.capitalize()}\n\n{lead}| Column | Meaning | Values |\n|---|---|---|")
    print("\n".join(map(line, columns)))


if __name__ == "__main__":
    print(HEAD)
    for table in TABLES:
        section(table.name, table.columns)
    section("whole packages", [c for own in SECONDS.values() for c in own.values()], WHOLE)
    for table in (CLAIMS, JOBS, FLOWS):
        section(table.name, table.columns)
