"""Compare today's code with the latest release. Exits 1 on a difference that is not listed."""

import argparse
import gzip
import hashlib
import json
import sys
from importlib import metadata
from pathlib import Path

from . import compare, listed, manual, release
from .cases import CACHE, ROOT, Case, Step, write_whole
from .listed import Difference
from .recording import recorded_cases
from .workers import replay_all

HERE = Path(__file__).parent
REPORT = CACHE / "differences.txt"
_MOST_SHOWN = 40


def _stamp(*modules: str, more: str = "") -> str:
    """What is cached under this name is made again when these modules change."""
    text = "".join((HERE / f"{module}.py").read_text("utf-8") for module in modules) + more
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def cases_of(program: Path, *, quick: bool) -> list[Case]:
    cases = [Case("interface", {}, [Step("interface")]), *manual.quick_cases(program)]
    if not quick:
        recording = program.with_name(f"tests-{_stamp('cases', 'recorder', 'recording')}.jsonl")
        cases += manual.other_cases(program) + recorded_cases(program, recording)
    return _distinct(cases)


def _distinct(cases: list[Case]) -> list[Case]:
    """Of equal cases, the first."""
    distinct: dict[str, Case] = {}
    for case in cases:
        distinct.setdefault(case.digest, case)
    return list(distinct.values())


def results_of(program: Path, cases: list[Case]) -> dict[str, Path]:
    """The file with the release's result, by the digest of each case."""
    libraries = str(sorted({(d.name, d.version) for d in metadata.distributions()}))
    folder = program.with_name(
        f"results-{_stamp('replay', 'observe', 'interface', more=libraries)}"
    )
    paths = {case.digest: folder / f"{case.digest}.gz" for case in cases}

    def keep(case: Case, result: str) -> None:
        write_whole(paths[case.digest], gzip.compress(result.encode(), 1))

    replay_all(program, [case for case in cases if not paths[case.digest].exists()], keep)
    return paths


def find_differences(program: Path, cases: list[Case]) -> set[Difference]:
    """Replay the cases on the release and on today's code, and return how the results differ."""
    released_results = results_of(program, cases)
    differences: set[Difference] = set()

    def judge(case: Case, result: str) -> None:
        old = json.loads(gzip.decompress(released_results[case.digest].read_bytes()))
        differences.update(compare.of_case(case.name, old, json.loads(result)))

    replay_all(ROOT, cases, judge)
    return differences


def main() -> int:
    parser = argparse.ArgumentParser(prog="make released", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="the interface and the manuals alone")
    parser.add_argument(
        "--only", default="", metavar="TEXT", help="the cases with this in their name"
    )
    flags = parser.parse_args()
    allowed = listed.read_listed((HERE / "differences.toml").read_text("utf-8"))
    program = release.unpacked()
    cases = [case for case in cases_of(program, quick=flags.quick) if flags.only in case.name]
    if not cases:
        parser.error("no case has that in its name")
    print(f"{len(cases)} cases of {release.VERSION}", flush=True)
    differences = find_differences(program, cases)
    unlisted = differences - allowed
    REPORT.write_text(listed.as_toml(unlisted), "utf-8")
    print(listed.as_toml(sorted(unlisted)[:_MOST_SHOWN]))
    replayed = {case.name for case in cases}
    is_full = not (flags.quick or flags.only)
    stale = {one for one in allowed - differences if is_full or one.case in replayed}
    if stale:
        print(f"Listed, but no longer found:\n{listed.as_toml(stale)}")
    print(f"{len(differences & allowed)} differences are listed, and {len(unlisted)} are not.")
    if unlisted:
        print(f"Mend each in {REPORT.relative_to(ROOT)}, or list it in differences.toml.")
    return 1 if unlisted or stale else 0


if __name__ == "__main__":
    sys.exit(main())
