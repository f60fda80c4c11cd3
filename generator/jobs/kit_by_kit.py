"""Work out a catalogue's documents kit by kit, and skip the kits that haven't changed.

This rests on one rule: the documents of a kit and its packages follow from those products, their
parts, their duties, the rules and the options, and never from another product or a row's number.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping, Set
from dataclasses import fields, is_dataclass, replace
from functools import partial
from itertools import groupby

from generator.base.problems import Place
from generator.build.summaries import Summaries, Summary, summary_of
from generator.catalogue.products import Kit, Package, kit_of
from generator.methods.registry import rater_of
from generator.rating.duties import Duty
from generator.rating.results import Rating, Results
from generator.sheets.columns import Column

_MOST_REMEMBERED = 5000


def summarised(results: Results[Rating], of_run: str, known: Summaries) -> Iterator[Summary]:
    """Yield a summary of each document. `of_run` is a hash of the program, rules and options."""
    documents, fingerprint = rater_of(results.rules).documents, _Fingerprints()
    for kit, group in groupby(results.duties, key=_kit_of):
        duties = tuple(group)
        if kit is None:
            yield from map(summary_of, documents(replace(results, duties=duties)))
            continue
        packages = results.catalogue.packages_of(kit)
        ratings = tuple(rating for package in packages for rating in results.ratings_of(package))
        of_kit = replace(results, duties=duties, ratings=ratings)
        basis = fingerprint([of_run, packages, results.catalogue.entire.packages_of(kit), duties])
        yield from known.of(basis, partial(documents, of_kit))


def _kit_of(duty: Duty) -> Kit | None:
    return kit_of(duty.product) if isinstance(duty.product, Kit | Package) else None


class _Fingerprints:
    """Hashes values with all that they refer to, but for places. A shared part is hashed once."""

    def __init__(self) -> None:
        self._by_id: dict[int, tuple[object, str]] = {}  # With the object, so that its id stays.

    def __call__(self, value: object) -> str:
        return hashlib.sha256(json.dumps(value, default=self._plain).encode()).hexdigest()

    def _plain(self, value: object) -> object:
        if isinstance(value, Place):
            return None
        if isinstance(value, Column):  # Its functions have another address in each process.
            return value.name
        if isinstance(value, Set):
            return sorted(map(self, value))
        if isinstance(value, Mapping):
            return list(value.items())
        if not is_dataclass(value):
            return repr(value)
        if len(self._by_id) > _MOST_REMEMBERED:
            self._by_id.clear()
        if id(value) not in self._by_id:
            self._by_id[id(value)] = value, self([getattr(value, f.name) for f in fields(value)])
        return self._by_id[id(value)][1]
