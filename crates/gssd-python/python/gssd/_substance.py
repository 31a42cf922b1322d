"""A substance: finding it, choosing its options, and asking it for states."""

import os
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from gssd import _native
from gssd._errors import BadInputError, Error, UnknownSubstanceError
from gssd._inputs import Array, Errors, as_array, as_number
from gssd._names import PAIR_OF, PHASES, PROPERTIES
from gssd._native import Engine


class _Options(NamedTuple):
    phase: str | None = None
    extrapolating: bool = False
    # A convention's name, or the pair's names and values and then h and s.
    reference: str | tuple[tuple[str, float], ...] = "standard"
    # Whether `phase` applies only to the reference state, as it does for the two states of a `Saturation`.
    phase_only_for_reference: bool = False


class Substance(_native.SubstanceBase):
    """A fluid defined by a standard, from `gssd.substance`. It never changes, and can be shared and pickled."""

    __slots__ = ("_built_in", "_options", "_plain")

    def __init__(self, plain: Engine, built_in: bool, options: _Options) -> None:
        """Use `gssd.substance` to make one."""
        self._plain, self._built_in, self._options = plain, built_in, options
        # The reference state comes last, because it is found under the other two options.
        engine = plain.extrapolating() if options.extrapolating else plain
        if options.phase is not None:
            engine = engine.in_phase(PHASES[options.phase])
        if isinstance(options.reference, str):
            engine = engine.with_reference(options.reference)
        else:
            names, values = zip(*options.reference, strict=True)
            engine = engine.with_custom_reference(PAIR_OF[names[:2]].place, *values)
        self._engine = engine.in_any_phase() if options.phase_only_for_reference else engine

    def in_phase(self, phase: str) -> "Substance":
        """Give this substance with its phase named: "liquid", "vapour", "supercritical" or "two-phase".

        That settles (T, p) on the saturation line. A liquid or a vapour is followed past the line as far as
        its spinodal, with the warning "metastable". Where the phase doesn't exist, calls fail.
        """
        return self._with(phase=_native.PHASES[PHASES[phase]])

    def extrapolating(self) -> "Substance":
        """Give this substance with states outside the standard's range allowed, with the warning "extrapolated"."""
        return self._with(extrapolating=True)

    def with_reference(self, name: str | None = None, /, **state: float) -> "Substance":
        """Give this substance with another zero of h, u and s, for inputs and outputs alike.

        Name a convention: "standard", "NBP", "IIR" or "ASHRAE". Or give h and s at a state fixed by two of
        T, p, rho and q: `with_reference(T=298.15, p=101325, h=0, s=0)`.
        """
        if isinstance(name, str) and not state:
            return self._with(reference=name.lower())
        if name is not None or not {"h", "s"} <= state.keys():
            raise BadInputError('give either a name, such as "NBP", or h, s and two of T, p, rho and q')
        _, *inputs = PAIR_OF[tuple(key for key in state if key not in ("h", "s"))]
        return self._with(reference=tuple((key, as_number(key, state[key])) for key in (*map(str, inputs), "h", "s")))

    def has(self, name: str) -> bool:
        """Say whether the standard gives a property. Only the transport properties can be missing."""
        return self._engine.has(PROPERTIES[name])

    def has_uncertainty(self, name: str) -> bool:
        """Say whether there is an uncertainty for a property; for p, that of the saturation pressure."""
        return self._engine.has_uncertainty(PROPERTIES[name])

    def check(self) -> str:
        """Hold the equations against the control tables in the substance's own file, and give the report.

        Raises:
            SubstanceFileError: A control value is missed, or there are none. The message is the report.
        """
        return self._engine.check()

    @property
    def name(self) -> str:
        """The name, such as "n-butane"."""
        return self._engine.name

    @property
    def aliases(self) -> tuple[str, ...]:
        """Its other names."""
        return tuple(self._engine.aliases)

    @property
    def standard(self) -> str:
        """The standard that defines it."""
        return self._engine.standard

    @property
    def source(self) -> str:
        """The text of the substance file that it was made from."""
        return self._engine.source

    @overload
    def melting_p(self, T: float, *, errors: Errors = "raise") -> float: ...
    @overload
    def melting_p(self, T: ArrayLike, *, errors: Errors = "raise") -> Array: ...
    def melting_p(self, T: Any, *, errors: Errors = "raise") -> Any:
        """Give the melting pressure at `T`, Pa. With `errors="nan"` it is NaN where the line has none in range."""
        return self._along_melting_line(self._engine.melting_p, as_array("T", T), errors)

    @overload
    def melting_t(self, p: float, *, errors: Errors = "raise") -> float: ...
    @overload
    def melting_t(self, p: ArrayLike, *, errors: Errors = "raise") -> Array: ...
    def melting_t(self, p: Any, *, errors: Errors = "raise") -> Any:
        """Give the melting temperature at `p`, K. With `errors="nan"` it is NaN where the line has none in range."""
        return self._along_melting_line(self._engine.melting_t, as_array("p", p), errors)

    def _along_melting_line(self, find: Callable[[float], float], values: Array, errors: Errors) -> Any:
        if errors not in ("raise", "nan"):
            raise BadInputError(f'errors must be "raise" or "nan", not {errors!r}')
        found = np.full(values.shape, np.nan)
        for index, value in np.ndenumerate(values):
            try:
                found[index] = find(float(value))
            except Error as error:
                # A substance with no melting line at all is a mistake in the call, and not a bad point.
                if not self.has_melting_line or (errors == "raise" and not index):
                    raise
                if errors == "raise":
                    error.index, error.args = index, (f"at index {index[0] if len(index) == 1 else index}: {error}",)
                    raise
        return found if found.ndim else float(found)

    def _with(self, **changes: Any) -> "Substance":
        return Substance(self._plain, self._built_in, self._options._replace(**changes))

    def _in_any_phase(self) -> "Substance":
        """Give the substance that the two states of a `Saturation` belong to. The native `saturation` calls this."""
        return self._with(phase_only_for_reference=True)

    def _identity(self) -> tuple[Any, ...]:
        # A loaded substance travels as its text: the other machine may not have the file, or may have another.
        return (self.name, None if self._built_in else self.source, *self._options)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._identity()

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, Substance) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        phase, extrapolating, reference, _ = self._options
        if not isinstance(reference, str):
            reference = " ".join(f"{name}={value:g}" for name, value in reference)
        notes = {
            "from a file": not self._built_in,
            f"in phase {phase}": phase,
            "extrapolating": extrapolating,
            f"reference {reference}": reference != "standard",
        }
        return f"<Substance {self.name}: {', '.join([self.standard, *filter(notes.get, notes)])}>"


# Fitting a loaded substance takes far longer than most tasks, and a worker unpickles one for each task.
_parse = lru_cache(maxsize=32)(Engine.parse)


def _restore(name: str, source: str | None, *options: Any) -> Substance:
    return Substance(
        Engine.by_name(name) if source is None else _parse(name, source), source is None, _Options(*options)
    )


def substance(name_or_path: str | os.PathLike[str]) -> Substance:
    """Find a built-in substance by name or alias, in any letter case, or load a substance file.

    A loaded substance is interpreted, so it is slower, and is not verified until you call `Substance.check`.

    Raises:
        UnknownSubstanceError: There is no such substance. The message suggests the nearest.
        SubstanceFileError: The file can't be read, or has mistakes. The message lists them.
    """
    if isinstance(name_or_path, str):
        try:
            return Substance(Engine.by_name(name_or_path), True, _Options())
        except UnknownSubstanceError:
            if not (name_or_path.endswith(".toml") or os.path.dirname(name_or_path) or os.path.isfile(name_or_path)):
                raise
    return Substance(Engine.load(name_or_path), False, _Options())


def substances() -> list[Substance]:
    """List the built-in substances."""
    return [substance(name) for name in _native.SUBSTANCES]
