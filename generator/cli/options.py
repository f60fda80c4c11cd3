"""The options that several commands share."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click

from generator.base.vocabulary import Climate
from generator.cli.terminal import report
from generator.settings.options import Options
from generator.settings.resolve import resolve

Decorator = Callable[[Any], Any]
DEFAULT_SOURCE = Path("products")
PATH = click.Path(path_type=Path)
CLIMATE = click.Choice([climate.value for climate in Climate], case_sensitive=False)


def together(*decorators: Decorator) -> Decorator:
    """Combine several options into one decorator, keeping their order in the help."""

    def apply(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


_sources = partial(click.argument, "sources", nargs=-1, type=PATH, metavar="[SOURCE]...")
sources = _sources(callback=lambda context, parameter, paths: paths or (DEFAULT_SOURCE,))
sources_as_typed = _sources()  # For a command that doesn't always need any.


def _remember_json(context: click.Context, _: click.Parameter, is_wanted: bool) -> bool:
    """Note `--json`, so that the errors which stop the command are printed as JSON too."""
    context.meta["as_json"] = is_wanted
    return is_wanted


as_json = click.option(
    "--json", "as_json", is_flag=True, callback=_remember_json, help="Print the result as JSON."
)
modules = click.option(
    "--modules", type=int, metavar="N", help="Rows of a collector's tables.  [default: 10]"
)
strict = click.option(
    "--strict/--no-strict", default=None, help="Treat each warning as an error, and write nothing."
)
solcal = click.option(
    "--solcal/--no-solcal", default=None, help="Estimate Q_nonsol where the sheets have none."
)
reading = together(
    click.option("--encoding", metavar="NAME", help="Of CSV files that aren't Unicode: cp1253."),
    click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="'[FILE:]THEIRS=ours'",
        help="Read a header as one of our columns, or as `ignore`. May be repeated.",
    ),
    click.option(
        "--fill",
        multiple=True,
        metavar="'[FILE:]COLUMN=VALUE'",
        help="Give a value to the cells that are empty or absent. May be repeated.",
    ),
    click.option(
        "--table",
        "tables",
        multiple=True,
        metavar="'FILE=KIND'",
        help="Say what a file or a tab holds, such as `heaters`, or to `ignore` it.",
    ),
    click.option(
        "--confirm",
        multiple=True,
        metavar="'MODEL:COLUMN=VALUE'",
        help="Say that an unusual cell is right as it stands. May be repeated.",
    ),
    click.option(
        "--decimal",
        type=click.Choice(["point", "comma"]),
        help="The decimal mark of files whose numbers don't settle it.",
    ),
)
supplier = click.option(
    "--supplier", default="", metavar="NAME", help="Where two use the model's name."
)
lang = click.option("--lang", metavar="LIST", help="Languages, such as en,de,pl.  [default: en]")
jobs = click.option("--jobs", type=int, metavar="N", help="Most workers.  [default: one per core]")
engine = click.option(
    "--engine",
    metavar="NAME",
    help="For PDFs: weasyprint, or the faster plutoprint.  [default: weasyprint, if it loads]",
)
label_font = click.option(
    "--label-font",
    nargs=2,
    metavar="REGULAR BOLD",
    help="Two font files for the prescribed labels, such as Calibri's.",
)
rendering = together(
    click.option("--templates", metavar="DIR", help="Templates that shadow the built-in ones."),
    click.option("--date", metavar="YYYY-MM-DD", help="The documents' date, for equal bytes."),
)


output = click.option("-o", "--output", metavar="DIR", help="The output folder.  [default: output]")
making = together(
    click.option(
        "--format",
        metavar="LIST",
        help="What to write; cmyk adds labels for printers.  [default: html,pdf,csv,xlsx]",
    ),
    jobs,
    click.option("--force", is_flag=True, help="Render unchanged documents too."),
    engine,
    rendering,
)
writing = together(output, making)


def report_folder(what: str) -> Decorator:
    """Return the `-o` option of a command that writes a report only when asked."""
    return click.option(
        "-o", "--output", "report", type=PATH, metavar="DIR", help=f"Write {what} here."
    )


def rules(default: str = "tsm-2024") -> Decorator:
    """Return the `--rules` option, whose help names this default."""
    return click.option("--rules", metavar="NAME|FILE", help=f"The rule set.  [default: {default}]")


def resolved(paths: Sequence[Path], flags: dict[str, Any]) -> Options:
    """Return the command's options, and print what is doubtful in its settings."""
    options = resolve(paths, **flags)
    report(options.remarks)
    return options
