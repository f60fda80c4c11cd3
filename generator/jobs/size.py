"""`size`: a package's class for each number of collectors, and who is near a class."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator.base.hints import did_you_mean
from generator.base.problems import Problem, first_few, refusal
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.products import Catalogue, Kit, Offer, Package
from generator.catalogue.references import Directory
from generator.methods.loaded import Loaded
from generator.methods.pipeline import load
from generator.methods.registry import METHODS, load_rules, method_of
from generator.methods.tsm.documents.sizing_tables import sizing_document
from generator.methods.tsm.near import NearClass, near_a_class
from generator.methods.tsm.results import TsmResults
from generator.methods.tsm.sizing import Sizing, sizing_of
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.cells.text import name_key


@dataclass(frozen=True)
class Sized:
    """A package's sizing tables, with the results, inputs' hashes and warnings behind them."""

    sizing: Sizing
    results: TsmResults
    inputs: dict[str, str]
    warnings: tuple[Problem, ...]

    @property
    def rules(self) -> RuleSet:
        """The rules that it was sized by."""
        return self.results.rules


@dataclass(frozen=True)
class NearList:
    """The labels that are within `points` of a better class, with the rules and the warnings."""

    entries: Sequence[NearClass]
    points: float
    rules: RuleSet
    warnings: tuple[Problem, ...]

    def to_json(self) -> dict[str, Any]:
        """Return the list as `solfiche size --near --json` prints it."""
        return {"near": [entry.to_json() for entry in self.entries]}


def size(sources: Sequence[Path], model: str, supplier: str, options: Options) -> Sized:
    """Rate the named package with each number of collectors, under the draft."""
    loaded, results = _under_the_draft(sources, options)
    sizing = sizing_of(_package(results.catalogue, model, supplier), results)
    if not sizing.tables:
        message = "This package has no rating for a service that the sun heats."
        raise refusal("--model", message, "`solfiche check` says what its heater lacks.", model)
    return Sized(sizing, results, loaded.reading.digests, loaded.warnings)


def near(
    sources: Sequence[Path], model: str, supplier: str, options: Options, *, writes: bool = False
) -> NearList:
    """Find the labels that are near a better class: all, a supplier's, or one package's.

    `writes` says that an output folder was named, which is refused.
    """
    if options.near is None:
        remedy = "Pass --model NAME, or --near POINTS for the packages that are near a class."
        raise refusal("--model", "No package is named.", remedy)
    if writes:
        remedy = "Leave it out, or pass --model without --near for a package's tables."
        raise refusal("-o", "The list of packages near a class is only printed.", remedy)
    loaded, results = _under_the_draft(sources, options)
    catalogue = results.catalogue
    packages = (
        [_package(catalogue, model, supplier)] if model else _packages_of(catalogue, supplier)
    )
    entries = near_a_class(packages, results, options.near)
    return NearList(entries, options.near, results.rules, loaded.warnings)


def _packages_of(catalogue: Catalogue, supplier: str) -> Sequence[Package]:
    """Return a supplier's packages, or all if none is named."""
    if not supplier:
        return catalogue.packages
    if packages := [p for p in catalogue.packages if name_key(p.supplier) == name_key(supplier)]:
        return packages
    hint = did_you_mean(supplier, {package.supplier for package in catalogue.packages})
    message = "No package has this supplier."
    raise refusal("--supplier", message, f"{hint}Spell it as the sheets do.", supplier)


def _under_the_draft(sources: Sequence[Path], options: Options) -> tuple[Loaded, TsmResults]:
    """Read and rate the sheets, or refuse rules under which a package can't be sized."""
    rules = load_rules(options.rules, options.rules_folder)
    if not method_of(rules).can_size:
        message = "Only the draft can size a package: today's law needs a Q_nonsol for each size."
        able = next(method for method in METHODS if method.can_size)
        raise refusal("--rules", message, f"Pass --rules {able.name}.", rules.name)
    loaded = load(sources, rules, options)
    results = loaded.require()
    assert isinstance(results, TsmResults)
    return loaded, results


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
    document = sizing_document(sized.sizing, sized.results)
    order = Order("size", sized.rules, sized.inputs, [document], start=f"{document.stem}.html")
    return carry_out(order, options)
