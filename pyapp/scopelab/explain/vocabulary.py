"""How a sentence's constants are said in English. It goes by the classes of the shared words."""

from collections.abc import Iterable, Sequence

from scopelab.explain.models.situation import Predicate, signature
from scopelab.grammar.lexicon import Lexeme, Lexicon
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.export import is_extensional
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms, word_of
from scopelab.problems import Guess

NOUN, RELATIONAL, ADJECTIVE, PREPOSITION, VERB = (
    "noun",
    "relational-noun",
    "adjective",
    "preposition",
    "verb",
)
_PARTICIPANTS = ("speaker", "hearer")
_PRONOUNS = ("he", "she", "it", "they", "his", "her", "its", "their")


class Vocabulary:
    """A grammar that has other classes gets the words as they were typed."""

    def __init__(
        self,
        formulas: Sequence[Term],
        sentence: Sentence,
        lexicon: Lexicon,
        guesses: Iterable[Guess] = (),
    ) -> None:
        self._lexicon = lexicon
        self._guessed = {op.constant_name(guess.stem): guess.kind for guess in guesses}
        self._lexemes: dict[str, list[Lexeme]] = {}
        self._typed: dict[str, str] = {}
        self._restrictors: set[str] = set()
        self.names = signature(filter(is_extensional, formulas)).names
        for part in (part for formula in formulas for part in subterms(formula)):
            if (
                isinstance(part, Const)
                and part.word is not None
                and part.word < len(sentence.words)
            ):
                self._typed.setdefault(part.name, sentence.phrase(part.word, part.word + 1))
            elif isinstance(part, App) and operator(part) in (
                *op.QUANTIFIERS,
                op.IOTA,
                *op.DETERMINERS,
            ):
                self._restrictors.update(self._head(part))

    def kind(self, name: str, arity: int) -> str:
        kinds = [one.kind for one in self._own(name)]
        is_verb = any(["third" in one.forms for one in self._own(name)])
        if arity == 1 and (name in self._restrictors or (NOUN in kinds and not is_verb)):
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

    def nouns(self, formulas: Iterable[Term]) -> list[Predicate]:
        predicates = signature(formulas).predicates
        return [one for one in predicates if self.kind(*one) in (NOUN, RELATIONAL)]

    def form(self, name: str, form: str) -> str:
        """`singular`, `plural`, `third` or `plain`, without the *to* or *that* of an entry."""
        spelt = [one.forms[form] for one in self._own(name) if form in one.forms]
        if spelt:
            return min(spelt, key=len) if "_" in name else spelt[0].split()[0]
        stem = name.strip("_").replace("_", " ")
        return self._typed.get(name, stem) if form == "third" else stem + "s" * (form == "plural")

    def name(self, constant: str) -> str:
        if constant in _PARTICIPANTS:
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
            self._lexemes[name] = self._lexicon.lexemes(name, self._guessed.get(name, ""))
        return self._lexemes[name]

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
        kinds = {name: [one.kind for one in self._own(name)] for name in names}
        return [name for name, own in kinds.items() if name and (NOUN in own or not own)][:1]


def with_article(phrase: str) -> str:
    is_vowel = phrase[:1] in "aeiou" and not phrase.startswith(("uni", "use", "eu", "one"))
    return f"{'an' if is_vowel or phrase.startswith(('hour', 'honest')) else 'a'} {phrase}"
