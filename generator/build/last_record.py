"""The record that a build keeps in its output folder, and the report of what it changed."""

from dataclasses import replace
from pathlib import Path

from generator.build.folder import HIDDEN, OutputFolder
from generator.changes.record import Record
from generator.changes.record_file import FILE_NAME, read_record, record_from_tables
from generator.documents.document import Stamp

RECORD = f"{HIDDEN}/{FILE_NAME}"
REPORT = f"{HIDDEN}/changes.html"


def kept_record(output: Path) -> Record | None:
    """Return the record in an output folder, if it has one that can be read."""
    return read_record(output / RECORD)


def last_record(folder: OutputFolder) -> Record | None:
    """Return the record of the build that the folder holds, or None if it holds none.

    What an earlier release left is completed from the manifest.
    """
    if not folder.previous.outputs:
        return None
    record = kept_record(folder.root) or record_from_tables(folder.root)
    if record is None or record.rules.stamp.hash:
        return record
    rules = folder.previous.rules
    stamp = Stamp(str(rules.get("name", "")), str(rules.get("sha256", "")), draft=False)
    return replace(record, rules=replace(record.rules, stamp=stamp))
