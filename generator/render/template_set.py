"""The templates' sources: the built-in ones, shadowed one by one by a user's."""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from generator.base.folders import TEMPLATES
from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem, refusal
from generator.languages.catalogues import catalogue_bytes
from generator.sheets.files import read_text

_SUFFIXES = (".html", ".svg", ".css", ".js")
_REFERENCE = re.compile(
    r"""\{%[-+]?\s*(?:extends|include|import|from)\s+(?:["']([^"']+)["'](?!\s*[~+]))?"""
)


@cache
def built_in() -> dict[str, str]:
    return _sources(TEMPLATES)


def _sources(folder: Path) -> dict[str, str]:
    paths = sorted(
        path for path in folder.rglob("*") if path.suffix in _SUFFIXES and path.is_file()
    )
    names = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name: read_text(path, name) for name, path in names.items()}


@dataclass(frozen=True)
class TemplateSet:
    """Holds a user's templates as text, so that workers need no shared disk.

    A user's template reaches the one it shadows as `builtin/NAME`. `catalogues` are the user's .po
    files, by language.
    """

    overrides: tuple[tuple[str, str], ...] = ()
    catalogues: tuple[tuple[str, bytes], ...] = ()

    def wording(self, code: str) -> bytes:
        """All that decides a language's words."""
        return catalogue_bytes(code) + dict(self.catalogues).get(code, b"")

    @property
    def sources(self) -> dict[str, str]:
        originals = {f"builtin/{name}": text for name, text in built_in().items()}
        return built_in() | originals | dict(self.overrides)

    def digest(self, *names: str) -> str:
        """A hash of these templates and all that they use; of every template if none is named."""
        sources = self.sources
        used: set[str] = set()
        waiting = list(names or sources)
        while waiting:
            if (name := waiting.pop()) not in used:
                used.add(name)
                # A computed name could be any template.
                waiting += _REFERENCE.findall(sources.get(name, "")) if name else sources
        text = "\0".join(f"{name}\0{sources.get(name)}" for name in sorted(used))
        return hashlib.sha256(text.encode()).hexdigest()


def _is_outdated_copy(name: str, text: str) -> bool:
    """`init --templates` copies them all. Those that weren't edited follow each upgrade."""
    digest = hashlib.sha256(text.replace("\r\n", "\n").encode()).hexdigest()[:16]
    released = Path(__file__).with_name("released_templates.txt").read_text(encoding="utf-8")
    return f"{digest} {name}" in released.splitlines() and text != built_in().get(name)


def load_templates(folder: Path | None) -> tuple[TemplateSet, list[Problem]]:
    if folder is None:
        return TemplateSet(), []
    if not folder.is_dir():
        remedy = "Name a folder; `solfiche init DIR --templates` copies the built-in templates."
        raise refusal("--templates", "There is no such folder.", remedy, str(folder))
    overrides = {n: text for n, text in _sources(folder).items() if not _is_outdated_copy(n, text)}
    used = {name for text in overrides.values() for name in _REFERENCE.findall(text)}
    unused = [
        Problem(
            Place(name),
            "This template shadows no built-in one, and none of yours uses it.",
            did_you_mean(name, built_in()) + "Give it the name of the template that it replaces.",
            severity="warning",
        )
        for name in overrides
        if name not in built_in() and name not in used
    ]
    from generator.render.own_catalogues import own_catalogues  # noqa: PLC0415

    catalogues, doubts = own_catalogues(folder)
    return TemplateSet(tuple(overrides.items()), tuple(catalogues.items())), unused + doubts
