"""What a state gives, against definitions and finite differences, for numbers and arrays alike."""

import dataclasses
import pickle
from functools import reduce
from itertools import permutations

import numpy as np
import pytest
from pytest import approx

import gssd
import gssd.CoolProp as CP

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


def test_a_saturation_is_a_frozen_dataclass(toluene):
    line = toluene.in_phase("liquid").saturation(T=300)
    assert type(line) is gssd.Saturation and vars(line) == {"liquid": line.liquid, "vapour": line.vapour}
    assert dataclasses.replace(line, liquid=line.vapour).liquid is line.vapour
    assert pickle.loads(pickle.dumps(line)).vapour.rho == line.vapour.rho
    with pytest.raises(dataclasses.FrozenInstanceError):
        line.liquid = line.vapour
    assert toluene.saturation(T=[300, 900], errors="nan").liquid.is_ok.tolist() == [True, False]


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


@both_shapes
def test_the_inputs_uncertainties_are_carried_where_the_standard_has_none(toluene, shape):
    state = toluene.state(p=shape(1e6), h=200e3)
    assert state.propagate("T", h=2e3, p=0).combined == approx(2e3 / state.cp)
    # Table B.2 has a heat of vaporisation of 349.8 kJ/kg at 400 K.
    wet = toluene.state(T=shape(400), q=0.5).propagate("h", T=0, q=0.01)
    assert wet.sensitivities["q"] == approx(349.8e3, rel=3e-4) and wet.contributions["q"] == approx(3498, rel=3e-4)
    assert not np.any(wet.crosses_saturation)


def test_the_conductivity_can_be_named_as_its_attribute_is(butane):
    state = butane.state(T=[300], p=1e5, properties=["lambda_"])
    assert state.get("lambda_") == state.lambda_ == butane.state(T=[300], p=1e5).get("lambda")
    assert butane.has("lambda_")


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


@pytest.mark.parametrize(
    ("T", "options"), [(298.15, ["vapour"]), (298.15, ["vapour", "extrapolating"]), (750, ["vapour", "extrapolating"])]
)
def test_options_give_one_result_in_every_order(toluene, T, options):
    steps = {
        "vapour": lambda fluid: fluid.in_phase("vapour"),
        "extrapolating": lambda fluid: fluid.extrapolating(),
        "reference": lambda fluid: fluid.with_reference(T=T, p=1e4, h=0, s=0),
    }
    for order in permutations([*options, "reference"]):
        # A reference state outside the range is an error until extrapolation has been allowed.
        if T < 700 or order.index("extrapolating") < order.index("reference"):
            fluid = reduce(lambda fluid, step: steps[step](fluid), order, toluene)
            state = fluid.state(T=T, p=1e4)
            assert (state.h, state.s) == approx((0, 0), abs=1e-6), order
            # The saturation line ignores the phase, but keeps the zero that was set in it.
            shift = state.h - toluene.in_phase("vapour").extrapolating().state(T=T, p=1e4).h
            assert fluid.saturation(T=[400]).liquid.h - toluene.saturation(T=400).liquid.h == approx([shift])


def test_a_reference_state_keeps_its_meaning_where_the_phase_does_not_exist(toluene):
    fluid = toluene.with_reference(T=300, p=5e7, h=0, s=0)
    assert fluid.in_phase("vapour").state(T=500, p=1e5).h == approx(fluid.state(T=500, p=1e5).h)


@pytest.mark.filterwarnings("error")
def test_no_call_leaves_a_floating_point_flag_for_numpy(butane):
    benzene, abstract = gssd.substance("benzene"), CP.AbstractState("HEOS", "n-Butane")
    mixture = butane.state(T=300, q=0.5)
    for call in (
        lambda x: benzene.state(T=x, p=1e5).lambda_,
        lambda x: butane.state(rho=mixture.rho, u=mixture.u).T,
        lambda x: butane.state(T=x, q=0.5).get("cp", errors="nan"),
        lambda x: butane.state(T=x, q=0.5).derivative("rho", "h", "p"),
        lambda x: butane.state(T=-x, p=np.nan, errors="nan").rho,
        lambda x: butane.state(T=[x, np.inf], p=1e5, errors="nan").mu[0],
        lambda x: butane.state(T=x, p=1e5).budget("lambda", T=0.1, p=1).combined,
        lambda x: butane.with_reference(T=x, q=0.5, h=0, s=0).in_phase("liquid").saturation(T=x).dp_dt,
        lambda x: gssd.PropsSI("T", "D", mixture.rho, "U", mixture.u, "n-Butane"),
        lambda x: CP.PropsSI("L", "T", x, "P", 1e5, "Benzene"),
        lambda x: abstract.update(CP.DmassUmass_INPUTS, mixture.rho, mixture.u) or abstract.Q() + abstract.phase(),
    ):
        assert np.vectorize(call, otypes=[float])([300.0, 310.0]).shape == (2,)


