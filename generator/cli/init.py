"""`init`."""

from pathlib import Path

import click

from generator.cli import options, terminal
from generator.cli.terminal import counted
from generator.jobs import init as job
from generator.languages.catalogues import available


@click.command()
@click.argument("folder", type=options.PATH, metavar="DIR")
@click.option("--templates", is_flag=True, help="Write the built-in templates instead, to edit.")
@click.option(
    "--lang",
    type=click.Choice(available(), case_sensitive=False),
    default="en",
    show_default=True,
    help="The workbook's language.",
)
def init(folder: Path, templates: bool, lang: str) -> None:
    """Write a starter workbook and example sheets into DIR."""
    written = job.init(folder, templates=templates, language=lang)
    then = f"Fill in {folder / job.WORKBOOK}, or try it as it is: solfiche build {folder}"
    if templates:
        then = f"Keep those that you change, then: solfiche build --templates {folder}"
    terminal.say(f"Wrote {counted(len(written), 'file')}. {then}")
