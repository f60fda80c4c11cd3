"""Turn a file's bytes into text, and tell the user if its code page had to be guessed."""

import codecs
import re

import chardet

from generator.base.problems import Place, Problem, refusal

_UNICODE = (
    *("ascii", "utf-8", "utf-8-sig"),
    *("utf-16", "utf-16-le", "utf-16-be"),
    *("utf-32", "utf-32-le", "utf-32-be"),
)
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257")
# A guess gets a warning only for a character outside these, which are seldom a misreading.
_UNCOMMON = re.compile("[^\x00-\x7fäöüßéÄÖÜÉ²³°º®©™€–—‘’‚“”„«»·×±§…\u00a0]")


def decode(data: bytes, file: str, chosen: str | None = None) -> tuple[str, list[Problem]]:
    """Return the file's text, with a note or a warning if its code page is a guess.

    The encoding that the user has `chosen` replaces that guess. It doesn't apply to a Unicode
    file, so that one flag suits a whole folder.
    """
    # Old programs end a text file with Ctrl-Z or zeros. In UTF-32, zeros end the last character.
    unpadded = data if data.startswith(codecs.BOM_UTF32_LE) else data.rstrip(b"\x1a\0")
    detected = chardet.detect(
        unpadded,
        max_bytes=len(data) + 1,
        include_encodings=(*_UNICODE, *_CODE_PAGES),
        no_match_encoding=None,
        compat_names=False,
    )["encoding"]
    if detected in _UNICODE:
        return _decode_as(data, detected, file).lstrip("\ufeff"), []
    if chosen:
        return _decode_as(data, chosen, file), []
    if detected is None:
        message = "This is binary data, or text in an encoding that isn't known."
        remedy = "If it is a table, save it as CSV UTF-8, or name its encoding with --encoding."
        raise refusal(file, message, remedy)
    text = _decode_as(data, detected, file).replace("˛", "²")  # cp1250 has ˛ where cp1252 has ².
    words = (match[0] for match in re.finditer(r'[^ \t\r\n,;|"]+', text))
    sample = next(filter(_UNCOMMON.search, words), "")[:30]
    guessed = Problem(
        Place(file),
        f"The file doesn't name its encoding and was read as {detected}.",
        "If names look wrong, pass --encoding or save it as CSV UTF-8.",
        sample,
        "warning" if sample else "note",
    )
    return text, [guessed]


def _decode_as(data: bytes, encoding: str, file: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        remedy = "Use a name such as cp1252, cp1250, cp1253 or utf-8."
        raise refusal("--encoding", "This is not a text encoding.", remedy, encoding) from None
    except UnicodeError:
        remedy = "Save it again as CSV UTF-8, or name its encoding with --encoding."
        raise refusal(file, f"The file is not valid {encoding} text.", remedy) from None
