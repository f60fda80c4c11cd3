"""One header's text to the column and the unit that it means."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from generator.problems import nearest
from generator.sheets.columns import Column, Table
from generator.sheets.units import BY_SYMBOL, PLAIN, Unit, find_unit
from generator.sheets.words import words
from generator.translations import in_every_language

Words = tuple[str, ...]
IGNORE = "ignore"
_FILLERS = frozenset(("of", "the", "at", "in", "en", "de", "del", "di", "du", "bei", "der"))


@dataclass(frozen=True, slots=True)
class Meaning:
    """`unit` is the one that the header states; `conflict` says why it can't be used."""

    column: Column
    unit: Unit | None = None
    conflict: str = ""
    is_exact: bool = False
    is_vague: bool = False


class Speller:
    """Matches headers to a table's columns, with the user's (header, column) pairs first."""

    def __init__(self, table: Table, mapped: Sequence[tuple[str, str]] = ()) -> None:
        self.table = table
        self._mapped: dict[str, list[str]] = defaultdict(list)
        for header, target in mapped:
            if target == IGNORE or known_column(table, target):
                self._mapped["".join(words(header))].append(target)
        self.meanings = cache(self._meanings)

    def _meanings(self, header: str) -> tuple[Meaning, ...]:
        if len(header) > 300:
            return ()
        splits = _unit_splits(words(header))
        for stem, _ in splits:
            if targets := self._mapped.get("".join(stem)):
                # The header's own unit counts even where the user's pair spells it out.
                stated = splits[-1][1]
                found = (_look_up(self.table, target, stated) for target in targets)
                return tuple(Meaning(m.column, m.unit, m.conflict, True) for m in found if m)
        if meaning := _look_up(self.table, header):
            return (meaning,)
        column = self.table.open_columns(header) if self.table.open_columns else None
        return (Meaning(column),) if column else ()

    def is_ignored(self, header: str) -> bool:
        return IGNORE in self._mapped.get("".join(words(header)), ())

    def near_miss(self, header: str) -> str:
        """The column whose name or spelling is almost this header, or an empty string."""
        index = _index(self.table)
        stem = "".join(_unit_splits(words(header[:100]))[-1][0])
        longer = [key for key in index if len(key) > 3]

        def begins_it(key: str) -> bool:
            return len(key) > 6 and stem.startswith(key) and index[key][0].is_numeric

        close = nearest(stem, longer, cutoff=0.82) or max(
            filter(begins_it, longer), key=len, default=""
        )
        # A yield at 50 °C is not the GTY, however alike their headers are.
        is_other_figure = re.findall(r"\d\d", stem) != re.findall(r"\d\d", close)
        return index[close][0].name if close and not is_other_figure else ""


def known_column(table: Table, name: str) -> bool:
    return _look_up(table, name) is not None


def _look_up(table: Table, header: str, stated: tuple[Unit, ...] = ()) -> Meaning | None:
    index = _index(table)
    for stem, units in _unit_splits(words(header)):
        columns = next((index[key] for key in _keys(stem) if key in index), None)
        if columns and (columns[0].is_numeric or not units):
            meaning = _fit(columns, (*units, *stated), header)
            vague = meaning.column.vague_spellings.split("|")
            return replace(
                meaning, is_vague=any(_keys(words(v))[1] == _keys(stem)[1] for v in vague)
            )
    return None


def _fit(columns: list[Column], units: tuple[Unit, ...], header: str) -> Meaning:
    """The column that measures what the stated unit does: GTY is per module or per m² by it."""
    units = tuple(dict.fromkeys(unit for unit in units if unit is not PLAIN))
    column, conflict = columns[0], ""
    if not column.is_numeric:
        units = ()
    if len(units) > 1:
        conflict = f"The header gives two units, {units[0].symbol} and {units[1].symbol}."
    elif units:
        fitting = [c for c in columns if BY_SYMBOL[c.unit].measures == units[0].measures]
        if fitting:
            column = fitting[0]
        else:
            wanted = column.unit or "plain numbers"
            conflict = f"The header is in {units[0].symbol}, but {column.name} holds {wanted}."
    return Meaning(
        column, units[0] if units else None, conflict, words(header) == words(column.name)
    )


def _unit_splits(header: Words) -> list[tuple[Words, tuple[Unit, ...]]]:
    """The header whole, then with one unit after another taken off its end."""
    splits: list[tuple[Words, tuple[Unit, ...]]] = [(header, ())]
    while True:
        stem, units = splits[-1]
        for start in range(max(1, len(stem) - 7), len(stem)):
            if unit := find_unit(" ".join(stem[start:])):
                splits.append((stem[:start], (*units, unit)))
                break
        else:
            return splits


def _keys(stem: Words) -> tuple[str, str]:
    """Spacing doesn't count, and neither does the order of the words."""
    return "".join(stem), " ".join(sorted(word for word in stem if word not in _FILLERS))


def _captions(column: Column, table: Table) -> list[str]:
    """Alone, and under the title that the starter workbook has above it."""
    if not column.caption:
        return []
    captions = in_every_language(*column.caption)
    for group in table.groups:
        if column in group.columns:
            captions += in_every_language(group.title, *column.caption)
    return captions


@cache
def _index(table: Table) -> dict[str, list[Column]]:
    index: dict[str, list[Column]] = defaultdict(list)
    for column in table.columns:
        splits = _unit_splits(words(column.name))
        stem = splits[1][0] if column.unit and len(splits) > 1 else splits[0][0]
        others = f"{column.spellings}|{column.vague_spellings}".split("|")
        others += _captions(column, table)
        for spelling in (stem, *map(words, filter(None, others))):
            for key in _keys(spelling):
                if key and column not in index[key]:
                    index[key].append(column)
    return dict(index)
