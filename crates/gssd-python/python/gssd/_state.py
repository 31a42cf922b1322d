"""A state, or an array of states, as the user sees it."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, Protocol

import numpy as np
from numpy.typing import ArrayLike

from gssd import _native
from gssd._errors import Error
from gssd._inputs import Array, Errors, Value, as_array, as_number, wants_nan
from gssd._names import PAIR_OF, PROPERTIES, UNITS, WARNINGS, Pair
from gssd._native import Question
from gssd._points import Points
from gssd._uncertainty import Budget, Uncertainty, read_budget, read_uncertainty

if TYPE_CHECKING:
    from gssd._substance import Substance

_PHASES = np.array(["", *_native.PHASES])
_STATUSES = np.array(["ok", *_native.ERROR_KINDS])
_IN_REPR = ("T", "p", "rho", "h", "s")


class _Attribute(Protocol):
    """To a type checker: an attribute that is a float or an array, as its state is."""

    def __get__(self, state: "State[Value]", owner: type) -> Value: ...


def _attribute(name: str, meaning: str) -> _Attribute:
    place, unit = PROPERTIES[name], UNITS[name]
    return property(lambda state: state._solved.get(place), doc=f"{meaning}, {unit}." if unit else f"{meaning}.")


class State(Generic[Value]):
    """What `Substance.state` gives: floats for numbers, arrays for arrays, all in SI.

    A value that doesn't exist, such as cp of a two-phase mixture or q of a compressed liquid, raises
    `NotAvailableError` when it is read. `get(name, errors="nan")` gives NaN there instead.
    """

    __slots__ = ("_pair", "_solved", "_substance")

    def __init__(self, substance: "Substance", pair: Pair, solved: _native.Point | Points) -> None:
        """Use `Substance.state` to make one."""
        self._substance = substance
        self._pair = pair
        self._solved: Any = solved

    T = _attribute("T", "Temperature")
    p = _attribute("p", "Pressure")
    rho = _attribute("rho", "Density")
    h = _attribute("h", "Specific enthalpy")
    s = _attribute("s", "Specific entropy")
    u = _attribute("u", "Specific internal energy")
    cv = _attribute("cv", "Isochoric heat capacity")
    cp = _attribute("cp", "Isobaric heat capacity")
    w = _attribute("w", "Speed of sound")
    mu = _attribute("mu", "Dynamic viscosity")
    lambda_ = _attribute("lambda", "Thermal conductivity (`lambda` is a keyword)")
    q = _attribute("q", "Quality of a saturated or two-phase state: the vapour's share of the mass")
    Z = _attribute("Z", "Compressibility factor p/(rho*R*T)")
    gibbs = _attribute("gibbs", "Specific Gibbs energy h - T*s")
    helmholtz = _attribute("helmholtz", "Specific Helmholtz energy u - T*s")
    expansivity = _attribute("expansivity", "Isobaric expansivity")
    compressibility = _attribute("compressibility", "Isothermal compressibility")
    joule_thomson = _attribute("joule_thomson", "Joule-Thomson coefficient")
    isentropic_exponent = _attribute("isentropic_exponent", "Isentropic exponent rho*w^2/p")
    nu = _attribute("nu", "Kinematic viscosity")
    prandtl = _attribute("prandtl", "Prandtl number")

    @property
    def phase(self) -> Any:
        """The phase: "liquid", "vapour", "supercritical" or "two-phase", or an array of these; "" at a failed point."""
        names = _PHASES[self._solved.status()[0]]
        return names if names.ndim else str(names)

    @property
    def status(self) -> Any:
        """With `errors="nan"`, how each point went: "ok", or the `kind` of its error."""
        names = _STATUSES[self._solved.status()[1]]
        return names if names.ndim else str(names)

    @property
    def is_ok(self) -> Any:
        """Whether the state was found: a bool, or an array of them."""
        return self._solved.status()[1] == 0

    @property
    def warnings(self) -> tuple[str, ...]:
        """The reasons to take the state with care. For arrays, those of any point; `has` says which.

        They are "extrapolated", "possibly-solid", "metastable", "critical" and "missing-output".
        """
        return tuple(warning for warning in WARNINGS if np.any(self.has(warning)))

    def has(self, warning: str) -> Any:
        """Say whether `warning` applies: a bool, or an array of them."""
        return (self._solved.status()[2] >> WARNINGS[warning] & 1) == 1

    def get(self, name: str, *, errors: Errors | None = None) -> Value:
        """Give any property by name. With `errors="nan"` it is NaN where the state doesn't have it."""
        place, nan = PROPERTIES[name], None if errors is None else wants_nan(errors)
        value: Any = np.nan
        if isinstance(self._solved, Points):
            value = self._solved.get(place, nan)
        else:
            try:
                value = self._solved.get(place)
            except Error:
                # As with arrays, a property that the standard lacks altogether is a mistake in the call.
                if not (nan and self._substance.has(name)):
                    raise
        return value  # type: ignore[no-any-return]

    def molar(self, name: str) -> Value:
        """Give a property per mole: rho in mol/m3, energies in J/mol, and s, cv and cp in J/(mol*K)."""
        return self._asker(Question.molar(PROPERTIES[name]))()[0]  # type: ignore[no-any-return]

    def derivative(self, of: str, by: str, constant: str) -> Value:
        """Give the derivative of `of` with respect to `by` with `constant` held; each is T, p, rho, h, s or u.

        A two-phase mixture gives the derivative along which it stays in equilibrium.
        """
        question = Question.derivative(PROPERTIES[of], PROPERTIES[by], PROPERTIES[constant])
        return self._asker(question)()[0]  # type: ignore[no-any-return]

    def uncertainty(self, name: str) -> Uncertainty[Value]:
        """Give the standard's uncertainty of rho, h, s, cv, cp, w, mu, lambda or nu, or of a saturated state's p.

        Raises:
            NotAvailableError: The state is two-phase, metastable or extrapolated, or the standard gives none.
        """
        return read_uncertainty(self._asker(Question.uncertainty(PROPERTIES[name]))())

    def budget(self, name: str, /, **inputs: ArrayLike) -> Budget[Value]:
        """Combine the standard's uncertainty of a property with those of the two measured inputs.

        `budget("rho", T=0.02, p=1e4)` is for T measured to 0.02 K and p to 10 kPa, both expanded with k = 2.
        For an array of states these may be arrays too.
        """
        pair = PAIR_OF[tuple(inputs)]
        arguments = {
            f"the uncertainty of {key}": as_array(f"the uncertainty of {key}", inputs[key], UNITS[key])
            for key in (pair.first, pair.second)
        }
        return read_budget(self._asker(Question.budget(PROPERTIES[name], pair.place), arguments)(), pair)

    def _asker(self, question: Question, arguments: Mapping[str, Array] = {}) -> "partial[list[Any]]":
        """Leave the call to the public method, so that a warning's stack level points at the user's line."""
        if isinstance(self._solved, Points):
            return partial(self._solved.ask, question, arguments)
        return partial(self._solved.ask, question, [as_number(*argument) for argument in arguments.items()])

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._solved, Points):
            return State, (self._substance, self._pair, self._solved)
        return partial(self._substance.state, **{name: self.get(name) for name in self._pair[1:]}), ()

    def __repr__(self) -> str:
        names = self._solved.shown(_IN_REPR) if isinstance(self._solved, Points) else _IN_REPR
        parts: list[str] = [describe(name, self.get(name, errors="nan"), UNITS[name]) for name in names]
        if shape := np.shape(self.is_ok):
            failed = np.count_nonzero(~self.is_ok)
            parts = [f"shape {shape}", *parts] + [f"{failed} failed"] * bool(failed)
        else:
            parts.insert(0, self.phase or self.status)
            if self.phase == "two-phase" and names is _IN_REPR:
                parts.append(describe("q", self.q, ""))
        return f"<State of {self._substance.name}: {', '.join([*parts, *self.warnings])}>"


def describe(name: str, value: Any, unit: str) -> str:
    """Show a number, or the ends of an array, on one line."""
    flat = np.asarray(value).flat
    numbers = [f"{x:.7g}" for x in flat] if len(flat) <= 4 else [f"{flat[0]:.7g}", "...", f"{flat[-1]:.7g}"]
    return f"{name}={'[' + ' '.join(numbers) + ']' if np.ndim(value) else numbers[0]} {unit}".rstrip()
