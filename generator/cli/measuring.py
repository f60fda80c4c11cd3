"""The commands for what comes after the label: the grant, and the measured performance."""

from pathlib import Path
from typing import Any

import click

from generator.base.rounding import fixed
from generator.cli import options, terminal
from generator.jobs.performance import run_performance
from generator.jobs.seai import run_seai
from generator.methods.seai.results import Assessment
from generator.methods.task44.documents import headline
from generator.methods.task44.names import NAMES
from generator.rules.ruleset import join_keys
from generator.settings.options import METERS

_MOST_FIGURES = 3


@click.command()
@click.argument("file", type=options.PATH)
@click.option(
    "--products",
    multiple=True,
    type=options.PATH,
    metavar="SOURCE",
    help="Product sheets: jobs may name their collectors, and packages get look-up tables.",
)
@options.rules("seai-2011")
@options.writing
@options.reading
def seai(file: Path, products: tuple[Path, ...], rules: str | None, **flags: Any) -> None:
    """Check solar hot water jobs against SEAI's 2011 grant requirement."""
    chosen = options.resolved([file], flags)
    with terminal.progress_bar() as progress:
        jobs, outcome = run_seai(file, products, rules, chosen, progress)
    rows = [_job_row(job) for job in jobs]
    terminal.show_table(("Job", "Yield kWh", "Required kWh", "Solar %", "By the 2011 method"), rows)
    terminal.summarise(outcome)


def _job_row(assessment: Assessment) -> tuple[str, ...]:
    verdict = "complies" if assessment.complies else "does not comply"
    if assessment.oversized:
        verdict += ", may be oversized"
    if assessment.assumed:
        verdict += f" (assumed: {join_keys(assessment.assumed)})"
    steps = assessment.steps
    figures = (steps.yield_kwh, steps.required_kwh, steps.solar_fraction_pct)
    return (assessment.job.name, *(fixed(float(figure)) for figure in figures), verdict)


@click.command()
@click.argument("files", nargs=-1, required=True, type=options.PATH, metavar="FILE...")
@click.option(
    "--meters",
    type=click.Choice(METERS),
    help="Whether the figures are meters' running totals, or each row's own amounts.",
)
@options.rules("task44-2013")
@options.writing
@options.reading
def performance(files: tuple[Path, ...], rules: str | None, **flags: Any) -> None:
    """Work out IEA Task 44 performance figures from metered or simulated energy flows."""
    chosen = options.resolved(files, flags)
    with terminal.progress_bar() as progress:
        results, outcome = run_performance(files, rules, chosen, progress)
    for result in results:
        figures = headline(result, _MOST_FIGURES).items()
        shown = ", ".join(f"{NAMES[name]} {fixed(value, 2)}" for name, value in figures)
        terminal.show(f"{result.system.name}: {shown or 'no figure can be given'}")
    terminal.summarise(outcome)
