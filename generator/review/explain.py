"""Find a product and choose among the derivations of its figures."""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.base.problems import refusal
from generator.catalogue.products import Collector, Kit, Package, Product, kit_of
from generator.catalogue.references import Directory
from generator.methods.registry import rater_of
from generator.rating.results import Rating, Results
from generator.rating.steps import Derivation


@dataclass(frozen=True)
class Selection:
    """The filters that choose which of a product's figures are explained.

    None means any. `count` chooses a row of a collector's tables; by default, one module.
    """

    climate: str | None = None
    service: str | None = None
    load: str | None = None
    count: int | None = None

    def admits(self, derivation: Derivation) -> bool:
        """Return whether a derivation passes the filters. One without a service always does."""
        load = self.load and self.load.upper().replace(",", "").removesuffix("KWH").strip()
        if derivation.service is None:
            return True
        return (
            self.climate in (None, derivation.climate)
            and self.service in (None, derivation.service)
            and load in (None, derivation.load)
        )


def select(
    results: Results[Rating], model: str, supplier: str, selection: Selection
) -> list[tuple[Product, list[Derivation]]]:
    """Return each product of this name, with those of its derivations that fit the selection.

    A rated package shows its ratings; its look-up cells come only when a load asks for them.
    """
    catalogue = results.catalogue
    directory = Directory[Product](catalogue.products, "product")
    products = directory.named(model, supplier)
    if not products:
        close = directory.nearest(model)
        remedy = (
            f"The nearest name is '{close}'." if close else "`solfiche check` counts the products."
        )
        of_supplier = f" of {supplier}" if supplier else ""
        raise refusal(
            "--model",
            f"There is no such kit, package, collector or tank{of_supplier}.",
            remedy,
            model,
        )
    if selection.count and all(
        isinstance(p, Kit | Package) and kit_of(p).count != selection.count for p in products
    ):
        remedy = "Leave it out, or name the package's collector as the model."
        raise refusal(
            "--count", "A package has its own number of collectors.", remedy, str(selection.count)
        )
    products = [each for product in products for each in _stood_for(product, results, selection)]
    explained = [(product, list(_derivations(product, results, selection))) for product in products]
    if not any(derivations for _, derivations in explained):
        unfiltered = [d for p in products for d in rater_of(results.rules).derivations(p, results)]
        climates = ", ".join(dict.fromkeys(d.climate for d in unfiltered if d.climate))
        loads = ", ".join(dict.fromkeys(d.load for d in unfiltered if d.load))
        remedy = f"It has the climates {climates}."
        if loads:
            remedy = f"It has the climates {climates} and the loads {loads}."
        if not unfiltered:
            remedy = "These rules rate only packages that have a heater."
        raise refusal("--model", "This product has no figure that fits the filters.", remedy, model)
    return [(product, derivations) for product, derivations in explained if derivations]


def _stood_for(product: Product, results: Results[Rating], selection: Selection) -> list[Product]:
    """Return a kit's packages whose ratings fit the selection, or else the product itself."""
    packages = results.catalogue.packages_of(product) if isinstance(product, Kit) else []
    rated: list[Product] = [
        package
        for package in packages
        if any(derivation.is_rating for derivation in _derivations(package, results, selection))
    ]
    return rated or [product]


def _derivations(
    product: Product, results: Results[Rating], selection: Selection
) -> Iterator[Derivation]:
    chosen = list(filter(selection.admits, rater_of(results.rules).derivations(product, results)))
    if isinstance(product, Collector):
        yield from (d for d in chosen if d.count == (selection.count or 1))
    else:
        ratings = [derivation for derivation in chosen if derivation.is_rating]
        yield from ratings or chosen
