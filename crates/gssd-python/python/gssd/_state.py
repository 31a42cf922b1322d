"""The words for a state: the names of its phases and statuses, and its `repr`. The class itself is native."""

from typing import Any

import numpy as np

from gssd import _native
from gssd._names import UNITS

# A state looks its codes up in these.
PHASE_NAMES = np.array(["", *_native.PHASES])
STATUS_NAMES = np.array(["ok", *_native.ERROR_KINDS])

_IN_REPR = ("T", "p", "rho", "h", "s")


def describe_state(state: _native.State[Any]) -> str:
    """Give the `repr` of a state."""
    names = _IN_REPR if state._named is None else state._named
    parts = [describe(name, state.get(name, errors="nan"), UNITS[name]) for name in names]
    if shape := np.shape(state.is_ok):
        failed = np.count_nonzero(~state.is_ok)
        parts = [f"shape {shape}", *parts] + [f"{failed} failed"] * bool(failed)
    else:
        parts.insert(0, state.phase or state.status)
        if state.phase == "two-phase" and names is _IN_REPR:
            parts.append(describe("q", state.q, ""))
    return f"<State of {state._substance.name}: {', '.join([*parts, *state.warnings])}>"


def describe(name: str, value: Any, unit: str) -> str:
    """Show a number, or the ends of an array, on one line."""
    flat = np.asarray(value).flat
    numbers = [f"{x:.7g}" for x in flat] if len(flat) <= 4 else [f"{flat[0]:.7g}", "...", f"{flat[-1]:.7g}"]
    return f"{name}={'[' + ' '.join(numbers) + ']' if np.ndim(value) else numbers[0]} {unit}".rstrip()
