"""How a table and its columns are declared. Reader, starter workbook and docs all use this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from generator.locales import N_
from generator.sheets.words import squashed
from generator.translations import in_every_language

# `names` is text that may list several names, and keeps its line breaks. `prose` is long text.
# A `figure` is a number that keeps the decimals it was written with, or a dash.
Kind = Literal["text", "names", "prose", "number", "integer", "choice", "date", "figure"]


@dataclass(frozen=True)
class Caveat:
    """A way in which a header other than the column's own name may be misread.

    The patterns match plain lower-case words. A header with `settled_by` leaves no doubt. Text
    nearby with `contradicted_by` is an error, and with `questioned_by` a warning, unless the table
    has one of `settled_by_columns`. Without `contradicted_by`, the header itself gets a warning.
    """

    reading: str
    remedy: str
    settled_by: str = ""
    contradicted_by: str = ""
    questioned_by: str = ""
    settled_by_columns: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Column:
    """`spellings` are other headers, without units, separated by |.

    `vague_spellings` are read too, but are no evidence of which table this is. The parts of
    the `caption` and the `choice_words` are messages, and are read in every language.
    `choices` gives each value its other spellings in the same way, and `hints` explains wrong
    values that are to be expected. An unknown value in a `lenient` column is only a warning.
    Several headers may feed an `additive` column; their cells are summed.
    """

    name: str
    kind: Kind
    help: str
    spellings: str = ""
    unit: str = ""
    low: float = 0
    high: float = 1e12
    required: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)
    hints: Mapping[str, str] = field(default_factory=dict)
    lenient: bool = False
    additive: bool = False
    caveats: tuple[Caveat, ...] = ()
    vague_spellings: str = ""
    caption: tuple[str, ...] = ()
    choice_words: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_text(self) -> bool:
        return self.kind in ("text", "names", "prose")

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "integer", "figure")

    @property
    def allowed(self) -> str:
        """The choices or the range, in words."""
        if self.is_numeric:
            return f"{self.low:,.12g} to {self.high:,.12g} {self.unit}".rstrip()
        return ", ".join(self.choices)

    @cached_property
    def choice_by_spelling(self) -> dict[str, str]:
        translated = {
            squashed(word): str(choice)
            for choice, message in self.choice_words.items()
            for word in in_every_language(message)
        }
        return translated | {
            squashed(spelling): str(choice)
            for choice, others in self.choices.items()
            for spelling in (*filter(None, others.split("|")), choice)
        }


@dataclass(frozen=True)
class Group:
    """Columns that the starter workbook puts under one title, which is a message."""

    title: str
    columns: tuple[Column, ...]


@dataclass(frozen=True, eq=False)
class Table:
    """A kind of table, known by its columns.

    `key` is the column that names a row. `open_columns` recognises headers that can't be listed
    in advance, such as a look-up table's loads. A header with all the `telling` columns is this
    table's, however many it has of another. One with none of `needs_one_of` loses a tie.
    """

    name: str
    columns: tuple[Column, ...]
    key: str
    open_columns: Callable[[str], Column | None] | None = None
    telling: frozenset[str] = frozenset()
    needs_one_of: frozenset[str] = frozenset()
    title: str = ""
    groups: tuple[Group, ...] = ()

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}


YES_NO = {
    "yes": "y|true|1|x|ja|wahr|oui|vrai|si|vero|verdadero|ναι",
    "no": "n|false|0|nein|falsch|non|faux|falso|οχι",
}
YES_NO_WORDS = {"yes": N_("yes"), "no": N_("no")}
HELP_TAB = N_("Help")  # Of the starter workbook.
