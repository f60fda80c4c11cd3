"""Ctrl-C prints no traceback, whenever it comes. The process sends it to itself, on cue."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from helpers import BOILER, many_packages, sheets, start

PRESS = """
import os, signal, sys, time
def press(*_): os.kill(os.getpid(), signal.SIGINT)
def work(): [time.sleep(0.01) for _ in range(900)]
"""
ON_IMPORT = "sys.addaudithook(lambda event, a: event == 'import' and a[0] == {!r} and press())"
BEFORE = """
import {0} as module
def wrapped(*arguments, original=module.{1}, **options):
    {2}
    return original(*arguments, **options)
module.{1} = wrapped
"""
PLANNING = ("generator.build.run", "make_plan")
MOMENTS = {
    "loading the command": ON_IMPORT.format("click"),
    "loading numpy": ON_IMPORT.format("numpy.exceptions"),
    "loading WeasyPrint": ON_IMPORT.format("weasyprint.text.ffi"),
    "in a drawing": BEFORE.format("weasyprint.svg", "SVG.draw", "press()"),
    "in a destructor": BEFORE.format(*PLANNING, "type('T', (), {'__del__': press})(); work()"),
    "swallowed": BEFORE.format(*PLANNING, "exec('try: press()\\nexcept: pass'); work()"),
    "again while tidying up": BEFORE.format(*PLANNING, "press()")
    + BEFORE.format("shutil", "rmtree", "sys.exception() and press()"),
}


def interrupted(code, *arguments):
    script = f"{PRESS}{code}\nfrom generator.__main__ import main\nmain()"
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.slow
@pytest.mark.parametrize("moment", MOMENTS)
def test_at_an_awkward_moment(tmp_path, moment):
    flags = ("-o", tmp_path / "out", "--modules", 1, "--format", "pdf")
    done = interrupted(MOMENTS[moment], "build", sheets(tmp_path, heater=BOILER), *flags)
    assert done.returncode == 130, done.stderr
    assert done.stderr in ("", "Interrupted. No file is half written; run again to finish.\n")
    assert not (tmp_path / "out").exists()


def test_on_the_way_out():
    done = interrupted("import atexit; atexit.register(press)", "--version")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
def test_a_worker_that_is_still_starting_takes_no_notice(tmp_path):
    flags = ("-o", tmp_path / "out", "--jobs", 2, "--modules", 1, "--engine", "plutoprint")
    process = start("build", many_packages(tmp_path, 50, BOILER), *flags)
    while process.poll() is None and not any(tmp_path.glob("out/.solfiche/staging/2?")):
        for child in psutil.Process(process.pid).children():
            os.kill(child.pid, signal.SIGINT)
        time.sleep(0.01)
    assert process.communicate()[1].splitlines()[-1].startswith("Wrote")
