"""Which languages there are: English, and one for each gettext catalogue in `locale/`."""

from generator.base.folders import PACKAGE

CATALOGUES = PACKAGE / "locale"


def available() -> list[str]:
    return ["en", *sorted(path.stem for path in CATALOGUES.glob("*.po"))]


def catalogue_bytes(code: str) -> bytes:
    return b"" if code == "en" else (CATALOGUES / f"{code}.po").read_bytes()


def file_name(stem: str, language: str, suffix: str) -> str:
    """English files carry no language in their name."""
    return f"{stem}.{suffix}" if language == "en" else f"{stem}.{language}.{suffix}"


def N_(message: str) -> str:
    """Marks a message for the catalogues. It is translated where it is shown."""
    return message
