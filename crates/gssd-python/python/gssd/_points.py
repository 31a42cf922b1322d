"""An array of states. It answers as `_native.Point` does for one, and never lets a NaN pass unexplained."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from gssd import _native
from gssd._errors import Error, MissingOutputWarning, NoConvergenceError, NotAvailableError
from gssd._inputs import Array, Layout
from gssd._names import PAIR_OF, PROPERTIES, WARNINGS, Pair

if TYPE_CHECKING:
    from gssd._substance import Substance

# From T and p the density alone is far cheaper than the rest. Once one caloric property is found, the others cost
# next to nothing, so they are computed together. Any other is computed when it is first read.
_MECHANICAL = [PROPERTIES[name] for name in ("T", "p", "rho")]
_CALORIC = [PROPERTIES[name] for name in ("h", "s", "u", "cv", "cp", "w")]
_QUALITY = PROPERTIES["q"]
_MISSING_OUTPUT = 1 << WARNINGS["missing-output"]

NAN_ADVICE = 'errors="nan" gives NaN at those'
_LATE_ADVICE = 'state(..., errors="nan") gives NaN at those'


class Points:
    """The results for an array of inputs.

    It keeps no reference to the caller's arrays, which may change afterwards. Later questions start
    from its own results for the two input properties, which repeat the inputs exactly.
    """

    def __init__(
        self, substance: "Substance", pair: Pair, inputs: dict[str, Array], named: list[int] | None, nan: bool
    ) -> None:
        self.layout = Layout.of(inputs)
        self._substance, self._pair, self._named, self._nan = substance, pair, named, nan
        a, b = (self.layout.flatten(name, inputs[name]) for name in (pair.first, pair.second))
        usual = _MECHANICAL if pair == PAIR_OF["T", "p"] else [*_MECHANICAL, *_CALORIC, _QUALITY]
        wanted = usual if named is None else named
        columns, self._codes = substance._engine.run(pair.place, a, b, wanted)
        self._columns = dict(zip(wanted, columns, strict=True))
        _, errors, bits = self._codes
        if named is None:
            # Nobody has asked for anything yet, so nothing is missing.
            bits &= np.uint8(0xFF ^ _MISSING_OUTPUT)
        if not nan and (errors.any() or (bits & _MISSING_OUTPUT).any()):
            bad = (errors | (bits & _MISSING_OUTPUT)) != 0
            raise self._explain(bad, (a, b), lambda point, _: [point.get(place) for place in named or ()], NAN_ADVICE)

    def get(self, place: int, nan: bool | None = None) -> Any:
        """Give one property. `nan` overrides the calculation's own choice, and then no warning is due."""
        if place not in self._columns:
            inputs = self._inputs(_native.PROPERTIES[place])
            wanted = [other for other in _CALORIC if other not in self._columns] if place in _CALORIC else [place]
            columns, _ = self._substance._engine.run(self._pair.place, *inputs, wanted)
            self._columns.update(zip(wanted, columns, strict=True))
        column = self._columns[place]
        flagged = self._named is not None and place in self._named
        if nan is False or (nan is None and not flagged):
            self._account_for_nan(column, lambda point, _: point.get(place), self._nan and nan is None)
        if _native.PROPERTIES[place] in self._pair:
            column = column.view()
            column.flags.writeable = False
        else:
            column = column.copy()
        return self.layout.restore(column)

    def ask(self, question: _native.Question, arguments: Mapping[str, Array]) -> list[Any]:
        """Give each number of the answer as an array."""
        flat = [self.layout.flatten(name, value) for name, value in arguments.items()]
        answer = self._substance._engine.ask(self._pair.place, *self._inputs("this"), question, flat)
        self._account_for_nan(answer[0], lambda point, at: point.ask(question, [x[at] for x in flat]), self._nan)
        return [self.layout.restore(column) for column in answer]

    def status(self) -> Sequence[Any]:
        """Give the codes of the phases, the errors and the warnings."""
        return [self.layout.restore(codes) for codes in self._codes]

    def shown(self, usual: Sequence[str]) -> Sequence[str]:
        """Give the properties that were asked for by name, or else the `usual` ones."""
        return usual if self._named is None else [_native.PROPERTIES[place] for place in self._named]

    def _inputs(self, purpose: str) -> tuple[Array, Array]:
        _, first, second = self._pair
        if PROPERTIES[first] not in self._columns or PROPERTIES[second] not in self._columns:
            named = [_native.PROPERTIES[place] for place in self._columns]
            raise NotAvailableError(
                f"{purpose} was not computed: the call asked only for properties={named}. "
                f"Leave that out, or add {first} and {second} to it, from which the rest is computed on demand"
            )
        return self._columns[PROPERTIES[first]], self._columns[PROPERTIES[second]]

    def _account_for_nan(self, column: Array, repeat: Callable[[_native.Point, int], object], warn: bool) -> None:
        """Raise, or `warn`, if `column` has NaN at a point whose state was found."""
        missing = np.isnan(column)
        if not missing.any() or not (missing := missing & (self._codes[1] == 0)).any():
            return
        error = self._explain(missing, self._inputs("the reason for a missing value"), repeat, _LATE_ADVICE)
        if not warn:
            raise error
        warnings.warn(f"NaN {error}", MissingOutputWarning, stacklevel=4)

    def _explain(
        self,
        bad: NDArray[np.bool_],
        inputs: tuple[Array, Array],
        repeat: Callable[[_native.Point, int], object],
        advice: str,
    ) -> Error:
        """Repeat the first bad point as a single call, which has the whole message."""
        at, index = self.layout.first(bad)
        error: Error = NoConvergenceError("the point fails in an array but not alone: please report the inputs")
        try:
            repeat(self._substance._engine.at(self._pair.place, inputs[0][at], inputs[1][at]), at)
        except Error as raised:
            error = raised.with_traceback(None)
        if index:
            error.index = index
            error.args = (
                f"at index {index[0] if len(index) == 1 else index}: {error} ({bad.sum()} of {bad.size} points fail"
                + (")" if self._nan else f"; {advice})"),
            )
        return error
