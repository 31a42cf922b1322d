"""Array-like inputs: shapes, memory and threads."""

import sys
import threading
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import gssd

GRID = np.arange(300.0, 420.0, 10).reshape(3, 4)
UNALIGNED = np.frombuffer(b"\0" + GRID.tobytes(), offset=1)
INPUTS = {
    "list": [300, 310.5],
    "range": range(300, 303),
    "integers": GRID.astype(np.int16),
    "float32": GRID.astype(np.float32),
    "big-endian": GRID.astype(">f8"),
    "objects": GRID.astype(object),
    "strided": GRID[::-1, ::2],
    "transposed": GRID.T,
    "unaligned": UNALIGNED,
    "pandas": pd.DataFrame(GRID)[1],
    "nullable": pd.Series([300, 310], dtype="Int64"),
    "empty": np.empty((0, 2)),
}


@pytest.mark.parametrize("T", INPUTS.values(), ids=INPUTS)
def test_anything_array_like(toluene, T):
    state = toluene.state(T=T, p=1e5)
    for name in ("rho", "h", "Z"):
        expected = [toluene.state(T=float(t), p=1e5).get(name) for t in np.asarray(T).flat]
        assert state.get(name).shape == state.phase.shape == np.shape(T)
        assert state.get(name).ravel() == approx(expected, rel=1e-12)


def test_broadcasting_and_mixed_orders(toluene):
    p = GRID * 1e4
    for T in (GRID[:, :1], GRID[0], np.asfortranarray(GRID)):
        for pressures in (p, np.asfortranarray(p)):
            state = toluene.state(T=T, p=pressures)
            expected = [toluene.state(T=t, p=x).rho for t, x in np.broadcast(T, p)]
            assert state.rho.ravel() == approx(expected, rel=1e-12)
            assert state.budget("rho", T=0, p=p).contributions["p"] == approx(p * state.derivative("rho", "p", "T"))


@pytest.mark.parametrize("T", [np.float32(300), np.int64(300), np.array(300.0)])
def test_numpy_scalars_give_floats(toluene, T):
    state = toluene.state(T=T, p=1e5)
    assert (type(state.rho), type(state.phase), round(state.rho, 2)) == (float, str, 860.51)


def test_long_arrays_keep_their_order(toluene):
    T = np.linspace(200, 690, 20_001)
    state = toluene.state(T=T, p=1e7)
    for index in (0, 4095, 4096, 12_345, 20_000):
        alone = toluene.state(T=T[index], p=1e7)
        assert state.phase[index] == alone.phase
        assert (state.w[index], state.molar("h")[index]) == approx((alone.w, alone.molar("h")), rel=1e-11)


@pytest.mark.parametrize("order", "CF")
def test_contiguous_input_is_not_copied(toluene, order):
    T, p = np.full((500, 400), 300.0, order=order), np.full((500, 400), 1e5, order=order)
    tracemalloc.start()
    rho = toluene.state(T=T, p=p, properties=["rho"]).rho
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert rho.nbytes <= peak < rho.nbytes + T.nbytes


def test_a_later_change_of_the_input_does_not_reach_the_state(butane):
    T = np.array([300.0])
    state = butane.state(T=T, p=1e5)
    T += 100
    assert (state.T[0], state.mu[0]) == approx((300, butane.state(T=300, p=1e5).mu))
    with pytest.raises(ValueError, match="read-only"):
        state.T[0] = 400


def test_only_the_named_properties_are_there(toluene):
    state = toluene.state(T=[300], p=1e5, properties=["rho", "cp"])
    assert (state.rho[0], state.cp[0]) == approx((860.51, 1707), rel=3e-4)
    with pytest.raises(gssd.NotAvailableError, match=r"h was not computed.*\['rho', 'cp'\]"):
        state.get("h")


def test_the_lock_is_released(toluene):
    """With forced switches turned off, another thread can run only while the lock is let go of."""
    T, p = np.full(500, 300.0), np.full(500, 1e5)
    go, ran, interval = threading.Event(), [], sys.getswitchinterval()
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    # Nothing is read, because NumPy itself may release the lock to allocate an array.
    toluene.state(T=T, p=p, properties=[])
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        for _ in range(100_000):
            toluene.state(T=T, p=p, properties=[])
            if ran:
                break
        ran_meanwhile = bool(ran)
    finally:
        sys.setswitchinterval(interval)
        other.join()
    assert ran_meanwhile


def everything_handed_out(state):
    budget = state.budget("rho", T=0.1, p=1e3)
    yield from (state.get(name, errors="nan") for name in gssd.UNITS)
    yield from (state.T, state.rho, state.molar("h"), state.derivative("h", "T", "p"), state.uncertainty("h").absolute)
    yield from (state.phase, state.status, state.is_ok, state.has("critical"), budget.combined, *budget.shares.values())


@pytest.mark.parametrize("inputs", [{"p": 1e5, "h": [1.2e6, 1.3e6]}, {"T": [300, 310], "p": 1e5}], ids=str)
def test_changing_a_result_does_not_change_the_state(butane, inputs):
    state = butane.state(**inputs)
    for array in everything_handed_out(state):
        if array.flags.writeable:
            array[...] = np.zeros_like(array)
    for after, fresh in zip(everything_handed_out(state), everything_handed_out(butane.state(**inputs)), strict=True):
        np.testing.assert_array_equal(after, fresh)


def test_a_result_can_be_converted_in_place(toluene):
    line, named = toluene.saturation(p=[101325]), toluene.state(p=[101325], q=0, properties=["T"])
    for result in (line, named):
        T = result.T
        T -= 273.15
        assert (T[0], result.T[0]) == approx((110.6, 383.75), abs=0.01)


def test_an_input_cannot_be_made_writable_and_outlives_its_state(toluene):
    T = toluene.state(T=GRID.T, p=1e5).T
    with pytest.raises(ValueError, match="WRITEABLE"):
        T.flags.writeable = True
    toluene.state(T=GRID.T + 1, p=1e5)
    assert np.array_equal(T, GRID.T)
