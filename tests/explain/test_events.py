"""Reasoning with events, tenses and generics, and the situations and pictures that have them."""

import random
from collections import Counter

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.explain.answers import judge
from scopelab.explain.models.finder import find
from scopelab.explain.models.notation import read_situation, write_situation
from scopelab.explain.models.slips import slips_in
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.worlds import Worlds
from scopelab.explain.proofs.prover import Prover
from scopelab.grammar.postulates import Postulates
from scopelab.library.public import behind
from scopelab.logic.names import with_distinct_letters
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.signature import with_events_by_letter
from scopelab.views.gallery import Gallery
from scopelab.views.situation import changed, situation_slots, subject_of

ENGLISH = behind(scopelab.loads("theory towers\ninclude english-logic")).file.postulates
TELESCOPE = "Ada saw the man with the telescope"


def formula_of(text):
    return with_events_by_letter(read_term(text))


def question_about(texts, postulates):
    formulas = list(map(formula_of, texts))
    worlds = Worlds(formulas, postulates)
    return worlds.question([worlds.claim(formula) for formula in formulas])


def random_clause(dice, determiners):
    verb, tense = dice.choice(["sing", "sing", "swim"]), dice.choice(["past", "present", "present"])
    modifier = dice.choice(["", "", "", " ∧ loudly(e)", " ∧ ¬loudly(e)"])
    scope = f"{dice.choice(['', '¬'])}∃e[{verb}(e, x) ∧ {tense}(e){modifier}]"
    return dice.choice(["", "¬"]) + dice.choice(determiners).format(scope)


def test_taking_events_out_changes_no_verdict():
    """With no tense declared, the reasoner takes each formula just as it is written."""
    determiners, outcomes = ["∀x[cat(x) → {}]", "∃x[cat(x) ∧ {}]"], Counter()
    for seed in range(40):
        dice = random.Random(seed)
        texts = [random_clause(dice, determiners) for _ in range(4)]
        short, literal = [
            find(question_about(texts, postulates), Budget(60))
            for postulates in (ENGLISH, Postulates())
        ]
        assert bool(short.situation) == bool(literal.situation) != bool(short.refutation), texts
        outcomes[bool(short.situation)] += 1
    assert min(outcomes[True], outcomes[False]) > 5


def test_the_rules_for_generics_prove_all_and_only_what_holds_whoever_is_typical():
    determiners = ["Gen x[cat(x)][{}]", "Gen x[cat(x)][{}]", "∀x[cat(x) → {}]", "∃x[cat(x) ∧ {}]"]
    outcomes = Counter()
    for seed in range(30):
        dice = random.Random(seed)
        texts = [random_clause(dice, determiners) for _ in range(4)]
        question = question_about(texts, ENGLISH)
        finding, prover = find(question, Budget(60)), Prover(question, Budget(60))
        while not prover.is_finished:
            prover.advance()
        assert bool(finding.situation) != bool(prover.refutation), texts
        outcomes[bool(finding.situation)] += 1
    assert min(outcomes[True], outcomes[False]) > 3


def test_events_are_lettered_from_left_to_right():
    formula = formula_of("∃e2[sing(e2) ∧ ∃e[after(e2, e)]] ∧ ∃e2[swim(e2)]")
    assert show(with_distinct_letters(formula)) == (
        "∃e[sing(e) ∧ ∃e₁[after(e, e₁)]] ∧ ∃e₂[swim(e₂)]"
    )


def test_a_proof_in_the_past_is_as_short_as_one_in_the_present(towers):
    [reading] = towers.follows("Every man died. Bruno is a man. Therefore Bruno died.").readings
    rows = [" ".join(row.split()) for row in reading.draw("proof").splitlines()[2:]]
    assert rows[0] == "1 ∀x[man(x) → die-PAST(x)] premise"
    assert len(rows) == 6


def test_statements_without_events_hold_in_every_tense_and_of_modified_verbs():
    grammar = scopelab.loads(
        """include towers
        axiom marry : ∀x∀y[$(x, y) → $(y, x)]
        axiom ∀x[tall(x) → ¬short(x)]
        operator cause : all own worlds, veridical
        means kill : λx y. cause(x, die(y))""".replace("\n        ", "\n")
    )
    verdicts = {
        "Ada married Bruno quickly. So Bruno married Ada.": "follows",
        "Ada married Bruno quickly. So Bruno married Ada quickly.": "neither",
        "Ada married Bruno. So Bruno will marry Ada.": "neither",
        "Ada killed Bruno yesterday. So Bruno died.": "follows",
        "Ada is a tall poet. So Ada is a short poet.": "contradicts",
    }
    assert {text: grammar.follows(text).verdict for text in verdicts} == verdicts


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("tense aorist : before", "expected “earlier”, “now” or “later”"),
        ("event-axiom ∀e[$(e) → past(e)]", "needs words to stand for"),
    ],
)
def test_a_faulty_statement_about_events_is_explained(statement, message):
    with pytest.raises(scopelab.ScopelabError, match=message):
        scopelab.loads(f"theory towers\n{statement}")


