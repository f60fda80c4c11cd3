"""Write a file whole or not at all."""

import secrets
import shutil
from pathlib import Path

from generator.base.problems import MachineError


def write_whole(path: Path, content: bytes) -> None:
    """Write `content` to `path`, or raise `MachineError` and leave the file as it was.

    A file that is replaced keeps its permissions. A link is replaced, and never followed.
    """
    hidden = path.with_name(f".solfiche-{secrets.token_hex(4)}")
    try:
        hidden.write_bytes(content)
        if path.is_file():
            shutil.copymode(path, hidden)
        hidden.replace(path)
    except OSError as error:
        raise MachineError(
            f"Can't write {path.name}: {error.strerror or error}. It is unchanged. Close it in "
            "other programs, and check the folder's permissions and free space."
        ) from error
    finally:
        hidden.unlink(missing_ok=True)
