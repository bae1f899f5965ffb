"""Letters for variables, and the tie between a meaning and its word."""

from collections.abc import Container, Iterable, Iterator
from itertools import count, islice

from scopelab.logic import operators as op
from scopelab.logic.signature import EVENT
from scopelab.logic.sugar import UNSEEN_LETTER, is_sum_letter
from scopelab.logic.terms import App, Const, Lam, Term, Typed, basic_of, operator, respelt, subterms

_BINDERS = (op.ALL, op.EXISTS, op.REFERENT, *op.DETERMINERS)
INDIVIDUAL_LETTERS = "xyzwst"
_EVENT_LETTER, _NUMBER_LETTER = "e", "n"
_FAMILIES = (INDIVIDUAL_LETTERS, "uv", "pqr", "abcd", "fgh", "PQR", "XYZ", "𝒫𝒬")


def _letters(family: str) -> Iterator[str]:
    yield from family
    for number in count(1):
        yield from (f"{letter}{number}" for letter in family[:3])


def individual(rank: int) -> str:
    """The letter for the `rank`th quantifier of a sentence, counting from 0."""
    return next(islice(_letters(INDIVIDUAL_LETTERS), rank, None))


def letters_for(positions: Iterable[int]) -> dict[int, str]:
    """A letter for each word that quantifies, so that it keeps one in all readings."""
    return dict(zip(dict.fromkeys(positions), _letters(INDIVIDUAL_LETTERS), strict=False))


def quantifies(term: Term) -> bool:
    return any(operator(part) in _BINDERS for part in subterms(term))


def with_stem(text: str, stem: str) -> str:
    if op.STEM not in text:
        return text
    first, _, second = stem.partition(" ")
    return text.replace(op.SECOND_STEM, second or first).replace(op.STEM, first)


def uttered(
    meaning: Term,
    stem: str,
    position: int,
    letter: str = "",
    features: tuple[tuple[str, str], ...] = (),
) -> Term:
    """`meaning` with `stem` for `$`, marked with its word, and quantifying over its own letter.

    The stem gets the word's `features`. An event, a degree or a sum keeps the letter that it has.
    """

    def walk(term: Term, is_bound: bool = False) -> Term:
        if isinstance(term, Const) and term.name not in (op.UP, op.DOWN):
            if features and op.STEM in term.name:
                return Typed(with_stem(term.name, stem), position, term.basic, features)
            return respelt(term, with_stem(term.name, stem), position)
        if isinstance(term, Lam):
            is_lettered = is_bound and letter and not _has_its_own_letter(term)
            return Lam(walk(term.body), letter if is_lettered else term.hint)
        if isinstance(term, App):
            binds = operator(term) in _BINDERS and not basic_of(term)
            return App(walk(term.head), tuple([walk(arg, binds) for arg in term.args]))
        return term

    return walk(meaning)


def _has_its_own_letter(binder: Lam) -> bool:
    return is_sum_letter(binder.hint) or binder.hint in (UNSEEN_LETTER, _NUMBER_LETTER)


def fresh(hint: str, taken: Container[str]) -> str:
    """`hint` if it is free, or else the first free letter of its kind."""
    if hint not in taken:
        return hint
    family = next((letters for letters in _FAMILIES if hint[0] in letters), hint[0])
    if not op.VARIABLE_NAME.fullmatch(family[0]):
        family = INDIVIDUAL_LETTERS
    return next(name for name in _letters(family) if name not in taken)


def with_distinct_letters(term: Term) -> Term:
    """`term` with a letter of its own for each binder; the first to ask for a letter keeps it.

    Events are e, e1, e2 from left to right, whatever letters they ask for.
    """
    wanted = {part.hint for part in subterms(term) if isinstance(part, Lam)}
    given: set[str] = set()

    def letter(hint: str) -> str:
        name = fresh(hint, wanted) if hint in given else hint
        given.add(name)
        wanted.add(name)
        return name

    def event_letter() -> str:
        name = fresh(_EVENT_LETTER, given)
        given.add(name)
        wanted.add(name)
        return name

    def rename(term: Term, name: str = "") -> Term:
        if isinstance(term, Lam):
            name = name or letter(term.hint)
            return Lam(rename(term.body), name)
        if not isinstance(term, App) or term.depth == 2:
            return term
        last = term.args[-1]
        # A determiner's restrictor and scope are two abstractions over one variable.
        shared = ""
        if operator(term) in _BINDERS and basic_of(term) == EVENT:
            shared = event_letter()
        elif operator(term) in op.DETERMINERS and isinstance(last, Lam):
            shared = letter(last.hint)
        return App(term.head, tuple([rename(arg, shared) for arg in term.args]))

    return rename(term)
