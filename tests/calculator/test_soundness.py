"""Random formulas, against their values in small models that have every set."""

from itertools import product
from random import Random

from scopelab.base.limits import Budget
from scopelab.base.text import plain
from scopelab.composition.denotations import Denotation
from scopelab.exercises.calculator.sets import CalculatorNotation
from scopelab.logic.reduction import normalise
from scopelab.logic.types import T
from tests.calculator.sample import language
from tests.rounds import scaled

CONNECTIVES = {"&": "({} and {})", "V": "({} or {})", "->": "(not {} or {})", "<->": "({} == {})"}
# Each form in the Calculator's notation and in Python, with the sorts of its parts.
FORMS = {
    "t": [
        *[(f"[{{}} {sign} {{}}]", python, "tt") for sign, python in CONNECTIVES.items()],
        ("~[{}]", "(not {})", "t"),
        ("[Ax.{}]", "all({} for x in U)", "t"),
        ("[Ey.{}]", "any({} for y in U)", "t"),
        ("[EP.{}]", "any({} for P in SETS)", "t"),
        ("[{} = {}]", "({} == {})", "ee"),
        ("[{} << {}]", "({} <= {})", "ss"),
        ("[{} != {}]", "({} != {})", "ss"),
        ("[|{}| > |{}|]", "(len({}) > len({}))", "ss"),
        ("[|{}| = 1]", "(len({}) == 1)", "s"),
        *[("{0}({1})", "({1} in {0})", "se")] * 4,
    ],
    "s": [
        ("[Lx.{}]", "frozenset(x for x in U if {})", "t"),
        ("{{y | {}}}", "frozenset(y for y in U if {})", "t"),
        ("[{} ^^ {}]", "({} & {})", "ss"),
        ("{{{},{}}}", "frozenset([{}, {}])", "ee"),
        *[("former({})", "former[{}]", "s")] * 2,
    ],
    "e": [("[Ix.{}]", "the(frozenset(x for x in U if {}))", "t")],
}
LEAVES = {"t": ["p", "q"], "s": ["cat", "dog", "P"], "e": ["a", "x", "y"]}


def formula(random, sort, depth):
    if not depth or random.random() < {"t": 0.05, "s": 0.4, "e": 0.85}[sort]:
        return [random.choice(LEAVES[sort])] * 2
    ours, python, sorts = random.choice(FORMS[sort])
    written, computed = zip(*[formula(random, each, depth - 1) for each in sorts], strict=True)
    return ours.format(*written), python.format(*computed)


def model(random):
    things = range(random.randint(1, 3))
    picks = product((False, True), repeat=len(things))
    sets = [frozenset(thing for thing in things if pick[thing]) for pick in picks]
    chosen = {each: random.choice(sorted(each if len(each) == 1 else things)) for each in sets}
    values = {"t": (False, True), "s": sets, "e": things}
    names = {name: random.choice(values[sort]) for sort in LEAVES for name in LEAVES[sort]}
    former = {each: random.choice(sets) for each in sets}
    return names | {"U": things, "SETS": sets, "former": former, "the": chosen.get}


def test_what_is_printed_reads_back_in_either_bracketing():
    random = Random(1)
    for _ in range(scaled(60)):
        written = language().read(formula(random, "t", 4)[0])
        printed = plain(CalculatorNotation(language()).show(written.term))
        for is_older in False, True:
            assert language()._replace(is_older=is_older).answers(printed, T, {}) == [written]


def test_formulas_that_differ_in_some_model_are_never_called_the_same():
    random, notation, verdicts = Random(2), CalculatorNotation(language()), []
    models = [model(random) for _ in range(40)]
    for _ in range(scaled(20)):
        first, second = formula(random, "t", 2), formula(random, "t", 2)
        # Random formulas hardly ever agree. But φ and φ ∧ ψ do, if φ entails ψ.
        both = f"{first[0]} & [{second[0]} V {random.choice([first, second])[0]}]"
        extra = compile(f"{first[1]} and not {second[1]}", "", "eval")
        texts = first[0], both
        meanings = [Denotation(normalise(notation.read(t).term, Budget()), T) for t in texts]
        verdicts.append(notation.compare(*meanings).right)
        if both.endswith(f"V {first[0]}]"):
            assert verdicts[-1] is not False, texts
        elif any(eval(extra, dict(each)) for each in models):
            assert verdicts[-1] is not True, texts
    assert {True, False} <= set(verdicts)
