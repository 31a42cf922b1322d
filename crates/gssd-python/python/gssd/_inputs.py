"""From anything array-like to the flat float64 arrays that the library reads, and back."""

from collections.abc import Sequence
from numbers import Number
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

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


def wants_nan(errors: str) -> bool:
    """Check the `errors` option."""
    if errors not in ("raise", "nan"):
        raise BadInputError(f'errors must be "raise" or "nan", not {errors!r}')
    return errors == "nan"


class Layout(NamedTuple):
    """The shape of a calculation, and the order in which its points lie in a flat array."""

    shape: tuple[int, ...]
    order: Literal["C", "F"]

    @staticmethod
    def of(inputs: dict[str, Array]) -> "Layout":
        """Broadcast `inputs` together, in the order that spares a copy of them."""
        try:
            shape = np.broadcast_shapes(*(array.shape for array in inputs.values()))
        except ValueError:
            shapes = " and ".join(f"{name} has shape {array.shape}" for name, array in inputs.items())
            raise BadInputError(f"{shapes}, which don't broadcast: for a grid, give one as x[:, None]") from None
        whole = [array for array in inputs.values() if array.shape == shape]
        return Layout(shape, "F" if whole and all(array.flags.fnc for array in whole) else "C")

    def flatten(self, name: str, array: Array) -> Array:
        """Give a view of `array` if it is whole and contiguous, and a copy otherwise."""
        if array.shape != self.shape:
            try:
                array = np.broadcast_to(array, self.shape)
            except ValueError:
                raise BadInputError(f"{name} has shape {array.shape}, but the states have {self.shape}") from None
        flat = array.ravel(self.order)
        return flat if flat.flags.aligned else flat.copy()

    def restore(self, flat: NDArray[Any]) -> Any:
        """Give a view of `flat` in the calculation's shape; a plain value if that has no dimensions."""
        return flat.reshape(self.shape, order=self.order) if self.shape else flat.item()

    def first(self, mask: NDArray[np.bool_]) -> tuple[int, tuple[int, ...]]:
        """Find the first true point as NumPy counts, row by row: its place in `mask`, and its index."""
        if not self.shape:
            return 0, ()
        index = tuple(map(int, np.unravel_index(self.restore(mask).argmax(), self.shape)))
        return int(np.ravel_multi_index(index, self.shape, order=self.order)), index
