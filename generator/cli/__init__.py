"""The `solfiche` command: options, progress, messages and exit codes. The only place that prints.

A command's module is imported only when it runs, so that `--help` and an idle build start quickly.
"""

import sys
from importlib import import_module
from typing import Any

import click

from generator.base import interrupts
from generator.base.hints import did_you_mean
from generator.base.problems import (
    InputError,
    MachineError,
    Problem,
    counted,
    errors,
    questions_json,
)
from generator.base.version import VERSION
from generator.cli.exit_codes import BAD_INPUT, INTERRUPTED, MACHINE_FAILED
from generator.cli.terminal import report, say, set_encodings, show_json

# Each command with its module, and its line in the help.
_COMMANDS = {
    "open": ("open", "Work in the browser, with Excel as the editor."),
    "init": ("init", "Write a starter workbook and example sheets."),
    "check": ("check", "Read and validate sheets, and write nothing."),
    "build": ("build", "Make look-up tables, fiches and labels."),
    "publish": ("build", "Make a public site, with a zip of each product for dealers."),
    "size": ("size", "Show how many collectors reach which class."),
    "explain": ("explain", "Show each step from the cells to a figure."),
    "verify": ("reviewing", "Check declared figures, fiches or an output folder."),
    "diff": ("diff", "Show what other rules or newer sheets change."),
    "rules": ("rules", "List, show and export rule sets."),
    "seai": ("measuring", "Check solar hot water jobs for SEAI's grant."),
    "performance": ("measuring", "Work out Task 44 figures from energy flows."),
}
_CUT_SHORT = "Interrupted. No file is half written; run again to finish."


class _Commands(click.Group):
    """The group of commands. It loads each on first use, and turns errors into exit codes."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module, _ = _COMMANDS[cmd_name]
        command: click.Command = getattr(import_module(f"generator.cli.{module}"), cmd_name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _COMMANDS and (hint := did_you_mean(args[0], _COMMANDS)):
            ctx.fail(f"No such command {args[0]!r}. {hint}".rstrip())
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in _COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            if ctx.meta.get("as_json"):
                listed = [problem.to_json() for problem in error.problems]
                asked = questions_json(error.problems)
                show_json({"ok": False, "problems": listed, "questions": asked})
            report(error.problems)
            say(_stopped(errors(error.problems), ctx.meta.get("can_keep_going", False)))
            ctx.exit(BAD_INPUT)
        except BrokenPipeError:
            raise
        except (MachineError, OSError, MemoryError) as error:
            say(str(error) or "The machine ran out of memory.", "error")
            ctx.exit(MACHINE_FAILED)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)


def _stopped(faults: list[Problem], can_keep_going: bool) -> str:
    """Return the last line of a run that errors stopped."""
    line = f"Stopped by {counted(len(faults), 'error')}. Nothing was written."
    if can_keep_going and all(fault.place.row for fault in faults):
        return f"{line} With --keep-going, a faulty row costs only its own products."
    return line


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="solfiche")
def solfiche() -> None:
    """Turn solar thermal product sheets into look-up tables, fiches and energy labels.

    \b
    Start with:  solfiche open my-range
    Exit codes:  0 done, 1 a difference found, 2 bad input, 3 the machine failed,
                 4 done in part
    """


def main() -> None:
    """Run the command line, and say so if Ctrl-C cuts it short."""
    set_encodings()
    try:
        with interrupts.carried_through():
            solfiche(prog_name="solfiche")
    except KeyboardInterrupt:
        is_the_usual_end = sys.argv[1:2] == ["open"]
        say("Stopped." if is_the_usual_end else _CUT_SHORT)
        sys.exit(INTERRUPTED)
