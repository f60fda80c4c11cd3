"""The differences that `differences.toml` lists, against those that were found."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True, order=True)
class Difference:
    release: str
    case: str
    what: str


@dataclass(frozen=True)
class Entry:
    """`cases` and `differences` are patterns, in which only `*` is special."""

    release: str
    reason: str
    cases: list[str]
    differences: list[str]


def read_entries(text: str) -> list[Entry]:
    entries = [Entry(**entry) for entry in tomllib.loads(text).get("listed", [])]
    for entry in entries:
        if not (entry.reason.strip() and entry.cases and entry.differences):
            raise ValueError(f"An entry needs a reason, cases and differences: {entry}")
    return entries


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(".*".join(map(re.escape, pattern.split("*"))), re.DOTALL)


def _fits(text: str, *patterns: str) -> bool:
    return any(_compiled(pattern).fullmatch(text) for pattern in patterns)


def covers(entry: Entry, found: Difference) -> bool:
    return (
        entry.release == found.release
        and _fits(found.case, *entry.cases)
        and _fits(found.what, *entry.differences)
    )


def unlisted(entries: list[Entry], found: list[Difference]) -> list[Difference]:
    return [one for one in found if not any(covers(entry, one) for entry in entries)]


def unused(entry: Entry, found: list[Difference]) -> list[str]:
    """The entry's patterns that stand for nothing."""
    covered = [one for one in found if covers(entry, one)]
    cases = [p for p in entry.cases if not any(_fits(one.case, p) for one in covered)]
    return cases + [p for p in entry.differences if not any(_fits(one.what, p) for one in covered)]
