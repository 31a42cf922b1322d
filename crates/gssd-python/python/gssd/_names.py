"""From the names of properties, pairs, phases and warnings to their places in the library's lists."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from types import MappingProxyType
from typing import NamedTuple, NoReturn

from gssd import _native
from gssd._errors import BadInputError

UNITS: Mapping[str, str] = MappingProxyType(dict(zip(_native.PROPERTIES, _native.UNITS, strict=True)))
"""Every property's name, with its SI unit."""

PAIRS: tuple[tuple[str, str], ...] = tuple(_native.PAIRS)
"""The pairs of properties that fix a state."""


class Places(dict[str, int]):
    """Places by name. An unknown name raises `BadInputError`, with the nearest and all the known."""

    def __init__(self, what: str, names: Iterable[str]) -> None:
        super().__init__((name, place) for place, name in enumerate(names))
        self._what = what

    def __missing__(self, name: object) -> NoReturn:
        raise BadInputError(f"{name!r} is not a {self._what}{suggestion(name, self)}. There are {', '.join(self)}")


def suggestion(name: object, known: Iterable[str]) -> str:
    """Give the end of a sentence that names the known word most like `name`, if any is."""
    by_lower_case = {word.lower(): word for word in known}
    nearest = get_close_matches(str(name).lower(), by_lower_case, n=1)
    return f" (did you mean {by_lower_case[nearest[0]]}?)" if nearest else ""


PROPERTIES = Places("property", _native.PROPERTIES)
# `lambda` is a keyword, so a state's attribute is spelt otherwise.
PROPERTIES["lambda_"] = PROPERTIES["lambda"]
PHASES = Places("phase", _native.PHASES)
WARNINGS = Places("warning", _native.WARNINGS)


class Pair(NamedTuple):
    """A pair's place, and its two names in the library's order."""

    place: int
    first: str
    second: str


class _Pairs(dict[tuple[str, ...], Pair]):
    def __missing__(self, names: tuple[str, ...]) -> NoReturn:
        inputs = {name for pair in PAIRS for name in pair}
        unknown = [f"{name} is not an input{suggestion(name, inputs)}" for name in names if name not in inputs]
        cause = unknown[0] if unknown else f"({', '.join(names)}) is not a pair that fixes a state"
        raise BadInputError(f"{cause}. Give one of {', '.join(f'({first}, {second})' for first, second in PAIRS)}")


PAIR_OF = _Pairs((order, Pair(place, *names)) for place, names in enumerate(PAIRS) for order in (names, names[::-1]))
"""The pair of two names in either order."""
