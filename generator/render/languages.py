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
    code: str
    locale: str
    messages: gettext.NullTranslations
    separators: dict[int, str]

    def number(self, value: float, decimals: int = 0, grouped: bool = True) -> str:
        grouping = "," if grouped else ""
        return f"{half_up(value, decimals):{grouping}.{decimals}f}".translate(self.separators)

    def brief(self, value: float, decimals: int = 2) -> str:
        """With as many of the decimals as the value needs."""
        return self.number(value, _needed(value, decimals))

    def exact(self, value: float, decimals: int) -> str:
        """A coefficient: with at least these decimals, and more if it has them."""
        return self.number(value, max(decimals, _needed(value, 9)))

    def day(self, iso_date: str) -> str:
        return format_date(date.fromisoformat(iso_date), "long", self.locale)

    def month(self, iso_date: str) -> str:
        return format_date(date.fromisoformat(iso_date), "LLLL y", self.locale)


def _needed(value: float, most: int) -> int:
    return len(brief(value, most).partition(".")[2])


@cache
def language(code: str) -> Language:
    name = locale_of(code)
    marks = {".": numbers.get_decimal_symbol(name), ",": numbers.get_group_symbol(name), "-": "−"}
    return Language(code, name, messages(code), str.maketrans(marks))


@cache
def own_name(code: str) -> str:
    return (Locale.parse(locale_of(code)).get_language_name() or code).capitalize()


def language_names() -> dict[str, str]:
    return {code: own_name(code) for code in available()}
