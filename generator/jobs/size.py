"""`size`: a package's efficiency and class for each number of collectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.base.problems import Problem, first_few, refusal
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.products import Catalogue, Kit, Offer, Package
from generator.catalogue.references import Directory
from generator.methods.pipeline import load
from generator.methods.registry import METHODS, load_rules, method_of
from generator.methods.tsm.documents.sizing_tables import sizing_document
from generator.methods.tsm.results import TsmResults
from generator.methods.tsm.sizing import Sizing, sizing_of
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


@dataclass(frozen=True)
class Sized:
    """A package's sizing tables, with the rules, inputs' hashes and warnings behind them."""

    sizing: Sizing
    rules: RuleSet
    inputs: dict[str, str]
    warnings: tuple[Problem, ...]


def size(sources: Sequence[Path], model: str, supplier: str, options: Options) -> Sized:
    """Rate the named package with each number of collectors, under the draft."""
    rules = load_rules(options.rules, options.rules_folder)
    if not method_of(rules).can_size:
        message = "Only the draft can size a package: today's law needs a Q_nonsol for each size."
        able = next(method for method in METHODS if method.can_size)
        raise refusal("--rules", message, f"Pass --rules {able.name}.", rules.name)
    loaded = load(sources, rules, options)
    results = loaded.require()
    assert isinstance(results, TsmResults)
    sizing = sizing_of(_package(results.catalogue, model, supplier), results)
    if not sizing.tables:
        message = "This package has no rating for a service that the sun heats."
        raise refusal("--model", message, "`solfiche check` says what its heater lacks.", model)
    return Sized(sizing, rules, loaded.reading.digests, loaded.warnings)


def _package(catalogue: Catalogue, model: str, supplier: str) -> Package:
    """Find the one package that the name means, or refuse it with a remedy."""
    directory = Directory[Offer](catalogue.offers, "package")
    matches = directory.named(model, supplier)
    if not matches:
        close = directory.nearest(model)
        remedy = f"The nearest name is '{close}'." if close else "Name a kit that has a heater."
        of = f" of {supplier}" if supplier else ""
        raise refusal("--model", f"There is no such package{of}.", remedy, model)
    if len(matches) > 1:
        makers = " and ".join(offer.supplier for offer in matches)
        raise refusal("--model", f"{makers} both use this name.", "Add --supplier.", model)
    packages = catalogue.packages_of(matches[0]) if isinstance(matches[0], Kit) else [matches[0]]
    if not packages:
        raise refusal("--model", "This kit has no heater.", "Name one in its row.", model)
    if len(packages) > 1:
        names = first_few([repr(package.model) for package in packages], 5)
        remedy = f"Name one of its packages: {names}."
        raise refusal("--model", "This kit has several heaters.", remedy, model)
    return packages[0]


def write_sizing(sized: Sized, options: Options) -> Outcome:
    """Write the sizing tables into the output folder."""
    document = sizing_document(sized.sizing, sized.rules)
    order = Order("size", sized.rules, sized.inputs, [document], start=f"{document.stem}.html")
    return carry_out(order, options)
