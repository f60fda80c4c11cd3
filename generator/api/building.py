"""`build_documents` and `publish`. They import little, so that an idle call is quick."""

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
from generator.jobs import build as job

_OPTIONS = ("rules", "solcal", "strict", "lang", "modules", "scheduler", "force", "label_font")


def build_documents(sources: Sources, **options: Any) -> Written:
    """As `solfiche build`."""
    chosen = resolved(sources, options, (*_OPTIONS, *WRITING))
    return written_by(job.build(as_paths(sources), chosen))


def publish(sources: Sources, *, output: File | None = None, **options: Any) -> Written:
    """As `solfiche publish`. The folder is `output` or `site`."""
    given = options | ({"site": output} if output else {})
    chosen = resolved(sources, given, ("site", *_OPTIONS, *WRITING))
    return written_by(job.publish(as_paths(sources), chosen))
