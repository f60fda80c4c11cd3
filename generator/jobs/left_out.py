"""What stays of the products that a build leaves out: their earlier files, and their record."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from generator.build.document_paths import Held, document_files, path_key
from generator.catalogue.products import Package, Product
from generator.changes.record import Record
from generator.document_kinds import BY_NAME
from generator.documents.document import Listing, Owner
from generator.documents.views import owner_of
from generator.methods.loaded import Loaded


def left_out_products(loaded: Loaded) -> list[Product]:
    """Return the products that the errors cost, each once."""
    return list(dict.fromkeys(p for products in loaded.left_out.values() for p in products))


def held_of(left_out: Iterable[Product], before: Record, now: Record) -> Held:
    """Return whose earlier files stay, so that no error removes a document.

    A faulty row may have lost its supplier or its heaters, so its model alone finds its products.
    It may have lost its tank too, which is held if it would otherwise cease to be a solar device.
    """
    products = list(left_out)
    names = {(owner_of(product).kind, product.model) for product in products}

    def is_left_out(owner: Owner) -> bool:
        kits = (part for part in before.products[owner].parts if part.kind == "package")
        return any((each.kind, each.model) in names for each in (owner, *kits))

    gone = {owner for owner in before.products if owner not in now.products and is_left_out(owner)}
    parts = {part for owner in gone for part in before.products[owner].parts}
    lessened = {
        part
        for part in parts & now.products.keys()
        if part.kind == "tank"
        and before.documents.get(part, {}).keys() - now.documents.get(part, {})
    }
    kits = {owner_of(product.kit) for product in products if isinstance(product, Package)}
    return Held(frozenset(gone | lessened), frozenset(kits))


def carried_over(now: Record, before: Record, owners: Iterable[Owner]) -> Record:
    """Return the record with these owners as they were before, and with their rows' cells."""
    held = set(owners)
    if not held:
        return now
    products = {owner: product for owner, product in before.products.items() if owner in held}
    look_ups = {
        p.look_ups: before.look_ups[p.look_ups]
        for p in products.values()
        if p.look_ups in before.look_ups
    }
    return replace(
        now,
        products={**now.products, **products},
        look_ups={**look_ups, **now.look_ups},
        documents={**now.documents, **{o: d for o, d in before.documents.items() if o in held}},
        cells={**now.cells, **{row: v for row, v in before.cells.items() if row not in now.cells}},
    )


def out_of_date(
    left_out: Iterable[Product], held: Held, paths: Iterable[str], before: Record, language: str
) -> dict[Owner, list[Listing]]:
    """Return each product that is left out or held, with its earlier documents in one language."""
    owners = {path_key(owner): owner for owner in (*held.owners, *held.tables)}
    formats: dict[tuple[Owner, str, str], list[str]] = defaultdict(list)
    for file in document_files(path for path in paths if path in held):
        if file.language == language:
            formats[owners[file.owner], file.kind, file.series.rpartition(".")[0]].append(
                file.format
            )
    listings: dict[Owner, list[Listing]] = defaultdict(list)
    for (owner, kind, stem), of_document in formats.items():
        in_order = tuple(each for each in BY_NAME[kind].formats if each in of_document)
        listings[owner].append(
            Listing(owner, BY_NAME[kind], stem, in_order, before.is_ready(owner, kind))
        )
    listed = {owner.model for owner in listings}
    never_made: dict[Owner, list[Listing]] = {
        owner_of(product): [] for product in left_out if product.model not in listed
    }
    return {**listings, **never_made}
