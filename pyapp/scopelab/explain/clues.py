"""What may tell a reading from another that has the same order of scope.

Each kind of clue answers some questions about a reading. For *Ada saw her duck*, one question is
which part of speech *duck* is, and one answer is `“duck” as a verb`. Two readings are told apart
by a question that they answer differently.
"""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import listed
from scopelab.explain.attachment import Attachment
from scopelab.explain.citing import quoted, span_of
from scopelab.explain.opacity import Opacity
from scopelab.explain.referents import Referents, binds_an_event, is_noun, is_verb
from scopelab.explain.scope import ScopeTree
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.terms import App, Const, Term, operator, subterms, word_of

_REASON = re.compile(r"(?<= is free):.*")
_LABEL = re.compile(r"(.*?)(?: = (.*)| is free|: .*|)")
_REMARK = ": "
_FORCES = {op.GENERIC: "generic", op.EXISTS: "existential", op.ALL: "universal"}
_PLACES = ("is said of", "has the object", "has the later object")
_OBJECTS = ("an object", "two objects", "three objects")


class Evidence(NamedTuple):
    """All that is known of one reading. `labels` are those that its theory gives."""

    tree: ScopeTree
    formula: Term
    labels: Sequence[str]
    opacities: Sequence[Opacity]
    attachments: tuple[Attachment, ...] = ()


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
    # One word may have a label of each kind: `his = John` and `his: strict`.
    totals = Counter([_subject_and_kind(label) for label in labels if label])
    seen: Counter[tuple[str, bool]] = Counter()
    answers: Answers = {}
    for label in filter(None, labels):
        subject, antecedent = label.groups()
        key = _, is_a_remark = _subject_and_kind(label)
        seen[key] += 1
        name = f"{subject} #{seen[key]}" if totals[key] > 1 else subject
        rest = label[0].removeprefix(subject)
        if is_a_remark:
            word = evidence.tree.word_cited(subject) if name == subject else None
            answers[name, _REMARK] = Clue(name + rest, word, rest.removeprefix(_REMARK))
        else:
            word = evidence.tree.word_cited(antecedent) if antecedent else None
            answers[name] = Clue(name + rest, word, f"= {name}", antecedent or "")
    return answers


def remarks(evidence: Evidence) -> list[Clue]:
    """Labels such as `lifted: collective`, which say more than the order of scope does."""
    labels = [label for label in evidence.labels if _REMARK in _REASON.sub("", label)]
    return list(theory_labels(evidence._replace(labels=labels)).values()) if labels else []


def _subject_and_kind(label: re.Match[str]) -> tuple[str, bool]:
    """What the label is about, and whether it goes on with a colon."""
    return label[1], label[0].removeprefix(label[1]).startswith(_REMARK)


def opacity(evidence: Evidence) -> Answers:
    return {
        label.word: Clue(str(label), label.word, label.standing) for label in evidence.opacities
    }


def forces(evidence: Evidence) -> Answers:
    """How a phrase quantifies, where its words leave that open: `dogs [generic]`."""
    answers: Answers = {}
    for term in subterms(evidence.formula):
        force, word = _FORCES.get(operator(term)), word_of(term)
        if (
            force
            and word is not None
            and word in evidence.tree.phrases
            and not binds_an_event(term)
        ):
            phrase = quoted(evidence.tree.sentence, *evidence.tree.phrases[word])
            answers.setdefault(word, Clue(f"{phrase} is {force}", word, force))
    return answers


def compounds(evidence: Evidence) -> Answers:
    """Whether two nouns are one phrase, as *dog biscuits* may be in *gave her dog biscuits*."""
    sentence, nouns = evidence.tree.sentence, filter(is_noun, _constants(evidence.formula))
    spans = [span_of(noun, sentence) for noun in nouns if "prep" not in dict(noun.features)]
    inside = {word: span for span in sorted(spans) for word in range(span[0] + 1, span[1])}
    ends = {end for _, end in spans}
    answers: Answers = {
        word: Clue(f"{quoted(sentence, *span)} is a compound") for word, span in inside.items()
    }
    for start, _ in spans:
        if start in ends and start not in inside:
            words = [quoted(sentence, word, word + 1) for word in (start - 1, start)]
            answers[start] = Clue(f"{listed(words, 'and')} are two phrases")
    return answers


