"""The functions that read and rate sheets: `check`, `evaluate` and `size`."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from generator.api.common import WRITING, Sources, as_paths, resolved
from generator.base.problems import InputError, Problem
from generator.jobs.size import near, write_sizing
from generator.jobs.size import size as size_package
from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.settings.options import READING


@dataclass(frozen=True)
class Tables:
    """The results as tables, with the columns of the CSV files. Only TSM has `factors`."""

    factors: pd.DataFrame | None
    ratings: pd.DataFrame
    warnings: tuple[Problem, ...]


def check(sources: Sources, **options: Any) -> tuple[Problem, ...]:
    """Read the sheets and return every error, warning and note, without raising for any."""
    try:
        chosen = resolved(sources, options, ("rules", "solcal", "strict", *READING))
        return load(
            as_paths(sources), load_rules(chosen.rules, chosen.rules_folder), chosen
        ).problems
    except InputError as error:
        return error.problems


def evaluate(sources: Sources, **options: Any) -> Tables:
    """Return the factors and the ratings, unrounded, and write nothing."""
    chosen = resolved(sources, options, ("rules", "solcal", "strict", "modules", *READING))
    loaded = load(as_paths(sources), load_rules(chosen.rules, chosen.rules_folder), chosen)
    results = loaded.require()
    tables = rater_of(results.rules).tables(results)
    return Tables(tables.get("factors"), tables["ratings"], loaded.warnings)


def size(
    sources: Sources, model: str = "", *, supplier: str = "", **options: Any
) -> dict[str, Any]:
    """Rate a package with each number of collectors, or list those that are `near` a class.

    Return what `solfiche size --json` prints, and write the tables if an `output` is given.
    """
    chosen = resolved(sources, options, ("rules", "strict", "modules", "near", "lang", *WRITING))
    if options.get("near") is not None or not model:
        writes = bool(options.get("output"))
        return near(as_paths(sources), model, supplier, chosen, writes=writes).to_json()
    sized = size_package(as_paths(sources), model, supplier, chosen)
    if options.get("output"):
        write_sizing(sized, chosen)
    return sized.sizing.to_json()
