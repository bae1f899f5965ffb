"""Grammars that keep capitals, name their language, or do without spaces."""

import pytest

import scopelab
from scopelab.base.errors import GrammarError
from scopelab.base.text import Run, plain
from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.typed import Examiner
from scopelab.figures.font import SIZE, text_width
from scopelab.library.loading import load_grammar, load_text
from scopelab.logic.student.glossary import Glossary
from scopelab.views import readings, workshop
from scopelab.views.examples import examples_with

# In each theory: how a name and a transitive verb are listed, and any rules that they need.
THEORIES = {
    "towers": ("NP", "(S\\NP)/NP : λy x. $(x, y)", ""),
    "lambek": ("N", "(N\\S)/N : λy x. $(x, y)", ""),
    "lf": ("DP ; e", "V ; <e,<e,t>> : λy x. $(x, y)", "rule S → DP VP\nrule VP → V DP"),
    "autolexical": (
        "NP ; Arg ; Q : λp. p($)",
        "V ; F2 ; F : λy x. $(x, y)",
        "syntax S → NP VP\nsyntax VP → V NP\ncategory F1 : e → t\ncategory F2 : e → e → t\n"
        "function Prop → Arg F1 : λx f. f(x)\nfunction F1 → F2 Arg : λf y. f(y)\nscope F → Q F",
    ),
    "ptq": (
        "T : λP. P{˄$}",
        "TV",
        "category IV := t/e\ncategory T := t/IV\ncategory TV := IV/T\n"
        "rule S4 := t → T IV : λα δ. α(˄δ)\nrule S5 := IV → TV T : λδ β. δ(˄β)",
    ),
}
GERMAN = """theory towers
include english-paraphrases
Maus, Käse, Hund := N
frisst := (S\\NP)/NP : λy x. fressen(x, y)
jede, jeder := (S|S over NP)/N : λp. η(∀x. p(x) → [ ]) over x
einen := (S|S over NP)/N : λp. {⟨x, x⟩ | p(x)}_u ⊸ [ ] over u
"""


def grammar_of(theory, header, names, verbs):
    name, verb, rules = THEORIES[theory]
    return load_text(
        f"theory {theory}\n{header}\n{rules}\n{names} := {name}\n{verbs} := {verb}", "own"
    )


def parse(grammar, text):
    return grammar.parse(text, {}, 0)


def formulas(grammar, text):
    return {reading.display for reading in parse(grammar, text).readings}


def suspects(grammar, text):
    problem = parse(grammar, text).problem
    return [(text[start:end], *near) for start, end, near in problem.suspects]


def all_that_is_said(grammar, text):
    explanation = parse(grammar, text).explanation
    explanation.settle()
    verdicts = [
        v
        for n in range(len(explanation.formulas))
        for v in explanation.relations.decided(n).values()
    ]
    captions = [explanation.picture(verdict.scene).legend for verdict in verdicts if verdict.scene]
    return " ".join([*filter(None, explanation.paraphrases), *captions])


@pytest.mark.parametrize("theory", THEORIES)
def test_sie_and_its_capital_are_two_words_except_at_the_start(theory):
    grammar = grammar_of(theory, "capitals kept", "Anna, sie, Sie", "sieht")
    [small], [capital] = formulas(grammar, "Anna sieht sie"), formulas(grammar, "Anna sieht Sie")
    assert small.replace("sie)", "Sie)").replace("sie}", "Sie}") == capital != small
    assert len(formulas(grammar, "(1) Sie sieht Anna.")) == 2
    assert len(formulas(grammar, "sie sieht Anna")) == 1
    assert suspects(grammar, "sie sieht anna") == [("anna", "Anna")]


@pytest.mark.parametrize("theory", THEORIES)
def test_every_segmentation_that_parses_counts(theory):
    """他 研究 生命 is “he studies life”; and with these words, 他 研究生 命 is a sentence too."""
    grammar = grammar_of(theory, "spaces optional", "他, 生命, 命", "研究, 研究生")
    apart = [formulas(grammar, text) for text in ("他 研究 生命", "他 研究生 命")]
    assert list(map(len, apart)) == [1, 1]
    assert apart[0] != apart[1]
    assert formulas(grammar, "他研究生命。") == apart[0] | apart[1]
    assert suspects(grammar, "他喜欢生命") == [("喜欢",)]


def test_sepia_keeps_capitals_and_needs_no_spaces():
    entries = "\nsie := S : 3\nSie := S : 2\n二十 := S/S : (λ.x (+ 20 x))\n三 := S : 3"
    grammar = scopelab.loads(f"theory sepia\ncapitals kept\nspaces optional{entries}")
    values = {
        text: {r.value for r in grammar.parse(text).readings}
        for text in ("二十三", "二十Sie", "Sie")
    }
    assert values == {"二十三": {23}, "二十Sie": {22}, "Sie": {2, 3}}
    assert "“五百”" in grammar.parse("五百三").problem.message
    assert grammar.parse("三" * 201).problem.kind == "limit"