def parts_of_speech(evidence: Evidence) -> Answers:
    """`“duck” as a noun`, or `“duck” as a verb`."""
    answers: Answers = {}
    for constant in _constants(evidence.formula):
        if constant.word is not None and (is_noun(constant) or is_verb(constant)):
            kind = "verb" if is_verb(constant) else "noun"
            answers[constant.word] = Clue(f"{evidence.tree.quoted(constant.word)} as a {kind}")
    return answers


def frames(evidence: Evidence) -> Answers:
    """What a verb takes after it: `“found” with an object`, `“found” with a clause`."""
    answers: Answers = {}
    for predicate, word, arguments, _ in Referents(evidence.formula).predications:
        if is_verb(predicate):
            has_event = arguments[0] is not None and arguments[0].is_event
            complements = arguments[2:] if has_event else arguments[1:]
            # An object that goes unsaid is bound by the verb itself.
            said = [part for part in complements if part is None or part.start != word]
            objects = len([part for part in said if part and not part.is_event])
            kinds = [_OBJECTS[min(objects, len(_OBJECTS)) - 1]] if objects else []
            if len(said) > objects:
                kinds.append("a clause")
            verb = quoted(evidence.tree.sentence, *span_of(predicate, evidence.tree.sentence))
            answers[word] = Clue(f"{verb} with {' and '.join(kinds) or 'no object'}")
    return answers


def arguments(evidence: Evidence) -> Answers:
    """What each predicate is said of, in each of its places."""
    fillers: dict[tuple[int, int], set[int]] = {}
    for _, word, referents, _ in Referents(evidence.formula).predications:
        individuals = [part for part in referents if part and not part.is_event]
        for place, referent in enumerate(individuals):
            filler = referent.head.word if referent.head else referent.start
            if filler is not None and filler != word:
                fillers.setdefault((place, word), set()).add(filler)
    cite = evidence.tree.quoted
    answers: Answers = {}
    for (place, word), words in sorted(fillers.items()):
        partners = listed(list(map(cite, sorted(words))), "and")
        relation = _PLACES[min(place, len(_PLACES) - 1)]
        answers[place, word] = Clue(f"{cite(word)} {relation} {partners}")
    return answers


def copies(evidence: Evidence) -> Answers:
    """How often a phrase is evaluated. Coordination can give each conjunct its own copy."""
    binders = [term for term in subterms(evidence.formula) if operator(term) in op.BINDERS]
    words = [word_of(binder) for binder in binders if not binds_an_event(binder)]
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


def senses(evidence: Evidence) -> Answers:
    """Which constant a word stands for: `“forgot” as forget_that`."""
    names: dict[int, set[str]] = {}
    for constant in _constants(evidence.formula):
        names.setdefault(constant.word or 0, set()).add(constant.name)
    return {
        word: Clue(f"{evidence.tree.quoted(word)} as {listed(sorted(alike), 'and')}")
        for word, alike in names.items()
    }


# From the plainest to the most technical.
KINDS = (
    *(theory_labels, opacity, forces, compounds, parts_of_speech, frames),
    *(arguments, copies, reaches, reaches_of_parts, senses),
)


def _reaches(evidence: Evidence, part_name: Callable[[App], str]) -> Answers:
    tree = evidence.tree
    below: dict[tuple[int, str], set[int]] = {}
    for term in subterms(evidence.formula):
        word = word_of(term)
        is_operator = operator(term) in op.ARITY or is_opaque(term)
        if isinstance(term, App) and is_operator and word is not None and not binds_an_event(term):
            below.setdefault((word, part_name(term)), set()).update(_content_words(term))
    # The phrases that take scope are in the heading already, and are not named again.
    words = sorted(_content_words(evidence.formula) - tree.phrases.keys())
    cited = {word: tree.quoted(word) for word in words}
    answers: Answers = {}
    for (word, part), reached in sorted(below.items()):
        name = tree.quoted(word)
        for content in words:
            note = f"{part}{'over' if content in reached else 'not over'} {cited[content]}"
            answers[word, part, content] = Clue(f"{name} {note}", word, note)
    return answers


def _constants(term: Term) -> list[Const]:
    """Those that stem from a word, and are no operators."""
    return [
        part
        for part in subterms(term)
        if isinstance(part, Const) and part.word is not None and part.name not in op.ARITY
    ]


def _content_words(term: Term) -> set[int]:
    return {constant.word or 0 for constant in _constants(term)}
