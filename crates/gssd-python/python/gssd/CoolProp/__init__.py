"""A stand-in for the package CoolProp, for pure fluids. The manual's page on CoolProp lists what differs.

>>> import gssd.CoolProp as CP
>>> round(CP.PropsSI("D", "T", 300, "P", 1e5, "Toluene"), 2)
860.51

It has the names of both `CoolProp` and `CoolProp.CoolProp`, and the same submodules.
"""

from typing import TYPE_CHECKING

from gssd.CoolProp import CoolProp as CoolProp
from gssd.CoolProp import HumidAirProp as HumidAirProp
from gssd.CoolProp import constants as constants
from gssd.CoolProp.CoolProp import *  # noqa: F403
from gssd.CoolProp.CoolProp import FluidsList, get_global_param_string

__version__ = get_global_param_string("version")
__fluids__ = FluidsList()
"""The built-in fluids. `FluidsList()` has the registered ones too."""

if TYPE_CHECKING:

    def __getattr__(name: str) -> int:
        """Tell a type checker of the constants, which are made at run time."""
