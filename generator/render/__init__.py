"""Documents to HTML, SVG and PDF. Templates lay out; they never calculate."""
