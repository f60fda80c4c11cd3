"""Files that the user drops on a page."""

from collections.abc import Collection
from itertools import count
from pathlib import Path, PureWindowsPath

from werkzeug.datastructures import FileStorage

from generator.base.problems import refusal
from generator.sheets.files import read_stream

_NOT_IN_A_NAME = set('<>:"|?*')
_LONGEST_NAME = 200  # In bytes.


def name_of(file: FileStorage, suffixes: Collection[str]) -> str:
    """Return an uploaded file's name without its folders.

    A name that Windows couldn't have, or that has none of the `suffixes`, is refused.
    """
    path = PureWindowsPath((file.filename or "").replace("\\", "/").rpartition("/")[2])
    name = str(path)
    is_odd = not name.isprintable() or _NOT_IN_A_NAME & set(name) or path.is_reserved()
    if is_odd or name.startswith((".", "~$")) or len(name.encode()) > _LONGEST_NAME:
        raise refusal("", "A file can't have this name here.", "Rename it.", name)
    if path.suffix.lower() not in suffixes:
        remedy = f"Give a file that ends in {', '.join(sorted(suffixes))}."
        raise refusal(name, "This kind of file can't be used here.", remedy)
    return name


def content_of(file: FileStorage) -> bytes:
    """Return an uploaded file's bytes, within the size limit of a sheet."""
    return read_stream(file.stream, file.filename or "")


def free_name(folder: Path, name: str) -> str:
    """Return the name if the folder has no such file, or else `logo-2.svg` and so on."""
    path = Path(name)
    names = (name if n == 1 else f"{path.stem}-{n}{path.suffix}" for n in count(1))
    return next(n for n in names if not ((folder / n).exists() or (folder / n).is_symlink()))
