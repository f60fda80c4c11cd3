"""One cell to the value that its column declares."""

import math
import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction

from generator.base.hints import did_you_mean
from generator.base.problems import Answer
from generator.languages.words import listed
from generator.sheets.cells.dates import parse_date
from generator.sheets.cells.grid import MAX_NAME_LENGTH, MAX_PROSE_LENGTH, Cell, Fault, Numeric
from generator.sheets.cells.numbers import FOOTNOTE_MARK, parse_number
from generator.sheets.cells.text import latinised, says, squashed, words
from generator.sheets.cells.units import BY_SYMBOL, PLAIN, Unit, find_unit
from generator.sheets.columns import Column, Kind, Number

DASHES = frozenset(("-", "–", "—", "−", "--", "'-"))
_NOT_GIVEN = DASHES | {word.casefold() for word in listed("cells.not_given")}
_ERROR_TEXT = re.compile(
    r"#([¡¿]?[^\W\d]{3,}(/0)?[!?]|#{2,})"
    f"|{'|'.join(map(re.escape, listed('cells.errors')))}"
    rf"|({'|'.join(listed('cells.error_codes'))}):\d{{3}}",
    re.IGNORECASE,
)
_LIMITS = dict.fromkeys("≤<⩽", "less") | dict.fromkeys("≥>⩾", "more")
_REMARKED = re.compile(rf"(.{{1,60}}?) ?(?:{FOOTNOTE_MARK}|\(([^()]*)\))")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_NONE = set(map(squashed, listed("cells.none")))
_CLASS_WORDS = set(map(squashed, listed("cells.class")))


@dataclass(frozen=True, slots=True)
class Figure:
    """A declared figure with the decimals it was written with. A dash has no value."""

    value: float | None
    decimals: int = 0


Value = str | float | int | datetime | Figure


@dataclass(frozen=True, slots=True)
class Conventions:
    """How a file writes numbers and dates. Each is None if its cells don't settle it."""

    decimal_mark: str | None = None
    date_order: str | None = None


class CellError(Exception):
    """A cell that can't be read, with the remedy and any settings that would settle it."""

    def __init__(self, message: str, remedy: str, *answers: Answer) -> None:
        self.message, self.remedy, self.answers = message, remedy, answers


def parse_cell(cell: Cell, column: Column, unit: Unit | None, file: Conventions) -> Value | None:
    """Return the cell's value, or None if it gives none. `unit` is the one its header states."""
    if isinstance(cell, Fault) and cell.text.startswith("="):
        raise CellError(
            "This formula has no stored result.",
            "Open the workbook in a spreadsheet program, recalculate and save it.",
        )
    if isinstance(cell, Fault) or (isinstance(cell, str) and _ERROR_TEXT.fullmatch(cell)):
        raise CellError("This is a spreadsheet error.", "Mend the formula or type the value.")
    if isinstance(cell, datetime):
        if column.kind == "date":
            return cell
        remedy = "Format the cell as text and type it again."
        raise CellError("The spreadsheet has turned this into a date.", remedy)
    if column.is_text and isinstance(cell, Numeric) and cell.as_shown is None:
        message = f"This name is stored as a number and shown in the format {cell.format}."
        raise CellError(message, "Format the cell as text and type it again.")
    if column.is_text:
        return None if cell in DASHES else _text(str(cell), column.kind) or None
    if column.kind == "figure" and isinstance(cell, str):
        cell = cell.strip("†▲▼◆ ") or cell  # The marks that our own pages print.
    if column.kind == "figure" and cell in DASHES:
        return Figure(None)
    if isinstance(cell, str) and cell.casefold() in _NOT_GIVEN:
        return column.choice_by_spelling.get(squashed(cell))
    if isinstance(cell, str) and cell.casefold() in column.blanks:
        return None
    if column.kind == "choice":
        return _choice(str(cell), column)
    if column.kind == "date":
        return _date(f"{cell.value:.15g}" if isinstance(cell, Numeric) else cell, file.date_order)
    return _number(cell, column, unit, file.decimal_mark)


