"""The wide lexicon: its table, its tiers, and names by their capitals."""

import gzip
from pathlib import Path

import pytest

import scopelab
from scopelab.grammar import wide_table
from scopelab.grammar.pasted import attempts
from scopelab.library.loading import LoadedGrammar
from scopelab.library.public import behind
from scopelab.views.session import Session
from wordlists.lists import NEVER, read_lists

WORDLISTS = Path(__file__).parents[2] / "wordlists"


@pytest.fixture(scope="module")
def lambek():
    return scopelab.load("lambek")


@pytest.fixture(scope="module")
def towers():
    return scopelab.load("towers")


@pytest.fixture(scope="module")
def graded():
    return scopelab.loads(
        "include lambek\ninclude english-groups-and-grades\n"
        "class graded(comparative, superlative) := CN/CN : λp x. $(x) ∧ p(x)"
    )


@pytest.fixture
def without_the_table(monkeypatch, tmp_path, bundled_grammars_load_once):
    """As on the page, before the table is fetched. Gives the table's text."""
    # A grammar that other tests have used remembers the words that it looked up.
    monkeypatch.setattr(LoadedGrammar, "__init__", bundled_grammars_load_once)
    text = wide_table.path_of("english").read_text("utf-8")
    monkeypatch.setattr(wide_table, "_tables", {})
    monkeypatch.setattr(wide_table, "BUNDLED", tmp_path)
    return text


def formulas(grammar, sentence):
    return [reading.display for reading in grammar.parse(sentence).readings]


def first_try(grammar, text):
    lexicon = behind(grammar).parser.lexicon
    return [match.entry for match in lexicon.look_up(next(attempts(text, lexicon)).sentence, {})]


# ---- The table


def test_the_table_is_wide_and_small():
    assert len(wide_table.load_table("english").first_words("")) > 30_000
    assert len(gzip.compress(wide_table.path_of("english").read_bytes(), 6)) < 400_000


def test_the_table_is_sorted_as_its_search_assumes():
    lines = wide_table.path_of("english").read_text("utf-8").split("\n\n")[2].splitlines()
    assert lines == sorted(lines, key=wide_table.first_word)


def test_the_table_was_made_from_the_present_lists():
    table, stale = wide_table.load_table("english"), []
    for use in read_lists(*WORDLISTS.glob("*.grammar")).uses:
        lemma = use.spellings[0]
        rows = table.uses(wide_table.first_word(lemma))
        is_there = (lemma, use.word_class) in [(row.spellings[0], row.word_class) for row in rows]
        if use.word_class != wide_table.CLOSED and is_there == (use.rarity == NEVER):
            stale.append((lemma, use.word_class))
    assert stale == [], "run python -m wordlists"


@pytest.mark.parametrize(
    ("form", "lemma"),
    [("fled", "flee"), ("geese", "goose"), ("petted", "pet"), ("learnt", "learn")],
)
def test_an_irregular_form_leads_to_its_stem(lambek, form, lemma):
    assert lemma in [entry.stem for entry in first_try(lambek, form)]


@pytest.mark.parametrize(
    ("noun", "feature", "value"),
    [
        ("violinist", "gender", "human"),
        ("widow", "gender", "fem"),
        ("casino", "denotes", "an-object"),
        ("giraffe", "denotes", "a-being"),
        ("millisecond", "denotes", "a-time"),
        ("helium", "is-mass", "yes"),
        ("binoculars", "num", "pl"),
    ],
)
def test_a_noun_has_the_features_of_what_it_denotes(lambek, noun, feature, value):
    nouns = [entry for entry in first_try(lambek, noun) if entry.lemma == noun]
    assert {dict(entry.features).get(feature) for entry in nouns} == {value}


# ---- Tiers


@pytest.mark.parametrize("name", ["towers", "lf", "ptq", "lambek", "autolexical"])
def test_each_theory_has_the_wide_words_and_does_not_call_them_guesses(name):
    analysis = scopelab.load(name).parse("Every toddler tastes a mango")
    assert (len(analysis.readings), analysis.guesses) == (2, ())


def test_the_grammars_own_words_do_not_need_the_table(without_the_table):
    analysis = scopelab.load("towers").parse("(1) a. Every student who Ada met must read a poem.")
    assert all([reading["paraphrase"] for reading in analysis.as_json(explain=True)["readings"]])
    assert analysis.readings


def test_the_page_is_told_when_to_fetch_the_table(without_the_table):
    session, request = Session(), '{"grammar": "lambek", "sentence": "every toddler fled"}'
    assert session.answer_json(request) == '{"lacks": "english"}'
    session.take_table("english", without_the_table)
    assert "flee" in session.answer_json(request)


def test_another_class_of_a_listed_word_is_only_a_second_try(lambek):
    assert "transitive" not in [entry.word_class for entry in first_try(lambek, "Ada walks a dog")]
    assert formulas(lambek, "Ada walks a dog") == ["∃x[dog(x) ∧ walk(ada, x)]"]


def test_a_word_of_the_second_try_is_explained_in_the_class_that_it_was_used_in(towers):
    lexicon = behind(towers.parse("Every farmer dogs a student")).lexicon
    assert "transitive" in [lexeme.kind for lexeme in lexicon.lexemes("dog")]
    lexicon = behind(towers.parse("Every farmer owns a dog")).lexicon
    assert "transitive" not in [lexeme.kind for lexeme in lexicon.lexemes("dog")]


def test_a_theory_that_does_not_tell_its_entries_paraphrases_a_second_try_too(lambek):
    assert "one protest" in lambek.parse("Every voter joined a protest").readings[0].paraphrase


