"""A language's words, numbers and dates."""

import gettext
from dataclasses import dataclass
from datetime import date
from functools import cache

from babel import Locale, numbers
from babel.dates import format_date

from generator.base.rounding import brief, half_up
from generator.languages.catalogues import available, locale_of
from generator.languages.translations import messages


@dataclass(frozen=True)
class Language:
    """A language's messages, and its way to write numbers and dates."""

    code: str
    locale: str
    messages: gettext.NullTranslations
    separators: dict[int, str]

    def number(self, value: float, decimals: int = 0, grouped: bool = True) -> str:
        """Write a number with so many decimals, rounded half up."""
        grouping = "," if grouped else ""
        return f"{half_up(value, decimals):{grouping}.{decimals}f}".translate(self.separators)

    def brief(self, value: float, decimals: int = 2) -> str:
        """Write a number with only as many of the decimals as it needs."""
        return self.number(value, _decimals_needed(value, decimals))

    def exact(self, value: float, decimals: int) -> str:
        """Write a coefficient with at least these decimals, and more if it has them."""
        return self.number(value, max(decimals, _decimals_needed(value, 9)))

    def day(self, iso_date: str) -> str:
        """Write a date in full, as 15 January 2027."""
        return format_date(date.fromisoformat(iso_date), "long", self.locale)

    def month(self, iso_date: str) -> str:
        """Write a date's month and year, as January 2027."""
        return format_date(date.fromisoformat(iso_date), "LLLL y", self.locale)


def _decimals_needed(value: float, most: int) -> int:
    """Return how many decimals a value needs, up to `most`."""
    return len(brief(value, most).partition(".")[2])


@cache
def language(code: str) -> Language:
    """Return the language with this code, such as `de`."""
    name = locale_of(code)
    marks = {".": numbers.get_decimal_symbol(name), ",": numbers.get_group_symbol(name), "-": "−"}
    return Language(code, name, messages(code), str.maketrans(marks))


@cache
def own_name(code: str) -> str:
    """Return a language's name in that language, such as Deutsch."""
    return (Locale.parse(locale_of(code)).get_language_name() or code).capitalize()


def language_names() -> dict[str, str]:
    """Return each available language's name in that language, by its code."""
    return {code: own_name(code) for code in available()}
