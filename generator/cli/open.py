"""The `open` command. No other loads the workbench or its libraries."""

import logging
import sys
import threading
import webbrowser
from pathlib import Path

import click

from generator.base.problems import refusal
from generator.cli import options, terminal
from generator.workbench.server import workbench

_SHORTCUT = "Open solfiche.cmd"


@click.command("open")
@click.argument("folder", type=options.PATH, default=Path(), metavar="[FOLDER]")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="[default: any free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--shortcut", is_flag=True, help="On Windows, leave a file that starts it, and stop.")
def open(folder: Path, port: int, no_browser: bool, shortcut: bool) -> None:
    """Work in the browser on the sheets in FOLDER, which is by default the current one.

    The page is served to this machine alone, and follows each save in Excel.
    """
    if any(path.is_file() for path in (folder, *folder.parents)):
        raise refusal(str(folder), "This is a file.", "Name the folder that holds your sheets.")
    if shortcut and sys.platform != "win32":
        raise click.UsageError("--shortcut is for Windows.")
    folder.mkdir(parents=True, exist_ok=True)
    if shortcut:
        _leave_shortcut(folder / _SHORTCUT)
        return
    logging.getLogger("waitress").setLevel(logging.ERROR)
    with workbench(folder.resolve(), port) as bench:
        terminal.show(f"solfiche is at {bench.keys.address(bench.keys.token)}")
        terminal.say("Leave this window open while you work. Ctrl-C stops it.")
        if not no_browser:
            address = bench.keys.address(bench.keys.tickets[0])
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        bench.run()


def _leave_shortcut(path: Path) -> None:
    """Write a Windows script that opens its own folder in the workbench.

    With -P, Python takes no module from that folder.
    """
    python = sys.executable.replace("%", "%%")
    lines = ("@chcp 65001 >nul", f'@"{python}" -P -m generator open "%~dp0." || pause', "")
    content = "\r\n".join(lines).encode()
    if path.exists() and path.read_bytes() != content:
        raise refusal(str(path), "This exists already.", "Delete it to get a new one.")
    path.write_bytes(content)
    terminal.say(f"Double-click {path} to start.")
