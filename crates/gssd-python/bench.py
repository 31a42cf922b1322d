"""Time gssd beside CoolProp in one run, on the same states, and print the figures as JSON.

The job is the density from T and p. "python-array" is a million points through `state(..., properties=["rho"])`
against `PropsSI`; "python-single" is `state(...).rho` against `AbstractState.update` and one read.
"""

import argparse
import json
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from CoolProp import CoolProp
from numpy.typing import NDArray

import gssd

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
    start = time.perf_counter_ns()
    results = job(*arguments)
    return (time.perf_counter_ns() - start) / len(results), np.asarray(results)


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use a twentieth of the points")
    count = 50_000 if parser.parse_args().quick else 1_000_000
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
