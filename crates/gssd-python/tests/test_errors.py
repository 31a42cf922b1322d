"""Bad input gets the right exception, with the cause and the place; no NaN is silent."""

import pickle

import numpy as np
import pytest

import gssd


@pytest.mark.parametrize(
    ("inputs", "error", "message"),
    [
        ({"T": np.nan, "p": 1e5}, gssd.BadInputError, "T is NaN"),
        ({"T": 800, "p": 1e5}, gssd.OutOfRangeError, "700 K"),
        ({"T": 650, "q": 0.5}, gssd.NoSuchStateError, "above the critical point"),
        ({"T": 400, "p": gssd.substance("toluene").saturation(T=400).p}, gssd.OnSaturationLineError, "name a phase"),
    ],
)
def test_a_bad_state(toluene, inputs, error, message):
    with pytest.raises(error, match=message) as raised:
        toluene.state(**inputs)
    assert isinstance(raised.value, ValueError) and raised.value.index is None

    arrays = {**inputs, "T": [450, inputs["T"], inputs["T"]]}
    with pytest.raises(error, match=f"at index 1: .*{message}.*2 of 3 points") as raised:
        toluene.state(**arrays)
    assert raised.value.index == (1,)

    states = toluene.state(**arrays, errors="nan")
    assert states.status.tolist() == ["ok", error.kind, error.kind]
    assert np.isnan(states.h).tolist() == (~states.is_ok).tolist() == (states.phase == "").tolist() == [0, 1, 1]
    one = toluene.state(**inputs, errors="nan")
    assert np.isnan(one.rho) and one.status == error.kind


@pytest.mark.parametrize("order", "CF")
def test_the_first_bad_index_counts_row_by_row_and_survives_pickling(toluene, order):
    with pytest.raises(gssd.OutOfRangeError, match=r"at index \(0, 2\): T = 900 K") as raised:
        toluene.state(T=np.array([[300.0, 300, 900], [100, 300, 300]], order=order), p=1e5)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.index, copy.limit, str(copy)) == ((0, 2), ("T", 700), str(raised.value))


def test_a_missing_value_is_never_a_silent_nan(toluene):
    inputs = {"T": 400, "q": [0, 0.5]}
    states = toluene.state(**inputs)
    assert states.warnings == ()
    for read in (
        lambda: states.cp,
        lambda: states.expansivity,
        lambda: states.molar("cp"),
        lambda: states.uncertainty("rho"),
        lambda: toluene.state(**inputs, properties=["cp"]),
    ):
        with pytest.raises(gssd.NotAvailableError, match="at index 1: .*two-phase"):
            read()
    assert np.isnan(states.get("cp", errors="nan")).tolist() == [False, True]

    named = toluene.state(**inputs, properties=["cp"], errors="nan")
    assert np.isnan(named.cp).tolist() == named.has("missing-output").tolist() == [False, True]
    with pytest.raises(gssd.NotAvailableError):
        named.get("cp", errors="raise")

    lenient = toluene.state(**inputs, errors="nan")
    for read in (lambda: lenient.cp, lambda: lenient.get("w"), lambda: lenient.uncertainty("h").absolute):
        with pytest.warns(gssd.MissingOutputWarning, match="at index 1") as caught:
            assert np.isnan(read()).tolist() == [False, True]
        assert caught[0].filename == __file__


@pytest.mark.parametrize("T", [700, [700]])
def test_what_a_standard_does_not_give(toluene, T):
    with pytest.raises(gssd.NotAvailableError, match="does not give mu"):
        toluene.state(T=T, p=1e5).get("mu", errors="nan")
    with pytest.raises(gssd.OutOfRangeError, match="675 K"):
        gssd.substance("benzene").state(T=T, p=1e5).get("mu")
    assert np.isnan(toluene.state(T=T, p=1e5).get("q", errors="nan"))


class Quantity(float):
    units = "degC"