@both_shapes
def test_saturated_says_whether_there_is_a_quality(toluene, shape):
    assert all(np.all(toluene.state(T=shape(400), q=q).saturated) for q in (0, 0.5, 1))
    assert not np.any(toluene.state(T=shape(400), p=1e5).saturated)
    assert not np.any(toluene.state(T=shape(900), q=0, errors="nan").saturated)
    assert toluene.state(T=400, rho=[1, 100, 800]).saturated.tolist() == [False, True, False]


@both_shapes
def test_second_derivatives_and_those_along_the_saturation_line(butane, shape):
    state, isobar = butane.state(T=shape(300), p=1e6), butane.state(T=[299.9, 300, 300.1], p=1e6)
    assert state.second_derivative("rho", "T", "p", "T", "p") == approx(np.diff(isobar.rho, 2)[0] / 0.01, rel=1e-5)
    assert state.derivative("w", "T", "p") == approx((isobar.w[2] - isobar.w[0]) / 0.2, rel=1e-5)
    state, line = butane.state(T=shape(300), q=1), butane.state(T=[299.9, 300, 300.1], q=1)
    assert state.derivative("h", "T", "q") == approx((line.h[2] - line.h[0]) / 0.2, rel=1e-5)
    assert state.second_derivative("p", "T", "q", "T", "q") == approx(np.diff(line.p, 2)[0] / 0.01, rel=1e-5)


@both_shapes
def test_the_constants_of_the_phase_diagram(butane, shape):
    hydrogen = gssd.substance("parahydrogen")
    assert (butane.triple_t, butane.acentric_factor) == approx((134.895, 0.201), rel=2e-3)
    assert butane.triple_p < butane.lowest_saturation_p == approx(butane.saturation(T=butane.t_range[0]).p)
    assert hydrogen.melting_p(shape(20)) == approx(22.7e6, rel=2e-3)
    assert hydrogen.melting_t(hydrogen.melting_p(shape(20))) == approx(20)
    assert np.isnan(hydrogen.melting_p([20, 500], errors="nan")).tolist() == [False, True]
    with pytest.raises(gssd.OutOfRangeError, match="at index 1"):
        hydrogen.melting_p([20, 500])
    benzene = gssd.substance("benzene")
    assert hydrogen.has_melting_line and not benzene.has_melting_line and not benzene.has_surface_tension
    for call in (
        lambda: benzene.melting_p(shape(290), errors="nan"),
        lambda: benzene.saturation(T=shape(300)).surface_tension,
    ):
        with pytest.raises(gssd.NotAvailableError):
            call()


@both_shapes
def test_surface_tension_is_that_of_iapws(shape):
    assert gssd.from_coolprop("Water").saturation(T=shape(373.15)).surface_tension == approx(58.91e-3, rel=1e-3)


@pytest.mark.parametrize("inputs", [{"p": 1e5}, {"q": 0}, {"q": 0.5}], ids=str)
def test_one_state_and_an_array_give_the_same_derivatives_and_errors(butane, inputs):
    def outcome(state, names):
        try:
            return np.ravel(state.derivative(*names))[0]
        except gssd.Error as error:
            return error.kind

    one, many = butane.state(T=300, **inputs), butane.state(T=[300], **inputs)
    for names in permutations(["T", "p", "rho", "h", "s", "gibbs", "q", "cp"], 3):
        alone, in_array = outcome(one, names), outcome(many, names)
        assert alone == in_array or alone == approx(in_array, rel=1e-9), names


def test_state_takes_keywords_however_they_are_made(toluene):
    assert toluene.state(**{"".join(["r", "ho"]): 870, "T": 300}, properties=None).rho == 870
    with pytest.raises(TypeError, match="by name"):
        toluene.state(300, p=1e5)
    for keywords in ({}, {"T": 300, "p": 1e5, "h": 0}):
        with pytest.raises(gssd.BadInputError, match="not a pair"):
            toluene.state(**keywords)
