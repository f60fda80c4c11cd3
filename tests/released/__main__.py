"""Compare today's code with each release. Exits 1 on a difference that is not listed."""

import argparse
import gzip
import hashlib
import json
import shutil
import sys
from dataclasses import replace
from importlib import metadata
from itertools import groupby
from pathlib import Path

from benchmarks import release

from . import compare, listed, manual
from .cases import CACHE, ROOT, Case, Step, write_whole
from .listed import Difference
from .recording import recorded_cases
from .workers import replay_all

HERE = Path(__file__).parent
REPORT = CACHE / "differences.txt"
_SHOWN_OF_A_CASE = 5
_SHOWN_CASES = 40


def unpacked(version: str) -> Path:
    folder = CACHE / release.COMMITS[version] / version
    if not folder.exists():
        partial = folder.with_name("unpacking")
        shutil.rmtree(partial, ignore_errors=True)
        if not release.unpack(version, partial):
            print(
                f"Nothing was compared: release {version} (commit {release.COMMITS[version]}) is "
                "not in the git history. This needs git and a whole clone; a shallow one gets the "
                "rest with `git fetch --unshallow`.",
                file=sys.stderr,
            )
            raise SystemExit(2)
        partial.rename(folder)
    return folder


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


def with_earlier(cases: dict[str, list[Case]]) -> dict[str, list[Case]]:
    """Each release also answers for the cases of those before it.

    So what is listed against an early release cannot hide a later change in the same place.
    """
    earlier: list[Case] = []
    combined = {}
    for version, own in cases.items():
        combined[version] = _distinct(own + earlier)
        earlier += [replace(case, name=f"{version}'s {case.name}") for case in own]
    return combined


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


def find_differences(cases: dict[str, list[Case]]) -> list[Difference]:
    """A case that several releases share is replayed once on today's code."""
    expected: dict[str, list[tuple[str, str, Path]]] = {}
    for version, own in cases.items():
        paths = results_of(unpacked(version), own)
        for case in own:
            expected.setdefault(case.digest, []).append((version, case.name, paths[case.digest]))
    found: list[Difference] = []

    def judge(case: Case, result: str) -> None:
        for version, name, path in expected[case.digest]:
            old, new = json.loads(gzip.decompress(path.read_bytes())), json.loads(result)
            found.extend([Difference(version, name, what) for what in compare.of_case(old, new)])

    replay_all(ROOT, _distinct([case for own in cases.values() for case in own]), judge)
    return sorted(set(found))


def show(found: list[Difference]) -> None:
    groups = [(key, list(group)) for key, group in groupby(found, lambda d: (d.release, d.case))]
    for (version, case), group in groups[:_SHOWN_CASES]:
        print(f"\nUnlike {version}: {case}")
        for difference in group[:_SHOWN_OF_A_CASE]:
            print(f"    {difference.what}")
        if len(group) > _SHOWN_OF_A_CASE:
            print(f"    and {len(group) - _SHOWN_OF_A_CASE} more")


def main() -> int:
    parser = argparse.ArgumentParser(prog="make released", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="the interface and the manuals alone")
    parser.add_argument(
        "--only", default="", metavar="TEXT", help="the cases with this in their name"
    )
    flags = parser.parse_args()
    entries = listed.read_entries((HERE / "differences.toml").read_text("utf-8"))
    programs = {version: unpacked(version) for version in release.COMMITS}
    cases = {
        version: [case for case in cases_of(program, quick=flags.quick) if flags.only in case.name]
        for version, program in programs.items()
    }
    if not any(cases.values()):
        parser.error("no case has that in its name")
    print(", ".join(f"{len(own)} cases of {version}" for version, own in cases.items()), flush=True)
    found = find_differences(cases if flags.quick else with_earlier(cases))
    new = listed.unlisted(entries, found)
    REPORT.write_text("".join(f"{d.release}\t{d.case}\t{d.what}\n" for d in new), "utf-8")
    show(new)
    is_full = not (flags.quick or flags.only)
    stale = [(e, pattern) for e in entries if is_full for pattern in listed.unused(e, found)]
    for entry, pattern in stale:
        print(f"\nListed, but no longer found: {pattern}\n    {entry.reason}")
    print(f"\n{len(found) - len(new)} differences are listed, and {len(new)} are not.")
    if new:
        print(f"Mend each in {REPORT.relative_to(ROOT)}, or list it in differences.toml.")
    return 1 if new or stale else 0


if __name__ == "__main__":
    sys.exit(main())
