"""Check what a paper prints against what its own compartmental model gives.

The names in `__all__` are the public interface. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = [
    "ComputationError",
    "InputError",
    "analyze",
    "audit",
    "bifurcate",
    "fit",
    "import_sbml",
    "load_model",
    "review",
    "simulate",
]

if TYPE_CHECKING:
    from ._api import analyze, audit, bifurcate, load_model, review, simulate
    from ._errors import ComputationError, InputError
    from ._fit import fit
    from .paper._from_sbml import import_sbml

_HOMES = {"ComputationError": "._errors", "InputError": "._errors", "fit": "._fit", "import_sbml": ".paper._from_sbml"}


def __getattr__(name: str) -> Any:
    # Imported on first use: the Snakefile and the jobs load this package and must not pay for SciPy.
    if name in __all__:
        return getattr(import_module(_HOMES.get(name, "._api"), __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
