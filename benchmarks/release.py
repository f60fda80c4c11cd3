"""A release from the git history, to be run with the libraries that are installed now."""

import compileall
import io
import shutil
import subprocess
import zipfile
from pathlib import Path

COMMITS = {"1.0.0": "e090bea", "1.1.0": "af66db2"}


def unpack(version: str, folder: Path) -> Path | None:
    """None where there is no git, or no such history."""
    if not shutil.which("git"):
        return None
    command = ["git", "archive", "--format=zip", COMMITS[version]]
    archive = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True)
    if archive.returncode:
        return None
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    shutil.copytree(folder / "templates", folder / "generator" / "templates")  # As in its wheel.
    compileall.compile_dir(folder / "generator", quiet=1)  # As an installation does.
    return folder
