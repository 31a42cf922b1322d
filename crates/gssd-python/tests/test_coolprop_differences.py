"""Each row of the table of differences in docs/coolprop.md, held against CoolProp itself."""

import re

import CoolProp
import numpy as np
import pytest
from CoolProp import CoolProp as Peer
from pytest import approx, raises, warns

import gssd
import gssd.CoolProp as CP

pytestmark = pytest.mark.filterwarnings("error::gssd.CoolProp.StateWarning")
BUTANE = "n-Butane"
ROWS = {}


def row(subject):
    return lambda check: ROWS.setdefault(subject, check)


def both(*call):
    return CP.PropsSI(*call), Peer.PropsSI(*call)


def only_coolprop(*call, error=gssd.NotAvailableError, match=None):
    assert np.isfinite(Peer.PropsSI(*call))
    with raises(error, match=match):
        CP.PropsSI(*call)


def only_gssd(*call):
    with raises(ValueError):
        Peer.PropsSI(*call)
    return CP.PropsSI(*call)


def updated(side, *inputs):
    state = side.AbstractState("HEOS", BUTANE)
    state.update(*inputs)
    return state


@row("Fluids")
def _():
    assert set(CP.FluidsList()) < set(Peer.FluidsList()) and len(CP.FluidsList()) == 4 and len(Peer.FluidsList()) > 100
    only_coolprop("M", "Water", error=gssd.UnknownSubstanceError, match="register.*from_coolprop")


@row("Digits")
def _():
    for fluid in CP.FluidsList():
        ours, theirs = both("D", "T", 400, "P", 5e6, fluid)
        assert ours != theirs and ours == approx(theirs, rel=1e-4)


@row("Zero of h, s and u")
def _():
    for key in ("H", "S", "U", "G", "Helmholtzmass", "alpha0"):
        ours, theirs = both(key, "T", 300, "P", 1e5, "Toluene")
        assert ours != approx(theirs, rel=0.01)
    CP.set_reference_state("Toluene", "RESET")
    assert CP.PropsSI("H", "T", 300, "P", 1e5, "Toluene") == approx(189.9e3, abs=50)


@row("Range")
def _():
    assert [fluid for fluid in CP.FluidsList() if np.greater(*both("pmax", fluid))] == [BUTANE]
    assert sum(np.less(*both("pmax", fluid)) for fluid in CP.FluidsList()) == 3
    only_coolprop("D", "T", 2000, "P", 1e5, BUTANE, error=gssd.OutOfRangeError)


@row("Between the triple point and `Tmin`")
def _():
    for fluid in CP.FluidsList():
        triple = CP.PropsSI("Ttriple", fluid)
        assert Peer.PropsSI("Tmin", fluid) == Peer.PropsSI("Ttriple", fluid) == approx(triple, rel=1e-3)
        with warns(CP.StateWarning, match="extrapolated"):
            assert np.divide(*both("P", "T", triple, "Q", 0, fluid)) == approx(1, abs=1e-3)
        with warns(CP.StateWarning):
            assert CP.PropsSI("T", "P", CP.PropsSI("ptriple", fluid), "Q", 1, fluid) == approx(triple, rel=1e-12)
        with raises(gssd.OutOfRangeError):
            CP.PropsSI("P", "T", 0.99 * triple, "Q", 0, fluid)


@row("`ptriple`")
def _():
    for fluid in ("Propane", "Nitrogen", "Water"):
        ours, theirs = CP.AbstractState("HEOS", gssd.from_coolprop(fluid)), Peer.AbstractState("HEOS", fluid)
        # By CoolProp's own equation, the vapour at this pressure has the liquid's Gibbs energy.
        theirs.update(CP.QT_INPUTS, 0, theirs.Ttriple())
        liquid = theirs.saturated_liquid_keyed_output(CP.iGmolar)
        theirs.specify_phase(CP.iphase_gas)
        theirs.update(CP.PT_INPUTS, ours.p_triple(), theirs.Ttriple())
        assert (theirs.gibbsmolar() - liquid) / (theirs.gas_constant() * theirs.T()) == approx(0, abs=1e-8)
        assert (ours.p_triple() == approx(theirs.p_triple(), rel=1e-6)) == (fluid != "Propane")


