"""From anything array-like to the float64 arrays that the native module reads."""

from collections.abc import Sequence
from numbers import Number
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gssd._errors import BadInputError
from gssd._names import UNITS
from gssd._units import refuse_other_units

Array: TypeAlias = NDArray[np.float64]
Value = TypeVar("Value", float, Array)
Errors: TypeAlias = Literal["raise", "nan"]

PLAIN_NUMBERS = frozenset({float, int, np.float64})
"""The types that need no conversion for a single call."""

NUMPY_SCALARS = tuple(dict.fromkeys(np.dtype(code).type for code in "dlfq" + np.typecodes["AllInteger"]))
"""NumPy's types of real number that the native module takes as they are, with the commonest first."""


_DEEPEST_NESTING = 64
"""NumPy's limit on dimensions. It also stops the search through a list that holds itself."""


def as_array(name: str, value: ArrayLike, si_unit: str | None = None) -> Array:
    """Convert to float64, refusing whatever NumPy would convert by dropping a part of its meaning.

    A masked value becomes NaN. `si_unit` is the unit that `value` may be labelled with; if `name` is that of a
    property, it is the property's own.
    """
    try:
        return _floats(name, value, UNITS.get(name) if si_unit is None else si_unit, 0)
    except BadInputError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        raise BadInputError(f"{name} must be a real number or an array of them, in SI: {error}") from None


def _floats(name: str, value: Any, si_unit: str | None, depth: int) -> Array:
    """Convert `value`, which lies `depth` containers down in the user's input."""
    if depth > _DEEPEST_NESTING:
        raise ValueError(f"it is nested more than {_DEEPEST_NESTING} deep")
    kind = type(value)
    if kind is list and PLAIN_NUMBERS.issuperset(map(type, value)):
        return np.array(value, dtype=np.float64)
    if kind not in (np.ndarray, list, tuple) and kind not in PLAIN_NUMBERS:
        refuse_other_units(name, value, si_unit)
        if (inner := _wrapped_array(value)) is not None:
            return _floats(name, inner, si_unit, depth + 1)
        # NumPy's and astropy's masked arrays. What lies under a mask is not data.
        if isinstance(value, np.ndarray) and (mask := getattr(value, "mask", None)) is not None:
            mask = np.broadcast_to(mask, value.shape)
            floats = np.full(value.shape, np.nan)
            floats[~mask] = _floats(name, np.asarray(value)[~mask], si_unit, depth + 1)
            return floats

    if isinstance(value, Sequence) and not isinstance(value, str | bytes | range | memoryview):
        if not PLAIN_NUMBERS.issuperset(map(type, value)):
            value = [_floats(name, item, si_unit, depth + 1) for item in value]
        return np.array(value, dtype=np.float64)

    array = np.asarray(value)
    if array.dtype.kind in "fiu":
        return array.astype(np.float64, copy=False)
    if array.dtype.kind != "O":
        raise TypeError(f"it holds {array.dtype.type.__name__}")
    if array.ndim or kind is np.ndarray:
        return _floats(name, list(array.flat), si_unit, depth + 1).reshape(array.shape)
    if not isinstance(value, Number):
        raise TypeError(f"it holds {kind.__name__}")
    return array.astype(np.float64)


def _wrapped_array(value: Any) -> Any:
    """Give the array inside an xarray or a Dask array, whose unit or mask NumPy would drop; else None."""
    if hasattr(type(value), "dims") and hasattr(type(value), "data"):
        return value.data
    if hasattr(type(value), "__dask_graph__") and hasattr(type(value), "compute"):
        return value.compute()
    return None


def as_number(name: str, value: ArrayLike, si_unit: str | None = None) -> float:
    """Convert to one float."""
    array = as_array(name, value, si_unit)
    if array.ndim:
        raise BadInputError(f"{name} must be one number here, not an array of shape {array.shape}")
    return float(array)


def common_layout(name_a: str, a: Array, name_b: str, b: Array) -> tuple[tuple[int, ...], bool]:
    """Give the shape to which two arrays broadcast, and whether Fortran's order spares a copy of one of them."""
    try:
        shape = np.broadcast(a, b).shape
    except ValueError:
        raise BadInputError(
            f"{name_a} has shape {a.shape} and {name_b} has shape {b.shape}, which don't broadcast: "
            "for a grid, give one as x[:, None]"
        ) from None
    return shape, (a.shape == shape and a.flags.fnc) or (b.shape == shape and b.flags.fnc)


def copy_into_layout(name: str, array: Array, shape: tuple[int, ...], order: Literal["C", "F"]) -> Array:
    """Give a contiguous copy of `array`, broadcast to `shape`."""
    copy = np.empty(shape, order=order)
    try:
        copy[...] = array
    except ValueError:
        raise BadInputError(f"{name} has shape {array.shape}, but the states have {shape}") from None
    return copy
