"""Prints each figure beside its target. Give `core` or `page` to run only those."""

import gc
import platform
import sys
from statistics import median
from time import perf_counter

from playwright.sync_api import sync_playwright

from scopelab.site.browser import find_chromium
from tests.bench import footprint, page
from tests.bench.benchmarks import ARGUMENTS, BENCHMARKS, RATIOS, arguing
from tests.browser.visitor import QUIET

BASELINE = 0.395  # the yardstick's seconds on the machine for which the targets were set


def yardstick():
    table = {}
    for i in range(2_000_000):
        key = (i % 1009, i % 7)
        table[key] = table.get(key, 0) + 1


def seconds(prepare, runs=5):
    times = []
    for _ in range(runs):
        work = prepare()
        gc.collect()
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
        if times[-1] > 5:
            break
    return median(times)


def report(name, figure, target, unit, is_floor=False):
    is_met = figure >= target if is_floor else figure <= target
    bound = f"{'at least' if is_floor else 'at most'} {target:.3g}"
    print(
        f"{name:66} {figure:9.3g} {unit:2}  {bound:16} {'met' if is_met else 'MISSED'}", flush=True
    )


scale = seconds(lambda: yardstick) / BASELINE
print(f"CPython {platform.python_version()}; yardstick {scale * BASELINE:.2f} s")
print(f"Targets in seconds are multiplied by {scale:.2f}, except on the page.")
if "page" not in sys.argv:
    for name, target, prepare, count in BENCHMARKS:
        report(name, seconds(prepare) / count, target * scale, "s")
    slowest = max(seconds(arguing(text)) for text in ARGUMENTS)
    report(f"the slowest of {len(ARGUMENTS)} arguments", slowest, 0.5 * scale, "s")
    for name, target, is_floor, over, under in RATIOS:
        report(name, seconds(over) / seconds(under), target, "×", is_floor)
    report("peak memory of all the above, without NLTK", footprint.megabytes(), 200, "MB")
if "core" not in sys.argv:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        for figure in page.figures(browser):
            report(*figure)
