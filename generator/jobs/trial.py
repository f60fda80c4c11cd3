"""A kit with another heater, tank or number of collectors, rated without a change to any file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from generator.base.problems import InputError, Place, Problem, refusal, stop_on_errors
from generator.base.vocabulary import HeaterKind
from generator.catalogue.assemble import TABLES, assemble
from generator.catalogue.columns import heater_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns.common_columns import SUPPLIER
from generator.catalogue.products import Heater, Offer, Package, Tank, kit_of
from generator.jobs.survey import Rated
from generator.methods.pipeline import Loaded, rate
from generator.rating.results import Rating, Results
from generator.sheets.columns import Column
from generator.sheets.reader import Reading
from generator.sheets.rows import Row
from generator.sheets.values import CellError, Value, parse_typed

BOILER = (
    SUPPLIER,
    heater_columns.MODEL,
    heater_columns.RATED_OUTPUT,
    heater_columns.ETA_S,
    heater_columns.PROFILE,
    heater_columns.ETA_WH,
)
_PLACE = Place("The trial")
_QNONSOL = (columns.QNONSOL, *columns.QNONSOL_BY_PROFILE.values())
_OF_TANK = (*tank_columns.FIGURES, columns.DEDICATED)
_OF_HEATER = (columns.ANNUAL_CONSUMPTION, columns.HEATER_TANK, columns.ARRANGEMENT, columns.QNONSOL)


@dataclass(frozen=True)
class Trial:
    """The changes to try on a kit or a package.

    What is empty stays as it is. A `boiler` has the figures of `BOILER` by name, as typed.
    """

    heater: Heater | None = None
    tank: Tank | None = None
    count: str = ""
    qnonsol: str = ""
    boiler: Mapping[str, str] = field(default_factory=dict)


def tried(offer: Offer, trial: Trial, rated: Rated) -> tuple[Package, Results[Rating]]:
    """Rate the offer with the trial's changes, and return the new package and its results.

    Another field or tank voids the kit's Q_nonsol, which is estimated unless it is given.
    """
    kit, heaters = kit_of(offer), _heaters(offer, trial)
    tank = trial.tank or kit.tank_product
    row, is_other_device = _row(offer, trial, heaters[0], tank)
    rows: dict[str, list[Row]] = {table.name: [] for table in TABLES}
    rows |= {"packages": [row], "heaters": list(dict.fromkeys(heaters))}
    rows["collectors"] = [kit.collector.row] if kit.collector else []
    rows["tanks"] = [_given(tank.row, {SUPPLIER: tank.supplier})] if tank else []
    catalogue, problems = assemble(rows)
    # A question on the sheets holds back a trial as it does the product.
    asked = (p for p in rated.loaded.problems if p.question and p.severity != "error")
    options = replace(rated.options, strict=False, solcal=rated.options.solcal or is_other_device)
    loaded = Loaded(Reading(rows), catalogue, (*problems, *asked))
    results = rate(loaded, rated.rules, options).require()
    return catalogue.packages[0], results


def _heaters(offer: Offer, trial: Trial) -> list[Row]:
    """Return the rows of the trial's main heater and of the package's supplementary ones."""
    package_heaters = [offer.heater, *offer.supplementary] if isinstance(offer, Package) else []
    first = trial.heater or next(iter(package_heaters), None)
    supplementary = [heater.row for heater in package_heaters[1:]]
    if trial.boiler:
        values = _typed({column: trial.boiler.get(column.name, "") for column in BOILER})
        remedy = "Type it in. It is on the boiler's fiche."
        row = _given(Row({}, _PLACE), values | {heater_columns.KIND: HeaterKind.BOILER})
        lacking = (column for column in BOILER[:4] if row.lacks(column))
        stop_on_errors(row.problem(c, f"{c.title} is missing.", remedy) for c in lacking)
        return [row, *supplementary]
    if first is None:
        raise refusal(_PLACE.file, "This kit has no heater.", "Choose one, or type in a boiler.")
    return [first.row, *supplementary]


def _row(offer: Offer, trial: Trial, heater: Row, tank: Tank | None) -> tuple[Row, bool]:
    """Return the package's row, and whether its solar device differs from the kit."""
    kit, typed = kit_of(offer), _typed({columns.COUNT: trial.count, columns.QNONSOL: trial.qnonsol})
    count, name = typed.get(columns.COUNT, kit.count), heater.text(heater_columns.MODEL)
    values = typed | {SUPPLIER: kit.supplier, columns.HEATER: name}
    values[columns.HEATER_SUPPLIER] = heater.text(SUPPLIER)
    void: list[Column] = []
    device: list[str] = []
    if kit.collector:
        values |= {columns.COLLECTOR: kit.collector.model, columns.COUNT: count}
        device += [f"{count} × {kit.collector.model}"] if count != kit.count else []
    if tank:
        values |= {columns.TANK: tank.model, columns.TANK_SUPPLIER: tank.supplier}
    if tank and tank is not kit.tank_product:
        void += _OF_TANK
        device.append(tank.model)
    if device or trial.qnonsol:
        void += _QNONSOL
    else:
        values |= {columns.QNONSOL_BY_PROFILE[p]: q.value for p, q in kit.qnonsol_kwh.items()}
    if isinstance(offer, Package) and heater is offer.heater.row:
        whole = offer.model
    else:
        void += _OF_HEATER
        whole = f"{kit.model} + {name}"
    values[columns.MODEL] = f"{whole} ({', '.join(device)})" if device else whole
    return _given(offer.row.without(column.name for column in void), values), bool(device)


def _given(row: Row, values: Mapping[Column, Value]) -> Row:
    """Return the row with the trial's values, placed so that no message names a sheet for them."""
    trial_row = Row({column.name: value for column, value in values.items()}, _PLACE)
    return row.taking({name: (trial_row, name) for name in trial_row.values})


def _typed(texts: Mapping[Column, str]) -> dict[Column, Value]:
    """Parse typed texts as a sheet's cells are parsed, leaving out empty ones."""
    values = {}
    for column, text in (pair for pair in texts.items() if pair[1]):
        try:
            value = parse_typed(text, column)
        except CellError as error:
            place = replace(_PLACE, column=column.name)
            raise InputError(Problem(place, error.message, error.remedy, text)) from None
        if value is not None:
            values[column] = value
    return values
