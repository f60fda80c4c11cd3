"""Check a submission's documents against each other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.base.rounding import brief
from generator.catalogue.columns import package_columns
from generator.review.findings import Finding
from generator.review.submission.document import Checked

# What a package's row may say otherwise than its kit's.
_OF_ONE_PACKAGE = {column.name for column in package_columns.OF_HEATER}

_Statement = tuple[tuple[str, ...], str, str]  # What it is about, the figure's name, and its value.


def disagreements(documents: Sequence[Checked]) -> Iterator[tuple[Checked, Finding]]:
    """Yield each figure that two documents give differently, with the document to list it under.

    Each is a finding against both documents, since either may be the wrong one.
    """
    first: dict[tuple[tuple[str, ...], str], tuple[Checked, str]] = {}
    for document in documents:
        for about, figure, value in dict.fromkeys(_statements(document)):
            earlier, earlier_value = first.setdefault((about, figure), (document, value))
            if earlier_value != value:
                yield document, _finding(document, figure, value, earlier, earlier_value)
                if earlier.subject != document.subject:
                    yield earlier, _finding(earlier, figure, earlier_value, document, value)


def _finding(
    document: Checked, figure: str, value: str, other: Checked, other_value: str
) -> Finding:
    subject = document.subject.model or document.subject.supplier
    note = f"The documents don't agree: by the data in {other.file}, it is {other_value}."
    finding = Finding("unmatched", document.file, subject, figure, value, note=note)
    return replace(finding, file=document.file, document=document.kind, other_file=other.file)


def _statements(document: Checked) -> Iterator[_Statement]:
    """Yield what a document states of its rules, its inputs and its ratings."""
    subject = document.subject
    about = (subject.kind, subject.supplier, subject.model, document.rules.shipped)
    yield about, "rules", f"{document.rules.name} ({document.rules.sha256[:8]})"
    for table, rows in document.inputs.items():
        for row in rows:
            for column, value in row.items():
                text = value if isinstance(value, str) else brief(float(value), 6)
                is_the_kits = table == "packages" and column not in _OF_ONE_PACKAGE
                name = document.kit if document.kit and is_the_kits else row["model"]
                if column != "model":
                    yield (table, row["supplier"], name), f"{column} of {name}", text
    for model, ratings in document.ratings.items():
        about = ("package", subject.supplier, model, document.rules.shipped)
        yield from ((about, figure, value) for figure, value in ratings.items())
