"""Each benchmark prepares its work, and returns a function that does it and checks the result."""

import json
import subprocess
import sys
from collections.abc import Callable
from itertools import islice, product
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

import scopelab
from scopelab.composition.trees import nodes, read_tree
from scopelab.exercises.loading import set_of
from scopelab.library.public import behind
from tests.calculator import sample
from tests.cases import cases


class Benchmark(NamedTuple):
    name: str
    target: float
    prepare: Callable[[], Callable[[], None]]
    count: int = 1  # of sentences, if the figure is their average


class Ratio(NamedTuple):
    name: str
    target: float
    is_floor: bool
    over: Callable[[], Callable[[], None]]
    under: Callable[[], Callable[[], None]]


def parsing(grammar, sentence, derivations=None, limit=0, readings=None):
    """The first parse after loading, with every field of every reading."""

    def prepare():
        loaded = scopelab.load(grammar)

        def work():
            analysis = loaded.parse(sentence, limit=limit, seconds=120).as_json()
            assert analysis["problem"] is None
            assert derivations == analysis["derivations"] or readings == len(analysis["readings"])

        return work

    return prepare


def searching(size):
    """Prose in which nearly half the words belong to numbers."""
    sentence = (
        "In nineteen eighty four, some 2.5 million people walked twenty-six miles, though nobody "
        "ever knew why the three hundred and five carts had come along. "
    )
    copies = size // len(sentence)

    def prepare():
        loaded = scopelab.load("numbers")

        def work():
            analysis = loaded.parse(sentence * copies, {"mode": "search"}, limit=0, seconds=120)
            assert len(analysis.as_json()["readings"]) == 4 * copies

        return work

    return prepare


def formulas(sentences, readings=None, limit=0):
    """The first parse of each after loading `towers`, with the formula of every reading."""

    def prepare():
        loaded = scopelab.load("towers")

        def work():
            found = [
                one.formula or one.display
                for text in sentences
                for one in loaded.parse(text, limit=limit, seconds=120).readings
            ]
            assert len(found) == readings if readings else len(found) > len(sentences)

        return work

    return prepare


def chain(words, first="Ada", second="Bruno", verb="sings"):
    return " ".join([*([first, "thinks", second, "thinks"] * words)[: words - 2], second, verb])


def explaining(sentence):
    def prepare():
        analysis = scopelab.load("towers").parse(sentence)

        def work():
            readings = analysis.as_json(explain=True)["readings"]
            assert [
                len(one["entails"] + one["against"] + one["undecided"]) for one in readings
            ] == [5] * 6

        return work

    return prepare


def arguing(text):
    """The whole JSON, with every counterexample, on a freshly loaded grammar."""

    def prepare():
        loaded = scopelab.load("towers")

        def work():
            verdicts = [one["verdict"] for one in loaded.follows(text).as_json()["readings"]]
            assert verdicts
            assert "undecided" not in verdicts

        return work

    return prepare


def starting():
    command = [sys.executable, "-m", "scopelab", "parse", "towers", "a student reviews every poem"]

    def work():
        assert b"2 readings" in subprocess.check_output(command)

    return work


def loading(size):
    """Each entry is written out with its own meaning, which is the slowest way."""
    names = ["".join(letters) for letters in islice(product(ascii_lowercase, repeat=4), size)]
    lines = [f"w{name} := (S\\NP)/NP : λy x. p{name}(x, y)" for name in names]
    text = "\n".join(["theory towers", "Ada := NP", *lines])

    def work():
        assert scopelab.loads(text).parse(f"Ada w{names[-1]} Ada").readings

    return lambda: work


def checking_a_tree():
    """From the loaded file to the verdict. The answer is right, but it takes a proof to show it."""
    tree = (
        "[[every [cat [which_1 [t_1 [sees Bo]]]]] "
        "[2 [[some [dog [which_3 [Tom [sees t_3]]]]] [4 [not [t_2 [likes t_4]]]]]]]"
    )
    answer = "~Ex[see(b)(x) & cat(x) & Ay[[dog(y) & see(y)(tom)] -> [like(x,y) <-> x = x]]]"
    assert len(list(nodes(read_tree(tree)))) >= 30
    grammar = sample.loaded(f"{sample.HEAD}exercise tree\n{tree}")

    def work():
        assert set_of(grammar).items[0].judge(answer, {}).right

    return work


