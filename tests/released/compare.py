"""Where today's result takes something from the release's. What it adds is no difference."""

import json
from collections.abc import Iterator
from difflib import SequenceMatcher

from .listed import Difference

# If one of these differs, all else in the step differs because of it.
_OUTCOMES = ("crash", "raised")
_FINISHED = {0, 1}

Keys = tuple[str, ...]  # The way to a value in a step's result.
Change = tuple[Keys, str, str]  # With the value that it had, and the one that it has.


def of_case(name: str, old: dict, new: dict) -> Iterator[Difference]:
    """Yield each difference in a case; one in a file only at the step where it first shows."""
    seen = set()
    for step, before in old.items():
        for change in _of_step(before, new[step]):
            keys, was, now = change
            if keys[0] != "files":
                yield Difference(name, step, "", " / ".join(keys), was, now)
            elif change not in seen:
                seen.add(change)
                yield Difference(name, step, keys[1], " / ".join(keys[2:]), was, now)


def _of_step(old: dict, new: dict) -> Iterator[Change]:
    outcomes = [key for key in _OUTCOMES if _kind(old.get(key)) != _kind(new.get(key))]
    if old["exit"] != new["exit"] and not {old["exit"], new["exit"]} <= _FINISHED:
        outcomes.append("exit")
    if outcomes:
        yield (outcomes[0],), _shown(old.get(outcomes[0])), _shown(new.get(outcomes[0]))
    else:
        yield from changes(old | {"crash": None}, new | {"crash": None})


def _kind(exception: str | None) -> str:
    """Return an exception's class, without its words."""
    return (exception or "").partition("(")[0]


def changes(old: object, new: object, keys: Keys = ()) -> Iterator[Change]:
    """Yield each value within `old` that is gone or another in `new`."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from _of_key(value, new[key], (*keys, key))
            else:
                is_whole = isinstance(value, dict | list)
                yield (*keys, key), "present" if is_whole else _shown(value), "gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from changes(before, after, (*keys, str(number)))
    else:
        yield keys, _shown(old), _shown(new)


def _of_key(old: object, new: object, keys: Keys) -> Iterator[Change]:
    are_lists = isinstance(old, list) and isinstance(new, list)
    if keys[-1] == "columns" and are_lists:
        yield from changes(old, new[: len(old)], keys)
    elif keys[-1] == "required" and are_lists:
        yield from (((*keys, name), "no", "yes") for name in new if name not in old)
    elif keys[-1] == "tokens" and are_lists:
        yield from _lost_tokens(old, new, keys)
    else:
        yield from changes(old, new, keys)


def _lost_tokens(old: list[str], new: list[str], keys: Keys) -> Iterator[Change]:
    """Yield the figures that printed text has lost. It may gain others anywhere."""
    remaining = iter(new)
    if all(token in remaining for token in old):
        return
    for action, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if action in ("replace", "delete"):
            yield keys, " ".join(old[start:end]), " ".join(new[first:last])


def _shown(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
