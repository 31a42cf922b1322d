"""`gssd.CoolProp`: its names, its fluids, and the habits that it takes from CoolProp."""

import os
import subprocess
import sys

import numpy as np
import pytest
from CoolProp import CoolProp as Peer
from pytest import approx, raises

import gssd
import gssd.CoolProp as CP

BUTANE = "n-Butane"


def test_the_constants_and_keys_are_coolprops():
    for kind in ("parameters", "input_pairs", "phases"):
        assert dict(getattr(CP, kind).__members__) == dict(getattr(Peer, kind).__members__)
    assert CP.get_global_param_string("parameter_list") == Peer.get_global_param_string("parameter_list")
    for key in Peer.get_global_param_string("parameter_list").split(","):
        number = Peer.get_parameter_index(key)
        assert (CP.get_parameter_index(key), CP.is_trivial_parameter(number)) == (
            number,
            Peer.is_trivial_parameter(number),
        )
        for kind in ("short", "units", "IO"):
            assert CP.get_parameter_information(number, kind) == Peer.get_parameter_information(number, kind)
    assert CP.get_phase_index("phase_gas") is CP.iphase_gas is CP.CoolProp.iphase_gas is CP.constants.iphase_gas


def test_update_pairs_are_coolprops():
    for first in list(CP.parameters)[1:-1]:
        for second in list(CP.parameters)[1:-1]:
            ours, theirs = (side.generate_update_pair(first, 1.0, second, 2.0) for side in (CP, Peer))
            # CoolProp doesn't generate every pair that it has.
            assert ours == theirs or (not theirs[0] and {first, second} & {CP.iQ, CP.iQmass})


@pytest.mark.parametrize(
    ("phase", "inputs"),
    [
        (CP.iphase_gas, (CP.PT_INPUTS, 1e7, 500)),
        (CP.iphase_gas, (CP.PT_INPUTS, 1e7, 400)),
        (CP.iphase_gas, (CP.PT_INPUTS, 3e5, 300)),
        (CP.iphase_gas, (CP.DmassT_INPUTS, 10, 300)),
        (CP.iphase_gas, (CP.PQ_INPUTS, 1e5, 0.5)),
        (CP.iphase_gas, (CP.DmassP_INPUTS, 3, 1e5)),
        (CP.iphase_liquid, (CP.PT_INPUTS, 1e5, 300)),
        (CP.iphase_liquid, (CP.QT_INPUTS, 1, 300)),
        (CP.iphase_supercritical, (CP.PT_INPUTS, 1e5, 300)),
        (CP.iphase_twophase, (CP.QT_INPUTS, 0, 300)),
        (CP.iphase_twophase, (CP.DmassT_INPUTS, 100, 300)),
        (CP.iphase_not_imposed, (CP.PT_INPUTS, 1e7, 300)),
    ],
    ids=str,
)
def test_an_imposed_phase(phase, inputs):
    found = []
    for side in (CP, Peer):
        state = side.AbstractState("HEOS", BUTANE)
        state.specify_phase(phase)
        state.update(*inputs)
        found.append((int(state.phase()), state.T(), state.p(), state.rhomass(), state.Q()))
    assert found[0] == approx(found[1], rel=1e-4)


def test_an_imposed_phase_does_not_move_the_zero():
    CP.register("Mine", gssd.substance("toluene").with_reference(T=298.15, p=1e4, h=0, s=0))
    assert CP.PropsSI("H", "T|gas", 400, "P", 1e4, "Mine") == approx(CP.PropsSI("H", "T", 400, "P", 1e4, "Mine"))


@pytest.mark.parametrize(
    "call",
    [
        ("D", "T", [], "P", 1e5),
        ("D", "T", np.array(300.0), "P", np.int64(100_000)),
        ("D", "T", (300, 310), "P", [1e5]),
        (["D"], "T", 300, "P", 1e5),
        (["D", "C"], "T", [300], "P", 1e5),
        ("Tcrit", "T", [-300, 1], "P", 1e5),
        ("Tcrit", "", 0, "", 0),
        ("Dmolar", "Q", [0, 0.3, 1], "T", 300),
        ("D", "T|liquid", [250, 300], "P", 1e5),
        ("d(d(P)/d(Dmolar)|T)/d(Dmolar)|T", "T", 300, "P", 1e5),
        ("d(P)/d(T)|sigma", "T", 300, "Q", 0),
        ("d(Cpmass)/d(T)|P", "T", 300, "P", 1e5),
        ("d(Tau)/d(Delta)|P", "T", 300, "P", 1e5),
    ],
    ids=str,
)
def test_forms_of_props_si(call):
    ours, theirs = CP.PropsSI(*call, BUTANE), Peer.PropsSI(*call, BUTANE)
    assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
    assert ours == approx(theirs, rel=1e-4)


