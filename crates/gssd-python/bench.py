"""Time gssd beside CoolProp in one run, on the same states, and print the figures as JSON.

The main job is the density from T and p. "python-array" is a million points through `state(..., properties=["rho"])`
against `PropsSI`; "python-single" is `state(...).rho` against `AbstractState.update` and one read. With `--calls` it
prints tables of the time of each kind of single call instead. All times are the thread's own processor time.
"""

import argparse
import json
import time
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np
from CoolProp import CoolProp
from numpy.typing import NDArray

import gssd
import gssd.CoolProp

Array = NDArray[np.float64]

PEER_NAMES = {"toluene": "Toluene", "benzene": "Benzene", "parahydrogen": "ParaHydrogen", "n-butane": "n-Butane"}
LOWEST_PRESSURE = 1e3
# The two have the same equations, but round the constants differently, which shows most near the critical point.
MEDIAN_DIFFERENCE = 1e-5
LARGE_DIFFERENCE, SHARE_OF_LARGE = 1e-3, 1e-3
# Both sides are timed in turn in each round, so that a busy spell of the machine falls on both.
ROUNDS = 5


def sample(fluid: gssd.Substance, count: int) -> tuple[Array, Array]:
    """Draw T uniformly and p log-uniformly, without the states that are solid, or that CoolProp refuses as such."""
    random = np.random.default_rng(0)
    T = random.uniform(*fluid.t_range, 2 * count)
    p = np.exp(random.uniform(np.log(LOWEST_PRESSURE), np.log(fluid.p_max), 2 * count))
    states = fluid.state(T=T, p=p, properties=["rho"], errors="nan")
    keep = states.is_ok & ~states.has("possibly-solid")
    return T[keep][:count], p[keep][:count]


def timed(job: Callable[..., Any], *arguments: Any) -> tuple[float, Array]:
    """Give the nanoseconds for each result, and the results."""
    start = time.thread_time_ns()
    results = job(*arguments)
    return (time.thread_time_ns() - start) / len(results), np.asarray(results)


def check_agreement(name: str, ours: Array, theirs: Array) -> None:
    """Stop unless both sides computed the same thing. A point within rounding of the saturation line may differ."""
    difference = np.abs(theirs / ours - 1)
    large = np.mean(~(difference < LARGE_DIFFERENCE))
    if not (np.median(difference) < MEDIAN_DIFFERENCE and large < SHARE_OF_LARGE):
        raise SystemExit(f"{name}: gssd and CoolProp disagree: median {np.median(difference):.1e}, {large:.2%} far off")


def time_array(fluid: gssd.Substance, T: Array, p: Array) -> tuple[float, float]:
    """CoolProp takes a different part of the points in each round, and so computes each once."""
    ours, theirs = [], []
    for part in np.array_split(np.arange(len(T)), ROUNDS):
        ours.append(timed(lambda: fluid.state(T=T, p=p, properties=["rho"]).rho))
        theirs.append(timed(CoolProp.PropsSI, "D", "T", T[part], "P", p[part], PEER_NAMES[fluid.name]))
    check_agreement(fluid.name, ours[0][1], np.concatenate([results for _, results in theirs]))
    return median_time(ours), median_time(theirs)


def time_single(fluid: gssd.Substance, T: Array, p: Array) -> tuple[float, float]:
    peer, pair = CoolProp.AbstractState("HEOS", PEER_NAMES[fluid.name]), CoolProp.PT_INPUTS
    points = list(zip(T.tolist(), p.tolist(), strict=True))

    def our_loop() -> list[float]:
        results = []
        for temperature, pressure in points:
            results.append(fluid.state(T=temperature, p=pressure).rho)
        return results

    def their_loop() -> list[float]:
        results = []
        for temperature, pressure in points:
            try:
                peer.update(pair, pressure, temperature)
                results.append(peer.rhomass())
            except ValueError:
                results.append(np.inf)
        return results

    ours, theirs = zip(*[(timed(our_loop), timed(their_loop)) for _ in range(ROUNDS)], strict=True)
    check_agreement(fluid.name, ours[0][1], theirs[0][1])
    return median_time(list(ours)), median_time(list(theirs))


def median_time(rounds: list[tuple[float, Array]]) -> float:
    return round(float(np.median([ns for ns, _ in rounds])), 1)


