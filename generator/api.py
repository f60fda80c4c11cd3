"""The Python interface. Its names are exported by `generator`; everything else is private."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.problems import InputError, Problem
from generator.registry import load_rules
from generator.settings.options import Options
from generator.settings.resolve import resolve

if TYPE_CHECKING:
    import pandas as pd

File = str | PathLike[str]
Sources = File | Sequence[File]


@dataclass(frozen=True)
class Tables:
    """The columns are those of the CSV files. Only TSM has `factors`."""

    factors: "pd.DataFrame | None"
    ratings: "pd.DataFrame"
    warnings: tuple[Problem, ...]


@dataclass(frozen=True)
class Written:
    """Counts of files, and the one to open first."""

    written: int
    unchanged: int
    removed: int
    start: Path
    warnings: tuple[Problem, ...]


def _paths(sources: Sources) -> list[Path]:
    return [Path(s) for s in ([sources] if isinstance(sources, str | PathLike) else sources)]


_READING = ("encoding", "columns", "decimal")
_WRITING = (*_READING, "output", "format", "jobs", "date", "templates")


def _options(sources: Sources, given: Mapping[str, Any], allowed: Sequence[str]) -> Options:
    if unknown := set(given) - set(allowed):
        raise TypeError(f"Unknown option {min(unknown)!r}. These are known: {', '.join(allowed)}.")
    # Workers are spawned, which re-imports the caller's script; so they have to be asked for.
    defaults = dict.fromkeys(allowed) | ({"jobs": 1} if "jobs" in allowed else {})
    flags = defaults | dict(given)
    return resolve(_paths(sources), force=bool(flags.pop("force", False)), **flags)


def _written(outcome: Any) -> Written:
    return Written(
        outcome.written, outcome.unchanged, outcome.removed, outcome.start, outcome.warnings
    )


def check(sources: Sources, **options: Any) -> tuple[Problem, ...]:
    """Every error, warning and note, without raising for any."""
    from generator.pipeline import load

    try:
        chosen = _options(sources, options, ("rules", *_READING))
        return load(_paths(sources), load_rules(chosen.rules, chosen.rules_folder), chosen).problems
    except InputError as error:
        return error.problems


def evaluate(sources: Sources, **options: Any) -> Tables:
    """The factors and the ratings, unrounded. Writes nothing."""
    from generator.pipeline import load
    from generator.registry import rater_of

    chosen = _options(sources, options, ("rules", "modules", *_READING))
    loaded = load(_paths(sources), load_rules(chosen.rules, chosen.rules_folder), chosen)
    results = loaded.require()
    tables = rater_of(results.rules).tables(results)
    return Tables(tables.get("factors"), tables["ratings"], loaded.warnings)


def build_documents(sources: Sources, **options: Any) -> Written:
    """As `solfiche build`."""
    from generator.jobs.build import build

    allowed = ("rules", "lang", "modules", "scheduler", "force", *_WRITING)
    return _written(build(_paths(sources), _options(sources, options, allowed)))


def verify(
    sources: Sources,
    *,
    declared: File | None = None,
    tolerance: float = 0,
    climate: str | None = None,
    rules: File | None = None,
    **options: Any,
) -> dict[str, Any]:
    """What `solfiche verify --json` prints."""
    from generator.jobs import review

    paths = _paths(sources)
    if not declared:
        return review.verify_paths(paths).review.to_json()
    sheets_read = _options(paths, options, _READING).read
    chosen = _options([], options | {"rules": rules}, ("rules", *_READING))
    verified = review.verify_declared(
        paths, Path(declared), chosen, sheets_read, tolerance, climate
    )
    return verified.review.to_json()


def diff(sources: Sources, old: File, new: File, **options: Any) -> dict[str, Any]:
    """What `solfiche diff --json` prints."""
    from generator.jobs import review

    chosen = _options(sources, options, ("modules", *_READING))
    return review.diff(_paths(sources), str(old), str(new), chosen).to_json()


def seai(
    file: File, *, products: Sources = (), rules: File | None = None, **options: Any
) -> Written:
    """As `solfiche seai`."""
    from generator.jobs.seai import run_seai

    chosen = _options(file, options, ("force", *_WRITING))
    return _written(run_seai(Path(file), _paths(products), str(rules or ""), chosen)[1])


def performance(files: Sources, *, rules: File | None = None, **options: Any) -> Written:
    """As `solfiche performance`."""
    from generator.jobs.performance import run_performance

    chosen = _options(files, options, ("force", *_WRITING))
    return _written(run_performance(_paths(files), str(rules or ""), chosen)[1])
