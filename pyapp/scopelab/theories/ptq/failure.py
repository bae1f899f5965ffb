"""The paper's first use of a parser: to show that a string is not generable, and why."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import TypeAlias

from scopelab.base.errors import LimitError
from scopelab.base.text import listed
from scopelab.chart.forest import Chart
from scopelab.chart.pieces import largest_pieces
from scopelab.figures.shapes import Figure, Proof, Proofs, Text
from scopelab.grammar.categories import Atom
from scopelab.grammar.category_tips import named_category
from scopelab.grammar.features import Declared, Features
from scopelab.grammar.lexicon import Entry
from scopelab.grammar.problems import Problem, Suspect
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.ptq.fragment import Fragment
from scopelab.theories.ptq.network import Label, Phrase, Position, Step, paths
from scopelab.theories.ptq.rules import SENTENCE, Rule
from scopelab.theories.ptq.substitution import clash
from scopelab.theories.ptq.tips import NOTATION

Leaves: TypeAlias = Sequence[tuple[int, int, Label, Step]]
# Parses some leaves, with a feature to ignore.
Recogniser: TypeAlias = Callable[[Leaves, str], Chart[Label, Step]]


def sentences(chart: Chart[Label, Step]) -> list[Phrase]:
    """The parses of the whole input as a sentence."""
    whole = chart.items(0, chart.length)
    return [item for item in whole if isinstance(item.label, Atom) and item.label.name == SENTENCE]


def no_path(
    leaves: Leaves,
    recognise: Recogniser,
    features: Declared,
    fragment: Fragment,
    sentence: Sentence,
) -> Problem:
    """A word has the wrong form, or a form that the fragment lacks; or there is no path at all."""
    for feature, values in features.items():
        if not sentences(recognise(leaves, feature)):
            continue
        reason = f"one or more words have the wrong {feature}."
        spans: list[tuple[int, int]] = []
        with suppress(LimitError):
            if fault := _wrong_form(feature, values, leaves, recognise, sentence):
                reason, spans = fault
        if lacking := _never_taken(feature, leaves, fragment):
            reason += f" No rule of the fragment takes the {feature} {listed(lacking)}."
        return _not_generable(reason, sentence, spans, is_ruled_out=not lacking)
    return _pieces(recognise(leaves, ""), sentence)


def _never_taken(feature: str, leaves: Leaves, fragment: Fragment) -> list[str]:
    """The words' values for `feature` that no arc asks for, such as the simple past."""
    arcs = [arc for rule in fragment.rules for arc in rule.arcs if isinstance(arc, Atom)]
    taken = {dict(arc.features).get(feature) for arc in arcs}
    values = [
        dict(label.features).get(feature) for _, _, label, _ in leaves if isinstance(label, Atom)
    ]
    return sorted({value for value in values if value and value not in taken})


def _wrong_form(
    feature: str, values: Sequence[str], leaves: Leaves, recognise: Recogniser, sentence: Sentence
) -> tuple[str, list[tuple[int, int]]] | None:
    """A reason and a span, for the last word that would fit with another value of `feature`."""
    marked = [
        (start, end, label, step)
        for start, end, label, step in leaves
        if isinstance(label, Atom) and feature in dict(label.features)
    ]
    for start, end, atom, step in reversed(marked):
        wanted = []
        for value in values:
            features = tuple(sorted((dict(atom.features) | {feature: value}).items()))
            changed = start, end, atom._replace(features=features), step
            if sentences(recognise([*leaves, changed], "")):
                wanted.append(value)
        if wanted:
            actual = [
                dict(label.features)[feature]
                for first, last, label, _ in marked
                if (first, last) == (start, end)
            ]
            actual = list(dict.fromkeys(actual))
            reason = (
                f"“{sentence.phrase(start, end)}” has the wrong {feature}: "
                f"it is {listed(actual)}, and its place needs {listed(wanted)}."
            )
            return reason, [(start, end)]
    return None


