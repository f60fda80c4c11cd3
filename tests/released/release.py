"""The latest release, from the git history, to be run with the libraries that are installed now."""

import io
import shutil
import subprocess
import zipfile
from pathlib import Path

from .cases import CACHE, ROOT

VERSION = "1.2.0"
COMMIT = "64dd17f"


def unpacked() -> Path:
    """Return the folder with the release's files, and unpack them there the first time."""
    folder = CACHE / COMMIT / VERSION
    if folder.exists():
        return folder
    archive = subprocess.run(
        ["git", "archive", "--format=zip", COMMIT], cwd=ROOT, capture_output=True
    )
    if archive.returncode:
        raise SystemExit(
            f"Nothing was compared: release {VERSION} (commit {COMMIT}) is not in the git history. "
            "A shallow clone gets the rest with `git fetch --unshallow`."
        )
    partial = folder.with_name("unpacking")
    shutil.rmtree(partial, ignore_errors=True)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(partial)
    shutil.copytree(partial / "templates", partial / "generator" / "templates")  # As in its wheel.
    partial.rename(folder)
    return folder
