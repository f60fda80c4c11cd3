"""The reviewer's commands: explain, verify and diff."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from generator.cli import options, review_output, terminal
from generator.cli.exit_codes import DIFFERENCE_FOUND
from generator.vocabulary import CLIMATES, SERVICES

_CLIMATE = click.Choice([climate.value for climate in CLIMATES], case_sensitive=False)


def _report_option(what: str) -> options.Decorator:
    return click.option(
        "-o", "--output", "report", type=options.PATH, metavar="DIR", help=f"Write {what} here."
    )


@click.command()
@options.sources
@click.option("--model", required=True, metavar="NAME", help="A package or a collector.")
@click.option("--supplier", default="", metavar="NAME", help="Where two use the model's name.")
@click.option("--climate", type=_CLIMATE)
@click.option(
    "--service", type=click.Choice([service.value for service in SERVICES], case_sensitive=False)
)
@click.option("--load", metavar="LOAD", help="A load profile, or a Q_H in kWh.")
@click.option(
    "--count", type=click.IntRange(1, 100), metavar="N", help="A collector's modules.  [default: 1]"
)
@options.rules()
@options.reading
def explain(sources: tuple[Path, ...], model: str, supplier: str, **flags: Any) -> None:
    """Show each step from the sheet's cells to a product's figures and class."""
    from generator.pipeline import load
    from generator.registry import load_rules
    from generator.review.explain import Selection, explain

    selection = Selection(*(flags.pop(name) for name in ("climate", "service", "load", "count")))
    chosen = replace(options.resolved(sources, flags), modules=selection.count or 1)
    results = load(sources, load_rules(chosen.rules, chosen.rules_folder), chosen).require()
    review_output.show_explanation(explain(results, model, supplier, selection), results.rules)


@click.command()
@options.sources
@click.option("--declared", type=options.PATH, metavar="FILE", help="The figures to recalculate.")
@click.option(
    "--tolerance", type=float, metavar="POINTS", help="The difference allowed.  [default: 0]"
)
@click.option("--climate", type=_CLIMATE, help="Of declared rows that name none.")
@options.rules()
@_report_option("a review report in HTML and PDF")
@click.option("--format", metavar="LIST", help="Of the report.  [default: html,pdf]")
@options.rendering
@options.reading
@options.as_json
def verify(
    sources: tuple[Path, ...],
    declared: Path | None,
    tolerance: float | None,
    climate: str | None,
    report: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Check declared figures, a fiche's PDF or an output folder. Exits 1 on a difference.

    \b
    solfiche verify SOURCE... --declared FILE   recalculate what a manufacturer declares
    solfiche verify FICHE.pdf...                recalculate a fiche from the data it carries
    solfiche verify OUTPUT_DIR                  find changed and missing files
    """
    from generator.jobs import review as job

    reading = {name: flags[name] for name in ("encoding", "columns", "decimal")}
    chosen = options.resolved((), flags)
    if declared:
        sheets_read = options.resolved(sources, reading).read
        verified = job.verify_declared(
            sources, declared, chosen, sheets_read, tolerance or 0, climate
        )
    elif flags["rules"] or climate or tolerance:
        raise click.UsageError("--rules, --climate and --tolerance go with --declared.")
    else:
        verified = job.verify_paths(sources)
    written = job.write_review(verified, replace(chosen, output=report)) if report else None
    terminal.report(verified.warnings)
    if as_json:
        terminal.show_json(verified.review.to_json())
    else:
        review_output.show_review(verified.review)
    if written:
        terminal.summarise(written)
    click.get_current_context().exit(0 if verified.review.ok else DIFFERENCE_FOUND)


@click.command()
@options.sources
@click.option("--from", "old", required=True, metavar="RULES", help="A rule set or a file.")
@click.option("--to", "new", required=True, metavar="RULES", help="A rule set or a file.")
@click.option("--exit-code", is_flag=True, help="Exit 1 if anything changed, as git diff does.")
@options.modules
@_report_option("an HTML report")
@options.rendering
@options.reading
@options.as_json
def diff(
    sources: tuple[Path, ...],
    old: str,
    new: str,
    exit_code: bool,
    report: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Show what another rule set changes: coefficients, classes, then printed figures.

    Between two methods, such as eu-2013 and tsm-2024, show each package under both.
    """
    from generator.jobs import review as job

    chosen = options.resolved(sources, flags)
    compared = job.diff(sources, old, new, chosen)
    written = job.write_diff(compared, replace(chosen, output=report)) if report else None
    if as_json:
        terminal.show_json(compared.to_json())
    else:
        review_output.show_diff(compared)
    if written:
        terminal.summarise(written)
    click.get_current_context().exit(
        DIFFERENCE_FOUND if exit_code and compared.result.changed else 0
    )
