"""`verify` and `diff`."""

from pathlib import Path
from typing import Any

from generator.api.common import File, Sources, as_paths, resolved
from generator.jobs import review
from generator.settings.options import READING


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
    paths = as_paths(sources)
    solcal = options.pop("solcal", None)
    if not declared:
        jobs = options.get("jobs", 1)  # Workers re-import the caller's script.
        return review.verify_paths(paths, str(rules) if rules else None, jobs).review.to_json()
    sheets_read = resolved(paths, options, READING).read
    chosen = resolved(
        [], options | {"rules": rules, "solcal": solcal}, ("rules", "solcal", *READING)
    )
    verified = review.verify_declared(
        paths, Path(declared), chosen, sheets_read, tolerance, climate
    )
    return verified.review.to_json()


def diff(sources: Sources, old: File, new: File, **options: Any) -> dict[str, Any]:
    """What `solfiche diff --json` prints."""
    chosen = resolved(sources, options, ("modules", "solcal", *READING))
    return review.diff(as_paths(sources), str(old), str(new), chosen).to_json()
