"""Numbers as people type them. A separator is never guessed: the file has to settle it."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

_TYPED = re.compile(r"([-+]?) ?([.,]?\d(?:[\d.,]|[ '](?=\d))*)(e[-+]?\d{1,3})? ?(.*)", re.I | re.A)
# Such as *, (1), a) or ¹⁾. A raised digit alone counts only after a decimal, since 10² is a power.
FOOTNOTE_MARK = r"\*+\)?|[†‡]|[(\[][1-9a-f*][)\]]|(?<![\w(.,])[1-9a-f]\)|⁽?[¹²³⁴-⁹]⁾"
ANY_MARK = re.compile(rf"{FOOTNOTE_MARK}|[¹²³⁴-⁹]")  # As a footnote itself starts.
_MARKED = re.compile(rf"(.*?\d.*?) ?({FOOTNOTE_MARK})|(.*[.,]\d+)([¹²³⁴-⁹])")
_FORMS = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}([{other} '])\d{{3}}(?:\2\d{{3}})*)(?:\{mark}(\d*))?", re.ASCII
    )
    for mark, other in ((".", ","), (",", "."))
}


@dataclass(frozen=True, slots=True)
class Typed:
    """A typed number's value under each decimal mark that can read it, and the text after it."""

    readings: dict[str, Decimal]
    suffix: str

    @property
    def is_ambiguous(self) -> bool:
        """Whether a decimal point and a decimal comma give different values, as in 1.095."""
        return len(set(self.readings.values())) > 1

    def value(self, mark: str | None) -> Decimal | None:
        """Return the value under the file's decimal `mark`, or None if it is ambiguous without."""
        if self.is_ambiguous:
            return self.readings[mark] if mark else None
        return next(iter(self.readings.values()))


def split_mark(text: str) -> tuple[str, str]:
    """Split a figure from the footnote's mark after it, which is empty if it has none."""
    marked = _MARKED.fullmatch(text) if len(text) <= 60 else None
    return (marked[1] or marked[3], marked[2] or marked[4]) if marked else (text, "")


@lru_cache(maxsize=2**16)
def parse_number(text: str) -> Typed | None:
    """Return the possible readings of a typed number, or None if the text isn't one."""
    text = text.replace("m˛", "m²")  # As text that was taken for cp1250 has it.
    text = split_mark(text)[0]
    # Normalising would turn a raised digit (1095²) into a plain one.
    if len(text) > 60 or re.search(r"\d[¹²³⁰-⁹₀-₉¼-¾]", text):
        return None
    plain = unicodedata.normalize("NFKC", text).translate(str.maketrans("−–’`", "--''"))
    typed = _TYPED.fullmatch(plain.removeprefix("'").strip())
    if not typed:
        return None
    sign, digits, exponent, suffix = typed.groups("")
    readings = {}
    for mark, form in _FORMS.items():
        parts = form.fullmatch(digits)
        if parts and not (exponent and parts[2]):
            whole = re.sub(r"\D", "", parts[1]) or "0"
            readings[mark] = Decimal(f"{sign}{whole}.{parts[3] or ''}{exponent}")
    return Typed(readings, suffix) if readings else None


def decimal_mark(texts: Iterable[str]) -> str | None:
    """Return the decimal mark that these numbers agree on, going by those that only one reads."""
    marks: set[str] = set()
    for text in texts:
        typed = parse_number(text)
        if typed and len(typed.readings) == 1:
            marks.update(typed.readings)
    return marks.pop() if len(marks) == 1 else None
