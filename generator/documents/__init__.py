"""Results to HTML, SVG, PDF, CSV and XLSX. Templates lay out; they never calculate."""
