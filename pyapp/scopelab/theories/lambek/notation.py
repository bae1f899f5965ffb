"""Lambek's types: how they are written, and the map to semantic types (section 2.1)."""

import re
from collections.abc import Container, Mapping
from itertools import pairwise

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import MAX_WORDS
from scopelab.base.text import Run, plain
from scopelab.grammar.categories import BACKWARD, FORWARD, PRODUCT, Atom, Category, Slash, layout
from scopelab.grammar.category_reader import CategoryReader, read_category
from scopelab.grammar.category_tips import Notation
from scopelab.grammar.features import IDENTIFIER
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import Sentence, Word, check_length
from scopelab.logic.types import E, Function, Product, T, Type

SENTENCE, NAME, NOUN = "S", "N", "CN"
BUILT_IN: Mapping[str, Type] = {SENTENCE: T, NAME: E, NOUN: Function(E, T)}
TURNSTILE = re.compile(r"=>|⇒|⊢|\|-|→|[-–—]>")


class LambekReader(CategoryReader):
    """B\\A takes B on its left. Brackets are needed wherever conventions differ."""

    def whole(self) -> Category:
        return self.tower()

    def tower(self) -> Category:
        """type := simple ('*' simple)+ | (simple '\\')* simple ('/' simple)*"""
        parts = [self.simple()]
        marks = ""
        while token := self.accept("slash", PRODUCT):
            marks += PRODUCT if token.kind == PRODUCT else token.text
            if not re.fullmatch(r"\*+|\\*/*", marks):
                raise token.error(f"expected brackets, to say how far “{token.text}” reaches")
            self.descend()
            parts.append(self.simple())
        self.ascend(len(marks))
        unders = marks.count(BACKWARD)
        category = parts[unders]
        for argument in reversed(parts[:unders]):
            category = Slash(category, BACKWARD, argument)
        for mark, part in zip(marks[unders:], parts[unders + 1 :], strict=True):
            category = Slash(category, mark, part)
        return category


def typeset_type(category: Category, hidden: Container[str]) -> list[Run]:
    if not isinstance(category, Slash):
        return [run for run in layout(category, hidden) if isinstance(run, Run)]
    parts = [
        [Run("("), *typeset_type(part, hidden), Run(")")]
        if isinstance(part, Slash)
        else typeset_type(part, hidden)
        for part in (category.result, category.argument)
    ]
    first, second = reversed(parts) if category.direction == BACKWARD else parts
    return [*first, Run("·" if category.direction == PRODUCT else category.direction), *second]


NOTATION = Notation(
    lambda category: plain(typeset_type(category, ())), {NAME: "a name or other noun phrase"}
)


def semantic_type(category: Category, types: Mapping[str, Type]) -> Type:
    if isinstance(category, Atom):
        return types[category.name]
    assert isinstance(category, Slash)
    first, second = semantic_type(category.result, types), semantic_type(category.argument, types)
    return (
        Function(second, first)
        if category.direction in (FORWARD, BACKWARD)
        else Product(first, second)
    )


def read_sequent(text: str) -> tuple[Sentence, list[Category]]:
    """`N, N\\S => S`: the types with the consequent last, each standing as a word.

    Every name is an atom, whatever the grammar declares.
    """
    check_length(text)
    turnstile = TURNSTILE.search(text)
    assert turnstile
    antecedent = text[: turnstile.start()]
    commas = [-1, *[comma.start() for comma in re.finditer(",", antecedent)], len(antecedent)]
    spans = [(start + 1, end) for start, end in pairwise(commas)]
    spans = [*(spans if antecedent.strip() else []), (turnstile.end(), len(text))]
    if len(spans) > MAX_WORDS + 1:
        raise LimitError(f"The antecedent has {len(spans) - 1:,} types; the limit is {MAX_WORDS}.")
    atoms = {
        name: Atom(name)
        for name in re.findall(
            IDENTIFIER, text[: turnstile.start()] + " " + text[turnstile.end() :]
        )
    }
    words, types = [], []
    for start, end in spans:
        written = text[start:end]
        try:
            types.append(read_category(written, atoms, {}, LambekReader))
        except ReadError as error:
            place = start + error.start + 1
            message = f"The sequent cannot be read at character {place}: {error.message}."
            suspect = Suspect(
                start + error.start, min(len(text), start + max(error.end, error.start + 1))
            )
            raise NoReadingError(Problem("syntax", message, (suspect,))) from None
        first = start + len(written) - len(written.lstrip())
        words.append(Word(written.strip(), first, first + len(written.strip())))
    return Sentence(text, tuple(words)), types
