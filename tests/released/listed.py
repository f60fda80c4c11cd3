"""The differences from the release that `differences.toml` allows, each one exactly."""

import tomllib
from collections.abc import Iterable
from dataclasses import asdict, dataclass

import tomlkit


@dataclass(frozen=True, order=True)
class Difference:
    """One value that the release gave in a step of a case, and that today's code doesn't.

    `file` is empty for what a step prints, returns or exits with.
    """

    case: str
    step: str
    file: str
    field: str
    was: str
    now: str


def read_listed(text: str) -> set[Difference]:
    """Return the differences that the text of `differences.toml` lists."""
    entries = tomllib.loads(text).get("listed", [])
    for entry in entries:
        if not (entry["reason"].strip() and entry["differences"]):
            raise ValueError(f"An entry needs a reason and differences: {entry}")
    return {Difference(**fields) for entry in entries for fields in entry["differences"]}


def as_toml(differences: Iterable[Difference]) -> str:
    """Return a line for each difference, ready to be pasted into an entry."""
    lines = []
    for difference in sorted(differences):
        table = tomlkit.inline_table()
        table.update(asdict(difference))
        lines.append(f"    {table.as_string()},\n")
    return "".join(lines)
