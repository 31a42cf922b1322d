"""Fluid properties by Russia's standard reference data (GOST), in SI, for numbers and arrays.

>>> import gssd
>>> toluene = gssd.substance("toluene")
>>> round(toluene.state(T=300.0, p=1e5).rho, 2)
860.51
>>> toluene.state(T=300.0, p=[0.1e6, 5e6]).phase.tolist()
['liquid', 'liquid']
"""

from gssd import _native
from gssd._compare import Comparison, ComparisonWarning, compare
from gssd._coolprop import PropsSI
from gssd._errors import (
    BadInputError,
    Error,
    MissingOutputWarning,
    NoConvergenceError,
    NoSuchStateError,
    NotAvailableError,
    OnSaturationLineError,
    OutOfRangeError,
    SubstanceFileError,
    UnknownSubstanceError,
)
from gssd._import import from_coolprop
from gssd._names import PAIRS, UNITS
from gssd._native import State
from gssd._saturation import Saturation
from gssd._substance import Substance, substance, substances
from gssd._uncertainty import Budget, Propagation, Uncertainty

__version__: str = _native.VERSION

__all__ = [
    "PAIRS",
    "UNITS",
    "BadInputError",
    "Budget",
    "Comparison",
    "ComparisonWarning",
    "Error",
    "MissingOutputWarning",
    "NoConvergenceError",
    "NoSuchStateError",
    "NotAvailableError",
    "OnSaturationLineError",
    "OutOfRangeError",
    "Propagation",
    "PropsSI",
    "Saturation",
    "State",
    "Substance",
    "SubstanceFileError",
    "Uncertainty",
    "UnknownSubstanceError",
    "compare",
    "from_coolprop",
    "substance",
    "substances",
]

# Tracebacks and pickles then carry the public name, which outlasts any move between private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
