from pathlib import Path

import pytest

import gssd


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
