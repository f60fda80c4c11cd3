"""Find the files that the sources name, and read them within the size limit."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from generator.base.hints import did_you_mean
from generator.base.problems import InputError, Place, Problem, refusal
from generator.sheets.formats.encoding import decode

MAX_FILE_BYTES = 50 * 2**20
SHEET_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".json"}
# `init` puts the examples for these commands in folders of their names.
_OF_OTHER_COMMANDS = ("seai", "performance")
# What is found in an output folder, in a folder of those, and in an archive.
_SIGNS_OF_OUTPUT = (".solfiche", "*/.solfiche", "*/issue.json")


@dataclass(frozen=True)
class SheetFile:
    """A file to read. `name` is as short as it can be, so that output doesn't depend on folders."""

    path: Path
    name: str
    named_by_user: bool


def find_files(sources: Sequence[Path]) -> tuple[list[SheetFile], list[Problem]]:
    """Return the files that the sources name or contain, and what was missing or skipped."""
    by_real_path: dict[Path, tuple[Path, bool]] = {}
    problems: list[Problem] = []
    for source in sources:
        if source.is_dir():
            for path in _sheets_in(source, problems):
                by_real_path.setdefault(path.resolve(), (path, False))
        elif source.exists():
            by_real_path[source.resolve()] = (source, True)
        else:
            beside = [p.name for p in source.parent.glob("*")] if source.parent.is_dir() else []
            remedy = "Name a sheet or a folder of sheets; `solfiche init DIR` makes examples."
            remedy = did_you_mean(source.name, beside) + remedy
            problems.append(Problem(Place(str(source)), "There is no such file or folder.", remedy))
    paths = [path.absolute() for path, _ in by_real_path.values()]
    names = _short_names(paths)
    files = [
        SheetFile(path, name, named)
        for (path, named), name in zip(by_real_path.values(), names, strict=True)
    ]
    return files, problems


def _is_written_by_solfiche(folder: Path) -> bool:
    try:
        return any(any(folder.glob(sign)) for sign in _SIGNS_OF_OUTPUT)
    except OSError:
        return False


def _sheets_in(folder: Path, problems: list[Problem]) -> list[Path]:
    try:
        entries = sorted(folder.iterdir(), key=lambda path: path.name)
    except OSError as error:
        problems += _unreadable(str(folder), error).problems
        return []
    sheets = []
    for path in entries:
        if path.name.startswith(".") or path.suffix == ".toml":
            continue
        if path.is_dir():
            if path.name in _OF_OTHER_COMMANDS or _is_written_by_solfiche(path):
                continue
            reason = "a folder. Name it as a source to read it"
        elif path.name.startswith("~$"):
            reason = "Excel's lock file"
        elif path.suffix.lower() not in SHEET_SUFFIXES or path.stem.lower() == "readme":
            reason = "not a sheet"
        else:
            sheets.append(path)
            continue
        problems.append(
            Problem(Place(printable(path.name)), f"Skipped: {reason}.", severity="note")
        )
    return sheets


def _short_names(paths: list[Path]) -> list[str]:
    """Return each file's name, with as many folders as it takes to tell it from the others."""
    names = [path.name for path in paths]
    for depth in range(2, max((len(path.parts) for path in paths), default=0) + 1):
        counts = Counter(names)
        names = [
            "/".join(path.parts[-depth:]) if counts[name] > 1 else name
            for path, name in zip(paths, names, strict=True)
        ]
    return [printable(name) for name in names]


def printable(name: str) -> str:
    """Return a file's name with a question mark for each byte that isn't UTF-8."""
    return name.encode("utf-8", "replace").decode()


def read_bytes(path: Path, name: str) -> bytes:
    """Return the content of a user's file, refusing one over the size limit."""
    try:
        with path.open("rb") as stream:
            return read_stream(stream, name)
    except OSError as error:
        raise _unreadable(name, error) from None


def read_stream(stream: IO[bytes], name: str) -> bytes:
    """Return the content of an open file, refusing one over the size limit."""
    data = stream.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        message = "The file is larger than the limit of 50 MB."
        raise refusal(name, message, "Remove what isn't needed, or split it into several files.")
    return data


def read_text(path: Path, name: str, notes: list[Problem] | None = None) -> str:
    """Return the text of a user's rules, settings or template, with plain line ends.

    If its code page is a guess that may have changed some letters, `notes` gets one on that. It is
    no warning, since a file that is read right must pass --strict.
    """
    data = read_bytes(path, str(path))
    try:
        text, guesses = decode(data, name)
    except InputError:
        raise refusal(name, "The file is not UTF-8 text.", "Save it as UTF-8.") from None
    if notes is not None:
        remedy = "Its letters may be misread, so save it as UTF-8."
        doubtful = (guess for guess in guesses if guess.severity == "warning")
        notes += (replace(guess, remedy=remedy, severity="note") for guess in doubtful)
    return re.sub(r"\r\n?", "\n", text)


def _unreadable(name: str, error: OSError) -> InputError:
    remedy = "Check its name and permissions, and close it in other programs."
    return refusal(name, f"This can't be read: {error.strerror}.", remedy)
