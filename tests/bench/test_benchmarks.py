import pytest

from tests.bench import footprint
from tests.bench.benchmarks import ARGUMENTS, BENCHMARKS, arguing, beside_nltk, chain


@pytest.mark.further
@pytest.mark.parametrize("benchmark", BENCHMARKS, ids=lambda benchmark: benchmark.name)
def test_the_work_that_is_timed_gives_the_right_result(benchmark):
    """Each checks its own result. None is timed here."""
    benchmark.prepare()()


def test_the_comparison_with_nltk_and_the_measure_of_memory_run():
    for prepare in beside_nltk(chain(6)):
        prepare()()
    arguing(ARGUMENTS[0])()
    assert footprint.megabytes(1) > 1
