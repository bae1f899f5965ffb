"""A tree that is typed in place of a sentence, with its words looked up."""

from collections.abc import Mapping

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import MAX_WORDS, Budget
from scopelab.composition import rules
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import BINDER, PHRASE, TRACE_LETTER, WORD, Node, leaves, read_tree
from scopelab.grammar.clitics import with_clitics_apart
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import Sentence, check_length, words_in
from scopelab.theories.lf.conventions import (
    in_square_brackets,
    with_binders,
    with_labels,
)
from scopelab.theories.lf.forms import PRO, with_referent
from scopelab.theories.lf.senses import Attempt, best_attempt, for_verb_phrases
from scopelab.theories.lf.syntax import Word
from scopelab.theories.lf.words import Recogniser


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
        self._words = self._chosen_words()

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
                meanings.append(word.meaning)
                meanings += for_verb_phrases(word.meaning, self._budget) if word.meaning else []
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
        sentence = Sentence(text, tuple(words), "".join(plain), language=lexicon.language.tag)
        sentence = with_clitics_apart(sentence, lexicon)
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

    def _chosen_words(self) -> dict[int, list[Word]]:
        """By position. Rarer entries are used only if they make a sentence."""
        if not self._matches:
            return {}
        positions = {leaf.position for leaf in leaves(self.root)}

        def attempt(matches: list[Match]) -> Attempt:
            kept = [each for each in matches if each.start in positions]
            kept = [each for each in kept if self._ends[each.start] == each.end]
            return best_attempt(self.root, kept, self._recogniser, self._switches, self._budget)

        best = attempt(self._matches)
        if best.pieces and (
            rarer := self._recogniser.lexicon.further(self.sentence, self._switches)
        ):
            second = attempt(self._matches + rarer)
            best = best if second.pieces else second
        chosen: dict[int, list[Word]] = {}
        for word in self._recogniser.words(best.used):
            chosen.setdefault(word.match.start, []).append(word)
        return chosen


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
