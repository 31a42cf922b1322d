"""CoolProp's side of `cargo xtask coolprop`: for each fluid, one line of JSON with its file and some states, in SI.

The arguments are the number of states, the seed, and the fluids' names; with no names, every pure fluid.
"""

import json
import math
import random
import sys
from collections.abc import Callable
from typing import Any

import CoolProp.CoolProp as CP

Values = dict[str, float]


def optional(read: Callable[[], float]) -> float | None:
    """What `read` gives, or None where CoolProp has no such value."""
    try:
        value = read()
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def properties(state: Any) -> Values:
    """The properties of a single-phase state, under gssd's names."""
    readers = {
        "T": state.T,
        "rho": state.rhomass,
        "p": state.p,
        "h": state.hmass,
        "s": state.smass,
        "u": state.umass,
        "cv": state.cvmass,
        "cp": state.cpmass,
        "w": state.speed_sound,
        "mu": state.viscosity,
        "lambda": state.conductivity,
    }
    return {name: value for name, read in readers.items() if (value := optional(read)) is not None}


def single_phase(state: Any, rng: random.Random, count: int) -> list[Values]:
    """States over the whole range; every fifth is just above the critical point, where the enhancements count."""
    states: list[Values] = []
    for index in range(20 * count):
        try:
            if index % 5 == 0:
                t, rho = (
                    state.T_critical() * rng.uniform(1.0005, 1.05),
                    state.rhomass_critical() * rng.uniform(0.4, 1.7),
                )
            else:
                t = math.exp(rng.uniform(math.log(state.Tmin()), math.log(state.Tmax())))
                state.update(CP.PT_INPUTS, math.exp(rng.uniform(math.log(1e2), math.log(state.pmax()))), t)
                rho = state.rhomass()
            # Everything is taken at (T, rho), so that the tolerance of CoolProp's solver plays no part.
            state.update(CP.DmassT_INPUTS, rho, t)
        except ValueError:
            continue
        if state.phase() != CP.iphase_twophase and t <= state.Tmax() and 0 < state.p() <= state.pmax():
            states.append(properties(state))
        if len(states) == count:
            break
    return states


def equilibrium(phases: list[Any], t: float, densities: list[float]) -> Values:
    """Makes the pressures and the Gibbs energies of the liquid and the vapour equal, by CoolProp's own equation.

    CoolProp answers for saturation from a fitted curve, whose pressure is far off where it is low.
    """
    liquid, vapour = phases
    for _ in range(12):
        for phase, rho in zip(phases, densities, strict=True):
            phase.update(CP.DmassT_INPUTS, rho, t)
        # Along an isotherm dg = dp/rho, which gives the pressure at which the two Gibbs energies meet.
        volumes = [1 / rho for rho in densities]
        gap = liquid.gibbsmass() - vapour.gibbsmass() + (vapour.p() - liquid.p()) * volumes[0]
        rise = gap / (volumes[1] - volumes[0])
        slopes = [phase.first_partial_deriv(CP.iP, CP.iDmass, CP.iT) for phase in phases]
        densities = [
            densities[0] + (vapour.p() + rise - liquid.p()) / slopes[0],
            densities[1] * math.exp(rise / (slopes[1] * densities[1])),
        ]
    return {"p": vapour.p(), "liquid_rho": liquid.rhomass(), "vapour_rho": vapour.rhomass()}


def saturated(name: str, rng: random.Random, count: int) -> list[dict[str, float | None]]:
    """The two phases at random temperatures. `fitted_p` is the pressure that CoolProp itself answers with."""
    state, *phases = (CP.AbstractState("HEOS", name) for _ in range(3))
    phases[0].specify_phase(CP.iphase_liquid)
    phases[1].specify_phase(CP.iphase_gas)
    states = []
    for _ in range(count):
        t = rng.uniform(state.Tmin(), min(0.999 * state.T_critical(), state.Tmax()))
        state.update(CP.QT_INPUTS, 0, t)
        rough = [state.saturated_liquid_keyed_output(CP.iDmass), state.saturated_vapor_keyed_output(CP.iDmass)]
        fitted = {"T": t, "fitted_p": state.p(), "sigma": optional(state.surface_tension)}
        states.append(fitted | equilibrium(phases, t, rough))
    return states


def melting(state: Any, rng: random.Random) -> dict[str, float | None]:
    """The melting pressure at a random temperature near the bottom of the range."""
    t = state.Tmin() * (1 + 0.3 * rng.random() ** 2)
    return {"T": t, "p": optional(lambda: state.melting_line(CP.iP, CP.iT, t)) if state.has_melting_line() else None}


def melting_over_triple_p(state: Any) -> float | None:
    """How far the melting line passes above the triple point."""
    if not state.has_melting_line():
        return None
    return optional(lambda: state.melting_line(CP.iP, CP.iT, state.Ttriple()) - state.p_triple())


def main() -> None:
    """Prints the fluids one by one, so that the other side can start on the first."""
    count, seed, names = int(sys.argv[1]), sys.argv[2], sys.argv[3:]
    every = sorted(CP.get_global_param_string("FluidsList").split(","))
    for name in names or [name for name in every if CP.get_fluid_param_string(name, "pure") == "true"]:
        state, rng = CP.AbstractState("HEOS", name), random.Random(seed + name)
        fluid = {
            "name": name,
            "file": CP.get_fluid_param_string(name, "JSON"),
            "single_phase": single_phase(state, rng, count),
            "saturated": saturated(name, rng, count // 5),
            "melting_over_triple_p": melting_over_triple_p(state),
            "melting": [melting(state, rng) for _ in range(count // 10)],
        }
        print(json.dumps(fluid), flush=True)


if __name__ == "__main__":
    main()
