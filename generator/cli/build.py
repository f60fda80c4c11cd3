"""The `build` and `publish` commands. They import little, so that an idle run is quick."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from generator.base.problems import Problem, errors
from generator.build.outcome import Outcome, TooManyChanges, outcome_json
from generator.changes import in_words
from generator.cli import options, terminal
from generator.cli.exit_codes import DIFFERENCE_FOUND, DONE_IN_PART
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
    click.option(
        "--keep-going/--no-keep-going",
        default=None,
        help="Leave out faulty products, make all others, and exit 4.",
    ),
    click.option("--dry-run", is_flag=True, help="Say what would move, and write nothing."),
    click.option(
        "--max-changes",
        type=int,
        metavar="N",
        help="Write nothing and exit 1 if more products would go or get other figures.",
    ),
    options.reading,
    options.as_json,
)


@click.command()
@options.output
@click.option("--archive", metavar="DIR", help="Keep every document that is issued in this folder.")
@click.option(
    "--model",
    multiple=True,
    metavar="NAME",
    help="Only this product and its parts. May be repeated.",
)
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
    context = click.get_current_context()
    context.meta["can_keep_going"] = not chosen.keep_going
    try:
        with terminal.progress_bar() as progress:
            outcome = work(sources, chosen, progress)
    except TooManyChanges as stop:
        _show(
            stop.outcome, quiet=quiet, as_json=as_json, in_full=chosen.dry_run, braked=stop.problems
        )
        context.exit(DIFFERENCE_FOUND)
    _show(outcome, quiet=quiet, as_json=as_json, in_full=chosen.dry_run)
    context.exit(DONE_IN_PART if outcome.left_out else 0)


def _show(
    outcome: Outcome, *, quiet: bool, as_json: bool, in_full: bool, braked: Sequence[Problem] = ()
) -> None:
    """Print a run's problems, what moved and its summary. `braked` says why it didn't go ahead."""
    if as_json:
        terminal.show_json(outcome_json(outcome))
    terminal.report(errors(outcome.warnings) if quiet else outcome.warnings)
    if outcome.moved and not as_json:
        for line in in_words.lines(outcome.moved, in_full=in_full):
            terminal.say(line)
        if outcome.report:
            terminal.say(f"All that changed is in {outcome.report}")
        elif braked and not in_full:
            terminal.say("--dry-run lists it all.")
    terminal.report(braked)
    if not quiet or outcome.moved or outcome.removed or outcome.left_out:
        terminal.say(terminal.summary(outcome))
