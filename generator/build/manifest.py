"""The record of what a command wrote into an output folder, and from what."""

import io
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from generator.base.problems import InputError, Problem, refusal
from generator.base.version import VERSION
from generator.sheets.toml_file import check_format

FORMAT_VERSION = 1
PUBLISH = "publish"
COMMANDS = ("build", "seai", "performance", "verify", "diff", "size", PUBLISH)


@dataclass(frozen=True)
class Entry:
    """The record of one output file.

    `basis` is a hash of all that decides the file's content, except the date.
    """

    sha256: str
    basis: str
    date: str = ""


@dataclass(frozen=True)
class Manifest:
    """The record of one run: its rules, its inputs and the files that it wrote.

    `request` is a hash of all that decides the whole output, except the date.

    `engine` names the one that made the PDFs, if there are any.
    """

    rules: dict[str, str] = field(default_factory=dict)
    request: str = ""
    inputs: dict[str, str] = field(default_factory=dict)
    outputs: dict[str, Entry] = field(default_factory=dict)
    start: str = ""
    warnings: tuple[Problem, ...] = ()
    engine: str = ""

    def to_bytes(self) -> bytes:
        """Return the content of the manifest's JSON file."""
        content = {
            "format_version": FORMAT_VERSION,
            "program_version": VERSION,
            "rules": self.rules,
            **({"engine": self.engine} if self.engine else {}),
            "request": self.request,
            "start": self.start,
            "inputs": dict(sorted(self.inputs.items())),
            "outputs": {path: vars(entry) for path, entry in sorted(self.outputs.items())},
            "warnings": [warning.to_json() for warning in self.warnings],
        }
        # Piece by piece: `json.dumps` would first list them all, at many times the size.
        text = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
        json.dump(content, text, indent=1, ensure_ascii=False)
        return text.detach().getvalue() + b"\n"


def manifest_name(command: str) -> str:
    """Return the name of a command's manifest. Each has its own, so they can share a folder."""
    return "manifest.json" if command == "build" else f"manifest-{command}.json"


def is_inside(path: str) -> bool:
    """Say whether a recorded path stays within the output folder, on any system."""
    parts = re.split(r"[/\\]", path)
    is_anchored = not parts[0] or path[1:2] == ":"
    return bool(set(parts) - {"", "."}) and not (is_anchored or ".." in parts or "\0" in path)


def read_manifest(path: Path) -> Manifest | None:
    """Read a manifest, or return None if there is none. An unusable one raises InputError."""
    try:
        content: Any = json.loads(path.read_bytes())
        check_format(content["format_version"], FORMAT_VERSION, path.name)
        manifest = Manifest(
            dict(content["rules"]),
            content["request"],
            dict(content["inputs"]),
            {name: Entry(**entry) for name, entry in content["outputs"].items()},
            content["start"],
            tuple(map(Problem.from_json, content["warnings"])),
            str(content.get("engine", "")),
        )
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise _unusable(path, "This is damaged, or is not a solfiche manifest.") from None
    if not all(map(is_inside, manifest.outputs)):
        raise _unusable(path, "This lists a file outside its folder.")
    return manifest


def _unusable(path: Path, message: str) -> InputError:
    return refusal(str(path), message, "Move it away and build again, or use another folder.")
