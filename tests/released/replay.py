"""A worker that takes cases through one version of solfiche, by its public doors alone.

`python -m released.replay PROGRAM FORMATS` reads a case from each line of its input, and answers
with a line. A command runs in a fork, so it leaves nothing behind. The fork has already loaded
what it takes to write the FORMATS.
"""

import contextlib
import gc
import glob
import importlib
import io
import json
import os
import runpy
import shlex
import signal
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

from . import observe
from .cases import Case, Step, from_json, lay_out
from .interface import interface

PATIENCE_SECONDS = 300
# Slow to import, and needed only for PDFs.
_LIBRARIES = ("pdfminer.high_level", "pypdf", "pypdfium2", "weasyprint")


def replay(case: Case) -> dict:
    """What each step gave, and the files after each one that changed some."""
    seen = {}
    with tempfile.TemporaryDirectory() as name:
        root = Path(name).resolve()
        work = root / "work"
        work.mkdir()
        lay_out(case, work)
        given = {path: path.read_bytes() for path in work.rglob("*") if path.is_file()}
        for number, step in enumerate(case.steps, 1):
            if step.kind == "write":
                path = work / step.words[0]
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(given.setdefault(path, step.words[1].encode()))
                continue
            before = _stamps(work)
            only_reads = step.kind == "call" and step.words[0] in ("check", "evaluate")
            result = _in_this_process(step, work) if only_reads else _in_fork(step, work)
            if _stamps(work) != before:
                result["files"] = observe.folder(work, given)
            seen[f"{number} {_title(step)}"] = result
    return seen


def _title(step: Step) -> str:
    return step.kind if step.kind in ("sh", "python") or not step.words else step.words[0]


def _stamps(folder: Path) -> set:
    return {(path, path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()}


def _in_this_process(step: Step, work: Path) -> dict:
    """Most steps only read sheets. A fork for each would build the reader's tables each time."""
    signal.alarm(PATIENCE_SECONDS)
    try:
        with contextlib.chdir(work), contextlib.redirect_stdout(io.StringIO()) as out:
            answer = _take(step)
    except Exception as error:
        return _result(work, 1, "", json.dumps({"crash": repr(error)}))
    finally:
        signal.alarm(0)
    return _result(work, 0, out.getvalue(), json.dumps(answer))


def _result(work: Path, code: int, out: str, answer: str) -> dict:
    out, answer = (text.replace(f"{work}{os.sep}", "") for text in (out, answer))
    return {"exit": code, "crash": None, "printed": observe.printed(out)} | json.loads(answer)


def _in_fork(step: Step, work: Path) -> dict:
    out, err, answer = (work.with_name(name) for name in ("out", "err", "answer"))
    answer.write_text("{}")
    if not (child := os.fork()):
        code = 1
        try:
            signal.alarm(PATIENCE_SECONDS)
            os.chdir(work)
            _redirect(out, err)
            answer.write_text(json.dumps(_take(step)))
            code = 0
        except SystemExit as end:
            code = end.code or 0
        except BaseException as error:
            traceback.print_exc()
            answer.write_text(json.dumps({"crash": repr(error)}))
        finally:
            sys.stdout.flush()
            os._exit(code if isinstance(code, int) else 1)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return _result(work, code, out.read_text("utf-8", "replace"), answer.read_text())


def _redirect(out: Path, err: Path) -> None:
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for number, path in enumerate((out, err), 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC), number)


def _take(step: Step) -> dict:
    match step.kind:
        case "command":
            _solfiche(step.words)
        case "typed":
            _solfiche([name for word in step.words for name in _expanded(word)])
        case "call":
            return _call(*step.words, **step.options)
        case "python":
            exec(step.words[0], {"__name__": "__main__"})
        case "sh":
            sys.exit(subprocess.call(["sh", "-ec", step.words[0]]))
        case "interface":
            return interface()
    return {}


def _expanded(word: str) -> list[str]:
    return ("*" in word and sorted(glob.glob(word))) or [word]  # noqa: PTH207


def _solfiche(words: list[str]) -> None:
    sys.argv = ["solfiche", *words]
    runpy.run_module("generator", run_name="__main__")


def _call(name: str, /, *arguments, **options) -> dict:
    import generator

    try:
        value = getattr(generator, name)(*arguments, **options)
    except (generator.InputError, generator.MachineError) as error:
        problems = observe.problems(getattr(error, "problems", ()))
        return {"raised": type(error).__name__, "problems": problems}
    if name == "check":
        passes = all(problem.severity != "error" for problem in value)
        return {"raised": None, "passes": passes, "problems": observe.problems(value)}
    return {"raised": None, "returned": observe.plain(value)}


def _prepare(program: Path, scratch: Path, formats: str) -> None:
    """Make this version the one that is imported and the one on the path, and warm it up."""
    sys.path.insert(0, str(program))
    import generator

    if Path(generator.__file__).parent != program / "generator":
        raise SystemExit(f"{generator.__file__} was imported in place of the one in {program}.")
    script = scratch / "solfiche"
    python, home = shlex.quote(sys.executable), shlex.quote(str(program))
    script.write_text(f'#!/bin/sh\nPYTHONPATH={home} exec {python} -m generator "$@"\n')
    script.chmod(0o755)
    os.environ["PATH"] = f"{scratch}{os.pathsep}{os.environ['PATH']}"
    os.environ["SOURCE_DATE_EPOCH"] = "1800000000"
    interface()
    for rules in ("tsm-2024", "eu-2013"):
        with contextlib.suppress(Exception):  # The cases report it.
            options = {"rules": rules, "format": formats, "modules": 1, "output": scratch / rules}
            generator.build_documents(program / "products", **options)
    for library in _LIBRARIES if "html" in formats else ():
        with contextlib.suppress(ImportError, OSError):
            importlib.import_module(library)
    gc.freeze()


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        _prepare(Path(sys.argv[1]), Path(scratch), sys.argv[2])
        for line in sys.stdin:
            print(json.dumps(replay(from_json(line))), flush=True)


if __name__ == "__main__":
    main()
