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
    """By language, each with only its corrections. A file is `pl.po` or `pl/messages.po`."""
    found: dict[str, Catalog] = {}
    problems: list[Problem] = []
    for path in sorted(folder.rglob("*.po")):
        name = path.relative_to(folder).as_posix()
        code = next((c for c in (path.stem, path.parent.name) if c in available()), None)
        if code is None:
            raise refusal(name, "This names no language.", "Name it by its code, as pl.po.")
        own = found.setdefault(code, Catalog(fuzzy=False))
        problems += _take(_parsed(path, name), name, own)
    stop_on_errors(problems)
    return {code: _content(catalogue) for code, catalogue in found.items()}, problems


def _parsed(path: Path, name: str) -> Catalog:
    try:
        return read_po(io.StringIO(read_text(path, name)), abort_invalid=True)
    except (PoFileError, ValueError) as error:
        remedy = 'Write each message as a line msgid "English" and a line msgstr "yours".'
        raise refusal(name, f"This is no sound .po file: {error}.", remedy) from None


def _take(given: Catalog, name: str, own: Catalog) -> Iterator[Problem]:
    known = {(str(m.id), m.context) for m in read_po(io.BytesIO(catalogue_bytes(available()[1])))}
    for message in (message for message in given if message.id and message.string):
        english, text = str(message.id), str(message.string)
        place = Place(f"{name}, line {message.lineno}")
        if message.context != OWN_TEXT:
            yield from _faults(place, english, text)
        if message.context != OWN_TEXT and (english, message.context) not in known:
            remedy = did_you_mean(english, sorted(each for each, _ in known))
            remedy += "Copy the msgid from solfiche's own catalogue."
            yield Problem(place, "No built-in page has this message.", remedy, english, "warning")
        yield from glyph_warning(place, text)
        own.add(english, text, context=message.context)


def _faults(place: Place, english: str, text: str) -> Iterator[Problem]:
    """Our messages are markup with placeholders, and a user's own texts are not."""
    if sorted(_PLACEHOLDER.findall(text)) != sorted(_PLACEHOLDER.findall(english)):
        remedy = "Keep each one such as %(name)s, and add no other % sign."
        yield Problem(place, "Its placeholders are not the English one's.", remedy, text)
    elif re.search('[<>&"]', text):
        remedy = "Write them out, and use curly quotes."
        yield Problem(place, "A message can't hold < > & or \".", remedy, text)


def _content(catalogue: Catalog) -> bytes:
    """Without a header, whose dates would change it from run to run."""
    write_po(content := io.BytesIO(), catalogue, omit_header=True)
    return content.getvalue()


def corrected(code: str, catalogues: Iterable[tuple[str, bytes]]) -> gettext.NullTranslations:
    own = compiled(dict(catalogues).get(code, b""))
    own.add_fallback(messages(code))
    return own
