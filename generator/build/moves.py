"""What moved between one build and the next."""

import csv
import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from generator.base.problems import Problem
from generator.base.rounding import fixed, half_up
from generator.documents.document import Owner
from generator.sheets.toml_file import check_format

FORMAT_VERSION = 2
FILE_NAME = "standing.json"
_UNKNOWN = "?"  # For the hash of look-up tables that an earlier release wrote.

Figure = tuple[float | None, str]  # An efficiency as printed, and a class.


@dataclass(frozen=True)
class Product:
    """A product's results in brief.

    `ratings` are by service and climate. `look_ups` is a hash of its tables as printed.
    """

    ratings: dict[str, Figure] = field(default_factory=dict)
    look_ups: str = ""
    unready: tuple[str, ...] = ()  # Its documents that aren't ready for the market.


@dataclass(frozen=True)
class BuildRecord:
    """A build's results in brief. One that `is_partial` may lack products that have no rating.

    `method` and `values` are those of its rules, `warnings` have their questions, and `skipped`
    are hashes of the sources that gave no table. The record of format version 1 has none of these.
    """

    products: dict[Owner, Product]
    is_partial: bool = False
    method: str = ""
    values: dict[str, str] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    skipped: tuple[str, ...] = ()

    @property
    def has_look_ups(self) -> bool:
        """Whether any product has look-up tables."""
        return any(product.look_ups for product in self.products.values())

    def to_bytes(self) -> bytes:
        """Return the content of the record's JSON file."""
        rows = [
            [
                owner.kind,
                owner.supplier,
                owner.model,
                product.ratings,
                product.look_ups,
                product.unready,
            ]
            for owner, product in self.products.items()
        ]
        content = {"format_version": FORMAT_VERSION, "method": self.method, "values": self.values}
        warnings = [warning.to_full_json() for warning in self.warnings]
        lists = {"products": rows, "warnings": warnings, "skipped": self.skipped}
        return json.dumps(content | lists).encode()


@dataclass(frozen=True)
class Change:
    """A rating's class or efficiency that differs between two builds.

    `old` or `new` is empty where that build gave no such figure.
    """

    supplier: str
    model: str
    rating: str
    old: str
    new: str


@dataclass(frozen=True)
class RuleChange:
    """A rule's value that differs between two builds.

    `old` or `new` is empty where those rules had no such key.
    """

    key: str
    old: str
    new: str


@dataclass(frozen=True)
class Moves:
    """What differs between two builds.

    `efficiencies` are the largest first. `look_ups` are products whose tables changed.

    The last three say why: the name of the `former_rules` if they were others, whether those
    were `another_method`'s, and else each of the `rule_values` that changed, as far as that is
    known.
    """

    suppliers_removed: tuple[str, ...] = ()
    added: tuple[Owner, ...] = ()
    removed: tuple[Owner, ...] = ()
    classes: tuple[Change, ...] = ()
    efficiencies: tuple[Change, ...] = ()
    look_ups: tuple[Owner, ...] = ()
    no_longer_ready: tuple[Owner, ...] = ()
    former_rules: str = ""
    another_method: bool = False
    rule_values: tuple[RuleChange, ...] = ()

    def __bool__(self) -> bool:
        """Whether anything moved. A reason alone is no move."""
        products = (self.added, self.removed, self.look_ups, self.no_longer_ready)
        return any((*products, self.classes, self.efficiencies))

    def to_json(self) -> dict[str, Any]:
        """Return the moves as `build --json` prints them."""
        return {
            name: list(value) if isinstance(value, tuple) else value
            for name, value in asdict(self).items()
        }


def rating_name(service: str, climate: str) -> str:
    """Name a rating in words, which are also its key in the record."""
    return f"{service} heating, {climate} climate"


