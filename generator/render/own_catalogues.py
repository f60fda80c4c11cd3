"""A user's .po files, whose messages win over ours."""

import gettext
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po, write_po

from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem, refusal, stop_on_errors
from generator.languages.catalogues import available, catalogue_bytes
from generator.languages.translations import compiled, messages
from generator.render.glyphs import glyph_warning
from generator.sheets.files import read_text

OWN_TEXT = "own"  # The context of what a user has typed, such as precautions.
_PLACEHOLDER = re.compile(r"%\(\w+\)s|%")


def own_catalogues(folder: Path) -> tuple[dict[str, bytes], list[Problem]]:
    """Read a folder's .po files, and return each language's messages with any warnings.

    A file is `pl.po` or `pl/messages.po`.
    """
    by_language: dict[str, Catalog] = {}
    problems: list[Problem] = []
    for path in sorted(folder.rglob("*.po")):
        name = path.relative_to(folder).as_posix()
        code = next((c for c in (path.stem, path.parent.name) if c in available()), None)
        if code is None:
            raise refusal(name, "This names no language.", "Name it by its code, as pl.po.")
        corrections = by_language.setdefault(code, Catalog(fuzzy=False))
        problems += _add_messages(_parsed(path, name, problems), name, corrections)
    stop_on_errors(problems)
    return {code: _content(catalogue) for code, catalogue in by_language.items()}, problems


def _parsed(path: Path, name: str, problems: list[Problem]) -> Catalog:
    try:
        return read_po(io.StringIO(read_text(path, name, problems)), abort_invalid=True)
    except (PoFileError, ValueError) as error:
        remedy = 'Write each message as a line msgid "English" and a line msgstr "yours".'
        raise refusal(name, f"This is no sound .po file: {error}.", remedy) from None


def _add_messages(in_file: Catalog, name: str, corrections: Catalog) -> Iterator[Problem]:
    """Add a file's messages to the corrections, and yield what is wrong with them."""
    built_in_messages = {
        (str(m.id), m.context) for m in read_po(io.BytesIO(catalogue_bytes(available()[1])))
    }
    for message in (message for message in in_file if message.id and message.string):
        english, text = str(message.id), str(message.string)
        place = Place(f"{name}, line {message.lineno}")
        if message.context != OWN_TEXT:
            yield from _faults(place, english, text)
        if message.context != OWN_TEXT and (english, message.context) not in built_in_messages:
            remedy = did_you_mean(english, sorted(each for each, _ in built_in_messages))
            remedy += "Copy the msgid from solfiche's own catalogue."
            yield Problem(place, "No built-in page has this message.", remedy, english, "warning")
        yield from glyph_warning(place, text)
        corrections.add(english, text, context=message.context)


def _faults(place: Place, english: str, text: str) -> Iterator[Problem]:
    """Yield what would break a page in a translation of one of our messages.

    Our messages are markup with placeholders, and a user's own texts are not.
    """
    if sorted(_PLACEHOLDER.findall(text)) != sorted(_PLACEHOLDER.findall(english)):
        remedy = "Keep each one such as %(name)s, and add no other % sign."
        yield Problem(place, "Its placeholders are not the English one's.", remedy, text)
    elif re.search('[<>&"]', text):
        remedy = "Write them out, and use curly quotes."
        yield Problem(place, "A message can't hold < > & or \".", remedy, text)


def _content(catalogue: Catalog) -> bytes:
    """Write a catalogue without a header, whose dates would change it from run to run."""
    write_po(content := io.BytesIO(), catalogue, omit_header=True)
    return content.getvalue()


def corrected(code: str, catalogues: Iterable[tuple[str, bytes]]) -> gettext.NullTranslations:
    """Return a language's messages, with the user's corrections before ours."""
    corrections = compiled(dict(catalogues).get(code, b""))
    corrections.add_fallback(messages(code))
    return corrections
