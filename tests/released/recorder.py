"""A pytest plugin that turns what a release's tests ask of it into cases.

It runs inside the release, so it may name the release's private functions.
"""

import contextvars
import json
import os
import subprocess
from collections import Counter
from functools import wraps
from pathlib import Path

from click.testing import CliRunner

import generator

from .cases import Case, Step, store, without_pdfs

FUNCTIONS = (
    *("build_documents", "check", "diff", "evaluate", "performance"),
    *("publish", "seai", "size", "verify"),
)
_is_nested = contextvars.ContextVar("is_nested", default=False)
_calls = Counter()


def pytest_configure():
    from generator.methods import pipeline
    from generator.sheets import reader

    _watch(CliRunner, "invoke", lambda runner, command, words, **_: _command(words))
    _watch(subprocess.Popen, "__init__", lambda process, words, *_, **__: _process(words))
    for name in FUNCTIONS:
        _watch(generator, name, lambda *words, name=name, **options: _call(name, words, options))
    _watch(pipeline, "load", lambda sources, rules, options, *_, **__: _read(sources, options.read))
    _watch(
        reader, "read_sheets", lambda sources, tables, options, *_, **__: _read(sources, options)
    )


def _watch(owner, name, steps_for):
    """Record each call that a test makes itself, with the files as they are before it."""
    original = getattr(owner, name)

    @wraps(original)
    def watched(*arguments, **options):
        if not _is_nested.get() and (steps := steps_for(*arguments, **options)):
            _record(steps)
        token = _is_nested.set(True)
        try:
            return original(*arguments, **options)
        finally:
            _is_nested.reset(token)

    setattr(owner, name, watched)


def _process(words):
    return _command(words[3:]) if list(words[1:3]) == ["-m", "generator"] else []


def _command(words):
    if "--scheduler" in words:
        return []
    steps = [Step("command", list(words))]
    if words and words[0] in ("build", "check") and "--strict" not in words:
        tables_only = ["--format", "csv"] if words[0] == "build" else []
        steps.append(Step("command", [*words, "--strict", *tables_only]))
    return steps


def _call(name, words, options):
    if "scheduler" in options:
        return []
    steps = [Step("call", [name, *words], options)]
    if name == "check":  # The test looks only at the problems, but the sheets also have figures.
        methods = [options["rules"]] if "rules" in options else ["tsm-2024", "eu-2013"]
        steps += [Step("call", ["evaluate", *words], options | {"rules": m}) for m in methods]
    if name in ("check", "evaluate"):
        shared = {key: value for key, value in options.items() if key != "modules"}
        steps.append(Step("call", ["check", *words], shared | {"strict": True}))
    return steps


def _read(sources, reading):
    """Sheets that a test hands to a private function go through the public ones."""
    given = {name: dict(getattr(reading, name)) for name in ("columns", "fill", "tables")}
    given |= {"encoding": reading.encoding, "decimal": reading.decimal}
    return _call("check", [sources], {name: value for name, value in given.items() if value})


def _record(steps):
    folders = {}
    plain = [Step(s.kind, _moved(s.words, folders), _moved(s.options, folders)) for s in steps]
    files = {}
    for folder, name in folders.items():
        files |= store(folder, name)
    if plain[0].kind == "command" and not _shapes_pdfs(plain[0].words, files):
        plain[0] = Step("command", without_pdfs(plain[0].words))
    test = os.environ.get("PYTEST_CURRENT_TEST", "import").rpartition(" (")[0][:150]
    _calls[test] += 1
    case = Case(f"{test} #{_calls[test]}", files, plain)
    with Path(os.environ["RECORDING"], f"{os.getpid()}.jsonl").open("a") as recording:
        print(case.to_json(), file=recording)


def _shapes_pdfs(words, files):
    """A user's templates, logo or engine can fail in a PDF alone."""
    has_settings = any(name.endswith("solfiche.toml") and "examples/" not in name for name in files)
    return has_settings or "--templates" in words or "--engine" in words


def _moved(value, folders):
    """As JSON, with each path moved into a folder of the case, which is added to `folders`."""
    if isinstance(value, dict):
        return {key: _moved(item, folders) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_moved(item, folders) for item in value]
    if isinstance(value, str | Path) and (folder := _folder_of(Path(value))):
        is_shipped = folder.name in ("examples", "products")
        name = folders.setdefault(folder, folder.name if is_shipped else f"in{len(folders)}")
        return (name / Path(value).relative_to(folder)).as_posix()
    return json.loads(json.dumps(value, default=str))


def _folder_of(path):
    """The test's temporary folder that holds the path, or else the release's folder that does."""
    temporary = Path(os.environ["RECORDING"], "tmp")
    if path.is_relative_to(temporary):
        parts = path.relative_to(temporary).parts
        return temporary.joinpath(*parts[: 2 if parts[0].startswith("popen-gw") else 1])
    if path.is_relative_to(Path.cwd()):
        return path if path.is_dir() else path.parent
    return None
