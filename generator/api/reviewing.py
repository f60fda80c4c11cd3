"""The reviewer's functions: `verify` and `diff`."""

from pathlib import Path
from typing import Any

from generator.api.common import File, Sources, as_paths, resolved
from generator.jobs import diff as diffing
from generator.jobs import review
from generator.settings.options import READING


def verify(
    sources: Sources = (),
    *,
    declared: Sources | None = None,
    reports: Sources | None = None,
    measured: Sources | None = None,
    tolerance: float = 0,
    climate: str | None = None,
    rules: File | None = None,
    own_gty: bool = False,
    since: File | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Check documents or declared figures, and return what `solfiche verify --json` prints."""
    paths, allowed = as_paths(sources), ("rules", "solcal", "strict", "jobs", *READING)
    # Release 1.1.0 took any keyword for documents, and ignored those that it had no use for.
    keywords = options if declared else {key: options[key] for key in options.keys() & allowed}
    chosen = resolved([], keywords | {"rules": rules}, allowed)
    reading = {key: options[key] for key in options.keys() & READING}
    files = [as_paths(each or ()) for each in (declared, reports, measured)]
    earlier = Path(since) if since else None
    task = review.Task(files[0], files[1], files[2], tolerance, climate, own_gty, earlier)
    verified = review.verify(paths, task, chosen, lambda: resolved(paths, reading, READING).read)
    return verified.review.to_json()


def diff(
    sources: Sources, old: File = "", new: File = "", *, since: File | None = None, **options: Any
) -> dict[str, Any]:
    """Compare two rule sets or two versions of the sheets, as `solfiche diff --json` does."""
    chosen = resolved(sources, options, ("modules", "solcal", "rules", *READING))
    earlier = Path(since) if since else None
    return diffing.diff(as_paths(sources), str(old), str(new), chosen, earlier).to_json()
