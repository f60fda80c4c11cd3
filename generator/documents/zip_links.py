"""Make the links of a site's pages work in a zip file, where the files have other names."""

import posixpath
import re
from collections.abc import Mapping
from urllib.parse import quote, unquote

# An address within the site has no scheme, and doesn't start with / or #.
_LINK = re.compile(r'(<a\b[^>]*\bhref=")([^"#/:][^":]*)(".*?</a>)', re.DOTALL)
_FONT = re.compile(r"(url\()([^\"'#/:)][^:)]*)(\))")


def relinked(name: str, content: bytes, members: Mapping[str, str]) -> bytes:
    """Return a zip's member with its links leading to the other members, if it is a page.

    `members` has each one's path in the site, by its name in the zip. A link to any other file of
    the site is taken out.
    """
    if not name.endswith(".html"):
        return content
    names = {path: member for member, path in members.items()}

    def moved(match: re.Match[str]) -> str:
        path = posixpath.join(posixpath.dirname(members[name]), unquote(match[2]))
        if target := names.get(posixpath.normpath(path)):
            return match[1] + "../" * name.count("/") + quote(target) + match[3]
        return ""

    page = _LINK.sub(moved, content.decode())
    return _FONT.sub(lambda match: moved(match) or match[0], page).encode()
