"""The commands for what comes after the label: the grant, and the measured performance."""

import sys
from pathlib import Path
from typing import Any

import click
import pandas as pd

from generator.base.problems import questions_json
from generator.base.rounding import fixed
from generator.build.outcome import Outcome, outcome_json
from generator.cli import options, terminal
from generator.jobs.performance import run_performance
from generator.jobs.seai import run_seai
from generator.methods.seai import tables as seai_tables
from generator.methods.seai.results import Assessment
from generator.methods.task44 import tables as performance_tables
from generator.methods.task44.documents import headline
from generator.methods.task44.names import NAMES
from generator.methods.task44.results import Performance
from generator.rules.ruleset import join_keys
from generator.settings.options import GAPS, METERS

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
@options.as_json
def seai(
    file: Path, products: tuple[Path, ...], rules: str | None, as_json: bool, **flags: Any
) -> None:
    """Check solar hot water jobs against SEAI's 2011 grant requirement."""
    chosen = options.resolved([file], flags)
    with terminal.progress_bar() as progress:
        jobs, outcome = run_seai(file, products, rules, chosen, progress)
    if as_json:
        _show_json(outcome, "jobs", seai_tables.tables(jobs, ())["seai"])
    else:
        heads = ("Job", "Yield kWh", "Required kWh", "Solar %", "By the 2011 method")
        terminal.show_table(heads, map(_job_row, jobs))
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
@click.option(
    "--gaps",
    type=click.Choice(GAPS),
    help="With skip, a row that has an empty metered cell is left out for all flows.",
)
@options.rules("task44-2013")
@options.writing
@options.reading
@options.as_json
def performance(files: tuple[Path, ...], rules: str | None, as_json: bool, **flags: Any) -> None:
    """Work out IEA Task 44 performance figures from metered or simulated energy flows."""
    chosen = options.resolved(files, flags)
    with terminal.progress_bar() as progress:
        results, outcome = run_performance(files, rules, chosen, progress)
    if as_json:
        _show_json(outcome, "figures", performance_tables.tables(results)["performance"])
    else:
        for result in results:
            _show_system(result)
    terminal.summarise(outcome)


def _show_system(result: Performance) -> None:
    """Print a system's leading figures. A pipe also gets each by its key, for programs."""
    leading = headline(result, _MOST_FIGURES).items()
    lines = [[f"{NAMES[name]} {fixed(value, 2)}" for name, value in leading]]
    if not sys.stdout.isatty():
        every = sorted(result.overall, key=lambda f: not (result.fuels and f.name == "per_nre"))
        lines.append([f"{f.name} {fixed(f.value, 3)}" for f in every if f.value is not None])
    for line in dict.fromkeys(map(", ".join, lines)):
        terminal.show(f"{result.system.name}: {line or 'no figure can be given'}")


def _show_json(outcome: Outcome, key: str, table: pd.DataFrame) -> None:
    """Print the outcome as JSON, with the table's rows as its CSV file has them."""
    asked = {"questions": questions_json(outcome.warnings)}
    terminal.show_json({key: table.to_dict("records")} | outcome_json(outcome) | asked)
