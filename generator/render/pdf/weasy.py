"""WeasyPrint, loaded late and once: one font configuration, and no access to anything else."""

import contextlib
import io
import os
import sys
import tempfile
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from generator.problems import MachineError, refusal
from generator.render import fonts
from generator.render.pdf.weasy_shortcuts import TESTED_VERSION, Shortcuts

_NO_PANGO = """\
PDF output needs the Pango library, which could not be loaded. To install it:
  Debian, Ubuntu  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS           brew install pango
  Windows         install MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in its shell,
                  and set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin
Everything else works without it: pass --format html,csv,xlsx."""
_FAMILY = "Solfiche Sans"


@contextlib.contextmanager
def environment_variable(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


@cache
def weasyprint() -> Any:
    try:
        # Without Pango, the import prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: PLC0415
    except (OSError, ImportError) as error:
        raise MachineError(_NO_PANGO) from error
    return weasyprint


class Engine:
    """What can be shared between documents. Not safe for use by two threads at once."""

    def __init__(self) -> None:
        self.library = weasyprint()
        self.fetcher = _fetcher(self.library)
        self.fonts = _font_configuration(self.library)
        self._source = {"base_url": "asset:/", "url_fetcher": self.fetcher}
        self.shortcuts = None
        if self.library.VERSION.startswith(TESTED_VERSION):
            self.shortcuts = Shortcuts(self.library, self._source, self.fonts)
        self.style_sheet = lru_cache(maxsize=16)(self._style_sheet)
        self._style_sheet(
            "".join(
                f'@font-face {{ font-family: "{_FAMILY}"; font-weight: {weight};'
                f" src: url(font:{name}) }}"
                for weight, name in fonts.FACES.items()
            )
        )

    def _style_sheet(self, text: str) -> Any:
        return self.library.CSS(string=text, font_config=self.fonts, **self._source)

    def lay_out(self, html: str, css: str, *, is_built_in: bool) -> Any:
        """Pages from the built-in templates take the shortcuts; a user's get all of HTML."""
        shared = self.style_sheet(css)
        if is_built_in and self.shortcuts and (quick := self.shortcuts.lay_out(html, shared)):
            return quick
        page = self.library.HTML(string=html, **self._source)
        return page.render(self.fonts, stylesheets=[shared])

    @contextlib.contextmanager
    def own_assets_only(self) -> Iterator[None]:
        """Report a refused load as bad input. WeasyPrint's error is not even an Exception."""
        try:
            yield
        except self.library.urls.FatalURLFetchingError as error:
            message = "A template may load nothing but the product's own fonts and data: URLs."
            remedy = "Embed it as a data: URL, or give the logo in solfiche.toml."
            raise refusal("--templates", message, remedy, str(error)) from None


@cache
def engine() -> Engine:
    return Engine()


def _fetcher(library: Any) -> Any:
    class OwnAssets(library.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            if (name := url.removeprefix("font:")) in fonts.FACES.values():
                return library.urls.URLFetcherResponse(url, (fonts.FOLDER / name).read_bytes())
            raise library.urls.FatalURLFetchingError(url.removeprefix("asset:/"))

    return OwnAssets(allowed_protocols=("data",))


def _font_configuration(library: Any) -> Any:
    """Without the machine's fonts and settings: they would slow each look-up, and could show."""
    configuration = library.text.fonts.FontConfiguration
    if sys.platform == "win32":  # There, Fontconfig doesn't see changes to the environment.
        return configuration()
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "fonts.conf")
        empty.write_text(f"<fontconfig><cachedir>{folder}</cachedir></fontconfig>")
        with environment_variable("FONTCONFIG_FILE", str(empty)):
            return configuration()
