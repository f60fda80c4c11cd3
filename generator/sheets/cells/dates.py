"""Dates as people type them. Day and month are never guessed: the file has to settle them."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import cache, lru_cache

from babel import Locale, localedata

from generator.languages.catalogues import locale_of
from generator.languages.of_sheet import ALWAYS_READ
from generator.languages.words import listed
from generator.sheets.cells.text import squashed, words

_TIME = re.compile(
    r"(?:t|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(am|pm)?\s*(?:z|utc"
    r"|[-+]\d\d:?(?:\d\d)?)?$"
)
_PACKED = re.compile(r"((?:19|20)\d\d)(\d\d)(?:(\d\d)(?:[t _]?(\d\d)(\d\d)(\d\d)?)?)?")
_FILLERS = set(map(squashed, listed("dates.small_words")))


@lru_cache(maxsize=2**16)
def parse_date(text: str) -> dict[str, datetime]:
    """Return the moment under each order ('day' or 'month' first) that can read the text.

    A month alone (2024-03, March 2024) is its first day. A time zone is dropped: a meter's month
    is the one on its own clock.
    """
    text = text.casefold().strip()
    if moment := _counted(text):
        return {"day": moment, "month": moment}
    if packed := _PACKED.fullmatch(text):
        year, month, day, hour, minute, second = (int(part) for part in packed.groups("0"))
        text = f"{year}-{month}-{day if packed[3] else 1} {hour}:{minute:02}:{second:02}"
    clock = _TIME.search(text)
    day_text = text[: clock.start()] if clock else text
    readings = {}
    for order, (year, month, day) in _orders(day_text).items():
        try:
            moment = datetime(year + (2000 if year < 70 else 0), month, day, *_clock(clock))
        except (ValueError, OverflowError):
            continue
        if 1900 <= moment.year <= 2200:
            readings[order] = moment
    return readings


def date_order(texts: Iterable[str]) -> str | None:
    """Return the order that these dates agree on, going by those that only one order can read."""
    orders = {next(iter(readings)) for readings in map(parse_date, texts) if len(readings) == 1}
    return orders.pop() if len(orders) == 1 else None


def _counted(text: str) -> datetime | None:
    """Read a spreadsheet's days since 1900, or Unix seconds or milliseconds, which are in UTC."""
    if not re.fullmatch(r"([2-6]\d{4}|[12]\d{9}|[12]\d{12})([.,]\d+)?", text, re.ASCII):
        return None
    count = float(text.replace(",", "."))
    if count < 1e5:
        return datetime(1899, 12, 30) + timedelta(seconds=round(count * 86400))
    return datetime(1970, 1, 1) + timedelta(seconds=count // 1000 if count > 1e11 else count // 1)


def _clock(clock: re.Match[str] | None) -> tuple[int, int, int]:
    if not clock:
        return 0, 0, 0
    hour = int(clock[1])
    if clock[4]:
        hour = hour % 12 + (12 if clock[4] == "pm" else 0)
    return hour, int(clock[2]), int(clock[3] or 0)


def _orders(text: str) -> dict[str, tuple[int, int, int]]:
    """Return the year, month and day that the text gives under each order."""
    if len(text) > 40:
        return {}
    parts = [part for part in words(text) if part not in _FILLERS]
    numbers = [int(part) for part in parts if part.isdecimal()]
    names = [part for part in parts if not part.isdecimal()]
    if len(names) == 2 and names[0] in _calendar_names("days"):
        names = names[1:]
    month = _calendar_names("months").get(names[0]) if len(names) == 1 else None
    if names and not month:
        return {}
    match numbers, month:
        case [year], int(month) if year > 31:
            certain = (year, month, 1)
        case [first, last], int(month):
            certain = (first, month, last) if first > 31 else (last, month, first)
        case [first, last], None if max(first, last) > 999:
            certain = (max(first, last), min(first, last), 1)
        case [year, middle, last], None if year > 999:
            certain = (year, middle, last)
        case [first, middle, year], None:
            return {"day": (year, middle, first), "month": (year, first, middle)}
        case _:
            return {}
    return {"day": certain, "month": certain}


@cache
def _calendar_names(unit: str) -> dict[str, int]:
    return {
        squashed(name): number
        for language in filter(localedata.exists, (*map(locale_of, reversed(ALWAYS_READ)), "en"))
        for context in getattr(Locale.parse(language), unit).values()
        for width in ("wide", "abbreviated")
        for number, name in context[width].items()
    }
