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
from generator.render.template_versions import (
    is_unedited_copy,
    outdated_notes,
    stamped,
    without_stamp,
)
from generator.sheets.files import read_text

_SUFFIXES = (".html", ".svg", ".css", ".js")
_REFERENCE = re.compile(
    r"""\{%[-+]?\s*(?:extends|include|import|from)\s+(?:["']([^"']+)["'](?!\s*[~+]))?"""
)


@cache
def built_in() -> dict[str, str]:
    """Return the text of each built-in template, by its name."""
    return {name: path.read_text("utf-8") for name, path in _files(TEMPLATES).items()}


def _files(folder: Path) -> dict[str, Path]:
    """Return the templates in a folder, by their names."""
    paths = sorted(
        path for path in folder.rglob("*") if path.suffix in _SUFFIXES and path.is_file()
    )
    return {path.relative_to(folder).as_posix(): path for path in paths}


@dataclass(frozen=True)
class TemplateSet:
    """The built-in templates, with a user's own templates and messages over them.

    It holds the user's as text, so that workers need no shared disk. A user's template reaches
    the one it shadows as `builtin/NAME`. `catalogues` are the user's .po files, by language.
    """

    overrides: tuple[tuple[str, str], ...] = ()
    catalogues: tuple[tuple[str, bytes], ...] = ()

    def wording(self, code: str) -> bytes:
        """Return all that decides a language's words: our catalogue and the user's."""
        return catalogue_bytes(code) + dict(self.catalogues).get(code, b"")

    @property
    def sources(self) -> dict[str, str]:
        """The text of each template in force, by its name."""
        originals = {f"builtin/{name}": text for name, text in built_in().items()}
        return built_in() | originals | dict(self.overrides)

    def digest(self, *names: str) -> str:
        """Hash these templates and all that they use, or every template if none is named."""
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


def copies_to_edit() -> dict[str, str]:
    """Return each built-in template by its name, with a last line that says its version."""
    return {name: stamped(text) for name, text in built_in().items()}


def load_templates(folder: Path | None) -> tuple[TemplateSet, list[Problem]]:
    """Return the templates with those of a user's folder, and what is doubtful about these.

    Copies that weren't edited are left out, so that they follow each upgrade.
    """
    if folder is None:
        return TemplateSet(), []
    if not folder.is_dir():
        remedy = "Name a folder; `solfiche init DIR --templates` copies the built-in templates."
        raise refusal("--templates", "There is no such folder.", remedy, str(folder))
    misread: list[Problem] = []
    texts = {name: read_text(path, name, misread) for name, path in _files(folder).items()}
    edited = {n: text for n, text in texts.items() if not is_unedited_copy(n, text)}
    used = {name for text in edited.values() for name in _REFERENCE.findall(text)}
    outdated = [
        note
        for name, text in edited.items()
        if name in built_in() and f"builtin/{name}" not in _REFERENCE.findall(text)
        for note in outdated_notes(name, text, built_in()[name])
    ]
    unused = [
        Problem(
            Place(name),
            "This template shadows no built-in one, and none of yours uses it.",
            did_you_mean(name, built_in()) + "Give it the name of the template that it replaces.",
            severity="warning",
        )
        for name in edited
        if name not in built_in() and name not in used
    ]
    from generator.render.own_catalogues import own_catalogues  # noqa: PLC0415

    catalogues, doubts = own_catalogues(folder)
    overrides = tuple((name, without_stamp(text)) for name, text in edited.items())
    return TemplateSet(overrides, tuple(catalogues.items())), misread + unused + outdated + doubts
