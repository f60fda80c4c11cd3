"""What stands round a column can change its meaning: a title, a group header, a column of units.

Little of that is obeyed, since it can't be understood in general. It is searched for the words that
the column's caveats name, and the user is asked to put them in the header.
"""

from collections.abc import Iterator, Sequence

from generator.base.problems import Severity
from generator.sheets.cells.text import any_phrase, says, words
from generator.sheets.columns import Caveat
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block

Doubt = tuple[str, str, Severity]  # The message, the remedy and the severity.

_OTHER_UNIT = Caveat(
    "this column would be read as kWh",
    "State its unit in its header, such as [kWh] or [kWh/m²].",
    contradicted_by=rf"(kwh( \w+)?|{any_phrase('surroundings.per')})"
    f" {any_phrase('surroundings.square_metre')}|mwh|mj",
)
_SAMPLE = 200


def surroundings(block: Block, ignored: Sequence[Heading]) -> list[str]:
    """The captions and footnotes among the lines, and the short texts of ignored columns."""
    texts = []
    for heading in ignored:
        cells = block.cells(heading)[:_SAMPLE]
        # Where products stand side by side, a caption looks like the header of an empty column.
        if len(words(heading.text[:300])) <= 3 or (block.grid.is_turned and not cells):
            texts.append(heading.text)
        texts += [c for c in dict.fromkeys(cells) if isinstance(c, str) and c.count(" ") <= 2]
    for _, cells in block.lines:
        if cells.count("") == len(cells) - 1:
            texts += [cell for cell in cells if cell and isinstance(cell, str)]
    return texts


def implied(
    heading: Heading, meaning: Meaning, around: Sequence[str]
) -> Iterator[tuple[str, str, str]]:
    """A column, the value that it has for every row, and the text that says so."""
    for caveat in meaning.column.caveats:
        for text in (heading.above, *around):
            if says(caveat.obeyed_if, text) and says(caveat.contradicted_by, text):
                yield *caveat.implies, text


def doubts(
    heading: Heading, meaning: Meaning, around: Sequence[str], columns: set[str]
) -> Iterator[Doubt]:
    """`columns` are all that the table has. Only its own group can cast doubt on an exact name."""
    column = meaning.column
    caveats = column.caveats
    if column.unit == "kWh" and meaning.unit is None:
        caveats += (_OTHER_UNIT,)
    for caveat in caveats:
        if says(caveat.settled_by, heading.text) or caveat.implies[0] in columns:
            continue
        if not (caveat.contradicted_by or caveat.questioned_by or meaning.is_exact):
            yield f"This header is vague: {caveat.reading}.", caveat.remedy, "warning"
        is_settled = meaning.is_exact or columns & set(caveat.settled_by_columns)
        texts = [heading.above, *(() if is_settled else around)]
        strong = [text for text in texts if says(caveat.contradicted_by, text)]
        weak = [text for text in texts if says(caveat.questioned_by, text)]
        if is_settled and caveat.obeyed_if:  # No column's own name says what this is about.
            weak += [text for text in around if says(caveat.contradicted_by, text)]
        for text in (strong or weak)[:1]:
            severity: Severity = "error" if strong or text == heading.above else "warning"
            yield f"The sheet says '{text[:60]}', but {caveat.reading}.", caveat.remedy, severity
            return
    if heading.above and heading.parts_used == 1 and not meaning.is_exact and not column.is_text:
        message = (
            f"This is read as {column.name}; '{heading.above[:60]}' above it isn't understood."
        )
        remedy = (
            f"If that is wrong, rename it or pass --column '{heading.above} {heading.text}=ignore'."
        )
        yield message, remedy, "warning"
