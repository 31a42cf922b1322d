"""What a state gives, against definitions and finite differences, for numbers and arrays alike."""

import numpy as np
import pytest
from pytest import approx

import gssd

both_shapes = pytest.mark.parametrize("shape", [float, lambda x: np.full(3, float(x))], ids=["number", "array"])


@both_shapes
@pytest.mark.parametrize("pair", gssd.PAIRS, ids=",".join)
def test_every_pair_in_either_order_gives_the_state_back(butane, pair, shape):
    known = butane.state(T=350, q=0.25) if "q" in pair else butane.state(T=450, p=2e6)
    for order in (pair, pair[::-1]):
        state = butane.state(**{name: shape(known.get(name)) for name in order})
        for name in ("T", "p", "rho", "h", "s", "u"):
            assert state.get(name) == approx(known.get(name), rel=1e-9)
        assert np.all(state.phase == known.phase)
        assert state.derivative("rho", "h", "p") == approx(known.derivative("rho", "h", "p"), rel=1e-8)


@pytest.mark.parametrize("name", gssd.UNITS)
def test_every_property_is_a_documented_attribute(butane, name):
    attribute = "lambda_" if name == "lambda" else name
    one, many = butane.state(T=300, q=1), butane.state(T=[300], q=1)
    assert type(getattr(one, attribute)) is float
    assert getattr(one, attribute) == one.get(name) == approx(getattr(many, attribute)[0], rel=1e-12)
    assert gssd.UNITS[name] in getattr(gssd.State, attribute).__doc__


@both_shapes
def test_molar_values_and_derivatives(toluene, shape):
    state = toluene.state(T=shape(300), p=1e6)
    assert toluene.molar_mass == approx(0.092138, rel=1e-5)
    assert state.molar("rho") == approx(state.rho / toluene.molar_mass)
    assert state.molar("cp") == approx(state.cp * toluene.molar_mass)
    below, above = toluene.state(T=[299.99, 300.01], p=1e6).rho
    assert state.derivative("rho", "T", "p") == approx((above - below) / 0.02, rel=1e-6)


@both_shapes
def test_saturation_obeys_clapeyron(toluene, shape):
    line = toluene.in_phase("vapour").saturation(p=shape(101325))
    assert approx(383.75, abs=0.005) == line.T
    assert line.heat_of_vaporisation == approx(line.vapour.h - line.liquid.h)
    assert line.dp_dt == approx(line.heat_of_vaporisation / line.T / (1 / line.vapour.rho - 1 / line.liquid.rho))
    assert np.all(line.liquid.phase == "liquid") and np.all(line.vapour.phase == "vapour")


@both_shapes
def test_uncertainty_and_budget(shape):
    state = gssd.substance("parahydrogen").state(T=shape(350), p=5e6)
    standard = state.uncertainty("rho")
    assert standard.percent == approx(0.04) and np.all(standard.basis == "stated")
    assert standard.absolute == approx(state.rho * 4e-4)

    budget = state.budget("rho", p=shape(1e4), T=0.5)
    slopes = {"T": state.derivative("rho", "T", "p"), "p": state.derivative("rho", "p", "T")}
    parts = {"standard": standard.absolute, "T": -0.5 * slopes["T"], "p": 1e4 * slopes["p"]}
    variance = sum(part**2 for part in parts.values())
    assert budget.combined == approx(np.sqrt(variance))
    assert budget.standard.absolute == approx(standard.absolute)
    for name in ("T", "p"):
        assert budget.sensitivities[name] == approx(slopes[name])
        assert budget.contributions[name] == approx(parts[name])
    for name, part in parts.items():
        assert budget.shares[name] == approx(part**2 / variance)
    assert not np.any(budget.crosses_saturation)


def test_a_budget_notices_the_saturation_line(butane):
    states = butane.state(T=[272.5, 250], p=101325)
    assert states.budget("rho", T=1, p=0).crosses_saturation.tolist() == [True, False]
    assert states.uncertainty("rho").basis.tolist() == ["inferred"] * 2


@both_shapes
def test_options_give_warnings_and_leave_the_original_alone(toluene, shape):
    superheated = toluene.in_phase("liquid").state(T=shape(400), p=1e5)
    assert superheated.warnings == ("metastable",) and np.all(superheated.rho > 700)
    hot = toluene.extrapolating().state(T=shape(800), p=1e5)
    assert hot.warnings == ("extrapolated",) and np.all(hot.has("extrapolated")) and not np.any(hot.has("critical"))
    assert gssd.substance("benzene").state(T=shape(281), p=90e6).warnings == ("possibly-solid",)
    plain = toluene.state(T=shape(400), p=1e5)
    assert plain.warnings == () and np.all(plain.phase == "vapour") and np.all(plain.status == "ok")


def test_reference_states(butane):
    liquid = butane.with_reference("IIR").extrapolating().state(T=273.15, q=0)
    assert (liquid.h, liquid.s) == approx((200e3, 1e3))
    own = butane.with_reference(p=1e5, s=7, T=298.15, h=5)
    assert (own.state(T=298.15, p=1e5).h, own.state(p=1e5, s=[7]).T[0]) == approx((5, 298.15))
    assert own.with_reference("standard") == butane


def test_reprs(toluene):
    assert repr(toluene.extrapolating()) == f"<Substance toluene: {toluene.standard}, extrapolating>"
    assert repr(toluene.state(T=300, p=1e5)).startswith("<State of toluene: liquid, T=300 K, p=100000 Pa, rho=860.51")
    assert repr(toluene.state(T=400, q=0.5)).endswith("q=0.5>")
    many = toluene.state(T=np.arange(300, 801, 100), p=1e5, properties=["T"], errors="nan")
    assert repr(many) == "<State of toluene: shape (6,), T=[300 ... nan] K, 1 failed>"
    assert repr(toluene.saturation(T=300)).startswith("<Saturation of toluene: T=300 K, p=4177.")
