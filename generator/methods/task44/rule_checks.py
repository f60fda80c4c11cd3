"""The checks on the values that a Task 44 rule set may hold."""

from pathlib import Path

from generator.rules.schema import Schema

SCHEMA = Schema(
    method="task44",
    shipped_name="task44-2013",
    file=Path(__file__).with_name("rules.toml"),
    ranges={"carriers.*": (0, 1000)},
)
