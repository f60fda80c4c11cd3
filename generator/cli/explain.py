"""The `explain` command, which shows each step from the cells to a figure."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from generator.base.vocabulary import SERVICES
from generator.catalogue.products import Product
from generator.cli import options
from generator.cli.terminal import by_rules, show
from generator.methods import pipeline
from generator.methods.registry import load_rules
from generator.rating.steps import Derivation, Step
from generator.review.explain import Selection, select
from generator.review.submission.document import read_attached
from generator.rules.ruleset import RuleSet
from generator.sheets.tables.found import MatchedHeader

HowRead = dict[tuple[str, str, str], str]  # How each column was read, by file, tab and name.


@click.command()
@options.sources
@click.option("--model", metavar="NAME", help="A kit, a package, a collector or a tank.")
@options.supplier
@click.option("--climate", type=options.CLIMATE)
@click.option(
    "--service", type=click.Choice([service.value for service in SERVICES], case_sensitive=False)
)
@click.option("--load", metavar="LOAD", help="A load profile, or a Q_H in kWh.")
@click.option(
    "--count", type=click.IntRange(1, 100), metavar="N", help="A collector's modules.  [default: 1]"
)
@options.rules()
@options.solcal
@options.reading
def explain(
    sources: tuple[Path, ...],
    model: str | None,
    supplier: str,
    climate: str | None,
    service: str | None,
    load: str | None,
    count: int | None,
    **flags: Any,
) -> None:
    """Show each step from the sheet's cells to a product's figures and class.

    A SOURCE may also be a PDF that solfiche made, which needs no --model.
    """
    selection = Selection(climate, service, load, count)
    mapped: HowRead = {}
    if any(source.suffix.lower() == ".pdf" for source in sources):
        if sources[1:] or flags["rules"] or flags["solcal"]:
            raise click.UsageError("A PDF is explained alone, by the rules that it carries.")
        attached = read_attached(sources[0])
        results = (
            replace(attached, options=replace(attached.options, modules=count or 1))
            .rated()
            .require()
        )
        if not model:
            model, supplier = attached.subject.model, attached.subject.supplier
    else:
        chosen = replace(options.resolved(sources, flags), modules=count or 1)
        rules = load_rules(chosen.rules, chosen.rules_folder)
        loaded = pipeline.load(sources, rules, chosen)
        results = loaded.require()
        mapped = {
            (t.file, t.tab, h.column): _how(h) for t in loaded.reading.found for h in t.headers
        }
    if not model:
        raise click.UsageError("Missing option '--model'.")
    _show_explanation(select(results, model, supplier, selection), results.rules, mapped)


def _how(header: MatchedHeader) -> str:
    """Say how a header was matched to its column, if by a setting or a guess."""
    if header.setting:
        return f", by {header.setting}"
    return f", by a guess at {header.header!r}" if header.match == "guessed" else ""


def _show_explanation(
    explained: Sequence[tuple[Product, list[Derivation]]], rules: RuleSet, mapped: HowRead
) -> None:
    sources: dict[str, int] = {}
    for product, derivations in explained:
        show(f"{product.supplier}, {product.model}, {by_rules(rules)}", bold=True)
        for derivation in derivations:
            show(f"\n{_heading(derivation)}", bold=True)
            for number, step in enumerate(derivation.steps, 1):
                _show_step(number, step, rules, sources, mapped)
        show()
    show("Sources", bold=True)
    for source, number in sources.items():
        show(f"  ({number}) {source}")


def _heading(derivation: Derivation) -> str:
    if derivation.service is None:
        return derivation.title
    load = f", load {derivation.load}" if derivation.load else ""
    return f"{derivation.service.capitalize()} heating{load}, {derivation.climate} climate"


def _show_step(
    number: int, step: Step, rules: RuleSet, sources: dict[str, int], mapped: HowRead
) -> None:
    kind = "" if "figure" in step.equation else "equation "
    equation = f" [{kind}{step.equation}]" if step.equation else ""
    show(f"{number:3}. {step.title}{equation}: {step.working}")
    for cell in step.sources:
        place = cell.place
        how = mapped.get((place.file, place.tab, place.column), "")
        show(f"       {cell.typed} from {place}{how}", dim=True)

    def origin(key: str) -> tuple[str, str]:
        return rules.parameters[key].status, rules.parameters[key].source

    for (status, source), keys in groupby(step.keys, key=origin):
        values = ", ".join(f"{key} = {rules.text(key)}" for key in keys)
        reference = sources.setdefault(source, len(sources) + 1)
        is_assumed = status == "assumed"
        mark = " †" if is_assumed else ""
        show(f"       {values}: {status}{mark} ({reference})", dim=not is_assumed)