@pytest.mark.parametrize("sentence", ["Ada can a fish", "Ada admires most does"])
def test_a_function_word_is_no_noun_or_verb(lambek, sentence):
    assert lambek.parse(sentence).problem.kind == "unknown-word"


@pytest.mark.parametrize("word", ["friendlier", "crispest", "fancier"])
def test_a_grammar_without_comparatives_refuses_one_by_name(lambek, word):
    assert "comparison" in lambek.parse(f"Every {word} cook sings").problem.message


@pytest.mark.parametrize(
    ("form", "positive"),
    [
        ("lazier", "lazy"),
        ("biggest", "big"),
        ("worse", "bad"),
        ("crispest", "crisp"),
        ("grimmer", "grim"),
        ("bluer", "blue"),
    ],
)
def test_a_comparative_or_superlative_has_the_constant_of_its_positive(graded, form, positive):
    assert {entry.stem for entry in first_try(graded, form)} == {positive}


@pytest.mark.parametrize("word", ["cleaner", "commoner", "number"])
def test_a_noun_that_looks_like_a_comparative_is_likelier_the_noun(word):
    table = wide_table.load_table("english")
    [comparative] = [use for use in table.uses(word[:-2]) if use.word_class == "graded"]
    nouns = [use.rarity for use in table.uses(word) if use.word_class == "noun"]
    assert min(nouns) < comparative.rarity


@pytest.mark.parametrize(
    "sentence",
    [
        "Every student gathered",
        "Every student gathered in a park",
        "Every student met",
        "Ada dispersed",
        "A senator convenes",
    ],
)
def test_one_person_cannot_do_what_takes_several(towers, sentence):
    assert not towers.parse(sentence).readings


@pytest.mark.parametrize(
    ("verb", "mark"),
    [("glimpse", "yes"), ("memorize", "yes"), ("covet", "yes"), ("haul", None), ("compute", None)],
)
def test_only_a_verb_that_cannot_be_done_jointly_is_distributive(verb, mark):
    uses = wide_table.load_table("english").uses(verb)
    [transitive] = [use for use in uses if use.word_class == "transitive"]
    assert dict(transitive.features).get("is-distributive") == mark


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada installed Fido", "install(ada, fido)"),
        ("Ada met all hippies", "∀x[hippie(x) → meet(ada, x)]"),
    ],
)
def test_a_form_that_two_spellings_share_gives_one_reading(lambek, sentence, formula):
    assert formulas(lambek, sentence) == [formula]


def test_a_listed_compound_is_one_word(towers):
    assert formulas(towers, "Ada ate an ice cream") == ["∃x[ice_cream(x) ∧ eat(ada, x)]"]


@pytest.mark.parametrize(("slip", "meant"), [("studnet", "student"), ("todler", "toddler")])
def test_a_slip_is_offered_a_word_of_either_tier(lambek, slip, meant):
    [suspect] = lambek.parse(f"Every {slip} sings").problem.suspects
    assert suspect.replacements[0] == meant


def test_a_wide_word_is_not_split_into_a_word_and_an_index(lambek):
    """Text from a PDF has *Johni* for *John* with an index, but *ink* is not *in* with one."""
    assert formulas(lambek, "no ink stains no ink") != []


def test_the_word_search_finds_wide_words_by_their_beginning(lambek):
    stems = [entry.stem for entry in behind(lambek).parser.lexicon.search("violin")]
    assert (stems[0], "violinist" in stems) == ("violin", True)


def test_an_unknown_lexicon_is_an_error_with_its_place():
    with pytest.raises(scopelab.GrammarError, match=r"2:9: .*expected english"):
        scopelab.loads("theory lambek\nlexicon englsh")


# ---- Names


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada likes Fish", "like(ada, fish)"),
        ("Ada visited kenya", "visit(ada, kenya)"),
        ("Trump sings", "sing(trump)"),
        ("Grace sings", "sing(grace)"),
        ("Will sings", "sing(will)"),
        ("Kim Okafor visited New Zealand", "visit(kim_okafor, new_zealand)"),
        ("Ada met John F. Kennedy", "meet(ada, john_f_kennedy)"),
        ("Ada met Christian", "meet(ada, christian)"),
        ("Ada visited the United States", "visit(ada, united_states)"),
        ("John Smith left", "leave(john_smith)"),
        ("Ada told Kim Okafor left", "tell(ada, kim, leave(okafor))"),
        ("Mary Okafor thinks she won", "think(mary_okafor, win(mary_okafor))"),
        ("Every Texan sings", "∀x[texan(x) → sing(x)]"),
        ("The Toddler Likes a Mango", "∃y[mango(y) ∧ like(ιx[toddler(x)], y)]"),
        ("EVERY TODDLER SINGS", "∀x[toddler(x) → sing(x)]"),
    ],
)
def test_capitals_tell_names(towers, sentence, formula):
    assert formulas(towers, sentence) == [formula]


def test_a_name_has_the_gender_of_its_first_word(towers):
    [reading] = towers.parse("Mary Okafor thinks he won").readings
    assert reading.free == ["he"]


@pytest.mark.parametrize("sentence", ["Toddlers sings", "Student sings"])
def test_a_capital_at_the_start_rescues_no_plural_and_no_word_of_the_grammar(towers, sentence):
    assert not towers.parse(sentence).readings


def test_a_name_that_a_user_lists_without_its_capital_is_still_that_name():
    grammar = scopelab.loads("include lambek\nname: tarzan = greystoke")
    assert formulas(grammar, "Ada met Tarzan") == ["meet(ada, greystoke)"]


def test_a_misspelt_first_word_is_unknown_if_it_is_no_use_as_a_name(lambek):
    assert lambek.parse("Evry man walks").problem.suspects[0].replacements[0] == "every"
