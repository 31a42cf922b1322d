"""Finding, loading and pickling substances."""

import gc
import pickle
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import gssd


def test_names_and_constants(toluene):
    assert {"toluene", "benzene", "parahydrogen", "n-butane"} <= {fluid.name for fluid in gssd.substances()}
    assert gssd.substance("Толуол") == toluene != toluene.extrapolating()
    assert (toluene.t_range, toluene.p_max) == ((180, 700), 100e6)
    assert (toluene.critical_t, toluene.critical_p, toluene.critical_rho) == approx((591.75, 4.1263e6, 292), rel=1e-3)
    assert toluene.gas_constant * toluene.molar_mass == approx(8.3145, rel=1e-4)
    assert (
        toluene.has("cp") and toluene.has_uncertainty("p") and not (toluene.has("mu") or toluene.has_uncertainty("u"))
    )
    with pytest.raises(gssd.UnknownSubstanceError, match="did you mean toluene"):
        gssd.substance("tolune")


def test_a_state_outlives_its_loaded_substance(propane_file):
    state = gssd.substance(str(propane_file)).extrapolating().state(T=228, p=5.5e6)
    gc.collect()
    assert (state.rho, state.derivative("h", "T", "p")) == approx((590.1228, 2207.173), rel=3e-7)


def test_a_bad_file(propane_file, tmp_path):
    path, text = tmp_path / "fluid.toml", propane_file.read_text(encoding="utf-8")
    with pytest.raises(gssd.SubstanceFileError, match="can't read"):
        gssd.substance(str(path))
    path.write_text(text.replace("p_max", "pmax"), encoding="utf-8")
    with pytest.raises(gssd.SubstanceFileError, match=r"fluid\.toml:\d+"):
        gssd.substance(path)
    path.write_text(text.replace("590.1228", "590.2228"), encoding="utf-8")
    with pytest.raises(gssd.SubstanceFileError, match="590.2228"):
        gssd.substance(path).check()
    assert "propane" in gssd.substance(propane_file).check()


def test_a_loaded_substance_pickles_with_its_options_and_without_its_file(propane_file, tmp_path):
    path = tmp_path / "propane.toml"
    path.write_bytes(propane_file.read_bytes())
    fluid = gssd.substance(path).with_reference(T=300, p=1e5, h=1, s=2).in_phase("liquid").extrapolating()
    path.unlink()
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).state(T=300, p=5e5).h)"
    there = subprocess.run([sys.executable, "-c", code], input=pickle.dumps(fluid), capture_output=True, check=True)
    assert float(there.stdout) == fluid.state(T=300, p=5e5).h
    assert pickle.loads(pickle.dumps(fluid)) == fluid


@pytest.mark.parametrize("T", [300, [300, 310]])
def test_results_pickle(butane, T):
    line = butane.with_reference("NBP").saturation(T=T)
    copy = pickle.loads(pickle.dumps(line))
    assert np.array_equal([copy.liquid.h, copy.vapour.mu], [line.liquid.h, line.vapour.mu])


def test_the_dask_example_gives_what_one_process_does(repository, propane_file):
    example = repository / "crates/gssd-python/examples/dask_map.py"
    printed = subprocess.run([sys.executable, example, propane_file], stdout=subprocess.PIPE, text=True, check=True)
    fluid = gssd.substance(propane_file)
    T = np.linspace(0.7 * fluid.critical_t, fluid.t_range[1], 400)[:, None]
    expected = fluid.state(T=T, p=np.linspace(0.1e6, 20e6, 300)).rho.mean()
    assert float(printed.stdout.split()[-2]) == approx(expected, rel=1e-8)
