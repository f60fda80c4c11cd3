"""Zip files whose bytes depend on their contents alone."""

import io
import zipfile
import zlib
from collections.abc import Mapping

_UNIX, _READABLE_FILE = 3, 0o100644 << 16


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return a zip of the files. PDFs are stored as they are, being compressed already."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = _UNIX, _READABLE_FILE
            method = zipfile.ZIP_STORED if name.endswith(".pdf") else zipfile.ZIP_DEFLATED
            archive.writestr(entry, files[name], method)
    return content.getvalue()


def unzipped(content: bytes) -> dict[str, bytes]:
    """Return the files in a zip that `zipped` made, or none if it is missing or damaged."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        return {}
