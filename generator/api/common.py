"""Arguments and results that the functions share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from generator.base.problems import Problem
from generator.build.outcome import Outcome, outcome_json
from generator.settings.options import READING, Options
from generator.settings.resolve import resolve

File = str | PathLike[str]
Sources = File | Sequence[File]


@dataclass(frozen=True)
class Written:
    """What a call wrote: counts of files, the one to open first, and the warnings.

    `moved` is what changed since the last build, as `build --json` has it, and `left_out` are the
    faulty products of a build that kept going. Their errors are among the warnings.
    """

    written: int
    unchanged: int
    removed: int
    start: Path
    warnings: tuple[Problem, ...]
    moved: dict[str, Any] | None = field(default=None, compare=False)
    left_out: list[dict[str, str]] = field(default_factory=list, compare=False)


def as_paths(sources: Sources) -> list[Path]:
    """Return one source, or several, as a list of paths."""
    return [Path(s) for s in ([sources] if isinstance(sources, str | PathLike) else sources)]


WRITING = (*READING, "output", "format", "jobs", "date", "templates", "engine")


def resolved(sources: Sources, keywords: Mapping[str, Any], allowed: Sequence[str]) -> Options:
    """Return the options from a call's keywords and the settings file.

    A keyword that isn't `allowed` raises TypeError.
    """
    if unknown := set(keywords) - set(allowed):
        raise TypeError(f"Unknown option {min(unknown)!r}. These are known: {', '.join(allowed)}.")
    # Workers are spawned, which re-imports the caller's script; so they have to be asked for.
    defaults = dict.fromkeys(allowed) | ({"jobs": 1} if "jobs" in allowed else {})
    flags = defaults | dict(keywords)
    force, dry_run = (bool(flags.pop(name, False)) for name in ("force", "dry_run"))
    return resolve(as_paths(sources), force=force, dry_run=dry_run, **flags)


def written_by(outcome: Outcome) -> Written:
    """Turn a run's outcome into the public result."""
    as_json = outcome_json(outcome)
    counts = (outcome.written, outcome.unchanged, outcome.removed)
    return Written(*counts, outcome.start, outcome.warnings, as_json["moved"], as_json["left_out"])
