"""One header's text to the column and the unit that it means."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from generator.base.hints import nearest
from generator.sheets.answers import IGNORE, Setting
from generator.sheets.cells.text import squashed, words
from generator.sheets.cells.units import BY_SYMBOL, PLAIN, Unit, find_unit
from generator.sheets.columns import Column, Table
from generator.sheets.headers.lexicon import Entry, Words, lexicon

_TWO_WORDS = re.compile(r"([^\s/(\[]+) ?/ ?([^\s/)\]]+)")
BRACKETS = re.compile(r"\[[^\[\]]*\]|\([^()]*\)")


@dataclass(frozen=True, slots=True)
class Meaning:
    """The column and the unit that a header stands for, and how that was found.

    `unit` is the one that the header states; `conflict` says why it can't be used.

    The header is the column's own name or mapped to it (`is_exact`), a listed one, or put
    together from several (`is_composed`). Or else the column `is_guessed` from its cells.
    `setting` is the one that mapped it. Under a header that names two figures, `part` says which
    of a cell's two.
    """

    column: Column
    unit: Unit | None = None
    conflict: str = ""
    is_exact: bool = False
    is_vague: bool = False
    is_composed: bool = False
    is_guessed: bool = False
    setting: str = ""
    part: int | None = None


class Speller:
    """A matcher of headers to one table's columns, which puts the user's settings first."""

    def __init__(self, table: Table, mapped: Sequence[Setting] = ()) -> None:
        """Keep the settings that suit the table. The `foreign` ones name a column that it lacks."""
        self.table = table
        self._mapped: dict[str, list[Setting]] = defaultdict(list)
        for setting in mapped:
            if setting.value == IGNORE or known_column(table, setting.value):
                self._mapped[squashed(setting.name)].append(setting)
        self.meanings = cache(self._meanings)
        self.near_miss = cache(self._near_miss)
        self.foreign = [s for s in mapped if s not in self._mapped.get(squashed(s.name), ())]

    def _meanings(self, header: str) -> tuple[Meaning, ...]:
        if len(header) > 300:
            return ()
        splits = _unit_splits(words(header))
        for stem, _ in splits:
            if settings := self._mapped.get("".join(stem)):
                mapped = (_mapped_by(self.table, setting, header) for setting in settings)
                # Of two settings that give one figure, the later holds.
                return tuple(
                    {meaning.column.stem: meaning for meaning in mapped if meaning}.values()
                )
        if meaning := _look_up(self.table, header):
            return (meaning,)
        column = self.table.open_columns(header) if self.table.open_columns else None
        return (Meaning(column),) if column else self._both(header)

    def _both(self, header: str) -> tuple[Meaning, ...]:
        """Return the two meanings of a header that names two figures, such as 'ηs (35 / 55 °C)'."""
        for pair in _TWO_WORDS.finditer(header):
            texts = (header[: pair.start()] + word + header[pair.end() :] for word in pair.groups())
            candidates = [_look_up(self.table, text) for text in texts]
            usable = [m for m in candidates if m and m.column.is_numeric and not m.conflict]
            if len({meaning.column for meaning in usable}) == 2:
                return tuple(replace(meaning, part=n) for n, meaning in enumerate(usable))
        return ()

    def as_column(self, header: str, name: str) -> Meaning:
        """Return what the header would mean as the named column, in the unit that it states."""
        return _as_column(self.table.by_name[name], header[:300])

    def is_ignored(self, header: str) -> bool:
        """Return whether a setting says to ignore this header."""
        return any(s.value == IGNORE for s in self._mapped.get(squashed(header), ()))

    def _near_miss(self, header: str) -> str:
        """Return the column that the header names but for a slip or a bracket, or ''."""
        table_lexicon = lexicon(self.table)
        stem = "".join(_unit_splits(words(header[:100]))[-1][0])
        close = nearest(stem, (key for key in table_lexicon.names if len(key) > 3), cutoff=0.87)
        # A yield at 50 °C is not the GTY, however alike their headers are.
        if re.findall(r"\d\d", stem) != re.findall(r"\d\d", close):
            close = ""
        if entries := table_lexicon.entries((close,)):
            return entries[0].column.name
        meaning = _look_up(self.table, BRACKETS.sub(" ", header[:300]))
        return meaning.column.name if meaning else ""


def known_column(table: Table, name: str) -> bool:
    """Return whether the name means one of the table's columns."""
    return _look_up(table, name) is not None


def states_a_unit(header: str) -> bool:
    """Return whether the header ends in a unit other than a count of pieces."""
    return any(unit is not PLAIN for unit in _unit_splits(words(header[:300]))[-1][1])


