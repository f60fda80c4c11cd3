"""Files that the user drops on a page."""

import re
from collections.abc import Collection
from pathlib import PurePosixPath

from werkzeug.datastructures import FileStorage

from generator.base.problems import refusal
from generator.sheets.files import read_stream

_NOT_ON_WINDOWS = re.compile(
    r'[<>:"|?*]|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)', re.IGNORECASE
)
_LONGEST_NAME = 200  # In bytes.


def name_of(file: FileStorage, suffixes: Collection[str]) -> str:
    """Return an uploaded file's name without its folders.

    A name that Windows couldn't have, or that has none of the `suffixes`, is refused.
    """
    path = PurePosixPath((file.filename or "").replace("\\", "/").rpartition("/")[2])
    name = str(path)
    is_odd = not name.isprintable() or _NOT_ON_WINDOWS.search(name)
    if is_odd or name.startswith((".", "~$")) or len(name.encode()) > _LONGEST_NAME:
        raise refusal("", "A file can't have this name here.", "Rename it.", name)
    if path.suffix.lower() not in suffixes:
        remedy = f"Give a file that ends in {', '.join(sorted(suffixes))}."
        raise refusal(name, "This kind of file can't be used here.", remedy)
    return name


def content_of(file: FileStorage) -> bytes:
    """Return an uploaded file's bytes, within the size limit of a sheet."""
    return read_stream(file.stream, file.filename or "")
