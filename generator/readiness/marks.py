"""Put a document's readiness on its pages, and in the data that its PDF carries."""

from dataclasses import asdict, replace

from generator.documents.document import Document
from generator.rating.duties import Duty
from generator.render.context import Context


def marked(document: Document, *duties: Duty) -> Document:
    """Return the document as ready only if all these duties are.

    Its PDF says so itself, since a question on the sheets may leave no trace in its inputs. It
    also names the doubtful ones among several products, and the cells that were confirmed.
    """
    lacks = [lack for duty in duties for lack in duty.lacks]
    confirmed = dict.fromkeys(cell for duty in duties for cell in duty.confirmed)
    if not (lacks or confirmed):
        return document
    doubtful = (product for duty in duties if len(duty.shows) > 1 for product in duty.doubtful)
    carried: Context = {
        "unready": bool(lacks),
        "doubtful": sorted(product.model for product in doubtful),
        "confirmed": [asdict(cell) for cell in confirmed],
    }
    return replace(
        document,
        is_ready=not lacks,
        lacks_only_answers=all(lack.question for lack in lacks),
        inputs=document.inputs and document.inputs | {k: v for k, v in carried.items() if v},
    )
