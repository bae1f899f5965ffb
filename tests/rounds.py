"""How many random inputs a property test tries.

The ordinary run tries the first quarter, to stay short. `build.py extra` tries them all, and
FUZZ_ROUNDS=20 tries twenty times as many.
"""

import os
from math import ceil

SHARE = float(os.environ.get("FUZZ_ROUNDS", "0.25"))


def scaled(count):
    return ceil(count * SHARE)


def sample(items):
    """The share of a fixed list, spread evenly through it."""
    return list(items)[:: ceil(1 / SHARE)]
