"""The `size` command, which shows how many collectors reach which class."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from generator.base.rounding import fixed
from generator.base.vocabulary import Service
from generator.cli import options, terminal
from generator.cli.near_output import show_near
from generator.jobs import size as job
from generator.methods.tsm.sizing import Size, SizesAtLoad, SizesInClimate


@click.command()
@options.sources
@click.option("--model", default="", metavar="NAME", help="A package.")
@click.option("--near", metavar="POINTS", help="List the labels this near to a better class.")
@options.supplier
@options.modules
@options.rules()
@options.strict
@options.report_folder("the tables as HTML and PDF")
@click.option("--format", metavar="LIST", help="Of those.  [default: html,pdf]")
@options.lang
@options.engine
@options.rendering
@options.reading
@options.as_json
def size(
    sources: tuple[Path, ...],
    model: str,
    supplier: str,
    report: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Show how many collectors take a package's heater to which class, under the draft.

    With --near, list the packages that just miss a class, and each single change that gets there.
    """
    chosen = options.resolved(sources, flags)
    if flags["near"] is not None or not model:
        listed = job.near(sources, model, supplier, chosen, writes=bool(report))
        terminal.report(listed.warnings)
        if as_json:
            terminal.show_json(listed.to_json())
        else:
            show_near(listed)
        return
    sized = job.size(sources, model, supplier, chosen)
    written = job.write_sizing(sized, replace(chosen, output=report)) if report else None
    terminal.report(sized.warnings)
    if as_json:
        terminal.show_json(sized.sizing.to_json())
    else:
        _show(sized)
    if written:
        terminal.summarise(written)


def _show(sized: job.Sized) -> None:
    package = sized.sizing.package
    terminal.show(
        f"{package.supplier}, {package.model}, {terminal.by_rules(sized.rules)}", bold=True
    )
    for table in sized.sizing.tables:
        _show_table(table, sized.sizing.module_m2)
    terminal.show(
        "\nEach cell has the efficiency in % and its class. Loads are Q_H in kWh, or a profile."
        "\n* The package's own load.  † Rests on an assumed value.",
        dim=True,
    )


def _show_table(table: SizesInClimate, module_m2: float) -> None:
    at_35 = ", at 35 °C" if any(column.scale == "space_low" for column in table.columns) else ""
    terminal.show(f"\n{table.climate.capitalize()} climate{at_35}", bold=True)
    rows = [
        [str(count or "Heater alone"), fixed(count * module_m2, 1), *map(_cell, sizes)]
        for count, sizes in enumerate(zip(*(c.sizes for c in table.columns), strict=True))
    ]
    for letter, sizes in table.fewest().items():
        rows.append([f"Fewest for {letter}", "", *(str(s.count) if s else "–" for s in sizes)])
    terminal.show_table(["Modules", "m²", *map(_head, table.columns)], rows)


def _head(column: SizesAtLoad) -> str:
    water = "Water " if column.load.service == Service.WATER else ""
    return f"{water}{column.load.name}{'*' if column.is_own else ''}"


def _cell(size: Size) -> str:
    mark = "†" if size.class_assumed else ""
    return f"{fixed(size.efficiency_pct):>3} {size.grade.letter}{mark}"
