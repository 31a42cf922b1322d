"""`gssd.compare`. The standard prints 860.51 and 864.36 kg/m³ for toluene at 300 K, at 0.1 and 5 MPa, to 0.05 %."""

import pickle

import numpy as np
import pandas as pd
import pytest

import gssd


@pytest.fixture
def forms(repository):
    return repository / "crates/gssd-cli/tests/data/lab"


def test_a_file_gives_a_dataframe(forms):
    found = gssd.compare("toluene", forms / "merged-down.xlsx")
    frame = found.to_dataframe()
    assert frame["within_rho"].tolist() == [True] * 5
    assert frame["ref_rho"][0] == pytest.approx(866.89, abs=0.005)
    assert (frame.attrs["units"]["dev_rho"], found.summary["rho"]["within"]) == ("%", 5)
    assert "is read as T in °C" in repr(found)
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_question_names_the_keyword_that_settles_it(forms):
    with pytest.raises(gssd.BadInputError, match='measured="rho=4"'):
        gssd.compare("toluene", forms / "reference-first.csv")
    for answer in ("rho=3", {"rho": 3}, {"rho": "ρ, кг/м³"}):
        assert gssd.compare("toluene", forms / "two-densities.csv", measured=answer).columns["within_rho"] == [True]


@pytest.mark.parametrize(
    "data",
    [
        {"T": [300, 300], "p": np.array([1e5, 5e6]), "rho": [860.94, 862.63]},
        pd.DataFrame({"t, °C": 26.85, "p, bar": [1, 50], "rho, g/cm3": [0.86094, 0.86263]}),
        pd.DataFrame({"T": 300, "p [MPa]": [0.1, 5], "rho": [860.94, 862.63]}).set_index("p [MPa]"),
        pd.DataFrame({("t", "°C"): 26.85, ("p", "MPa"): [0.1, 5], ("rho", "kg/m3"): [860.94, 862.63]}),
    ],
)
def test_a_table_in_memory_is_in_its_headers_units_or_in_si(data):
    found = gssd.compare(gssd.substance("toluene"), data, limit="1kg/m3")
    assert found.columns["dev_rho"] == pytest.approx([0.05, -0.20], abs=0.001)
    assert found.columns["within_limit_rho"] == [True, False]


def test_a_pressure_that_could_be_in_either_unit_is_asked_about():
    data = {"T": [300], "p": [0.1], "rho": [860.94]}
    with pytest.raises(gssd.BadInputError, match='input_units="p=MPa"'):
        gssd.compare("toluene", data)
    assert gssd.compare("toluene", data, input_units={"p": "MPa"}).summary["rho"]["bias"] == pytest.approx(
        0.05, abs=0.001
    )


@pytest.mark.parametrize("p", [5e6, "50bar"])
def test_a_constant_is_in_si_or_has_its_unit(p):
    found = gssd.compare("toluene", {"T": [300.0], "rho": [864.0]}, p=p)
    assert found.columns["ref_rho"] == pytest.approx([864.36], abs=0.005)


def test_a_failed_row_warns_and_a_missing_measurement_does_not():
    data = pd.DataFrame({"T": [300, 900, 300], "p": 1e5, "rho": [860.5, 1.0, np.nan]})
    with pytest.warns(gssd.ComparisonWarning, match="1 of 3 rows failed"):
        found = gssd.compare("toluene", data)
    assert found.columns["within_rho"] == [True, None, None]
    assert "700 K" in found.columns["status"][1]


@pytest.mark.parametrize(
    ("data", "options", "error"),
    [
        ("absent.csv", {}, FileNotFoundError),
        ([1, 2], {}, TypeError),
        ({"T": [300], "rho": [860]}, {"pressure": 1e5}, TypeError),
        ({"T": [300], "rho": [860]}, {"p": "0.1"}, gssd.BadInputError),
        ({"T": [300, 310], "p": [1e5], "rho": [860]}, {}, gssd.BadInputError),
        ({}, {}, gssd.BadInputError),
    ],
)
def test_a_bad_call_is_refused(data, options, error):
    with pytest.raises(error):
        gssd.compare("toluene", data, **options)


def test_a_verdict_is_provisional_until_its_reading_is_confirmed(forms, tmp_path):
    form, saved = forms / "other-substance.csv", tmp_path / "reading.toml"
    with pytest.warns(gssd.ComparisonWarning, match="бензол"):
        found = gssd.compare("toluene", form, save_reading=saved)
    assert (found.verdict, len(found.assumed)) == ("provisional", 1)
    assert gssd.compare("toluene", form, reading=saved).verdict == "disagrees"


def test_strokes_have_one_verdict_a_protocol_and_a_plot(forms, tmp_path):
    report, plot = tmp_path / "protocol.html", tmp_path / "plot.svg"
    options = {"limit": "1.6kg/m3", "rule": "guard-band", "fields": {"number": "<7>"}, "lang": "ru"}
    found = gssd.compare("toluene", forms / "both-strokes.xlsx", report=report, plot=plot, **options)
    # The return stroke is 1.5 kg/m³ high, which is within 0.43 of the limit.
    assert found.verdict == "conditional"
    assert found.repeats["rho"][0]["mean"] == pytest.approx((867.58 + 869.08) / 2)
    assert "&lt;7&gt;" in report.read_text(encoding="utf-8")
    assert "<svg" in plot.read_text(encoding="utf-8")


def test_a_protocol_says_that_its_substance_file_fails_the_check(repository, tmp_path):
    slip, report = tmp_path / "slip.toml", tmp_path / "protocol.html"
    text = (repository / "coefficients/toluene.toml").read_text(encoding="utf-8")
    slip.write_text(text.replace("0.57196", "0.57296"), encoding="utf-8")
    gssd.compare(slip, {"T": [300], "rho": [860.5]}, p=1e5, report=report)
    assert "<li>Not verified: the file fails its check" in report.read_text(encoding="utf-8")
