"""What every PDF engine does, and the little that the engines share."""

import contextlib
import os
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from generator.base.problems import InputError, refusal
from generator.render.attachment import Printed

INSTALL_PLUTOPRINT = "pip install '.[fast]'"
# No PDF library here is safe in threads. A thread holds this to load one, and to use one.
ONE_AT_A_TIME = threading.RLock()


@dataclass(frozen=True)
class Source:
    """A document as an engine is given it.

    `css` is shared between documents, and `moment` is the date in the PDF. `is_archival` must be
    set if `Layout.archival_pdf` will be called.
    """

    html: str
    css: str
    moment: datetime
    is_archival: bool


class Layout(Protocol):
    """A document in pages. Its bytes depend on nothing but its `Source`."""

    @property
    def page_count(self) -> int:
        """The number of pages."""
        ...

    def pdf(self) -> bytes:
        """Return a plain PDF file."""
        ...

    def archival_pdf(self, payload: Callable[[Printed], bytes]) -> bytes:
        """Return a PDF/A-3b file that carries what `payload` makes of its own pages."""


class Engine(Protocol):
    """A library that sets HTML in pages, for one thread at a time.

    It knows only our fonts, and loads nothing but data: URLs.
    """

    def lay_out(self, source: Source) -> Layout:
        """Set the document in pages."""
        ...


def refused_load(url: str) -> InputError:
    """Return the error for a template that tried to load a file or an address."""
    message = "A template may load nothing but the product's own fonts and data: URLs."
    remedy = "Embed it as a data: URL, or give the logo in solfiche.toml."
    return refusal("--templates", message, remedy, url)


@contextlib.contextmanager
def environment_variable(name: str, value: str) -> Iterator[None]:
    """Set a variable for a library to read, while other threads wait."""
    with ONE_AT_A_TIME:
        before = os.environ.get(name)
        os.environ[name] = value
        try:
            yield
        finally:
            if before is None:
                del os.environ[name]
            else:
                os.environ[name] = before


def users_environment_variable(name: str) -> str:
    """Return a variable as the user set it, and never as another thread has it for a moment."""
    with ONE_AT_A_TIME:
        return os.environ.get(name, "")
