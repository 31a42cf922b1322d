"""`gssd.from_coolprop`. Expected values are those that IAPWS prints, or CoolProp's own."""

import pickle
import sys
import warnings

import pytest
from CoolProp.CoolProp import AbstractState, PropsSI

import gssd
import gssd.CoolProp as CP


def test_water_has_the_values_of_iapws():
    water = gssd.from_coolprop("Water")
    assert water.standard.startswith("not a standard")
    assert f"{water.state(T=500.0, rho=838.025).p / 1e6:.7f}" == "10.0003858"
    near_critical = water.state(T=647.35, rho=322.0)
    assert f"{near_critical.mu * 1e6:.4f}" == "42.9616"
    assert water.check()


def test_an_alias_keeps_coolprops_zero_and_survives_pickling():
    propane = pickle.loads(pickle.dumps(gssd.from_coolprop("R290")))
    state = propane.state(T=300.0, p=2e6)
    assert state.h == pytest.approx(PropsSI("H", "T", 300.0, "P", 2e6, "Propane"), rel=1e-9)
    assert state.s == pytest.approx(PropsSI("S", "T", 300.0, "P", 2e6, "Propane"), rel=1e-9)


def test_what_is_left_out_is_named():
    with pytest.warns(gssd.MissingOutputWarning, match="without the viscosity .*corresponding states"):
        refrigerant = gssd.from_coolprop("R143a")
    with pytest.raises(gssd.NotAvailableError):
        _ = refrigerant.state(T=300.0, p=1e5).mu


@pytest.mark.parametrize("name", ["Unobtainium", "", "Water&Ethanol", "R410A.mix"])
def test_only_a_pure_fluid_of_coolprops_is_found(name):
    with pytest.raises(gssd.UnknownSubstanceError, match="pure fluid"):
        gssd.from_coolprop(name)


def test_a_blend_is_refused():
    with pytest.raises(gssd.SubstanceFileError, match="blend"):
        gssd.from_coolprop("R410A")


def test_without_coolprop_the_cure_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    with pytest.raises(ImportError, match="pip install CoolProp"):
        gssd.from_coolprop("Water")


@pytest.mark.filterwarnings("ignore::gssd.MissingOutputWarning")
@pytest.mark.parametrize("name", ["R114", "R14", "R13", "MD4M", "Ammonia", "Helium", "Nitrogen"])
def test_the_triple_point_is_coolprops_and_can_be_used(name):
    state = CP.AbstractState("HEOS", gssd.from_coolprop(name))
    assert state.Ttriple() == pytest.approx(PropsSI("Ttriple", name), rel=1e-12)
    with warnings.catch_warnings():
        # The true triple point of MD4M is a little above the one that CoolProp gives.
        warnings.simplefilter("ignore" if name == "MD4M" else "error")
        state.update(CP.QT_INPUTS, 0, state.Ttriple())
        assert state.p() == pytest.approx(state.p_triple(), rel=1e-12)
        state.update(CP.PQ_INPUTS, state.p_triple(), 1)
        assert state.T() == pytest.approx(state.Ttriple(), rel=1e-12)


@pytest.mark.filterwarnings("ignore::gssd.MissingOutputWarning")
@pytest.mark.parametrize("name", ["Helium", "Isopentane", "Krypton", "Water"])
def test_the_melting_line_starts_where_coolprops_does(name):
    ours, theirs = CP.AbstractState("HEOS", gssd.from_coolprop(name)), AbstractState("HEOS", name)
    for end in (CP.iT_min, CP.iP_min):
        assert ours.melting_line(end, -1, -1) == pytest.approx(theirs.melting_line(end, -1, -1), rel=1e-5)


def test_hydrogen_freezes_under_a_few_megapascals():
    """Parahydrogen melts at 3.8 MPa at 15 K, by Younglove, and normal hydrogen at a little less."""
    hydrogen = gssd.from_coolprop("Hydrogen")
    assert hydrogen.state(T=15, p=[1e6, 10e6]).has("possibly-solid").tolist() == [False, True]
    assert 3e6 < hydrogen.melting_p(15) < 3.8e6


@pytest.mark.filterwarnings("ignore::gssd.MissingOutputWarning")
def test_helium_has_no_triple_point_and_says_where_its_energy_repeats():
    helium = gssd.from_coolprop("Helium")
    assert helium.triple_t is None and helium.extrapolating().state(T=2.1, q=0).warnings == ("extrapolated",)
    # CoolProp's equation gives the two states of each pair the same u.
    for first, second, held in [
        ({"T": 4.298448304603728, "rho": 361.60769780236996}, {"T": 15.027073601999346, "rho": 306.9750178625106}, "p"),
        ({"T": 6.455996178945497, "rho": 364.293293661289}, {"T": 8.237741265669687, "rho": 349.9669818145941}, "p"),
        ({"T": 2.176939541083672, "rho": 279.5871170852154}, {"T": 5.427715329196152, "rho": 272.1998557242093}, "p"),
        ({"T": 6.681613752134041, "rho": 425.8526438222384}, {"T": 6.681613752134041, "rho": 451.71538289605274}, "T"),
    ]:
        peer = AbstractState("HEOS", "Helium")
        peer.specify_phase(CP.iphase_liquid)
        energies = [peer.update(CP.DmassT_INPUTS, one["rho"], one["T"]) or peer.umass() for one in (first, second)]
        assert energies[0] == pytest.approx(energies[1], rel=1e-9)
        assert helium.state(u=energies[0], **{held: helium.state(**first).get(held)}).has("ambiguous")


def test_a_single_phase_is_told_where_to_find_the_surface_tension():
    state = CP.AbstractState("HEOS", gssd.from_coolprop("Nitrogen"))
    state.update(CP.PT_INPUTS, 1e6, 80)
    with pytest.raises(gssd.NotAvailableError, match=r"surface tension.*Q = 0"):
        state.surface_tension()
