"""Shortcuts through WeasyPrint for the built-in templates. They change the time, not the page.

They reach past its public interface, so they are taken only with the version that they were
tested against; with another, rendering is merely slower.
"""

import re
from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Any
from xml.etree import ElementTree

TESTED_VERSION = "70."
_SVG = "{http://www.w3.org/2000/svg}"
# The defaults that every element must be tested against, and that no built-in template needs.
_COSTLY_SELECTOR = re.compile(r"\[|:(?!:before)")


def quick_page(library: Any, html: str, source: Mapping[str, Any]) -> Any | None:
    """What `weasyprint.HTML` would give, or None where the shortcuts don't apply."""
    if not library.VERSION.startswith(TESTED_VERSION):
        return None
    try:
        # The built-in templates are well-formed, and Python parses XML thirty times as fast.
        root = ElementTree.fromstring(html.strip())
    except ElementTree.ParseError:
        return None
    _as_html_would_have_it(root)
    page = _page_class(library)(string="", **source)
    page.wrapper_element = library.cssselect2.ElementWrapper.from_html_root(root)
    page.etree_element = root
    return page


def _as_html_would_have_it(root: ElementTree.Element) -> None:
    for drawing in list(root.iter("svg")):
        for element in drawing.iter():
            element.tag = _SVG + element.tag
    for table in list(root.iter("table")):
        if rows := table.findall("tr"):
            table[:] = [child for child in table if child.tag != "tr"]
            ElementTree.SubElement(table, "tbody").extend(rows)
    # White space between rows and cells would become boxes, only to be thrown away.
    for parent in root.iter():
        if parent.tag in ("table", "thead", "tbody", "tr"):
            parent.text = None
            for child in parent:
                child.tail = None


@cache
def _page_class(library: Any) -> Any:
    import tinycss2

    text = resources.files("weasyprint.css").joinpath("html5_ua.css").read_text("utf-8")
    kept = []
    for rule in tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True):
        if rule.type == "qualified-rule":
            listed = re.sub(r"\([^()]*\)", "", tinycss2.serialize(rule.prelude)).split(",")
            if plain := [selector for selector in listed if not _COSTLY_SELECTOR.search(selector)]:
                kept.append(f"{','.join(plain)}{{{tinycss2.serialize(rule.content)}}}")
        elif rule.lower_at_keyword == "page":
            kept.append(rule.serialize())
    defaults = library.CSS(string="\n".join(kept))

    class QuickPage(library.HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [defaults]

    return QuickPage
