"""Compare each declared input with a test report's figure, or with a measured one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from generator.base.problems import InputError, first_few
from generator.base.rounding import SLACK, brief, fixed, half_up
from generator.base.vocabulary import CLASSES
from generator.catalogue.columns import collector_columns, heater_columns, package_columns
from generator.documents.captions import caption
from generator.documents.document import Owner
from generator.methods.registry import rater_of
from generator.rating.results import Rating, Results
from generator.review.captions import figure_caption
from generator.review.direction import advantage
from generator.review.findings import Caution, Finding, Part, Review, Tested
from generator.review.submission.attached import classes_of, rated
from generator.review.submission.versions import Inputs
from generator.review.tested.common_terms import Values, on_common_terms
from generator.review.tested.sheet import ANY_KIND
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.cells.text import name_key
from generator.sheets.rows import Row

Source = Literal["report", "measured"]

# The decimals that the regulations declare a figure with. Any other has those that it was given.
_DECIMALS = {"aperture_area_m2": 2, "eta0": 3, "a1": 2, "a2": 3, "iam": 2, "eta_col_pct": 0}
_DECIMALS |= {"tank_volume_l": 1, "tank_loss_w": 1, "pump_w": 2, "standby_w": 2}
_DECIMALS |= {"daily_electricity_kwh": 3, "daily_fuel_kwh": 3}
_ORDERED = ("tank_class_2013", "tank_class")
_OTHER_CHOICES = ("load_profile", "control_class", collector_columns.TESTED_PROFILE.name)
_NO_TEST_GIVES = (package_columns.COUNT.name, package_columns.THERMOSTAT.name)
# The figures that the law verifies, and that a sheet may leave to be worked out from others.
_WORKED_OUT = {"eta_col_pct": {"eta0", "a1", "a2"}, "qaux_kwh": {"pump_w", "standby_w"}}


@dataclass(frozen=True)
class Basis:
    """A product with all its declared inputs. `kit` is empty if that has the same name."""

    subject: Owner
    kit: str
    inputs: Inputs
    rules: RuleSet
    options: Options

    def rated(self, rows: Mapping[Part, Values]) -> Results[Rating] | None:
        """Rate the product with these rows for those parts, or return None if it can't be rated."""
        inputs = {
            table: [rows.get(_part(table, row), row) for row in declared]
            for table, declared in self.inputs.items()
        }
        try:
            return rated(inputs, self.rules, self.options, "").require()
        except InputError:
            return None


def _part(table: str, row: Values) -> Part:
    return Part(table, row["supplier"], row["model"])


@dataclass(frozen=True)
class _Pair:
    """One of a product's declared rows and a tested row of the same part, on common terms."""

    basis: Basis
    part: Part
    declared: Values
    tested: Values
    row: Row

    @property
    def names(self) -> list[str]:
        """The columns that both rows have, and that a test can give."""
        return [name for name in self.declared if name in self.tested and _is_tested(name)]


@dataclass(frozen=True)
class _TestedClass:
    """A service's or a tank's class as declared, and as all the tested figures give it together."""

    of: str
    declared: str
    tested: str
    efficiency_pct: float | None


def with_tested(
    review: Review, bases: Sequence[Basis], rows: Sequence[Row], source: Source, law: RuleSet
) -> Review:
    """Return the review with each declared input compared with its figure in the tested rows.

    `law` has the tolerances: the reviewer's rules, and never those that a maker attached.
    """
    pairs = [pair for pair in _pairs(bases, rows) if pair.names]
    findings: dict[Owner, list[Finding]] = defaultdict(list)
    cautions = [] if pairs else [Caution("incomplete", f"No {source} figure fits a declared one.")]
    figures: dict[Part, Values] = defaultdict(dict)
    worst = {product.owner: dict(product.tested_classes) for product in review.products}
    by_owner: dict[Owner, list[_Pair]] = defaultdict(list)
    for pair in pairs:
        by_owner[pair.basis.subject].append(pair)
    outcomes: dict[Owner, list[_TestedClass]] = {}
    for pair in pairs:
        owner = pair.basis.subject
        for name in pair.names:
            finding = _finding(pair, name, source, law)
            if finding.verdict == "caution":
                cautions.append(
                    Caution("doubtful", f"{figure_caption(finding.figure)}: {finding.note}")
                )
            elif finding.verdict != "agrees":
                if owner not in outcomes:
                    outcomes[owner] = _together(by_owner[owner])
                    _keep_worst(worst[owner], outcomes[owner])
                note = finding.note + _in_words(outcomes[owner], source)
                findings[owner].append(replace(finding, note=note))
            elif name not in figures[pair.part]:
                findings[owner].append(finding)
            figures[pair.part][name] = pair.tested[name]
    used = {pair.row.place for pair in pairs}
    unmatched = (f"{r.place}: {r.values.get('model')}" for r in rows if r.place not in used)
    tested = Tested(source, dict(figures), _without(bases, pairs), tuple(unmatched))
    if pairs and tested.unmatched:
        note = f"These rows fit no declared figure: {first_few(tested.unmatched, 3)}."
        cautions.append(Caution("incomplete", note))
    return replace(
        review,
        products=tuple(replace(p, tested_classes=worst[p.owner]) for p in review.products),
        other_cautions=(*review.other_cautions, *dict.fromkeys(cautions)),
        tested=(*review.tested, tested),
    ).with_more(findings)


