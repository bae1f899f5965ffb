"""Inputs with known answers.

towers.json holds the output of the prototype that White, Charlow, Needle and Bumford wrote for
their paper, with the head noun moved out of its modifier's quantifier.
The meanings marked `optional`, which it lacks, are model-judged.
dynamic.json is model-derived from the theory, and pasted.json, arguments.json, corrections.json,
everyday.json, literature.json and lf.json are model-written and model-labelled.
A reading with a free pronoun does not count.

In ptq.json the tree counts come from two naive parsers that agree. Its readings are model-derived.

In lambek.json the proof counts come from a sequent prover and a net checker that agree.

autolexical.json has the figures and judgements of Higgins's paper. sepia.json has the examples of
the Sepia report; the rest of it is model-labelled.
"""

import json
import re
from pathlib import Path

import pytest

from tests.truth import truth_conditions

EVENT = re.compile(r"exists( \w+)* e\d*\b")


def cases(name, grammar=None):
    """A pytest parameter for each case of `grammar`: the switches to set, and the case."""
    for suite in json.loads(Path(__file__).with_name(f"{name}.json").read_text("utf-8")):
        settings = suite["arguments"][2::2]
        switches = dict(setting.split("=") for setting in settings)
        for case in suite["cases"] if suite["arguments"][0] == (grammar or name) else ():
            yield pytest.param(switches, case, id=" ".join([case["input"], *settings]))


def has(found, wanted):
    if isinstance(wanted, dict):
        return all(key in found and has(found[key], value) for key, value in wanted.items())
    return found == wanted and isinstance(found, bool) == isinstance(wanted, bool)


def has_order(reading, order):
    phrases = iter(reading.scope)
    return all(any(phrase.lower().startswith(start) for phrase in phrases) for start in order)


def assert_case(case, analysis):
    assert set(case) <= {
        *("input", "problem", "readings", "optional", "repeats", "count", "at_least"),
        *("derivations", "best", "some", "shows"),
        *("at_most", "includes", "excludes", "never", "labelled", "events", "orders"),
    }
    kind = analysis.problem and analysis.problem.kind
    assert kind in ([case["problem"]] if "problem" in case else [None, "no-parse"])
    readings = [one for one in analysis.readings if not one.free]
    if case.get("events") == "ignore":
        readings = [reading for reading in readings if not EVENT.search(reading.formula or "")]
    for order in case.get("orders", []):
        assert any(has_order(reading, order) for reading in readings), order
    count = len(readings)
    assert count <= case.get("at_most", count)
    assert "never" not in case or not any(re.search(case["never"], one.display) for one in readings)
    labels = " ".join(label for reading in readings for label in reading.labels)
    assert [word for word in case.get("labelled", []) if word not in labels] == []
    if "includes" in case:
        truths = {truth_conditions(reading.formula) for reading in readings}
        assert truths >= set(map(truth_conditions, case["includes"]))
        assert truths.isdisjoint(map(truth_conditions, case.get("excludes", [])))
    assert count == case.get("count", count)
    assert count >= case.get("at_least", 0)
    assert analysis.derivations == case.get("derivations", analysis.derivations)
    fields = [one.as_json() | {"widest": [*one.scope, ""][0].lower()} for one in readings]
    assert "shows" not in case or any(re.search(case["shows"], one.display) for one in readings)
    assert "best" not in case or has(fields[0], case["best"])
    assert [one for one in case.get("some", []) if not any(has(own, one) for own in fields)] == []
    if "readings" in case:
        found = {truth_conditions(one.formula): one.formula for one in readings}
        allowed = set(map(truth_conditions, case["readings"] + case.get("optional", [])))
        assert [one for one in case["readings"] if truth_conditions(one) not in found] == []
        assert [formula for key, formula in found.items() if key not in allowed] == []
