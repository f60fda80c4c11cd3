"""Bytes to text.

Unicode marks itself; a Windows code page doesn't. General detectors need more text than a few
product names give, so each code page's reading is tested against how its languages spell.
"""

import codecs
import re

from generator.base.problems import Answer, InputError, Place, Problem, Question, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNS = "²³°º®©™€–—‘’‚“”„«»·×±§…\u00a0"
_VOWEL = "[aeiouyáéíóúý]"

# For each code page: its languages' letters beyond ASCII, and spellings that none of them has.
_CODE_PAGES = {
    "cp1252": (
        ("äöüßé", "àâçéèêëîïôùûœ", "àèéìòù", "áéíñóúü", "áâãàçéêíóôõú", "åäöé", "æøåé"),
        rf"[^\x00-\x7f]{{3}}(?<![öü]ß.)(?<!.[öü]ß)|ñ(?![aeiouáéíóú])|[ìò]\w|ù\w|[èæ]{_VOWEL}"
        rf"|ø[aeiouáéíú]|[aeo]ø|[aeo]è|[^aeiou]ï|ã(?![oes]|$)|õ(?!e)|^[èê]\w(?!re)",
    ),
    "cp1250": (
        ("áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
        rf"ń{_VOWEL}|(?<!{_VOWEL})(?<![ěů])[čćňř](?!{_VOWEL}|[ěů])|^[ěůąę]|iů|ă[oe]|[^bdfmnptv]ě",
    ),
    "cp1253": (("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",), r"[a-z]|ς\w|[άέήίόύώ].*[άέήίόύώ]"),
    "cp1251": (("абвгдежзийклмнопрстуфхцчшщъьюя", "абвгдеёжзийклмнопрстуфхцчшщыьэюя"), r"[a-z]"),
}
_NO_VOWEL = re.compile(
    r"[бвгджзйклмнпрстфхцчшщь]{5}|^[ьыъ]|[аеиоуяюэы][ьыъ]|[βγδζθκλμνξπρστφχψ]{5}"
)
_SHARED = re.compile(r"[\x00-\x7fäöüßéÄÖÜÉ" + _SIGNS + "]*")


def decode(data: bytes, file: str, encoding: str | None) -> tuple[str, list[Problem]]:
    """The file's text. A Unicode mark wins over `encoding`, so that one flag suits a folder."""
    unicode = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    unicode = unicode or _unmarked_utf16(data)
    if unicode:
        return _decode_as(data, unicode, file).lstrip("\ufeff"), []
    try:
        return data.decode("utf-8"), []
    except UnicodeDecodeError:
        if encoding:
            return _decode_as(data, encoding, file), []
        return _guess_code_page(data, file)


def is_unicode(data: bytes) -> bool:
    """Whether the bytes announce or look like UTF-16 or UTF-32, where zero bytes are normal."""
    return any(data.startswith(mark) for mark, _ in _MARKS) or bool(_unmarked_utf16(data))


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 10 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str, file: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        remedy = "Use a name such as cp1252, cp1250, cp1253 or utf-8."
        raise refusal("--encoding", "This is not a text encoding.", remedy, encoding) from None
    except UnicodeError:
        remedy = "Save it again as CSV UTF-8, or name its encoding with --encoding."
        raise refusal(file, f"The file is not valid {encoding} text.", remedy) from None


def _guess_code_page(data: bytes, file: str) -> tuple[str, list[Problem]]:
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", data) if not word.isascii()]
    words = list(dict.fromkeys(words))[:2000]
    readings = {page: [word.decode(page, "replace") for word in words] for page in _CODE_PAGES}
    fitting = _fitting(readings, mixed=False) or _fitting(readings, mixed=True)
    partly_utf8 = any(re.search(rb"[\xc3\xc5\xce][\x80-\xbf]", w) and _is_utf8(w) for w in words)
    if partly_utf8 or len({tuple(readings[page]) for page in fitting}) != 1:
        raise _doubt(file, readings, fitting)
    page = fitting[0]
    telling = next((word for word in readings[page] if not _SHARED.fullmatch(word)), "")
    said = Problem(
        Place(file),
        f"The file doesn't name its encoding and was read as {page}.",
        "If names look wrong, pass --encoding or save it as CSV UTF-8.",
        telling,
        "warning" if telling else "note",
    )
    return _decode_as(data, page, file), [said]


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode("utf-8", "replace")


def _fitting(readings: dict[str, list[str]], *, mixed: bool) -> list[str]:
    """With `mixed`, a word may combine the letters of all the code page's languages."""
    return [
        page for page, words in readings.items() if all(_spelled(w, page, mixed) for w in words)
    ]


def _spelled(word: str, page: str, mixed: bool) -> bool:
    """Whether a language written in this code page could have this word."""
    languages, impossible = _CODE_PAGES[page]
    alphabets = ["".join(languages)] if mixed else languages
    if re.search(r"[^\W\d²³º][²³º°®©™±§€][^\W\dKC]", word) and not re.search("m[²³]", word):
        return False
    for part in re.split(f"[{_SIGNS}]", word):
        if part.isascii():
            continue
        lower = part.lower()
        letters = {letter for letter in lower if not letter.isascii()}
        if (
            not any(letters <= set(alphabet) for alphabet in alphabets)
            or re.search(impossible, lower)
            or _NO_VOWEL.search(lower)
            or re.search("[а-яё][А-ЯЁ]|[ά-ώ][Ά-Ϋ]", part)
        ):
            return False
    return True


def _doubt(file: str, readings: dict[str, list[str]], fitting: list[str]) -> Exception:
    pages = fitting if len(fitting) > 1 else list(readings)
    samples = list(zip(*(readings[page] for page in pages), strict=True))
    sample = max(samples, key=lambda spellings: (len(set(spellings)), len(spellings[0])))
    answers = (
        *(
            Answer(f"It says {word[:30]!r}", ("--encoding", page))
            for page, word in zip(pages, sample, strict=True)
            if "\ufffd" not in "".join(readings[page])
        ),
        Answer("Save it as CSV UTF-8"),
    )
    text = "The file is not UTF-8, and its text doesn't settle which code page it is in."
    return InputError(Question(text, answers).at(Place(file), severity="error"))
