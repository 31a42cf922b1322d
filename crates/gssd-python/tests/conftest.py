from copy import copy
from pathlib import Path

import pytest

import gssd
from gssd.CoolProp import _fluids


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def propane_file(repository):
    return repository / "crates/private-substance-example/substances/propane.toml"


@pytest.fixture
def toluene():
    return gssd.substance("toluene")


@pytest.fixture
def butane():
    return gssd.substance("n-butane")


@pytest.fixture(autouse=True)
def fluids_as_they_were(monkeypatch):
    """Undo what a test registers in `gssd.CoolProp`, and the reference states that it sets."""
    monkeypatch.setattr(_fluids, "_named", {key: copy(fluid) for key, fluid in _fluids._named.items()})
    _fluids._find_named.cache_clear()
