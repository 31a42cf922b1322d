"""A laboratory's measurements against the standard, read by the same code as `gssd compare`."""

import numbers
import os
import tempfile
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

Columns = str | Mapping[str, int | str | Iterable[int | str]]
File = str | os.PathLike[str]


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
        verdict: "agrees", "disagrees", "incomplete", "conditional", or "provisional" while anything is assumed.
        assumed: What was assumed in reading the table, each with how to confirm it.
        repeats: For each property, the points that have several readings: their `count`, `mean`, `sd` and `dev`.
    """

    columns: dict[str, list[Any]]
    units: dict[str, str]
    summary: dict[str, dict[str, Any]]
    reading: str
    _sentences: list[str] = field(compare=False)
    verdict: str = "provisional"
    assumed: list[str] = field(default_factory=list)
    repeats: dict[str, list[dict[str, Any]]] = field(default_factory=dict)

    def to_dataframe(self) -> Any:
        """Give `columns` as a pandas DataFrame, with `units` and `verdict` in its `attrs`."""
        import pandas  # type: ignore[import-untyped, unused-ignore]

        frame = pandas.DataFrame(self.columns)
        frame.attrs["units"] = self.units
        frame.attrs["verdict"] = self.verdict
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
        each = {name: [item] if isinstance(item, str | numbers.Number) else item for name, item in value.items()}
        return ",".join(f"{name}={item}" for name, items in each.items() for item in items)
    return ",".join(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else str(value)


def _with_unit(name: str, value: float | str) -> str:
    """Write a number in SI with its unit. A text must have its own, since a file's default is not SI."""
    if not isinstance(value, str):
        return f"{float(value)!r}{UNITS[name]}"
    if name not in ("T", "q") and not any(map(str.isalpha, value.lower().replace("e", ""))):
        raise BadInputError(f"{name}={value!r} has no unit: add one, or give a number in SI")
    return value


def _check_outputs(outputs: list[Path], inputs: list[Path]) -> None:
    """Refuse a file that would replace an input or another output, or that has no folder to go in."""
    for index, path in enumerate(outputs):
        for other in inputs + outputs[:index]:
            if path.resolve() == other.resolve() or (path.exists() and other.exists() and path.samefile(other)):
                raise BadInputError(f"{path} would be written over {other}: give it another name")
        if not path.parent.is_dir():
            raise FileNotFoundError(f"the folder of {path} does not exist")


def _write(path: Path, content: bytes) -> None:
    """Write the file whole, or leave what was there."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        unfinished = Path(folder, path.name)
        unfinished.write_bytes(content)
        unfinished.replace(path)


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
    rule: str = "simple",
    reading: File | None = None,
    save_reading: File | None = None,
    report: File | None = None,
    plot: File | None = None,
    fields: Mapping[str, object] | None = None,
    lang: str = "en",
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
        measured: The columns of a measured property, where several could be: `{"rho": [3, 4]}`.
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
        rule: How a limit is applied: "simple", or "guard-band" to allow for the combined uncertainty.
        reading: A saved reading to read the table by, which confirms all that it says.
        save_reading: Where to write how the table was read, as TOML.
        report: Where to write the protocol, as HTML.
        plot: Where to draw the deviations: a name that ends in .svg or .png.
        fields: The protocol's number, date, instrument, serial, customer, procedure, equipment, sample, conditions
            and operator.
        lang: The language of the protocol and the plot: "en" or "ru".
        **constants: An input that is the same in every row: a number in SI, or a text such as "20+-0.02C".

    Raises:
        BadInputError: The table can't be read, or has two readings. The message names the option that settles it.
        OSError: The file can't be opened.
    """
    unknown = constants.keys() - UNITS.keys()
    if unknown:
        raise TypeError(f"compare() got an unexpected keyword argument {min(unknown)!r}")
    if lang not in ("en", "ru"):
        raise BadInputError(f'lang={lang!r}: give "en" or "ru"')
    if report is not None and Path(report).suffix.lower() not in (".html", ".htm"):
        raise BadInputError(f"{report}: the protocol is HTML, so end its name in .html")
    if plot is not None and Path(plot).suffix.lower() not in (".svg", ".png"):
        raise BadInputError(f"{plot}: end the figure's name in .svg or .png")
    drawn = {} if report is None else {"report": Path(report)}
    drawn |= {} if plot is None else {Path(plot).suffix.lower()[1:]: Path(plot)}
    outputs = [*drawn.values(), *([] if save_reading is None else [Path(save_reading)])]
    _check_outputs(outputs, [Path(file) for file in (substance, data, reading) if isinstance(file, str | os.PathLike)])
    options = {
        "props": props,
        "ignore": ignore,
        "inputs": inputs,
        "measured": measured,
        "uncertainty_of": uncertainty_of,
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
        "rule": rule,
        "lang": lang,
    }
    settings = [(name, _text(value)) for name, value in options.items() if value is not None]
    settings += [(name, _with_unit(name, value)) for name, value in constants.items()]
    settings += [("field", f"{name}={text}") for name, text in (fields or {}).items()]
    settings += [("draw", kind) for kind in drawn]
    saved = None if reading is None else Path(reading).read_bytes()
    fluid = substance if isinstance(substance, Substance) else find_substance(substance)
    engine = fluid._engine
    phase, extrapolating, zero, _ = fluid._options
    zero_text = _text(dict(zero)) + " (SI)" if isinstance(zero, tuple) else zero
    stated = {"phase": phase, "extrapolating": extrapolating, "reference": zero_text}
    settings += [(name, str(value)) for name, value in stated.items() if value and value != "standard"]
    if isinstance(data, str | os.PathLike):
        found = _native.compare(engine, str(Path(data)), Path(data).read_bytes(), saved, settings)
    elif hasattr(data, "items"):
        found = _native.compare(engine, "the table", _rows(data), saved, settings)
    else:
        raise TypeError(f"data must be a path, a DataFrame or a mapping of columns, not {type(data).__name__}")
    for path, content in zip(outputs, [*found["drawn"], found["saved_reading"].encode()], strict=False):
        _write(path, content)
    for text in found["warnings"]:
        warnings.warn(text, ComparisonWarning, stacklevel=2)
    return Comparison(
        dict(zip(found["keys"], found["values"], strict=True)),
        {key: unit for key, unit in zip(found["keys"], found["units"], strict=True) if unit},
        dict(found["statistics"]),
        "\n".join(found["reading"]),
        found["summary"],
        found["verdict"],
        found["assumed"],
        dict(found["repeats"]),
    )
