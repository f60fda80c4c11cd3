"""Release 1.0.0 from the git history, to be run with the libraries that are installed now."""

import io
import shutil
import subprocess
import zipfile
from pathlib import Path

COMMIT = "e090bea"


def unpack(folder: Path) -> Path | None:
    """None where there is no git, or no such history."""
    if not shutil.which("git"):
        return None
    command = ["git", "archive", "--format=zip", COMMIT]
    archive = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True)
    if archive.returncode:
        return None
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    (folder / "templates").rename(folder / "generator" / "templates")  # As in its wheel.
    return folder