def _is_tested(name: str) -> bool:
    is_figure = ANY_KIND.by_name[name].is_numeric or name in (*_ORDERED, *_OTHER_CHOICES)
    return is_figure and name not in _NO_TEST_GIVES


def _declared(basis: Basis) -> Iterator[tuple[Part, Values]]:
    return ((_part(table, row), row) for table, rows in basis.inputs.items() for row in rows)


def _pairs(bases: Sequence[Basis], rows: Sequence[Row]) -> Iterator[_Pair]:
    """Pair each declared row with each tested row of the same part.

    A row may name a package or its kit, and need name no supplier.
    """
    by_name: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_name[name_key(str(row.values.get("model", "")))].append(row)
    for basis in bases:
        profile = basis.inputs.get("heaters", [{}])[0].get(heater_columns.PROFILE.name, "")
        for part, declared in _declared(basis):
            kit = basis.kit if part.table == "packages" else ""
            names = dict.fromkeys(map(name_key, (part.model, kit or part.model)))
            for row in (row for name in names for row in by_name.get(name, ())):
                supplier = str(row.values.get("supplier", part.supplier))
                if name_key(supplier) == name_key(part.supplier):
                    pair = _Pair(basis, part, *on_common_terms(declared, row.values, profile), row)
                    yield _with_worked_out(pair)


def _with_worked_out(pair: _Pair) -> _Pair:
    """Add η_col and Q_aux to the side that lacks them, if the other has them or all their terms."""
    declared, tested = dict(pair.declared), dict(pair.tested)
    for name, terms in _WORKED_OUT.items():
        if name in tested or terms <= tested.keys():
            as_tested = {n: v for n, v in pair.declared.items() if n != name}
            as_tested |= {term: tested[term] for term in terms & tested.keys()}
            for side, row in ((declared, pair.declared), (tested, as_tested)):
                can_be_added = name not in side and terms <= row.keys()
                if can_be_added and (value := _worked_out(pair, row, name)):
                    side[name] = value
    return replace(pair, declared=declared, tested=tested)


def _worked_out(pair: _Pair, row: Values, name: str) -> float | None:
    """Calculate η_col or Q_aux in the terms of this row, which may be those of the gross area."""
    results = pair.basis.rated({pair.part: row})
    figures_of = rater_of(pair.basis.rules).device_figures
    if not (results and figures_of):
        return None
    catalogue = results.catalogue
    products = catalogue.collectors if pair.part.table == "collectors" else catalogue.kits
    product = next((each for each in products if each.model == pair.part.model), None)
    value = figures_of(product, results)[name].value if product else None
    if not isinstance(value, int | float):
        return None
    if row.get(collector_columns.PARAMETER_AREA.name) != "gross":
        return value
    aperture, gross = row[collector_columns.APERTURE.name], row[collector_columns.GROSS_AREA.name]
    return float(value * aperture / gross)


def _without(bases: Sequence[Basis], pairs: Sequence[_Pair]) -> dict[Part, list[str]]:
    """Return the declared figures that no tested row has, in their own form or in another."""
    lacking: dict[Part, dict[str, None]] = defaultdict(dict)
    for part, row in (entry for basis in bases for entry in _declared(basis)):
        lacking[part] |= dict.fromkeys(filter(_is_tested, row))
    for pair in pairs:
        row = next(row for part, row in _declared(pair.basis) if part == pair.part)
        for name in (*pair.names, *(row.keys() - pair.declared.keys())):
            lacking[pair.part].pop(name, None)
    return {part: list(names) for part, names in lacking.items() if names}


