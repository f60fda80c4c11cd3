"""The folders of the templates and the example sheets: in an installed package, else beside it."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent


def _folder(installed: str, in_checkout: str) -> Path:
    inside = PACKAGE / installed
    return inside if inside.is_dir() else PACKAGE.parent / in_checkout


TEMPLATES = _folder("templates", "templates")
EXAMPLES = _folder("examples", "products")
