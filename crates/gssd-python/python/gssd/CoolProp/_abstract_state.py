"""`AbstractState`. The calls that compute are in its native base; those here describe the fluid, or are rarely made."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np

from gssd import _native
from gssd._errors import BadInputError, NotAvailableError
from gssd.CoolProp._fluids import Fluid, FluidName, describe, expect_exact_backend, find
from gssd.CoolProp._keys import generate_update_pair
from gssd.CoolProp._refusals import BACK_ENDS, MIXTURES, NOT_GIVEN, refusal
from gssd.CoolProp.constants import input_pairs, parameters

if TYPE_CHECKING:
    from typing_extensions import Self

_ENVELOPE_POINTS = 100
"""Temperatures on each branch of a phase envelope."""


class GuessesStructure(SimpleNamespace):
    """Starting values for `update_with_guesses`, which gssd's solvers don't need."""


class AbstractState(_native.AbstractStateBase):
    """A fluid and its current state, as in CoolProp: call `update`, and then read `hmass()` and the rest.

    `AbstractState("HEOS", fluid)` takes a built-in or registered name, the path of a substance file, or a
    `gssd.Substance`. One object must not be used by two threads at once.
    """

    _fluid: Fluid

    def __new__(cls, backend: str, fluid: FluidName, *_arguments: Any, **_keywords: Any) -> "Self":
        """Do all the work here, because some programs' subclasses never call `__init__` of their base."""
        expect_exact_backend(backend)
        found = find(fluid)
        state = super().__new__(cls, found.current._engine)
        state._fluid = Fluid(found.name, found.default, found.current)
        return state

    def __init__(self, backend: str, fluid: FluidName) -> None:
        """Take the arguments that `__new__` has used."""

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an AbstractState can't be pickled or copied: make a new one for the same fluid")

    def __repr__(self) -> str:
        return f"<AbstractState of {self._fluid.name}>"

    def name(self) -> str:
        """Give the fluid's name."""
        return self._fluid.name

    def fluid_names(self) -> list[str]:
        """Give the fluid's name in a list."""
        return [self._fluid.name]

    def fluid_param_string(self, parameter: str) -> str:
        """Give what `get_fluid_param_string` gives for this fluid."""
        return describe(self._fluid, parameter)

    def backend_name(self) -> str:
        """Give CoolProp's name for the exact equations of state."""
        return "HelmholtzEOSBackend"

    def set_mole_fractions(self, fractions: Sequence[float]) -> None:
        """Accept the only composition that a pure fluid has, which is [1]."""
        if len(fractions) != 1 or fractions[0] != 1:
            raise NotAvailableError(f"the fractions must be [1.0], not {list(fractions)}: {MIXTURES}")

    def get_mole_fractions(self) -> list[float]:
        """Give [1.0]."""
        return [1.0]

    set_mass_fractions = set_mole_fractions
    get_mass_fractions = mole_fractions_liquid = mole_fractions_vapor = get_mole_fractions

    def update_with_guesses(self, input_pair: int, value1: float, value2: float, _guesses: object) -> None:
        """Do as `update` does. The guesses are not used: where two states fit, a `StateWarning` says which is given."""
        self.update(input_pair, value1, value2)

    def update_QT_pure_superanc(self, quality: float, T: float) -> None:
        """Do as `update(QT_INPUTS, quality, T)` does."""
        self.update(input_pairs.QT_INPUTS, quality, T)

    def saturation_ancillary(self, wanted: int, quality: int, given: int, value: float) -> float:
        """Give a parameter of a saturated phase, and leave the state as it is. It is exact, and no ancillary."""
        saturated = _native.AbstractStateBase(self._fluid.current._engine)
        saturated.update(*generate_update_pair(given, value, parameters.iQ, quality))
        return saturated.keyed_output(wanted)

    def has_melting_line(self) -> bool:
        """Say whether the fluid has a melting line."""
        return self._fluid.current.has_melting_line

    def melting_line(self, wanted: int, given: int, value: float) -> float:
        """Give `iT` for a given `iP`, or the reverse; or an end of the line in range, such as `iT_max` or `iP_min`."""
        fluid = self._fluid.current
        if (wanted, given) == (parameters.iT, parameters.iP):
            return fluid.melting_t(value)
        if (wanted, given) == (parameters.iP, parameters.iT):
            return fluid.melting_p(value)
        if wanted in (parameters.iT_min, parameters.iP_min):
            T, p = self._cold_end_of_melting_line()
            return T if wanted == parameters.iT_min else p
        if wanted in (parameters.iT_max, parameters.iP_max):
            T, p = self._hot_end_of_melting_line()
            return T if wanted == parameters.iT_max else p
        raise BadInputError("melting_line gives iT for iP, iP for iT, or one of iT_min, iT_max, iP_min and iP_max")

    def _cold_end_of_melting_line(self) -> tuple[float, float]:
        fluid, T, triple_p = self._fluid.current, self.Ttriple(), self.p_triple()
        p = fluid.melting_p(T, errors="nan")
        if not p >= triple_p:
            return fluid.melting_t(triple_p), triple_p
        # A line that starts so high, as water's does, is that of a second solid. The first meets the triple point.
        return (T, triple_p) if fluid.triple_t is not None and p > fluid.critical_p else (T, p)

    def _hot_end_of_melting_line(self) -> tuple[float, float]:
        fluid = self._fluid.current
        p = fluid.melting_p(fluid.t_range[1], errors="nan")
        return (fluid.melting_t(fluid.p_max), fluid.p_max) if np.isnan(p) else (fluid.t_range[1], p)

    def build_phase_envelope(self, _level: str = "") -> None:
        """Do nothing: `get_phase_envelope_data` is quick enough to compute the envelope when it is called."""

    def get_phase_envelope_data(self) -> SimpleNamespace:
        """Give lists along the dew line up to the critical point, and along the bubble line back down.

        As in CoolProp, the `_vap` lists are of the phase whose quality is `Q`, and the `_liq` lists of the other.
        """
        fluid = self._fluid.current
        # The points crowd towards the critical point, where the densities change fastest.
        distance = np.linspace(1, 0, _ENVELOPE_POINTS) ** 2
        top = min(fluid.critical_t, fluid.t_range[1])
        rising = np.maximum(top - (top - fluid.t_range[0]) * distance, fluid.t_range[0])
        T, q = np.concatenate([rising, rising[::-1]]), np.repeat([1.0, 0.0], _ENVELOPE_POINTS)
        phases = {"vap": fluid.state(T=T, q=q), "liq": fluid.state(T=T, q=1 - q)}
        arrays = {"T": T, "p": phases["vap"].p, "Q": q}
        for suffix, phase in phases.items():
            arrays |= {f"{name}molar_{suffix}": phase.molar(name) for name in ("rho", "h", "s")}
        return SimpleNamespace(**{name: array.tolist() for name, array in arrays.items()})


