"""From CoolProp's name of a fluid to a substance. The registered names and reference states here are the only
global state of the package, and nothing outside `gssd.CoolProp` reads them.
"""

import os
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from gssd._coolprop import find_built_in, plain_spelling
from gssd._errors import BadInputError, NotAvailableError, UnknownSubstanceError
from gssd._substance import Substance, substance, substances
from gssd.CoolProp._refusals import BACK_ENDS, MIXTURES

FluidName: TypeAlias = str | os.PathLike[str] | Substance

_COOLPROP_SPELLINGS = {
    "benzene": "Benzene",
    "n-butane": "n-Butane",
    "parahydrogen": "ParaHydrogen",
    "toluene": "Toluene",
}
_WHOLE_FRACTION = re.compile(r"\[1(\.0*)?\]$")
_CAS_NUMBER = re.compile(r"\d+-\d\d-\dp?")


@dataclass
class Fluid:
    """A substance under a name. `set_reference_state` replaces `current`, and returns to `default` on request."""

    name: str
    default: Substance
    current: Substance


# By the plain spelling of the name.
_named: dict[str, Fluid] = {
    plain_spelling(known.name): Fluid(_COOLPROP_SPELLINGS.get(known.name, known.name), known, known)
    for known in substances()
}
# By absolute path: the time and size of the file when it was read, and the fluid.
_files: dict[str, tuple[tuple[int, int], Fluid]] = {}


def register(name: str, fluid: FluidName) -> None:
    """Let `name` stand for a fluid in every later call: a `gssd.Substance` with its options, or the path of a file.

    A built-in fluid's name may be given another meaning, such as the same substance with extrapolation allowed.
    An `AbstractState` that already exists keeps the fluid that it has.
    """
    if not isinstance(name, str) or not plain_spelling(name) or re.search(r"::|[&\[\]|]", name):
        raise BadInputError(f"{name!r} can't be a fluid's name: give text with none of ::, &, | and brackets")
    found = find(fluid).current
    built_in = find_built_in(name)
    key = plain_spelling(name if built_in is None else built_in.name)
    _named[key] = Fluid(_named[key].name if key in _named else name, found, found)
    _find_named.cache_clear()


def find(fluid: FluidName) -> Fluid:
    """Find a fluid as `PropsSI` names it, with or without a back end before it."""
    if isinstance(fluid, Substance):
        return Fluid(fluid.name, fluid, fluid)
    if not isinstance(fluid, str):
        return _find_file(os.fspath(fluid))
    if found := _find_named(fluid):
        return found
    name = extract_backend(fluid)[1]
    if os.path.isfile(name) or name.endswith(".toml"):
        return _find_file(name)
    if "&" in name or "[" in name or name.lower().endswith(".mix"):
        raise NotAvailableError(f"{fluid!r} is not available: {MIXTURES}")
    try:
        return find(substance(name))
    except UnknownSubstanceError as error:
        raise UnknownSubstanceError(
            f"{error}. To use CoolProp's equation of another fluid, first call "
            f"gssd.CoolProp.register({name!r}, gssd.from_coolprop({name!r}))"
        ) from None


@lru_cache(maxsize=256)
def _find_named(text: str) -> Fluid | None:
    backend, name = extract_backend(text)
    expect_exact_backend(backend)
    name = _WHOLE_FRACTION.sub("", name)
    built_in = find_built_in(name)
    key = plain_spelling(name if built_in is None else built_in.name)
    if key in _named:
        return _named[key]
    by_alias = (fluid for fluid in _named.values() if key in map(plain_spelling, _other_names(fluid)))
    return next(by_alias, None)


def _find_file(path: str) -> Fluid:
    """Load a substance file, or give the fluid that was loaded from it if it hasn't changed since."""
    key = os.path.abspath(path)
    try:
        status = os.stat(key)
    except OSError:
        # Loading gives the error that names the cause.
        return find(substance(key))
    version = (status.st_mtime_ns, status.st_size)
    if key not in _files or _files[key][0] != version:
        _files[key] = (version, find(substance(key)))
    return _files[key][1]


def _other_names(fluid: Fluid) -> list[str]:
    return [name for name in (fluid.default.name, *fluid.default.aliases) if name != fluid.name]


def expect_exact_backend(backend: str) -> None:
    """Raise unless `backend` is CoolProp's name for the exact equations, or names none."""
    if backend not in ("HEOS", "?", ""):
        raise NotAvailableError(f"the back end {backend!r} is not available: {BACK_ENDS}")


def extract_backend(text: str) -> tuple[str, str]:
    """Split "HEOS::Toluene" into the back end and the fluid. The back end is "?" if `text` names none."""
    if text.startswith("REFPROP-"):
        return "REFPROP", text.removeprefix("REFPROP-")
    backend, separator, name = text.partition("::")
    return (backend, name) if separator else ("?", text)


def set_reference_state(fluid: str | os.PathLike[str], /, *reference: str | float) -> None:
    """Move the zero of h and s of a fluid, for `PropsSI` and for each `AbstractState` that is made afterwards.

    The reference is "IIR", "ASHRAE" or "NBP"; or "DEF" for the fluid's own; or T, rhomolar, hmolar and smolar.
    """
    if isinstance(fluid, Substance):
        raise BadInputError("a Substance never changes: use its with_reference, or register it under a name")
    found = find(fluid)
    match reference:
        case [str(name)] if name.upper() in ("DEF", "RESET"):
            found.current = found.default
        case [str(name)]:
            found.current = found.default.with_reference(name)
        case [T, rhomolar, hmolar, smolar]:
            mass = found.default.molar_mass
            T, rho, h, s = float(T), float(rhomolar) * mass, float(hmolar) / mass, float(smolar) / mass
            found.current = found.default.with_reference(T=T, rho=rho, h=h, s=s)
        case _:
            raise BadInputError('give the fluid and then a name such as "IIR", or T, rhomolar, hmolar and smolar')


def FluidsList() -> list[str]:
    """List the names of the built-in and the registered fluids."""
    return [fluid.name for fluid in _named.values()]


def get_aliases(fluid: FluidName) -> list[str]:
    """List the other names of a fluid."""
    return _other_names(find(fluid))


def get_fluid_param_string(fluid: FluidName, parameter: str) -> str:
    """Give a fluid's "name", "aliases", "CAS" or "pure"; or "BibTeX-EOS", which is the standard that defines it."""
    return describe(find(fluid), parameter)


def describe(fluid: Fluid, parameter: str) -> str:
    """Give one of the texts of `get_fluid_param_string`."""
    texts = {"name": fluid.name, "aliases": ",".join(_other_names(fluid)), "pure": "true"}
    texts["BibTeX-EOS"] = fluid.default.standard
    if number := next(filter(_CAS_NUMBER.fullmatch, fluid.default.aliases), None):
        texts["CAS"] = texts["CAS_number"] = number
    if parameter not in texts:
        raise NotAvailableError(f"gssd has no {parameter!r} for {fluid.name}. It has {', '.join(texts)}")
    return texts[parameter]
