"""`build`. It imports little, so that a run with nothing to do is quick."""

from pathlib import Path
from typing import Any

import click

from generator.build.outcome import outcome_json
from generator.cli import moves_output, options, terminal
from generator.jobs import build as job
from generator.settings.resolve import resolve


@click.command()
@options.sources
@options.rules()
@options.solcal
@options.strict
@options.lang
@options.modules
@options.writing
@options.label_font
@click.option("--scheduler", metavar="ADDRESS", help="Render on this Dask cluster.")
@click.option("--quiet", is_flag=True, help="Print nothing unless something moved or failed.")
@options.reading
@options.as_json
def build(sources: tuple[Path, ...], quiet: bool, as_json: bool, **flags: Any) -> None:
    """Make look-up tables, fiches and labels from product sheets.

    Only documents that have changed are rendered again, and it says what moved. A SOURCE is a
    file or a folder; the default is `products`.
    """
    chosen = resolve(sources, **flags) if quiet else options.resolved(sources, flags)
    with terminal.progress_bar() as progress:
        outcome = job.build(sources, chosen, progress)
    if as_json:
        terminal.show_json(outcome_json(outcome))
    if not quiet:
        terminal.report(outcome.warnings)
    if outcome.moved and not as_json:
        for line in moves_output.lines(outcome.moved):
            terminal.say(line)
    if not quiet or outcome.moved or outcome.removed:
        terminal.say(terminal.summary(outcome))
