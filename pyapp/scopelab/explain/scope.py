"""Scope trees: which phrase takes scope over which, read off a formula."""

from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import Run, plain
from scopelab.figures.shapes import Colours, Figure, Stack, Text, Tree
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.printer import typeset, variable_run
from scopelab.logic.reduction import apply
from scopelab.logic.terms import App, Const, Free, Lam, Term, operator, subterms, word_of

_LONGEST_LABEL = 5
_LEGEND = "A phrase takes scope over all that is below it. A dashed branch is a restrictor."


class _Node(NamedTuple):
    """An operator with the word that it stems from; or, with no children, a plain formula."""

    symbol: tuple[Run, ...]
    word: int | None = None
    children: "tuple[_Node, ...]" = ()
    is_restrictor: bool = False


class ScopeTree:
    """`phrases` gives, for each scope-taking word, where its phrase starts and ends."""

    def __init__(
        self, formula: Term, phrases: Mapping[int, tuple[int, int]], sentence: Sentence
    ) -> None:
        self.formula = formula
        self.phrases = phrases
        self.sentence = sentence
        self._budget = Budget()
        constants = [part for part in subterms(formula) if isinstance(part, Const)]
        self._content = {one.word or 0 for one in constants if one.name not in op.ARITY}
        self._root = self._node(formula) or _Node(typeset(formula))

    def order(self) -> list[str]:
        """The phrases, widest first. One that occurs twice goes by its narrower place."""
        depths: dict[int, int] = {}
        pending = [(self._root, 0)]
        while pending:
            node, depth = pending.pop()
            if node.word is not None:
                depths[node.word] = max(depth, depths.get(node.word, 0))
                depth += 1
            pending += [(child, depth) for child in node.children]
        ranked = sorted(depths, key=lambda word: (depths[word], word))
        return [self.sentence.phrase(*self.phrases[word]) for word in ranked]

    def domains(self) -> list[tuple[int, frozenset[int]]]:
        """Each scope-taking word, with those that it takes scope over."""
        found = []

        def words(node: _Node) -> frozenset[int]:
            below = frozenset().union(*[words(child) for child in node.children])
            if node.word is None:
                return below
            found.append((node.word, below))
            return below | {node.word}

        words(self._root)
        return found

    def colours(self) -> Colours:
        """Phrases are numbered from the left, and a word goes by the smallest that holds it."""
        spans = sorted(enumerate(self.phrases.values()), key=lambda pair: pair[1][0] - pair[1][1])
        return {word: number for number, span in spans for word in range(*span)}

    def summary(self) -> tuple[Run, ...]:
        """`if > (a student, every teacher > a poem)`: brackets where the tree branches."""
        return _joined(self._chains(self._root))

    def figure(self) -> Figure:
        description = plain(self.summary()) or "nothing takes scope"
        return Figure(self._tree(self._root), f"Scope tree: {description}.", _LEGEND)

    def _chains(self, node: _Node) -> list[tuple[Run, ...]]:
        below = [chain for child in node.children for chain in self._chains(child)]
        if node.word is None:
            return below[:1] if len(set(below)) == 1 else below
        if len(below) > 1:
            below = [(Run("("), *_joined(below), Run(")"))]
        return [(self._label(node.word), *((Run(" > "), *below[0]) if below else ()))]

    def _label(self, word: int) -> Run:
        start, end = self.phrases[word]
        if end - start > _LONGEST_LABEL:
            last = max(self._content.intersection(range(start, start + 3)), default=start + 2)
            # A numeral may be long, and its first words alone would be another number.
            noun = min(self._content.intersection(range(start + 1, end)), default=start + 1)
            if (cut := max(last, noun) + 1) < end:
                return Run(self.sentence.phrase(start, cut) + " …", True, word=word)
        return Run(self.sentence.phrase(start, end), True, word=word)

    def _tree(self, node: _Node) -> Tree:
        lines = [Text(node.symbol)]
        if node.word is not None:
            lines.insert(0, Text((self._label(node.word),)))
        children = tuple([self._tree(child) for child in node.children])
        return Tree(Stack(tuple(lines)), children, node.is_restrictor)

    def _node(self, term: Term) -> _Node | None:
        """None if nothing in `term` takes scope."""
        if not isinstance(term, App) or not operator(term):
            return None
        name, word, last = operator(term), word_of(term), term.args[-1]
        if word not in self.phrases:
            word = None
        if isinstance(last, Lam) and (name in op.QUANTIFIERS or name in op.DETERMINERS):
            return self._quantifier(term, last, word)
        if name == op.AND:
            return self._conjunction(term, word)
        opened = [self._opened(arg) for arg in term.args]
        clauses = [body for _, body in opened if is_clause(body) or name in op.ARITY]
        found = [self._node(clause) for clause in clauses]
        if not clauses or (word is None and not any(found)):
            return None
        if name == op.NOT and found[0] and found[0].word == word:  # as in *no*
            return found[0]._replace(symbol=(Run(name, word=word), *found[0].symbol))
        symbol: tuple[Run, ...] = (Run(name, word=word),)
        if name not in op.ARITY:
            gaps = [
                gap if is_clause(body) else arg
                for arg, (gap, body) in zip(term.args, opened, strict=True)
            ]
            symbol = typeset(App(term.head, tuple(gaps)))
        return _Node(symbol, word, _or_leaves(found, clauses))

    def _opened(self, argument: Term) -> tuple[Term, Term]:
        """`˄λx.φ` as `˄λx.…` and φ."""
        if isinstance(argument, Lam):
            gap, body = self._opened(apply(argument, (Free(argument.hint),), self._budget))
            return Lam(gap, argument.hint), body
        if isinstance(argument, App) and operator(argument) == op.UP:
            gap, body = self._opened(argument.args[0])
            return App(argument.head, (gap,)), body
        return Const("…"), argument

    def _quantifier(self, term: App, binder: Lam, word: int | None) -> _Node | None:
        name, variable = operator(term), Free(binder.hint, word)
        parts = [apply(arg, (variable,), self._budget) for arg in term.args if isinstance(arg, Lam)]
        body = parts[0]
        restricted = op.IMPLIES if name == op.ALL else op.AND
        if len(parts) == 1 and isinstance(body, App) and operator(body) == restricted:
            parts = list(body.args) if word_of(body) == word_of(term) else parts
        # Montague's *the* has a second quantifier, in its restrictor.
        is_own = len(parts) > 1 and operator(parts[0]) == op.ALL and word_of(parts[0]) == word
        found = [None if is_own and part is parts[0] else self._node(part) for part in parts]
        if word is None and not any(found):
            return None
        *restrictor, scope = _or_leaves(found, parts)
        symbol = [Run(name if name in op.QUANTIFIERS else f"{name} ", word=word)]
        if name in op.COUNTING:
            symbol += [*typeset(term.args[0]), Run(" ")]
        children = (*[node._replace(is_restrictor=True) for node in restrictor], scope)
        return _Node((*symbol, variable_run(variable.name, word)), word, children)

    def _conjunction(self, term: App, word: int | None) -> _Node | None:
        """A coordinator is a node. Other conjuncts that take no scope make one leaf."""
        if word is not None:
            found = [self._node(arg) for arg in term.args]
            if all([one and one.word == word for one in found]):  # the two bounds of *between*
                word = None
            return _Node((Run(op.AND, word=word),), word, _or_leaves(found, list(term.args)))
        parts, pending = [], [*reversed(term.args)]
        while pending:
            part = pending.pop()
            is_plain_conjunction = operator(part) == op.AND and word_of(part) not in self.phrases
            if is_plain_conjunction and isinstance(part, App):
                pending += reversed(part.args)
                continue
            parts.append((part, self._node(part)))
        nodes = [node for _, node in parts if node]
        if not nodes:
            return None
        if plain_parts := [part for part, node in parts if node is None]:
            nodes.insert(0, _Node(typeset(op.conjoin(plain_parts))))
        return _Node((Run(op.AND),), None, tuple(nodes))


def _or_leaves(found: list[_Node | None], terms: list[Term]) -> tuple[_Node, ...]:
    return tuple([node or _Node(typeset(term)) for node, term in zip(found, terms, strict=True)])


def _joined(chains: list[tuple[Run, ...]]) -> tuple[Run, ...]:
    return tuple([run for chain in chains for run in (Run(", "), *chain)][1:])
