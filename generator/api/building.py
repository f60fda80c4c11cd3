"""The functions `build_documents` and `publish`. They import little, so an idle call is quick."""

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
_CAREFUL = ("keep_going", "dry_run", "max_changes")


def build_documents(sources: Sources, **options: Any) -> Written:
    """Make look-up tables, fiches and labels from product sheets, as `solfiche build` does."""
    chosen = resolved(sources, options, (*_OPTIONS, *_CAREFUL, "model", "archive", *WRITING))
    return written_by(job.build(as_paths(sources), chosen))


def publish(sources: Sources, *, output: File | None = None, **options: Any) -> Written:
    """Make the public site, as `solfiche publish` does. Its folder is `output` or `site`."""
    keywords = options | ({"site": output} if output else {})
    chosen = resolved(sources, keywords, ("site", *_OPTIONS, *_CAREFUL, *WRITING))
    return written_by(job.publish(as_paths(sources), chosen))