def moves(old: BuildRecord, new: BuildRecord) -> Moves:
    """Compare two builds' records, product by product."""
    before, after = old.products, new.products
    classes, efficiencies = [], []
    for owner in (owner for owner in after if owner in before):
        new_ratings, old_ratings = after[owner].ratings, before[owner].ratings
        for rating in old_ratings | new_ratings:
            old_pct, old_class = old_ratings.get(rating, (None, ""))
            new_pct, new_class = new_ratings.get(rating, (None, ""))
            if old_class != new_class:
                classes.append(Change(owner.supplier, owner.model, rating, old_class, new_class))
            if old_pct != new_pct:
                efficiencies.append(
                    Change(owner.supplier, owner.model, rating, _text(old_pct), _text(new_pct))
                )
    efficiencies.sort(key=lambda c: -abs(float(c.new) - float(c.old)) if c.old and c.new else 0)
    suppliers = {owner.supplier for owner in after}
    return Moves(
        suppliers_removed=tuple(
            dict.fromkeys(n.supplier for n in before if n.supplier not in suppliers)
        ),
        added=tuple(n for n in after if n not in before and _would_be_known(n, old, new)),
        removed=tuple(owner for owner in before if owner not in after),
        classes=tuple(classes),
        efficiencies=tuple(efficiencies),
        look_ups=tuple(
            owner
            for owner, product in after.items()
            if owner in before and before[owner].look_ups not in ("", _UNKNOWN, product.look_ups)
        ),
        no_longer_ready=tuple(
            owner
            for owner, product in after.items()
            if owner in before
            and not old.is_partial
            and set(product.unready) - set(before[owner].unready)
        ),
    )


def with_reasons(moved: Moves, old: BuildRecord, new: BuildRecord, former_rules: str) -> Moves:
    """Add to the moves how the rules changed between the two builds.

    `former_rules` is the name of the earlier build's, if their hash isn't today's.
    """
    if not former_rules:
        return moved
    # Where no method is recorded, look-up tables tell the two apart that there were.
    is_another = old.method != new.method if old.method else old.has_look_ups != new.has_look_ups
    keys = {} if is_another or not old.values else old.values | new.values
    changes = (RuleChange(key, old.values.get(key, ""), new.values.get(key, "")) for key in keys)
    values = tuple(change for change in changes if change.old != change.new)
    return replace(moved, former_rules=former_rules, another_method=is_another, rule_values=values)


def _would_be_known(name: Owner, old: BuildRecord, new: BuildRecord) -> bool:
    """Say whether the old record would list this product, had it existed then."""
    return not old.is_partial or (name.kind == "package" and bool(new.products[name].ratings))


def _text(pct: float | None) -> str:
    return "" if pct is None else fixed(pct)


def read_record(record: Path, output: Path) -> BuildRecord | None:
    """Read the last build's record or, where an earlier release wrote none, its tables."""
    try:
        content = json.loads(record.read_bytes())
        check_format(content["format_version"], FORMAT_VERSION, record.name)
        return BuildRecord(
            {
                Owner(kind, supplier, model): Product(
                    {k: tuple(v) for k, v in ratings.items()}, tables, tuple(unready)
                )
                for kind, supplier, model, ratings, tables, unready in content["products"]
            },
            method=content.get("method", ""),
            values=dict(content.get("values", {})),
            warnings=tuple(map(Problem.from_json, content.get("warnings", ()))),
            skipped=tuple(map(str, content.get("skipped", ()))),
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return _from_tables(output)


def _from_tables(output: Path) -> BuildRecord | None:
    products: dict[Owner, Product] = {}
    try:
        for row in _rows(output / "factors.csv"):
            products.setdefault(
                Owner(row["kind"], row["supplier"], row["model"]), Product({}, _UNKNOWN)
            )
        for row in _rows(output / "ratings.csv"):
            product = products.setdefault(
                Owner("package", row["supplier"], row["model"]), Product()
            )
            figure = half_up(float(row["efficiency_pct"])), row["class"]
            product.ratings[rating_name(row["service"], row["climate"])] = figure
    except (OSError, ValueError, KeyError, TypeError, csv.Error):
        return None
    return BuildRecord(products, is_partial=True) if products else None


def _rows(path: Path) -> Iterator[dict[str, str]]:
    if path.is_file():
        with path.open(encoding="utf-8", newline="") as stream:
            for row in csv.DictReader(stream):
                yield {name: text.removeprefix("'") for name, text in row.items()}
