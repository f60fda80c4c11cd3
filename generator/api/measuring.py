"""The functions `seai` and `performance`, for the grant and the measured performance."""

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
    """Check solar hot water jobs for SEAI's grant, as `solfiche seai` does."""
    chosen = resolved(file, options, ("force", *WRITING))
    return written_by(run_seai(Path(file), as_paths(products), str(rules or ""), chosen)[1])


def performance(files: Sources, *, rules: File | None = None, **options: Any) -> Written:
    """Work out Task 44 figures from energy flows, as `solfiche performance` does."""
    chosen = resolved(files, options, ("force", "meters", "gaps", *WRITING))
    return written_by(run_performance(as_paths(files), str(rules or ""), chosen)[1])
