"""What a run did, and the quick way to find that there is nothing to do."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from generator.base.problems import InputError, Problem, errors
from generator.build.folder import open_folder
from generator.build.identity import digest, engine_digest
from generator.build.last_record import kept_record
from generator.build.manifest import Manifest, manifest_name
from generator.changes.as_json import moved_json
from generator.changes.comparison import Changes
from generator.documents.document import Owner
from generator.render.pdf import engines
from generator.settings.options import Options

Progress = Callable[[int, int], None]  # Documents done, and documents in all.


@dataclass(frozen=True)
class Outcome:
    """Counts of files, the one to open first, and where the time went.

    `moved` is None where there was no earlier build to compare with, and `report` is the page that
    says so in full. `left_out` are the faulty products, and `replaced` the earlier files that are
    gone or have other bytes. A run that `is_dry` wrote nothing.
    """

    written: int
    unchanged: int
    removed: int
    start: Path
    warnings: tuple[Problem, ...]
    moved: Changes | None = None
    seconds: dict[str, float] = field(default_factory=dict, repr=False, compare=False)
    report: Path | None = None
    left_out: tuple[Owner, ...] = ()
    replaced: tuple[str, ...] = field(default=(), repr=False, compare=False)
    is_dry: bool = False


class TooManyChanges(InputError):
    """More products would change than --max-changes allows. `outcome` says what would move."""

    def __init__(self, problem: Problem, outcome: Outcome) -> None:
        super().__init__(problem)
        self.outcome = outcome


def outcome_json(outcome: Outcome) -> dict[str, Any]:
    """Return the outcome as `--json` prints it."""
    return {
        "written": outcome.written,
        "unchanged": outcome.unchanged,
        "removed": outcome.removed,
        "start": str(outcome.start),
        "moved": None if outcome.moved is None else moved_json(outcome.moved),
        "left_out": [{"supplier": each.supplier, "model": each.model} for each in outcome.left_out],
        "warnings": [warning.to_json() for warning in outcome.warnings],
    }


def with_engine(request: str, engine: str) -> str:
    """Hash a request together with its PDF engine, as the manifest records it."""
    return digest(request, engine_digest(engine))


def _engine_now(before: str, options: Options) -> str:
    """Return the PDF engine that this run would use, given the last run's.

    Whether WeasyPrint still loads is slow to find out, and no matter while its PDFs are good.
    """
    if not before:
        return ""
    return options.engine or (before if before == engines.WEASYPRINT else engines.default())


def is_made_by(manifest: Manifest, request: str, options: Options) -> bool:
    """Say whether a manifest records this very request, with the options' date and PDF engine."""
    dates = {entry.date for entry in manifest.outputs.values()} - {""}
    is_same = manifest.request == with_engine(request, _engine_now(manifest.engine, options))
    return is_same and (not options.date or dates <= {options.date})


def if_up_to_date(command: str, request: str, options: Options) -> Outcome | None:
    """Return an outcome if this very request made the folder and no file has changed since."""
    if options.force or not (options.output / manifest_name(command)).is_file():
        return None
    with open_folder(options.output, command) as folder:
        previous = folder.previous
        if (
            is_made_by(previous, request, options)
            and not errors(previous.warnings)  # The products that they cost are named again.
            and folder.is_settled
            and all(map(folder.is_intact, previous.outputs))
        ):
            start = options.output / previous.start
            return Outcome(
                0,
                len(previous.outputs),
                0,
                start,
                _in_full(previous.warnings, options.output),
                Changes(),
            )
    return None


def _in_full(warnings: tuple[Problem, ...], output: Path) -> tuple[Problem, ...]:
    """Return the warnings with their answers and columns' headers, which the manifest lacks."""
    record = kept_record(output) if warnings else None
    return record.warnings if record and len(record.warnings) == len(warnings) else warnings
