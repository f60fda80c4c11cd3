"""The revisions of an archive's documents, and the two files that list them."""

import csv
import io
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Literal

from generator.documents.csv_file import as_text
from generator.sheets.toml_file import check_format

FORMAT_VERSION = 1
REGISTER = "register.csv"
ISSUE_FILE = "issue.json"
COLUMNS = (
    *("supplier", "model", "document", "language", "revision", "issued"),
    *("reason", "ready", "file", "sha256"),
)

Reason = Literal["new", "class", "figures", "remade", "withdrawn"]


@dataclass(frozen=True, slots=True)
class Revision:
    """One state of a document: a row of the register, and what solfiche needs to go on from it.

    `series` is the same for all of a document's revisions, and `kind` is its product's. `files`
    has the hash of each of its files by their paths in the output, and `file` is the first of them
    within the archive. `basis` and `date` are those of the manifest. A withdrawal has no files.
    """

    supplier: str
    model: str
    document: str
    language: str
    revision: int
    issued: str
    reason: Reason
    ready: str
    file: str
    sha256: str
    series: str
    kind: str
    files: Mapping[str, str]
    basis: str
    date: str

    @property
    def output_path(self) -> str:
        """The path that its `file` had in the output folder."""
        return next(iter(self.files), "")


@dataclass(frozen=True)
class Issue:
    """A dated folder with the revisions that it added. Its `number` gives the folders' order."""

    folder: str
    number: int
    revisions: tuple[Revision, ...]
    has_sources: bool

    def to_bytes(self) -> bytes:
        """Return the content of the folder's own list of revisions."""
        content = {"format_version": FORMAT_VERSION, **asdict(self)}
        return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()


def parse_issue(content: bytes, file: str) -> Issue:
    """Read a folder's list of revisions. A damaged one raises ValueError, KeyError or TypeError."""
    listed = json.loads(content)
    check_format(listed["format_version"], FORMAT_VERSION, file)
    revisions = tuple(Revision(**revision) for revision in listed["revisions"])
    return Issue(listed["folder"], int(listed["number"]), revisions, bool(listed["has_sources"]))


def register_rows(issues: Iterable[Issue]) -> list[list[str]]:
    """Return the register's header, and a row for each revision of these issues."""
    revisions = (revision for issue in issues for revision in issue.revisions)
    rows = ([as_text(str(getattr(revision, name))) for name in COLUMNS] for revision in revisions)
    return [list(COLUMNS), *rows]


def register_bytes(issues: Iterable[Issue]) -> bytes:
    """Return the content of the register, which has the form of a build's CSV files."""
    text = io.StringIO(newline="")
    csv.writer(text, lineterminator="\n").writerows(register_rows(issues))
    return text.getvalue().encode()