def without_units(header: str) -> Words:
    """Return the header's words, but for those of its units."""
    return _unit_splits(_arrangements(header)[-1])[-1][0]


def _stated_units(header: str, column: Column) -> tuple[Unit, ...]:
    """Return the units at a header's end or in its brackets.

    A lone letter that can't be the column's unit is none, as in eta_l.
    """
    stated = _unit_splits(_arrangements(header)[-1])[-1][1]
    is_letter = column.unit != "kWh" and re.search(r"\w[ _]\w$", header)
    return () if is_letter and _fit([Entry(column)], stated).conflict else stated


@lru_cache(maxsize=2**12)
def _as_column(column: Column, header: str) -> Meaning:
    return _fit([Entry(column)], _stated_units(header, column))


def _mapped_by(table: Table, setting: Setting, header: str) -> Meaning | None:
    """Return the meaning that a `--column` setting gives a header, whose own unit counts."""
    named = _mapped_to(table, setting.value, ())
    meaning = named and _mapped_to(table, setting.value, _stated_units(header, named.column))
    if meaning is None:
        return None
    return Meaning(
        meaning.column, meaning.unit, meaning.conflict, is_exact=True, setting=str(setting)
    )


def _mapped_to(table: Table, target: str, stated: tuple[Unit, ...]) -> Meaning | None:
    """Return the meaning of a setting's target, in the units that the header states.

    A column's own name ends in a unit, but says nothing of the one that the sheet is in.
    """
    if stated and f"{stated[0].symbol}/".casefold() in target.casefold():
        stated = ()  # The header says Wh, and the setting that these are Wh/h.
    if target not in table.by_name or not stated:
        return _look_up(table, target, stated)
    named = table.by_name[target]
    is_daily = named.unit == "kWh" and stated[0].symbol.endswith("/24h")
    return _fit([Entry(c) for c in (named, *(table.twins(named) if is_daily else ()))], stated)


def _look_up(table: Table, header: str, stated: tuple[Unit, ...] = ()) -> Meaning | None:
    for arranged in _arrangements(header):
        for stem, units in _unit_splits(arranged):
            named = lexicon(table).entries(stem)
            if entries := [entry for entry in named if entry.column.is_numeric or not units]:
                meaning = _fit(entries, (*units, *stated))
                return replace(meaning, is_exact=arranged == words(meaning.column.name))
    return None


def _arrangements(header: str) -> list[Words]:
    """Return the header's words, and the same with a bracketed unit moved to the end."""
    units = [bracketed for bracketed in BRACKETS.findall(header) if find_unit(bracketed)]
    if not units or header.endswith(units[0]):
        return [words(header)]
    return [words(header), words(f"{header.replace(units[0], ' ', 1)} {units[0]}")]


def _fit(entries: Sequence[Entry], stated: tuple[Unit, ...]) -> Meaning:
    """Choose the column that measures what the stated unit does, as GTY per module or per m²."""
    entry, conflict = entries[0], ""
    column = entry.column
    plain = (PLAIN.symbol, *column.same_units)
    units = [u for u in dict.fromkeys(stated) if column.is_numeric and u.symbol not in plain]
    if len(units) > 1:
        conflict = f"The header gives two units, {units[0].symbol} and {units[1].symbol}."
        if units[0].measures in ("volume", "area") and units[0].measures != units[1].measures:
            per = f"{units[1].symbol} per {units[0].symbol}"
            conflict = f"The header is in {per}, so multiply by the {units[0].measures}."
    elif units:
        fitting = [e for e in entries if BY_SYMBOL[e.column.unit].measures == units[0].measures]
        if fitting:
            entry = fitting[0]
        else:
            wanted = column.unit or "plain numbers"
            conflict = f"The header is in {units[0].symbol}, but {column.name} holds {wanted}."
    unit = units[0] if units else None
    return Meaning(
        entry.column, unit, conflict, is_vague=entry.is_vague, is_composed=entry.is_composed
    )


@lru_cache(maxsize=2**10)
def _unit_splits(header: Words) -> list[tuple[Words, tuple[Unit, ...]]]:
    """Return the header whole, then with one unit after another taken off its end."""
    splits: list[tuple[Words, tuple[Unit, ...]]] = [(header, ())]
    while True:
        stem, units = splits[-1]
        for start in range(max(1, len(stem) - 7), len(stem)):
            if unit := find_unit(" ".join(stem[start:])):
                splits.append((stem[:start], (*units, unit)))
                break
        else:
            return splits
