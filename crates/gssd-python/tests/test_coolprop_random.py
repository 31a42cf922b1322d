"""The same seeded random calls through `gssd.CoolProp` and CoolProp. They must agree but for the listed differences."""

import random
import warnings
from collections import Counter

import numpy as np
import pytest
from CoolProp import CoolProp as Peer

import gssd
import gssd.CoolProp as CP
from gssd import _native

STATES = 250
# An imported fluid has CoolProp's own numbers, so only the two solvers' tolerances remain.
SAME_NUMBERS = 1e-6
# The row "Digits": a standard rounds R, M and the critical density in its own way.
SAME_EQUATION = 1e-4

PAIRS = {CP.input_pairs(n + 1): [CP.parameters[name] for name in pair] for n, pair in enumerate(_native.COOLPROP_PAIRS)}
# Neither side solves (s, u), and by the row "Further calls" only gssd solves (T, h) and (T, u).
SOLVED_BY_BOTH = [pair for pair in PAIRS if not pair.name.startswith(("SmassU", "SmolarU", "HmassT", "HmolarT", "TU"))]
VARIABLES = [
    CP.parameters[f"i{name}"]
    for name in ["T", "P", "Dmass", "Dmolar", "Hmass", "Hmolar", "Smass", "Smolar", "Umass", "Umolar"]
]
STATE_KEYS = [key for key in list(CP.parameters)[1:-1] if not CP.is_trivial_parameter(key)]
OUTPUT_METHODS = [
    name
    for name, method in vars(_native.AbstractStateBase).items()
    if getattr(method, "__text_signature__", "") == "($self)" and name not in ("clear", "unspecify_phase", "phase")
]
# The rows "Viscosity and conductivity", "Surface tension", "Range" and "Other constants".
NOT_OF_STANDARDS = ("viscosity", "conductivity", "Prandtl", "surface_tension", "Tmin", "Tmax", "pmax", "triple")
# By the rows on two phases, these are all that a mixture has in common.
OF_MIXTURES = [
    "T",
    "P",
    "Q",
    "Qmass",
    "Tau",
    "Delta",
    "Phase",
    "Bvirial",
    "Cvirial",
    "dBvirial_dT",
    "dCvirial_dT",
    "surface_tension",
] + [name + amount for name in ("D", "H", "S", "U", "G", "Helmholtz", "Cp0") for amount in ("mass", "molar")]


