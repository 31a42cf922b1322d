"""The exceptions: one for each kind of error in the library."""

import sys
import warnings
from typing import ClassVar


class Error(ValueError):
    """Any failure of gssd.

    Attributes:
        kind: The error's name, as in `State.status` and in the other interfaces.
        index: In an array call, the index of the first bad point; otherwise None.
        limit: For `OutOfRangeError`, the property and the limit that it passes, in SI; otherwise None.
    """

    kind: ClassVar[str]
    index: tuple[int, ...] | None = None
    limit: tuple[str, float] | None = None


class BadInputError(Error):
    """An input is NaN, infinite or impossible in itself, or the call is malformed."""

    kind = "bad-input"


class OutOfRangeError(Error):
    """The state is outside the standard's range. See `limit`, and `Substance.extrapolating`."""

    kind = "out-of-range"


class NoSuchStateError(Error):
    """The equation has no such state: saturation above the critical point, or a phase past its spinodal."""

    kind = "no-such-state"


class OnSaturationLineError(Error):
    """T and p are on the saturation line. Give a quality, or use `Substance.in_phase`."""

    kind = "on-saturation-line"


class NotAvailableError(Error):
    """The standard, or this state, has no such property or uncertainty."""

    kind = "not-available"


class NoConvergenceError(Error):
    """A solver failed. This is a fault in the library or in a substance file."""

    kind = "no-convergence"


class UnknownSubstanceError(Error):
    """No built-in substance has the name."""

    kind = "unknown-substance"


class SubstanceFileError(Error):
    """A substance file can't be read, has mistakes, or misses its own control values."""

    kind = "substance-file"


class MissingOutputWarning(RuntimeWarning):
    """With `errors="nan"`: a value is NaN at a point whose status gives no reason for it."""


class StateWarning(RuntimeWarning):
    """From `gssd.CoolProp`: a value in an array is inf, or a state is ambiguous, possibly solid or extrapolated."""

    __module__ = "gssd.CoolProp"


_BY_KIND = {error.kind: error for error in Error.__subclasses__()}


def of_kind(kind: str, message: str, limit: tuple[str, float] | None) -> Error:
    """Make an exception; the native module calls this."""
    error = _BY_KIND[kind](message)
    error.limit = limit
    return error


def warn(category: type[Warning], message: str) -> None:
    """Issue a warning that points at the nearest line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "gssd":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
