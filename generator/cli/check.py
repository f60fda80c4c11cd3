"""The `check` command, which shows how sheets are read and what is wrong with them."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from generator.base.problems import InputError, Problem, counted, errors, questions_json
from generator.catalogue.products import Catalogue
from generator.cli import options, terminal
from generator.cli.exit_codes import BAD_INPUT
from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.sheets.tables.found import FoundTable


@click.command()
@options.sources
@options.rules()
@options.solcal
@options.strict
@options.reading
@options.as_json
def check(sources: tuple[Path, ...], as_json: bool, **flags: Any) -> None:
    """Read and validate sheets, and write nothing.

    Shows what each file or tab was taken for, each column that was guessed, converted or
    ignored, and each question with its answers.
    A SOURCE is a file or a folder; the default is `products`.
    """
    try:
        chosen = options.resolved(sources, flags)
        loaded = load(sources, load_rules(chosen.rules, chosen.rules_folder), chosen)
        found_tables, problems, catalogue = loaded.reading.found, loaded.problems, loaded.catalogue
    except InputError as error:
        found_tables, problems, catalogue = [], error.problems, Catalogue()
    counts = {
        "collectors": len(catalogue.collectors),
        "tanks": len(catalogue.tanks),
        "kits": len(catalogue.kits),
        # A kit without a heater counts as a package too.
        "packages": sum(len(catalogue.packages_of(kit)) or 1 for kit in catalogue.kits),
        "heaters": len(catalogue.heaters),
    }
    failed = len(errors(problems))
    if as_json:
        tables = [asdict(table) for table in found_tables]
        listed = [problem.to_json() for problem in problems]
        content = {"ok": not failed, "counts": counts, "tables": tables, "problems": listed}
        terminal.show_json(content | {"questions": questions_json(problems)})
    else:
        for table in found_tables:
            _show_table(table)
        terminal.report(problems)
        warnings = counted(sum(p.severity == "warning" for p in problems), "warning")
        terminal.say(
            f"{_in_words(counts)}: {counted(failed, 'error')}, {warnings}.{_to_answer(problems)}"
        )
    click.get_current_context().exit(BAD_INPUT if failed else 0)


def _to_answer(problems: Sequence[Problem]) -> str:
    count = sum(problem.question is not None for problem in problems)
    return f" {counted(count, 'question')} to answer, above." if count else ""


def _in_words(counts: dict[str, int]) -> str:
    """Put the counts into words. Tanks and kits are named only where they say something."""
    shown = dict(counts)
    if not counts["tanks"]:
        del shown["tanks"]
    if counts["kits"] == counts["packages"]:
        del shown["kits"]
    return ", ".join(counted(count, name.removesuffix("s")) for name, count in shown.items())


def _show_table(table: FoundTable) -> None:
    where = f"{table.file}, tab '{table.tab}'" if table.tab else table.file
    mark = {".": ", decimal point", ",": ", decimal comma"}.get(table.decimal_mark or "", "")
    size = counted(table.rows, "column" if table.is_turned else "row")
    read = counted(sum(bool(header.column) for header in table.headers), "header")
    terminal.show(f"{where}: {table.table}, {size}, {read} understood{mark}", bold=True)
    for header in table.headers:
        start = f"  {header.cell} {header.header!r} → {header.column}"
        if header.match == "guessed":
            terminal.show(f"{start}, a guess")
        elif header.match == "converted":
            terminal.show(f"{start}, converted from {header.unit}")
    if ignored := [repr(header.header) for header in table.headers if not header.column]:
        terminal.show(f"  ignored: {', '.join(ignored)}")
