"""The errors for what CoolProp does and gssd doesn't."""

from collections.abc import Callable
from typing import NoReturn

from gssd._errors import NotAvailableError

MIXTURES = "gssd has pure fluids only, and no mixtures"
HUMID_AIR = "gssd has pure fluids only, and no humid air"
BACK_ENDS = "gssd has only the exact equations of state (HEOS), and no other back ends"
SETTINGS = "gssd has no global settings: register a fluid with its options, such as fluid.extrapolating()"
NOT_GIVEN = "gssd doesn't give this part of CoolProp"


def refusal(name: str, reason: str) -> Callable[..., NoReturn]:
    """Make a function or a method called `name`, which can be imported but raises when it is called."""

    def refuse(*_arguments: object, **_keywords: object) -> NoReturn:
        raise NotAvailableError(f"{name} is not available: {reason}")

    refuse.__name__ = refuse.__qualname__ = name
    refuse.__doc__ = f"Raise `NotAvailableError`: {reason}."
    return refuse