def _finding(pair: _Pair, name: str, source: Source, law: RuleSet) -> Finding:
    """Compare one declared figure with the tested one, at the decimals that it is declared with."""
    declared, tested = pair.declared[name], pair.tested[name]
    texts = (str(declared), str(tested))
    if not isinstance(declared, str):
        decimals = _DECIMALS.get(name, len(brief(declared, 3).partition(".")[2]))
        declared, tested = half_up(declared, decimals), half_up(tested, decimals)
        texts = (fixed(declared, decimals), fixed(tested, decimals))
    excess = _excess(name, declared, tested)
    place, subject = str(pair.row.place_of(name)), pair.basis.subject.model or pair.part.model
    agreeing = Finding(
        "agrees", place, subject, f"{name} of {pair.part.model}", *texts, source=source
    )
    agreeing = replace(agreeing, file=pair.row.place.file)
    what = "the test report's" if source == "report" else "the measured one"
    if excess is None:
        if texts[0] == texts[1]:
            return agreeing
        return replace(agreeing, verdict="changed", note=f"This is not {what}.")
    allowed = _tolerance(name, declared, law) if source == "measured" else 0
    if excess <= (allowed or 0) + SLACK:
        return agreeing
    if allowed is None:
        note = f"{texts[1]} was measured for {texts[0]}. The law verifies no such figure."
        return replace(agreeing, verdict="caution", note=note)
    beyond = f", by more than the tolerance of {brief(allowed, 2)}" if allowed else ""
    return replace(
        agreeing, verdict="overstated", note=f"This is more favourable than {what}{beyond}."
    )


def _excess(name: str, one: Any, other: Any) -> float | None:
    """Return how much more favourable one value of a column is, or None if no way is better."""
    if isinstance(one, str):
        return advantage(one, other) if name in _ORDERED else None
    better = ANY_KIND.by_name[name].number.better
    return advantage(one, other, better) if better else None


def _tolerance(name: str, declared: Any, law: RuleSet) -> float | None:
    """Return how far a measurement may fall short of a declared figure, in the figure's unit.

    It is None for a figure that has no tolerance in rules that have some. A draft allows
    nothing.
    """
    shares = law.group("tolerance_pct")
    if not shares or isinstance(declared, str):
        return 0
    plain = re.sub("_(2013|colder|warmer)", "", name)
    return shares[plain] / 100 * declared if plain in shares else law.group("tolerance").get(name)


def _together(pairs: Sequence[_Pair]) -> list[_TestedClass]:
    """Return a product's classes with every tested figure in place of its declared one.

    Where several rows give a figure, the least favourable counts.
    """
    basis = pairs[0].basis
    declared = dict(_declared(basis))
    rows: dict[Part, Values] = {}
    tested: dict[Part, Values] = defaultdict(dict)
    for pair in pairs:
        as_carried, figures = declared[pair.part], tested[pair.part]
        row = rows.get(pair.part, as_carried)
        replaced = as_carried.keys() - pair.declared.keys()  # By the same figure in another form.
        rows[pair.part] = {name: value for name, value in row.items() if name not in replaced}
        for name in pair.names:
            if name not in figures or (_excess(name, figures[name], pair.tested[name]) or 0) > 0:
                figures[name] = pair.tested[name]
    before, after = basis.rated({}), basis.rated({part: rows[part] | tested[part] for part in rows})
    if not (before and after):
        return []
    old, new = (classes_of(basis.subject, results) for results in (before, after))
    ratings = (r for r in reversed(after.ratings) if r.package.model == basis.subject.model)
    efficiencies = {str(r.service): r.efficiency_pct for r in ratings if r.grade.letter}
    return [_TestedClass(of, old[of], new.get(of, "none"), efficiencies.get(of)) for of in old]


def _in_words(classes: Sequence[_TestedClass], source: Source) -> str:
    moved = [
        f"the {caption(each.of)} class would be {each.tested} instead of {each.declared}"
        + (f", at {fixed(each.efficiency_pct)} %" if each.efficiency_pct is not None else "")
        for each in classes
        if each.tested != each.declared
    ]
    stays = f"the class stays {' and '.join(each.declared for each in classes)}"
    figures = "tested" if source == "report" else "measured"
    return f" With all {figures} figures, {' and '.join(moved) or stays}." if classes else ""


def _keep_worst(worst: dict[str, str], classes: Sequence[_TestedClass]) -> None:
    """Update `worst` with each class that the tested figures make worse still."""
    for each in (each for each in classes if {each.declared, each.tested} <= set(CLASSES)):
        if advantage(worst.get(each.of, each.declared), each.tested) > 0:
            worst[each.of] = each.tested
