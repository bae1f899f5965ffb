"""How a sentence's constants are said in English. It goes by the classes of the shared words."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from scopelab.grammar.lexicon import Lexeme, Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, operator, subterms, word_of

NOUN, RELATIONAL, ADJECTIVE, PREPOSITION, VERB = (
    "noun",
    "relational-noun",
    "adjective",
    "preposition",
    "verb",
)
PARTICIPANTS = ("speaker", "hearer")
NOUN_MARK = "_noun"  # keeps a cook apart from cooking, where an argument has both
_VERBAL = re.compile(r"[(\s]*(?:S(?:\[.*?\])?\s*\\|NP?(?:\[.*?\])?\s*\\\s*S|VP?\b|IV\b)")
_PRONOUNS = ("he", "she", "it", "they", "his", "her", "its", "their")


class Roles(NamedTuple):
    """`sorts` has the sort of each noun and name that has one. A sort is its own sort."""

    nouns: Sequence[str]
    sorts: Mapping[str, str]


class Vocabulary:
    """A grammar that has other classes gets the words as they were typed."""

    def __init__(
        self,
        said: Iterable[tuple[Term, Sentence]],
        lexicon: Lexicon,
        guesses: Iterable[Guess] = (),
    ) -> None:
        """Each formula comes with the sentence that its words' positions are in."""
        self.names: dict[str, None] = {}
        self._lexicon = lexicon
        self._guessed = {op.constant_name(guess.stem): guess.kind for guess in guesses}
        self._lexemes: dict[str, list[Lexeme]] = {}
        self._typed: dict[str, str] = {}
        self._uses: dict[str, list[Const]] = {}
        self._arities: dict[tuple[str, int], int] = {}
        self._restrictors: set[str] = set()
        said = list(said)
        for formula, sentence in said:
            for part in subterms(formula):
                self._note(part, sentence)
        for part in (part for formula, _ in said for part in subterms(formula)):
            if isinstance(part, App) and operator(part) in (*op.BINDERS, op.IOTA):
                self._restrictors.update(self._head(part))

    def _note(self, part: Term, sentence: Sentence) -> None:
        if isinstance(part, Const):
            self._uses.setdefault(part.name, []).append(part)
            if part.word is not None and part.word < len(sentence.words):
                self._typed.setdefault(part.name, sentence.phrase(part.word, part.word + 1))
        elif isinstance(part, App) and operator(part) not in (*op.CONNECTIVES, op.NOT, *op.BINDERS):
            if (name := operator(part)) and name not in op.ARITY:
                self._arities.setdefault((name, len(part.args)), word_of(part) or 0)
            for arg in part.args:
                if isinstance(arg, Const) and not (isinstance(arg, Free) or is_clause(arg)):
                    self.names[arg.name] = None

    def kind(self, name: str, arity: int) -> str:
        kinds = [one.kind for one in self._own(name)]
        is_verb = any(["third" in one.forms for one in self._own(name)])
        is_listed_noun = NOUN in kinds and (not is_verb or self._has_feature(name, "gender"))
        if arity == 1 and (name in self._restrictors or is_listed_noun):
            return NOUN
        if arity <= 2 and RELATIONAL in kinds:
            return RELATIONAL if arity == 2 else NOUN
        if (
            arity == 1
            and kinds
            and "intransitive" not in kinds
            and (ADJECTIVE in kinds or not is_verb)
        ):
            return ADJECTIVE
        return (
            PREPOSITION if arity == 2 and (PREPOSITION in kinds or name in ("of", "to")) else VERB
        )

    @cached_property
    def nouns(self) -> list[str]:
        """In the order of the sentence."""
        predicates = sorted(self._arities, key=self._arities.__getitem__)
        return list(
            dict.fromkeys([one[0] for one in predicates if self.kind(*one) in (NOUN, RELATIONAL)])
        )

    def roles(self, postulates: Postulates) -> Roles:
        """A word has a sort only if every use of it has, since *present* is an adjective too."""
        sorts = {sort: sort for sort in postulates.sorts.values()}
        for word in (*self.names, *self.nouns):
            given = {postulates.sort_of(constant) for constant in self._uses[word]}
            if len(given) == 1 and "" not in given:
                sorts.setdefault(word, given.pop())
        return Roles(self.nouns, sorts)

    def classes(self, name: str) -> list[str]:
        """The classes of the listed words that mean `name`."""
        return [lexeme.kind for lexeme in self._own(name)]

    def is_verb(self, name: str) -> bool:
        """A word in no class is taken for one."""
        return not self._own(name) or any(["third" in one.forms for one in self._own(name)])

    def attitude(self, name: str, objects: Sequence[str]) -> str:
        """What follows *what Ada*: `thinks`, `tells Bruno`, `tries to do`."""
        verb = self.form(name, "third").removesuffix(" to")
        only_infinitives = set(self.classes(name)) == {"control-verb"}
        return " ".join([verb, *objects, "to do"] if only_infinitives else [verb, *objects])

    def form(self, name: str, form: str) -> str:
        """`singular`, `plural`, `third` or `plain`, without the *to* or *that* of an entry."""
        spelt = [one.forms[form] for one in self._own(name) if form in one.forms]
        if spelt:
            return min(spelt, key=len) if "_" in name else spelt[0].split()[0]
        stem = name.strip("_").replace("_", " ")
        return self._typed.get(name, stem) if form == "third" else stem + "s" * (form == "plural")

    def name(self, constant: str) -> str:
        if constant in PARTICIPANTS:
            return f"the {constant}"
        spelt = [one.forms["bare"] for one in self._own(constant) if one.kind == "name"]
        typed = self._typed.get(constant, constant)
        if spelt:
            return typed if constant in self._guessed else spelt[0]
        return (
            typed
            if typed.lower() == constant and constant not in _PRONOUNS
            else constant.strip("_")
        )

    def predicate(
        self, name: str, objects: Sequence[str], is_plural: bool = False, is_negated: bool = False
    ) -> str:
        """`reviews the poem`, `are not students`. An object that is a gap is empty."""
        kind = PREPOSITION if name == op.EQUALS else self.kind(name, 1 + len(objects))
        if kind == VERB:
            verb = self.form(name, "plain" if is_plural or is_negated else "third")
            words = [("do not" if is_plural else "does not") * is_negated, verb, *objects]
            if len(objects) > 1 and self._own(name):
                words[2:] = [objects[1], "to", objects[0], *[f"for {one}" for one in objects[2:]]]
        else:
            word = "" if name == op.EQUALS else self.form(name, "singular")
            if kind in (NOUN, RELATIONAL):
                word = self.form(name, "plural") if is_plural else with_article(word)
            words = ["are" if is_plural else "is", "not" * is_negated, word]
            words += ["of" * (kind == RELATIONAL), *objects]
        return " ".join(" ".join(words).split())

    def _own(self, name: str) -> list[Lexeme]:
        if name not in self._lexemes:
            stem = name.removesuffix(NOUN_MARK)
            self._lexemes[name] = self._lexicon.lexemes(stem, self._guessed.get(stem, ""))
        return self._lexemes[name]

    def _has_feature(self, name: str, feature: str) -> bool:
        uses = self._uses.get(name, ())
        return bool(uses) and all([feature in dict(constant.features) for constant in uses])

    def _may_be_a_noun(self, name: str) -> bool:
        """A word that is in no class is one, unless its category is that of a verb."""
        if own := self.classes(name):
            return NOUN in own and not self._has_feature(name, "vform")
        entries = self._lexicon.starting_with(self._typed.get(name, name).casefold())
        categories = [entry.definition.category.text for entry in entries]
        return not (categories and all(map(_VERBAL.match, categories)))

    def _head(self, binder: App) -> list[str]:
        """The noun that restricts a quantifier: the first word that can be one."""
        body: Term = binder.args[operator(binder) in op.COUNTING]
        depth = 0
        if not isinstance(body, Lam):
            return []
        body = body.body
        while (
            isinstance(body, App)
            and operator(body) in op.QUANTIFIERS
            and isinstance(body.args[0], Lam)
        ):
            body, depth = body.args[0].body, depth + 1
        if isinstance(body, App) and operator(body) == op.IMPLIES:
            body = body.args[0]
        elif operator(binder) == op.ALL or (
            operator(binder) == op.EXISTS and operator(body) != op.AND
        ):
            return []
        atoms = [
            one for one in op.conjuncts(body) if isinstance(one, App) and one.args == (Var(depth),)
        ]
        names = [operator(one) for one in sorted(atoms, key=lambda one: word_of(one) or 0)]
        return [name for name in names if name and self._may_be_a_noun(name)][:1]


def with_article(phrase: str) -> str:
    is_vowel = phrase[:1] in "aeiou" and not phrase.startswith(("uni", "use", "eu", "one"))
    return f"{'an' if is_vowel or phrase.startswith(('hour', 'honest')) else 'a'} {phrase}"
