"""solfiche: solar thermal product sheets in; look-up tables, fiches and labels out.

The names in `__all__` are the public interface, which docs/python.md describes. They are loaded
on first use, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from generator.version import VERSION as __version__

if TYPE_CHECKING:
    from generator.api import build_documents, check, diff, evaluate, performance, seai, verify
    from generator.methods.task44 import formulas as task44
    from generator.problems import InputError, MachineError

__all__ = [
    "InputError",
    "MachineError",
    "__version__",
    "build_documents",
    "check",
    "diff",
    "evaluate",
    "performance",
    "seai",
    "task44",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name == "task44":
        return import_module("generator.methods.task44.formulas")
    if name in __all__:
        return getattr(
            import_module("generator.problems" if "Error" in name else "generator.api"), name
        )
    raise AttributeError(f"module 'generator' has no attribute {name!r}")