@pytest.mark.parametrize(
    "T",
    ["300", ["300"], None, [300, None], 300 + 1j, True, [[300], [1, 2]], Quantity(300), np.ma.masked_all(1)],
)
def test_what_is_not_a_number(toluene, T):
    with pytest.raises(gssd.BadInputError, match="T "):
        toluene.state(T=T, p=1e5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fluid: fluid.state(T=300, P=1e5), r"did you mean p\?"),
        (lambda fluid: fluid.state(T=300), r"\(T\) is not a pair.*\(T, rho\)"),
        (lambda fluid: fluid.state(u=1e5, h=1e5), "not a pair"),
        (lambda fluid: fluid.state(T=[300, 310], p=[1, 2, 3]), "don't broadcast"),
        (lambda fluid: fluid.state(T=300, p=1e5, properties=["rh"]), "did you mean rho"),
        (lambda fluid: fluid.state(T=300, p=1e5, errors="ignore"), '"raise" or "nan"'),
        (lambda fluid: fluid.state(T=[300], p=1e5).derivative("mu", "T", "p"), "derivatives are among"),
        (lambda fluid: fluid.state(T=300, p=1e5).budget("rho", T=-1, p=0), "zero or more"),
        (lambda fluid: fluid.state(T=300, p=1e5).budget("rho", T=[1, 2], p=0), "one number"),
        (lambda fluid: fluid.state(T=np.full((1,) * 40, 300.0), p=1e5), "32 dimensions"),
        (lambda fluid: fluid.saturation(T=300, p=1e5), "either T or p"),
        (lambda fluid: fluid.saturation(errors="nan"), "either T or p"),
        (lambda fluid: fluid.saturation(rho=5), "either T or p"),
        (lambda fluid: fluid.in_phase("vapor"), "did you mean vapour"),
        (lambda fluid: fluid.with_reference("NPB"), "NBP"),
        (lambda fluid: fluid.with_reference(T=300, p=1e5), "h, s and two of"),
    ],
)
def test_a_malformed_call(toluene, call, message):
    with pytest.raises(gssd.BadInputError, match=message):
        call(toluene)


def test_advice_names_a_call_that_takes_it(toluene):
    for output, T in (("D", [300, 900]), ("d(T)/d(P)|T", [300, 900]), ("C", [300, 400])):
        with pytest.raises(gssd.Error, match="at index") as raised:
            gssd.PropsSI(output, "T", T, "Q", 0.5, "Toluene")
        assert 'errors="nan"' not in str(raised.value).replace('state(..., errors="nan")', "")
    with pytest.raises(gssd.NotAvailableError, match=r'state\(\.\.\., errors="nan"\)'):
        toluene.state(T=[400], q=0.5).uncertainty("rho")


def test_one_state_with_errors_nan_behaves_as_an_array_does(toluene):
    with pytest.warns(gssd.MissingOutputWarning, match="two-phase") as caught:
        assert np.isnan(toluene.state(T=400, q=0.5, errors="nan").cp)
    assert caught[0].filename == __file__
    named = toluene.state(T=400, q=0.5, errors="nan", properties=["cp"])
    assert np.isnan(named.cp) and named.warnings == ("missing-output",)
    with pytest.raises(gssd.NotAvailableError, match="two-phase"):
        toluene.state(T=400, q=0.5, properties="cp")
    failed = pickle.loads(pickle.dumps(toluene.state(T=900, p=1e5, errors="nan")))
    assert (failed.status, failed.is_ok, failed.phase) == ("out-of-range", False, "")
    assert np.isnan([failed.cp, failed.derivative("h", "T", "p"), failed.uncertainty("rho").percent]).all()
    with pytest.raises(gssd.NotAvailableError, match="does not give mu"):
        failed.get("mu")


def test_a_key_is_not_corrected_to_another_property():
    with pytest.raises(gssd.BadInputError, match="see gssd.CoolProp.PropsSI"):
        gssd.PropsSI("Cp0mass", "T", 300, "P", 1e5, "Toluene")


def test_a_grid_too_large_for_memory_raises(toluene):
    with pytest.raises(MemoryError):
        toluene.state(T=np.full((10**7, 1), 300.0), p=np.full(10**7, 1e5))