def no_antecedent(
    parses: Sequence[Phrase],
    pronouns: Mapping[int, list[Features]],
    fragment: Fragment,
    sentence: Sentence,
) -> Problem:
    """The network has a path, so a pronoun is at fault."""
    terms = _terms(parses, fragment)
    for position, choices in pronouns.items():
        pronoun = f"“{sentence.phrase(position, position + 1)}”"
        earlier = [term for term in terms if term.end <= position]
        if not earlier:
            reason = f"{pronoun} has no antecedent, since no term comes before it."
            return _not_generable(reason, sentence, [(position, position + 1)], is_ruled_out=True)
        faults = [
            clash(fragment, wanted, term.label.features)
            for term in earlier
            for wanted in choices
            if isinstance(term.label, Atom)
        ]
        if all(faults):
            named = list(
                dict.fromkeys(f"“{sentence.phrase(term.start, term.end)}”" for term in earlier)
            )
            differing = listed(list(dict.fromkeys(faults)))
            terms_named = listed(named[:5], "and")
            reason = f"{pronoun} has no antecedent: it differs in {differing} from {terms_named}."
            return _not_generable(reason, sentence, [(position, position + 1)], is_ruled_out=True)
    reason = (
        "no order of substitution binds all its pronouns. Either a variable stays free, "
        "or one antecedent would need pronouns of two genders."
    )
    return _not_generable(
        reason, sentence, [(position, position + 1) for position in pronouns], is_ruled_out=True
    )


def _terms(parses: Sequence[Phrase], fragment: Fragment) -> list[Phrase]:
    """What a pronoun could go back to: terms, and the heads of relative clauses."""
    terms: dict[Phrase, None] = {}
    seen, pending = set(parses), list(parses)
    while pending:
        phrase = pending.pop()
        for step, taken in paths(phrase):
            daughters = [part for part in taken if isinstance(part.label, Atom)]
            is_pronoun = (
                isinstance(step, Entry) and not fragment.basics[step.definition].translation
            )
            if (
                isinstance(phrase.label, Atom)
                and phrase.label.name == fragment.term
                and not is_pronoun
            ):
                terms[phrase] = None
            if isinstance(step, Rule) and step.binds:
                terms[daughters[0]] = None
            pending += [daughter for daughter in daughters if daughter not in seen]
            seen.update(daughters)
    return sorted(terms, key=lambda term: (term.start, term.end))


def _pieces(chart: Chart[Label, Step], sentence: Sentence) -> Problem:
    def awkwardness(item: Phrase) -> tuple[int, int] | None:
        """A phrase makes a better piece than a bare word, and half a path makes none."""
        if isinstance(item.label, Position):
            return None
        return (0, 0) if isinstance(item.label, Atom) else (1, 0)

    def category(item: Phrase) -> str:
        return item.label.name if isinstance(item.label, Atom) else ""

    def named(item: Phrase) -> str:
        words = f"“{sentence.phrase(item.start, item.end)}”"
        return f"{words} ({category(item)})" if category(item) else words

    pieces = [cell[0] for cell in largest_pieces(chart, awkwardness)]
    if len(pieces) == 1:
        culprits, reason = pieces, f"{named(pieces[0])} is not a sentence ({SENTENCE})."
    else:
        widest = max(pairwise(pieces), key=lambda pair: pair[1].end - pair[0].start)
        culprits = list(widest)
        reason = f"no rule makes a phrase of {named(widest[0])} and {named(widest[1])}."
    summary = f"The largest pieces are {listed([named(piece) for piece in pieces], 'and')}."
    proofs = [
        Proof(
            sentence.runs(piece.start, piece.end),
            (Text((named_category(category(piece), NOTATION),)),),
        )
        for piece in pieces
    ]
    spans = [(piece.start, piece.end) for piece in culprits]
    if len(pieces) > 2:
        reason += f" {summary}"
    problem = _not_generable(reason, sentence, spans, is_ruled_out=False)
    return problem._replace(figure=Figure(Proofs(tuple(proofs)), summary))


def _not_generable(
    reason: str, sentence: Sentence, spans: list[tuple[int, int]], is_ruled_out: bool
) -> Problem:
    suspects = tuple(Suspect(*sentence.offsets(*span)) for span in spans)
    return Problem(
        "no-parse", f"This string is not generable: {reason}", suspects, is_ruled_out=is_ruled_out
    )
