"""Cases from a release's manual, and from `habits.md`."""

import re
import shlex
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from .cases import Case, Step, store, without_pdfs

HABITS = Path(__file__).with_name("habits.md")
_BLOCK = re.compile(r"```(\w+)\n(.*?)```", re.DOTALL)
_NAMED = re.compile(r"\{?# (\S+\.\w+)( #\})?\n")
_NEEDS_OUTPUT = re.compile(r"solfiche (verify|explain) output\b")


def quick_cases(release: Path) -> list[Case]:
    """The habits, and each page that needs no shell, with as few documents as will do."""
    pages = [case for case in _pages(release) if all(step.kind != "sh" for step in case.steps)]
    return [_abridged(case) for case in (*pages, *_habits(release))]


def other_cases(release: Path) -> list[Case]:
    """The pages in full, and the commands that stand alone in their text.

    A page that builds but verifies nothing goes without PDFs, as do those commands.
    """
    pages = (*_pages(release), *_habits(release))
    full = [case if _keeps_pdfs(case) else _changed(case, without_pdfs) for case in pages]
    return full + [_changed(case, without_pdfs) for case in _mentioned(release)]


def _keeps_pdfs(case: Case) -> bool:
    commands = {step.words[0] for step in case.steps if step.kind == "typed"}
    return "verify" in commands or "build" not in commands


def _paths(release: Path) -> list[Path]:
    return [release / "README.md", *sorted((release / "docs").rglob("*.md"))]


def _pages(release: Path) -> list[Case]:
    texts = {
        path.relative_to(release).as_posix(): path.read_text("utf-8") for path in _paths(release)
    }
    return _cases(texts, release)


def _habits(release: Path) -> list[Case]:
    sections = HABITS.read_text("utf-8").split("\n## ")[1:]
    return _cases({f"habit: {text.splitlines()[0]}": text for text in sections}, release)


def _cases(texts: dict[str, str], release: Path) -> list[Case]:
    files = store(release / "products", "products")
    return [Case(name, files, steps) for name, text in texts.items() if (steps := steps_of(text))]


def _mentioned(release: Path) -> list[Case]:
    """None that needs a cluster, and not `open`, which runs until it is stopped."""
    text = "\n".join(path.read_text("utf-8") for path in _paths(release))
    lines = re.findall(r"`(solfiche [^`\n]+)`", text)
    for kind, block in _BLOCK.findall(text):
        if kind == "text":
            lines += re.findall(r"(?m)^solfiche .+", block)
    files = store(release / "products", "products")
    return [
        Case(f"mentioned: {line}", files, [_typed(line)])
        for line in sorted(set(lines))
        if "--scheduler" not in line and not line.startswith("solfiche open")
    ]


def steps_of(page: str) -> list[Step]:
    """A block that starts with a file's name in a comment is that file."""
    steps = []
    for kind, text in _BLOCK.findall(page):
        if named := _NAMED.match(text):
            steps.append(Step("write", [named[1], text[named.end() :]]))
        elif kind == "python":
            steps.append(Step("python", [text]))
        elif kind == "sh":
            steps += map(_typed, filter(str.strip, text.replace("\\\n", "").splitlines()))
    lines = "\n".join(text for kind, text in _BLOCK.findall(page) if kind == "sh")
    if _NEEDS_OUTPUT.search(lines) and "solfiche build" not in lines:
        steps.insert(0, _typed("solfiche build products"))
    return steps


def _typed(line: str) -> Step:
    words = shlex.split(line, comments=True)
    if words[:1] == ["solfiche"] and not {"|", "||", "&&", ">"} & set(words):
        return Step("typed", words[1:])
    return Step("sh", [line])


def _changed(case: Case, change: Callable[[list[str]], list[str]]) -> Case:
    steps = [replace(s, words=change(s.words)) if s.kind == "typed" else s for s in case.steps]
    return replace(case, steps=steps)


def _abridged(case: Case) -> Case:
    steps = [step for step in case.steps if not any(word.endswith(".pdf") for word in step.words)]
    return _changed(Case(f"{case.name}, abridged", case.files, steps), _with_less_output)


def _with_less_output(words: list[str]) -> list[str]:
    """The last --format counts. Pages are made only where they are the command's point."""
    if words[0] == "build" and "--templates" in words:
        return [*words, "--format", "html", "--lang", "en", "--modules", "1"]
    if words[0] in ("build", "seai", "performance"):
        return [*words, "--format", "csv"]
    return without_pdfs(words)
