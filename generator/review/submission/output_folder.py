"""Compare an output folder with its manifests."""

import hashlib
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from generator.build.identity import file_digest
from generator.build.manifest import COMMANDS, Manifest, manifest_name, read_manifest
from generator.review.findings import Finding, Review
from generator.sheets.files import MAX_FILE_BYTES


def verify_folder(folder: Path) -> Review | None:
    """Compare a folder's files with the hashes in its manifests. Return None if it has none."""
    by_name = {name: read_manifest(folder / name) for name in map(manifest_name, COMMANDS)}
    manifests = {name: manifest for name, manifest in by_name.items() if manifest}
    if not manifests:
        return None
    checks = dict.fromkeys(c for manifest in manifests.values() for c in _files(folder, manifest))
    listed = {*manifests, *(check.place for check in checks)}
    paths = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    others = sorted(path for path in paths if path not in listed and not path.startswith("."))
    remarks = [
        f"{name}: rules {m.rules.get('name')} ({str(m.rules.get('sha256'))[:8]}), "
        f"from {', '.join(m.inputs)}."
        for name, m in manifests.items()
    ]
    remarks += [f"{path} is in no manifest." for path in others]
    return Review(str(folder), tuple(checks), tuple(remarks))


def _files(folder: Path, manifest: Manifest) -> Iterator[Finding]:
    for path, entry in manifest.outputs.items():
        digest = file_digest(folder / path)
        if digest == entry.sha256 or (digest and _is_signed_copy(folder / path, entry.sha256)):
            yield Finding("agrees", path, "file")
        elif digest:
            yield Finding("changed", path, "file", note="Its SHA-256 is not the manifest's.")
        else:
            yield Finding("missing", path, "file", note="It is gone, or can't be read.")


def _is_signed_copy(path: Path, sha256: str) -> bool:
    """Return whether a file is the PDF of this hash with a signature added.

    A signature is appended to a PDF, and leaves its bytes as they were.
    """
    if path.suffix != ".pdf" or path.stat().st_size > MAX_FILE_BYTES:
        return False
    data = path.read_bytes()
    ends = [match.end() for match in islice(re.finditer(rb"%%EOF\n?", data), 4)]
    return any(
        b"/ByteRange" in data[end:] and hashlib.sha256(data[:end]).hexdigest() == sha256
        for end in ends
    )
