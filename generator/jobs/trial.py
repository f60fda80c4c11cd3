"""A kit with another heater, tank or number of collectors, rated without a change to any file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from generator.base.problems import InputError, Place, Problem, refusal, stop_on_errors
from generator.base.vocabulary import HeaterKind
from generator.catalogue.assemble import TABLES, assemble
from generator.catalogue.columns import heater_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns.common_columns import SUPPLIER
from generator.catalogue.products import Heater, Offer, Package, Tank, kit_of
from generator.jobs.survey import Rated
from generator.methods.loaded import Loaded
from generator.methods.pipeline import rate
from generator.rating.results import Rating, Results
from generator.readiness.confirmations import FLAG as CONFIRM
from generator.sheets.columns import Column
from generator.sheets.options import Pairs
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
PLACE = Place("The trial")
_QNONSOL = (columns.QNONSOL, *columns.QNONSOL_BY_PROFILE.values())
_OF_TANK = (*tank_columns.FIGURES, columns.DEDICATED)
_OF_HEATER = (columns.ANNUAL_CONSUMPTION, columns.HEATER_TANK, columns.ARRANGEMENT, columns.QNONSOL)


@dataclass(frozen=True)
class Trial:
    """The changes to try on a kit or a package.

    What is empty stays as it is. A `boiler` has the figures of `BOILER` by name, as typed.
    `confirmations` are as `--confirm` takes them, and hold for this trial alone.
    """

    heater: Heater | None = None
    tank: Tank | None = None
    count: str = ""
    qnonsol: str = ""
    boiler: Mapping[str, str] = field(default_factory=dict)
    confirmations: Pairs = ()

    def changes(self, offer: Offer) -> bool:
        """Say whether it gives the offer any other part or figure."""
        is_other_count = self.count not in ("", str(kit_of(offer).count))
        return bool(self.heater or self.tank or self.qnonsol or self.boiler or is_other_count)


@dataclass(frozen=True)
class Tried:
    """A trial's package and results, with what its documents lack and what else is doubtful."""

    package: Package
    results: Results[Rating]
    problems: list[Problem]


def tried(offer: Offer, trial: Trial, rated: Rated) -> Tried:
    """Rate the offer with the trial's changes, which are checked as a sheet's cells are.

    Another field or tank voids the kit's Q_nonsol, which is estimated unless it is given.
    """
    kit, heaters = kit_of(offer), _heaters(offer, trial)
    tank = trial.tank or kit.tank_product
    row, is_other_device = _row(offer, trial, heaters[0], tank)
    name = row.text(columns.MODEL)
    if trial.changes(offer) and any(owner.model == name for owner in rated.products):
        row = _given(row, {columns.MODEL: f"{name} (trial)"})
    rows: dict[str, list[Row]] = {table.name: [] for table in TABLES}
    rows |= {"packages": [row], "heaters": list(dict.fromkeys(heaters))}
    rows["collectors"] = [kit.collector.row] if kit.collector else []
    rows["tanks"] = [_given(tank.row, {SUPPLIER: tank.supplier})] if tank else []
    catalogue, problems = assemble(rows)
    read = replace(rated.options.read, confirm=rated.options.read.confirm + trial.confirmations)
    estimates = rated.options.solcal or is_other_device
    options = replace(rated.options, strict=False, solcal=estimates, read=read)
    loaded = Loaded(Reading(rows), catalogue, (*problems, *_open_questions(row, rated)))
    loaded = rate(loaded, rated.rules, options)
    results, package = loaded.require(), catalogue.packages[0]
    lacks = [lack for duty in results.duties if duty.product is package for lack in duty.lacks]
    typed = (problem for problem in loaded.warnings if problem.place.file == PLACE.file)
    once: dict[object, Problem] = {}
    for problem in (*lacks, *typed):
        text = problem.question.text if problem.question else problem.remedy
        once.setdefault((problem.place, text), problem)
    return Tried(package, results, list(once.values()))


def _open_questions(row: Row, rated: Rated) -> Iterator[Problem]:
    """Yield the sheets' questions, which hold back a trial as they do the product.

    Those that can be confirmed are left out, since rating the trial asks them anew, and so are
    those about a cell for which the trial has another value.
    """
    for problem in rated.loaded.problems:
        place, question = problem.place, problem.question
        if question is None or problem.severity == "error":
            continue
        is_of_row = row.place in question.reach and place.row and place.column
        is_replaced = is_of_row and row.place_of(place.column).file == PLACE.file
        if not (is_replaced or any(CONFIRM in answer.flags for answer in question.answers)):
            yield problem


def _heaters(offer: Offer, trial: Trial) -> list[Row]:
    """Return the rows of the trial's main heater and of the package's supplementary ones."""
    package_heaters = [offer.heater, *offer.supplementary] if isinstance(offer, Package) else []
    first = trial.heater or next(iter(package_heaters), None)
    supplementary = [heater.row for heater in package_heaters[1:]]
    if trial.boiler:
        values = _typed({column: trial.boiler.get(column.name, "") for column in BOILER})
        remedy = "Type it in. It is on the boiler's fiche."
        row = _given(Row({}, PLACE), values | {heater_columns.KIND: HeaterKind.BOILER})
        lacking = (column for column in BOILER[:4] if row.lacks(column))
        stop_on_errors(row.problem(c, f"{c.title} is missing.", remedy) for c in lacking)
        return [row, *supplementary]
    if first is None:
        raise refusal(PLACE.file, "This kit has no heater.", "Choose one, or type in a boiler.")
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
    if device:
        void += _QNONSOL
    else:  # The other profiles' figures still hold, and a typed one is checked against them.
        tested = {columns.QNONSOL_BY_PROFILE[p]: q.value for p, q in kit.qnonsol_kwh.items()}
        values |= {column: kwh for column, kwh in tested.items() if offer.row.lacks(column)}
    for profile, column in columns.QNONSOL_BY_PROFILE.items():
        if profile == heater.text(heater_columns.PROFILE) and columns.QNONSOL in typed:
            values[column] = values.pop(columns.QNONSOL)
            void.append(columns.QNONSOL)
    if isinstance(offer, Package) and heater is offer.heater.row:
        whole = offer.model
    else:
        void += _OF_HEATER
        whole = f"{kit.model} + {name}"
    values[columns.MODEL] = f"{whole} ({', '.join(device)})" if device else whole
    return _given(offer.row.without(column.name for column in void), values), bool(device)


def _given(row: Row, values: Mapping[Column, Value]) -> Row:
    """Return the row with the trial's values, placed so that no message names a sheet for them."""
    trial_row = Row({column.name: value for column, value in values.items()}, PLACE)
    return row.taking({name: (trial_row, name) for name in trial_row.values})


def _typed(texts: Mapping[Column, str]) -> dict[Column, Value]:
    """Parse typed texts as a sheet's cells are parsed, leaving out empty ones."""
    values = {}
    for column, text in (pair for pair in texts.items() if pair[1]):
        try:
            value = parse_typed(text, column)
        except CellError as error:
            place = replace(PLACE, column=column.name)
            raise InputError(Problem(place, error.message, error.remedy, text)) from None
        if value is not None:
            values[column] = value
    return values
