"""What the lexicon knows of the constants in some formulas: their parts of speech and their forms.

For *every student reviews a poem*, `kind("poem", 1)` is `NOUN`, `form("poem", "plural")` is
"poems", and `predicate("review", ["p₁"])` is "reviews p₁". Pictures and proofs are captioned with
these. Their captions must not go missing, so what a grammar's own `say` statements leave open is
taken from the bundled English ones.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import cache, cached_property
from typing import NamedTuple

from scopelab.explain import foreign_words
from scopelab.explain.citing import span_of
from scopelab.explain.compounds import head_of_compound, inflected_as, words_before_head
from scopelab.grammar import files
from scopelab.grammar.lexicon import Entry, Lexeme, Lexicon
from scopelab.grammar.phrasing import INDIVIDUAL, Pattern, Phrasing, WordPatterns
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess
from scopelab.grammar.reader import keyword_of
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, operator, subterms, word_of

NOUN, RELATIONAL, ADJECTIVE = "noun", "relational-noun", "adjective"
PREPOSITION, ADVERB, VERB, NAME = "preposition", "adverb", "verb", "name"
PARTICIPANTS = ("speaker", "speakers", "hearer")
NOUN_MARK = "_noun"  # keeps a cook apart from cooking, where an argument has both

# For each part of speech but the verb, the `say` list that has its classes.
_LISTS = {
    NOUN: "nouns",
    RELATIONAL: "relational nouns",
    ADJECTIVE: "adjectives",
    PREPOSITION: "prepositions",
    ADVERB: "adverbs",
    NAME: "names",
}
_VERBAL_CATEGORY = re.compile(r"[(\s]*(?:S(?:\[.*?\])?\s*\\|NP?(?:\[.*?\])?\s*\\\s*S|VP?\b|IV\b)")
_ENGLISH = files.BUNDLED / "words" / f"english-paraphrases{files.SUFFIX}"
_WITH_INFINITIVES = {"control-verb", "refusing-verb", "implicative-verb", "infinitive-verb"}
LAST_WORD = "last"  # as a form: the last word of an item, such as the *on* of *put on*


class Roles(NamedTuple):
    """`sorts` has the sort of each noun and name that has one. A sort is its own sort."""

    nouns: Sequence[str]
    sorts: Mapping[str, str]


@cache
def _english() -> Phrasing:
    postulates = Postulates()
    for statement in files.statements(files.open_grammar(_ENGLISH), Report()):
        keyword, rest = keyword_of(statement)
        if keyword == "say":
            postulates.read(keyword, rest, {})
    return postulates.phrasing


class Vocabulary:
    """`names` has the constants that name individuals. A word in no class is said as typed."""

    def __init__(
        self,
        said: Iterable[tuple[Term, Sentence]],
        lexicon: Lexicon,
        guesses: Iterable[Guess] = (),
        postulates: Postulates | None = None,
    ) -> None:
        """Each formula comes with the sentence that its words' positions are in."""
        self.names: dict[str, None] = {}
        self._lexicon = lexicon
        self._postulates = postulates or Postulates()
        self._guessed = {op.constant_name(guess.stem): guess.kind for guess in guesses}
        self._known_lexemes: dict[str, list[Lexeme]] = {}
        self._typed: dict[str, str] = {}
        self._typed_in_full: dict[str, str] = {}  # of constants that stem from several words
        self._uses: dict[str, dict[object, Const]] = {}  # one for each position and features
        self._positions: dict[tuple[str, int], int] = {}  # of predicates, by name and arity
        self._narrowed: dict[frozenset[tuple[str, str, str]], Vocabulary] = {}
        self._said = list(said)
        for formula, sentence in self._said:
            for part in subterms(formula):
                self._note(part, sentence)

    def _note(self, part: Term, sentence: Sentence) -> None:
        if isinstance(part, Const):
            self._uses.setdefault(part.name, {}).setdefault((part.word, part.features), part)
            if part.word is not None and part.word < len(sentence.words):
                self._typed.setdefault(part.name, sentence.phrase(part.word, part.word + 1))
                if "_" in part.name:
                    self._typed_in_full[part.name] = sentence.phrase(*span_of(part, sentence))
        elif isinstance(part, App) and operator(part) not in (*op.CONNECTIVES, op.NOT, *op.BINDERS):
            if (name := operator(part)) and name not in op.ARITY:
                self._positions.setdefault((name, len(part.args)), word_of(part) or 0)
            for arg in part.args:
                if isinstance(arg, Const) and not (isinstance(arg, Free) or is_clause(arg)):
                    self.names[arg.name] = None

    def as_used_in(self, entries: Iterable[Entry]) -> "Vocabulary":
        """This vocabulary, with each word only in the classes that one reading has it in.

        So `like` is said as *likes to sing* or as *likes singing*, whichever the sentence has.
        """
        used = {
            (entry.stem, entry.word_class, entry.lemma): entry
            for entry in entries
            if entry.word_class and entry.stem in self._uses
        }
        # Most readings of a sentence use the same entries, and so share one vocabulary.
        if (key := frozenset(used)) not in self._narrowed:
            lexemes: dict[str, list[Lexeme]] = {}
            for entry in used.values():
                lexemes.setdefault(entry.stem, []).extend(self._lexemes_of(entry))
            _ = self._restrictors, self._constants_per_word  # once, for all the copies
            self._narrowed[key] = vocabulary = copy(self)
            vocabulary._known_lexemes = self._known_lexemes | lexemes
        return self._narrowed[key]

    @cached_property
    def _phrasing(self) -> Phrasing:
        return _english().overruled_by(self._postulates.phrasing)

    # Parts of speech

    def kind(self, name: str, arity: int) -> str:
        """The part of speech of a predicate. For a word that has several, the likeliest."""
        kinds = self._kinds(name, self.classes(name))
        is_listed_verb = self._is_listed_verb(name)
        is_listed_noun = NOUN in kinds and (not is_listed_verb or self._has_feature(name, "gender"))
        if arity == 1 and (name in self._restrictors or is_listed_noun or RELATIONAL in kinds):
            return NOUN
        if arity == 1 and kinds == [NAME]:  # as in *last Monday*
            return NOUN
        if arity == 1 and ADVERB in kinds:
            return ADVERB
        if arity == 1 and (ADJECTIVE in kinds or not self.is_verb(name)):
            return ADJECTIVE
        if arity == 2 and RELATIONAL in kinds:
            return RELATIONAL
        return PREPOSITION if arity == 2 and PREPOSITION in kinds else VERB

    def kind_here(self, use: Const, arity: int) -> str:
        """The part of speech of one use of a word. In *a cook cooks* the two uses differ."""
        classes = self.classes(use.name)
        if arity > 1 or len(classes) < 2:
            return self.kind(use.name, arity)
        fitting = self._classes_with_features(use)
        if not fitting:
            return self.kind(use.name, arity)
        kinds = self._kinds(use.name, fitting)
        if RELATIONAL in kinds:
            return NOUN
        return next((kind for kind in (NOUN, ADJECTIVE, ADVERB) if kind in kinds), VERB)

    @cached_property
    def nouns(self) -> list[str]:
        """In the order of the sentence."""
        predicates = sorted(self._positions, key=self._positions.__getitem__)
        nouns = [name for name, arity in predicates if self.kind(name, arity) in (NOUN, RELATIONAL)]
        return list(dict.fromkeys(nouns))

    def roles(self, postulates: Postulates) -> Roles:
        """A word has a sort only if every use of it has, since *present* is an adjective too."""
        sorts = {sort: sort for sort in postulates.sorts.values()}
        for word in (*self.names, *self.nouns):
            given = {postulates.sort_of(constant) for constant in self._uses[word].values()}
            if len(given) == 1 and "" not in given:
                sorts.setdefault(word, given.pop())
        return Roles(self.nouns, sorts)

    def classes(self, name: str) -> list[str]:
        """The classes of the listed words that mean `name`."""
        return [lexeme.kind for lexeme in self._lexemes(name)]

    def is_verb(self, name: str) -> bool:
        """A word in no class is taken for one."""
        return not self._lexemes(name) or self._is_listed_verb(name)

    def is_surely_a_verb(self, name: str) -> bool:
        """Whether it is listed as one, or is all that a word with a verb's category means.

        So with `died := S\\NP : λx. ¬alive(x)`, `alive` is none.
        """
        if self._lexemes(name):
            return self._is_listed_verb(name)
        position = self._first_use(name).word if name in self._uses else None
        return self._has_verbal_category(name) and self._constants_per_word[position] == 1

    # Spelling

    def form(self, name: str, form: str) -> str:
        """A form such as `plural` or `third`. With the empty string, the word as it is listed."""
        if set(self.classes(name)) == {NAME}:  # used as a noun, as in *the Louvre*
            return self.name(name)
        if spellings := self._spellings(name, form):
            # The entry *want to* means `want`, but *look for* means `look_for`.
            return min(spellings, key=len) if "_" in name else spellings[0].split()[0]
        stem = name.strip("_").replace("_", " ")
        pattern = self._phrasing.forms.get(form)
        if foreign_words.is_a_gloss(name, self._lexicon):
            stem = foreign_words.regular_form(name, form) or stem
            return (
                stem if form != "comparative" or not pattern else self._filled(pattern, name, stem)
            )
        if self._is_foreign(name) and pattern == _english().forms.get(form):
            return self._without_an_ending(name, form) or stem
        return self._filled(pattern, name, stem) if pattern else stem

    def _filled(self, pattern: Pattern, name: str, stem: str) -> str:
        return self._phrasing.fill(pattern, {"stem": stem, "typed": self._typed.get(name, stem)})

    def _without_an_ending(self, name: str, form: str) -> str:
        """A verb with its tense is as the sentence has it. Any other form is as it is listed."""
        listed = foreign_words.listed_spelling(name, self._lexicon)
        if form == "comparative":
            return self._filled(self._phrasing.forms[form], name, listed or name)
        # Without spaces, a position may hold only a piece of the word.
        is_typed = form in ("third", "past") and not self._lexicon.language.may_lack_spaces
        return self._typed.get(name, listed) if is_typed else listed

    def has_a_plural(self, noun: str) -> bool:
        """Whether it can be trusted to take an English plural."""
        if foreign_words.is_a_gloss(noun, self._lexicon):
            return True
        is_known = self._seems_english or bool(self._spellings(noun, "plural"))
        return is_known and not self._is_foreign(noun)

    @cached_property
    def _seems_english(self) -> bool:
        # *A* and *an* are words of too many languages to tell anything.
        telling = [word for word in _english().lists["count determiners"] if len(word) > 2]
        return bool(self._lexicon.language.tag) or any(map(self._lexicon.has_word, telling))

    def _is_foreign(self, name: str) -> bool:
        """If the grammar names no language, a letter such as ä gives it away."""
        if self._lexicon.language.tag:
            return self._lexicon.language.is_foreign
        telling = name if self._seems_english else "".join(self._lexicon.spellings)
        return not telling.replace("é", "e").isascii()

    def keeps_its_case(self, word: str) -> bool:
        """With a capital, *sie* would be another word."""
        return self._lexicon.language.keeps_capitals and word in self.names

    def speller(self, name: str, pattern: Pattern) -> Callable[[str], str]:
        """Gives each form of the word for `pattern`.

        If that has `$last`, as in *{x} $third {y} $last {z}*, the other forms lack the last word.
        """

        def spelt_apart(form: str) -> str:
            spellings = self._spellings(name, "" if form == LAST_WORD else form)
            first_words, _, last_word = next(iter(spellings), name).rpartition(" ")
            return last_word if form == LAST_WORD else first_words or last_word

        return (
            spelt_apart if f"${LAST_WORD}" in pattern.holes else lambda form: self.form(name, form)
        )

    def _spellings(self, name: str, form: str) -> list[str]:
        # A comparative is listed in a class of its own, whichever class the reading uses.
        lexemes = self._lexicon.lexemes(name) if form == "comparative" else self._lexemes(name)
        if form:
            return [lexeme.forms[form] for lexeme in lexemes if form in lexeme.forms]
        return [_as_listed(lexeme) for lexeme in lexemes]

    def name(self, constant: str) -> str:
        """`Ada` for `ada`."""
        if constant in PARTICIPANTS:
            return f"the {constant}"
        typed = self._typed_in_full.get(constant) or self._typed.get(constant, constant)
        for lexeme in self._lexemes(constant):
            if lexeme.kind in self._phrasing.lists[_LISTS[NAME]]:
                return typed if constant in self._guessed else _as_listed(lexeme)
        # A pronoun has a pattern of its own, and a capital only where it starts the sentence.
        is_pronoun = (constant, "") in self._phrasing.words
        return (
            typed
            if op.constant_name(typed.lower()) == constant and not is_pronoun
            else constant.strip("_")
        )

    # Phrases

    def patterns(self, phrasing: Phrasing, name: str, shape: str, kind: str) -> WordPatterns | None:
        """Those for the constant itself, else for one of its classes, else for its `kind`."""
        # The noun *verb* must not be taken for the part of speech.
        if name not in (*_LISTS, VERB) and (name, shape) in phrasing.words:
            return phrasing.words[name, shape]
        classes = self.classes(name)
        if shape == INDIVIDUAL:  # of a word that is both a noun and an adjective, `kind` decides
            classes = [word_class for word_class in classes if word_class not in _LISTS]
        keys = [(word_class, shape) for word_class in classes]
        of_classes = [phrasing.words[key] for key in keys if key in phrasing.words]
        if of_classes:
            return max(of_classes, key=lambda patterns: patterns.rank)
        return phrasing.words.get((kind, shape))

    def predicate(
        self, name: str, objects: Sequence[str], is_plural: bool = False, is_negated: bool = False
    ) -> str:
        """`reviews the poem`, `are not students`. An object may be the empty string."""
        arity = 1 + len(objects)
        for phrasing in (self._phrasing, _english()):
            patterns = self.patterns(phrasing, name, INDIVIDUAL * arity, self.kind(name, arity))
            if patterns and (pattern := patterns.variant(is_negated, is_plural)):
                slots = dict(zip(patterns.slots, ["", *objects], strict=True))
                return phrasing.fill(pattern, slots, self.speller(name, pattern))
        return " ".join([self.predicate(name, [], is_plural, is_negated), *objects])

    def attitude(self, name: str, objects: Sequence[str]) -> str:
        """What follows *what Ada* in a picture: `thinks`, `tells Bruno`, `tries to do`."""
        words = [self.form(name, "third").removesuffix(" to"), *objects]
        classes = self.classes(name)
        if classes and _WITH_INFINITIVES.issuperset(classes):
            words.append("to do")
        return " ".join(words)

    # What the lexicon and the formulas tell

    def _lexemes(self, name: str) -> list[Lexeme]:
        if name not in self._known_lexemes:
            stem = name.removesuffix(NOUN_MARK)
            head = head_of_compound(self._first_use(stem)) if stem in self._uses else ""
            if head and head != stem:
                lexemes = self._of_a_compound(self._first_use(stem))
            elif foreign_words.is_a_gloss(stem, self._lexicon):
                lexemes = foreign_words.lexemes_of_a_gloss(stem)
            else:
                lexemes = self._lexicon.lexemes(stem, self._guessed.get(stem, ""))
            # A class such as Nomen tells less than its category.
            if self._lexicon.language.is_foreign:
                lexemes = [
                    each
                    for each in lexemes
                    if each.kind in self._classes_with_wording or "third" in each.forms
                ]
            self._known_lexemes[name] = lexemes
        return self._known_lexemes[name]

    def _first_use(self, name: str) -> Const:
        return next(iter(self._uses[name].values()))

    def _lexemes_of(self, entry: Entry) -> list[Lexeme]:
        """Those of its class, if the `say` statements know what to do with that class."""
        lexemes, word_class = self._lexemes(entry.stem), entry.word_class
        in_class = [lexeme for lexeme in lexemes if lexeme.kind == word_class]
        if not in_class and word_class in self._classes_of_adjectives:
            # An entry such as `alleged = allegedly` cannot be found by its constant.
            return [Lexeme(word_class, {entry.form: entry.lemma})]
        is_verb = any(["third" in lexeme.forms for lexeme in in_class])
        if not (is_verb or word_class in self._classes_with_wording):
            return lexemes
        same = [lexeme for lexeme in in_class if _as_listed(lexeme) == entry.lemma]
        return same or in_class or lexemes

    @cached_property
    def _classes_of_adjectives(self) -> list[str]:
        lists = self._phrasing.lists
        return [*lists[_LISTS[ADJECTIVE]], *lists["modal adjectives"]]

    @cached_property
    def _classes_with_wording(self) -> set[str]:
        lists, words = self._phrasing.lists, self._phrasing.words
        return {name for name, _ in words}.union(*lists.values())

    def _of_a_compound(self, compound: Const) -> list[Lexeme]:
        words = words_before_head(compound, self._typed_in_full.get(compound.name, ""))
        # *Paris hotel* keeps its capital, but not *Chemistry teacher* at the start of a sentence.
        is_first = words and (compound.word or 0) <= len(words)
        if is_first and NAME not in self.classes(words[0].lower()):
            words[0] = words[0].lower()
        return inflected_as(self._lexemes(head_of_compound(compound)), words)

    def _kinds(self, name: str, classes: Iterable[str]) -> list[str]:
        """The parts of speech whose lists have the constant, or one of the `classes`."""
        marks, lists = {name, *classes}, self._phrasing.lists
        return [kind for kind, title in _LISTS.items() if not marks.isdisjoint(lists[title])]

    def _is_listed_verb(self, name: str) -> bool:
        if self._lexicon.language.is_foreign and self._has_verbal_category(name):
            return True
        return any(["third" in lexeme.forms for lexeme in self._lexemes(name)])

    def _has_feature(self, name: str, feature: str) -> bool:
        uses = self._uses.get(name, {}).values()
        return bool(uses) and all([feature in dict(constant.features) for constant in uses])

    def _classes_with_features(self, use: Const) -> list[str]:
        """The classes in which a form of the word has just the features of this `use`."""
        spellings = {
            spelling.casefold().split()[0]
            for lexeme in self._lexemes(use.name)
            for spelling in lexeme.forms.values()
        }
        return [
            entry.word_class
            for spelling in spellings
            for entry in self._lexicon.starting_with(spelling)
            if entry.stem == use.name and entry.features == use.features
        ]

    def _has_verbal_category(self, name: str) -> bool:
        entries = self._lexicon.starting_with(self._typed.get(name, name).casefold())
        # Without spaces, what is typed there may be another reading's word.
        if self._lexicon.language.may_lack_spaces:
            entries = self._lexicon.starting_with(name.casefold()) or entries
        categories = [entry.definition.category.text for entry in entries]
        return bool(categories) and all(map(_VERBAL_CATEGORY.match, categories))

    @cached_property
    def _constants_per_word(self) -> Counter[int | None]:
        """How many different constants stem from the word at each position."""
        sources = {(use.word, name) for name, uses in self._uses.items() for use in uses.values()}
        return Counter([position for position, _ in sources])

    @cached_property
    def _restrictors(self) -> set[str]:
        """The noun of each quantifier and description: the first word in it that can be one."""
        nouns: set[str] = set()
        for formula, _ in self._said:
            for part in subterms(formula):
                if isinstance(part, App) and operator(part) in (*op.BINDERS, op.IOTA):
                    nouns.update(
                        [name for name in _restricting(part) if self._may_be_a_noun(name)][:1]
                    )
        return nouns

    def _may_be_a_noun(self, name: str) -> bool:
        """A word that is in no class is one, unless its category is that of a verb."""
        if classes := self.classes(name):
            return NOUN in self._kinds(name, classes) and not self._has_feature(name, "vform")
        return not (self._has_verbal_category(name) or ADJECTIVE in self._kinds(name, ()))


def _as_listed(lexeme: Lexeme) -> str:
    return next(iter(lexeme.forms.values()))


def _restricting(binder: App) -> list[str]:
    """The one-place predicates that restrict the variable of `binder`, in the sentence's order."""
    restrictor = binder.args[1] if operator(binder) in op.COUNTING else binder.args[0]
    if not isinstance(restrictor, Lam):
        return []
    body, depth = restrictor.body, 0
    while (
        isinstance(body, App) and operator(body) in op.QUANTIFIERS and isinstance(body.args[0], Lam)
    ):
        body, depth = body.args[0].body, depth + 1
    if isinstance(body, App) and operator(body) == op.IMPLIES:
        body = body.args[0]
    elif operator(binder) == op.ALL or (operator(binder) == op.EXISTS and operator(body) != op.AND):
        return []
    atoms = [
        part for part in op.conjuncts(body) if isinstance(part, App) and part.args == (Var(depth),)
    ]
    atoms.sort(key=lambda atom: word_of(atom) or 0)
    return [operator(atom) for atom in atoms if operator(atom)]