def test_an_nltk_lexicon_needs_no_spaces():
    text = ":- S, NP\nspaces optional\n猫 => NP {cat}\n寝る => S\\NP {\\x.sleep(x)}"
    assert formulas(load_text(text, "own"), "猫寝る") == {"sleep(cat)"}


def test_without_the_statements_capitals_merge_and_spaces_are_needed():
    grammar = grammar_of("towers", "", "Anna, sie, Sie, 他", "sieht, 研究")
    assert formulas(grammar, "ANNA sieht Sie") == {"sieht(anna, sie)"}
    assert "spaces optional" in parse(grammar, "他研究他").problem.message


def test_the_new_keywords_are_still_free_for_words_and_classes():
    text = "theory towers\nclass language := NP\nlanguage : Basque\n"
    text += "spaces, capitals := S\\NP\nglosses over := S\\NP"
    assert formulas(load_text(text, "own"), "Basque glosses over") == {"glosses_over(basque)"}


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("language High German", "such as de"),
        ('language de"><b', "such as de"),
        ("language", "such as de"),
        ("capitals yes", "“capitals kept”"),
        ("language de\nlanguage fr", "another “language” line"),
        ("language de\nlexicon english", "only for English"),
    ],
)
def test_a_faulty_statement_says_what_is_expected(line, said):
    with pytest.raises(GrammarError, match=said):
        load_text(f"theory towers\n{line}\nAda := NP", "own")


def test_the_main_file_overrules_what_it_includes():
    grammar = load_text("capitals ignored\ninclude german\nnoun[masc]: Apfel", "own")
    assert grammar.parser.lexicon.language.tag == "de"
    assert formulas(grammar, "er sieht den apfel") == {"see(he, ιx[apfel(x)])"}


def test_the_sharp_s_is_not_two_letters():
    grammar = grammar_of("towers", "capitals kept", "Maße, Masse", "zeigt")
    assert formulas(grammar, "Masse zeigt Maße") == {"zeigt(Masse, Maße)"}


def test_english_files_neither_inflect_nor_guess_another_language():
    grammar = load_text("include towers\nlanguage German\nnoun: Käse\nintransitive: stinkt", "own")
    assert parse(grammar, "every Käse stinkt").readings
    assert parse(grammar, "all students sing").readings
    for text, unknown in (
        ("all Käses stinkt", "Käses"),
        ("every Hund stinkt", "Hund"),
        ("Otto stinkt", "Otto"),
    ):
        assert suspects(grammar, text)[0][0] == unknown


def test_an_apostrophe_parts_words_only_as_the_entries_say():
    grammar = load_text(
        "theory lambek\nlanguage fr\nl' := N/CN : λp. ιx. p(x)\n"
        "homme := CN\ndort := N\\S\nAda, s := N",
        "own",
    )
    assert formulas(grammar, "L’homme dort.") == {"dort(ιx[homme(x)])"}
    assert suspects(grammar, "Ada's dort")[0][0] == "Ada's"


def test_a_last_letter_is_no_index_in_another_language():
    grammar = grammar_of("towers", "language fi", "auto, talo", "on")
    assert [word for word, *_ in suspects(grammar, "autoi on taloj")] == ["autoi", "taloj"]


JAPANESE = """theory towers
include english-paraphrases
language ja
spaces optional
猫, 学生 := NP
誰か := S|S over NP : {⟨x, x⟩}_u ⊸ [ ] over u
どの本も := S|S over NP : η(∀x. 本(x) → [ ]) over x
が, を, に := NP\\NP : λx. x
読んだ := (S\\NP)\\NP : λy x. 読む(x, y)
"." := (S\\S)/S : λq p. p ∧ q
"""


def test_headings_show_the_words_as_they_were_typed():
    analysis = parse(load_text(JAPANESE, "own"), "（1）「誰かがどの本も読んだ。」")
    assert {plain(r.heading) for r in analysis.readings} == {"誰か > どの本も", "どの本も > 誰か"}
    assert '<i lang="ja">誰か</i>' in readings.reading_text(analysis.readings[0])


@pytest.mark.parametrize(
    ("text", "unknown"),
    [
        ("猫が新聞を読んだ", ["新聞"]),
        ("犬がおにぎりを読んだ", ["犬", "おにぎり"]),
        ("Bobが猫を読んだ", ["Bob"]),
        ("猫が123を読んだ", ["123"]),
    ],
)
def test_an_unknown_stretch_is_named_whole(text, unknown):
    assert [word for word, *_ in suspects(load_text(JAPANESE, "own"), text)] == unknown


def test_stops_hyphens_and_loose_accents_are_read_without_spaces():
    grammar = load_text(JAPANESE, "own")
    assert formulas(grammar, "猫-が学生-を読んた\u3099。学生が猫を読んだ。") == {
        "読む(猫, 学生) ∧ 読む(学生, 猫)"
    }


@pytest.mark.parametrize("text", ["猫" * 201, "猫が" * 50_000, "犬" * 100_000], ids=len)
def test_the_limit_on_words_holds_without_spaces(text):
    problem = parse(load_text(JAPANESE, "own"), text).problem
    assert (problem.kind, "200" in problem.message) == ("limit", True)


