"""CoolProp's side of the benchmark: one JSON request a line in, one JSON answer a line out."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import CoolProp.CoolProp as cp
import numpy as np

GETTERS = {
    "T": "T",
    "p": "p",
    "rho": "rhomass",
    "h": "hmass",
    "s": "smass",
    "u": "umass",
    "cp": "cpmass",
    "w": "speed_sound",
    "mu": "viscosity",
    "lambda": "conductivity",
}
KEYS = {"T": cp.iT, "p": cp.iP, "rho": cp.iDmass, "h": cp.iHmass, "s": cp.iSmass, "u": cp.iUmass, "q": cp.iQ}
# What `generate_update_pair` would give for the pairs that it doesn't know.
UNLISTED_PAIRS = {("h", "q"): (cp.HmassQ_INPUTS, 1.0, 2.0), ("s", "q"): (cp.QSmass_INPUTS, 2.0, 1.0)}
# The tables' loop works in moles and has neither cp nor w, so it gets the easier job: these five.
TABLE_KEYS = [cp.iT, cp.iDmolar, cp.iHmolar, cp.iSmolar, cp.iUmolar]
# States solved before a turn is timed, to fill the caches.
WARM_UP = 50

Request = dict[str, Any]
Inputs = list[tuple[float, float]]
# Takes one turn, on one of so many parts of the states, and gives the nanoseconds for each.
Timer = Callable[[int, int], float]


def own_inputs(state: Any, request: Request) -> tuple[Any, list[tuple[float, float] | None]]:
    """Each state's inputs in CoolProp's own zero of h and s, or None where it has no such state."""
    names = request["pair"]
    pair = UNLISTED_PAIRS.get(tuple(names)) or cp.generate_update_pair(KEYS[names[0]], 1.0, KEYS[names[1]], 2.0)
    order = names if pair[1] == 1.0 else names[::-1]
    inputs: list[tuple[float, float] | None] = []
    for t, p, q in request["states"]:
        try:
            state.update(*((cp.PT_INPUTS, p, t) if q is None else (cp.QT_INPUTS, q, t)))
            inputs.append((state.keyed_output(KEYS[order[0]]), state.keyed_output(KEYS[order[1]])))
        except ValueError:
            inputs.append(None)
    return pair[0], inputs


def loop(update: Callable[..., object], pair: Any, getters: list[Callable[[], float]], inputs: Inputs) -> float:
    first, second, third, fourth, fifth = getters
    start = time.perf_counter()
    for a, b in inputs:
        update(pair, a, b)
        first(), second(), third(), fourth(), fifth()
    return time.perf_counter() - start


def exact(request: Request) -> tuple[list[list[float] | None], Timer]:
    state = cp.AbstractState("HEOS", request["fluid"])
    pair, inputs = own_inputs(state, request)
    getters = [getattr(state, GETTERS[name]) for name in request["outputs"]]
    values: list[list[float] | None] = []
    for entry in inputs:
        try:
            if entry is not None:
                state.update(pair, *entry)
            row = None if entry is None else [get() for get in getters]
        except ValueError:
            row = None
            state.unspecify_phase()
        values.append(row if row is not None and np.isfinite(row).all() else None)
    kept = [entry for entry, row in zip(inputs, values, strict=True) if entry is not None and row is not None]

    def timer(part: int, parts: int) -> float:
        some = kept[part::parts]
        loop(state.update, pair, getters, some[:WARM_UP])
        # Less the same loop over calls that do no work: what Python and the binding cost.
        return (loop(state.update, pair, getters, some) - loop(max, 0.0, [state.T] * 5, some)) / len(some) * 1e9

    return values, timer


def tabulated(backend: str, request: Request) -> Timer:
    state = cp.AbstractState(f"{backend}&HEOS", request["fluid"])
    _, inputs = own_inputs(cp.AbstractState("HEOS", request["fluid"]), request)
    a, b = (np.array(column) for column in zip(*(entry for entry in inputs if entry is not None), strict=True))
    pair = cp.PT_INPUTS if request["pair"] == ["T", "p"] else cp.HmolarP_INPUTS
    if pair == cp.HmolarP_INPUTS:
        a *= state.molar_mass()
    keys = np.array([int(key) for key in TABLE_KEYS], dtype=np.int32)
    out, status = np.empty((len(a), len(keys))), np.empty(len(a), dtype=np.int32)
    state.fast_evaluate(pair, a, b, keys, out, status)
    # States that the tables refuse would cost them almost nothing, so they are left out.
    good = status == 0
    a, b, out, status = a[good], b[good], out[good], status[good]

    def timer(_part: int, _parts: int) -> float:
        state.fast_evaluate(pair, a, b, keys, out, status)
        start = time.perf_counter()
        state.fast_evaluate(pair, a, b, keys, out, status)
        return (time.perf_counter() - start) / len(a) * 1e9

    return timer


def known(request: Request) -> Request:
    try:
        cp.AbstractState("HEOS", request["fluid"])
    except ValueError:
        return {"known": False}
    return {"known": True}


def main() -> None:
    cp.set_config_string(cp.ALTERNATIVE_TABLES_DIRECTORY, sys.argv[1])
    cp.set_config_string(cp.ALTERNATIVE_SVDTABLES_DIRECTORY, sys.argv[1])
    print(json.dumps({"version": cp.get_global_param_string("version")}), flush=True)
    timers: list[Timer] = []
    for line in sys.stdin:
        request = json.loads(line)
        answer: object
        if "part" in request:
            answer = [timer(request["part"], request["parts"]) for timer in timers]
        elif "pair" in request:
            values, timer = exact(request)
            answer, timers = {"values": values}, [timer, *(tabulated(name, request) for name in request["tables"])]
        else:
            answer = known(request)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