def parse_typed(text: str, column: Column) -> Value | None:
    """Read a value that was typed outside any sheet. A point in it is a decimal point."""
    return parse_cell(text, column, None, Conventions(None if "," in text else "."))


def is_given(cell: Cell) -> bool:
    """Return whether the cell holds more than nothing, a dash or words such as 'n/a'."""
    return cell != "" and not (isinstance(cell, str) and cell.casefold() in _NOT_GIVEN)


def means_none(text: str) -> bool:
    """Return whether the text is a word for 'none' in some language."""
    return squashed(text) in _NONE


def split_names(text: str) -> list[str]:
    """Split a list of names at its semicolons and line breaks."""
    return [name.strip() for name in re.split("[;\n]", text) if name.strip()]


def _text(cell: str, kind: Kind) -> str:
    plain = unicodedata.normalize("NFC", cell).translate(_INVISIBLE)
    lines = [plain] if kind == "text" else plain.splitlines()
    text = "\n".join(" ".join(line.split()) for line in lines if line.strip())
    length = max(map(len, split_names(text)), default=0) if kind == "names" else len(text)
    limit = MAX_PROSE_LENGTH if kind == "prose" else MAX_NAME_LENGTH
    if length > limit:
        raise CellError(f"This has {length} characters; the limit is {limit:,}.", "Shorten it.")
    if re.search(
        "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffd-\uffff]", text
    ):
        raise CellError("This holds a control character or a damaged one.", "Type it again.")
    # Our own CSV files put an apostrophe before text that would run as a formula.
    return text[1:] if re.match(r"'+[=+\-@]", text) else text


def _choice(text: str, column: Column) -> str | None:
    spelling = latinised("".join(word for word in words(text) if word not in _CLASS_WORDS))
    # A minus would otherwise vanish as punctuation, and A- pass for A.
    if spelling in column.choice_by_spelling and not text.endswith(tuple(DASHES)):
        return column.choice_by_spelling[spelling]
    if column.recognise and (choice := column.recognise(text)):
        return str(choice)
    if (remarked := _REMARKED.fullmatch(text)) and _is_aside(remarked[2] or "", column):
        return _choice(remarked[1], column)
    if means_none(text):
        return column.choice_by_spelling.get("no")
    message = f"This is not one of {', '.join(column.choices)}."
    remedy = did_you_mean(text, column.choices) + "Use one of these."
    raise CellError(message, column.hints.get(spelling, remedy))


def _is_aside(remark: str, column: Column) -> bool:
    """Return whether a remark after a choice leaves that as it is.

    'B (A+ to F)' gives the scale, but 'B (A)' a second class, and 'B (ErP)' is not on the draft's.
    """
    named = [word for word in re.findall(r"[\w+]+", remark) if word in column.choices]
    is_other = squashed(remark) in column.choice_by_spelling
    is_contradicted = any(says(caveat.contradicted_by, remark) for caveat in column.caveats)
    return not is_contradicted and (len(named) == 2 or not (named or is_other))


def _date(text: str, order: str | None) -> datetime:
    readings = parse_date(text)
    if not readings:
        raise CellError("This is not a date.", "Write it like 2024-03-31, or 2024-03 for a month.")
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if order:
        return readings[order]
    raise CellError(
        "Day and month are ambiguous, and the file's other dates don't settle their order.",
        f"Write {readings['day']:%Y-%m-%d} or {readings['month']:%Y-%m-%d}.",
    )


def _number(cell: str | Numeric, column: Column, unit: Unit | None, mark: str | None) -> Value:
    if isinstance(cell, str) and cell[:1] in _LIMITS:
        cell = _worst_case(cell, column.number)
    amount, cell_unit = _stored(cell) if isinstance(cell, Numeric) else _typed(cell, mark)
    wanted = BY_SYMBOL[column.unit]
    stated_unit = cell_unit or unit or wanted
    if stated_unit.symbol in column.same_units:
        stated_unit = wanted
    if stated_unit.measures != wanted.measures or (stated_unit is PLAIN and wanted is not PLAIN):
        raise CellError(
            f"This is in {stated_unit.symbol or 'pieces'}, but the column holds "
            f"{wanted.symbol or 'a plain number'}.",
            "Convert it, or move it to the column for that unit.",
        )
    value = float(
        amount if stated_unit is wanted else Fraction(amount) * stated_unit.size / wanted.size
    )
    _check_range(value, column)
    if column.kind == "figure":
        shift = round(math.log10(stated_unit.size / wanted.size))  # 0.60 m³ is in tens of litres.
        return Figure(value, min(max(-int(amount.as_tuple().exponent), 0) - shift, 8))
    if column.kind == "integer":
        if not value.is_integer():
            raise CellError("This is not a whole number.", "Give a whole number.")
        return int(value)
    return value


