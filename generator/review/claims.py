"""A manufacturer's declared figures, from a long table or from a look-up table as in the paper."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from generator.catalogue.collector_columns import GROSS_AREA
from generator.catalogue.common_columns import (
    CLIMATE_PHRASES,
    CLIMATE_WORDS,
    MODEL_SPELLINGS,
    PROFILE_CHOICES,
    SITE_PHRASES,
    SUPPLIER,
)
from generator.catalogue.heater_columns import HEATER_SPELLINGS
from generator.catalogue.package_columns import COLLECTOR, COUNT
from generator.catalogue.tank_columns import TANK_LOSS, TANK_VOLUME
from generator.problems import Place, Problem, errors
from generator.sheets.columns import Column, Table
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading, read_sheets
from generator.sheets.rows import Row
from generator.sheets.values import Figure
from generator.sheets.words import says, squashed
from generator.vocabulary import CLASSES, PROFILES, Climate, Service

_LOAD = "load "
_BIN = re.compile(
    r"(?i)(?:space(?: heating)?\s*)?(?:q_?h|up to|bis)?\s*(?:[\[(]?kwh[\])]?)?\s*(?:≤|<=?)?\s*"
    r"([1-9]\d{0,2}(?:[.,'\s]\d{3})+|[1-9]\d{2,7})(?:\.0)?\s*(?:[\[(]?kwh(?:/a)?[\])]?)?\s*[\[(]?%?[\])]?"
)
_CLIMATES: dict[str, str] = {
    climate: f"{CLIMATE_WORDS[climate]}|{site}"
    for climate, site in (
        (Climate.AVERAGE, "Würzburg"),
        (Climate.COLDER, "Stockholm"),
        (Climate.WARMER, "Athens"),
    )
}
_SOUNDS_CLAIMED = r"\w*fa[ck]t\w*|eff?ic\w*|effiz\w*|class\w*|klasse|space|water|eta|η\w*|x+l"
_PROFILE = Column("profile", "choice", "", choices=PROFILE_CHOICES)


def _percent(name: str, text: str, spellings: str = "", low: float = 10) -> Column:
    return Column(name, "figure", text, spellings, "%", low, 100_000)


def _class(name: str, text: str, spellings: str = "") -> Column:
    return Column(name, "choice", text, spellings, choices=dict.fromkeys(CLASSES, ""))


def parse_load(text: str) -> str:
    """A profile, or a Q_H in whole kWh, or an empty string. '5.000' can only mean five thousand."""
    edge = _BIN.fullmatch(text.strip())
    profile = re.sub(r"^(water(heating)?)?(load)?(profile)?|%$", "", squashed(text))
    return re.sub(r"\D", "", edge[1]) if edge else _PROFILE.choice_by_spelling.get(profile, "")


@cache
def _load_column(load: str) -> Column:
    return _percent(_LOAD + load, "")


def _open_column(header: str) -> Column | None:
    load = parse_load(header)
    return _load_column(load) if load else None


CLAIMED_SUPPLIER = replace(
    SUPPLIER, required=False, help="Needed where two suppliers use the model's name."
)
MODEL = Column(
    "model", "text", "A package, a kit, a collector or a tank.", f"{MODEL_SPELLINGS}|package"
)
CLIMATE = Column(
    "climate",
    "choice",
    "Else the one named above the table, else average.",
    "Klima|climat|clima|κλίμα|zone|climate zone",
    choices=_CLIMATES,
)
SERVICE = Column(
    "service",
    "choice",
    "Follows from the load if empty.",
    choices={
        "space": "space heating|sh|heating",
        "water": "water heating|wh|hot water|dhw",
    },
)
LOAD = Column("load", "text", "A load profile, or Q_H in kWh.", "load profile|profile|QH|q_h_kwh")
MODULES = replace(
    COUNT,
    help="How many modules, for a collector.",
    spellings=f"{COUNT.spellings}|collectors",
)
FIELD = replace(COLLECTOR, help="'2 x MODEL', as in the paper's tables.")
KIT = Column("kit", "text", "Or: a kit, with its heater.")
HEATER = Column("heater", "text", "Which of a kit's heaters the row is for.", HEATER_SPELLINGS)
KIND = Column(
    "kind",
    "choice",
    "Settles a name that both have.",
    choices={"collector": "", "package": "", "tank": ""},
)
_FACTOR = _percent("factor_pct", "The solar device factor, or a dash.", "solar device factor|fsol")
_DEVICE_EFFICIENCY = _percent(
    "device_efficiency_pct", "The solar device efficiency.", "solar device efficiency|ηsol"
)
_SOLAR_FRACTION = _percent("solar_fraction_pct", "The solar fraction.", low=-100)
_EFFICIENCY = _percent(
    "efficiency_pct", "The package's efficiency.", "package efficiency", low=-1000
)
_HEATER_EFFICIENCY = _percent("heater_efficiency_pct", "The efficiency of the heater alone.")
_TANK_FACTOR = Column("tank_factor", "figure", "The tank factor.", low=0.1, high=10)
_CLASS = _class("class", "The package's class.", "energy class|efficiency class|Klasse")
_HEATER_CLASS = _class("heater_class", "The class of the heater alone.")
_GTY = Column("gty_kwh", "figure", "The whole field's GTY.", "gross thermal yield", "kWh", 2)
_GROSS_AREA = replace(GROSS_AREA, kind="figure", high=1e6, help="The whole field's gross area.")
_TANK_VOLUME = replace(TANK_VOLUME, kind="figure", help="A tank's volume.", spellings="")
_TANK_LOSS = replace(TANK_LOSS, kind="figure", help="A tank's standing loss.")

CLAIMS = Table(
    "declared figures",
    (
        CLAIMED_SUPPLIER,
        MODEL,
        CLIMATE,
        SERVICE,
        LOAD,
        MODULES,
        FIELD,
        KIT,
        HEATER,
        KIND,
        _FACTOR,
        _DEVICE_EFFICIENCY,
        _SOLAR_FRACTION,
        _EFFICIENCY,
        _HEATER_EFFICIENCY,
        _TANK_FACTOR,
        _CLASS,
        _HEATER_CLASS,
        _GTY,
        _GROSS_AREA,
        _TANK_VOLUME,
        _TANK_LOSS,
    ),
    key="model",
    open_columns=_open_column,
)
FIGURES = [c.name for c in CLAIMS.columns if c.kind == "figure" or c.name.endswith("class")]


@dataclass(frozen=True)
class Subject:
    """What a row says that its figures are of. `field` is a collector, perhaps with its count."""

    supplier: str
    model: str
    field: str
    count: int | None
    kind: str
    heater: str


@dataclass(frozen=True)
class Claim:
    """`declared` is a figure or a class; `figure` is the results' column that it speaks of."""

    place: Place
    subject: Subject
    figure: str
    declared: Figure | str
    climate: Climate
    service: Service | None
    load: str
    names_climate: bool


