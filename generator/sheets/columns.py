"""How a table and its columns are declared. Reader, starter workbook and docs all use this."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal

from generator.languages.catalogues import N_
from generator.languages.of_sheet import Word, sheet_language
from generator.languages.translations import in_every_language
from generator.languages.words import listed, listed_if_any
from generator.sheets.cells.text import latinised, squashed
from generator.sheets.cells.units import BY_SYMBOL, find_unit

# `names` is text that may list several names, and keeps its line breaks. `prose` is long text.
# A `figure` is a number that keeps the decimals it was written with, or a dash.
Kind = Literal["text", "names", "prose", "number", "integer", "choice", "date", "figure"]
Spellings = tuple[str, ...]


@dataclass(frozen=True)
class Number:
    """What a column of numbers holds: its unit, and the least and the most that can be meant.

    `better` says which way is favourable to the product, where one is. `usual` is the range of
    most products, which only helps to tell what an unknown column may be.
    """

    unit: str = ""
    low: float = 0
    high: float = 1e12
    kind: Kind = "number"
    better: Literal["more", "less", ""] = ""
    usual: tuple[float, float] | None = None


@dataclass(frozen=True)
class Caveat:
    """A way in which a header other than the column's own name may be misread.

    The patterns match plain lower-case words. A header with `settled_by` leaves no doubt. Text
    nearby with `contradicted_by` is an error, and with `questioned_by` a warning, unless the table
    has one of `settled_by_columns`. Without either pattern, the header itself gets a warning.
    Text that has `contradicted_by` and `obeyed_if` too is plain enough to give every row the
    (column, value) that it `implies`. `others` are what else the header may mean: each a pattern
    that speaks for a column, and its name.
    """

    reading: str
    settled_by: str = ""
    contradicted_by: str = ""
    questioned_by: str = ""
    settled_by_columns: tuple[str, ...] = ()
    others: tuple[tuple[str, str], ...] = ()
    obeyed_if: str = ""
    implies: tuple[str, str] = ("", "")


@dataclass(frozen=True, eq=False)
class Qualifier:
    """Words that may stand anywhere in a header beside a column's name: a symbol, a climate.

    One that `is_needed` tells the column from others of the same name.
    """

    spellings: Spellings
    messages: tuple[str, ...] = ()
    is_needed: bool = False


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table. Its wordings are messages, which are read in every language.

    Its `spellings` are what `words.toml` lists under its name, unless it is `known_as` others.

    Headers: its `caption` is a message in parts, which a data sheet's `symbol` may follow.
    Its `spellings` and `wordings` combine with its `qualifiers`.
    The full ones need no qualifier; the vague ones are no evidence of which table
    this is. Above numbers, a vague one means the column named in `if_numbers`. Above words, any
    means the one in `if_words`. An unknown header that says `rivals` could be this column too.
    Several headers may feed an `additive` column: their figures are summed, and their names listed.

    Values: `choices` gives each its other spellings, `choice_words` its wording, and `recognise`
    finds it in a longer text. `hints` explains wrong values that are to be expected; a `lenient`
    column leaves them out and asks. `blanks` stand for an empty cell. `same_units` mean its own
    unit here, and figures that are all too small may be in the `larger_unit`. The
    `further_choices` are read but not offered, since only some rule sets have them.

    Under a header that isn't known, the column is proposed for cells that match its `telltale`
    pattern, or that name rows of the table that it `refers_to`. What it is `described_as` is no
    header of it, but names it in messages if it has no caption, and makes like headers likelier.
    Where it is lacking, so are the columns that it `follows_from`.

    A column that `governs` others names the basis of their figures. Of a product's figures on
    several bases, those on the earliest of its choices are taken.
    """

    name: str
    holds: Kind | Number
    help: str
    known_as: Spellings | None = None
    required: bool = False
    choices: Mapping[str, Spellings] = field(default_factory=dict)
    hints: Mapping[str, str] = field(default_factory=dict)
    lenient: bool = False
    additive: bool = False
    caveats: tuple[Caveat, ...] = ()
    vague_spellings: Spellings = ()
    caption: tuple[str, ...] = ()
    symbol: str = ""
    choice_words: Mapping[str, str] = field(default_factory=dict)
    full_spellings: Spellings = ()
    full_wordings: tuple[str, ...] = ()
    vague_wordings: tuple[str, ...] = ()
    if_numbers: str = ""
    if_words: str = ""
    wordings: tuple[str, ...] = ()
    qualifiers: tuple[Qualifier, ...] = ()
    recognise: Callable[[str], str | None] | None = None
    same_units: tuple[str, ...] = ()
    larger_unit: str = ""
    blanks: tuple[str, ...] = ()
    rivals: str = ""
    telltale: str = ""
    refers_to: str = ""
    governs: tuple[str, ...] = ()
    described_as: tuple[str, ...] = ()
    follows_from: tuple[str, ...] = ()
    further_choices: Mapping[str, Spellings] = field(default_factory=dict)

    @cached_property
    def spellings(self) -> Spellings:
        """The headers that mean this column, in all languages."""
        return listed_if_any(f"headers.{self.name}") if self.known_as is None else self.known_as

    @cached_property
    def kind(self) -> Kind:
        """The kind of value that the column holds."""
        return self.holds.kind if isinstance(self.holds, Number) else self.holds

    @cached_property
    def number(self) -> Number:
        """The column's unit and bounds. A column of words has the defaults."""
        return self.holds if isinstance(self.holds, Number) else Number()

    @property
    def unit(self) -> str:
        """The symbol of the column's unit, which is empty if it has none."""
        return self.number.unit

    @cached_property
    def stem(self) -> str:
        """The column's name without its unit."""
        parts = self.name.split("_")
        for start in range(1, len(parts)):
            if self.unit and find_unit("".join(parts[start:])) is BY_SYMBOL[self.unit]:
                return " ".join(parts[:start])
        return self.name

    @property
    def title(self) -> str:
        """The column as a message names it, by its caption with its short name after it."""
        caption = ", ".join(self.caption or self.described_as[:1])
        return f"'{caption}' ({self.name})" if caption else self.name

    @property
    def is_text(self) -> bool:
        """Whether the column holds free text or names."""
        return self.kind in ("text", "names", "prose")

    @property
    def is_numeric(self) -> bool:
        """Whether the column holds numbers."""
        return self.kind in ("number", "integer", "figure")

    @property
    def allowed(self) -> str:
        """The choices or the range, in words."""
        if self.is_numeric:
            return f"{self.number.low:,.12g} to {self.number.high:,.12g} {self.unit}".rstrip()
        return ", ".join(self.choices)

    @property
    def choice_by_spelling(self) -> dict[str, str]:
        """The choice that each spelling means in the current sheet."""
        return _choice_by_spelling(self, sheet_language())


