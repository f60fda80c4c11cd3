"""The output folder: locked while a command runs, and changed only by whole-file renames.

New files wait in a hidden staging folder until all are made. Before the first rename, a ledger
records every file that is ours, old and new. So a run that is killed while publishing leaves
nothing that the next one would take for a user's file.
"""

import contextlib
import hashlib
import json
import shutil
import time
from collections.abc import Collection, Iterator
from pathlib import Path

from filelock import FileLock, Timeout

from generator.base.problems import (
    InputError,
    MachineError,
    Place,
    Problem,
    refusal,
    stop_on_errors,
)
from generator.build.identity import digest, file_digest
from generator.build.manifest import (
    COMMANDS,
    PUBLISH,
    Manifest,
    is_inside,
    manifest_name,
    read_manifest,
)

HIDDEN = ".solfiche"
_LOCK_WAIT_SECONDS = 1
_SCANNER_SECONDS = 0.5  # A virus scanner or a search index lets go of a file this soon.

Ledger = dict[str, list[str]]  # Each path with the hashes that it may have.


class OutputFolder:
    """A locked output folder, in which one command stages files and then publishes them."""

    def __init__(self, root: Path, command: str) -> None:
        self.root, self._command = root, command
        self._staging = root / HIDDEN / "staging"
        self._staged: dict[str, str] = {}  # Each path with its file's name in the staging folder.
        self._ledger = _read_ledger(root, command)
        self.previous = self._read_previous()

    def _read_previous(self) -> Manifest:
        try:
            return read_manifest(self.root / manifest_name(self._command)) or Manifest()
        except InputError as error:
            is_newer = error.problems[0].place.column == "format_version"
            if is_newer or not self._ledger:
                raise
            return Manifest()  # Ours, but damaged: everything is rendered again.

    @property
    def is_settled(self) -> bool:
        """Whether the last run finished publishing."""
        return self._ledger in ({}, _ledger_of(self.previous))

    def is_intact(self, path: str) -> bool:
        """Say whether a file is still as the last run wrote it."""
        entry = self.previous.outputs.get(path)
        return entry is not None and file_digest(self.root / path) == entry.sha256

    def refuse_to_overwrite(self, paths: Collection[str]) -> None:
        """Stop before any work if one of these paths is taken by something that isn't ours."""
        ours = {*self.ours(), *self._of_other_commands()}
        folders = {(self.root / path).parent for path in paths} - {self.root}
        taken = [folder for folder in folders if folder.is_symlink() or folder.is_file()]
        for path in paths:
            target = self.root / path
            if target.is_dir() or (path not in ours and (target.exists() or target.is_symlink())):
                taken.append(target)
        message = "This is in the way, and solfiche has no record of writing it."
        remedy = "Move it away, or choose another folder with -o."
        stop_on_errors(Problem(Place(str(path)), message, remedy) for path in sorted(taken))

    def refuse_open_files(self, kept: Collection[str]) -> None:
        """Stop if a file that is to be replaced or removed is open in another program."""
        changing = {*self.ours(), manifest_name(self._command)} - set(kept)
        held = [path for path in sorted(changing) if _is_held(self.root / path)]
        if held:
            time.sleep(_SCANNER_SECONDS)
        if held := [path for path in held if _is_held(self.root / path)]:
            names = "".join(f"\n    {self.root / path}" for path in held)
            raise MachineError(
                "Nothing was replaced, because another program, such as Excel or Acrobat, has "
                f"these files open. Close them and run again.{names}"
            )

    def stage(self, path: str, content: bytes) -> str:
        """Hold a file for publishing, and return its SHA-256."""
        self._staging.mkdir(exist_ok=True)
        self._staged[path] = str(len(self._staged))
        (self._staging / self._staged[path]).write_bytes(content)
        return hashlib.sha256(content).hexdigest()

    def read(self, path: str) -> bytes:
        """Return a file's content as it will be once this run has published."""
        is_new = path in self._staged
        return (self._staging / self._staged[path] if is_new else self.root / path).read_bytes()

    def cached(self, path: str) -> bytes:
        """Return what an earlier run left to speed up the making of this file, if anything."""
        return read_cache(self.root, self._command, path)

    def stage_cache(self, path: str, content: bytes) -> None:
        """Hold a file's cache, which stays for as long as that file does.

        A site keeps none, since it is uploaded whole.
        """
        if content and self._command != PUBLISH:
            self.stage(_cache_name(self._command, path), content)

    def publish(self, manifest: Manifest) -> tuple[int, list[Problem]]:
        """Move the staged files into place, and remove the outdated ones.

        Return how many were removed, and warnings of those that were kept.
        """
        new, old = _ledger_of(manifest), self.ours()
        both = {path: sorted({*old.get(path, ()), *new.get(path, ())}) for path in old | new}
        ledger, record = _ledger_name(self._command), manifest_name(self._command)
        files = list(self._staged)
        # Whatever needs room on the disk comes before the first rename.
        self.stage("ledger before", _json(both))
        self.stage(ledger, _json(new))
        self.stage(record, manifest.to_bytes())
        for folder in {(self.root / path).parent for path in files}:
            folder.mkdir(exist_ok=True)

        self._put("ledger before", ledger)
        for path in files:
            self._put(path, path)
        shared = self._of_other_commands()
        outcome = self._remove({p: old[p] for p in old if p not in new and p not in shared})
        for path in old.keys() - new.keys():
            (self.root / _cache_name(self._command, path)).unlink(missing_ok=True)
        for path in (record, ledger):
            self._put(path, path)
        return outcome

    def _put(self, staged: str, path: str) -> None:
        (self._staging / self._staged[staged]).replace(self.root / path)

    def _remove(self, outdated: Ledger) -> tuple[int, list[Problem]]:
        removed, kept = 0, []
        for path, hashes in outdated.items():
            target = self.root / path
            if not target.resolve().is_relative_to(self.root.resolve()):
                continue
            current_hash = file_digest(target)
            if current_hash in hashes:
                target.unlink()
                removed += 1
            elif current_hash:
                message = (
                    "This file is outdated, but was changed after solfiche wrote it, so it stays."
                )
                kept.append(
                    Problem(Place(path), message, "Delete it yourself.", severity="warning")
                )
            if target.parent != self.root:
                with contextlib.suppress(OSError):  # It goes only once it is empty.
                    target.parent.rmdir()
        return removed, kept

    def ours(self) -> Ledger:
        """Return each file that this command has written here, with the hashes that it may have."""
        return _ledger_of(self.previous) | self._ledger

    def _of_other_commands(self) -> set[str]:
        paths: set[str] = set()
        for command in set(COMMANDS) - {self._command}:
            paths.update(_read_ledger(self.root, command))
            with contextlib.suppress(InputError):
                paths.update(
                    (read_manifest(self.root / manifest_name(command)) or Manifest()).outputs
                )
        return paths


