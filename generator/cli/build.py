"""The `build` and `publish` commands. They import little, so that an idle run is quick."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from generator.build.outcome import Outcome, outcome_json
from generator.changes import in_words
from generator.cli import options, terminal
from generator.jobs import build as job
from generator.settings.resolve import resolve

_shared = options.together(
    options.sources,
    options.rules(),
    options.solcal,
    options.strict,
    options.lang,
    options.modules,
    options.making,
    options.label_font,
    click.option("--scheduler", metavar="ADDRESS", help="Render on this Dask cluster."),
    click.option("--quiet", is_flag=True, help="Print nothing unless something moved or failed."),
    options.reading,
    options.as_json,
)


@click.command()
@options.output
@_shared
def build(**flags: Any) -> None:
    """Make look-up tables, fiches and labels from product sheets.

    Only documents that have changed are rendered again, and it says what moved. A SOURCE is a
    file or a folder; the default is `products`.
    """
    _run(job.build, **flags)


@click.command()
@click.option("-o", "--output", "site", metavar="DIR", help="The site's folder.  [default: site]")
@_shared
def publish(**flags: Any) -> None:
    """Make a site to upload, with a page and a zip for dealers for each product.

    It holds only what is public and ready.
    """
    _run(job.publish, **flags)


def _run(
    work: Callable[..., Outcome],
    sources: tuple[Path, ...],
    quiet: bool,
    as_json: bool,
    **flags: Any,
) -> None:
    chosen = resolve(sources, **flags) if quiet else options.resolved(sources, flags)
    with terminal.progress_bar() as progress:
        outcome = work(sources, chosen, progress)
    if as_json:
        terminal.show_json(outcome_json(outcome))
    if not quiet:
        terminal.report(outcome.warnings)
    if outcome.moved and not as_json:
        for line in in_words.lines(outcome.moved):
            terminal.say(line)
        if outcome.report:
            terminal.say(f"All that changed is in {outcome.report}")
    if not quiet or outcome.moved or outcome.removed:
        terminal.say(terminal.summary(outcome))
