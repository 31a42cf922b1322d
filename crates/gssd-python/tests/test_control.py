"""The standards' control values and their uncertainties, to the printed digits."""

import csv
import re
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import gssd

DATA = Path(__file__).resolve().parents[2] / "gssd-substances/tests/data"
TABLES = sorted([*DATA.glob("*-saturation.csv"), *DATA.glob("*-single-phase.csv")])
TO_SI = {"p": 1e6, "rho": 1, "h": 1e3, "s": 1e3, "cv": 1e3, "cp": 1e3, "w": 1, "mu": 1e-6, "lambda": 1e-3}


def read(table):
    return list(csv.DictReader(table.read_text(encoding="utf-8").splitlines()))


def errata(fluid):
    """The cells that the substance file records as misprinted: (T, p or None, column) -> (printed, used)."""
    cells = re.findall(r"^([\d.]+) +([\d.]+|-) +([\w']+) +([\d.]+) +([\d.]+)$", fluid.source, re.MULTILINE)
    return {
        (float(T), None if p == "-" else float(p), column.replace("''", "_vapour").replace("'", "_liquid")): values
        for T, p, column, *values in cells
    }


def computed(fluid, T, p, column):
    """A column's value in the standards' units, for numbers or arrays."""
    name, _, side = column.removeprefix("U_").replace("ps", "p_vapour").partition("_")
    state = getattr(fluid.saturation(T=T), side) if p is None else fluid.state(T=T, p=p * 1e6)
    if not column.startswith("U_"):
        return state.get(name) / TO_SI[name]
    return state.uncertainty(name).absolute / 1e3 if name == "h" else state.uncertainty(name).percent


def test_the_tables_are_all_there():
    cells = [column for table in TABLES for row in read(table) for column in row if row[column] and column not in "Tp"]
    assert len(cells) == 2 * 1047


@pytest.mark.parametrize("as_arrays", [False, True])
@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.stem)
def test_control_values(table, as_arrays):
    fluid = gssd.substance(re.sub("-saturation|-single-phase", "", table.stem))
    rows, corrections, misses = read(table), errata(fluid), []
    for column in rows[0].keys() - {"T", "p"}:
        filled = [row for row in rows if row[column]]
        T = [float(row["T"]) for row in filled]
        p = [float(row["p"]) if "p" in row else None for row in filled]
        if as_arrays:
            values = computed(fluid, T, np.array(p) if "p" in rows[0] else None, column)
        else:
            values = [computed(fluid, *point, column) for point in zip(T, p, strict=True)]
        for row, *point, value in zip(filled, T, p, values, strict=True):
            printed, used = corrections.get((*point, column), [row[column]] * 2)
            assert Decimal(printed) == Decimal(row[column])
            half_a_unit = Decimal(5).scaleb(Decimal(used).as_tuple().exponent - 1)
            if not abs(Decimal(str(value)) - Decimal(used)) <= half_a_unit:
                misses.append((*point, column, used, value))
    assert not misses


def test_only_one_value_rests_on_an_erratum():
    values = {
        (fluid.name, *cell): used
        for fluid in gssd.substances()
        for cell, (_, used) in errata(fluid).items()
        if not cell[2].startswith("U_")
    }
    assert values == {("toluene", 300, 5, "h"): "193.7"}
