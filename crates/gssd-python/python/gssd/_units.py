"""Finding the unit that a user's value carries, so that a number in bar is never read as one in pascals.

gssd converts no units in Python. A quantity of a units library is refused. A text label, such as the `units`
attribute of an xarray, is accepted only if it spells the SI unit that the input must have.
"""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

from gssd._errors import BadInputError

_LABEL_KEYS = ("units", "unit", "Units", "Unit", "UNITS")
_SYMBOL_OF_WORD = {
    word + plural: symbol
    for symbol, words in {
        "K": ("kelvin", "degk", "deg_k", "degree_k", "degrees_k"),
        "Pa": ("pascal",),
        "kg": ("kilogram",),
        "m": ("meter", "metre"),
        "J": ("joule",),
        "mol": ("mole",),
        "": ("dimensionless", "fraction", "none"),
    }.items()
    for word in words
    for plural in ("", "s")
}
_PLAIN_SIGNS = str.maketrans("⁻¹²³", "-123", "^()[]{}°")
_FACTOR = re.compile(r"([A-Za-z_]+)(-?\d)?")


def refuse_other_units(name: str, value: Any, si_unit: str | None) -> None:
    """Raise unless `value` itself is free of units, or is labelled with `si_unit`. Its items are not looked at."""
    # pandas keeps a quantity's unit in its dtype, and a DataFrame has a dtype for each column.
    dtypes = value.dtypes if hasattr(type(value), "columns") and hasattr(type(value), "dtypes") else ()
    for holder in (value, getattr(value, "dtype", None), *dtypes):
        for key in ("units", "unit"):
            if hasattr(type(holder), key) and getattr(holder, key, None) is not None:
                raise BadInputError(f"{name} carries a unit: convert it to SI and give its magnitude")

    label = _label(value)
    if label and (si_unit is None or _powers(label) != _powers(si_unit)):
        wanted = "SI" if si_unit is None else si_unit or "a pure number"
        raise BadInputError(
            f"{name} is labelled with the unit {label!r}, and gssd needs {wanted}: "
            "convert the numbers, and then correct the label or give a plain array"
        )


def _label(value: Any) -> str:
    """Give the unit in the metadata of an xarray, a pandas column, or an HDF5 or netCDF variable; else nothing."""
    attributes = getattr(value, "attrs", None)
    if isinstance(attributes, Mapping):
        label = next((attributes[key] for key in _LABEL_KEYS if attributes.get(key) is not None), "")
    else:
        label = getattr(value, "units", "")
    return label.decode(errors="replace") if isinstance(label, bytes) else str(label or "")


def _powers(unit: str) -> dict[str, int] | None:
    """Give the power of each symbol in `unit`, so that "J/(kg*K)" equals "J kg-1 K-1"; None if it can't be read."""
    powers: Counter[str] = Counter()
    numerator, _, denominator = re.sub(r"\s*\*\*\s*", "", unit).translate(_PLAIN_SIGNS).partition("/")
    for text, sign in ((numerator, 1), (denominator, -1)):
        for word in re.split(r"[\s*/.·]+", text):
            if factor := _FACTOR.fullmatch(word):
                powers[_SYMBOL_OF_WORD.get(factor[1].lower(), factor[1])] += sign * int(factor[2] or 1)
            elif word not in ("", "1", "-"):
                return None
    return {symbol: power for symbol, power in powers.items() if symbol and power}
