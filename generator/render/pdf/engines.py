"""The PDF engines by name. Each is imported only when it is needed, since that is slow."""

from importlib.util import find_spec

from generator.base import interrupts
from generator.base.problems import MachineError
from generator.render.pdf.interface import INSTALL_PLUTOPRINT, Engine

WEASYPRINT, PLUTOPRINT = "weasyprint", "plutoprint"
# Each engine with the libraries whose version can show in its bytes.
LIBRARIES = {WEASYPRINT: ("weasyprint", "pydyf"), PLUTOPRINT: ("plutoprint", "pikepdf")}
NAMES = tuple(LIBRARIES)


def has_plutoprint() -> bool:
    """Say whether the PlutoPrint engine is installed."""
    return all(map(find_spec, LIBRARIES[PLUTOPRINT]))


def default() -> str:
    """Name WeasyPrint, unless it can't be loaded and PlutoPrint is there to step in."""
    if not has_plutoprint():
        return WEASYPRINT
    from generator.render.pdf.weasy import weasyprint  # noqa: PLC0415

    try:
        with interrupts.deferred():  # An import that is cut short can look like a failed one.
            weasyprint()
    except MachineError:
        return PLUTOPRINT
    return WEASYPRINT


def load(name: str) -> Engine:
    """Return this process's one engine of that name."""
    if name == WEASYPRINT:
        from generator.render.pdf import weasy  # noqa: PLC0415

        return weasy.engine()
    try:
        from generator.render.pdf import pluto  # noqa: PLC0415
    except ImportError as error:
        raise MachineError(
            f"The PlutoPrint engine could not be loaded ({error}). Install it with "
            f"{INSTALL_PLUTOPRINT}, or pass --engine {WEASYPRINT}."
        ) from error
    return pluto.engine()
