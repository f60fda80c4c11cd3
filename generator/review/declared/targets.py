"""Find the product that a declared figure is of."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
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
_LONGEST_TITLE, _MOST_WORDS = 300, 12


class Unmatched(Exception):
    """The sheets give no figure that the claim could be compared with."""


@dataclass(frozen=True)
class Target:
    """The product that a claim is about, with its number of collector modules.

    `kit` is the row's name for these collectors, if the sheets have no kits.
    """

    product: Collector | Offer
    count: int
    kit: str = ""

    def __str__(self) -> str:
        model = self.product.model
        if not isinstance(self.product, Collector):
            return model
        return f"{self.kit} ({self.count} × {model})" if self.kit else f"{self.count} × {model}"


class Targets:
    """The products of a catalogue, looked up by the names that claims give."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._offers = Directory(catalogue.offers, "package")
        self._tanks = Directory(catalogue.tanks, "tank")
        self._collectors = Directory(catalogue.collectors, "collector")
        self._titled: dict[tuple[str, ...], list[Collector]] = {}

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
        if subject.titles:
            return self.of(replace(claim, subject=self._in_titles(subject)))
        is_collector = self._collectors.named(self._collectors.split_count(subject.model)[1])
        if subject.model and subject.field and not (self._catalogue.kits or is_collector):
            field = self.of(replace(claim, subject=replace(subject, model="", kind="")))
            return replace(field, kit=subject.model)
        name, supplier = subject.model or subject.field, subject.supplier
        typed, collector_name = self._collectors.split_count(name)
        count = subject.count or typed or 0
        if typed and count != typed:
            raise Unmatched(f"This row has two counts, {typed} and {count}.")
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

    def _in_titles(self, subject: Subject) -> Subject:
        """Return the subject with the collector that the nearest title names, and its supplier."""
        if subject.titles not in self._titled:
            named = (self._named_in(title) for title in subject.titles)
            matches = next(filter(None, named), [])
            of_supplier = [c for c in matches if any(c.supplier in t for t in subject.titles)]
            self._titled[subject.titles] = of_supplier or matches
        if not (matches := self._titled[subject.titles]):
            raise Unmatched("Neither this row nor a text above it names a collector of the sheets.")
        supplier = matches[0].supplier if len(matches) == 1 else ""
        return replace(subject, field=matches[0].model, supplier=supplier, titles=())

    def _named_in(self, title: str) -> list[Collector]:
        """Return the collectors of the longest name that a text has as whole words."""
        words = title[:_LONGEST_TITLE].split()
        runs = (
            " ".join(words[start : start + length]).strip(",:;()")
            for length in range(min(len(words), _MOST_WORDS), 0, -1)
            for start in range(len(words) - length + 1)
        )
        return next(filter(None, map(self._collectors.named, runs)), [])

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
