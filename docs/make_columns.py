"""Print docs/columns.md from the column declarations: `make reference`."""

from generator.catalogue.assemble import TABLES
from generator.methods.seai.columns import JOBS
from generator.methods.task44.columns import FLOWS
from generator.review.claims import CLAIMS
from generator.sheets.columns import Column

HEAD = """\
# Columns

Generated from the column declarations by `make reference`. Required columns are in bold; a method
may need more, and says so. Headers are also understood in words, in six languages: see
[Sheets](sheets.md#headers)."""


def line(column: Column) -> str:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    meaning = " ".join(
        filter(None, (", ".join(column.caption) + "." if column.caption else "", column.help))
    )
    is_open = column.kind == "figure" or column.high >= 1e10
    return f"| {name} | {meaning} | {column.unit if is_open else column.allowed} |"


if __name__ == "__main__":
    print(HEAD)
    for table in (*TABLES, CLAIMS, JOBS, FLOWS):
        print(f"\n## {table.name.capitalize()}\n\n| Column | Meaning | Values |\n|---|---|---|")
        print("\n".join(map(line, table.columns)))
