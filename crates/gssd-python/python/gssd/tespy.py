"""gssd as the property engine of TESPy, which must be installed.

connection.set_attr(fluid={"Toluene": 1}, fluid_engines={"Toluene": GssdWrapper})
"""

from typing import Any

from tespy.tools.fluid_properties.wrappers import FluidPropertyWrapper, wrapper_registry

import gssd.CoolProp as CP

__all__ = ["GssdWrapper"]

# TESPy's names of the phases. It counts a state on either side of the critical point by its temperature.
_PHASE_NAMES = {
    CP.iphase_twophase: "tp",
    CP.iphase_liquid: "l",
    CP.iphase_supercritical_liquid: "l",
    CP.iphase_gas: "g",
    CP.iphase_supercritical_gas: "g",
}
# TESPy's quality of a single phase; any other has -1.
_QUALITIES = {CP.iphase_liquid: 0.0, CP.iphase_gas: 1.0}


@wrapper_registry
class GssdWrapper(FluidPropertyWrapper):  # type: ignore[misc]
    """A pure fluid for TESPy, named as for `gssd.CoolProp`. Each method's name is its output and then its inputs."""

    def __init__(self, fluid: str, back_end: str | None = None, **keywords: Any) -> None:
        """Take what TESPy passes: the fluid's name, and the back end before its `::` if there is one."""
        super().__init__(fluid, back_end, **keywords)
        self._state = state = CP.AbstractState(back_end or "HEOS", fluid)
        # TESPy reads these attributes directly, and keeps its iterations between the limits.
        self._T_min, self._T_max = state.Tmin(), state.Tmax()
        self._p_min, self._p_max = state.trivial_keyed_output(CP.iP_min), state.pmax()
        self._T_crit, self._p_crit = state.T_critical(), state.p_critical()
        self._molar_mass = state.molar_mass()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.fluid, self.back_end)

    def _at(self, input_pair: int, first: float, second: float) -> CP.AbstractState:
        self._state.update(input_pair, first, second)
        return self._state

    def _is_below_T_critical(self, T: float) -> bool:
        return self._T_crit > T

    def get_T_max(self, p: float) -> float:
        return self._T_max

    def isentropic(self, p_1: float, h_1: float, p_2: float) -> float:
        return self.h_ps(p_2, self.s_ph(p_1, h_1))

    def T_sat(self, p: float) -> float:
        return self._at(CP.PQ_INPUTS, p, 0.0).T()

    def p_sat(self, T: float) -> float:
        return self._at(CP.QT_INPUTS, 0.0, T).p()

    def p_sat_TQ(self, T: float, Q: float) -> float:
        return self._at(CP.QT_INPUTS, Q, T).p()

    def Q_ph(self, p: float, h: float) -> float:
        state = self._at(CP.HmassP_INPUTS, h, p)
        return _QUALITIES.get(state.phase(), state.Q())

    def phase_ph(self, p: float, h: float) -> str:
        return _PHASE_NAMES.get(self._at(CP.HmassP_INPUTS, h, p).phase(), "sc")

    def T_ph(self, p: float, h: float) -> float:
        return self._at(CP.HmassP_INPUTS, h, p).T()

    def T_ps(self, p: float, s: float) -> float:
        return self._at(CP.PSmass_INPUTS, p, s).T()

    def h_pT(self, p: float, T: float) -> float:
        return self._at(CP.PT_INPUTS, p, T).hmass()

    def h_ps(self, p: float, s: float) -> float:
        return self._at(CP.PSmass_INPUTS, p, s).hmass()

    def h_pQ(self, p: float, Q: float) -> float:
        return self._at(CP.PQ_INPUTS, p, Q).hmass()

    def h_QT(self, Q: float, T: float) -> float:
        return self._at(CP.QT_INPUTS, Q, T).hmass()

    def s_ph(self, p: float, h: float) -> float:
        return self._at(CP.HmassP_INPUTS, h, p).smass()

    def s_pT(self, p: float, T: float) -> float:
        return self._at(CP.PT_INPUTS, p, T).smass()

    def s_QT(self, Q: float, T: float) -> float:
        return self._at(CP.QT_INPUTS, Q, T).smass()

    def d_ph(self, p: float, h: float) -> float:
        return self._at(CP.HmassP_INPUTS, h, p).rhomass()

    def d_pT(self, p: float, T: float) -> float:
        return self._at(CP.PT_INPUTS, p, T).rhomass()

    def d_QT(self, Q: float, T: float) -> float:
        return self._at(CP.QT_INPUTS, Q, T).rhomass()

    def viscosity_ph(self, p: float, h: float) -> float:
        return self._at(CP.HmassP_INPUTS, h, p).viscosity()

    def viscosity_pT(self, p: float, T: float) -> float:
        return self._at(CP.PT_INPUTS, p, T).viscosity()

    def viscosity_pQ(self, p: float, Q: float) -> float:
        return self._at(CP.PQ_INPUTS, p, Q).viscosity()

    def conductivity_ph(self, p: float, h: float) -> float:
        return self._at(CP.HmassP_INPUTS, h, p).conductivity()

    def conductivity_pT(self, p: float, T: float) -> float:
        return self._at(CP.PT_INPUTS, p, T).conductivity()
