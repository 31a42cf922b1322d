"""A stand-in for the module `CoolProp.CoolProp`, for pure fluids."""

from typing import TYPE_CHECKING

from gssd._errors import StateWarning
from gssd.CoolProp import constants as _constants
from gssd.CoolProp._abstract_state import AbstractState, GuessesStructure
from gssd.CoolProp._fluids import (
    FluidsList,
    extract_backend,
    get_aliases,
    get_fluid_param_string,
    register,
    set_reference_state,
)
from gssd.CoolProp._keys import (
    generate_update_pair,
    get_global_param_string,
    get_parameter_index,
    get_parameter_information,
    get_phase_index,
    is_trivial_parameter,
)
from gssd.CoolProp._props import PhaseSI, Props1SI, PropsSI, PropsSImulti
from gssd.CoolProp._refusals import BACK_ENDS, MIXTURES, NOT_GIVEN, SETTINGS, refusal
from gssd.CoolProp.constants import *  # noqa: F403
from gssd.CoolProp.HumidAirProp import HAProps_Aux, HAPropsSI, cair_sat

PyGuessesStructure = GuessesStructure
set_reference_stateS = set_reference_stateD = set_reference_state

__all__ = [
    "AbstractState",
    "FluidsList",
    "GuessesStructure",
    "HAPropsSI",
    "HAProps_Aux",
    "PhaseSI",
    "Props1SI",
    "PropsSI",
    "PropsSImulti",
    "PyGuessesStructure",
    "StateWarning",
    "cair_sat",
    "extract_backend",
    "generate_update_pair",
    "get_aliases",
    "get_fluid_param_string",
    "get_global_param_string",
    "get_parameter_index",
    "get_parameter_information",
    "get_phase_index",
    "is_trivial_parameter",
    "register",
    "set_reference_state",
    "set_reference_stateD",
    "set_reference_stateS",
]

_REFUSED_FUNCTIONS = {
    MIXTURES: """apply_simple_mixing_rule extract_fractions get_mixture_binary_pair_data get_mixture_binary_pair_pcsaft
        set_departure_functions set_interaction_parameters set_mixture_binary_pair_data set_mixture_binary_pair_pcsaft
        set_predefined_mixtures""",
    SETTINGS: """config_key_description get_config_as_json_string get_config_bool get_config_double get_config_int
        get_config_string get_debug_level get_errstr set_config_as_json_string set_config_bool set_config_double
        set_config_int set_config_string set_debug_level""",
    BACK_ENDS: "get_REFPROPname",
    NOT_GIVEN: "get_BibTeXKey saturation_ancillary",
    "convert the JSON with `gssd import`, and register the substance file under a name": "add_fluids_as_JSON",
}

if TYPE_CHECKING:

    def __getattr__(name: str) -> int:
        """Tell a type checker of the constants, which are made at run time."""

else:
    _refusals = {name: refusal(name, reason) for reason, names in _REFUSED_FUNCTIONS.items() for name in names.split()}
    globals().update(_refusals)
    __all__ += [*_constants.__all__, *_refusals]
