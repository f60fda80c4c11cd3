"""Turn documents into HTML, SVG and PDF. Templates lay out; they never calculate."""
