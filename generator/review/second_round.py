"""Compare a review with an earlier one: which findings are new, still open, or mended."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from generator.base.problems import counted, refusal
from generator.review.findings import FORMAT_VERSION, MANIFEST, Caution, Finding, Review
from generator.sheets.files import printable, read_bytes
from generator.sheets.toml_file import check_format

Topic = tuple[str, ...]


@dataclass(frozen=True)
class Earlier:
    """An earlier review's findings that still stood, and the names of its files."""

    findings: tuple[Finding, ...]
    files: frozenset[str]


def read_earlier(path: Path) -> Earlier:
    """Read the `review.json` of an earlier review."""
    file = printable(path.name)
    data = read_bytes(path, file)
    try:
        content = json.loads(data)
        check_format(content["format_version"], FORMAT_VERSION, file)
        findings = tuple(map(_finding, (*content["findings"], *content["not_rechecked"])))
        return Earlier(findings, frozenset(map(_name, content["files"])))
    except (ValueError, KeyError, TypeError, RecursionError):
        remedy = "Give the review.json that came with the earlier report."
        raise refusal(file, "This is not the record of a review.", remedy) from None


def _finding(record: Mapping[str, Any]) -> Finding:
    values = {field.name: record[field.name] for field in fields(Finding)}
    if not all(isinstance(value, str) for value in values.values()):
        raise TypeError
    return Finding(**values)


def since(review: Review, earlier: Earlier) -> Review:
    """Return the review with each finding marked as new or open, and with the mended ones.

    An earlier finding is mended only if the same thing was checked again. The others that are gone
    are not rechecked, which is a caution.
    """
    now = _Round(review, earlier)
    standing: dict[Topic, list[Finding]] = defaultdict(list)
    for finding in earlier.findings:
        standing[_topic(finding)].append(finding)
    is_open: dict[Finding, bool] = {}
    for finding in review.findings:
        alike = standing[_topic(finding)]
        before = next((each for each in alike if now.is_in(each, [finding.file])), None)
        if before:
            alike.remove(before)
        is_open[finding] = is_open.get(finding, False) or bool(before)
    gone = [replace(each, since="") for alike in standing.values() for each in alike]
    not_rechecked = tuple(each for each in gone if not now.has_rechecked(each))
    note = (
        f"{counted(len(not_rechecked), 'earlier finding')} could not be checked again: the "
        "product, the file or the figure is missing this time."
    )
    marked = review.with_each_check(
        lambda c: replace(c, since="open" if is_open[c] else "new") if c in is_open else c
    )
    cautions = [Caution("incomplete", note)] if not_rechecked else []
    return replace(
        marked,
        is_second_round=True,
        mended=tuple(each for each in gone if now.has_rechecked(each)),
        not_rechecked=not_rechecked,
        other_cautions=(*review.other_cautions, *cautions),
    )


def _name(file: str) -> str:
    """Return a file's name without its folders and zip files, which change from round to round."""
    return re.split(", (?:page|tab|beside) ", file)[0].rpartition("/")[2]


def _topic(finding: Finding) -> Topic:
    """Return what a finding is about, whatever its row, its page and its values."""
    words = "" if finding.declared or finding.calculated else finding.note
    lost = finding.calculated if finding.verdict == "changed" and not finding.declared else ""
    return finding.document, finding.subject, finding.figure, finding.source, words, lost


def _figure(finding: Finding) -> Topic:
    """Return the figure that a check compares. A tested one is checked once for all products."""
    subject = finding.subject if finding.source == "calculated" else ""
    return finding.document, subject, finding.figure, finding.source


class _Round:
    """What was checked this time, and in which files."""

    def __init__(self, review: Review, earlier: Earlier) -> None:
        self._earlier_files, self._files = earlier.files, set(map(_name, review.files))
        self._products = {product.model or product.supplier for product in review.products}
        self._cautions = {_topic(caution.as_finding()) for caution in review.cautions}
        self._agreeing: dict[Topic, set[str]] = defaultdict(set)
        self._documents: dict[Topic, set[str]] = defaultdict(set)
        for check in (check for check in review.checks if check.verdict != "caution"):
            self._documents[check.document, check.subject if check.document else ""].add(check.file)
            if check.verdict == "agrees":
                self._agreeing[_figure(check)].add(check.file)

    def is_in(self, earlier: Finding, files: Iterable[str]) -> bool:
        """Return whether a finding's file is among these, or else one that is new in its place."""
        name, names = _name(earlier.file), set(map(_name, files))
        may_be_renamed = name not in self._files and earlier.subject != "file"
        return name in names or (may_be_renamed and bool(names - self._earlier_files))

    def has_rechecked(self, earlier: Finding) -> bool:
        """Return whether this round checked what an earlier finding was about."""
        is_of_product = earlier.verdict == "caution" or earlier.source != "calculated"
        if is_of_product and earlier.subject and earlier.subject not in self._products:
            return False
        if earlier.verdict == "caution":
            has_file = not earlier.file or _name(earlier.file) in self._files
            return has_file and _topic(earlier) not in self._cautions
        if earlier.other_file and _name(earlier.other_file) not in self._files:
            return False
        if earlier.declared and (earlier.calculated or not earlier.document):
            return self.is_in(earlier, self._agreeing[_figure(earlier)])
        if earlier.subject == "file" and earlier.document != MANIFEST:  # It was damaged.
            return _name(earlier.file) in self._files
        subject = earlier.subject if earlier.document else ""
        return self.is_in(earlier, self._documents[earlier.document, subject])
