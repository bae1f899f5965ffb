"""Define a word: write a meaning that is the same as the teacher's, or as the grammar's own.

An entry that needs towers' monad or its continuations is nothing that a student could be asked to
find. For such a word, the teacher gives the meaning as a textbook would.
"""

from collections.abc import Mapping
from functools import cached_property

from scopelab.base.errors import ReadError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import Run, counted, listed, plain
from scopelab.composition.denotations import Denotation
from scopelab.exercises.contract import Feedback, Setting
from scopelab.exercises.entries import entries_for, plain_meaning
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.exercises.parsed import GrammarItem
from scopelab.exercises.types import same_type
from scopelab.explain.saturation import is_of_a_higher_order, shortened
from scopelab.grammar.lexicon import holds
from scopelab.grammar.switches import settings
from scopelab.library.loading import LoadedGrammar
from scopelab.logic import operators as op
from scopelab.logic.names import individual
from scopelab.logic.reduction import normalise
from scopelab.logic.student.glossary import Listing
from scopelab.logic.terms import Const, Lam, Term, Var, call, subterms
from scopelab.logic.type_notation import read_any_type, show_angled
from scopelab.logic.types import Type, split

_SECONDS = 2.0


class DefiningItem(GrammarItem):
    """Without a `meaning`, the word's first entry is wanted.

    `type_text` picks another entry, or settles the type of a `meaning` that leaves it open.
    """

    kind = "define"

    def __init__(
        self,
        setting: Setting,
        grammar: LoadedGrammar,
        word: str,
        meaning: str = "",
        type_text: str = "",
        switches: Mapping[str, str] | None = None,
        theory: str = "",
    ) -> None:
        super().__init__(setting, grammar, word, switches, theory)
        self._meaning = meaning
        self._type_text = type_text

    def question(self) -> tuple[Run, ...]:
        asked = [Run("Define "), Run(self.text, italic=True), self._circumstances()]
        if self.fault():
            return (*asked, Run("."))
        term, type_ = self._wanted
        names = [part.name for part in subterms(term) if isinstance(part, Const)]
        words = [
            name for name in dict.fromkeys(names) if name not in op.ARITY and not name.isdecimal()
        ]
        using = f" Use {listed([f'“{word}”' for word in sorted(words)], 'and')}." if words else ""
        return (*asked, Run(f", as a meaning of type {show_angled(type_)}.{using}"))

    def _prepare(self) -> None:
        _ = self._wanted

    @cached_property
    def _wanted(self) -> Denotation:
        try:
            type_ = read_any_type(self._type_text) if self._type_text else None
            wanted = self._as_given(type_) if self._meaning else self._as_listed(type_)
        except ReadError as error:
            raise UsageError(f"the meaning of “{self.text}” cannot be read: {error}") from None
        if type_ and not same_type(wanted.type, type_):
            raise UsageError(f"the meaning given is of type {show_angled(wanted.type)}")
        return Denotation(normalise(wanted.term, Budget(_SECONDS)), wanted.type)

    def _as_given(self, type_: Type | None) -> Denotation:
        """The teacher may analyse a word otherwise than the lexicon does."""
        notation = GrammarNotation(self.grammar)
        try:
            return notation.read(self._meaning, type_)
        except ReadError:
            notation.glossary = notation.glossary._replace(listing=lambda _: Listing())
            return notation.read(self._meaning, type_)

    def _as_listed(self, type_: Type | None) -> Denotation:
        chosen = settings(self.grammar.file.switches, self.switches)
        entries = entries_for(self.text, self.grammar.parser.lexicon)
        entries = [
            entry
            for entry in entries
            if holds(entry.conditions, chosen) and self.grammar.parser.denotation(entry)
        ]
        meanings = [plain_meaning(self.grammar, entry) for entry in entries]
        if type_:
            meanings = [each for each in meanings if each and same_type(each.type, type_)]
        if not meanings:
            kind = f" of type {show_angled(type_)}" if type_ else ""
            raise UsageError(f"“{self.text}” has no entry with a meaning{kind}; give its meaning")
        if entries[0].word_class:  # its class's first entry is its plainest
            meanings = meanings[:1]
        # If any entry is beyond a student, the plain ones are likely to be the marginal ones.
        askable = [each for each in meanings if each and _is_askable(each.type)]
        if len(askable) < len(meanings):
            raise UsageError(f"“{self.text}” has no plain entry to ask for; give its meaning")
        first = askable[0]
        if len({shortened(each.term) for each in askable if each.type == first.type}) > 1:
            raise UsageError(f"“{self.text}” has several entries of one type; give its meaning")
        return first

    @cached_property
    def _notation(self) -> GrammarNotation:
        return GrammarNotation(self.grammar).about(self._wanted)

    def _judge(self, answer: str) -> Feedback:
        if not answer.strip():
            return Feedback(False, "Write a meaning.")
        written = self._notation.read(answer, self._wanted.type)
        read_as = self._notation.show(written.term)
        if not same_type(written.type, self._wanted.type):
            return Feedback(False, _wrong_type(written.type, self._wanted.type), read_as)
        reduced = Denotation(normalise(written.term, Budget(_SECONDS)), self._wanted.type)
        return self._notation.compare(reduced, self._wanted)._replace(read_as=read_as)

    def _solution(self) -> str:
        return plain(self._notation.show(_with_lambdas(*self._wanted)))

    def _hints(self) -> list[str]:
        arguments, result = split(self._wanted.type)
        if not arguments:
            return ["It takes no argument, so it needs no λ."]
        types = listed([f"one of type {show_angled(kind)}" for kind in arguments], "and then")
        return [
            "Begin with a λ for each argument, in the order in which the word meets them.",
            f"It takes {counted(len(arguments), 'argument')}: {types}. "
            f"What follows the λs is of type {show_angled(result)}.",
        ]


def _is_askable(type_: Type) -> bool:
    """A word may take a quantifier, but not something that itself takes one."""
    return not any(map(is_of_a_higher_order, split(type_)[0]))


def _wrong_type(written: Type, wanted: Type) -> str:
    ours, (theirs, result) = split(written)[0], split(wanted)
    reason = f"That is of type {show_angled(written)}, but type {show_angled(wanted)} is needed."
    if len(ours) != len(theirs):
        return f"{reason} It takes {counted(len(ours), 'argument')}, and should take {len(theirs)}."
    if ours != theirs and sorted(map(show_angled, ours)) == sorted(map(show_angled, theirs)):
        return f"{reason} Its λs are in the wrong order."
    for place, (our, their) in enumerate(zip(ours, theirs, strict=True), 1):
        if our != their:
            return f"{reason} Its argument {place} should be of type {show_angled(their)}."
    return f"{reason} What follows the λs should be of type {show_angled(result)}."


def _with_lambdas(term: Term, type_: Type) -> Term:
    """`cat` as λx. cat(x), which is how a textbook has it."""
    count = len(split(type_)[0])
    if isinstance(term, Const) and count == 1:
        return Lam(call(term, Var(0)), individual(0))
    return term
