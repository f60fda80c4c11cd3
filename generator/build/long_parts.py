"""Keep the parts of a long PDF, so that the next build lays out only those that changed."""

import json
from collections.abc import Callable
from dataclasses import replace

from generator.build.identity import digest, engine_digest, program
from generator.documents.zip_file import unzipped, zipped
from generator.render.attachment import Box, Printed
from generator.render.pdf.writing import LaidOut
from generator.render.task import Task
from generator.render.template_set import TemplateSet

_LONG_PAGES = 12  # A change seldom spares a part of a shorter document.


def is_long(task: Task) -> bool:
    """Say whether a task makes a PDF whose parts are worth keeping."""
    return "pdf" in task.paths and task.pages > _LONG_PAGES


class KeptParts:
    """The parts of a task's PDF. Each is named by a hash of all that decides its bytes."""

    def __init__(self, task: Task) -> None:
        self._earlier = unzipped(task.earlier_parts)
        self._used: dict[str, bytes] = {}
        frame = replace(
            task,
            paths={"pdf": task.paths["pdf"]},
            context_json="",  # Each part has its own share.
            data=None,  # It is attached when the parts are joined.
            templates=TemplateSet(),
            earlier_parts=b"",
        )
        words = (task.templates.digest(), task.templates.wording(task.language))
        self._shared = digest(program(), engine_digest(task.engine), words, frame, bool(task.data))

    def recall(self, basis: str, lay_out: Callable[[], LaidOut]) -> LaidOut:
        """Return the part with this basis from the last build, or else lay it out."""
        name = digest(self._shared, basis)
        pdf, facts = self._earlier.get(f"{name}.pdf"), self._earlier.get(f"{name}.json")
        if pdf and facts:
            page_count, figures, texts = json.loads(facts)
            boxes = {figure: [Box(*box) for box in each] for figure, each in figures.items()}
            part = LaidOut(pdf, page_count, Printed(boxes, texts))
        else:
            part = lay_out()
            facts = json.dumps([part.page_count, part.printed.figures, part.printed.texts]).encode()
        self._used |= {f"{name}.pdf": part.pdf, f"{name}.json": facts}
        return part

    def to_bytes(self) -> bytes:
        """Return the parts that were asked for, as the next build's `earlier_parts`."""
        return zipped(self._used) if self._used else b""
