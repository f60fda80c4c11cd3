"""`init`."""

from pathlib import Path

import click

from generator.cli import options, terminal
from generator.cli.terminal import counted
from generator.jobs import init as job


@click.command()
@click.argument("folder", type=options.PATH, metavar="DIR")
@click.option("--templates", is_flag=True, help="Write the built-in templates instead, to edit.")
def init(folder: Path, templates: bool) -> None:
    """Write a starter workbook and example sheets into DIR."""
    written = job.init(folder, templates=templates)
    then = f"Fill in {folder / job.WORKBOOK}, or try it as it is: solfiche build {folder}"
    if templates:
        then = f"Keep those that you change, then: solfiche build --templates {folder}"
    terminal.say(f"Wrote {counted(len(written), 'file')}. {then}")
