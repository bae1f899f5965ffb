"""Words of one spelling that an argument must keep apart.

*Ada cooks* and *Ada is a cook* both come to cook(ada), but neither follows from the other. Nor do
*Ada cleans* and *Ada is clean*, or *Ada likes Bruno* and *Ada is like Bruno*. Where an argument has
two such words, one of them is respelt.
"""

from collections.abc import Sequence
from functools import partial

from scopelab.explain.arguments.statements import Statement
from scopelab.explain.models import glosses
from scopelab.explain.models.events import atoms_in, is_nominal, map_atoms
from scopelab.explain.referents import is_verb
from scopelab.explain.vocabulary import ADJECTIVE, NOUN, NOUN_MARK, PREPOSITION, VERB
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import App, Const, Term, operator


def with_homonyms_apart(
    statements: Sequence[Statement], lexicon: Lexicon, postulates: Postulates
) -> list[Statement]:
    """A verb keeps its spelling, and so does an adjective beside a noun."""

    def part_of_speech(sentence: Sentence, atom: App, is_of_an_event: bool) -> str:
        word = atom.head
        assert isinstance(word, Const)
        if word.name in postulates.sorts.values():
            return ""
        if is_verb(word):
            return VERB
        if word.features and (is_nominal(word) or postulates.sort_of(word)):
            return NOUN
        arity = len(atom.args) - 1 if is_of_an_event else len(atom.args)
        # After *is*, a preposition of any kind is an adjective with an object.
        classes = (ADJECTIVE, PREPOSITION) if arity == 1 else (PREPOSITION,)
        return ADJECTIVE if _is_among(classes, word, sentence, lexicon) else ""

    parts: dict[str, set[str]] = {}
    for statement in statements:
        for atom, is_of_an_event in atoms_in(statement.formula):
            if part := part_of_speech(statement.sentence, atom, is_of_an_event):
                parts.setdefault(operator(atom), set()).add(part)

    def marked(sentence: Sentence, atom: App, is_of_an_event: bool) -> Term:
        assert isinstance(atom.head, Const)
        rivals = parts.get(atom.head.name, set())
        part = part_of_speech(sentence, atom, is_of_an_event) if len(rivals) > 1 else ""
        if part == NOUN:
            return App(glosses.with_ending(atom.head, NOUN_MARK), atom.args)
        if part == ADJECTIVE and VERB in rivals:
            return App(glosses.with_ending(atom.head, glosses.ADJECTIVE_MARK), atom.args)
        return atom

    return [
        statement._replace(
            formula=map_atoms(statement.formula, partial(marked, statement.sentence))
        )
        for statement in statements
    ]


def _is_among(classes: Sequence[str], word: Const, sentence: Sentence, lexicon: Lexicon) -> bool:
    """Whether it is in one, as typed. One with a capital does not count: an Italian is Italian."""
    if word.word is None or word.word >= len(sentence.words):
        return False
    entries = lexicon.starting_with(sentence.words[word.word].key)
    return any(
        [
            entry.word_class.rpartition("-")[2] in classes
            and entry.stem == word.name
            and entry.lemma.islower()
            for entry in entries
        ]
    )
