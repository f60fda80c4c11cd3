"""The `solfiche` command: options, progress, messages and exit codes. The only place that prints.

Commands import their work when they run, so that `--help` and an idle build start quickly.
"""

import io
import signal
import sys
from typing import Any

import click

from generator.cli import measuring, products, reviewing, rules
from generator.cli.exit_codes import BAD_INPUT, INTERRUPTED, MACHINE_FAILED
from generator.cli.terminal import counted, report, say
from generator.problems import InputError, MachineError, errors
from generator.version import VERSION


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            report(error.problems)
            count = len(errors(error.problems))
            say(f"Stopped by {counted(count, 'error')}. Nothing was written.")
            ctx.exit(BAD_INPUT)
        except BrokenPipeError:
            raise
        except (MachineError, OSError, MemoryError) as error:
            say(str(error) or "The machine ran out of memory.", "error")
            ctx.exit(MACHINE_FAILED)
        except KeyboardInterrupt:
            say("Interrupted. No file is half written; run again to finish.")
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="solfiche")
def solfiche() -> None:
    """Turn solar thermal product sheets into look-up tables, fiches and energy labels.

    \b
    Start with:  solfiche init demo && solfiche build demo
    Exit codes:  0 done, 1 a difference found, 2 bad input, 3 the machine failed
    """


for command in (
    products.init,
    products.check,
    products.build,
    reviewing.explain,
    reviewing.verify,
    reviewing.diff,
    rules.rules,
    measuring.seai,
    measuring.performance,
):
    solfiche.add_command(command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # Not every console has Greek.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    solfiche(prog_name="solfiche")
