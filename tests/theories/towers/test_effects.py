"""Effects: declared, checked, worked out, and typed."""

import pytest

import scopelab
from scopelab.library.public import behind
from scopelab.logic.terms import operator, subterms
from scopelab.theories.towers.registers import registers
from tests.rounds import scaled
from tests.theories.towers.random_entries import Author
from tests.truth import assert_readings


def extended(*lines):
    return scopelab.loads("\n".join(["include towers", *lines]))


def displays(analysis):
    return [reading.display for reading in analysis.readings]


def test_a_negation_shuts_referents_in_whatever_comes_before_it():
    grammar = extended(
        "didnt := S[local]|S[neg] over VP/V[plain] : {⟨t, t⟩ | past(t)}_u ⊸ η(¬[ ]) over λp. p"
    )
    assert_readings(
        grammar.parse("Ada didnt own a donkey. It sings"),
        "exists y.(donkey(y) & exists t.(past(t) & -own(ada,y)) & sing(y))",
    )


def test_a_conditional_passes_referents_on_under_any_operator():
    grammar = extended("whenso := S[finite]/<S>/<S> : λp q. η(always(η(p → q)))")
    first, *_ = displays(grammar.parse("whenso a farmer owns a donkey he feeds it"))
    assert first == "always(∀x∀y[farmer(x) ∧ own(x, y) ∧ donkey(y) → feed(x, y)])"


def test_a_functor_that_sequences_its_clauses_lets_their_referents_through():
    grammar = extended(r"plus := (S[finite]\S)/S : λq p. p ⊸ λa. q ⊸ λb. η(a ∧ b)")
    assert_readings(
        grammar.parse("a farmer sings plus he owns a donkey. It swims"),
        "exists x.exists y.(farmer(x) & sing(x) & donkey(y) & own(x,y) & swim(y))",
    )


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("S|S over NP : η(∀x. [ ]) over x ; pure", "does not declare “shuts”"),
        ("S|S over NP : η(∀x. [ ]) over x ; shuts, introduces e", "declares “introduces e”, but"),
        ("S|S over NP : {⟨x, x⟩}_u ⊸ [ ] over u ; introduces i", "calls for “introduces e”"),
        ("S/<S>/<S> : λp q. η(p ∨ q) ; shuts, passes", "declares “passes”, but does not"),
        ("S/<S>/<S> : λp q. η(p → q) ; shuts", "does not declare “passes”"),
        ("S/<S[neg]>/<S> : λp q. η(p → q) ; shuts, passes, licenses", "declares “licenses”"),
        ("N/N : λp x. former(p(x)) ; intersects", "needs a meaning that adds to a noun"),
        ("NP : ada ; shutz", "expected shuts"),
        ("NP : ada ; shuts in", "expected “,”"),
    ],
)
def test_a_false_declaration_is_reported_at_its_place(entry, message):
    with pytest.raises(scopelab.GrammarError) as raised:
        extended(f"wug := {entry}")
    [diagnostic] = raised.value.diagnostics
    assert message in diagnostic.message
    assert diagnostic.column > len(f"wug := {entry.partition(';')[0]}")


def test_a_time_is_found_as_an_individual_is_and_is_no_antecedent_for_it():
    grammar = extended(
        "category Time : i",
        "constant past : i → t",
        "pronoun thence := Time",
        "thence := Time",
        r"snowed := S[finite]\NP : λx. {⟨snow(t), t⟩ | past(t)} ; introduces i",
        "shivered := VP/Time : λt x. shiver(x, t)",
    )
    [reading] = grammar.parse("Paris snowed. Ada shivered thence").readings
    assert reading.display == "∃t[past(t) ∧ snow(t) ∧ shiver(ada, t)]"
    assert reading.labels == ["thence = snowed"]
    [denied] = grammar.parse("no city snowed. Ada shivered thence").readings
    assert denied.free == ["thence"]
    assert grammar.parse("Bruno snowed. It sings").readings[0].free == ["It"]


def test_a_property_can_be_a_referent():
    grammar = extended(
        "category Deed : e → t",
        "pronoun deed := Deed",
        "likewise = deed := Deed",
        "acts := VP/Deed : λp x. p(x)",
        "hums := VP : λx. {⟨P(x), P⟩ | tune(P)} ; introduces e → t",
    )
    [reading] = grammar.parse("Ada hums. Bruno acts likewise").readings
    assert (reading.free, reading.labels) == ([], ["likewise = hums"])
    assert reading.display == "∃P[tune(P) ∧ P(ada) ∧ P(bruno)]"


def test_the_figure_shows_effects_only_where_something_depends_on_them(towers):
    figure = towers.parse("every farmer who owns a donkey feeds it").readings[0].draw()
    assert "introduces e₅, passes" in figure
    assert "shuts, passes, licenses" in figure
    assert "shuts" not in towers.parse("every farmer owns a donkey").readings[0].draw()


@pytest.mark.parametrize(
    "meaning",
    [
        "λp. η(∀x. p(x) → [ ]) over x",
        "λp. (η(∀x. p(x) → [ ]) over x)",
        "λp k. η(∀x. p(x) → k(x))",
        "λk. η(∀x. [ ] → k(x)) over x",  # k is a continuation, so the hole is for the noun
    ],
)
def test_a_determiner_that_takes_its_noun_first_means_what_it_says(meaning):
    grammar = extended(f"wug := (S|S over NP)/N : {meaning}")
    analysis = grammar.parse("wug student sings")
    assert_readings(analysis, "all x.(student(x) -> sing(x))")
    assert analysis.readings[0].scope == ["wug student"]


def test_a_random_well_typed_entry_never_crashes_the_parser():
    def numbered(entries):
        return extended(*[entry.replace("wug", f"wug{n}") for n, (entry, _) in enumerate(entries)])

    # Inference takes an open clause under ¬ for Mt, and so refuses the few that need it to be t.
    entries = [Author(seed).entry() for seed in range(scaled(150))]
    refused = set()
    try:
        numbered(entries)
    except scopelab.GrammarError as error:
        refused = {diagnostic.line - 2 for diagnostic in error.diagnostics}
    assert len(refused) < len(entries) / 20
    entries = [entry for number, entry in enumerate(entries) if number not in refused]
    grammar = numbered(entries)
    bound = 0
    for number, (entry, sentences) in enumerate(entries):
        for sentence in sentences:
            analysis = grammar.parse(sentence.replace("wug", f"wug{number}"), limit=6, seconds=60)
            assert analysis.readings or analysis.problem, entry
            for reading in analysis.readings:
                formula = behind(reading).meaning.formula
                assert formula.loose == 0, entry
                assert not {"η", "⊸", "{ref}", "{given}"} & set(map(operator, subterms(formula)))
                assert not [pronoun for pronoun in registers(formula) if pronoun.antecedent >= 0]
                bound += any("=" in label for label in reading.as_json()["labels"])
            for reading in analysis.readings[:1]:
                assert reading.draw()
                assert reading.draw("scope")
    assert bound > scaled(100)
