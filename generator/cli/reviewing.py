"""The `verify` command."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from generator.cli import options, review_output, terminal
from generator.cli.exit_codes import DIFFERENCE_FOUND
from generator.jobs import review as job
from generator.settings.options import READING


def _files(flag: str, text: str) -> options.Decorator:
    """Return an option that names a file, and may be repeated."""
    return click.option(flag, type=options.PATH, multiple=True, metavar="FILE", help=text)


def _default_sources(task: job.Task) -> tuple[Path, ...]:
    """Return the sources if none are named. Declared files may hold their products themselves."""
    needs_none = task.own_gty or (task.declared and not options.DEFAULT_SOURCE.exists())
    return () if needs_none else (options.DEFAULT_SOURCE,)


@click.command()
@options.sources_as_typed
@_files("--declared", "The figures to recalculate: a sheet, or a PDF of look-up tables.")
@_files("--reports", "The test reports' figures.")
@_files("--measured", "Your own measurements.")
@click.option("--own-gty", is_flag=True, help="Check tables from their own GTY, without sheets.")
@click.option("--since", type=options.PATH, metavar="FILE", help="An earlier review.json.")
@click.option("--strict", is_flag=True, default=None, help="Count each caution as a finding.")
@click.option(
    "--tolerance", type=float, metavar="POINTS", help="The difference allowed.  [default: 0]"
)
@click.option("--climate", type=options.CLIMATE, help="Of declared rows that name none.")
@options.rules()
@options.solcal
@options.report_folder("a report in HTML and PDF, and review.json")
@click.option("--format", metavar="LIST", help="Of the report.  [default: html,pdf]")
@options.jobs
@options.engine
@options.rendering
@options.reading
@options.as_json
def verify(
    sources: tuple[Path, ...],
    declared: tuple[Path, ...],
    reports: tuple[Path, ...],
    measured: tuple[Path, ...],
    own_gty: bool,
    since: Path | None,
    tolerance: float | None,
    climate: str | None,
    report: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Check documents, or the figures that a maker declares. Exits 1 on a difference.

    \b
    solfiche verify FOLDER_ZIP_OR_PDF...        recalculate each PDF from the data it carries
    solfiche verify SOURCE... --declared FILE   recalculate declared figures from sheets

    --reports and --measured are product sheets, and are compared with the inputs of either.
    These three options may be repeated.
    An output folder is also compared with its manifest. With --rules, a document that was made
    with other rules is a finding.
    """
    reading = {name: flags[name] for name in READING}
    chosen = options.resolved((), flags)
    if not (declared or own_gty) and (climate or tolerance):
        raise click.UsageError("--climate and --tolerance go with --declared.")
    task = job.Task(declared, reports, measured, tolerance or 0, climate, own_gty, since, report)
    sources = sources or _default_sources(task)
    verified = job.verify(sources, task, chosen, lambda: options.resolved(sources, reading).read)
    written = job.write_review(verified, replace(chosen, output=report)) if report else None
    terminal.report(verified.warnings)
    if as_json:
        terminal.show_json(verified.review.to_json())
    else:
        review_output.show_review(verified.review)
    if written:
        terminal.summarise(written)
    click.get_current_context().exit(0 if verified.review.ok else DIFFERENCE_FOUND)
