"""Tell whether a user's template has kept up with the built-in one that it replaces.

A built-in template's version is the start of its hash. A copy ends in a comment, its stamp, that
names the version it was made from. Copies from release 1.2.0 and before have no stamp, so
`released_templates.txt` lists the versions that were released.
"""

import hashlib
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from generator.base.problems import Place, Problem

_STAMP = "{{# Based on built-in version {} #}}"
_ANY_STAMP = r"\{#\s*Based on built-in version (\w+)\s*#\}"


def stamped(original: str) -> str:
    """Return a built-in template as a copy for a user to edit."""
    return f"{original}{_STAMP.format(_version(original))}\n"


def without_stamp(text: str) -> str:
    """Return a user's template without the stamp at its end."""
    return re.sub(rf"{_ANY_STAMP}\s*\Z", "", text)


def is_unedited_copy(name: str, text: str) -> bool:
    """Say whether a user's template is a built-in one as it was copied, from any release."""
    return _version(without_stamp(text)) in {*_stamps(text), *_released_versions(name)}


def outdated_notes(name: str, text: str, original: str) -> Iterator[Problem]:
    """Yield a note if the built-in `original` has changed since the user's template was made.

    Without a stamp, it could have been made from any released version. This is no warning, since
    an upgrade must not stop a build that passed --strict.
    """
    current = _version(original)
    if stamps := _stamps(text):
        is_outdated, since = current not in stamps, "since yours was made"
    else:
        is_outdated, since = bool(_released_versions(name) - {current}), "in an upgrade"
    if is_outdated:
        message = (
            f"This template replaces a built-in one that has changed {since}. "
            "Yours may lack corrections, such as which law a page cites."
        )
        remedy = (
            "Delete it, or run `solfiche init NEW --templates` and make your changes in that copy. "
            f"If yours is up to date, make this its last line: {_STAMP.format(current)}"
        )
        yield Problem(Place(name), message, remedy, severity="note")


def _version(text: str) -> str:
    return hashlib.sha256(text.replace("\r\n", "\n").encode()).hexdigest()[:16]


def _stamps(text: str) -> list[str]:
    return re.findall(_ANY_STAMP, text)


@cache
def _released_versions(name: str) -> frozenset[str]:
    lines = Path(__file__).with_name("released_templates.txt").read_text("utf-8").splitlines()
    return frozenset(line.split()[0] for line in lines if line.endswith(f" {name}"))
