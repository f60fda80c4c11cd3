"""Turn a file's bytes into text, and tell the user if its code page had to be guessed."""

import re

import chardet

from generator.base.problems import Answer, InputError, Place, Problem, Question, refusal

_UNICODE = (
    *("ascii", "utf-8", "utf-8-sig"),
    *("utf-16", "utf-16-le", "utf-16-be"),
    *("utf-32", "utf-32-le", "utf-32-be"),
)
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257")
# Old programs end a text file with Ctrl-Z or zeros. Up to three zeros may be part of a character.
_PADDING = re.compile(rb"(\x1a|\0(?<!\0\0)\0{3})\0*+\Z")
# A guess gets a warning only for a character outside these, which are seldom a misreading.
_UNCOMMON = re.compile("[^\x00-\x7fäöüßéÄÖÜÉ²³°º®©™€–—‘’‚“”„«»·×±§…\u00a0]")


def detect_encoding(data: bytes) -> str | None:
    """Return the name of the encoding that fits the whole file best, or None if none fits."""
    return chardet.detect(
        _PADDING.sub(b"", data),
        max_bytes=len(data) + 1,
        include_encodings=(*_UNICODE, *_CODE_PAGES),
        no_match_encoding=None,
        compat_names=False,
    )["encoding"]


def decode(
    data: bytes, file: str, detected: str | None, chosen: str | None = None
) -> tuple[str, list[Problem]]:
    """Return the file's text, with a note or a warning if its code page is a guess.

    The encoding that the user has `chosen` wins over a `detected` code page. It doesn't apply to a
    Unicode file, so that one flag suits a whole folder.
    """
    if detected in _UNICODE:
        return _decode_as(data, detected, file).lstrip("\ufeff"), []
    if chosen:
        return _decode_as(data, chosen, file), []
    if detected is None:
        raise _which_encoding(data, file)
    text = _decode_as(data, detected, file).replace("˛", "²")  # cp1250 has ˛ where cp1252 has ².
    sample = _sample(text, _UNCOMMON)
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


def _sample(text: str, character: re.Pattern[str]) -> str:
    """Return the first word that has such a character, or an empty string."""
    words = (match[0] for match in re.finditer(r'[^ \t\r\n,;|"]+', text))
    return next(filter(character.search, words), "")[:30]


def _which_encoding(data: bytes, file: str) -> InputError:
    """Ask for the encoding, showing a sample of the text in each one that can read the file."""
    answers = []
    for encoding in ("utf-8", *_CODE_PAGES):
        text = data.decode(encoding, "replace")
        if "\ufffd" not in text:
            sample = _sample(text, re.compile("[^ -~]"))
            answers.append(Answer(f"It says {sample!r}", ("--encoding", encoding)))
    question = Question(
        "The file's text doesn't settle which encoding it is in.",
        (*answers, Answer("Save it as CSV UTF-8")),
    )
    return InputError(question.at(Place(file), severity="error"))