_REFUSED_METHODS = {
    MIXTURES: """all_critical_points apply_simple_mixing_rule chemical_potentials criticality_contour_values fugacities
        fugacity_coefficients get_binary_interaction_double get_binary_interaction_string gibbsmass_excess
        gibbsmolar_excess helmholtzmass_excess helmholtzmolar_excess hmass_excess hmolar_excess
        mole_fractions_liquid_double mole_fractions_vapor_double set_binary_interaction_double
        set_binary_interaction_string set_volu_fractions smass_excess smolar_excess tangent_plane_distance umass_excess
        umolar_excess using_mass_fractions using_mole_fractions using_volu_fractions volumemass_excess
        volumemolar_excess""",
    BACK_ENDS: """available_in_high_level build_options_json change_EOS fast_evaluate get_fluid_parameter_double
        set_cubic_alpha_C set_fluid_parameter_double""",
    NOT_GIVEN: """build_spinodal conductivity_contributions conformal_state d4alphar_dDelta2_dTau2 d4alphar_dDelta3_dTau
        d4alphar_dDelta4 d4alphar_dDelta_dTau3 d4alphar_dTau4 first_two_phase_deriv_splined get_fluid_constant
        get_reducing_state get_spinodal_data get_state ideal_curve neff set_T true_critical_point update_nogil
        viscosity_contributions""",
}
for _reason, _names in _REFUSED_METHODS.items():
    for _name in _names.split():
        setattr(AbstractState, _name, refusal(f"AbstractState.{_name}", _reason))
