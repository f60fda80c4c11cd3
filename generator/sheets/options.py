"""What the user can tell the reader."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """`columns` holds (their header, our column) pairs; `decimal` is 'point' or 'comma'."""

    encoding: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    decimal: str | None = None