@row("Past the melting line")
def _():
    with warns(CP.StateWarning, match="solid"):
        assert only_gssd("D", "T", 15, "P", 30e6, "ParaHydrogen") > 80


@row("Melting line")
def _():
    ours, theirs = (
        {f for f in CP.FluidsList() if side.AbstractState("HEOS", f).has_melting_line()} for side in (CP, Peer)
    )
    assert (ours, theirs) == ({BUTANE, "ParaHydrogen", "Toluene"}, {BUTANE, "ParaHydrogen"})
    ours, theirs = (side.AbstractState("HEOS", "ParaHydrogen") for side in (CP, Peer))
    assert ours.melting_line(CP.iT, CP.iP, 2e7) == approx(theirs.melting_line(CP.iT, CP.iP, 2e7), rel=1e-3)
    assert ours.melting_line(CP.iP, CP.iT, 20) == approx(theirs.melting_line(CP.iP, CP.iT, 20), rel=1e-2)
    assert ours.melting_line(CP.iP_max, -1, -1) == ours.pmax() < theirs.melting_line(CP.iP_max, -1, -1)


@row("Viscosity and conductivity")
def _():
    for key in ("V", "L", "Prandtl"):
        assert np.divide(*both(key, "T", 300, "P", 1e6, BUTANE)) == approx(1, abs=0.1)
        only_coolprop(key, "T", 300, "P", 1e6, "Toluene")
        only_coolprop(key, "T", 300, "P", 1e6, "ParaHydrogen")


@row("Surface tension")
def _():
    for fluid in CP.FluidsList():
        only_coolprop("I", "P", 1e5, "Q", 0, fluid)


@row("Other constants")
def _():
    for key in ("FH", "HH", "PH", "GWP100"):
        only_coolprop(key, BUTANE)
    assert Peer.get_fluid_param_string(BUTANE, "formula")
    with raises(gssd.NotAvailableError):
        CP.get_fluid_param_string(BUTANE, "formula")
    # Every other constant agrees, or belongs to the rows on the range.
    missing = [
        "dipole_moment",
        "Hmolar_formation",
        "fraction_min",
        "fraction_max",
        "T_freeze",
        "GWP20",
        "GWP100",
        "GWP500",
        "FH",
        "HH",
        "PH",
        "ODP",
    ]
    for key in filter(CP.is_trivial_parameter, list(CP.parameters)[1:-1]):
        word = CP.get_parameter_information(key, "short")
        if key.name[1:] in missing:
            with raises(gssd.NotAvailableError, match=word):
                CP.PropsSI(word, BUTANE)
        elif key == CP.irhomass_reducing:
            assert CP.PropsSI(word, BUTANE) == approx(Peer.AbstractState("HEOS", BUTANE).rhomass_reducing(), rel=1e-4)
        elif not key.name.endswith(("_min", "_max")):
            assert np.divide(*both(word, BUTANE)) == approx(1, abs=1e-3), word


@row("Acentric factor")
def _():
    ours, theirs = both("acentric", "ParaHydrogen")
    Tc, pc = Peer.PropsSI("Tcrit", "ParaHydrogen"), Peer.PropsSI("pcrit", "ParaHydrogen")
    assert theirs == -0.219
    assert ours == approx(-1 - np.log10(Peer.PropsSI("P", "T", 0.7 * Tc, "Q", 0, "ParaHydrogen") / pc), rel=1e-4)


@row("Third virial coefficient")
def _():
    CP.register("Nitrogen", gssd.from_coolprop("Nitrogen"))
    peer, limits = Peer.AbstractState("HEOS", "Nitrogen"), []
    # The limit of CoolProp's own derivatives, from two densities at which they keep their digits.
    for delta in (1e-5, 2e-5):
        peer.update(Peer.DmolarT_INPUTS, delta * peer.rhomolar_reducing(), 300)
        limits.append(np.array([peer.d2alphar_dDelta2(), -peer.tau() / 300 * peer.d3alphar_dDelta2_dTau()]))
    limit = (2 * limits[0] - limits[1]) / peer.rhomolar_reducing() ** 2
    ours, theirs = both(["Cvirial", "dCvirial_dT"], "T", 300, "P", 1e5, "Nitrogen")
    assert ours == approx(limit, rel=1e-7, abs=0)
    assert theirs == approx(limit, rel=1e-3, abs=0) and theirs != approx(limit, rel=1e-6, abs=0)


