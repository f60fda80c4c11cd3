"""Add files to a folder of sheets, and set them aside so that nothing is ever deleted."""

from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

from generator.base.problems import MachineError
from generator.jobs.survey import Survey
from generator.settings.editing import Change
from generator.sheets.answers import IGNORE
from generator.sheets.cells.text import name_key, squashed

SET_ASIDE = "set-aside"  # A sub-folder, which no command reads.
BY_FILE = ("encoding", "decimal")  # The settings that may have a value for each file.


def free_name(folder: Path, name: str) -> str:
    """Return the name if the folder has no such file, or else `logo-2.svg` and so on."""
    path = Path(name)
    names = (name if n == 1 else f"{path.stem}-{n}{path.suffix}" for n in count(1))
    return next(n for n in names if not ((folder / n).exists() or (folder / n).is_symlink()))


def files_set_aside(folder: Path) -> dict[str, Path]:
    """Return the files that were set aside, by their names."""
    paths = sorted((folder / SET_ASIDE).glob("[!.]*"))
    return {path.name: path for path in paths if path.is_file()}


def move_into(folder: Path, file: Path) -> str:
    """Move a file into a folder under a name that is free there, and return that name."""
    try:
        folder.mkdir(exist_ok=True)
        return file.rename(folder / free_name(folder, file.name)).name
    except OSError as error:
        raise MachineError(
            f"Can't move {file.name}: {error.strerror or error}. It is where it was. Close it in "
            "other programs, and check the folder's permissions."
        ) from error


def left_out_by(name: str, survey: Survey) -> list[str]:
    """Return the keys of the answers that leave out a file, if none of its tables is read."""
    if any(table.file == name for table in survey.tables):
        return []
    return [
        key
        for key, kind in survey.options.read.tables
        if squashed(kind) == IGNORE and name_key(key.partition(":")[0]) == name_key(name)
    ]


def lapsing_answers(name: str, survey: Survey) -> Iterator[Change]:
    """Yield the changes that take back what holds for a file, but not for the next of its name.

    That is its being left out, its encoding and its decimal mark. What its headers mean stays.
    """
    yield from (Change(("tables", key), None) for key in left_out_by(name, survey))
    for setting, by_file in answers_by_file(survey).items():
        yield from (Change((setting, key), None) for key in by_file if key == name)


def answers_by_file(survey: Survey) -> dict[str, Mapping[str, str]]:
    """Return each file's encoding and decimal mark. A setting for all files is left out."""
    settings = {name: getattr(survey.options.read, name) or () for name in BY_FILE}
    return {name: dict(pairs) for name, pairs in settings.items() if not isinstance(pairs, str)}