@contextlib.contextmanager
def open_folder(root: Path, command: str) -> Iterator[OutputFolder]:
    """Lock the folder. Whatever goes wrong within, nothing staged stays behind."""
    if any(path.exists() and not path.is_dir() for path in (root, *root.parents)):
        raise refusal("-o", "This is a file, not a folder.", "Name a folder.", str(root))
    _keep_sites_apart(root, command)
    hidden, is_new = root / HIDDEN, not root.exists()
    try:
        hidden.mkdir(parents=True, exist_ok=True)
        with FileLock(hidden / "lock", timeout=_LOCK_WAIT_SECONDS):
            shutil.rmtree(hidden / "staging", ignore_errors=True)
            try:
                yield OutputFolder(root, command)
            finally:
                is_used = any(hidden.glob("*.json"))
                shutil.rmtree(hidden / "staging" if is_used else hidden, ignore_errors=True)
    except Timeout:
        raise MachineError(
            f"Another solfiche run holds the lock on {root}. Wait for it, or use another folder."
        ) from None
    except OSError as error:
        raise MachineError(
            f"Can't write to {error.filename2 or root}: {error.strerror or error}. No file is half "
            "written. Free some space, check the permissions or close the file, then run again."
        ) from error
    finally:
        if is_new:
            with contextlib.suppress(OSError):
                root.rmdir()


def _keep_sites_apart(root: Path, command: str) -> None:
    """Refuse to mix a site, which is uploaded whole, with another command's files."""
    other_commands = set(COMMANDS) - {PUBLISH}
    if command == PUBLISH:
        within = (hidden.parent for hidden in root.rglob(HIDDEN))
        if any(
            _is_output_of(folder, other_command)
            for folder in (root, *within)
            for other_command in other_commands
        ):
            message = "This folder holds a build, whose files are not all public."
            raise refusal("-o", message, "Give the site a folder of its own.", str(root))
    elif any(_is_output_of(folder, PUBLISH) for folder in (root, *root.resolve().parents)):
        message = "This would put private files into a public site."
        raise refusal("-o", message, "Name a folder outside the site.", str(root))


def _is_output_of(folder: Path, command: str) -> bool:
    with contextlib.suppress(InputError):
        if read_manifest(folder / manifest_name(command)):
            return True
    return bool(_read_ledger(folder, command))


def _is_held(path: Path) -> bool:
    """Say whether another program holds the file open.

    Windows refuses to rename an open file, even to its own name. Elsewhere this does nothing.
    """
    try:
        path.rename(path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def read_cache(root: Path, command: str, path: str) -> bytes:
    """Return a file's cache, or nothing. It needs no lock, since a cache is replaced whole."""
    try:
        return (root / _cache_name(command, path)).read_bytes()
    except OSError:
        return b""


def _cache_name(command: str, path: str) -> str:
    return f"{HIDDEN}/{command}-{digest(path)[:16]}.zip"


def _ledger_name(command: str) -> str:
    return f"{HIDDEN}/{command}.json"


def _ledger_of(manifest: Manifest) -> Ledger:
    return {path: [entry.sha256] for path, entry in manifest.outputs.items()}


def _read_ledger(root: Path, command: str) -> Ledger:
    try:
        files = json.loads((root / _ledger_name(command)).read_bytes())["files"]
        return {path: list(hashes) for path, hashes in files.items() if is_inside(path)}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _json(ledger: Ledger) -> bytes:
    return json.dumps({"format_version": 1, "files": ledger}, sort_keys=True).encode()
