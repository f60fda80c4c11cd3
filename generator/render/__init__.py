"""Documents to HTML, SVG and PDF. Templates lay out; they never calculate."""

from typing import Any

Context = dict[str, Any]  # What a template is given. It holds only what JSON can.
