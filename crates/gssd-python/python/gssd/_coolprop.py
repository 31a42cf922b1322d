"""`gssd.PropsSI`: CoolProp's form of a call, with gssd's own habits. `gssd.CoolProp` follows CoolProp's habits."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from gssd import _native
from gssd._errors import BadInputError, Error, UnknownSubstanceError
from gssd._inputs import PLAIN_NUMBERS, Array, as_array
from gssd._names import PAIR_OF, UNITS, suggestion
from gssd._native import State
from gssd._substance import Substance, substance, substances


class _Key(NamedTuple):
    """A property in CoolProp's amount: ours times the molar mass to the power `molar`."""

    name: str
    molar: int = 0

    @property
    def unit(self) -> str:
        return UNITS[self.name].replace("kg", "mol") if self.molar else UNITS[self.name]


def _spellings(table: dict[str, Any]) -> dict[str, Any]:
    """Give each of CoolProp's words an entry of its own; it takes each in capitals too."""
    return {
        spelling: value for words, value in table.items() for word in words.split() for spelling in (word, word.upper())
    }


_KEYS: dict[str, _Key] = _spellings(
    {
        "T": _Key("T"),
        "P": _Key("p"),
        "Q": _Key("q"),
        "D Dmass": _Key("rho"),
        "H Hmass": _Key("h"),
        "S Smass": _Key("s"),
        "U Umass": _Key("u"),
        "O Cvmass": _Key("cv"),
        "C Cpmass": _Key("cp"),
        "G Gmass": _Key("gibbs"),
        "Helmholtzmass": _Key("helmholtz"),
        "Dmolar": _Key("rho", -1),
        "Hmolar": _Key("h", 1),
        "Smolar": _Key("s", 1),
        "Umolar": _Key("u", 1),
        "Cvmolar": _Key("cv", 1),
        "Cpmolar": _Key("cp", 1),
        "Gmolar": _Key("gibbs", 1),
        "Helmholtzmolar": _Key("helmholtz", 1),
        "A speed_of_sound": _Key("w"),
        "V viscosity": _Key("mu"),
        "L conductivity": _Key("lambda"),
        "Prandtl": _Key("prandtl"),
        "Z": _Key("Z"),
        "isobaric_expansion_coefficient": _Key("expansivity"),
        "isothermal_compressibility": _Key("compressibility"),
        "isentropic_expansion_coefficient": _Key("isentropic_exponent"),
    }
)

_CONSTANTS: dict[str, Callable[[Substance], float]] = _spellings(
    {
        "M molar_mass molarmass molemass": lambda fluid: fluid.molar_mass,
        "gas_constant": lambda fluid: fluid.gas_constant * fluid.molar_mass,
        "Tcrit T_critical": lambda fluid: fluid.critical_t,
        "pcrit Pcrit p_critical": lambda fluid: fluid.critical_p,
        "rhocrit rhomass_critical": lambda fluid: fluid.critical_rho,
        "rhomolar_critical": lambda fluid: fluid.critical_rho / fluid.molar_mass,
        "Tmin T_min": lambda fluid: fluid.t_range[0],
        "Tmax T_max": lambda fluid: fluid.t_range[1],
        "pmax P_max": lambda fluid: fluid.p_max,
    }
)

# CoolProp parts the region around the critical point more finely than the library does.
_PHASES = {
    "liquid": "liquid",
    "supercritical_liquid": "liquid",
    "gas": "vapour",
    "supercritical_gas": "vapour",
    "supercritical": "supercritical",
    "twophase": "two-phase",
}

# CoolProp's names that are in no general use, and so are not aliases.
_OWN_NAMES = {"PARAHYD": "parahydrogen", "1333-74-0p": "parahydrogen"}

_OFTEN_AMBIGUOUS = {("rho", "q"), ("T", "h"), ("T", "u"), ("h", "q"), ("s", "q")}

_DERIVATIVE = re.compile(r"d\((\w+)\)/d\((\w+)\)\|(\w+)")
_NAN_ADVICE = re.compile(r'; [^;]*errors="nan"[^;]* at those')
_NO_QUALITY = -1.0


@overload
def PropsSI(output: str, fluid: str | Substance, /) -> float: ...
@overload
def PropsSI(output: str, name1: str, value1: float, name2: str, value2: float, fluid: str | Substance, /) -> float: ...
@overload
def PropsSI(
    output: str | Sequence[str], name1: str, value1: ArrayLike, name2: str, value2: ArrayLike, fluid: str | Substance, /
) -> Array: ...
def PropsSI(output: str | Sequence[str], /, *arguments: Any) -> Any:
    """Take CoolProp's call: `PropsSI("D", "T", 300, "P", 1e5, "Toluene")`, or `PropsSI("Tcrit", "Toluene")`.

    It takes arrays, a list of outputs, molar keys, first derivatives such as "d(H)/d(T)|P", and an imposed
    phase such as "T|liquid". The fluid may also be a `Substance`, with its options.

    The results are the standards', and differ from CoolProp's on purpose in the zero of h and s, in the
    ranges, and in viscosity and conductivity. A bad point in an array raises, where CoolProp gives inf.
    """
    if len(arguments) == 1 and isinstance(output, str):
        key, fluid = (arguments[0], output) if arguments[0] in _CONSTANTS else (output, arguments[0])
        if key not in _CONSTANTS:
            raise BadInputError(f"{key!r} is not a constant that gssd gives. There are {', '.join(_CONSTANTS)}")
        return _CONSTANTS[key](_find(fluid))
    if len(arguments) != 5:
        raise TypeError("PropsSI takes (output, name1, value1, name2, value2, fluid) or (output, fluid)")
    name1, value1, name2, value2, fluid = arguments
    fluid = _find(fluid)
    if isinstance(output, str) and output in _CONSTANTS:
        constant, shape = _CONSTANTS[output](fluid), np.broadcast_shapes(np.shape(value1), np.shape(value2))
        return np.full(shape, constant) if shape else constant

    outputs = [output] if isinstance(output, str) else list(output)
    try:
        state = _state(fluid, [(name1, value1), (name2, value2)], outputs)
        columns = [_read(fluid, state, word) for word in outputs]
    except Error as error:
        # PropsSI has no `errors` option to advise.
        error.args = (_NAN_ADVICE.sub("", str(error)),)
        raise
    if len(columns) > 1:
        return np.stack(columns, axis=-1)
    return columns[0] if isinstance(output, str) else np.atleast_1d(columns[0])


