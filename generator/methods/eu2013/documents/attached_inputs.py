"""The inputs attached to a document under the 2013 rules, from which it can be made again."""

from generator.catalogue.columns import common_columns
from generator.catalogue.columns.package_columns import ALSO_UNDER
from generator.catalogue.columns.tank_columns import IS_SOLAR
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.documents.inputs import cells_of, own_inputs
from generator.documents.views import owner_of
from generator.methods.eu2013.documents.technical_file import standards_of
from generator.methods.eu2013.duties.carried_columns import DEVICE, carried_by
from generator.methods.eu2013.duties.devices import REGULATIONS, regulations_of, with_its_store
from generator.methods.eu2013.results import Results2013
from generator.render.context import Context

_PRINTED_TEXTS = (
    common_columns.DESCRIPTION,
    common_columns.PRECAUTIONS,
    *common_columns.ECODESIGN_TEXTS,
)


def inputs_of(product: Product, results: Results2013) -> Context:
    """Return the cells to attach to a product's documents.

    Facts that follow from other products, such as that a tank is a solar one, are written out as
    cells too.
    """
    if isinstance(product, Package):
        return own_inputs(product, carried_by(product))
    if isinstance(product, Kit):
        inputs = own_inputs(results.catalogue.offer_of(product), DEVICE)
        owed = regulations_of(product, results.catalogue.entire.packages_of(product))
        for regulation in set(owed) - {REGULATIONS[service] for service in product.services}:
            inputs["packages"][0][ALSO_UNDER.name] = regulation
        return inputs
    if isinstance(product, Tank):
        inputs = own_inputs(product, DEVICE)
        if product in results.solar_tanks:
            inputs["tanks"][0][IS_SOLAR.name] = "yes"
        return inputs
    assert isinstance(product, Collector)
    if isinstance(kit := with_its_store(product, results.catalogue), Kit):
        return inputs_of(kit, results) | {"subject": "collector"}
    return own_inputs(product, DEVICE)


def of_technical_file(product: Product, results: Results2013) -> Context:
    """Return the inputs to attach to a product's technical documentation.

    They include the texts that it prints about the product and its supplier.
    """
    inputs, brand = inputs_of(product, results), results.options.brand(product.supplier)
    inputs[f"{owner_of(product).kind}s"][0] |= cells_of(product, _PRINTED_TEXTS)
    standards, other_standards = standards_of(product, brand)
    signed = {
        "signatory": brand.signatory,
        "standards": standards,
        "other_standards": other_standards,
    }
    signed |= {"precautions": brand.precautions, "disposal": brand.disposal}
    return inputs | {"address": brand.address, "signed": signed}
