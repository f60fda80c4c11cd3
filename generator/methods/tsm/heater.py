"""Which of a heater's cells TSM uses in a climate."""

from generator.catalogue.common_columns import suffix
from generator.catalogue.heater_columns import EFFICIENCY_STEMS
from generator.catalogue.products import Package, Product
from generator.rating.parts import Keys, control_benefit
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, HEAT_PUMPS


def efficiency_column(heater: Product, service: str, climate: str) -> str:
    """The column with the heater's efficiency there, or an empty string if it has none.

    A boiler's figures hold for all climates, and a heat pump's only for their own. A water
    heater is taken to depend on the climate if it has a figure for a second one.
    """
    row, stem = heater.row, EFFICIENCY_STEMS[service]
    own = f"{stem}{suffix(climate)}_pct"
    others = (f"{stem}{suffix(other)}_pct" for other in CLIMATES[1:])
    kind = row.text("kind")
    if kind in HEAT_PUMPS or (kind == "water_heater" and row.first_of(*others)):
        return row.first_of(own)
    return row.first_of(own, f"{stem}_pct")


def demand_basis(package: Package, climate: str) -> tuple[str, str]:
    """How Q_H is found, and from which column; two empty strings if it can't be.

    'declared' is the package's own Q_H; 'design' a design load; 'average_design' that of the
    average climate; 'rated' a heat pump's rated output as its design load; 'boiler' is [11].
    """
    assert package.heater
    row = package.heater.row
    if climate == "average" and "annual_demand_kwh" in package.row.values:
        return "declared", "annual_demand_kwh"
    candidates = (
        ("design", f"pdesign{suffix(climate)}_kw"),
        ("average_design", "pdesign_kw"),
        ("rated" if row.text("kind") in HEAT_PUMPS else "boiler", "prated_kw"),
    )
    return next((pair for pair in candidates if pair[1] in row.values), ("", ""))


def is_hybrid(package: Package) -> bool:
    return package.row.text("arrangement") == "hybrid"


def control(package: Package, rules: RuleSet) -> tuple[float, Keys]:
    """The control benefit. A hybrid has none: its heater's efficiency already includes it."""
    return (0.0, ()) if is_hybrid(package) else control_benefit(package, rules)
