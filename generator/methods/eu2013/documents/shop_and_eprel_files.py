"""What a build writes beside its pages and tables: class arrows, and the tables for EPREL."""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256
from pathlib import PurePosixPath

from generator.documents.arrows import arrow_snippet, arrow_svg, arrows_of
from generator.documents.csv_file import csv_bytes
from generator.documents.document import DataFile, Owner
from generator.documents.views import owner_of
from generator.methods.eu2013.duties.owed import stem_of
from generator.methods.eu2013.eprel import groups as eprel
from generator.methods.eu2013.results import Results2013
from generator.rating.duties import Duty
from generator.readiness.table import document_file


def files(results: Results2013) -> Iterator[DataFile]:
    """Yield the class arrows of each label, and the tables for EPREL if CSV is asked for."""
    for duty in results.duties:
        if duty.kind.is_label and document_file(duty, results.options):
            yield from _arrows(duty, results)
    if "csv" in results.options.formats and (groups := eprel.groups(results)):
        yield _file("eprel/README.txt", eprel.README.encode())
        for group, table in groups.items():
            yield _file(f"eprel/{group}.csv", csv_bytes(table))


def _file(path: str, content: bytes, owner: Owner | None = None) -> DataFile:
    return DataFile(path, sha256(content).hexdigest(), lambda date: content, owner)


def _arrows(duty: Duty, results: Results2013) -> Iterator[DataFile]:
    """Yield a label's class arrow, pointing left and right, and an HTML snippet for a shop.

    A package's arrow has its space heating class, if it has one.
    """
    stem, owner = stem_of(duty.product, "arrow"), owner_of(duty.product)
    label = PurePosixPath(document_file(duty, results.options)).name
    for first_arrow in arrows_of(duty.product, results)[:1]:
        arrow = replace(first_arrow, is_ready=not duty.lacks)
        yield _file(f"{stem}-left.svg", arrow_svg(arrow, "left"), owner)
        yield _file(f"{stem}-right.svg", arrow_svg(arrow, "right"), owner)
        snippet = arrow_snippet(arrow, PurePosixPath(f"{stem}-left.svg").name, label)
        yield _file(f"{stem}-snippet.html", snippet.encode(), owner)
