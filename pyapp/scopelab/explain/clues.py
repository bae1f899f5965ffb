"""What may tell a reading from another that has the same order of scope.

Each kind of clue answers some questions about a reading. For *a man sees a boy with a hat*, one
question is what *with* is said of, and one answer is `“with” goes with “boy”`. Two readings are
told apart by a question that they answer differently.
"""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import listed
from scopelab.explain.opacity import Opacity
from scopelab.explain.scope import ScopeTree
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms, word_of

_REASON = re.compile(r"(?<= is free):.*")
_LABEL = re.compile(r"(.*?)(?: = (.*)| is free|: .*|)")


class Evidence(NamedTuple):
    """All that is known of one reading. `labels` are those that its theory gives."""

    tree: ScopeTree
    formula: Term
    labels: Sequence[str]
    opacities: Sequence[Opacity]


class Clue(NamedTuple):
    """An answer in a few words: `a donkey: de re`.

    If it is about the phrase of some `word` that the heading names already, only its `note` is put
    after that name: `a donkey [de re]`. A clue such as `he = Ada` has its `antecedent`.
    """

    text: str
    word: int | None = None
    note: str = ""
    antecedent: str = ""


Answers: TypeAlias = dict[Hashable, Clue]


def theory_labels(evidence: Evidence) -> Answers:
    """Such as `it = a donkey`. The question is what the label begins with: here, about *it*."""
    labels = [_LABEL.fullmatch(_REASON.sub("", label)) for label in evidence.labels]
    totals = Counter([label[1] for label in labels if label])
    seen: Counter[str] = Counter()
    answers: Answers = {}
    for label in filter(None, labels):
        subject, antecedent = label.groups()
        seen[subject] += 1
        name = f"{subject} #{seen[subject]}" if totals[subject] > 1 else subject
        word = evidence.tree.word_cited(antecedent) if antecedent else None
        answers[name] = Clue(
            name + label[0].removeprefix(subject), word, f"= {name}", antecedent or ""
        )
    return answers


def opacity(evidence: Evidence) -> Answers:
    return {
        label.word: Clue(str(label), label.word, label.standing) for label in evidence.opacities
    }


def attachments(evidence: Evidence) -> Answers:
    """What each predicate is said of, in each of its places."""
    fillers: dict[tuple[int, int], set[int]] = {}
    nouns: dict[int, int] = {}
    for predicate, place, referent in _predications(evidence.formula, ()):
        if predicate.word is None or predicate.word == referent:
            continue
        fillers.setdefault((place, predicate.word), set()).add(referent)
        if place == 0 and predicate.word > referent and "gender" in dict(predicate.features):
            nouns[referent] = min(predicate.word, nouns.get(referent, predicate.word))
    quoted = evidence.tree.quoted
    answers: Answers = {}
    for (place, word), referents in sorted(fillers.items()):
        partners = [quoted(nouns.get(referent, referent)) for referent in sorted(referents)]
        answers[place, word] = Clue(f"{quoted(word)} goes with {listed(partners, 'and')}")
    return answers


def copies(evidence: Evidence) -> Answers:
    """How often a phrase is evaluated. Coordination can give each conjunct its own copy."""
    words = [word_of(term) for term in subterms(evidence.formula) if operator(term) in op.BINDERS]
    answers: Answers = {}
    for word in evidence.tree.phrases:
        if count := words.count(word):
            note = "once" if count == 1 else f"{count} times"
            answers[word] = Clue(f"{evidence.tree.quoted(word)} {note}", word, note)
    return answers


def reaches(evidence: Evidence) -> Answers:
    """Which words each scope-taking word reaches over: `or [over “Cleo”]`."""
    return _reaches(evidence, lambda _: "")


def reaches_of_parts(evidence: Evidence) -> Answers:
    """The same for each operator of a word that has several: `must not [¬ over “book”]`."""
    return _reaches(evidence, lambda term: f"{operator(term)} ")


# From the plainest to the most technical.
KINDS = (theory_labels, opacity, attachments, copies, reaches, reaches_of_parts)


def _predications(term: Term, binders: tuple[int | None, ...]) -> list[tuple[Const, int, int]]:
    """Each predicate, with a place of it and the word whose referent is in that place."""
    if isinstance(term, Lam):
        return _predications(term.body, (None, *binders))
    if not isinstance(term, App):
        return []
    predications, name = [], operator(term)
    for place, arg in enumerate(term.args):
        if isinstance(arg, Lam) and name in (*op.BINDERS, op.IOTA):
            predications += _predications(arg.body, (word_of(term), *binders))
            continue
        predications += _predications(arg, binders)
        referent = _referent(arg, binders)
        if isinstance(term.head, Const) and name not in op.ARITY and referent is not None:
            predications.append((term.head, place, referent))
    return predications


def _referent(argument: Term, binders: tuple[int | None, ...]) -> int | None:
    """The position of the name or the determiner that `argument` stems from."""
    if isinstance(argument, Var):
        return binders[argument.index]
    is_referring = isinstance(argument, Const) or operator(argument) == op.IOTA
    return word_of(argument) if is_referring else None


def _reaches(evidence: Evidence, part_name: Callable[[App], str]) -> Answers:
    tree = evidence.tree
    below: dict[tuple[int, str], set[int]] = {}
    for term in subterms(evidence.formula):
        word = word_of(term)
        is_operator = operator(term) in op.ARITY or is_opaque(term)
        if isinstance(term, App) and is_operator and word is not None:
            below.setdefault((word, part_name(term)), set()).update(_content_words(term))
    # The phrases that take scope are in the heading already, and are not named again.
    words = sorted(_content_words(evidence.formula) - tree.phrases.keys())
    quoted = {word: tree.quoted(word) for word in words}
    answers: Answers = {}
    for (word, part), reached in sorted(below.items()):
        name = tree.quoted(word)
        for content in words:
            note = f"{part}{'over' if content in reached else 'not over'} {quoted[content]}"
            answers[word, part, content] = Clue(f"{name} {note}", word, note)
    return answers


def _content_words(term: Term) -> set[int]:
    return {
        part.word
        for part in subterms(term)
        if isinstance(part, Const) and part.word is not None and part.name not in op.ARITY
    }
