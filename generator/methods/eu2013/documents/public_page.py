"""What the law asks a website to say of a product.

That is Annex VI of 811/2013 and 812/2013 for selling at a distance, and Annex II 1.6 and 2.2 of
814/2013 for a solar water heater or a tank.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace

from generator import document_kinds as kinds
from generator.catalogue.products import Package, Product, Tank
from generator.document_kinds import DocumentKind, Regulation
from generator.documents.site_pages import Particulars
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.documents.device_figures import device_lines
from generator.methods.eu2013.documents.package_fiche import PackageFiche, package_fiche
from generator.methods.eu2013.results import Results2013
from generator.render.context import Inline


@dataclass(frozen=True)
class PublicPage:
    """What a product's public page says.

    A field after `disposal` is filled only if the document that has its figures is ready.
    """

    equivalent_models: str
    precautions: list[str]
    disposal: list[str]
    regulations: list[Regulation]
    device: fiches.SolarLines | None = None
    tank: fiches.TankLines | None = None
    water_heater: fiches.WaterHeaterLines | None = None
    forms: Inline[PackageFiche | None] = None


def particulars(
    product: Product, results: Results2013, ready: Collection[DocumentKind]
) -> Particulars:
    """Return the content of a product's public page. `ready` names its documents that are ready."""
    rules, ratings = results.rules, results.ratings_of(product)
    brand = results.options.brand(product.supplier)
    shown = PublicPage(
        product.equivalent_models,
        list(filter(None, (product.precautions, *brand.precautions))),
        list(filter(None, (product.disposal, *brand.disposal))),
        sorted(kind.regulation for kind in ready if kind.regulation),
    )
    if shown.regulations or kinds.WATER_HEATER_FICHE in ready:
        shown = replace(shown, device=device_lines(product, results))
    if isinstance(product, Tank):
        shown = replace(shown, tank=fiches.tank(product.figures, rules))
    elif isinstance(product, Package) and kinds.WATER_HEATER_FICHE in ready:
        shown = replace(shown, water_heater=fiches.water_heater(product, ratings, rules))
    elif isinstance(product, Package) and kinds.PACKAGE_FICHE in ready:
        shown = replace(shown, forms=package_fiche(product, ratings, rules))
    return Particulars("site/eu2013-product.html", shown)
