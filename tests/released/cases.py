"""A case is a folder of files, and steps that any version of solfiche can take in it."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / "build" / "released"
CONTENTS = CACHE / "contents"
_WRITERS = ("build", "seai", "performance")


@dataclass(frozen=True)
class Step:
    """What `words` holds depends on the kind.

    command    the arguments of `solfiche`
    typed      the same, with wildcards that a shell would expand
    call       the name of a function of `generator`, and its arguments; `options` has the keywords
    sh, python the text of a script
    write      a file's name and its text
    interface  nothing
    """

    kind: str
    words: list = field(default_factory=list)
    options: dict = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    """`files` gives each path the name of its bytes in CONTENTS, or None if it is a folder."""

    name: str
    files: dict[str, str | None]
    steps: list[Step]

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @property
    def digest(self) -> str:
        """Equal for cases that differ only in their names."""
        content = json.dumps([self.files, [asdict(step) for step in self.steps]], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:24]


def from_json(line: str) -> Case:
    data = json.loads(line)
    return Case(data["name"], data["files"], [Step(**step) for step in data["steps"]])


def write_whole(path: Path, content: bytes) -> None:
    """An interrupted run leaves no half of a file in the cache."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.{os.getpid()}")
    partial.write_bytes(content)
    partial.replace(path)


def store(folder: Path, name: str) -> dict[str, str | None]:
    """Keep the folder's contents, for a case that has them under this name."""
    files: dict[str, str | None] = {name: None}
    for path in sorted(folder.rglob("*")):
        inside = (name / path.relative_to(folder)).as_posix()
        if path.is_dir():
            files[inside] = None
        elif path.is_file():
            content = path.read_bytes()
            files[inside] = digest = hashlib.sha256(content).hexdigest()
            if not (CONTENTS / digest).exists():
                write_whole(CONTENTS / digest, content)
    return files


def lay_out(case: Case, folder: Path) -> None:
    for name, digest in case.files.items():
        if digest is None:
            (folder / name).mkdir(parents=True, exist_ok=True)
        else:
            (folder / name).write_bytes((CONTENTS / digest).read_bytes())


def without_pdfs(words: list[str]) -> list[str]:
    """The same command with HTML in place of PDFs, which show the same figures at more cost."""
    if "--format" in words[:-1]:
        at = words.index("--format") + 1
        formats = dict.fromkeys(words[at].replace("pdf", "html").split(","))
        return [*words[:at], ",".join(formats), *words[at + 1 :]]
    if words and words[0] in _WRITERS:
        return [*words, "--format", "html,csv,xlsx"]
    if words[:1] == ["verify"] and "-o" in words:
        return [*words, "--format", "html"]
    return words
