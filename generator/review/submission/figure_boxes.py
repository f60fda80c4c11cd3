"""Where a PDF's attached data says that its figures are printed."""

from array import array
from collections.abc import Mapping, Sequence

from generator.render.attachment import Box


class FigureBoxes:
    """The boxes of a document's figures, to be taken page by page.

    A long table has a box for every cell, so a page's boxes are kept as one array of their edges.
    `last_pages` has every figure's name, with the page on which it ends.
    """

    def __init__(self, by_figure: Mapping[str, Sequence[Sequence[float]]]) -> None:
        self.last_pages: dict[str, int] = dict.fromkeys(by_figure, 0)
        self._names: dict[int, list[str]] = {}  # Each box's figure, by page.
        self._edges: dict[int, array[float]] = {}
        for name, boxes in by_figure.items():
            for page, left, top, right, bottom in boxes:
                number = int(page)
                self.last_pages[name] = max(self.last_pages[name], number)
                self._names.setdefault(number, []).append(name)
                self._edges.setdefault(number, array("d")).extend((left, top, right, bottom))

    def on_page(self, number: int) -> dict[str, list[Box]]:
        """Return the boxes on a page, by the name of their figure."""
        boxes: dict[str, list[Box]] = {}
        for index, name in enumerate(self._names.get(number, ())):
            edges = self._edges[number][4 * index : 4 * index + 4]
            boxes.setdefault(name, []).append(Box(number, *edges))
        return boxes
