"""What a build writes beside its pages and tables: class arrows, and the tables for EPREL."""

from collections.abc import Iterator
from hashlib import sha256
from pathlib import PurePosixPath

from generator.base.vocabulary import Service
from generator.catalogue.products import Tank
from generator.documents.csv_file import csv_bytes
from generator.documents.document import DataFile, Owner
from generator.documents.views import owner_of
from generator.methods.eu2013.documents.arrows import arrow_snippet, arrow_svg
from generator.methods.eu2013.documents.labels import LabelScale
from generator.methods.eu2013.documents.tables import document_file
from generator.methods.eu2013.duties.owed import LABELS, stem_of
from generator.methods.eu2013.eprel import groups as eprel
from generator.methods.eu2013.results import Results2013
from generator.rating.parts import tank_class_2013
from generator.rating.results import Duty


def files(results: Results2013) -> Iterator[DataFile]:
    for duty in results.duties:
        if duty.document in LABELS and document_file(duty, results.options):
            yield from _arrows(duty, results)
    if "csv" in results.options.formats and (groups := eprel.groups(results)):
        yield _file("eprel/README.txt", eprel.README.encode())
        for group, table in groups.items():
            yield _file(f"eprel/{group}.csv", csv_bytes(table))


def _file(path: str, content: bytes, owner: Owner | None = None) -> DataFile:
    return DataFile(path, sha256(content).hexdigest(), lambda date: content, owner)


def _arrows(duty: Duty, results: Results2013) -> Iterator[DataFile]:
    """A package's arrow has its space heating class, if it has one."""
    product, letter = duty.product, _class_of(duty, results)
    if not letter:
        return
    scale: LabelScale = "package" if duty.document == "label" else "product"
    stem, owner = stem_of(product, "arrow"), owner_of(product)
    is_ready = not duty.lacks
    yield _file(f"{stem}-left.svg", arrow_svg(letter, scale, "left", is_ready=is_ready), owner)
    yield _file(f"{stem}-right.svg", arrow_svg(letter, scale, "right", is_ready=is_ready), owner)
    arrow = PurePosixPath(f"{stem}-left.svg").name
    label = PurePosixPath(document_file(duty, results.options)).name
    yield _file(
        f"{stem}-snippet.html", arrow_snippet(letter, arrow, label, is_ready=is_ready), owner
    )


def _class_of(duty: Duty, results: Results2013) -> str:
    if isinstance(duty.product, Tank):
        found = tank_class_2013(duty.product.figures, results.rules)
        return found.letter if found else ""
    letters = {r.service: r.grade.letter for r in results.ratings_of(duty.product) if r.scale}
    return letters.get(Service.SPACE) or letters.get(Service.WATER, "")