@row("Quality of a single phase")
def _():
    assert both("Q", "T", 300, "P", 1e5, BUTANE) == (-1, -1)
    assert both("Q", "D", 1, "U", 1e6, BUTANE) == (-1, 10_000)


@row("Z in two phases")
def _():
    ours, theirs = updated(CP, CP.QT_INPUTS, 0.5, 300), updated(Peer, CP.QT_INPUTS, 0.5, 300)
    of_mixture = theirs.p() / (theirs.rhomolar() * theirs.gas_constant() * 300)
    assert ours.compressibility_factor() == approx(of_mixture, rel=1e-4)
    assert (
        theirs.compressibility_factor()
        == approx(1 + theirs.delta() * theirs.dalphar_dDelta())
        != approx(of_mixture, rel=0.1)
    )


@row("Derivatives in two phases")
def _():
    ours, theirs = updated(CP, CP.QT_INPUTS, 0.5, 300), updated(Peer, CP.QT_INPUTS, 0.5, 300)
    keys = (CP.iDmass, CP.iHmass, CP.iP)
    assert ours.first_partial_deriv(*keys) == approx(theirs.first_two_phase_deriv(*keys), rel=1e-4)
    assert ours.first_partial_deriv(*keys) != approx(theirs.first_partial_deriv(*keys), rel=0.1)
    along_line = np.diff(Peer.PropsSI("D", "T", [299.99, 300.01], "Q", 0.5, BUTANE))[0] / 0.02
    assert ours.first_saturation_deriv(CP.iDmass, CP.iT) == approx(along_line, rel=1e-4)
    assert theirs.first_saturation_deriv(CP.iDmass, CP.iT) != approx(along_line, rel=0.1)


@row("Other outputs in two phases")
def _():
    for key in ("O", "C", "isobaric_expansion_coefficient", "Hmolar_residual", "Smass_idealgas", "alphar", "PIP"):
        only_coolprop(key, "T", 300, "Q", 0.5, BUTANE, match="two-phase")


@row("Saturated outputs of a single phase")
def _():
    ours, theirs = updated(CP, CP.QT_INPUTS, 0.5, 300), updated(Peer, CP.QT_INPUTS, 0.5, 300)
    for state in (ours, theirs):
        state.update(CP.PT_INPUTS, 1e5, 500)
    assert theirs.saturated_liquid_keyed_output(CP.iT) == 300
    with raises(gssd.NotAvailableError, match="not saturated"):
        ours.saturated_liquid_keyed_output(CP.iT)


@row("Near the saturation line")
def _():
    ours, theirs = both("P", "T", 300, "Q", 0, BUTANE)
    assert CP.PhaseSI("T", 300, "P", ours * (1 + 1e-7), BUTANE) == "liquid"
    assert Peer.PhaseSI("T", 300, "P", theirs * (1 + 1e-7), BUTANE).startswith("unknown")
    assert CP.PhaseSI("T", 300, "P", ours, BUTANE).startswith("unknown: T and p are on the saturation line")


@row("An imposed phase that doesn't exist")
def _():
    assert Peer.PropsSI("P", "T|gas", 300, "D", 100, BUTANE) < 0
    only_coolprop("P", "T|gas", 300, "D", 100, BUTANE, error=gssd.NoSuchStateError, match="spinodal")


@row("Several states that fit")
def _():
    h = CP.PropsSI("H", "T", 425, "Q", 1, BUTANE)
    with warns(CP.StateWarning, match="ambiguous"):
        assert CP.PropsSI("T", "H", h, "Q", 1, BUTANE) < 400
    with raises(ValueError, match="2 T-roots"):
        updated(Peer, CP.HmassQ_INPUTS, Peer.PropsSI("H", "T", 425, "Q", 1, BUTANE), 1)


