"""A grid of cells, and one cell's text to a number, a date, a unit or plain words."""
