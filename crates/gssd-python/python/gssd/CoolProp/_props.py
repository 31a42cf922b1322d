"""CoolProp's calls that take strings: `PropsSI` and its relatives."""

from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from gssd import _native
from gssd._errors import BadInputError, Error, NotAvailableError
from gssd._inputs import Array
from gssd.CoolProp._fluids import FluidName, expect_exact_backend, find
from gssd.CoolProp._keys import BY_KEY
from gssd.CoolProp._refusals import MIXTURES


@overload
def PropsSI(output: str, fluid: FluidName, /) -> float: ...
@overload
def PropsSI(output: str, name1: str, value1: float, name2: str, value2: float, fluid: FluidName, /) -> float: ...
@overload
def PropsSI(
    output: str | Sequence[str], name1: str, value1: ArrayLike, name2: str, value2: ArrayLike, fluid: FluidName, /
) -> Array: ...
def PropsSI(output: Any, /, *arguments: Any) -> Any:
    """Give a property of a state, `PropsSI("D", "T", 300, "P", 1e5, "Toluene")`, or a constant, `PropsSI("M", fluid)`.

    The values may be arrays, and the output a list. A value that can't be computed is then inf, and a
    `StateWarning` gives the first reason. If no value can be computed, the call raises.
    """
    if len(arguments) == 1:
        return Props1SI(output, arguments[0])
    if len(arguments) != 5:
        raise TypeError("PropsSI takes (output, name1, value1, name2, value2, fluid) or (output, fluid)")
    name1, value1, name2, value2, fluid = arguments
    engine = find(fluid).current._engine
    if isinstance(output, str):
        return _native.props_si(engine, [output], name1, value1, name2, value2)[0]
    if not (outputs := list(output)):
        raise BadInputError("the list of outputs is empty")
    table = np.stack(_native.props_si(engine, outputs, name1, value1, name2, value2), axis=-1)
    # CoolProp drops the axis of a single point, and that of a single output.
    if table.ndim == 2 and 1 in table.shape:
        return table.ravel()
    return table[..., 0] if table.ndim > 2 and len(outputs) == 1 else table


def Props1SI(first: Any, second: Any, /) -> float:
    """Give a constant of a fluid. The key and the fluid may come in either order."""
    key, fluid = (second, first) if isinstance(second, str) and second in BY_KEY else (first, second)
    if key in BY_KEY and not _native.COOLPROP_PARAMETERS[BY_KEY[key] - 1][3]:
        raise BadInputError(f"{key} is not a constant: give two inputs for its state")
    return PropsSI(key, "", 0.0, "", 0.0, fluid)


def PhaseSI(name1: str, value1: float, name2: str, value2: float, fluid: FluidName, /) -> str:
    """Give the name of the phase. As in CoolProp, a bad state gives "unknown: " and the reason, and doesn't raise."""
    try:
        number = PropsSI("Phase", name1, value1, name2, value2, fluid)
    except Error as error:
        return f"unknown: {error}"
    if np.ndim(number):
        raise TypeError('PhaseSI takes numbers: for arrays, use PropsSI("Phase", ...)')
    return _native.COOLPROP_PHASES[int(number)]


def PropsSImulti(
    outputs: Sequence[str],
    name1: str,
    values1: ArrayLike,
    name2: str,
    values2: ArrayLike,
    backend: str,
    fluids: Sequence[FluidName],
    fractions: Sequence[float],
    /,
) -> list[list[float]]:
    """Give a list of the outputs for each point, for one pure fluid."""
    expect_exact_backend(backend)
    if len(fluids) != 1 or list(fractions) not in ([], [1]):
        raise NotAvailableError(MIXTURES)
    table: Array = PropsSI(outputs, name1, values1, name2, values2, fluids[0])
    return table.reshape(-1, len(outputs)).tolist()
