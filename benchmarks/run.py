"""Measure the cases in benchmarks/cases/, and exit 1 if a target is missed."""

import argparse
import importlib
import pkgutil
import platform
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import cases
from benchmarks.targets import Result
from generator.build.workers import available_cores

CASES = [module.name.replace("_", "-") for module in pkgutil.iter_modules(cases.__path__)]


def results_of(case: str) -> Iterator[Result]:
    """Measure one case, in a folder that is deleted afterwards."""
    module = importlib.import_module(f"{cases.__name__}.{case.replace('-', '_')}")
    with tempfile.TemporaryDirectory() as folder:
        yield from module.measure(Path(folder))


def main() -> None:
    """Run the chosen cases, and print each result beside its target."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", choices=CASES, nargs="+", default=CASES, metavar="CASE", help="any of %(choices)s"
    )
    chosen = parser.parse_args().only
    print(f"{platform.machine()}, {available_cores()} cores, Python {platform.python_version()}")
    all_met = True
    for case in chosen:
        for result in results_of(case):
            verdict = "met" if result.is_met else "MISSED"
            print(f"{result.what:44} {result.figure:32} {result.target:7} {verdict}", flush=True)
            all_met &= result.is_met
    raise SystemExit(0 if all_met else 1)


if __name__ == "__main__":
    main()
