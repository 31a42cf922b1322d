"""Units and masks are never dropped from an input, however it is wrapped."""

from collections import deque
from decimal import Decimal
from fractions import Fraction

import astropy.table
import astropy.units
import astropy.utils.masked
import dask.array
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from pytest import approx

import gssd

BAR = pint.UnitRegistry().bar


def objects(*items):
    array = np.empty(len(items), dtype=object)
    for index, item in enumerate(items):
        array[index] = item
    return array


def labelled_column(values, unit):
    column = pd.Series(values)
    column.attrs["units"] = unit
    return column


ONE_BAR = {
    "pint": np.ones(2) * BAR,
    "pint in xarray": xr.DataArray(np.ones(2) * BAR),
    "pint in a Variable": xr.Variable("x", np.ones(2) * BAR),
    "pint in a list": [np.ones(2) * BAR],
    "pint in nested tuples": ((np.ones(2) * BAR,),),
    "pint in a deque": deque([np.ones(2) * BAR]),
    "pint in an object array": objects(1 * BAR, 1 * BAR),
    "pint in pandas": pd.Series(objects(1 * BAR, 1 * BAR)),
    "astropy in a list": [np.ones(2) * astropy.units.bar],
    "astropy in xarray": xr.DataArray(np.ones(2) * astropy.units.bar),
    "astropy column": astropy.table.Column([1.0], unit="bar"),
    "xarray label": xr.DataArray([1.0], attrs={"units": "bar"}),
    "scalar xarray label": xr.DataArray(1.0, attrs={"units": "bar"}),
    "xarray label in a list": [xr.DataArray(1.0, attrs={"units": "bar"})],
    "a prefix": xr.DataArray([1.0], attrs={"units": "hPa"}),
    "a factor": xr.DataArray([1.0], attrs={"units": "1e5 Pa"}),
    "another property's unit": xr.DataArray([1.0], attrs={"units": "K"}),
    "pandas label": labelled_column([1.0], "bar"),
}


@pytest.mark.parametrize("p", ONE_BAR.values(), ids=ONE_BAR)
def test_a_unit_is_refused_wherever_it_is(toluene, p):
    for call in (
        lambda: toluene.state(T=300, p=p),
        lambda: toluene.state(T=300, p=p, errors="nan"),
        lambda: toluene.saturation(p=p),
        lambda: toluene.state(T=[300, 310], p=1e5).budget("rho", T=0, p=p),
        lambda: toluene.with_reference(T=300, p=p, h=0, s=0),
        lambda: gssd.PropsSI("D", "T", 300, "P", p, "Toluene"),
    ):
        with pytest.raises(gssd.BadInputError, match="unit"):
            call()


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("T", "K"),
        ("T", "kelvin"),
        ("T", b"degK"),
        ("rho", "kg m-3"),
        ("rho", "kg/m³"),
        ("rho", "kilogram / meter ** 3"),
        ("h", "J kg**-1"),
        ("s", "J/kg/K"),
        ("s", "J/(kg·K)"),
        ("q", "1"),
        ("q", "kg kg-1"),
    ],
)
def test_a_label_that_spells_the_si_unit_is_accepted(toluene, name, label):
    known = toluene.state(p=1e5, q=0.5) if name == "q" else toluene.state(T=400, p=1e5)
    value = xr.DataArray([known.get(name)], attrs={"units": label})
    assert toluene.state(p=1e5, **{name: value}).u == approx([known.u])


MASKED = np.ma.array([300.0, 310.0], mask=[False, True])
SECOND_IS_MASKED = {
    "array": MASKED,
    "in a list": [MASKED],
    "deep": [([MASKED],)],
    "the constant": [300.0, np.ma.masked],
    "objects": objects(300.0, np.ma.masked),
    "over None": np.ma.array(objects(300.0, None), mask=[False, True]),
    "dask": dask.array.from_array(MASKED, asarray=False),
    "astropy": astropy.utils.masked.Masked(MASKED.data, mask=MASKED.mask),
    "astropy column": astropy.table.MaskedColumn(MASKED),
}


@pytest.mark.parametrize("T", SECOND_IS_MASKED.values(), ids=SECOND_IS_MASKED)
def test_a_masked_value_is_a_bad_point_at_any_depth(toluene, T):
    states = toluene.state(T=T, p=1e5, errors="nan")
    assert states.status.ravel().tolist() == ["ok", "bad-input"]
    assert states.rho.flat[0] == approx(860.51, abs=0.005)


@pytest.mark.parametrize("T", [Decimal(300), Fraction(300), [Decimal(300)], [np.float32(300)], xr.DataArray(300)])
def test_other_kinds_of_number(toluene, T):
    assert toluene.state(T=T, p=1e5).rho == approx(860.51, abs=0.005)


def test_a_list_that_holds_itself(toluene):
    endless = []
    endless += [endless, endless]
    with pytest.raises(gssd.BadInputError, match="nested"):
        toluene.state(T=endless, p=1e5)