@pytest.mark.parametrize(
    "call",
    [
        ("D", "T", [-1, -2], "P", 1e5),
        ("D", "T", 300, "T", 300),
        ("D", "T", 300, "C", 2e3),
        ("d", "T", 300, "P", 1e5),
        ("d(D)/d(T)", "T", 300, "P", 1e5),
        ("D", "T|solid", 300, "P", 1e5),
        ("D", "T|gas", 300, "P|gas", 1e5),
        ("D", "T|gas", 300, "P", 2e6),
        ("D", "T|twophase", 300, "P", 1e5),
        ("A", "T", 300, "Q", 0.5),
        ("I", "T", 300, "P", 1e5),
        ("D",),
    ],
    ids=str,
)
def test_what_both_refuse(call):
    with raises(ValueError):
        Peer.PropsSI(*call, BUTANE)
    with raises(gssd.Error):
        CP.PropsSI(*call, BUTANE)


def test_a_failed_update_leaves_no_stale_value():
    state = CP.AbstractState("HEOS", BUTANE)
    for bad in ((CP.PT_INPUTS, 1e5, -1), (CP.INPUT_PAIR_INVALID, 1, 1), (CP.PT_INPUTS, [1e5, 2e5], 300)):
        state.update(CP.QT_INPUTS, np.array([0.0]), 300)
        assert state.hmass() == state.saturated_liquid_keyed_output(CP.iHmass) and state.T() == 300
        with raises(gssd.BadInputError):
            state.update(*bad)
        assert (state.T(), state.phase(), state.Tmax()) == (-np.inf, CP.iphase_unknown, 600)
        for read in (state.hmass, lambda: state.saturated_liquid_keyed_output(CP.iHmass)):
            with raises(gssd.BadInputError, match="call update"):
                read()


def test_the_critical_point_and_the_envelope():
    state = CP.AbstractState("HEOS", BUTANE)
    assert CP.PhaseSI("T", state.T_critical(), "P", state.p_critical(), BUTANE) == "critical_point"
    state.build_phase_envelope("None")
    envelope = state.get_phase_envelope_data()
    assert max(envelope.T) == state.T_critical()
    assert envelope.p[50] == approx(Peer.PropsSI("P", "T", envelope.T[50], "Q", 1, BUTANE), rel=1e-4)
    assert envelope.rhomolar_vap[50] == approx(state.saturation_ancillary(CP.iDmolar, 1, CP.iT, envelope.T[50]))


def test_a_reference_state_holds_for_later_states_of_this_module_only():
    before, standard = CP.AbstractState("HEOS", BUTANE), gssd.PropsSI("H", "T", 273.15, "Q", 0, BUTANE)
    CP.set_reference_state("R600", "IIR")
    after = CP.AbstractState("HEOS", BUTANE)
    for state in (before, after):
        state.update(CP.QT_INPUTS, 0, 273.15)
    assert (after.hmass(), CP.PropsSI("H", "T", 273.15, "Q", 0, "HEOS::butane")) == approx((200e3, 200e3))
    assert before.hmass() == gssd.PropsSI("H", "T", 273.15, "Q", 0, BUTANE) == standard != approx(200e3)
    CP.set_reference_state(BUTANE, 300, 40, 5, 6)
    assert CP.PropsSI(["Hmolar", "Smolar"], "T", 300, "Dmolar", 40, BUTANE) == approx([5, 6])


def test_a_file_is_read_again_when_it_changes(propane_file, tmp_path):
    path, text = tmp_path / "a&b.toml", propane_file.read_text(encoding="utf-8")
    path.write_text(text, encoding="utf-8")
    assert CP.PropsSI("D", "T", 228, "P", 5.5e6, f"HEOS::{path}") == approx(590.1228, rel=3e-7)
    CP.register("R290", path)
    assert CP.FluidsList()[-1] == CP.AbstractState("HEOS", "r-290").name() == "R290"
    path.write_text(text.replace("p_max", "pmax"), encoding="utf-8")
    os.utime(path, (0, 0))
    with raises(gssd.SubstanceFileError):
        CP.PropsSI("M", str(path))
    assert CP.PropsSI("M", "R290") == approx(0.0441, rel=1e-3)


@pytest.mark.parametrize("fluid", CP.__fluids__)
def test_every_name_of_a_fluid(fluid):
    for name in (*Peer.get_aliases(fluid), Peer.get_fluid_param_string(fluid, "CAS"), f"{fluid}[1.0]"):
        assert CP.get_fluid_param_string(name, "name") == fluid


def test_a_subclass_need_not_call_init():
    class Mine(CP.AbstractState):
        def __init__(self, backend, fluid):
            self.backend = backend

    assert Mine("HEOS", BUTANE).molar_mass() == approx(0.0581222, rel=1e-5)


def test_the_manuals_redirection(repository):
    redirection = (repository / "docs/coolprop.md").read_text(encoding="utf-8").split("```text\n")[1].split("```")[0]
    program = "import CoolProp.CoolProp as CP; from CoolProp import iT; print(CP.PropsSI('Tmin', 'Toluene'))"
    assert subprocess.check_output([sys.executable, "-c", redirection + program], text=True) == "180.0\n"


@pytest.mark.parametrize("fluid", ["Toluene", "Benzene"])
def test_tespys_cycle_agrees_with_its_coolprop_run(repository, fluid):
    subprocess.run([sys.executable, repository / "crates/gssd-python/examples/tespy_orc.py", fluid], check=True)
