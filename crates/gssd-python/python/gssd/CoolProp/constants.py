"""CoolProp's constants, such as `iHmass`, `PT_INPUTS` and `iphase_gas`, with the numbers of CoolProp 8.1."""

from enum import IntEnum
from typing import TYPE_CHECKING, Any

from gssd import _native


def _numbered(name: str, members: list[str]) -> Any:
    """Make an enumeration that counts from 0, and put its members into this module."""
    enumeration: Any = IntEnum(name, members, start=0, module=__name__)  # type: ignore[misc]
    globals().update(enumeration.__members__)
    return enumeration


parameters = _numbered(
    "parameters", ["INVALID_PARAMETER", *(row[0] for row in _native.COOLPROP_PARAMETERS), "iundefined_parameter"]
)
input_pairs = _numbered(
    "input_pairs", ["INPUT_PAIR_INVALID", *(f"{a[1:]}{b[1:]}_INPUTS" for a, b in _native.COOLPROP_PAIRS)]
)
phases = _numbered("phases", [f"iphase_{name}" for name in _native.COOLPROP_PHASES])

if TYPE_CHECKING:

    def __getattr__(name: str) -> int:
        """Tell a type checker of the members, which are made at run time."""

else:
    __all__ = ["input_pairs", "parameters", "phases"]
    __all__ += [*parameters.__members__, *input_pairs.__members__, *phases.__members__]
