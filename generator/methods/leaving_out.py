"""Rate a part of a range: without its faulty products, or only the models that were asked for."""

from collections.abc import Iterator
from dataclasses import replace

from generator.base.problems import Problem, as_errors, errors, first_few
from generator.catalogue.dependence import Dependence
from generator.catalogue.products import Product
from generator.methods.loaded import Loaded, Rate
from generator.methods.registry import method_of
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options

_MOST_NAMED = 12


def rate_in_part(loaded: Loaded, rules: RuleSet, options: Options, rate: Rate) -> Loaded:
    """Rate the products that the options' `models` need, and leave out faulty ones if it may.

    There are no results if an error belongs to no product, or if no product would be left.
    """
    whole, lenient = loaded.catalogue, replace(options, strict=False)
    dependence = Dependence(whole, loaded.reading.rows, stores_need_kits=method_of(rules).is_law)
    unwanted: set[Product] = set()
    if options.models:
        unwanted = set(dependence.products) - dependence.needed_for(options.models)
        loaded = _without_other_files(loaded, set(dependence.products) - unwanted)
    left_out: dict[Problem, tuple[Product, ...]] = {}
    absent = set(unwanted)

    def concerns_only(products: set[Product], problem: Problem) -> bool:
        return bool(products and (costs := dependence.costs(problem)) and products >= set(costs))

    while True:  # A second round finds what the first one's errors had hidden.
        known = (
            p for p in loaded.problems if p.severity != "error" or not concerns_only(absent, p)
        )
        rest = replace(loaded, catalogue=whole.without(absent), problems=tuple(known))
        rated = rate(rest, rules, lenient)
        problems = [p for p in rated.problems if _holds_back(p) or not concerns_only(absent, p)]
        found = errors(as_errors(problems) if options.strict else problems)
        if not found:
            break
        costs = {
            error: tuple(product for product in dependence.costs(error) if product not in unwanted)
            for error in (*found, *(_lacks(rated, found) if options.strict else ()))
        }
        newly_absent = {product for products in costs.values() for product in products} - absent
        absent |= newly_absent
        is_any_left = not absent.issuperset(whole.products)
        if not (options.keep_going and all(costs.values()) and newly_absent and is_any_left):
            others = (p for p in problems if replace(p, severity="error") not in found)
            return replace(rated, problems=(*left_out, *found, *others), results=None)
        left_out |= costs
    named = {_naming(error, products): products for error, products in left_out.items()}
    return replace(rated, problems=(*named, *problems), left_out=named)


def _holds_back(problem: Problem) -> bool:
    """Tell whether it is a question that keeps one of the rated documents from being ready."""
    return bool(problem.question and problem.question.holds_back)


def _lacks(rated: Loaded, found: list[Problem]) -> Iterator[Problem]:
    """Yield as errors the lacks that a warning sums up at the first cell that has them."""
    places = {error.place for error in found}
    for duty in rated.results.duties if rated.results else ():
        lacks = (lack for lack in duty.lacks if not lack.question and lack.place not in places)
        yield from errors(as_errors(lacks))


def _without_other_files(loaded: Loaded, wanted: set[Product]) -> Loaded:
    """Turn the errors and warnings of the sheets that give none of these products into notes."""
    files = {place.file for product in wanted for place in product.row.places()}
    others = loaded.reading.digests.keys() - files
    problems = (
        replace(p, severity="note") if p.place.file in others else p for p in loaded.problems
    )
    return replace(loaded, problems=tuple(problems))


def _naming(error: Problem, products: tuple[Product, ...]) -> Problem:
    models = list(dict.fromkeys(product.model for product in products))
    return replace(error, message=f"{error.message} Left out: {first_few(models, _MOST_NAMED)}.")
