"""`build_documents`. It imports little, so that a call with nothing to do is quick."""

from typing import Any

from generator.api.common import (
    WRITING,
    Sources,
    Written,
    as_paths,
    resolved,
    written_by,
)
from generator.jobs.build import build


def build_documents(sources: Sources, **options: Any) -> Written:
    """As `solfiche build`."""
    allowed = (
        "rules",
        "solcal",
        "strict",
        "lang",
        "modules",
        "scheduler",
        "force",
        "label_font",
        *WRITING,
    )
    return written_by(build(as_paths(sources), resolved(sources, options, allowed)))
