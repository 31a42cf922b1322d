"""`gssd.from_coolprop`. Expected values are those that IAPWS prints, or CoolProp's own."""

import pickle
import sys

import pytest
from CoolProp.CoolProp import PropsSI

import gssd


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
