"""Situations that make sense, slips in typed ones, and boxes."""

import pytest

import scopelab
from scopelab.explain import relations
from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.slips import slips_in
from scopelab.grammar.files import bundled_names, template_text
from scopelab.library.public import behind
from scopelab.logic.signature import Signature
from tests.figures.test_layout import assert_legible
from tests.rounds import sample

GRAMMARS = [
    *bundled_names(),
    *[f"new {one}" for one in ("towers", "lf", "ptq", "lambek", "autolexical")],
]


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    monkeypatch.setattr(relations, "SECONDS_PER_PAIR", 60)


def caption(grammar, sentence, pair):
    explanation = behind(grammar.parse(sentence)).explanation
    return explanation.picture(explanation.relations.clearest(*pair)).legend


@pytest.mark.parametrize("name", GRAMMARS)
def test_every_example_has_a_legible_picture_in_which_nothing_has_two_nouns(name):
    is_new = name.startswith("new ")
    grammar = scopelab.loads(template_text(name[4:])) if is_new else scopelab.load(name)
    for example in sample(behind(grammar).file.examples):
        analysis = grammar.parse(example.text, dict(example.switches), limit=2)
        for pair in (
            ((0, 1), (1, 0)) if len(analysis.readings) > 1 and behind(analysis).lexicon else ()
        ):
            explanation = behind(analysis).explanation
            if scene := explanation.relations.clearest(*pair):
                assert_legible(explanation.picture(scene))
                assert scene.situation.domain()
                nouns = set(explanation.vocabulary.nouns) - {"person", "thing"}
                said = {(args[0], noun) for noun, args in scene.situation.facts if noun in nouns}
                if "temperature" not in nouns:
                    assert len(dict(said)) == len(said), example.text
                # What "different" or "else" compares with may well have the noun.
                names = set(explanation.vocabulary.names) - {"that_thing"}
                assert dict(said).keys().isdisjoint(names), example.text


def test_a_name_is_no_poem_and_reviews_itself_only_if_it_must(towers):
    assert caption(towers, "Ada or Bruno reviews every poem", (1, 0)) in [
        f"p₁ and p₂ are poems; {first}. Nothing else holds."
        for first in ("Ada reviews p₁; Bruno reviews p₂", "Ada reviews p₂; Bruno reviews p₁")
    ]


def test_a_caption_tells_together_from_each(towers):
    captions = {
        caption(towers, "Ada and Bruno lifted the piano", pair) for pair in ((0, 1), (1, 0))
    }
    assert captions == {
        f"p₁ is a piano; Ada and Bruno {how} lift p₁. Nothing else holds."
        for how in ("each", "together")
    }


def test_a_question_that_is_wondered_about_is_not_taken_for_a_noun(towers):
    [reading] = towers.follows("Ada wonders whether Bruno sings. Therefore Bruno sings.").readings
    assert "Ada wonders (a question involving “sing” and Bruno)" in reading.draw("against")


def test_a_grammar_without_classes_has_verbs_and_individuals():
    paper = scopelab.load("towers-paper")
    assert caption(paper, "someone loves everyone", (1, 0)).startswith("i₁ loves i₂; i₂ loves i₁.")
    assert "complains" in caption(paper, "if someone complains, Vincent quits", (1, 0))


def test_de_dicto_is_a_different_one_in_each_world(towers):
    de_dicto, de_re = towers.parse("Ada thinks a spy sings").readings
    assert (de_dicto.entails, de_re.entails) == ([], [])
    scene = behind(de_dicto).analysis.explanation.relations.clearest(0, 1)
    singers = [set(one.situation.extensions().get("sing", ())) for one in scene.panels()]
    assert [len(one) for one in singers] == [0, 1, 1]
    assert singers[1] != singers[2]


def test_one_intensional_reading_can_entail_another(towers):
    """A book that all must read is one that each must."""
    readings = towers.parse("every student must read a book").readings
    by_scope = {" > ".join(one.scope): one for one in readings}
    weaker = readings.index(by_scope["every student > a book > must"])
    assert weaker in by_scope["a book > every student > must"].entails


@pytest.mark.parametrize(
    ("text", "message", "mended"),
    [
        ("reviews(a, b)", "They call it “review”", "review(a, b)"),
        ("Students => {a}", "They call it “student”", "student => {a}"),
        ("reveiw => {<a,b>}", "They call it “review”", "review => {<a,b>}"),
        ("review(a)", "give “review” 2 arguments, but here it has 1", None),
        ("student => a", "“student” is no name", None),
        ("ada => {a}", "“ada” is a name", None),
        ("adda => a", "the name “ada”", "ada => a"),
    ],
)
def test_a_slip_in_a_situation_is_pointed_out(towers, text, message, mended):
    [reading] = towers.parse("Ada reviews a student").readings
    signature = Signature([behind(reading).meaning.formula])
    [slip] = slips_in(read_situation(text), signature, behind(towers).parser.lexicon)
    assert message in slip.message
    assert mended is None or slip.mended(text) == mended


def test_what_is_there_for_another_sentence_is_no_slip(towers):
    [reading] = towers.parse("Ada reviews a student").readings
    situation = read_situation("ada => a\nreview => {⟨a, b⟩, <b,a>}\npoem(c), receive(a, c)")
    assert situation.extensions()["review"] == [("a", "b"), ("b", "a")]
    assert not list(
        slips_in(
            situation, Signature([behind(reading).meaning.formula]), behind(towers).parser.lexicon
        )
    )


@pytest.mark.parametrize(
    ("sentence", "boxes"),
    [
        ("A linguist swims. She sings.", "[x | linguist(x), swim(x), sing(x)]"),
        ("no student sings", "[ | ¬ [x | student(x), sing(x)]]"),
        (
            "if a farmer owns a donkey, he feeds it",
            "[ | [x y | farmer(x), own(x, y), donkey(y)] ⇒ [ | feed(x, y)]]",
        ),
        ("most students sing", "[ | [x | student(x)] ⟨most x⟩ [ | sing(x)]]"),
        ("Ada sings or a dog barks", "[ | [ | sing(ada)] ∨ [x | dog(x), bark(x)]]"),
    ],
)
def test_boxes_are_those_of_kamp_and_reyle(towers, sentence, boxes):
    reading = towers.parse(sentence).readings[0]
    assert behind(reading).figure("drt").description == f"Boxes: {boxes}"
    assert len({len(line) for line in reading.draw("drt").splitlines()}) == 1


def test_an_intensional_reading_has_no_boxes(towers):
    with pytest.raises(scopelab.ScopelabError, match="not extensional"):
        towers.parse("Ada must sing").readings[0].draw("drt")


@pytest.mark.parametrize("phrase", ["likes", "is like"])
def test_a_caption_has_each_word_as_the_sentence_does(towers, phrase):
    explanation = behind(towers.parse(f"every student {phrase} a poem")).explanation
    assert f"s₁ {phrase} p₁" in explanation.picture(explanation.relations.clearest(0, 1)).legend
