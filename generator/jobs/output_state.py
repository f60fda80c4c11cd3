"""Whether an output folder still holds what the sheets would give, judged from its files alone."""

import zipfile
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import IO

from generator.build.folder import open_folder
from generator.build.identity import file_digest
from generator.build.manifest import PUBLISH, Manifest, manifest_name, read_manifest
from generator.build.outcome import is_made_by
from generator.jobs.build import current_request
from generator.jobs.followed_files import LastSave, last_save
from generator.jobs.survey import Rated


@dataclass(frozen=True)
class OutputState:
    """How a method's documents or site compare with its sheets.

    It `is_outdated` if anything that decides the files has changed since they were made, and
    `changed_sheets` names the sheets among that, if the manifest records them. `damaged` are the
    files that were removed or edited.
    """

    manifest: Manifest
    is_outdated: bool
    changed_sheets: tuple[str, ...]
    damaged: tuple[str, ...]

    @property
    def is_current(self) -> bool:
        """Whether another run would change nothing."""
        return not (self.is_outdated or self.damaged)


def output_folder(command: str, rated: Rated) -> Path:
    """Return the folder into which `build` or `publish` writes under a method."""
    return rated.options.site if command == PUBLISH else rated.options.output


def output_state(command: str, rated: Rated) -> OutputState | None:
    """Return the state of what `command` made under a method, or None if it made nothing.

    A manifest that can't be read raises InputError.
    """
    folder = output_folder(command, rated)
    manifest = read_manifest(folder / manifest_name(command))
    if manifest is None:
        return None
    request = current_request(command, [rated.folder], rated.options)
    # With an archive, a document that hasn't changed keeps its date.
    options = replace(rated.options, date=None) if rated.archive.exists() else rated.options
    then, now = manifest.inputs, rated.loaded.reading.digests
    return OutputState(
        manifest,
        is_outdated=not is_made_by(manifest, request, options),
        changed_sheets=tuple(n for n in sorted(then | now) if then and then.get(n) != now.get(n)),
        damaged=tuple(path for path in manifest.outputs if not is_intact(folder, path, manifest)),
    )


def is_intact(folder: Path, path: str, manifest: Manifest) -> bool:
    """Say whether one of a manifest's files is there, as it was written."""
    file = folder / path
    return _digest_at(file, last_save(file)) == manifest.outputs[path].sha256


@lru_cache(maxsize=2**16)
def _digest_at(file: Path, save: LastSave) -> str | None:
    return file_digest(file)


def write_zip(command: str, rated: Rated, target: IO[bytes]) -> bool:
    """Write an output folder's files as a zip. Return False instead if one isn't as it was made.

    The folder is locked meanwhile, so that no build changes it.
    """
    folder = output_folder(command, rated)
    with open_folder(folder, command) as locked:
        if not all(map(locked.is_intact, locked.previous.outputs)):
            _digest_at.cache_clear()  # An edit may have kept the file's time and size.
            return False
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped:
            for path in (*locked.previous.outputs, manifest_name(command)):
                zipped.write(folder / path, path)
    return True
