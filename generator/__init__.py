"""solfiche: solar thermal product sheets in; look-up tables, fiches and labels out.

The names in `__all__` are the public interface, which docs/reference/python.md describes. They are
loaded on first use, so that the command starts quickly, and takes charge of Ctrl-C before all else.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from generator.base.version import VERSION as __version__

if TYPE_CHECKING:
    from generator.api.building import build_documents, publish
    from generator.api.measuring import performance, seai
    from generator.api.rating import check, evaluate, size
    from generator.api.reviewing import diff, verify
    from generator.base.problems import InputError, MachineError
    from generator.methods.task44 import formulas as task44

__all__ = [
    "InputError",
    "MachineError",
    "__version__",
    "build_documents",
    "check",
    "diff",
    "evaluate",
    "performance",
    "publish",
    "seai",
    "size",
    "task44",
    "verify",
]


_MODULES = {
    "build_documents": "building",
    "publish": "building",
    "check": "rating",
    "evaluate": "rating",
    "size": "rating",
    "verify": "reviewing",
    "diff": "reviewing",
    "seai": "measuring",
    "performance": "measuring",
}


def __getattr__(name: str) -> Any:
    if name == "task44":
        return import_module("generator.methods.task44.formulas")
    if name in ("InputError", "MachineError"):
        return getattr(import_module("generator.base.problems"), name)
    if name in _MODULES:
        return getattr(import_module(f"generator.api.{_MODULES[name]}"), name)
    raise AttributeError(f"module 'generator' has no attribute {name!r}")
