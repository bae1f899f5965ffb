import gc

import pytest

import scopelab
from scopelab.grammar.files import BUNDLED
from scopelab.library.loading import LoadedGrammar

pytest.register_assert_rewrite("tests.truth", "tests.cases")
gc.set_threshold(50_000, 20, 50)  # with the usual ones, collecting takes a tenth of the run


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"scaled", "sample"} & vars(item.module).keys():
            item.add_marker("sampled")


@pytest.fixture(scope="session", autouse=True)
def bundled_grammars_load_once():
    """Loading takes longer than most tests do. Gives the usual way to load, for fresh grammars."""
    load, loaded = LoadedGrammar.__init__, {}

    def load_once(grammar, name, file, is_sound=False):
        key = name, file.path, is_sound
        if key in loaded:
            vars(grammar).update(loaded[key])
            return
        load(grammar, name, file, is_sound)
        if file.path and file.path.parent == BUNDLED.resolve():
            loaded[key] = dict(vars(grammar))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(LoadedGrammar, "__init__", load_once)
        yield load


@pytest.fixture(scope="module", autouse=True)
def frozen_heap():
    """Grammars stay loaded for the whole run. Walking them in each collection takes minutes."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def towers():
    return scopelab.load("towers")


@pytest.fixture(scope="session")
def lf():
    return scopelab.load("lf")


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
