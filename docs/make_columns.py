"""Print docs/columns.md from the column declarations: `make reference`."""

from collections.abc import Iterable

from generator.catalogue.assemble import TABLES
from generator.catalogue.whole_packages import SECONDS
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS
from generator.review.claim_columns import CLAIMS
from generator.sheets.columns import Column

HEAD = """\
# Columns

Generated from the column declarations by `make reference`. Required columns are in bold; a method
may need more, and says so. Headers are also understood in words, in six languages: see
[Sheets](sheets.md#headers)."""
WHOLE = """\
A [whole package on one row](sheets.md#shapes) has the columns of packages, a heater's figures, the
areas, GTY and efficiency parameters of its collectors together, and these.

"""


def line(column: Column) -> str:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    meaning = " ".join(
        filter(None, (", ".join(column.caption) + "." if column.caption else "", column.help))
    )
    is_open = column.kind == "figure" or column.high >= 1e10
    return f"| {name} | {meaning} | {column.unit if is_open else column.allowed} |"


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
