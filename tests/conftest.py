import gc

import pytest

import scopelab

pytest.register_assert_rewrite("tests.truth", "tests.cases")


@pytest.fixture(scope="module", autouse=True)
def frozen_heap():
    """Grammars stay loaded for the whole run. Walking them in each collection takes minutes."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def towers():
    return scopelab.load("towers")


@pytest.fixture(scope="session")
def ptq():
    return scopelab.load("ptq")


@pytest.fixture(scope="session")
def lambek():
    return scopelab.load("lambek")


@pytest.fixture(scope="session")
def autolexical():
    return scopelab.load("autolexical")


@pytest.fixture(scope="session")
def numbers():
    return scopelab.load("numbers")


@pytest.fixture(scope="session")
def paper():
    return scopelab.load("towers-paper")
