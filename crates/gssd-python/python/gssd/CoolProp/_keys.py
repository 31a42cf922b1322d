"""CoolProp's calls that look up its own keys, phases and pairs."""

from typing import Any

from gssd import _native
from gssd._errors import BadInputError, NotAvailableError
from gssd.CoolProp._fluids import FluidsList
from gssd.CoolProp.constants import input_pairs, parameters, phases

_COOLPROP_VERSION = "8.1.0"
"""The version of CoolProp whose names, numbers and habits this package follows."""

_ROWS = {parameters[constant]: (keys, unit, trivial) for constant, keys, unit, trivial in _native.COOLPROP_PARAMETERS}
BY_KEY = {spelling: number for number, row in _ROWS.items() for key in row[0] for spelling in (key, key.upper())}
_PAIRS = {
    (parameters[first], parameters[second]): input_pairs(number)
    for number, (first, second) in enumerate(_native.COOLPROP_PAIRS, start=1)
}


def _row(number: int) -> tuple[list[str], str, bool]:
    if number not in _ROWS:
        raise BadInputError(f"{number!r} is not a parameter: use a constant such as iHmass")
    return _ROWS[number]


def get_parameter_index(key: str) -> Any:
    """Give the constant for a key of `PropsSI`: `iDmass` for "D"."""
    if key not in BY_KEY:
        raise BadInputError(f"{key!r} is not a CoolProp key, such as T, P, Dmass, Hmolar or Tcrit")
    return BY_KEY[key]


def get_parameter_information(number: int, kind: str) -> str:
    """Give a parameter's "short" key or its "units"; or, for "IO", whether it is an input too ("IO") or not ("O")."""
    keys, unit, _ = _row(number)
    is_input = keys[0] in ("Tau", "Delta") or any(number in pair for pair in _PAIRS)
    texts = {"short": keys[0], "long": keys[0], "units": unit, "IO": "IO" if is_input else "O"}
    if kind not in texts:
        raise BadInputError(f"{kind!r} is not a kind of information. There are {', '.join(texts)}")
    return texts[kind]


def is_trivial_parameter(number: int) -> bool:
    """Say whether a parameter needs no state."""
    return _row(number)[2]


def get_phase_index(name: str) -> Any:
    """Give the constant for a phase: `iphase_gas` for "phase_gas"."""
    if f"i{name}" not in phases.__members__:
        raise BadInputError(f"{name!r} is not a phase. There are {', '.join(phase.name[1:] for phase in phases)}")
    return phases[f"i{name}"]


def generate_update_pair(key1: int, value1: float, key2: int, value2: float) -> tuple[Any, float, float]:
    """Give the arguments of `AbstractState.update` for two parameters in any order.

    If they are not a pair, the first argument is `INPUT_PAIR_INVALID`, which `update` refuses.
    """
    if pair := _PAIRS.get((key1, key2)):
        return pair, value1, value2
    if pair := _PAIRS.get((key2, key1)):
        return pair, value2, value1
    return input_pairs.INPUT_PAIR_INVALID, 0.0, 0.0


def get_global_param_string(name: str) -> str:
    """Give "version", or one of the comma-separated lists "FluidsList" and "parameter_list"."""
    fluids = ",".join(FluidsList())
    texts = {
        "version": f"{_COOLPROP_VERSION}+gssd.{_native.VERSION}",
        "FluidsList": fluids,
        "fluids_list": fluids,
        "parameter_list": ",".join(sorted(BY_KEY)),
        # gssd has none of these, so the lists are empty.
        "incompressible_list_pure": "",
        "incompressible_list_solution": "",
        "predefined_mixtures": "",
    }
    if name not in texts:
        raise NotAvailableError(f"gssd has no global parameter {name!r}. It has {', '.join(texts)}")
    return texts[name]
