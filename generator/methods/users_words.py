"""Let messages name a column as its user knows it, with the short name after that."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from generator.base.problems import Problem
from generator.sheets.columns import Table
from generator.sheets.tables.found import FoundTable

# A flag's value, to be left alone, or a short name that has no caption before it yet.
_FLAG = r"""--\w+ (?:"[^"]*"|'[^']*')+"""
_SHORT_NAME = re.compile(_FLAG + r"|(?<![\w=:('\"])(?:[a-z]\w*_\w+|eta0|a1|a2|iam|kd)(?![\w=])")


def in_users_words(
    problems: Iterable[Problem], found: Sequence[FoundTable], tables: Sequence[Table]
) -> Iterator[Problem]:
    """Yield the problems with each column named by the sheet's header, or else by its caption."""
    captions = {c.name: ", ".join(c.caption) for table in reversed(tables) for c in table.columns}
    headers: dict[tuple[str, str], dict[str, str]] = {}
    for table in found:
        by_column = headers.setdefault((table.file, table.tab), dict(captions))
        by_column |= {h.column: h.label or h.header for h in reversed(table.headers)}
    for problem in problems:
        place = problem.place
        if (place.file, place.tab) not in headers:
            yield problem
            continue
        known = headers[place.file, place.tab]
        header = known.get(place.column, "") if place.column else ""
        remedy = problem.remedy if problem.question else _with_headers(problem.remedy, known)
        yield replace(
            problem,
            place=replace(place, header="" if header == place.column else header),
            remedy=remedy,
        )


def _with_headers(text: str, known: dict[str, str]) -> str:
    def in_words(short: re.Match[str]) -> str:
        name = short[0]
        return name if known.get(name, "") in ("", name) else f"'{known[name]}' ({name})"

    return _SHORT_NAME.sub(in_words, text)