class Trial:
    """One fluid on both sides, and the calls that were made on it."""

    def __init__(self, name, imported):
        self.name, self.imported, self.random = name, imported, random.Random(name)
        self.peer = Peer.AbstractState("HEOS", name)
        if imported:
            CP.register(name, gssd.from_coolprop(name))
        else:
            # The row "Zero of h, s and u".
            self.peer.update(Peer.PT_INPUTS, 1e4, self.peer.T_critical())
            CP.set_reference_state(name, self.peer.T(), self.peer.rhomolar(), self.peer.hmolar(), self.peer.smolar())
        self.ours = CP.AbstractState("HEOS", name)
        self.tolerance = SAME_NUMBERS if imported else SAME_EQUATION
        self.compared, self.disagreements = Counter(), []

    def draw(self):
        """A pair and its values for a state in both ranges, away from the critical point and the melting line."""
        Tc, pc, Tmin = self.peer.T_critical(), self.peer.p_critical(), self.ours.Tmin()
        while True:
            if self.random.random() < 0.4:
                quality = self.random.choice([0.0, 1.0, self.random.uniform(0.01, 0.99)])
                return CP.QT_INPUTS, quality, self.random.uniform(max(1.25 * Tmin, 0.5 * Tc), 0.95 * Tc)
            T = self.random.uniform(max(1.25 * Tmin, 0.5 * Tc), min(self.ours.Tmax(), self.peer.Tmax(), 3 * Tc))
            p = pc * 10 ** self.random.uniform(-2.5, 0.45)
            is_near_line = Tc > T and abs(p / Peer.PropsSI("P", "T", T, "Q", 0, self.name) - 1) < 0.01
            if not is_near_line and not (0.95 < T / Tc < 1.15 and p > 0.5 * pc):
                return CP.PT_INPUTS, p, T

    def compare(self, kind, what, call, rounding=0.0):
        """Make `call` on both sides. A value that passes through zero is judged by its size at neighbouring states."""
        try:
            theirs = call(self.peer)
        except (ValueError, RuntimeError):
            return
        # The row "Quality of a single phase".
        if what in ("Q", "iQ", "Qmass", "iQmass") and theirs == 10_000:
            theirs = -1
        # The row "Third virial coefficient".
        if "Cvirial" in what:
            return
        try:
            ours = call(self.ours)
        except gssd.Error as error:
            ours = error
        self.compared[kind] += 1
        if isinstance(ours, Exception) or not (
            abs(ours - theirs) <= self.tolerance * abs(theirs) + rounding
            or abs(ours - theirs) <= self.tolerance * self.size(call)
        ):
            self.disagreements.append(f"{what} at {self.where}: {ours} against {theirs}")

    def size(self, call):
        """The change in CoolProp's value for each unit of ln T, from the first state of this round."""
        (pair, other, T), state, values = self.start, Peer.AbstractState("HEOS", self.name), []
        for step in (-1e-4, 1e-4):
            state.update(pair, other, T * (1 + step))
            values.append(call(state))
        return abs(values[1] - values[0]) / 2e-4

    def update_by_a_random_pair(self):
        self.start = self.draw()
        self.ours.update(*self.start)
        self.peer.update(*self.start)
        quality, T = self.peer.Q(), self.peer.T()
        # A state on the line has its phase only from a quality, and only a state with a quality has those pairs.
        pairs = [pair for pair in SOLVED_BY_BOTH if ("Q" in pair.name) == (quality in (0, 1)) or 0 < quality < 1]
        pair = self.random.choice([pair for pair in pairs if pair != CP.PT_INPUTS or quality < 0])
        theirs = [self.peer.keyed_output(key) for key in PAIRS[pair]]
        # A standard's last digits of density would be a different pressure in a liquid, so it takes its own inputs.
        ours = theirs if self.imported else [self.ours.keyed_output(key) for key in PAIRS[pair]]
        self.where = f"{pair.name} {theirs}"
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.ours.update(pair, *ours)
        try:
            self.peer.update(pair, *theirs)
        except ValueError:
            return False
        # The row "Several states that fit"; and CoolProp itself must have found the state again.
        return not caught and abs(self.peer.T() / T - 1) < 1e-8

    def read_at_random(self):
        quality = self.ours.Q()
        is_mixture = 0 < quality < 1

        def is_common(name):
            return self.imported or not any(word in name for word in NOT_OF_STANDARDS)

        keys = [key for key in STATE_KEYS if is_common(key.name)]
        self.compare("phase", "phase", lambda state: int(state.phase()))
        for key in self.random.sample([key for key in keys if key.name[1:] in OF_MIXTURES or not is_mixture], 12):
            self.compare("key", key.name, lambda state, key=key: state.keyed_output(key))
        # One variable of each kind, since a mass and a molar one of the same kind have no derivative between them.
        kinds = self.random.sample("TPDHSU", 5)
        a, b, c, d, e = (self.random.choice([key for key in VARIABLES if key.name[1] == kind]) for kind in kinds)
        if not is_mixture:
            for name in self.random.sample([name for name in OUTPUT_METHODS if is_common(name)], 12):
                # The rows "Other constants", "Acentric factor" and "`ptriple`".
                if name not in ("dipole_moment", "acentric_factor", "p_triple"):
                    self.compare("method", name, lambda state, name=name: getattr(state, name)())
            self.compare("first", (a, b, c), lambda state: state.first_partial_deriv(a, b, c))
            # Some second derivatives are zero by an identity, such as that of dh/ds = T at constant T.
            rounding = 1e-12 * abs(self.peer.first_partial_deriv(a, b, c) / self.peer.keyed_output(d))
            self.compare("second", (a, b, c, d, e), lambda state: state.second_partial_deriv(a, b, c, d, e), rounding)
            self.compare("fugacity", "fugacity", lambda state: state.fugacity_coefficient(0))
        if quality in (0, 1):
            by, a = self.random.choice([CP.iT, CP.iP]), b if a == CP.iP else a
            self.compare("saturation", (a, by), lambda state: state.first_saturation_deriv(a, by))
            self.compare("saturation", (a, "P P"), lambda state: state.second_saturation_deriv(a, CP.iP, CP.iP))
        if quality >= 0:
            key = self.random.choice([key for key in keys if key.name[1:] not in ("Phase", "Q", "Qmass")])
            by, held = self.random.sample([CP.iHmass, CP.iP], 2)
            self.compare("liquid", key.name, lambda state: state.saturated_liquid_keyed_output(key))
            self.compare("vapour", key.name, lambda state: state.saturated_vapor_keyed_output(key))
            self.compare("two-phase", (by, held), lambda state: state.first_two_phase_deriv(CP.iDmass, by, held))
            mixed = (CP.iDmass, CP.iHmass, CP.iP, CP.iP, CP.iHmass)
            self.compare("two-phase", "mixed", lambda state: state.second_two_phase_deriv(*mixed))


@pytest.mark.parametrize(
    ("name", "imported"),
    [(name, False) for name in CP.__fluids__] + [(name, True) for name in ("Propane", "Nitrogen", "Water")],
)
def test_abstract_state(name, imported):
    trial, found = Trial(name, imported), 0
    for _ in range(STATES):
        if trial.update_by_a_random_pair():
            found += 1
            trial.read_at_random()
    assert not trial.disagreements, "\n".join(trial.disagreements[:20])
    assert found > 0.75 * STATES and len(trial.compared) == 10 and min(trial.compared.values()) > 20


@pytest.mark.parametrize("name", CP.__fluids__)
def test_the_calls_by_strings(name):
    trial = Trial(name, imported=False)
    outputs = ["D", "Dmolar", "C", "CVMOLAR", "A", "Z", "Phase", "Q", "Cp0mass", "d(P)/d(T)|Dmass", "M", "Tcrit"]
    for _ in range(30):
        count = trial.random.choice([1, 1, 2, 5])
        points = [point[1:] for point in (trial.draw() for _ in range(100)) if point[0] == CP.PT_INPUTS][:count]
        p, T = zip(*points, strict=True)
        form = trial.random.choice([list, np.array, tuple, lambda values: values[0]])
        output = trial.random.choice([trial.random.choice(outputs), trial.random.sample(outputs, count)])
        inputs = trial.random.sample([("T", form(T)), ("P", form(p))], 2)
        call = (output, *inputs[0], *inputs[1], trial.random.choice(["", "HEOS::"]) + name)
        ours, theirs = CP.PropsSI(*call), Peer.PropsSI(*call)
        assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs)), call
        assert ours == pytest.approx(theirs, rel=SAME_EQUATION), call
        assert CP.PhaseSI("T", T[0], "P", p[0], name) == Peer.PhaseSI("T", T[0], "P", p[0], name)
