"""`seai` and `performance`."""

from pathlib import Path
from typing import Any

from generator.api.common import (
    WRITING,
    File,
    Sources,
    Written,
    as_paths,
    resolved,
    written_by,
)
from generator.jobs.performance import run_performance
from generator.jobs.seai import run_seai


def seai(
    file: File, *, products: Sources = (), rules: File | None = None, **options: Any
) -> Written:
    """As `solfiche seai`."""
    chosen = resolved(file, options, ("force", *WRITING))
    return written_by(run_seai(Path(file), as_paths(products), str(rules or ""), chosen)[1])


def performance(files: Sources, *, rules: File | None = None, **options: Any) -> Written:
    """As `solfiche performance`."""
    chosen = resolved(files, options, ("force", "meters", *WRITING))
    return written_by(run_performance(as_paths(files), str(rules or ""), chosen)[1])