@row("Further calls")
def _():
    for key in ("H", "U"):
        assert only_gssd("P", "T", 500, key, CP.PropsSI(key, "T", 500, "P", 1e6, BUTANE), BUTANE) == approx(1e6)
    assert only_gssd("D", "T", np.full((2, 3), 300), "P", 1e5, BUTANE).shape == (2, 3)
    assert CP.generate_update_pair(CP.iQ, 1, CP.iHmass, 7e5) == (CP.HmassQ_INPUTS, 7e5, 1)
    assert Peer.generate_update_pair(Peer.iQ, 1, Peer.iHmass, 7e5)[0] == Peer.INPUT_PAIR_INVALID
    curvature = np.diff(Peer.PropsSI("P", "T", [299.9, 300, 300.1], "Q", 0, BUTANE), 2)[0] / 0.01
    assert updated(CP, CP.QT_INPUTS, 0, 300).second_saturation_deriv(CP.iP, CP.iT, CP.iT) == approx(curvature, rel=1e-4)
    with raises(ValueError):
        updated(Peer, CP.QT_INPUTS, 0, 300).second_saturation_deriv(CP.iP, CP.iT, CP.iT)


@row("An output that is an input")
def _():
    only_coolprop("T", "T", -300, "P", 1e5, BUTANE, error=gssd.BadInputError)


@row("A bad value in an array")
def _():
    with warns(CP.StateWarning, match=r"at index 1: T = -1 K.*\(2 of 4 values are inf\)") as caught:
        ours, theirs = both(["D", "C"], "T", [300, -1], "P", 1e5, BUTANE)
    assert ours == approx(theirs, rel=1e-4) and np.isinf(ours[1]).all()
    assert [warning.filename for warning in caught] == [__file__]


@row("A value with a unit")
def _():
    celsius = type("Quantity", (float,), {"units": "degC"})(300)
    only_coolprop("D", "T", celsius, "P", 1e5, BUTANE, error=gssd.BadInputError, match="unit")
    with raises(gssd.BadInputError, match="unit"):
        updated(CP, CP.PT_INPUTS, 1e5, celsius)


@row("Mixtures, humid air, other back ends")
def _():
    only_coolprop("D", "T", 300, "P", 1e4, "n-Butane[0.5]&Propane[0.5]", match="no mixtures")
    only_coolprop("D", "T", 300, "P", 1e5, "R410A.mix", match="no mixtures")
    for fluid in ("PR::n-Butane", "INCOMP::DowQ", "IF97::Water"):
        only_coolprop("D", "T", 300, "P", 1e5, fluid, match="no other back ends")
    for call, reason in (
        (lambda: CP.AbstractState("BICUBIC&HEOS", BUTANE), "no other back ends"),
        (lambda: CP.AbstractState("HEOS", "Benzene&Toluene"), "no mixtures"),
        (lambda: CP.AbstractState("HEOS", BUTANE).set_mole_fractions([0.5, 0.5]), "no mixtures"),
        (lambda: CP.HumidAirProp.HAPropsSI("H", "T", 300, "P", 1e5, "R", 0.5), "no humid air"),
    ):
        with raises(gssd.NotAvailableError, match=reason):
            call()


@row("Settings and rare calls")
def _():
    ours, theirs = updated(CP, CP.QT_INPUTS, 0.05, 300), updated(Peer, CP.QT_INPUTS, 0.05, 300)
    # Every method of CoolProp's is there, to compute or to say that it doesn't.
    assert {name for name in dir(theirs) if not name.startswith("_")} <= set(dir(ours))
    spline = (CP.iDmass, CP.iHmass, CP.iP, 0.1)
    assert theirs.first_two_phase_deriv_splined(*spline) < 0
    for call in (lambda: ours.first_two_phase_deriv_splined(*spline), ours.d4alphar_dTau4, CP.set_config_bool):
        with raises(gssd.NotAvailableError, match="is not available: gssd"):
            call()


@row("Other modules and classes")
def _():
    missing = {name: getattr(Peer, name) for name in dir(Peer) if not name.startswith("_") and not hasattr(CP, name)}
    unlisted = (Peer.configuration_keys, Peer.fluid_types, Peer.fast_evaluate_status, type, type(Peer))
    assert not [name for name, value in missing.items() if not isinstance(value, unlisted)]
    assert hasattr(CoolProp, "State") and not hasattr(CP, "State") and not hasattr(CP, "Plots")


@pytest.mark.parametrize("subject", ROWS)
def test_a_row_is_true(subject):
    ROWS[subject]()


def test_every_row_has_its_check(repository):
    table = (repository / "docs/coolprop.md").read_text(encoding="utf-8").partition("## Differences")[2]
    table = table.partition("\n## ")[0]
    assert re.findall(r"^\| (.*?) \|", table, re.MULTILINE)[1:] == list(ROWS)
