"""Printing. Results go to standard output; messages and progress to standard error."""

import contextlib
import io
import json
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from generator.base.problems import Place, Problem, Question, counted

if TYPE_CHECKING:
    from generator.build.outcome import Outcome
    from generator.rules.ruleset import RuleSet

_COLOURS = {"error": "red", "warning": "yellow", "note": "blue"}
_IN_FULL = 5


def set_encodings() -> None:
    """Give files and pipes UTF-8, where Windows would choose a code page without Greek."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _inert(text: str) -> str:
    """Escape control characters, so that users' text can't steer the terminal."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e]", lambda c: ascii(c[0])[1:-1], text)


def say(text: str, severity: str = "") -> None:
    """Print a message on standard error, after its severity if it has one."""
    tag = click.style(f"{severity}: ", fg=_COLOURS[severity], bold=True) if severity else ""
    click.echo(tag + _inert(text), err=True)


def show(text: str = "", *, bold: bool = False, dim: bool = False) -> None:
    """Print a result on standard output."""
    click.secho(_inert(text), bold=bold, dim=dim)


def show_json(content: object) -> None:
    """Print a result as JSON on standard output."""
    click.echo(json.dumps(content, indent=2, allow_nan=False))


def show_table(headers: Sequence[str], rows: Iterable[Sequence[str]], indent: str = "") -> None:
    """Print plain columns that survive a pipe. Those that hold only figures align right."""
    lines = [list(headers), *map(list, rows)]
    columns = list(zip(*lines, strict=True))
    widths = [max(map(len, column)) for column in columns]
    numeric = [
        all(re.fullmatch(r"[-+–\d.,† ]*", cell) for cell in column[1:]) for column in columns
    ]
    for number, line in enumerate(lines):
        cells = zip(line, widths, numeric, strict=True)
        text = "  ".join(cell.rjust(w) if right else cell.ljust(w) for cell, w, right in cells)
        show(indent + text.rstrip(), bold=number == 0)


def by_rules(rules: "RuleSet") -> str:
    """Return the end of a heading that names the rules, and says if they are a draft."""
    return f"by {rules}, a DRAFT" if rules.draft else f"by {rules}"


def report(problems: Iterable[Problem]) -> None:
    """Print problems, questions first.

    Where many rows have the same problem, the later ones are listed only by cell.
    """
    groups: dict[tuple[str, ...], list[Problem]] = defaultdict(list)
    for p in _folded(list(problems)):
        words = (p.question.text,) if p.question else (p.message, p.remedy)
        groups[p.severity, p.place.file, p.place.tab, p.place.column, *words].append(p)
    for group in sorted(groups.values(), key=lambda alike: _rank(alike[0])):
        for problem in group[:_IN_FULL]:
            place = f"{problem.place}: " if str(problem.place) else ""
            lines = _choices(problem, problem.question) if problem.question else [problem.remedy]
            say("\n    ".join([place + problem.statement, *filter(None, lines)]), problem.severity)
        if rest := group[_IN_FULL:]:
            spots = (f"{p.place.spot} {p.value[:40]}".strip() for p in rest)
            say(f"    The same in {len(rest):,} more: {', '.join(spots)}")


def _rank(problem: Problem) -> tuple[bool, int]:
    if problem.question:
        return False, problem.severity != "error"
    return True, ("note", "warning", "error").index(problem.severity)


def _choices(problem: Problem, question: Question) -> Iterator[str]:
    if question.cells and question.cells != (problem.value,):
        yield f"Its cells: {', '.join(map(repr, question.cells))}"
    yield from (f"{number}. {answer}" for number, answer in enumerate(question.answers, 1))


def _folded(problems: list[Problem]) -> Iterator[Problem]:
    """Yield the problems, with each table's unknown columns folded into one warning."""
    unknown: dict[Place, list[Problem]] = defaultdict(list)
    for problem in problems:
        if problem.topic == "unknown column":
            unknown[Place(problem.place.file, problem.place.tab)].append(problem)
        else:
            yield problem
    for place, alike in unknown.items():
        named = ", ".join(f"{p.value[:60]!r} ({p.place.cell})" for p in alike)
        several = f"These columns are not known, and were ignored: {named}."
        remedy = "Say what each is with --column 'HEADER=our_column', or 'HEADER=ignore'."
        yield Problem(place, several, remedy, "", alike[0].severity) if alike[1:] else alike[0]


def summarise(outcome: "Outcome") -> None:
    """Print a run's warnings and its summary line."""
    report(outcome.warnings)
    say(summary(outcome))


def summary(outcome: "Outcome") -> str:
    """Return the line that counts a run's files and warnings, and names the file to open."""
    if outcome.is_dry:
        if outcome.moved is None:
            return (
                f"Nothing was written. {outcome.start.parent} has no earlier run to compare with."
            )
        return f"Nothing was written{'' if outcome.moved else ', and nothing would move'}."
    is_idle = not (outcome.written or outcome.removed)
    parts = ["Up to date" if is_idle else f"Wrote {counted(outcome.written, 'file')}"]
    if outcome.unchanged:
        parts.append(f"{outcome.unchanged:,} unchanged")
    if outcome.removed:
        parts.append(f"{outcome.removed:,} removed")
    if outcome.left_out:
        parts.append(f"{counted(len(outcome.left_out), 'product')} left out")
    if warnings := sum(problem.severity == "warning" for problem in outcome.warnings):
        parts.append(counted(warnings, "warning"))
    return f"{', '.join(parts)}. Open {outcome.start}"


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """Yield a function that updates a progress bar. Only a terminal shows the bar."""
    with contextlib.ExitStack() as stack:
        bars: list[tuple[Any, Any]] = []

        def update(done: int, total: int) -> None:
            if not total or not sys.stderr.isatty():
                return
            if not bars:
                from rich import console, progress  # noqa: PLC0415

                columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
                bar = progress.Progress(
                    *columns, console=console.Console(stderr=True), transient=True
                )
                bars.append((stack.enter_context(bar), bar.add_task("Rendering", total=total)))
            bar, task = bars[0]
            bar.update(task, completed=done)

        yield update
