"""Where today's result takes something from a release's. What it adds is no difference."""

import json
from collections.abc import Iterator
from difflib import SequenceMatcher

# If one of these differs, all else in the step differs because of it.
_OUTCOMES = ("crash", "raised")
_FINISHED = {0, 1}


def of_case(old: dict, new: dict) -> Iterator[str]:
    """Each difference as `step / place: old -> new`; one in a file only where it first shows."""
    known = set()
    for step, before in old.items():
        for what in _of_step(before, new[step]):
            if what not in known:
                yield step + what
            if what.startswith(" / files"):
                known.add(what)


def _of_step(old: dict, new: dict) -> Iterator[str]:
    outcomes = [key for key in _OUTCOMES if _kind(old.get(key)) != _kind(new.get(key))]
    if old["exit"] != new["exit"] and not {old["exit"], new["exit"]} <= _FINISHED:
        outcomes.append("exit")
    if outcomes:
        yield _changed(f" / {outcomes[0]}", old.get(outcomes[0]), new.get(outcomes[0]))
    else:
        yield from differences(old | {"crash": None}, new | {"crash": None}, "")


def _kind(exception: str | None) -> str:
    """Its class, without its words."""
    return (exception or "").partition("(")[0]


def differences(old: object, new: object, place: str) -> Iterator[str]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from _of_key(key, value, new[key], f"{place} / {key}")
            else:
                yield f"{place} / {key}: gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from differences(before, after, f"{place} / {number}")
    elif isinstance(old, list) and isinstance(new, list):
        yield f"{place}: {len(old)} items -> {len(new)} items"
    else:
        yield _changed(place, old, new)


def _of_key(key: str, old: object, new: object, place: str) -> Iterator[str]:
    are_lists = isinstance(old, list) and isinstance(new, list)
    if key == "columns" and are_lists:
        yield from differences(old, new[: len(old)], place)
    elif key == "required" and are_lists:
        yield from (f"{place}: now also {name}" for name in new if name not in old)
    elif key == "tokens" and are_lists:
        yield from _lost_tokens(old, new, place)
    else:
        yield from differences(old, new, place)


def _lost_tokens(old: list[str], new: list[str], place: str) -> Iterator[str]:
    """Printed text may gain figures anywhere, but keeps those it had in their order."""
    remaining = iter(new)
    if all(token in remaining for token in old):
        return
    for action, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if action in ("replace", "delete"):
            yield _changed(place, " ".join(old[start:end]), " ".join(new[first:last]))


def _changed(place: str, old: object, new: object) -> str:
    shown = (json.dumps(value, ensure_ascii=False)[:200] for value in (old, new))
    return f"{place}: {' -> '.join(shown)}"
