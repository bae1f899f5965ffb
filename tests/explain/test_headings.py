"""Headings, and the labels de dicto and de re."""

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.base.text import Run, plain
from scopelab.explain.clues import Evidence
from scopelab.explain.headings import distinct_headings
from scopelab.explain.opacity import Placement, opacities
from scopelab.explain.scope import ScopeTree
from scopelab.explain.scope_order import side_by_side, without_repeats, written
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.tokenizer import Sentence, words_in
from scopelab.library.public import behind
from scopelab.logic.reader import read_term
from scopelab.logic.terms import Const, Typed, map_constants
from tests.rounds import scaled
from tests.sentences import Gossip, Speaker

NOUN, VERB = (("gender", "neuter"),), (("vform", "third"),)


def headings(analysis):
    return [plain(behind(reading).heading) for reading in analysis.readings]


def by_hand(text, positions, *readings):
    """Evidence from formulas, each with its phrases. `positions` has the word of each constant."""
    sentence = Sentence(text, tuple(words_in(text)))

    def placed(constant):
        return Const(constant.name, positions.get(constant.name))

    terms = [(map_constants(read_term(formula), placed), phrases) for formula, phrases in readings]
    labels = opacities([Placement(*pair, Postulates()) for pair in terms], sentence)
    return [
        Evidence(ScopeTree(term, phrases, sentence), term, [], opacity)
        for (term, phrases), opacity in zip(terms, labels, strict=True)
    ]


def headings_of(evidence, seconds=10):
    return [plain(heading.runs) for heading in distinct_headings(evidence, Budget(seconds))]


def assert_well_headed(analysis):
    texts = headings(analysis)
    assert len(set(texts)) == len(texts), analysis.input
    for reading in analysis.readings:
        named = [run for run in behind(reading).heading if run.word is not None]
        assert len({run.word for run in named}) == len(named), analysis.input
        assert len({run.text for run in named}) == len(named), analysis.input
        assert len(named) == len(reading.scope), analysis.input


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("towers", lambda seed: Speaker(seed).sentence()),
        ("towers", lambda seed: Gossip(seed, room=3).sentence()),
        ("lambek", lambda seed: Speaker(seed, room=2).sentence()),
        ("autolexical", lambda seed: Speaker(seed, room=2).sentence()),
    ],
)
def test_headings_differ_and_name_each_phrase_once(name, sentence, request):
    grammar = request.getfixturevalue(name)
    analyses = [grammar.parse(sentence(seed), limit=24, seconds=0.5) for seed in range(scaled(60))]
    assert len([analysis for analysis in analyses if len(analysis.readings) > 1]) >= scaled(6)
    for analysis in analyses:
        assert_well_headed(analysis)


@pytest.mark.parametrize("name", ["ptq", "towers-paper"])
def test_the_examples_of_the_papers_are_well_headed(name):
    grammar = scopelab.load(name)
    for example in behind(grammar).file.examples:
        if not example.verdict:
            assert_well_headed(grammar.parse(example.text, dict(example.switches), limit=24))


def test_a_search_that_finds_the_same_words_twice_numbers_them():
    analysis = scopelab.load("dates").parse(
        "on 3 May 2008, and again on 3 May 2008", {"mode": "search"}
    )
    assert len(set(headings(analysis))) == len(analysis.readings) == 2


def test_a_word_with_two_operators_is_named_once(towers):
    assert headings(towers.parse("Ada sings unless Bruno doesn't swim")) == ["unless > doesn't"]


def test_a_shared_phrase_is_named_once_after_all_that_are_over_it():
    def order(*branches):
        chain = without_repeats((0, *side_by_side(branches)), set())
        return plain(written(chain, lambda word: Run("&abp"[word])))

    assert order((1, 3), (2, 3)) == "& > (a, b) > p"
    assert order((3, 1), (3, 2)) == "& > p > (a, b)"
    assert order((3, 1), (2, 3)) == "& > (p > a, b)"


def test_two_phrases_with_the_same_words_are_numbered(towers):
    assert set(headings(towers.parse("no critic admires no critic"))) <= {
        "no critic #1 > no critic #2",
        "no critic #2 > no critic #1",
    }


def test_antecedents_tell_readings_apart(towers):
    endings = {
        heading.partition(" · ")[2]
        for heading in headings(towers.parse("Ada tells Cleo that she likes her mother"))
    }
    assert endings >= {"she = her = Ada", "she = Ada · her = Cleo", "she = her = Cleo"}


