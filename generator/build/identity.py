"""Hashes that say whether anything has changed."""

import hashlib
import json
import os
from functools import cache
from importlib import metadata
from pathlib import Path

from generator.base.folders import PACKAGE
from generator.base.version import VERSION
from generator.render.pdf import engines

# The libraries whose version can show in the bytes of a document, whatever the PDF engine.
_LIBRARIES = ("jinja2", "babel", "pypdf", "xlsxwriter", "segno")


def digest(*parts: object) -> str:
    """Return the SHA-256 of the values, written as JSON."""
    return hashlib.sha256(json.dumps(parts, default=repr).encode()).hexdigest()


def file_digest(path: Path) -> str | None:
    """Return a file's SHA-256, or None where there is no readable file."""
    try:
        # hashlib.file_digest clears a large buffer for each file, which takes longer than most do.
        with path.open("rb", buffering=0) as stream:
            sha256 = hashlib.sha256()
            while chunk := stream.read(2**16):
                sha256.update(chunk)
            return sha256.hexdigest()
    except OSError:
        return None


@cache
def program() -> str:
    """Return the version, with a hash of the code, the sheets' words and the libraries."""
    code = hashlib.sha256()
    for folder, folders, files in os.walk(PACKAGE):  # Faster than a recursive glob.
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(name for name in files if name.endswith((".py", "words.toml"))):
            code.update(Path(folder, name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{VERSION}+{digest(code.hexdigest(), *map(_version, _LIBRARIES))[:12]}"


@cache
def engine_digest(name: str) -> str:
    """Hash a PDF engine's name and libraries. The name is empty where no PDF is made."""
    return digest(name, *map(_version, engines.LIBRARIES.get(name, ())))


def _version(library: str) -> str:
    """Return a library's version, or an empty string if it isn't installed."""
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return ""
