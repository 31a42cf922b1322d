"""Substances made from the fluids of an installed CoolProp."""

import warnings

from gssd._errors import MissingOutputWarning, UnknownSubstanceError
from gssd._native import Engine, import_coolprop
from gssd._substance import Substance, _Options


def from_coolprop(name: str) -> Substance:
    """Make a substance from one of the installed CoolProp's pure fluids, by any name that CoolProp knows it by.

    The result is not a standard. It has CoolProp's equation, range and zero of h and s, and is interpreted like any
    loaded substance. A property that CoolProp gives and that can't be imported is named in a `MissingOutputWarning`.

    Raises:
        ImportError: CoolProp is not installed.
        UnknownSubstanceError: CoolProp has no such fluid.
        SubstanceFileError: The fluid is a blend, or its equation can't be imported. The message says why.
    """
    try:
        from CoolProp.CoolProp import get_fluid_param_string  # noqa: PLC0415 - CoolProp is optional, and slow to load
    except ImportError as error:
        raise ImportError("gssd.from_coolprop needs CoolProp: run `pip install CoolProp`") from error
    if not isinstance(name, str):
        raise TypeError(f"the fluid's name must be a string, not {type(name).__name__}")
    # For a mixture, CoolProp would answer with its first component alone.
    if "&" in name or name.lower().endswith(".mix"):
        raise UnknownSubstanceError(f"{name!r} is a mixture, and only pure fluids can be imported")
    try:
        fluid = get_fluid_param_string(name, "JSON")
    except (ValueError, RuntimeError) as error:
        raise UnknownSubstanceError(f"CoolProp has no pure fluid called {name!r}") from error
    own_name, text, left_out = import_coolprop(f"CoolProp's {name}", fluid)
    substance = Substance(Engine.parse(f"{own_name}.toml", text), False, _Options())
    if left_out:
        warnings.warn(f"{name} is imported without {'; '.join(left_out)}", MissingOutputWarning, stacklevel=2)
    return substance
