"""A manufacturer's declared figures, from a long table or from a look-up table as in the paper."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from generator.catalogue.collector_columns import GROSS_AREA
from generator.catalogue.common_columns import (
    CLIMATE_WORDS,
    MODEL_SPELLINGS,
    PROFILE_CHOICES,
    SUPPLIER,
)
from generator.catalogue.package_columns import COLLECTOR, COUNT
from generator.problems import Place, Problem, errors
from generator.sheets.columns import Column, Table
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading, read_sheets
from generator.sheets.rows import Row
from generator.sheets.values import Figure
from generator.sheets.words import squashed, words
from generator.vocabulary import CLASSES, PROFILES

_LOAD = "load "
_BIN = re.compile(
    r"(?i)(?:q_?h|up to|bis)?\s*(?:[\[(]?kwh[\])]?)?\s*(?:≤|<=?)?\s*"
    r"([1-9]\d{0,2}(?:[.,'\s]\d{3})+|[1-9]\d{2,7})(?:\.0)?\s*(?:[\[(]?kwh(?:/a)?[\])]?)?\s*[\[(]?%?[\])]?"
)
_CLIMATES = {
    climate: f"{CLIMATE_WORDS[climate]}|{site}"
    for climate, site in (("average", "Würzburg"), ("colder", "Stockholm"), ("warmer", "Athens"))
}
_PROFILE = Column("profile", "choice", "", choices=PROFILE_CHOICES)


def _percent(name: str, text: str, spellings: str = "", low: float = 10) -> Column:
    return Column(name, "figure", text, spellings, "%", low, 100_000)


def _class(name: str, text: str, spellings: str = "") -> Column:
    return Column(name, "choice", text, spellings, choices=dict.fromkeys(CLASSES, ""))


def parse_load(text: str) -> str:
    """A profile, or a Q_H in whole kWh, or an empty string. '5.000' can only mean five thousand."""
    edge = _BIN.fullmatch(text.strip())
    profile = re.sub(r"^(load)?(profile)?|%$", "", squashed(text))
    return re.sub(r"\D", "", edge[1]) if edge else _PROFILE.choice_by_spelling.get(profile, "")


@cache
def _load_column(load: str) -> Column:
    return _percent(_LOAD + load, "")


def _open_column(header: str) -> Column | None:
    load = parse_load(header)
    return _load_column(load) if load else None


CLAIMS = Table(
    "declared figures",
    (
        replace(SUPPLIER, required=False, help="Needed where two suppliers use the model's name."),
        Column("model", "text", "A package or a collector.", f"{MODEL_SPELLINGS}|package"),
        Column(
            "climate",
            "choice",
            "Else the one named above the table, else average.",
            "Klima",
            choices=_CLIMATES,
        ),
        Column(
            "service",
            "choice",
            "Follows from the load if empty.",
            choices={
                "space": "space heating|sh|heating",
                "water": "water heating|wh|hot water|dhw",
            },
        ),
        Column("load", "text", "A load profile, or Q_H in kWh.", "load profile|profile|QH|q_h_kwh"),
        replace(COUNT, help="How many modules, for a collector."),
        replace(COLLECTOR, help="'2 x MODEL', as in the paper's tables."),
        Column(
            "kind",
            "choice",
            "Settles a name that both have.",
            choices={"collector": "", "package": ""},
        ),
        _percent("factor_pct", "The solar device factor, or a dash.", "solar device factor|fsol"),
        _percent(
            "device_efficiency_pct", "The solar device efficiency.", "solar device efficiency|ηsol"
        ),
        _percent("solar_fraction_pct", "The solar fraction.", low=-100),
        _percent("efficiency_pct", "The package's efficiency.", "package efficiency", low=-1000),
        _percent("heater_efficiency_pct", "The efficiency of the heater alone."),
        Column("tank_factor", "figure", "The tank factor.", low=0.1, high=10),
        _class("class", "The package's class.", "energy class|efficiency class|Klasse"),
        _class("heater_class", "The class of the heater alone."),
        Column("gty_kwh", "figure", "The whole field's GTY.", "gross thermal yield", "kWh", 2),
        replace(GROSS_AREA, kind="figure", high=1e6, help="The whole field's gross area."),
    ),
    key="model",
    open_columns=_open_column,
)
FIGURES = [c.name for c in CLAIMS.columns if c.kind == "figure" or c.name.endswith("class")]


@dataclass(frozen=True)
class Claim:
    """`declared` is a figure or a class; `figure` is the results' column that it speaks of."""

    row: Row
    column: str
    figure: str
    declared: Figure | str
    climate: str
    service: str
    load: str


def read_claims(
    path: Path, options: ReadOptions, climate: str | None
) -> tuple[list[Claim], Reading]:
    """`climate` is for rows that name none. Problems are added to the reading's."""
    reading = read_sheets([path], [CLAIMS], options)
    rows = reading.rows[CLAIMS.name]
    claims = [claim for row in rows for claim in _claims(row, climate, reading.problems)]
    if not claims and not errors(reading.problems):
        remedy = (
            "Add a column such as factor_pct, efficiency_pct or class, or a look-up table's loads."
        )
        reading.problems.append(Problem(Place(path.name), "This file declares no figure.", remedy))
    return claims, reading


def _claims(row: Row, default_climate: str | None, problems: list[Problem]) -> Iterator[Claim]:
    if row.lacks("model", "collector"):
        problems.append(row.problem("model", "This row names no product.", "Give its model."))
        return
    climate = row.text("climate") or default_climate or _named_climate(row) or "average"
    load = parse_load(row.text("load")) or row.text("load")
    for column, declared in row.values.items():
        is_cell = column.startswith(_LOAD)
        own_load = column.removeprefix(_LOAD) if is_cell else load
        if (is_cell or column in FIGURES) and isinstance(declared, Figure | str):
            figure = "factor_pct" if is_cell else column
            # In a long table a dash means "nothing declared", except as a factor.
            if declared != Figure(None) or figure == "factor_pct":
                implied = (
                    "water" if own_load in PROFILES else "space" if own_load.isdecimal() else ""
                )
                service = implied if is_cell else row.text("service") or implied
                yield Claim(row, column, figure, declared, climate, service, own_load)


def _named_climate(row: Row) -> str:
    """The one climate that the caption above the row names, else its tab, else its file."""
    for text in (row.caption, row.place.tab, row.place.file):
        present = set(words(text))
        named = [
            c for c, names in _CLIMATES.items() if present & set(map(squashed, names.split("|")))
        ]
        if len(named) == 1:
            return named[0]
    return ""
