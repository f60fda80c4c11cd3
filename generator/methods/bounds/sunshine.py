"""A year's sunshine, which no collector can exceed."""

from generator.base.vocabulary import Climate
from generator.catalogue.products import Collector
from generator.methods.eu2013.rule_checks import SCHEMA
from generator.rules.loader import shipped
from generator.rules.ruleset import RuleSet


def sunshine_kwh_m2(climate: Climate, rules: RuleSet) -> float:
    """Return a year's sunshine on a collector in kWh per m², by the climate data of today's law."""
    law = rules if rules.method == SCHEMA.method else shipped(SCHEMA)
    monthly_w_m2 = law.numbers(f"solcal_climate.{climate}.sun_w_m2")
    return sum(monthly_w_m2) * law.number("solcal.kwh_per_w")


def lossless_share(collector: Collector) -> float | None:
    """Return the share of the sunshine on its aperture that a collector gives without heat loss.

    It is None unless η0 and the incidence angle modifier are known.
    """
    eta0 = collector.on_aperture(collector.eta0)
    return min(1, eta0 * max(1, collector.iam)) if eta0 and collector.iam else None