def beside_nltk(sentence):
    """NLTK's parser and ours, on one lexicon. Each must find the one meaning."""

    def theirs():
        from tests.theories.nltk.oracle import as_term, nltk_parser

        parser, [expected] = nltk_parser(), ours_loaded().parse(sentence).readings

        def work():
            assert {as_term(one) for one in parser(sentence)} == {behind(expected).meaning.formula}

        return work

    def ours_loaded():
        return scopelab.load(Path(__file__).parents[1] / "theories" / "nltk" / "lexicon.txt")

    def ours():
        loaded = ours_loaded()

        def work():
            assert len([one.display for one in loaded.parse(sentence).readings]) == 1

        return work

    return theirs, ours


CASES = [
    one["input"]
    for one in json.loads((Path(__file__).parents[1] / "cases" / "towers.json").read_bytes())[0][
        "cases"
    ]
]
ARGUMENTS = [one.values[1]["input"] for one in cases("arguments", "towers")]
NOUNS = ("poem", "novel", "city", "state", "library", "coin", "map", "donkey", "guide", "voter")
PLACES = [f" {preposition} the {noun}" for preposition in ("in", "from") for noun in NOUNS]

BENCHMARKS = [
    Benchmark("towers: the prototype's sentences, on average", 0.005, formulas(CASES), len(CASES)),
    Benchmark(
        "towers: most guides in every city sell …",
        0.143,
        formulas(
            ["most guides in every city sell few tourists from a state a map for every coin"], 96
        ),
    ),
    Benchmark(
        "towers: if every student who reviews a poem that …",
        0.298,
        formulas(
            [
                "if every student who reviews a poem that most critics praise admires a teacher, "
                "few voters in every state protest"
            ],
            28,
        ),
    ),
    Benchmark("towers: Ada thinks Bruno thinks …, 16 words", 0.039, formulas([chain(16)], 1)),
    Benchmark(
        "towers: the first 20 of thousands of readings",
        0.5,
        formulas(
            [
                "most guides in every city sell few tourists from a state a map about no poem "
                "for many coins in two libraries about every doctor from most states"
            ],
            20,
            20,
        ),
    ),
    Benchmark(
        "towers: Few voters in every state who …, by the wide lexicon",
        1,
        formulas(["Few voters in every state who supported Trump participated in the protests"], 8),
    ),
    Benchmark("explaining six readings", 1, explaining("most teachers send every student a poem")),
    Benchmark("a tree of 30 nodes is checked", 0.1, checking_a_tree),
    Benchmark("scopelab parse, from start to end", 0.25, starting),
    Benchmark("loading 20,000 entries", 2, loading(20_000)),
    Benchmark(
        "ptq: the sentence with 1,421 trees",
        0.5,
        parsing("ptq", "Bill loves Mary and Mary loves John or him", 1421),
    ),
    Benchmark(
        "lambek: 20 prepositional phrases, as a sequent; first 200",
        2,
        parsing("lambek", "N" + r", (N\N)/N, N" * 20 + " => N", 6_564_120_420, limit=200),
    ),
    Benchmark(
        "lambek: 20 prepositional phrases, in English; first reading",
        2,
        parsing("lambek", "Ada sees the poem" + "".join(PLACES), 6_564_120_420, limit=1),
    ),
    Benchmark(
        "autolexical: 12 words, three quantifiers",
        0.3,
        parsing(
            "autolexical",
            "most old teachers from Ada send every famous student a short poem",
            readings=6,
        ),
    ),
    Benchmark("sepia: searching 25 kB for numbers", 1.25, searching(25_000)),
    Benchmark("sepia: searching 100 kB for numbers", 5, searching(100_000)),
]
RATIOS = [
    Ratio(
        "towers: the chain of 80 words, over that of 40",
        10,
        False,
        formulas([chain(80)], 1),
        formulas([chain(40)], 1),
    ),
    Ratio("loading 20,000 entries, over 5,000", 4.8, False, loading(20_000), loading(5_000)),
    Ratio(
        "NLTK's time over ours, five words", 3, True, *beside_nltk("Cleo thinks Dev reviews Cleo")
    ),
    Ratio(
        "NLTK's time over ours, ten words",
        100,
        True,
        *beside_nltk(chain(10, "Cleo", "Dev", "swims")),
    ),
]