@pytest.mark.parametrize("header", ["", "language de\n", "language de\ncapitals kept\n"])
def test_no_english_ending_goes_on_a_german_word(header):
    grammar = load_text(header + GERMAN, "own")
    said = all_that_is_said(grammar, "jede Maus frisst einen Käse").lower()
    assert "frisst" in said
    assert "are each a käse" in said
    assert not [word for word in ("käses", "mauss", "fressens", "frissts") if word in said]


def test_glosses_have_english_forms_and_the_language_s_own_words_have_none():
    grammar = load_text(
        "include german\nnoun[masc]: Apfel\ntransitive: fängt/fangen = catch", "own"
    )
    assert "that every child catches" in all_that_is_said(grammar, "einen Hund fängt jedes Kind")
    assert "Apfels" not in all_that_is_said(grammar, "keinen Apfel sieht jeder Hund")


@pytest.mark.parametrize("subject", ["ein", "jeder", "kein"])
@pytest.mark.parametrize("object_", ["einen", "jeden", "keinen"])
def test_german_scope_is_rigid_until_the_object_moves(subject, object_):
    german, first, second = load_grammar("german"), f"{subject} Hund", f"{object_} Linguisten"
    for plain_order, moved in (
        (f"{first} sieht {second}", f"{second} sieht {first}"),
        (f"dass {first} {second} sieht", f"dass {second} {first} sieht"),
    ):
        [reading] = parse(german, plain_order).readings
        assert reading.scope == [first, second]
        # Two ∃ or two ∀ can change places with no change of meaning.
        commute = (subject, object_) in (("ein", "einen"), ("jeder", "jeden"))
        assert len(formulas(german, moved)) == (1 if commute else 2)
        assert commute or reading.scope in [each.scope for each in parse(german, moved).readings]


@pytest.mark.parametrize(
    "text",
    [
        "jeder Hund sieht ein Lehrer",
        "jeder Hund sieht einen Student",
        "jede Hund schläft",
        "er schlafen",
        "dass er sieht ihn",
        "er ihn sieht",
    ],
)
def test_german_case_gender_number_and_order_are_checked(text):
    assert parse(load_grammar("german"), text).problem.kind == "no-parse"


def test_the_lexicon_the_examples_and_completions_keep_capitals():
    german = load_grammar("german")
    table = workshop.lexicon(german, "Sie", "")
    assert table.index('lang="de">Sie<') < table.index('lang="de">sie<')
    assert [each.label for each in examples_with(german, "Jeder Lehrer lobt Sie.")] == ["you"]
    assert german.parser.lexicon.endings("kä", 5) == ["Käse"]


def test_hebrew_arguments_are_kept_in_their_order():
    grammar = grammar_of("towers", "language he", "דן, רות", "אוהב")
    [reading] = parse(grammar, "דן אוהב רות").readings
    markup = readings.reading_text(reading)
    assert all(f"{word}\N{LEFT-TO-RIGHT MARK}" in markup for word in ("אוהב", "דן", "רות"))


def test_a_chinese_sign_gets_at_least_its_square():
    assert text_width([Run("学生", italic=True)]) >= 2 * SIZE


def test_a_heading_cites_the_whole_word_of_its_own_reading():
    grammar = grammar_of("towers", "spaces optional", "他, 生命, 命", "研究, 研究生")
    cut = [reading.sentence for reading in parse(grammar, "他研究生命").readings]
    assert {sentence.phrase(1, 2) for sentence in cut} == {"研究", "研究生"}
    assert {sentence.phrase(0, len(sentence.words)) for sentence in cut} == {"他研究生命"}


def test_turkish_has_two_capital_is():
    grammar = grammar_of("towers", "language tr\ncapitals kept", "ırmak, inek", "görür")
    assert formulas(grammar, "İnek görür ırmak") == {"görür(inek, ırmak)"}
    assert formulas(grammar, "Irmak görür inek") == {"görür(ırmak, inek)"}


def test_a_noun_with_no_members_needs_no_plural():
    grammar = load_text(GERMAN + "keine := (S|S over NP)/N : λp. η(¬∃x. p(x) ∧ [ ]) over x", "own")
    said = all_that_is_said(grammar, "keine Maus frisst einen Käse")
    assert "Nothing is a Maus or a Käse." in said


@pytest.mark.parametrize("typed", ["sie", "Sie"])
def test_a_situation_and_an_answer_tell_sie_from_its_capital(typed):
    grammar = grammar_of("towers", "capitals kept", "Anna, sie, Sie", "sieht")
    analysis = parse(grammar, "Sie sieht Anna")
    meanings = {reading.display: reading.meaning.formula for reading in analysis.readings}
    examiner = Examiner(list(meanings.values()), analysis.postulates)
    situation = read_situation(f"sieht({typed}, anna)", twins=analysis.lexicon.twins)
    true = [each for n, each in enumerate(meanings) if examiner.truth(n, situation)[0]]
    assert true == [f"sieht({typed}, Anna)"]
    assert Glossary().about(list(meanings.values())).constant(typed).name == typed