def test_attachment_tells_readings_apart(towers):
    texts = headings(towers.parse("the author of the poem that Ada likes sings"))
    assert set(texts) == {f"“that Ada likes” goes with “{noun}”" for noun in ("author", "poem")}


@pytest.mark.parametrize(
    ("words", "formulas", "expected"),
    [
        (
            {"like": (1, VERB), "∃": (2, ()), "Gen": (2, ()), "dog": (2, NOUN)},
            ("Gen x(dog(x), like(ada, x))", "∃x[dog(x) ∧ like(ada, x)]"),
            ["dog [generic]", "dog [existential]"],
        ),
        (
            {"like": (1, VERB), "dog": (2, NOUN), "dog_biscuit": (2, NOUN), "biscuit": (3, NOUN)},
            ("like(ada, ιx[dog_biscuit(x)])", "like(ada, ιx[dog(x)], ιy[biscuit(y)])"),
            ["“dog biscuits” is a compound", "“dog” and “biscuits” are two phrases"],
        ),
        (
            {"like": (1, VERB), "dog": (2, NOUN), "hound": (2, VERB)},
            ("like(ada, ιx[dog(x)])", "like(ada, hound(ada))"),
            ["“dog” as a noun", "“dog” as a verb"],
        ),
        (
            {"like": (1, VERB), "dog": (2, NOUN)},
            ("like(ada, ιx[dog(x)])", "like(ada, dog(ada))"),
            ["“likes” with an object", "“likes” with a clause"],
        ),
    ],
)
def test_words_tell_readings_apart(words, formulas, expected):
    text = "Ada likes dog biscuits"
    sentence = Sentence(text, tuple(words_in(text)))

    def placed(constant):
        word, features = {"ada": (0, ()), "ι": (2, ()), **words}.get(constant.name, (None, ()))
        return Typed(constant.name, word, "", features)

    terms = [map_constants(read_term(formula), placed) for formula in formulas]
    evidence = [Evidence(ScopeTree(term, {2: (2, 3)}, sentence), term, [], []) for term in terms]
    assert headings_of(evidence) == expected


def test_bracketing_tells_readings_apart_where_connectives_take_no_scope():
    evidence = by_hand(
        "rain and snow or hail",
        {"rain": 0, "∧": 1, "snow": 2, "∨": 3, "hail": 4},
        ("(rain ∧ snow) ∨ hail", {}),
        ("rain ∧ (snow ∨ hail)", {}),
    )
    assert headings_of(evidence) == ["“and” not over “hail”", "“and” over “hail”"]
    assert headings_of(evidence, seconds=0) == ["reading 1", "reading 2"]


@pytest.mark.parametrize("phrase", ["a unicorn", "the unicorn", "Ada's mother"])
def test_what_is_sought_is_de_dicto_or_de_re(towers, phrase):
    readings = towers.parse(f"John seeks {phrase}").readings
    labels = {("λP" in reading.display, *reading.labels) for reading in readings}
    assert labels == {(True, f"{phrase}: de dicto"), (False, f"{phrase}: de re")}


def test_montagues_seek_is_one_context_though_it_has_two_predicates(ptq):
    labels = [reading.labels for reading in ptq.parse("John seeks a unicorn").readings]
    assert labels == [["a unicorn: de dicto"], ["a unicorn: de re"]]


SENATOR = (
    "Ada thinks the senator sings",
    {"ada": 0, "think": 1, "∃": 2, "=": 2, "ι": 2, "senator": 3, "sing": 4},
)
NARROW = "think(ada, sing(ιx[senator(x)]))", {1: (1, 2)}
WIDE = "∃x[x = ιy[senator(y)] ∧ think(ada, sing(x))]", {1: (1, 2), 2: (2, 4)}


def test_a_description_is_labelled_only_where_that_tells_readings_apart():
    labels = [list(map(str, reading.opacities)) for reading in by_hand(*SENATOR, NARROW, WIDE)]
    assert labels == [["the senator: de dicto"], ["the senator: de re"]]
    assert by_hand(*SENATOR, NARROW)[0].opacities == []


def test_a_description_that_takes_scope_has_one_place_in_the_tree():
    [reading] = by_hand(*SENATOR, WIDE)
    assert plain(reading.tree.summary) == "the senator > thinks"
    assert reading.tree.domains() == [(1, frozenset()), (2, frozenset({1}))]


def test_a_phrase_in_another_clause_is_not_de_re(towers):
    for reading in towers.parse("Ada thinks Bruno sings and a student swims").readings:
        is_apart = "think(ada, sing(bruno))" in reading.display
        assert bool(reading.labels) != is_apart
