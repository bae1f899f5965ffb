"""The words of a tree that is typed in place of a sentence.

Labels are optional, and types alone decide how the nodes combine. But *reviewed* is also a passive
and *a* may mean nothing, so types alone would find a meaning for `[Ada [reviewed [a poem]]]`. Each
word therefore keeps only the entries that the grammar uses for it, once the phrases that have been
raised are put back.
"""

from collections.abc import Mapping

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import MAX_WORDS, Budget
from scopelab.composition import rules
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import BINDER, PHRASE, TRACE_LETTER, WORD, Node, leaves, read_tree
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import Sentence, check_length, words_in
from scopelab.logic import operators as op
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Lam, Term, Var, call
from scopelab.logic.types import INDEX, E, Function, T, function, split
from scopelab.theories.lf.conventions import (
    in_spoken_order,
    in_square_brackets,
    with_binders,
    with_labels,
)
from scopelab.theories.lf.failure import pieces_of
from scopelab.theories.lf.forms import PRO, with_referent
from scopelab.theories.lf.surface import best_edges
from scopelab.theories.lf.syntax import Word
from scopelab.theories.lf.words import Recogniser

_PROPOSITION = Function(INDEX, T)


class TypedTree:
    """`root` is the tree as the textbook would write it, and `sentence` has its spoken words.

    A leaf's `position` is that of its first word. Raises `NoReadingError` if the text is no tree,
    or if a word is unknown.
    """

    def __init__(
        self, text: str, recogniser: Recogniser, switches: Mapping[str, str], budget: Budget
    ) -> None:
        self._recogniser, self._switches, self._budget = recogniser, switches, budget
        self.pronouns = recogniser.fragment.pronouns
        lexicon = recogniser.lexicon
        silent = recogniser.words([Match(0, 0, entry) for entry in lexicon.silent(switches)])
        self._silent = {word.match.entry.stem.casefold(): word for word in silent}
        tree = with_labels(
            _read(text), lambda word: word == PRO or lexicon.has_word(word.casefold())
        )
        self.sentence = self._sentence_of(tree, text)
        self._matches = self._looked_up()
        self._ends: dict[int, int] = {}
        tree = self._with_relative_pronouns(self._with_positions(tree))
        self.root = with_binders(tree, self.is_a_pronoun)
        self._words = self._chosen_words(self.root)

    def words_at(self, leaf: Node) -> list[Word]:
        if leaf.role != WORD:
            return []
        if leaf.position is None:
            return [self._silent[leaf.word.casefold()]]
        return self._words.get(leaf.position, [])

    def entries(self, leaf: Node) -> list[Denotation | None]:
        meanings: list[Denotation | None] = []
        for word in self.words_at(leaf):
            if word.meaning and leaf.index is not None and self.is_a_pronoun(leaf):
                meanings.append(with_referent(word, rules.variable(leaf.index, leaf.position)))
            else:
                meanings += [word.meaning, *self._for_predicates(word.meaning)]
        return list(dict.fromkeys(meanings))

    def is_a_pronoun(self, leaf: Node) -> bool:
        stems = [entry.stem for start, _, entry in self._matches if start == leaf.position]
        return any([stem in self.pronouns for stem in stems])

    def _sentence_of(self, tree: Node, text: str) -> Sentence:
        spoken = [
            leaf
            for leaf in leaves(tree)
            if leaf.role == WORD and leaf.word.casefold() not in self._silent
        ]
        plain, words = [" "] * len(text), []
        for leaf in spoken:
            start = leaf.place[0]
            plain[start : start + len(leaf.word)] = leaf.word
            inside = words_in(text[: start + len(leaf.word)], start)
            if not inside or leaf.entry or leaf.word == TRACE_LETTER:
                raise _unreadable(ReadError(_complaint(leaf), *leaf.place))
            words += inside
        lexicon = self._recogniser.lexicon
        sentence = lexicon.with_clitics_apart(Sentence(text, tuple(words), "".join(plain)))
        return sentence._replace(numerals=lexicon.numerals_in(sentence))

    def _looked_up(self) -> list[Match]:
        lexicon = self._recogniser.lexicon
        if not self.sentence.words:
            return []
        return lexicon.look_up(self.sentence, self._switches, lexicon.has_a_table)

    def _with_positions(self, node: Node) -> Node:
        """*Ada's* becomes two leaves, and *no one* becomes one."""
        if node.children:
            children = [self._with_positions(child) for child in node.children]
            return node._replace(children=tuple(self._with_phrases_whole(children)))
        parts = []
        for at, word in enumerate(self.sentence.words):
            if node.role == WORD and node.place[0] <= word.start < node.place[1]:
                typed = self.sentence.phrase(at, at + 1)
                parts.append(Node(WORD, word=typed, place=word[1:], position=at))
                self._ends[at] = at + 1
        if len(parts) < 2:
            return node._replace(position=parts[0].position if parts else None)
        parts[0] = parts[0]._replace(index=node.index)
        return Node(PHRASE, children=tuple(parts), place=node.place)

    def _with_phrases_whole(self, sisters: list[Node]) -> list[Node]:
        spans = {(start, end) for start, end, _ in self._matches}
        for first in range(len(sisters)):
            for last in range(len(sisters), first + 1, -1):
                parts = [leaf for each in sisters[first:last] for leaf in leaves(each)]
                start, final = parts[0].position, parts[-1].position
                if start is None or final is None or (start, self._ends[final]) not in spans:
                    continue
                if all([part.position is not None for part in parts]):
                    self._ends[start] = self._ends[final]
                    whole = parts[-1]._replace(
                        word=self.sentence.phrase(start, self._ends[start]),
                        place=(parts[0].place[0], parts[-1].place[1]),
                        position=start,
                    )
                    return [*sisters[:first], whole, *self._with_phrases_whole(sisters[last:])]
        return sisters

    def _with_relative_pronouns(self, node: Node) -> Node:
        """A word with an index and no meaning, such as *who₁*, is a binder.

        But in *wants PRO₁ to leave*, the index only says who is to leave.
        """
        if node.children:
            first, *rest = node.children
            indices = [leaf.index for each in rest for leaf in leaves(each) if leaf.role != WORD]
            alone, *others = leaves(first)
            if rest and not others and alone.word == PRO and alone.index not in indices:
                first = alone._replace(index=None)
            children = [self._with_relative_pronouns(child) for child in (first, *rest)]
            return node._replace(children=tuple(children))
        if node.role != WORD or node.index is None:
            return node
        matches = [match for match in self._matches if match.start == node.position]
        words = self._recogniser.words(matches) or [self._silent[node.word.casefold()]]
        return node if any([word.meaning for word in words]) else node._replace(role=BINDER)

    def _chosen_words(self, tree: Node) -> dict[int, list[Word]]:
        """By position, those of the fewest phrases that the grammar can make of the words."""
        positions = {leaf.position for leaf in leaves(tree)}
        matches = [
            match
            for match in self._matches
            if match.start in positions and self._ends[match.start] == match.end
        ]
        words = self._recogniser.words(matches)
        orders = [
            [leaf.position for leaf in in_spoken_order(tree, moves) if leaf.position is not None]
            for moves in (False, True)
        ]
        attempts = [
            self._used(words, order) for order in dict.fromkeys(map(tuple, orders)) if order
        ]
        _, used = min(attempts, key=lambda attempt: attempt[0], default=(0, set()))
        chosen: dict[int, list[Word]] = {}
        for word in words:
            start = word.match.start
            if (start, word.match.entry) in used or start not in [at for at, _ in used]:
                chosen.setdefault(start, []).append(word)
        return chosen

    def _used(
        self, words: list[Word], order: tuple[int, ...]
    ) -> tuple[int, set[tuple[int, object]]]:
        """How many pieces the words make in that order, and the entries in those pieces."""
        places = {position: at for at, position in enumerate(order)}
        moved = [
            Match(places[start], places[start] + 1, entry)
            for start, _, entry in [word.match for word in words]
        ]
        chart = self._recogniser.chart(moved, len(order), self._switches, self._budget)
        roots = self._recogniser.roots(chart)
        pieces = [roots] if roots else pieces_of(chart)
        pending = [item for items in pieces for item in items]
        seen, used = set(pending), set[tuple[int, object]]()
        for item in pending:
            for step, daughters in best_edges(item):
                if isinstance(step, Word) and item.start < item.end:
                    used.add((order[item.start], step.match.entry))
                pending += [each for each in daughters if each not in seen]
                seen.update(daughters)
        return len(pieces) + (not roots), used

    def _for_predicates(self, meaning: Denotation | None) -> list[Denotation]:
        """In a tree whose subject has no trace, *not*, *must* and *and* take predicates."""
        taken, result = split(meaning.type) if meaning else ([], None)
        if not (meaning and taken and result == T and set(taken) <= {T, _PROPOSITION}):
            return []
        clauses: list[Term] = [call(Var(len(taken) - at), Var(0)) for at in range(len(taken))]
        arguments = [
            clause if type_ == T else op.build(op.UP, clause)
            for clause, type_ in zip(clauses, taken, strict=True)
        ]
        term: Term = Lam(call(meaning.term, *arguments), "x")
        for _ in taken:
            term = Lam(term, "P")
        predicates = [function(E, T)] * (len(taken) + 1)
        return [Denotation(normalise(term, self._budget), function(*predicates))]


def _read(text: str) -> Node:
    check_length(text)
    try:
        tree = read_tree(in_square_brackets(text).rstrip().removesuffix("."))
    except ReadError as error:
        raise _unreadable(error) from None
    if (count := len(leaves(tree))) > MAX_WORDS:
        raise LimitError(f"The tree has {count:,} leaves; the limit is {MAX_WORDS}.")
    return tree


def _complaint(leaf: Node) -> str:
    if leaf.entry:
        return "a word's meaning belongs in the grammar, and not in the tree"
    if leaf.word == TRACE_LETTER:
        return "a trace needs its index, as in “t_1”"
    return f"“{leaf.word}” is no word"


def _unreadable(error: ReadError) -> NoReadingError:
    message = f"The tree cannot be read: {error.message}."
    return NoReadingError(Problem("syntax", message, (Suspect(error.start, error.end),)))
