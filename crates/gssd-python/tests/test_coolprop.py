"""`gssd.PropsSI` against CoolProp's own, call for call."""

import numpy as np
import pytest
from CoolProp import CoolProp
from pytest import approx

import gssd
from gssd._coolprop import _CONSTANTS, _KEYS

FLUIDS = ["Toluene", "Benzene", "ParaHydrogen", "n-Butane"]
# Both have the same published equations, but the standards round R, M and the critical density in their own way.
SAME_EQUATION = 1e-4
# The standards' uncertainties of viscosity and conductivity are several per cent.
OTHER_CORRELATION = 0.1
ZEROED = ("h", "s", "u", "gibbs", "helmholtz")
TRANSPORT = ("mu", "lambda", "prandtl")


def states(fluid):
    """A liquid, a vapour and a supercritical state."""
    Tc, pc = CoolProp.PropsSI("Tcrit", fluid), CoolProp.PropsSI("pcrit", fluid)
    return "T", np.array([0.6, 0.9, 1.15]) * Tc, "P", np.array([0.5, 0.05, 3]) * pc


def in_coolprops_zero(fluid):
    h, s = CoolProp.PropsSI(["H", "S"], "P", 101325, "Q", 0, fluid)
    return gssd.substance(fluid).with_reference(p=101325, q=0, h=h, s=s)


@pytest.mark.parametrize("fluid", FLUIDS)
def test_every_key(fluid):
    shifted = in_coolprops_zero(fluid)
    for word, key in _KEYS.items():
        if not shifted.has(key.name):
            with pytest.raises(gssd.NotAvailableError):
                gssd.PropsSI(word, *states(fluid), fluid)
            continue
        theirs = CoolProp.PropsSI(word, *states(fluid), fluid)
        ours = gssd.PropsSI(word, *states(fluid), shifted if key.name in ZEROED else fluid)
        tolerance = OTHER_CORRELATION if key.name in TRANSPORT else SAME_EQUATION
        assert ours == approx(theirs, rel=tolerance, abs=tolerance * max(abs(theirs)) * (key.name in ZEROED)), word


@pytest.mark.parametrize("fluid", FLUIDS)
def test_every_constant(fluid):
    for word in _CONSTANTS:
        ours, theirs = gssd.PropsSI(word, fluid), CoolProp.PropsSI(word, fluid)
        if word.lower().endswith("max") or word.lower().endswith("min"):
            assert ours in (*gssd.substance(fluid).t_range, gssd.substance(fluid).p_max)
        else:
            assert ours == approx(theirs, rel=1e-3), word


@pytest.mark.parametrize(
    "pair", ["T D", "P H", "S P", "P U", "D P", "H D", "D S", "Dmolar Umolar", "T Smolar", "Hmolar Smolar"]
)
def test_input_pairs(pair):
    first, second = pair.split()
    a, b = CoolProp.PropsSI([first, second], "T", 450, "P", 2e6, "n-Butane")
    ours = gssd.PropsSI(["T", "P"], first, a, second, b, in_coolprops_zero("n-Butane"))
    assert ours == approx([450, 2e6], rel=SAME_EQUATION)


@pytest.mark.parametrize(
    "call",
    [
        ("D", "T", 300, "P", 1e5, "Toluene"),
        ("D", "T", [300], "P", 1e5, "HEOS::Toluene"),
        (["D"], "T", [300, 310], "P", 1e5, "TOLUENE"),
        (["D", "C"], "T", 300, "P", 1e5, "nButane"),
        (["D", "C", "Tcrit"], "T", [300, 310], "P", 1e5, "R600"),
        ("T", "P", 101325, "Q", 0, "Benzene"),
        ("Dmolar", "Q", [0, 0.3, 1], "T", 20, "ParaHydrogen"),
        ("Q", "T", 300, "P", 1e5, "Toluene"),
        ("Q", "T", 400, "D", [10, 800], "Toluene"),
        ("D", "T|liquid", 400, "P", 1e5, "Toluene"),
        ("D", "T", 380, "P|gas", 1e5, "Toluene"),
        ("d(Hmolar)/d(T)|P", "T", 300, "P", 1e5, "Toluene"),
        ("d(P)/d(Dmolar)|Smolar", "T", [300, 500], "P", 1e5, "Toluene"),
        ("Tcrit", "", 0, "", 0, "Toluene"),
        ("Toluene", "Tcrit"),
    ],
    ids=str,
)
def test_forms_of_the_call(call):
    ours, theirs = gssd.PropsSI(*call), CoolProp.PropsSI(*call)
    assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
    assert ours == approx(theirs, rel=SAME_EQUATION)


def test_the_zero_of_h_is_the_standards():
    assert gssd.PropsSI("H", "T", 300, "P", 1e5, "Toluene") == approx(189.9e3, abs=50)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (("D", "T", [300, -1], "P", 1e5, "Toluene"), gssd.BadInputError),
        (("surface_tension", "T", 300, "Q", 0, "Toluene"), gssd.BadInputError),
        (("T", "Q", 1, "H", 5e5, "Toluene"), gssd.BadInputError),
        (("D", "T", 300, "T", 300, "Toluene"), gssd.BadInputError),
        (("D", "T|solid", 300, "P", 1e5, "Toluene"), gssd.BadInputError),
        (("C", "T", 400, "Q", 0.5, "Toluene"), gssd.NotAvailableError),
        (("D", "T", 300, "P", 200e6, "Toluene"), gssd.OutOfRangeError),
        (("D", "T", 300, "P", 1e5, "Hydrogen"), gssd.UnknownSubstanceError),
        (("D", "T", 300, "P", 1e5, "PR::Toluene"), gssd.UnknownSubstanceError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        gssd.PropsSI(*call)


@pytest.mark.parametrize("fluid", FLUIDS)
def test_every_name_of_a_fluid(fluid):
    for name in ",".join(CoolProp.get_fluid_param_string(fluid, key) for key in ("aliases", "CAS")).split(","):
        assert gssd.PropsSI("M", name) == approx(CoolProp.PropsSI("M", name), rel=SAME_EQUATION)
