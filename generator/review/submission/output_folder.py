"""Compare the files of an output folder, or of a zip file of one, with its manifests."""

import hashlib
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import islice

from generator.build.manifest import COMMANDS, Manifest, manifest_name
from generator.review.findings import Finding, Review
from generator.sheets.files import MAX_FILE_BYTES

MANIFEST_NAMES = tuple(map(manifest_name, COMMANDS))
# Gives a file's content piece by piece, by its path. Raises OSError if it can't be read.
Read = Callable[[str], Iterator[bytes]]


def verify_files(manifests: Mapping[str, Manifest], paths: Collection[str], read: Read) -> Review:
    """Compare the files at `paths` with the hashes in these manifests."""
    checks = dict.fromkeys(c for manifest in manifests.values() for c in _files(manifest, read))
    listed = {*manifests, *(check.place for check in checks)}
    others = sorted(path for path in paths if path not in listed and not path.startswith("."))
    remarks = [
        f"{name}: rules {m.rules.get('name')} ({str(m.rules.get('sha256'))[:8]}), "
        f"from {', '.join(m.inputs)}."
        for name, m in manifests.items()
    ]
    remarks += [f"{path} is in no manifest." for path in others]
    return Review("", tuple(checks), tuple(remarks))


def _files(manifest: Manifest, read: Read) -> Iterator[Finding]:
    for path, entry in manifest.outputs.items():
        digest, size = hashlib.sha256(), 0
        try:
            for piece in read(path):
                digest.update(piece)
                size += len(piece)
        except OSError:
            yield Finding("missing", path, "file", note="It is gone, or can't be read.")
            continue
        may_be_signed = path.endswith(".pdf") and size <= MAX_FILE_BYTES
        if digest.hexdigest() == entry.sha256 or (
            may_be_signed and _is_signed_copy(b"".join(read(path)), entry.sha256)
        ):
            yield Finding("agrees", path, "file")
        else:
            yield Finding("changed", path, "file", note="Its SHA-256 is not the manifest's.")


def _is_signed_copy(data: bytes, sha256: str) -> bool:
    """Return whether a file is the PDF of this hash with a signature added.

    A signature is appended to a PDF, and leaves its bytes as they were.
    """
    ends = [match.end() for match in islice(re.finditer(rb"%%EOF\n?", data), 4)]
    return any(
        b"/ByteRange" in data[end:] and hashlib.sha256(data[:end]).hexdigest() == sha256
        for end in ends
    )
