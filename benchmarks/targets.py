"""Judge a measured figure against its target."""

from dataclasses import dataclass

from benchmarks.measure import Run

MOST_MEGABYTES = 300


@dataclass(frozen=True)
class Result:
    """A measured figure beside its target."""

    what: str
    figure: str
    target: str
    is_met: bool


def at_most(what: str, ours: float, other: float, limit: float, unit: str = "s") -> Result:
    """Judge a ratio that must not exceed a limit."""
    figure = f"{ours / other:.3g} × ({ours:.3g} {unit} / {other:.3g} {unit})"
    return Result(what, figure, f"≤ {limit:g}", ours / other <= limit)


def faster(what: str, ours: float, other: float, least: float) -> Result:
    """Judge a time that must be at least so many times shorter than a peer's."""
    figure = f"{other / ours:.3g} × ({other:.3g} s / {ours:.3g} s)"
    return Result(what, figure, f"≥ {least:g}", other / ours >= least)


def within(what: str, seconds: float, limit: float) -> Result:
    """Judge a time that must not exceed a limit."""
    return Result(what, f"{seconds:.2g} s", f"≤ {limit:g} s", seconds <= limit)


def within_memory(what: str, run: Run) -> Result:
    """Judge the memory of a run's largest process."""
    figure = f"{run.megabytes:.0f} MB, in {run.seconds:.3g} s"
    return Result(what, figure, f"≤ {MOST_MEGABYTES}", run.megabytes <= MOST_MEGABYTES)
