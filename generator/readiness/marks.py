"""Put a document's readiness on its pages, and in the data that its PDF carries."""

from dataclasses import replace

from generator.documents.document import Document
from generator.rating.duties import Duty


def marked(document: Document, *duties: Duty) -> Document:
    """Return the document as ready only if all these duties are.

    Its PDF says so itself, since a question on the sheets may leave no trace in its inputs.
    """
    if not any(duty.lacks for duty in duties):
        return document
    inputs = document.inputs and document.inputs | {"unready": True}
    return replace(document, is_ready=False, inputs=inputs)
