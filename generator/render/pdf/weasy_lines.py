"""A shortcut through WeasyPrint: most of a fiche's lines were measured for the last one."""

import contextlib
from collections.abc import Iterator
from typing import Any

_MOST_LINES = 4000


class MeasuredLines:
    """Remembers how a text broke at a width, in a style that documents share."""

    def __init__(self, library: Any) -> None:
        self._inline = library.layout.inline
        self._measure = self._inline.split_first_line
        # Each with its style, which must stay alive while its id is in a key.
        self._lines: dict[tuple[object, ...], tuple[Any, Any]] = {}

    @contextlib.contextmanager
    def remembered(self) -> Iterator[None]:
        self._inline.split_first_line = self._first_line
        try:
            yield
        finally:
            self._inline.split_first_line = self._measure

    def _first_line(self, text: str, style: Any, context: Any, *room: Any, **options: Any) -> Any:
        key = (text, id(style), *room, *options.items())
        if key not in self._lines:
            if len(self._lines) >= _MOST_LINES:
                self._lines.clear()
            line = self._measure(text, style, context, *room, **options)
            self._lines[key] = line, style
        return self._lines[key][0]
