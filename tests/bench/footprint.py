"""The most memory that the benchmarks take, in a process that does nothing else."""

import subprocess
import sys

_PROGRAM = """
import resource, sys
from tests.bench.benchmarks import BENCHMARKS
for benchmark in BENCHMARKS[:{count}]:
    benchmark.prepare()()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e3))
"""


def megabytes(count=None):
    return float(subprocess.check_output([sys.executable, "-c", _PROGRAM.format(count=count)]))
