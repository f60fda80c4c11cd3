"""Find the product that a declared figure is of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from generator.catalogue.columns.package_columns import MAX_COUNT
from generator.catalogue.products import Catalogue, Collector, Kit, Offer, Product, Tank, kit_of
from generator.catalogue.references import Directory
from generator.review.declared.claims import Claim, Subject
from generator.review.declared.columns import OF_LINES
from generator.sheets.cells.text import name_key

# The figures that only a package with a heater has.
RATED = (
    *("efficiency_pct", "heater_efficiency_pct", "without_solar_pct", "class", "heater_class"),
    *("aec_kwh", "afc_gj", *OF_LINES),
)


class Unmatched(Exception):
    """The sheets give no figure that the claim could be compared with."""


@dataclass(frozen=True)
class Target:
    """The product that a claim is about, with its number of collector modules."""

    product: Collector | Offer
    count: int

    def __str__(self) -> str:
        model = self.product.model
        return f"{self.count} × {model}" if isinstance(self.product, Collector) else model


class Targets:
    """The products of a catalogue, looked up by the names that claims give."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._offers = Directory(catalogue.offers, "package")
        self._tanks = Directory(catalogue.tanks, "tank")
        self._collectors = Directory(catalogue.collectors, "collector")

    def tank(self, subject: Subject) -> Tank | None:
        """Return the tank that a row is about, or None if it is about no tank.

        A name that a kit has too is the kit's, unless the row says otherwise.
        """
        tanks = self._tanks.named(subject.model, subject.supplier)
        others = self._offers.named(subject.model) or self._collectors.named(subject.model)
        is_meant = subject.kind == "tank" or not (subject.kind or others)
        return tanks[0] if is_meant and len(tanks) == 1 else None

    def devices(self, subject: Subject) -> list[Product]:
        """Return every product of this name that may be a solar device.

        A kit, a collector and a tank may share a name, and each be a solar device.
        """
        kinds: dict[str, Directory[Any]] = {
            "package": self._offers,
            "collector": self._collectors,
            "tank": self._tanks,
        }
        directories = [d for kind, d in kinds.items() if subject.kind in ("", kind)]
        return [p for each in directories for p in each.named(subject.model, subject.supplier)]

    def of(self, claim: Claim) -> Target:
        """Return the package, kit or collector field that a claim is about, or raise Unmatched."""
        subject = claim.subject
        name, supplier = subject.model or subject.field, subject.supplier
        typed, collector_name = self._collectors.split_count(name)
        count = subject.count or typed or 0
        offers: Sequence[Collector | Offer] = ()
        collectors: Sequence[Collector | Offer] = ()
        if subject.model and subject.kind != "collector":
            offers = self._offers.named(name, supplier)
        if subject.kind != "package":
            collectors = self._collectors.named(collector_name, supplier)
        # A thermosiphon may be a package and a collector under one name.
        prefers_collector = count and claim.figure not in RATED and not subject.field
        matches = (collectors or offers) if prefers_collector else (offers or collectors)
        if not matches:
            of_supplier = f" of {supplier}" if supplier else ""
            message = f"The sheets have no such product{of_supplier}."
            if close := self._offers.nearest(name) or self._collectors.nearest(collector_name):
                message += f" The nearest is '{close}'."
            raise Unmatched(message)
        if len(matches) > 1:
            raise Unmatched(
                "Several products have this name. Spell it exactly and add its supplier."
            )
        product = matches[0]
        if not isinstance(product, Collector):
            self._check_field(subject, kit_of(product))
            return Target(self._with_heater(subject, product), kit_of(product).count)
        if not 1 <= count <= MAX_COUNT:
            raise Unmatched("A collector's figure needs the count of modules.")
        return Target(product, count)

    def _with_heater(self, subject: Subject, offer: Offer) -> Offer:
        """Return the kit's package with the heater that the row names, if it names one."""
        if not subject.heater:
            return offer
        packages = self._catalogue.packages_of(offer) if isinstance(offer, Kit) else [offer]
        matches = [p for p in packages if name_key(p.heater.model) == name_key(subject.heater)]
        if len(matches) != 1:
            names = ", ".join(package.heater.model for package in packages) or "no heater"
            raise Unmatched(f"In the sheets, this has {names}.")
        return matches[0]

    def _check_field(self, subject: Subject, kit: Kit) -> None:
        """Raise Unmatched if the row gives the kit other collectors than the sheets do."""
        typed, name = self._collectors.split_count(subject.field)
        count = subject.count or typed or kit.count
        if count != kit.count or (name and kit.collector not in self._collectors.named(name)):
            field = f"{kit.count} × {kit.collector.model}" if kit.collector else "no collector"
            raise Unmatched(f"In the sheets, this package has {field}.")
