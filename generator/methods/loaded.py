"""A range as it was read and rated, with all that was found on the way."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from generator.base.problems import Problem, stop_on_errors
from generator.catalogue.products import Catalogue, Product
from generator.rating.results import Rating, Results
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.reader import Reading


@dataclass(frozen=True)
class Loaded:
    """A catalogue with all that was found on the way. `results` is None if errors stopped it.

    A run that keeps going has its errors in `left_out` too, each with the products that it costs.
    The catalogue and the results are then those of the other products. `harmless` are the guesses
    that were left out, and could only make a rating better.
    """

    reading: Reading
    catalogue: Catalogue
    problems: tuple[Problem, ...]
    results: Results[Rating] | None = None
    left_out: Mapping[Problem, tuple[Product, ...]] = field(default_factory=dict)
    harmless: frozenset[str] = frozenset()

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """The problems that are warnings."""
        return tuple(problem for problem in self.problems if problem.severity == "warning")

    def require(self) -> Results[Rating]:
        """Return the results, or raise InputError if there are errors that stop the run."""
        if not self.left_out:
            stop_on_errors(self.problems)
        assert self.results
        return self.results


Rate = Callable[[Loaded, RuleSet, Options], Loaded]
