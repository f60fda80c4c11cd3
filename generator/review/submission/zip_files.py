"""The members of a submitted zip file, under the names that their sender saw."""

import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from generator.base.problems import MachineError

# What zipfile and its decompressors raise for damaged data, or for a member with a password.
UNREADABLE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError),
    *(RuntimeError, ValueError, OSError),
)
_HAS_PASSWORD, _IS_UTF_8 = 0x1, 0x800  # Among a member's flags.


class DamagedMember(OSError):
    """A member of a zip file that is not there, or can't be unpacked."""


class Members:
    """The files in a zip file. `by_path` has them in the order of their paths."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.by_path: dict[str, zipfile.ZipInfo] = {}
        for member in sorted(archive.infolist(), key=_path_of):
            path = PurePosixPath(_path_of(member))
            while str(path) in self.by_path:  # A zip file may hold a name twice.
                path = path.with_stem(f"{path.stem} (again)")
            if not member.is_dir() and path.name:
                self.by_path[str(path)] = member

    def has_password(self, path: str) -> bool:
        """Return whether a member is encrypted."""
        return bool(self.by_path[path].flag_bits & _HAS_PASSWORD)

    def read(self, path: str) -> Iterator[bytes]:
        """Yield a member's content piece by piece, and no more than the size that it states."""
        try:
            with self._archive.open(self.by_path[path]) as source:
                while piece := source.read(2**16):
                    yield piece
        except (KeyError, *UNREADABLE):
            raise DamagedMember(path) from None

    def unpack(self, path: str, target: Path) -> None:
        """Write a member to a file. Raises DamagedMember, or MachineError if the disk fails."""
        try:
            with target.open("wb") as stream:
                stream.writelines(self.read(path))
        except DamagedMember:
            raise
        except OSError as error:
            raise MachineError(
                f"A zip file can't be unpacked in the temporary folder {target.parent.parent}: "
                f"{error.strerror}. Make room there, or name another in the variable TMPDIR."
            ) from None


def _path_of(member: zipfile.ZipInfo) -> str:
    """Return a member's path. Many programs write UTF-8 without saying so."""
    name = member.filename
    if not member.flag_bits & _IS_UTF_8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")
