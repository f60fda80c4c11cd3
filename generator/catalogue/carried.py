"""The cells that decide a document.

Its PDF carries them, so that `verify` can calculate it again, and a question on any of them holds
it back. A column that is missing here would therefore fail `verify` on a sound document.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from generator.catalogue.columns import collector_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Kit, Package, Product, kit_of
from generator.catalogue.whole_packages import FACTOR_III, SUPPLEMENTARY_COLUMNS
from generator.sheets.columns import Column

# These are carried in another form: as the parts that they name, or the figures that they give.
_RESOLVED_FOR_ANY_KIT = (
    *(columns.SUPPLIER, columns.MODEL, columns.SOLAR_USE, columns.SPACE_HEATING),
    *(columns.COLLECTOR, columns.COLLECTOR_SUPPLIER, columns.COUNT),
    *(columns.TANK, columns.TANK_SUPPLIER, tank_columns.MODEL),
)
_RESOLVED_FOR_HEATERS = (
    *(columns.HEATER, columns.HEATER_SUPPLIER, columns.ARRANGEMENT, FACTOR_III),
    *(columns.SUPPLEMENTARY, columns.SUPPLEMENTARY_SUPPLIER),
    *(column for of_kind in SUPPLEMENTARY_COLUMNS.values() for column in of_kind.values()),
)
_GIVEN_BY = {
    collector_columns.ETA0: (collector_columns.ETA0_BEAM, collector_columns.KD),
    **dict.fromkeys(columns.QNONSOL_BY_PROFILE.values(), (columns.QNONSOL,)),
}
_ONLY_PRINTED = (collector_columns.TYPE, collector_columns.LICENCE)


@dataclass(frozen=True, eq=False)
class Carried:
    """The columns of each table that decide a document. No other cell leaves the maker.

    The tank's may also stand on the kit's own row.
    """

    collectors: Collection[Column]
    tanks: Collection[Column]
    packages: Collection[Column]
    heaters: Collection[Column] = ()

    def parts_of(self, product: Product) -> Iterator[tuple[str, Product, Collection[Column]]]:
        """Yield each part of a kit or a package that is carried, with its table and its columns."""
        if not isinstance(product, Kit | Package):
            return
        kit = kit_of(product)
        if kit.collector:
            yield "collectors", kit.collector, self.collectors
        if kit.tank_product:
            yield "tanks", kit.tank_product, self.tanks
        if self.heaters and isinstance(product, Package):
            for heater in dict.fromkeys((product.heater, *product.supplementary)):
                yield "heaters", heater, self.heaters

    @cached_property
    def deciding(self) -> frozenset[str]:
        """The names of the sheets' columns that the document's figures and names come from."""
        carried = (*self.collectors, *self.tanks, *self.packages, *self.heaters)
        sources = (source for column in carried for source in _GIVEN_BY.get(column, ()))
        resolved = (*_RESOLVED_FOR_ANY_KIT, *(_RESOLVED_FOR_HEATERS if self.heaters else ()))
        return frozenset(
            column.name
            for column in (*carried, *sources, *resolved)
            if column.kind != "prose" and column not in _ONLY_PRINTED
        )