def test_pictures_tell_attachments_apart_and_can_be_edited(towers):
    analysis = behind(towers.parse(TELESCOPE))
    explanation = analysis.explanation
    of_verb = next(one.index for one in analysis.readings if "∃e" in one.display)
    examiner = Examiner(explanation.formulas, analysis.postulates)
    for true, said in ((of_verb, "it happens with t₁"), (1 - of_verb, "m₁ is with t₁")):
        scene = explanation.relations.clearest(true, 1 - true)
        assert said in explanation.picture(scene).legend
        typed = read_situation(write_situation(scene.situation))
        assert [examiner.truth(number, typed)[0] for number in (true, 1 - true)] == [True, False]


def test_each_event_of_a_picture_has_one_verb_and_one_tense(towers):
    text = "Ada sang loudly. Bruno will swim loudly. Therefore Cleo sings."
    caption = " ".join(towers.follows(text).readings[0].draw().split())
    assert "in which Ada sang, and it happened loudly" in caption
    assert "in which Bruno will swim, and it will happen loudly" in caption


@pytest.mark.parametrize(
    ("sentence", "detail", "text", "value"),
    [
        ("every student sings", "full", "student(a), sing(a)", True),
        ("every student sang", "full", "student(a), sing(a)", False),
        ("every student sang", "full", "student(a), sing(e1, a), past(e1)", True),
        ("every student sang", "full", "student(a), Sing-past(a)", True),
        ("Ada sings loudly", "full", "sing(e1, ada), loudly(e1)", True),
        ("Ada sings loudly", "textbook", "sing(e1, ada), swim(e2, ada), loudly(e2)", False),
        ("every elephant sings loudly", "textbook", "elephant(e1), sing(e2, e1), loudly(e2)", True),
        ("Ada was a senator", "full", "senator(ada)", False),
        ("dogs bark", "textbook", "dog => {a, b}\nbark(a)", None),
        ("dogs bark", "textbook", "dog => {a, b}\nbark(a), typical-dog(a)", True),
        ("dogs bark", "textbook", "dog => {a, b}\nbark(a), typical-dog(b)", False),
    ],
)
def test_a_typed_fact_may_have_its_event_or_not(towers, sentence, detail, text, value):
    analysis = behind(towers.parse(sentence, switches={"detail": detail}))
    examiner = Examiner(analysis.explanation.formulas, analysis.postulates)
    situation = read_situation(text)
    assert examiner.truth(0, situation)[0] is value
    assert not list(slips_in(situation, examiner.signature, analysis.lexicon))


def test_an_event_can_be_clicked_together(towers):
    subject = subject_of(behind(towers.parse("Ada sings loudly")))
    text, boxes = changed("", ["begin"]), ["flip sing e1 ada", "flip loudly e1"]
    builder = situation_slots(subject, text, Gallery())["builder"]
    assert all(f'data-change="{box}"' in builder for box in boxes)
    assert 'class="true"' in situation_slots(subject, changed(text, boxes), Gallery())["truths"]
    mistaken = situation_slots(subject, "sing(ada), loudly(ada)", Gallery())
    assert "is said of an event" in mistaken["situation-fault"]


@pytest.mark.parametrize(
    ("sentence", "answer", "matches"),
    [
        ("Ada didn't sing loudly", "∀z[sing(z, ada) ∧ loudly(z) → ¬(ada = ada)]", True),
        ("Ada sings loudly", "sing(ada)", False),
        ("Ada sings loudly", "sing(ada) ∧ ∃e[sing(e, ada) ∧ loudly(e)]", True),
        ("Ada sings", "∃e[sing(e, ada)]", True),
    ],
)
def test_an_answer_is_judged_with_its_events(towers, sentence, answer, matches):
    explanation = behind(towers.parse(sentence)).explanation
    judgement = judge(answer, explanation.formulas, explanation.relations, explanation.sentence)
    assert judgement.matches == matches
