"""A laboratory's measurements against the standard, read by the same code as `gssd compare`."""

import numbers
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gssd import _native
from gssd._errors import BadInputError
from gssd._names import UNITS
from gssd._substance import Substance
from gssd._substance import substance as find_substance

Columns = str | Mapping[str, int | str]


class ComparisonWarning(UserWarning):
    """Some rows of a comparison failed, or its table may not have been read as it was meant."""


@dataclass(frozen=True, repr=False)
class Comparison:
    """The result of `gssd.compare`. Printing it shows the reading and the statistics.

    Attributes:
        columns: The table's own columns, then `ref_rho`, `dev_rho`, `within_rho` and the others of `gssd compare`.
            A value that doesn't exist is None.
        units: The unit of each computed column that has one. Values are in the table's own units.
        summary: For each property, its `count`, `bias`, `rms`, `maximum`, `within` and the rest of its statistics.
        reading: Which column was taken for what, in which unit, and which rows were left out.
    """

    columns: dict[str, list[Any]]
    units: dict[str, str]
    summary: dict[str, dict[str, Any]]
    reading: str
    _sentences: list[str] = field(compare=False)

    def to_dataframe(self) -> Any:
        """Give `columns` as a pandas DataFrame, with `units` in its `attrs`."""
        import pandas  # type: ignore[import-untyped, unused-ignore]

        frame = pandas.DataFrame(self.columns)
        frame.attrs["units"] = self.units
        return frame

    def __repr__(self) -> str:
        return "\n".join([self.reading, *self._sentences])


def _cell(value: Any) -> float | str:
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return "" if value != value else float(value)  # noqa: PLR0124
    return "" if value is None or str(value) in ("<NA>", "NaT") else str(value)


def _rows(table: Any) -> list[list[float | str]]:
    """Give the header's rows and then the data's, from a DataFrame or from a mapping of names to columns."""
    if any(getattr(getattr(table, "index", None), "names", ())):
        table = table.reset_index(allow_duplicates=True)
    names, columns = [], []
    for name, column in table.items():
        names.append(name if isinstance(name, tuple) else (name,))
        if isinstance(column, str) or not isinstance(column, Iterable):
            raise BadInputError(f"{name!r} is no column: give a constant as a keyword, as in p=101325")
        columns.append([_cell(value) for value in column])
    if len({len(column) for column in columns}) > 1:
        raise BadInputError("the columns have different lengths")
    # pandas makes up such names for the empty cells of a header.
    texts = [["" if str(part).startswith("Unnamed: ") else str(part) for part in name] for name in names]
    depth = max(map(len, texts), default=0)
    header: list[list[float | str]] = [[(text + [""] * depth)[level] for text in texts] for level in range(depth)]
    return header + [list(row) for row in zip(*columns, strict=True)]


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{name}={item}" for name, item in value.items())
    return ",".join(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else str(value)


def _with_unit(name: str, value: float | str) -> str:
    """Write a number in SI with its unit. A text must have its own, since a file's default is not SI."""
    if not isinstance(value, str):
        return f"{float(value)!r}{UNITS[name]}"
    if name not in ("T", "q") and not any(map(str.isalpha, value.lower().replace("e", ""))):
        raise BadInputError(f"{name}={value!r} has no unit: add one, or give a number in SI")
    return value


def compare(
    substance: Substance | str | os.PathLike[str],
    data: Any,
    *,
    props: str | Iterable[str] | None = None,
    inputs: Columns | None = None,
    measured: Columns | None = None,
    uncertainty_of: Columns | None = None,
    ignore: str | int | Iterable[int] | None = None,
    input_units: str | Mapping[str, str] | None = None,
    coverage: float | None = None,
    atmosphere: float | str | None = None,
    limit: str | Mapping[str, str] | None = None,
    absolute: bool = False,
    sheet: str | int | None = None,
    rows: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    **constants: float | str,
) -> Comparison:
    """Compare a table of measurements with the standard: `compare("toluene", "form.xlsx", p=101325)`.

    The options are those of `gssd compare`, and take the same text. Those that name properties also take a mapping,
    as in `measured={"rho": 3}`. Columns and sheets are counted from 1.

    Args:
        substance: A `Substance`, or what `gssd.substance` takes.
        data: The path of a CSV, TSV, xlsx, xls or ods file; or a DataFrame, or a mapping of headers to columns.
            A column with no unit is in the standards' unit in a file, and in SI otherwise.
        props: The measured properties to compare. By default, all that the table has.
        inputs: The input columns.
        measured: The column of a measured property, where several could be.
        uncertainty_of: The column of a quantity's uncertainty.
        ignore: Columns to carry along unread.
        input_units: Units for columns whose headers have none.
        coverage: The coverage factor of the table's uncertainties. By default, 2.
        atmosphere: The atmosphere's pressure, for gauge pressures: a number in Pa, or a text with its unit.
        limit: A limit of permissible error, such as "0.5kg/m3" or "0.1%".
        absolute: Give deviations in the measurement's unit, and not in per cent.
        sheet: A workbook's sheet.
        rows: The only lines to read, with the header among them, such as "5:20".
        separator: What parts the cells of a text file.
        decimal: "point" or "comma".
        encoding: The encoding of a text file.
        **constants: An input that is the same in every row: a number in SI, or a text such as "20+-0.02C".

    Raises:
        BadInputError: The table can't be read, or has two readings. The message names the option that settles it.
        OSError: The file can't be opened.
    """
    unknown = constants.keys() - UNITS.keys()
    if unknown:
        raise TypeError(f"compare() got an unexpected keyword argument {min(unknown)!r}")
    options = {
        "props": props,
        "inputs": inputs,
        "measured": measured,
        "uncertainty_of": uncertainty_of,
        "ignore": ignore,
        "input_units": input_units,
        "coverage": coverage,
        "atmosphere": None if atmosphere is None else _with_unit("p", atmosphere),
        "limit": limit,
        "absolute": absolute or None,
        "sheet": sheet,
        "rows": rows,
        "separator": separator,
        "decimal": decimal,
        "encoding": encoding,
    }
    settings = [(name, _text(value)) for name, value in options.items() if value is not None]
    settings += [(name, _with_unit(name, value)) for name, value in constants.items()]
    engine = (substance if isinstance(substance, Substance) else find_substance(substance))._engine
    if isinstance(data, str | os.PathLike):
        found = _native.compare(engine, str(Path(data)), Path(data).read_bytes(), settings)
    elif hasattr(data, "items"):
        found = _native.compare(engine, "the table", _rows(data), settings)
    else:
        raise TypeError(f"data must be a path, a DataFrame or a mapping of columns, not {type(data).__name__}")
    for text in found["warnings"]:
        warnings.warn(text, ComparisonWarning, stacklevel=2)
    return Comparison(
        dict(zip(found["keys"], found["values"], strict=True)),
        {key: unit for key, unit in zip(found["keys"], found["units"], strict=True) if unit},
        dict(found["statistics"]),
        "\n".join(found["reading"]),
        found["summary"],
    )
