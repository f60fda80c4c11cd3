"""`build`. It imports little, so that a run with nothing to do is quick."""

from pathlib import Path
from typing import Any

import click

from generator.cli import options, terminal
from generator.jobs import build as job


@click.command()
@options.sources
@options.rules()
@options.solcal
@options.strict
@click.option("--lang", metavar="LIST", help="Of en, de, fr, it, es, el.  [default: en]")
@options.modules
@options.writing()
@click.option("--scheduler", metavar="ADDRESS", help="Render on this Dask cluster.")
@options.reading
def build(sources: tuple[Path, ...], **flags: Any) -> None:
    """Make look-up tables, fiches and labels from product sheets.

    Only documents that have changed are rendered again. A SOURCE is a file or a folder; the
    default is `products`.
    """
    chosen = options.resolved(sources, flags)
    with terminal.progress_bar() as progress:
        outcome = job.build(sources, chosen, progress)
    terminal.summarise(outcome)
