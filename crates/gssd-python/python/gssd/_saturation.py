"""The two phases in equilibrium."""

from dataclasses import dataclass
from typing import Generic

from gssd._inputs import Value
from gssd._names import UNITS
from gssd._native import State
from gssd._state import describe


@dataclass(frozen=True, repr=False, eq=False)
class Saturation(Generic[Value]):
    """What `Substance.saturation` gives: floats for a number, arrays for an array, all in SI.

    Attributes:
        liquid: The saturated liquid.
        vapour: The saturated vapour.
    """

    liquid: State[Value]
    vapour: State[Value]

    @property
    def T(self) -> Value:
        """Temperature, K."""
        return self.vapour.T

    @property
    def p(self) -> Value:
        """Saturation pressure, Pa."""
        return self.vapour.p

    @property
    def heat_of_vaporisation(self) -> Value:
        """The vapour's enthalpy less the liquid's, J/kg."""
        return self.vapour._heat_of_vaporisation()

    @property
    def dp_dt(self) -> Value:
        """The slope of the saturation line, Pa/K."""
        return self.vapour._saturation_slope()

    @property
    def surface_tension(self) -> Value:
        """Surface tension, N/m. It raises `NotAvailableError` if the substance's file gives none."""
        return self.vapour._surface_tension()

    def __repr__(self) -> str:
        parts: list[str] = [describe(name, self.vapour.get(name), UNITS[name]) for name in ("T", "p")]
        parts += [describe(f"{phase}.rho", getattr(self, phase).rho, UNITS["rho"]) for phase in ("liquid", "vapour")]
        return f"<Saturation of {self.vapour._substance.name}: {', '.join([*parts, *self.vapour.warnings])}>"