def _worst_case(text: str, holds: Number) -> str:
    """Return the number in a limit, or refuse it.

    A limit such as '≤ 2.2' can stand for the figure only if the figure can't be worse.
    """
    if _LIMITS[text[0]] != holds.better:
        message = "This is a limit, and the figure itself may be less favourable."
        raise CellError(message, "Give the figure.")
    return without_limit(text)


def without_limit(text: str) -> str:
    """Return the text without a leading sign such as ≤."""
    return text.lstrip("".join(_LIMITS) + "= ") if text[:1] in _LIMITS else text


def _stored(cell: Numeric) -> tuple[Decimal, Unit | None]:
    if not math.isfinite(cell.value) or abs(cell.value) > 1e100:
        raise CellError("This is not a usable number.", "Type the value again.")
    amount = Decimal(f"{cell.value:.15g}").scaleb(2 if cell.is_percentage else 0)
    if -int(amount.as_tuple().exponent) < cell.shown_decimals:
        amount = Decimal(f"{amount:.{cell.shown_decimals}f}")
    unit = BY_SYMBOL["%"] if cell.is_percentage else find_unit(cell.caption)
    if unit is None and re.search("wh|[mg]j|btu|kcal", cell.caption.casefold()):
        message = f"The cell's format shows the unit {cell.caption}, which isn't known."
        raise CellError(message, "Convert the value to the column's unit, and clear the format.")
    return (amount.scaleb(-3 * cell.hidden_thousands) if unit else amount), unit


def _typed(text: str, mark: str | None) -> tuple[Decimal, Unit | None]:
    typed = parse_number(text)
    unit = find_unit(typed.suffix) if typed and typed.suffix else None
    if typed is None or (typed.suffix and unit is None):
        raise CellError("This is not a number.", "Give one number, or leave the cell empty.")
    amount = typed.value(mark)
    if amount is None:
        small, large = sorted(typed.readings.values(), key=abs)
        raise CellError(
            f"This could be {small} or {large}, and the file's other numbers don't settle which.",
            "Write it without a thousands separator, or pass --decimal point or --decimal comma.",
            Answer("The file has decimal points", ("--decimal", "point")),
            Answer("The file has decimal commas", ("--decimal", "comma")),
        )
    if abs(amount) > 1e100:
        raise CellError("This is not a usable number.", "Type the value again.")
    return amount, unit


def _check_range(value: float, column: Column) -> None:
    def fits(candidate: float) -> bool:
        return column.number.low <= candidate <= column.number.high

    if column.unit == "%" and 0 < value < max(column.number.low, 0.1) and fits(value * 100):
        message = "This looks like a fraction, but the column is in percent."
        raise CellError(message, f"Was {value * 100:.10g} meant? Then write that.")
    if fits(value):
        return
    unit = f" {column.unit}".rstrip()
    remedy = "Check the value and its unit."
    if value == 0:
        remedy = "If it isn't declared, leave the cell empty."
    elif column.number.high <= 2 and fits(value / 100):
        remedy = f"Was {value / 100:.10g} meant? Then write that."
    elif not value.is_integer() and fits(value * 1000):
        remedy = f"Was {value * 1000:.10g} meant? Then write it without a separator."
    if column.larger_unit and 0 < value < column.number.low:
        remedy = f"If it is in {column.larger_unit}, write that after it."
    limit = f"below the least, {column.number.low:,.12g}"
    if value > column.number.high:
        limit = f"above the limit of {column.number.high:,.12g}"
    raise CellError(f"{value:.10g}{unit} is {limit}{unit}.", remedy)
