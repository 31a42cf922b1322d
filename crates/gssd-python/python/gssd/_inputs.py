"""From anything array-like to the flat float64 arrays that the library reads, and back."""

from numbers import Number
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gssd._errors import BadInputError

Array: TypeAlias = NDArray[np.float64]
Value = TypeVar("Value", float, Array)
Errors: TypeAlias = Literal["raise", "nan"]

PLAIN_NUMBERS = frozenset({float, int, np.float64})
"""The types that need no conversion for a single call."""


def as_array(name: str, value: ArrayLike) -> Array:
    """Convert to float64, refusing whatever NumPy would convert by dropping a part of its meaning."""
    if hasattr(type(value), "units") or hasattr(type(value), "unit"):
        raise BadInputError(f"{name} carries a unit: convert it to SI and give its magnitude")
    try:
        array = np.asarray(value)
        if array.dtype == object:
            strange = next((type(item).__name__ for item in array.flat if not isinstance(item, Number)), None)
        else:
            strange = None if array.dtype.kind in "fiu" else array.dtype.type.__name__
        if strange:
            raise TypeError(f"it holds {strange}")
        floats = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise BadInputError(f"{name} must be a real number or an array of them, in SI: {error}") from None
    # What lies under a mask is not data.
    if type(value) is not np.ndarray and isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), np.nan, floats)
    return floats


def as_number(name: str, value: ArrayLike) -> float:
    """Convert to one float."""
    array = as_array(name, value)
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