def read_claims(
    path: Path, options: ReadOptions, climate: Climate | None
) -> tuple[list[Claim], Reading]:
    """`climate` is for rows that name none. Problems are added to the reading's."""
    reading = read_sheets([path], [CLAIMS], options)
    rows = reading.rows[CLAIMS.name]
    climates = zip(rows, _climates(rows, climate, reading.problems), strict=True)
    claims = [claim for row, its in climates for claim in _claims(row, its, reading.problems)]
    if not claims and not errors(reading.problems):
        remedy = (
            "Add a column such as factor_pct, efficiency_pct or class, or a look-up table's loads."
        )
        reading.problems.append(Problem(Place(path.name), "This file declares no figure.", remedy))
    return claims, reading


def _claims(row: Row, climate: Climate | None, problems: list[Problem]) -> Iterator[Claim]:
    if row.lacks(MODEL, KIT, FIELD):
        problems.append(row.problem(MODEL, "This row names no product.", "Give its model."))
        return
    count = row.number(MODULES)
    subject = Subject(
        supplier=row.text(CLAIMED_SUPPLIER),
        model=row.text(MODEL) or row.text(KIT),
        field=row.text(FIELD),
        count=int(count) if count else None,
        kind=row.text(KIND),
        heater=row.text(HEATER),
    )
    for column, declared in row.values.items():
        if column.startswith(_LOAD):
            figure, load = "factor_pct", column.removeprefix(_LOAD)
            service = _service_of(load)
        elif column in FIGURES:
            figure, load = column, parse_load(row.text(LOAD)) or row.text(LOAD)
            service = row.choice(SERVICE, Service) or _service_of(load)
        else:
            continue
        # In a long table a dash means "nothing declared", except as a factor.
        if declared == Figure(None) and figure != "factor_pct":
            continue
        assert isinstance(declared, Figure | str)
        yield Claim(
            place=replace(row.place_of(column), column=""),
            subject=subject,
            figure=figure,
            declared=declared,
            climate=climate or Climate.AVERAGE,
            service=service,
            load=load,
            names_climate=climate is not None,
        )


def _service_of(load: str) -> Service | None:
    if load in PROFILES:
        return Service.WATER
    return Service.SPACE if load.isdecimal() else None


def _named_climates(text: str) -> list[Climate]:
    """A site counts only where no climate is named: it may be the maker's address."""
    for phrases in (CLIMATE_PHRASES, SITE_PHRASES):
        if named := [climate for climate, pattern in phrases.items() if says(pattern, text)]:
            return named
    return []


def _climates(
    rows: Sequence[Row], default: Climate | None, problems: list[Problem]
) -> Iterator[Climate | None]:
    """Each row's own, else the default, else that of the last caption, the tab or the file."""
    captioned: dict[str, list[Climate]] = {}
    for row in rows:
        tab = row.place.tab
        captioned[tab] = _named_climates(row.caption) or captioned.get(tab, [])
        named = captioned[tab] or _named_climates(tab) or _named_climates(row.place.file)
        stated = row.choice(CLIMATE, Climate) or default
        if not stated and len(named) > 1:
            message = f"The text above this row speaks of the {' and the '.join(named)} climate."
            problems.append(
                row.problem(CLIMATE, message, "Add a climate column, or pass --climate.")
            )
        yield stated or next(iter(named), None)


def unread_claims(reading: Reading, options: ReadOptions) -> Iterator[tuple[str, str]]:
    """The headers that weren't understood, but look as if figures were claimed under them."""
    ignored = {squashed(header) for header, _ in options.columns}
    for table in reading.found:
        for header in table.headers:
            text = header.header
            is_unread = not header.column and squashed(text) not in ignored
            if is_unread and says(_SOUNDS_CLAIMED, text) and not says("tank", text):
                yield f"{Place(table.file, table.tab)}, cell {header.cell}", text
