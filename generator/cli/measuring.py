"""The commands for what comes after the label: the grant, and the measured performance."""

from pathlib import Path
from typing import Any

import click

from generator.cli import options, terminal
from generator.rounding import fixed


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
@options.writing()
@options.reading
def seai(file: Path, products: tuple[Path, ...], rules: str | None, **flags: Any) -> None:
    """Check solar hot water jobs against SEAI's 2011 grant requirement."""
    from generator.jobs.seai import run_seai

    chosen = options.resolved([file], flags)
    with terminal.progress_bar() as progress:
        jobs, outcome = run_seai(file, products, rules, chosen, progress)
    rows = [
        (
            job["job"],
            *(fixed(job[name]) for name in ("yield_kwh", "required_kwh", "solar_fraction_pct")),
            ("complies" if job["complies"] else "does not comply")
            + ", may be oversized" * job["oversized"]
            + f" (assumed: {job['assumptions']})" * bool(job["assumptions"]),
        )
        for job in jobs
    ]
    terminal.show_table(("Job", "Yield kWh", "Required kWh", "Solar %", "By the 2011 method"), rows)
    terminal.summarise(outcome)


@click.command()
@click.argument("files", nargs=-1, required=True, type=options.PATH, metavar="FILE...")
@options.rules("task44-2013")
@options.writing()
@options.reading
def performance(files: tuple[Path, ...], rules: str | None, **flags: Any) -> None:
    """Work out IEA Task 44 performance figures from metered or simulated energy flows."""
    from generator.jobs.performance import run_performance

    chosen = options.resolved(files, flags)
    with terminal.progress_bar() as progress:
        results, outcome = run_performance(files, rules, chosen, progress)
    for result in results:
        figures = [(f.name, f.value) for f in result.overall if f.value is not None]
        figures.sort(key=lambda figure: not (result.fuels and figure[0] == "per_nre"))
        shown = ", ".join(f"{name} {fixed(value, 3)}" for name, value in figures)
        terminal.show(f"{result.system.name}: {shown or 'no figure can be given'}")
    terminal.summarise(outcome)
