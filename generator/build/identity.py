"""Hashes that say whether anything has changed."""

import hashlib
import json
from functools import cache
from importlib import metadata
from pathlib import Path

from generator.base.folders import PACKAGE
from generator.base.version import VERSION
from generator.render.pdf import engines

# The libraries whose version can show in the bytes of a document, whatever the PDF engine.
_LIBRARIES = ("jinja2", "babel", "pypdf", "xlsxwriter", "segno")


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=repr).encode()).hexdigest()


def file_digest(path: Path) -> str | None:
    """SHA-256, or None where there is no readable file."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


@cache
def program() -> str:
    """The version, with a hash of the code, the sheets' words and the libraries."""
    sources = [*PACKAGE.rglob("*.py"), *PACKAGE.glob("languages/*/words.toml")]
    code = hashlib.sha256()
    for path in sorted(sources, key=Path.as_posix):
        code.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{VERSION}+{digest(code.hexdigest(), *map(_version, _LIBRARIES))[:12]}"


@cache
def engine_digest(name: str) -> str:
    """A PDF engine with the versions of its libraries. The name is empty where no PDF is made."""
    return digest(name, *map(_version, engines.LIBRARIES.get(name, ())))


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return ""