def _find(fluid: str | Substance) -> Substance:
    return fluid if isinstance(fluid, Substance) else _built_in(fluid)


@lru_cache(maxsize=256)
def _built_in(fluid: str) -> Substance:
    backend, _, name = fluid.rpartition("::")
    if backend not in ("", "HEOS"):
        raise UnknownSubstanceError(f"{fluid!r}: gssd has only the standards' equations; leave out {backend}::")
    if known := find_built_in(name):
        return known
    # This raises the error that suggests a name, unless there is such a file, which a cache would leave stale.
    substance(name)
    raise UnknownSubstanceError(f"{name!r} is a file: load it once with gssd.substance, and give that as the fluid")


def plain_spelling(name: str) -> str:
    """Drop the letter case and the hyphens, in which CoolProp's spellings of one name differ."""
    return name.lower().replace("-", "")


def find_built_in(name: str) -> Substance | None:
    """Find a built-in substance by any name that it has in gssd or in CoolProp."""
    wanted = plain_spelling(_OWN_NAMES.get(name, name))
    return next((known for known in substances() if wanted in map(plain_spelling, (known.name, *known.aliases))), None)


def _key(word: str) -> _Key:
    if word not in _KEYS:
        # The nearest of the keys here would be another property, such as Cpmass for Cp0mass.
        if any(word in (key, key.upper()) for _, keys, _, _ in _native.COOLPROP_PARAMETERS for key in keys):
            raise BadInputError(f"{word!r} is not a key that gssd.PropsSI takes here: see gssd.CoolProp.PropsSI")
        known = {key: word for word, key in reversed(_KEYS.items())}.values()
        raise BadInputError(
            f"{word!r} is not a CoolProp key that gssd takes here{suggestion(word, _KEYS)}. "
            f"There are {', '.join(sorted(known))}"
        )
    return _KEYS[word]


def _state(fluid: Substance, given: list[tuple[str, Any]], outputs: list[str]) -> State[Any]:
    if not outputs:
        raise BadInputError("the list of outputs is empty")
    if all("|" in word for word, _ in given):
        raise BadInputError("impose a phase on one input only")
    names: list[str] = []
    values: list[Any] = []
    for word, value in given:
        word, _, phase = word.partition("|")
        if (phase := phase.removeprefix("phase_")) not in ("", "not_imposed"):
            if phase not in _PHASES:
                raise BadInputError(f"{phase!r} is not a phase. There are {', '.join(_PHASES)}")
            fluid = fluid.in_phase(_PHASES[phase])
        key = _key(word)
        number = value if type(value) in PLAIN_NUMBERS else as_array(word, value, key.unit)
        names.append(key.name)
        values.append(number / fluid.molar_mass**key.molar if key.molar else number)
    # A repeated name would vanish from the dictionary below, and leave a misleading message.
    if PAIR_OF[tuple(names)][1:] in _OFTEN_AMBIGUOUS:
        raise BadInputError(
            f"several states may fit ({', '.join(names)}), and gssd.PropsSI can't say so: "
            "use gssd.CoolProp.PropsSI, which warns of it, or Substance.state"
        )
    properties = None
    if not all(type(value) in PLAIN_NUMBERS for value in values) and all(word in _KEYS for word in outputs):
        wanted = [_KEYS[word].name for word in outputs]
        properties = None if "q" in wanted else wanted
    return fluid.state(properties=properties, **dict(zip(names, values, strict=True)))


def _read(fluid: Substance, state: State[Any], word: str) -> Any:
    if word in _CONSTANTS:
        return np.full(np.shape(state.is_ok), _CONSTANTS[word](fluid))
    if derivative := _DERIVATIVE.fullmatch(word):
        of, by, constant = map(_key, derivative.groups())
        return state.derivative(of.name, by.name, constant.name) * fluid.molar_mass ** (of.molar - by.molar)
    key = _key(word)
    if key.name == "q":
        quality = np.nan_to_num(state.get("q", errors="nan"), nan=_NO_QUALITY)
        return quality if quality.ndim else float(quality)
    value = state.get(key.name)
    if key.molar:
        return value * fluid.molar_mass**key.molar
    return value if isinstance(value, float) or value.flags.writeable else value.copy()