# Each kind of call: through `gssd`'s own interface, and through an `AbstractState` called `a`. A statement that
# finds no state reads `one`, a gas, or `wet`, a mixture; `a` is then in the same state.
CALLS = {
    "(T, q), read p": ("fluid.state(T=300.0, q=0.0).p", "a.update(QT_INPUTS, 0.0, 300.0); a.p()"),
    "(p, q), read T": ("fluid.state(p=1e5, q=1.0).T", "a.update(PQ_INPUTS, 1e5, 1.0); a.T()"),
    "(p, q), read h": ("fluid.state(p=1e5, q=1.0).h", "a.update(PQ_INPUTS, 1e5, 1.0); a.hmass()"),
    "(T, ρ), read p": ("fluid.state(T=300.0, rho=2.0).p", "a.update(DmassT_INPUTS, 2.0, 300.0); a.p()"),
    "(T, p), read ρ": ("fluid.state(T=300.0, p=1e5).rho", "a.update(PT_INPUTS, 1e5, 300.0); a.rhomass()"),
    "(p, h), read T": ("fluid.state(p=1e5, h=1.2e6).T", "a.update(HmassP_INPUTS, 1.2e6, 1e5); a.T()"),
    "(p, h) in two phases, read T": ("fluid.state(p=1e5, h=5e5).T", "a.update(HmassP_INPUTS, 5e5, 1e5); a.T()"),
    "(ρ, q), read T": ("fluid.state(rho=5.0, q=1.0).T", "a.update(DmassQ_INPUTS, 5.0, 1.0); a.T()"),
    "(T, p), read μ": ("fluid.state(T=300.0, p=1e5).mu", "a.update(PT_INPUTS, 1e5, 300.0); a.viscosity()"),
    "(T, q), both densities": (
        "line = fluid.saturation(T=300.0); line.liquid.rho; line.vapour.rho",
        "a.update(QT_INPUTS, 0.0, 300.0); a.rhomass(); a.saturated_vapor_keyed_output(iDmass)",
    ),
    "Read h again": ("one.h", "a.hmass()"),
    "Read cp again, by key": ("one.get('cp')", "a.keyed_output(iCpmass)"),
    "Read μ again": ("one.mu", "a.viscosity()"),
    "Read the phase": ("one.phase", "a.phase()"),
    "A constant": ("fluid.critical_t", "a.T_critical()"),
    "A first derivative": ("one.derivative('rho', 'T', 'p')", "a.first_partial_deriv(iDmass, iT, iP)"),
    "A second derivative": (
        "one.second_derivative('rho', 'T', 'p', 'p', 'T')",
        "a.second_partial_deriv(iDmass, iT, iP, iP, iT)",
    ),
    "A two-phase derivative": ("wet.derivative('rho', 'h', 'p')", "a.first_two_phase_deriv(iDmass, iHmass, iP)"),
    "A saturation derivative": ("wet.derivative('p', 'T', 'q')", "a.first_saturation_deriv(iP, iT)"),
}
# The forms of one (T, p) call. The first is the one that the others are held against.
FORMS = {
    "Floats": "fluid.state(T=300.0, p=1e5).rho",
    "`np.float64`": "fluid.state(T=float64, p=1e5).rho",
    "`np.int64`": "fluid.state(T=int64, p=1e5).rho",
    "A 0-d array": "fluid.state(T=zero_d, p=1e5).rho",
    '`errors="nan"`': "fluid.state(T=300.0, p=1e5, errors='nan').rho",
    "`.warnings`": "fluid.state(T=300.0, p=1e5).warnings",
    "Two arrays of one point": "fluid.state(T=array, p=pressures).rho",
    "An array of one point and a float": "fluid.state(T=array, p=1e5).rho",
    "A list of one point and a float": "fluid.state(T=[300.0], p=1e5).rho",
}
CALLS_IN_A_TURN, TURNS = 300, 60


def time_in_turns(statements: list[tuple[str, dict[str, Any]]]) -> list[float]:
    """Give the median nanoseconds of each statement, with its names, over many short turns taken in rotation."""
    timers = [timeit.Timer(statement, timer=time.thread_time_ns, globals=names) for statement, names in statements]
    turns = [[timer.timeit(CALLS_IN_A_TURN) for timer in timers] for _ in range(TURNS)]
    return [float(ns) / CALLS_IN_A_TURN for ns in np.median(turns, axis=0)]


def print_calls() -> None:
    """Print the two tables of single calls, for n-butane."""
    fluid = gssd.substance("n-butane")
    own = {"fluid": fluid, "one": fluid.state(T=300, p=1e5), "wet": fluid.state(T=300, q=0.5)}
    own |= {"float64": np.float64(300), "int64": np.int64(300), "zero_d": np.array(300.0)}
    own |= {"array": np.array([300.0]), "pressures": np.array([1e5])}
    print("| Call, ns | `gssd` | `gssd.CoolProp` | CoolProp |\n|---|---|---|---|")
    for name, (statement, abstract_statement) in CALLS.items():
        statements = [(statement, own)]
        for module in (gssd.CoolProp, CoolProp):
            state = module.AbstractState("HEOS", "n-Butane")
            state.update(*((module.QT_INPUTS, 0.5, 300) if "wet" in statement else (module.PT_INPUTS, 1e5, 300)))
            statements.append((abstract_statement, {**vars(module), "a": state}))
        print(f"| {name} | {' | '.join(f'{ns:.0f}' for ns in time_in_turns(statements))} |")
    print("\n| (T, p), read ρ, from | ns |\n|---|---|")
    for name, ns in zip(FORMS, time_in_turns([(statement, own) for statement in FORMS.values()]), strict=True):
        print(f"| {name} | {ns:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use a twentieth of the points")
    parser.add_argument("--calls", action="store_true", help="print the times of single calls, in Markdown")
    options = parser.parse_args()
    if options.calls:
        print_calls()
        return
    count = 50_000 if options.quick else 1_000_000
    figures = []
    for name in PEER_NAMES:
        fluid = gssd.substance(name)
        T, p = sample(fluid, count)
        for mode, (ns, peer_ns) in {
            "python-array": time_array(fluid, T, p),
            "python-single": time_single(fluid, T[: count // 25], p[: count // 25]),
        }.items():
            figures.append({"substance": name, "job": "T,p", "mode": mode, "ns": ns, "peer_ns": peer_ns})
    print(json.dumps(figures, indent=1))


if __name__ == "__main__":
    main()
