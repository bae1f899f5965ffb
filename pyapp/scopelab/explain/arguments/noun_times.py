"""When a noun phrase speaks of the past.

A noun phrase has no tense, and so is taken to be about now. But consider

    Every student sang. Ada was a student. Therefore Ada sang.

The students of the first premise are surely those of that time. So a word with no tense is read in
the past if the argument says that something *was* so, and otherwise uses it only in sentences that
are wholly in the past. The future is treated alike.

*Ada was the tallest student* is an identity, which has no event to bear a tense. Its heights are
those of the past all the same.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from scopelab.explain.arguments.statements import Statement
from scopelab.explain.models import glosses
from scopelab.explain.models.events import atoms_in, is_measure, map_atoms
from scopelab.grammar.postulates import Postulates
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.signature import is_over_events
from scopelab.logic.terms import App, Const, Lam, Term, map_subterms, operator, subterms, word_of


class Shift(NamedTuple):
    """The `words` that are read with the `ending` of a tense."""

    words: Collection[str]
    ending: str


def shifts(
    original: Sequence[Statement],
    abbreviated: Sequence[Statement],
    families: Iterable[set[str]],
    postulates: Postulates,
) -> list[Shift]:
    """Words that axioms join in one of the `families`, as *have* and *of*, move together."""
    times: dict[str, set[str]] = {}  # of the sentences in which a word has no tense
    tensed: dict[str, set[str]] = {}
    for before, after in zip(original, abbreviated, strict=True):
        sentence_times = _tenses_of(before, postulates) or {glosses.PRESENT}
        for atom, is_of_an_event in [*atoms_in(after.formula), *_measures_in(after.formula)]:
            if (tense := _tense_of(atom)) is not None:
                tensed.setdefault(glosses.stem_of(atom), set()).add(tense)
            elif _can_be_tensed(atom, is_of_an_event, postulates):
                times.setdefault(glosses.stem_of(atom), set()).update(sentence_times)
    groups = {word: frozenset([word]) for word in times}
    for family in families:
        joined = frozenset().union(*[groups.get(word, {word}) for word in family])
        groups |= dict.fromkeys(joined, joined)
    moved = []
    for group in dict.fromkeys(groups.values()):
        endings = set().union(*[times.get(word, ()) for word in group])
        said = set().union(*[tensed.get(word, ()) for word in group])
        if len(endings) == 1 and endings <= said - {glosses.PRESENT}:
            moved.append(Shift([word for word in times if word in group], endings.pop()))
    return moved


def shifted(formula: Term, shift: Shift, postulates: Postulates) -> Term:
    def moved(atom: App, is_of_an_event: bool) -> Term:
        is_tenseless = _tense_of(atom) is None and _can_be_tensed(atom, is_of_an_event, postulates)
        if is_tenseless and glosses.stem_of(atom) in shift.words:
            return _with_ending(atom, shift.ending)
        return atom

    return map_atoms(_map_measures(formula, lambda measure: moved(measure, False)), moved)


def with_measures_in_tense(abbreviated: Statement, postulates: Postulates) -> Term:
    """Its formula, where a measure with no tense gets that of a word such as *was* before it.

    No predicate or name may come between the two, as one does in *will buy the tallest tree*.
    """
    formula, endings = abbreviated.formula, glosses.tense_endings(postulates)
    if not _measures_in(formula):
        return formula
    constants = [part for part in subterms(formula) if isinstance(part, Const)]
    taken = {constant.word for constant in constants if constant.name not in op.ARITY}

    def tensed(measure: App) -> Term:
        if _tense_of(measure):
            return measure
        for place in reversed(range(word_of(measure) or 0)):
            for name, tense in postulates.tenses.items():
                if abbreviated.sentence.words[place].key in tense.words:
                    return _with_ending(measure, endings[name])
            if place in taken:
                break
        return measure

    return _map_measures(formula, tensed)


def _map_measures(term: Term, change: Callable[[App], Term]) -> Term:
    term = map_subterms(term, lambda part: _map_measures(part, change))
    return change(term) if isinstance(term, App) and is_measure(term) else term


def _with_ending(atom: App, ending: str) -> App:
    assert isinstance(atom.head, Const)
    return App(glosses.with_ending(atom.head, ending), atom.args)


def _measures_in(formula: Term) -> list[tuple[App, bool]]:
    """As `atoms_in` has atoms. The height in *the tallest student* is at the time of its noun."""
    parts = [part for part in subterms(formula) if isinstance(part, App)]
    return [(part, False) for part in parts if is_measure(part)]


def _tense_of(atom: App) -> str | None:
    """None if it has no tense, as against being the verb of an event in the present."""
    return glosses.gloss_of(operator(atom)).tense or glosses.tense_as_verb(atom.head)


def _can_be_tensed(atom: App, is_of_an_event: bool, postulates: Postulates) -> bool:
    return not (is_of_an_event or is_opaque(atom) or operator(atom) in postulates.sorts.values())


def _tenses_of(statement: Statement, postulates: Postulates) -> set[str]:
    """The tenses of its events and its words. The present of an infinitive does not count."""
    logic, endings = postulates.logic, glosses.tense_endings(postulates)
    words = {word.key for word in statement.sentence.words}
    tenses = {endings[name] for name, tense in postulates.tenses.items() if tense.words & words}
    embedded = {
        id(part)
        for context in subterms(statement.formula)
        if is_opaque(context)
        for part in subterms(context)
    }
    for part in subterms(statement.formula):
        name = operator(part)
        if name in logic.operators and logic.operators[name].time:  # a former senator is none now
            tenses |= {glosses.PRESENT, glosses.ENDINGS[logic.operators[name].time]}
        elif is_over_events(part) and isinstance(part, App) and isinstance(part.args[0], Lam):
            for condition in op.conjuncts(part.args[0].body):
                ending = endings.get(operator(condition))
                if ending or (ending is not None and id(part) not in embedded):
                    tenses.add(ending)
    return tenses
