"""The `diff` command."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from generator.cli import diff_output, options, terminal
from generator.cli.exit_codes import DIFFERENCE_FOUND
from generator.jobs import diff as job


@click.command()
@options.sources
@click.option("--from", "old", default="", metavar="RULES", help="A rule set or a file.")
@click.option("--to", "new", default="", metavar="RULES", help="A rule set or a file.")
@click.option(
    "--since",
    type=options.PATH,
    metavar="EARLIER",
    help="Earlier sheets, or a dated folder of an archive.",
)
@click.option("--exit-code", is_flag=True, help="Exit 1 if anything changed, as git diff does.")
@click.option("--all", "in_full", is_flag=True, help="List every figure that changes.")
@options.modules
@options.solcal
@options.report_folder("the report as a page and a workbook")
@options.rendering
@options.reading
@options.as_json
def diff(
    sources: tuple[Path, ...],
    old: str,
    new: str,
    since: Path | None,
    exit_code: bool,
    in_full: bool,
    report: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Show what other rules change, or what has changed since earlier sheets.

    Between two methods, such as eu-2013 and tsm-2024, show each package under both.
    """
    chosen = options.resolved(sources, flags | {"rules": None})
    compared = job.diff(sources, old, new, chosen, since)
    terminal.report(compared.questions)
    written = job.write_diff(compared, replace(chosen, output=report)) if report else None
    if as_json:
        terminal.show_json(compared.to_json())
    else:
        diff_output.show_diff(compared, in_full=in_full)
    if written:
        terminal.summarise(written)
    click.get_current_context().exit(DIFFERENCE_FOUND if exit_code and compared.is_changed else 0)
