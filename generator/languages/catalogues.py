"""The languages that documents come in: English, and each that has a gettext catalogue."""

from generator.base.folders import PACKAGE

LANGUAGES = PACKAGE / "languages"
CATALOGUE = "messages.po"
CMYK = "cmyk"  # A format that is no suffix: a PDF for printers.
# Portuguese as it was printed up to release 1.2.0, with Brazil's numbers. Only `verify` uses it.
FORMER_PORTUGUESE = "pt-1.2"
_LOCALES = {"en": "en_GB", "pt": "pt_PT", FORMER_PORTUGUESE: "pt_BR"}


def available() -> list[str]:
    """Return the codes of the languages that documents come in, English first."""
    return ["en", *sorted(path.parent.name for path in LANGUAGES.glob(f"*/{CATALOGUE}"))]


def locale_of(code: str) -> str:
    """Return the locale that formats the language's numbers and dates."""
    return _LOCALES.get(code, code)


def catalogue_bytes(code: str) -> bytes:
    """Return the content of the language's catalogue. English has none."""
    path = LANGUAGES / ("pt" if code == FORMER_PORTUGUESE else code) / CATALOGUE
    return path.read_bytes() if path.is_file() else b""


def file_name(stem: str, language: str, suffix: str) -> str:
    """Return a document's file name. English files carry no language in their name."""
    if suffix == CMYK:
        stem, suffix = f"{stem}-{CMYK}", "pdf"
    return f"{stem}.{suffix}" if language == "en" else f"{stem}.{language}.{suffix}"


def N_(message: str) -> str:
    """Mark a message for the catalogues. It is translated where it is shown."""
    return message
