"""Damaged input to every reader."""

import random
import re
from contextlib import suppress

import pytest

import scopelab
from scopelab.grammar.edits import pack
from scopelab.grammar.files import bundled_text, template_text
from scopelab.library.public import behind
from scopelab.results.views import every_view
from scopelab.theories import NAMES
from scopelab.views.request import Request
from scopelab.views.session import Session
from tests.rounds import scaled
from tests.theories.nltk.oracle import LEXICON

ODD = [
    *"()[]{}<>/\\|,.:;=#$'\"*-_~!&^?λ∀∃ι¬∧→η⊸˄˅⟨⟩ 0\n\t\x00\u202e猫\ud800",
    ":=",
    "=>",
    " over ",
    "[ ]",
    "most ",
    "at_least ",
    "9" * 30,
]


def damaged(text, dice):
    parts = re.findall(r"\w+|.", text, re.DOTALL)
    for _ in range(dice.choice((1, 1, 2, 4))):
        at = dice.randrange(len(parts))
        parts[at : at + dice.randrange(3)] = dice.choice(
            ([], [dice.choice(ODD)], dice.choices(parts, k=dice.randrange(1, 3)))
        ) or [""]
    return "".join(parts)


def runs(count):
    return (random.Random(seed) for seed in range(scaled(count)))


def look_at(analysis):
    analysis.as_json(explain=len(analysis.readings) < 4)
    for reading in analysis.readings[:1]:
        for view in every_view():
            if view == "entailments" and len(analysis.readings) > 3:
                continue
            with suppress(scopelab.ScopelabError):
                reading.draw(view, "svg")


@pytest.mark.parametrize("theory", [*NAMES, "nltk"])
def test_a_damaged_grammar_is_refused_or_works(theory):
    """This reaches the readers of statements, categories, terms and Scheme."""
    examples = "example every old student reviews a poem\nexample Ada and Bruno might read the poem"
    text = LEXICON + examples if theory == "nltk" else template_text(theory)
    text, outcomes = re.sub(r"^#.*\n", "", text, flags=re.MULTILINE), set()
    for dice in runs(15 if theory == "ptq" else 150):
        try:
            grammar = scopelab.loads(damaged(text, dice))
        except scopelab.GrammarError as error:
            outcomes.add(bool(error.diagnostics) and "refused")
            continue
        outcomes.add("loaded")
        for example in behind(grammar).file.examples[:1]:
            look_at(grammar.parse(example.text, limit=4, seconds=2))
    assert outcomes == {"refused", "loaded"}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lambek", r"(A*B)\C, C\(D/E), E => B\(A\D)"),
        ("towers", "(1a) Every boy's mother doesn't like anyone who feeds it. He sings."),
        ("lf", "[Every boy]_i who Ada likes doesn't want to read his_i poem. She sings."),
        ("lf", "[S [DP no one]_2 [λ1 [[Ada's mother] [(is) [t<e>_1 [likes t2]]]]]]"),
        ("ptq", "every man such that he loves a woman seeks her"),
        ("autolexical", "some patients believe all doctors are competent"),
        ("arithmetic", "two plus (three times 4.5)"),
        ("dates", "the last Friday of next month at 5:30 pm"),
    ],
)
def test_a_damaged_input_gets_readings_or_a_problem(name, text):
    grammar = scopelab.load(name)
    for dice in runs(30):
        analysis = grammar.parse(damaged(text, dice), limit=2, seconds=2)
        assert analysis.readings or analysis.problem
        assert analysis.as_json()["input"] == analysis.input


@pytest.mark.parametrize(
    ("tab", "field", "text"),
    [
        (
            "situation",
            "situation",
            "ada => a\nstudent => {a, b}\nreview => {(a, c), (b, b)}\npoem(c)",
        ),
        ("situation", "change", "add student\nflip review s1 s1\nremove s1"),
        ("quiz", "answer", "all x.(student(x) -> most y[poem(y)][review(x, ιz[poem(z)])])"),
        ("readings", "edit", pack(bundled_text("towers"), bundled_text("towers") + "noun: wug")),
    ],
)
def test_whatever_the_page_sends_is_answered(tab, field, text):
    session = Session()
    for dice in runs(120):
        fields = {field: damaged(text, dice)}
        answer = session.answer(Request(sentence="every student reviews a poem", tab=tab, **fields))
        assert "<strong>2 readings" in answer["slots"]["summary"]


PASTED = "(2) a. *[every stu- dent]_i thinks Dr. Smith_j said he_{i/*j} owns at most 1,200 cats"


@pytest.mark.parametrize("theory", ["towers", "lf", "ptq", "lambek", "autolexical"])
def test_a_damaged_sentence_from_a_paper_is_refused_or_parsed(theory):
    grammar = scopelab.load(theory)
    text = PASTED if theory == "towers" else "(2) a. *[every wo- man]_i loves Dr. Smith_j"
    outcomes = set()
    for dice in runs(120):
        analysis = grammar.parse(damaged(text, dice), limit=2)
        analysis.as_json()
        outcomes.add(bool(analysis.readings))
    assert outcomes == {True, False}


@pytest.mark.parametrize("part", [" ", "_i", "]_i", "boy1*", "_", "1.", "-", "[", "?", "ᵢ/"])
def test_a_long_run_of_notation_is_refused_or_ignored(towers, part):
    analysis = towers.parse(f"12 {part * (100_000 // len(part))} boys sing")
    assert [one.formula[:11] for one in analysis.readings] == ["at_least(12"] or analysis.problem


@pytest.mark.parametrize("theory", ["towers", "ptq"])
def test_a_damaged_argument_is_refused_or_judged(theory):
    grammar, verdicts = scopelab.load(theory), set()
    text = "John seeks a unicorn. The man talks. Therefore every man walks."
    for dice in runs(40):
        argument = grammar.follows(damaged(text, dice), limit=2, seconds=2)
        assert argument.problem or argument.readings
        verdicts.add(argument.as_json()["verdict"])
    assert verdicts >= {None, "neither"}
