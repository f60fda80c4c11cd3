"""The `init` command, which writes a starter workbook or the built-in templates."""

from pathlib import Path

import click

from generator.base.problems import counted
from generator.cli import options, terminal
from generator.jobs import init as job
from generator.languages.catalogues import available


@click.command()
@click.argument("folder", type=options.PATH, metavar="DIR")
@click.option(
    "--empty", is_flag=True, help="Write a workbook without examples, for your own range."
)
@click.option("--templates", is_flag=True, help="Write the built-in templates instead, to edit.")
@click.option(
    "--lang",
    type=click.Choice(available(), case_sensitive=False),
    default="en",
    show_default=True,
    help="The workbook's language and, with --empty, the documents'.",
)
def init(folder: Path, empty: bool, templates: bool, lang: str) -> None:
    """Write a starter workbook and example sheets into DIR."""
    if empty and templates:
        raise click.UsageError("--empty and --templates write different things. Choose one.")
    written = job.init(folder, templates=templates, empty=empty, language=lang)
    then = f"For your own range, pass --empty. To try the examples: solfiche build {folder}"
    if empty:
        then = f"Fill in {folder / job.WORKBOOK}, then: solfiche check {folder}"
    if templates:
        then = f"Keep those that you change, then: solfiche build --templates {folder}"
    terminal.say(f"Wrote {counted(len(written), 'file')}. {then}")
