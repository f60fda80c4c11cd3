"""What the user can tell the reader."""

from dataclasses import dataclass

Pairs = tuple[tuple[str, str], ...]  # What stands before and after the = of a flag.


@dataclass(frozen=True)
class ReadOptions:
    """The user's instructions for reading sheets.

    `columns`, `fill`, `tables` and `confirm` are as their flags, and `decimal` is 'point' or
    'comma'. `guesses` is no setting: it has the keys of the proposals that are used.

    `encoding` and `decimal` are one value for all files, or pairs of a file's name and its value.
    """

    encoding: str | Pairs | None = None
    columns: Pairs = ()
    decimal: str | Pairs | None = None
    fill: Pairs = ()
    tables: Pairs = ()
    confirm: Pairs = ()
    guesses: frozenset[str] = frozenset()