@cache
def _choice_by_spelling(column: Column, language: str) -> dict[str, str]:
    """Map each spelling to its choice. The sheet's own language comes last, and so wins."""
    pairs = [
        (w, c) for c, message in column.choice_words.items() for w in in_every_language(message)
    ]
    every_choice = {**column.choices, **column.further_choices}
    pairs += [(word, c) for c, others in every_choice.items() for word in (*others, c)]
    pairs.sort(key=lambda pair: isinstance(pair[0], Word))
    return {
        latinised(squashed(word)): str(choice)
        for word, choice in pairs
        if not isinstance(word, Word) or word.code == language
    }


@dataclass(frozen=True)
class Group:
    """Columns that the starter workbook puts under one title, which is a message.

    Workbooks that users have kept may also have the `former` ones there. A group that few
    users need `is_folded`: Excel shows it after a click on the + above it.
    """

    title: str
    columns: tuple[Column, ...]
    former: tuple[Column, ...] = ()
    is_folded: bool = False


def family(*columns: Column) -> tuple[str, ...]:
    """Return the names of columns that come together, for a table's `families`."""
    return tuple(column.name for column in columns)


def fits_always(columns: set[str], name: str) -> bool:
    """Return True, as the `fits` of a table that can be meant whatever it holds."""
    return True


@dataclass(frozen=True, eq=False)
class Table:
    """A kind of table, known by its columns. Those in `groups` are in the starter workbook.

    `key` is the column that names a row. `open_columns` recognises headers that can't be listed
    in advance, such as a look-up table's loads. A header with all the `telling` columns is this
    table's, however many it has of another. One with none of `needs_one_of` loses a tie.
    `fits` says whether it can be meant at all, by the columns and the name of the tab or file.
    `needless` is a pattern for headers that such tables often have and no figure depends on.
    `shape` says what to do where no such table is found. Each of the `families` names columns
    that come together: where one is there, an unknown column is likely to be another.
    """

    name: str
    ungrouped: tuple[Column, ...]
    key: str
    open_columns: Callable[[str], Column | None] | None = None
    telling: frozenset[str] = frozenset()
    needs_one_of: frozenset[str] = frozenset()
    title: str = ""
    groups: tuple[Group, ...] = ()
    fits: Callable[[set[str], str], bool] = fits_always
    needless: str = ""
    shape: str = ""
    families: tuple[tuple[str, ...], ...] = ()

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        """All the table's columns. Where a header could mean several, the earlier is taken."""
        return (*(column for group in self.groups for column in group.columns), *self.ungrouped)

    def twins(self, column: Column) -> list[Column]:
        """Return the columns that have the same figure in another kind of unit, such as per m²."""
        return [c for c in self.columns if c.stem == column.stem and c is not column]

    def basis_of(self, column: Column) -> Column | None:
        """Return the column that says on which basis this one's figures are, if there is one."""
        return next((other for other in self.columns if column.name in other.governs), None)

    @cached_property
    def by_name(self) -> dict[str, Column]:
        """The table's columns by their names."""
        return {column.name: column for column in self.columns}


def headers(*keys: str) -> Spellings:
    """Return what the languages list under these keys of `[headers]`."""
    return listed(*(f"headers.{key}" for key in keys))


def qualifier(key: str, *messages: str, is_needed: bool = False) -> Qualifier:
    """Return the qualifier whose words the languages list under this key of `[qualifiers]`."""
    return Qualifier(listed(f"qualifiers.{key}"), messages, is_needed)


def choices(key: str, among: Iterable[str]) -> dict[str, Spellings]:
    """Return each choice with the other words for it in that table of `[choices]`."""
    return {choice: listed_if_any(f"choices.{key}.{choice}") for choice in among}


YES_NO = choices("answer", ("yes", "no"))
YES_NO_WORDS = {"yes": N_("yes"), "no": N_("no")}
HELP_TAB = N_("Help")  # Of the starter workbook.
