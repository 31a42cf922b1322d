"""The standard's uncertainty of a value, and the budget that adds the user's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic

import numpy as np

from gssd import _native
from gssd._inputs import Value

_BASES = np.array([*_native.BASES, ""])


@dataclass(frozen=True)
class Uncertainty(Generic[Value]):
    """The standard's expanded uncertainty (95 %) of one property.

    Attributes:
        absolute: In the property's SI unit.
        percent: In per cent of the value. For h and s it depends on their zero.
        basis: "stated" by the standard, or "inferred" from the values printed at its control points.
            For arrays it is an array of these, with "" where the uncertainty is NaN.
    """

    absolute: Value
    percent: Value
    basis: Any


@dataclass(frozen=True)
class Budget(Generic[Value]):
    """The combined expanded uncertainty (k = 2) of one property, and its parts, in SI.

    Attributes:
        combined: The standard's part and the inputs' contributions, added in quadrature.
        standard: The standard's own part.
        sensitivities: By input: the property's derivative, with the other input held.
        contributions: By input: its uncertainty times the size of its sensitivity.
        shares: The shares of the variance, under "standard" and each input. They add up to 1.
        crosses_saturation: Whether the inputs' intervals reach across the saturation line.
            If so, the property jumps within them, and this budget can't be trusted.
    """

    COVERAGE_FACTOR: ClassVar[float] = _native.COVERAGE_FACTOR

    combined: Value
    standard: Uncertainty[Value]
    sensitivities: dict[str, Value]
    contributions: dict[str, Value]
    shares: dict[str, Value]
    crosses_saturation: Any


@dataclass(frozen=True)
class Propagation(Generic[Value]):
    """What the inputs' uncertainties are worth in one property, in SI. The equation's own uncertainty is not in it.

    Attributes:
        combined: The inputs' contributions, added in quadrature.
        sensitivities: By input: the property's derivative, with the other input held.
        contributions: By input: its uncertainty times the size of its sensitivity.
        crosses_saturation: Whether the inputs' intervals reach across the saturation line.
            If so, the property or its slope jumps within them, and these figures can't be trusted.
    """

    combined: Value
    sensitivities: dict[str, Value]
    contributions: dict[str, Value]
    crosses_saturation: Any


def read_uncertainty(answer: Sequence[Any]) -> Uncertainty[Any]:
    """Name the numbers that the native module gives for an uncertainty."""
    absolute, percent, place = answer
    basis = _BASES[np.where(np.isnan(place), -1, place).astype(np.intp)]
    return Uncertainty(absolute, percent, basis if basis.ndim else str(basis))


def read_budget(answer: Sequence[Any], inputs: tuple[str, str]) -> Budget[Any]:
    """Name the numbers that the native module gives for a budget."""
    return Budget(
        standard=read_uncertainty(answer[:3]),
        combined=answer[3],
        crosses_saturation=answer[4] == 1,
        sensitivities=dict(zip(inputs, answer[5:7], strict=True)),
        contributions=dict(zip(inputs, answer[7:9], strict=True)),
        shares=dict(zip(("standard", *inputs), answer[9:], strict=True)),
    )


def read_propagation(answer: Sequence[Any], inputs: tuple[str, str]) -> Propagation[Any]:
    """Name the numbers that the native module gives for a propagation."""
    return Propagation(
        combined=answer[0],
        crosses_saturation=answer[1] == 1,
        sensitivities=dict(zip(inputs, answer[2:4], strict=True)),
        contributions=dict(zip(inputs, answer[4:], strict=True)),
    )
