"""The files that a folder's documents depend on, and a quick way to tell that one has changed."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from generator.base.problems import InputError
from generator.build.identity import digest
from generator.rules.ruleset import FORMAT_VERSION as RULES_FORMAT
from generator.settings.options import FILE_NAME
from generator.settings.resolve import FORMAT_VERSION as SETTINGS_FORMAT
from generator.sheets.toml_file import read_toml

LastSave = tuple[int, int] | None  # A file's time and size, or None if there is no such file.


def last_save(path: Path) -> LastSave:
    """Return what tells one save of a file from the next."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def fingerprint(paths: Iterable[Path]) -> str:
    """Return a hash that changes whenever one of these files is saved, added or removed."""
    return digest(sorted((str(path), last_save(path) or ()) for path in paths))[:16]


def followed_files(folder: Path) -> set[Path]:
    """Return the folder's files, and those that its settings name, wherever they are.

    Excel's lock files and hidden files don't count. A named file counts even while it is missing
    or faulty, so that its mending is noticed.
    """
    settings = _content(folder / FILE_NAME, SETTINGS_FORMAT)
    suppliers = _values(settings.get("suppliers"))
    logos = [table.get("logo") for table in suppliers if isinstance(table, Mapping)]
    files = {*_paths(folder, *logos, *_values(settings.get("label_font")))}
    files.update(_rules_files(folder, settings.get("rules")))
    with contextlib.suppress(OSError, ValueError):
        files.update(path for path in folder.iterdir() if _is_users_file(path))
        for templates in _paths(folder, settings.get("templates")):
            files.update(path for path in templates.rglob("*") if _is_users_file(path))
    return files


def _is_users_file(path: Path) -> bool:
    return not path.name.startswith((".", "~$")) and path.is_file()


def _values(setting: object) -> list[Any]:
    if isinstance(setting, Mapping):
        return list(setting.values())
    return setting if isinstance(setting, list) else []


def _paths(folder: Path, *names: object) -> list[Path]:
    return [folder / name for name in names if isinstance(name, str) and "\0" not in name]


def _rules_files(folder: Path, name: object, seen: tuple[Path, ...] = ()) -> Iterator[Path]:
    """Yield a rules file and each one that it extends."""
    for path in _paths(folder, name):
        if path.resolve() not in seen:
            yield path
            extended = _content(path, RULES_FORMAT).get("extends")
            yield from _rules_files(path.parent, extended, (*seen, path.resolve()))


def _content(path: Path, newest_format: int) -> Mapping[str, Any]:
    """Return a TOML file's content, or nothing if it can't be read."""
    save = last_save(path)
    return _content_at(path, newest_format, save) if save else {}


@lru_cache(maxsize=16)
def _content_at(path: Path, newest_format: int, save: LastSave) -> Mapping[str, Any]:
    try:
        return read_toml(path, newest_format)
    except InputError:
        return {}
