"""Scope trees: which phrase takes scope over which, read off a formula.

Each operator of a formula carries the position of the word that it stems from. So for *every
student reviews a poem*, ∀x[student(x) → ∃y[poem(y) ∧ review(x, y)]] gives this tree:

    every student ∀x
    ├┄ student(x)
    └─ a poem ∃y
       ├┄ poem(y)
       └─ review(x, y)
"""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from scopelab.base import symbols
from scopelab.base.limits import Budget
from scopelab.base.text import Run, plain
from scopelab.explain.citing import numbering, quoted
from scopelab.explain.referents import STATE, binds_an_event, is_relative_to_a_noun, is_shown_whole
from scopelab.explain.scope_order import Chain, side_by_side, without_repeats, written
from scopelab.figures.shapes import Colours, Figure, Stack, Text, Tree
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.printer import typeset, variable_run
from scopelab.logic.reduction import apply
from scopelab.logic.signature import sets_of
from scopelab.logic.sugar import is_sum_letter
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, operator, subterms, word_of

_LONGEST_LABEL = 5
_GAP = Const("…")
_NEVER_NAMED = (op.IOTA, op.SUM, *op.RELATIONS)
_SIGNS = {op.WHETHER: "?", op.MORE: "more"}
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
        self._content = {part.word or 0 for part in constants if part.name not in op.ARITY}
        self._named_above: list[int | None] = []  # the words of the quantifiers around a node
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
        domains = []

        def words(node: _Node) -> frozenset[int]:
            below = frozenset().union(*[words(child) for child in node.children])
            if node.word is None:
                return below
            domains.append((node.word, below))
            return below | {node.word}

        words(self._root)
        return domains

    def colours(self) -> Colours:
        """Phrases are numbered from the left, and a word goes by the smallest that holds it."""
        spans = sorted(enumerate(self.phrases.values()), key=lambda pair: pair[1][0] - pair[1][1])
        return {word: number for number, span in spans for word in range(*span)}

    @cached_property
    def summary(self) -> tuple[Run, ...]:
        """The order on one line: `if > (a student, every teacher > a poem)`."""
        return written(without_repeats(self._chain(self._root), set()), self.name)

    def quoted(self, word: int) -> str:
        """The word at that position in quotes, with its number if the sentence repeats it."""
        return quoted(self.sentence, word, word + 1)

    def word_cited(self, citation: str) -> int | None:
        """The word of the one phrase that `citation` spells, whole or cut short with “…”."""
        texts = {word: self.sentence.phrase(*span) for word, span in self.phrases.items()}
        if citation.endswith("…"):
            words = [word for word, text in texts.items() if text.startswith(citation[:-1])]
        else:
            words = [word for word, text in texts.items() if text == citation]
        return words[0] if len(words) == 1 else None

    def figure(self) -> Figure:
        description = plain(self.summary) or "nothing takes scope"
        return Figure(self._tree(self._root), f"Scope tree: {description}.", _LEGEND)

    @cached_property
    def _binding_words(self) -> set[int | None]:
        return {word_of(part) for part in subterms(self.formula) if operator(part) in op.BINDERS}

    def _chain(self, node: _Node) -> Chain:
        below = side_by_side([self._chain(child) for child in node.children])
        return below if node.word is None else (node.word, *below)

    def name(self, word: int) -> Run:
        """A long phrase is cut short after its noun."""
        start, end = self.phrases[word]
        cut = end
        if end - start > _LONGEST_LABEL:
            last = max(self._content.intersection(range(start, start + 3)), default=start + 2)
            # A numeral may be long, and its first words alone would be another number.
            noun = min(self._content.intersection(range(start + 1, end)), default=start + 1)
            cut = min(max(last, noun) + 1, end)
        name = self.sentence.phrase(start, cut) + numbering(self.sentence, start, cut)
        name = f"{name} …" if cut < end else name
        return Run(name, True, word=word, tip=symbols.IN_A_PHRASE, language=self.sentence.language)

    def _tree(self, node: _Node) -> Tree:
        lines = [Text(node.symbol)]
        if node.word is not None:
            lines.insert(0, Text((self.name(node.word),)))
        children = tuple([self._tree(child) for child in node.children])
        return Tree(Stack(tuple(lines)), children, node.is_restrictor)

    def _node(self, term: Term) -> _Node | None:
        """None if nothing in `term` takes scope."""
        if not isinstance(term, App) or not operator(term):
            return None
        name, word, last = operator(term), word_of(term), term.args[-1]
        # What *only* presupposes repeats the phrases of what it asserts.
        if name == op.PRESUPPOSED or is_shown_whole(term):
            return None
        if binds_an_event(term):
            return self._event(term)
        if name == STATE and len(term.args) == 2:
            return self._with_gaps(term)
        # A description that takes scope is ∃x[x = ιy[…] ∧ …], and the ∃ alone stands for it.
        # Likewise a quantifier stands for the other operators of its word, as in *each other*.
        if word not in self.phrases or word in self._named_above or name in _NEVER_NAMED:
            word = None
        if isinstance(last, Lam) and (name in op.QUANTIFIERS or name in op.DETERMINERS):
            return self._quantifier(term, last, None if _is_a_mere_group(last) else word)
        if name == op.AND:
            return self._conjunction(term, word)
        if word is None and is_relative_to_a_noun(term):
            return None
        opened = [self._opened(arg) for arg in term.args]
        clauses = [body for _, body in opened if is_clause(body) or name in op.ARITY]
        nodes = [self._node(clause) for clause in clauses]
        if not clauses or (word is None and not any(nodes)):
            return None
        if name == op.NOT and nodes[0] and nodes[0].word == word:  # as in *no*
            return nodes[0]._replace(symbol=(symbols.sign_run(name, word), *nodes[0].symbol))
        symbol: tuple[Run, ...] = (symbols.sign_run(_SIGNS.get(name, name), word),)
        if name not in op.ARITY:
            gaps = [
                gap if is_clause(body) else arg
                for arg, (gap, body) in zip(term.args, opened, strict=True)
            ]
            symbol = typeset(App(term.head, tuple(gaps)))
        return _Node(symbol, word, _or_leaves(nodes, clauses))

    def _opened(self, argument: Term) -> tuple[Term, Term]:
        """`˄λx.φ` as `˄λx.…` and φ."""
        if isinstance(argument, Lam):
            gap, body = self._opened(apply(argument, (Free(argument.hint),), self._budget))
            return Lam(gap, argument.hint), body
        if isinstance(argument, App) and operator(argument) == op.UP:
            gap, body = self._opened(argument.args[0])
            return App(argument.head, (gap,)), body
        return _GAP, argument

    def _quantifier(self, term: App, binder: Lam, word: int | None) -> _Node | None:
        name, variables = operator(term), [Free(binder.hint, word)]
        while name in op.PROPORTIONAL and isinstance(binder.body, Lam):  # it counts tuples
            binder = binder.body
            variables.append(Free(binder.hint, word))
        parts = [apply(arg, tuple(variables), self._budget) for arg in sets_of(term)]
        body = parts[0]
        restricted = op.IMPLIES if name == op.ALL else op.AND
        if len(parts) == 1 and isinstance(body, App) and operator(body) == restricted:
            parts = list(body.args) if word_of(body) == word_of(term) else parts
        # Montague's *the* has a second quantifier, in its restrictor.
        is_uniqueness = (
            len(parts) > 1 and operator(parts[0]) == op.ALL and word_of(parts[0]) == word
        )
        self._named_above.append(word)
        nodes = [None if is_uniqueness and part is parts[0] else self._node(part) for part in parts]
        self._named_above.pop()
        if word is None and not any(nodes):
            return None
        *restrictor, scope = _or_leaves(nodes, parts)
        sign = name if name in (*op.QUANTIFIERS, op.WHICH) else f"{_SIGNS.get(name, name)} "
        symbol = [symbols.sign_run(sign, word)]
        if name in op.COUNTING:
            symbol += [*typeset(term.args[0]), Run(" ")]
        for variable in variables:
            symbol += [variable_run(variable.name, word), Run(", ", tip=symbols.TUPLE)]
        if name != op.MORE:  # whose two sets are on a par
            restrictor = [node._replace(is_restrictor=True) for node in restrictor]
        return _Node(tuple(symbol[:-1]), word, (*restrictor, scope))

    def _event(self, term: App) -> _Node | None:
        """An event's ∃ is no phrase, so it shares the node of its verb: `∃e[think(e, ada, …)]`."""
        [binder] = sets_of(term)
        body = apply(binder, (Free(binder.hint),), self._budget)
        inner = self._with_gaps(body)
        if inner is None:
            return None
        opening = (
            symbols.sign_run(op.EXISTS),
            variable_run(binder.hint, None),
            Run("[", tip=symbols.SCOPE),
        )
        return inner._replace(symbol=(*opening, *inner.symbol, Run("]", tip=symbols.SCOPE)))

    def _with_gaps(self, term: Term) -> _Node | None:
        """What is said of an event, with “…” for each part in which something takes scope."""
        if operator(term) == STATE and isinstance(term, App):
            state, clause = term.args
            node = self._node(clause)
            return node and _Node(typeset(App(term.head, (state, _GAP))), None, (node,))
        parts = op.conjuncts(term)
        nodes = [None if _is_a_denied_modifier(part) else self._node(part) for part in parts]
        scoping = [node for node in nodes if node]
        if not scoping:
            return None
        verb = nodes[0]
        is_under_the_verb = verb and scoping == [verb] and operator(parts[0]) not in op.ARITY
        symbol: list[Run] = []
        for part, node in zip(parts, nodes, strict=True):
            if symbol:
                symbol.append(symbols.sign_run(f" {op.AND} "))
            if node is None:
                symbol += _as_a_conjunct(part)
            else:
                symbol += node.symbol if is_under_the_verb else typeset(_GAP)
        if verb and is_under_the_verb:
            return verb._replace(symbol=tuple(symbol))
        return _Node(tuple(symbol), None, tuple(scoping))

    def _conjunction(self, term: App, word: int | None) -> _Node | None:
        """A coordinator is a node. Other conjuncts that take no scope make one leaf."""
        if word is not None:
            nodes = [self._node(arg) for arg in term.args]
            scoping = [node for node in nodes if node]
            if not scoping and word in self._binding_words:  # a restrictor that *they* took over
                return None
            are_bounds = all([node and node.word == word for node in nodes])  # of *between*
            if are_bounds or (len(scoping) == 1 and _names(scoping[0], word)):  # as with *only*
                word = None
            return _Node(
                (symbols.sign_run(op.AND, word),), word, _or_leaves(nodes, list(term.args))
            )
        parts, pending = [], [*reversed(term.args)]
        while pending:
            part = pending.pop()
            is_plain_conjunction = operator(part) == op.AND and word_of(part) not in self.phrases
            if is_plain_conjunction and isinstance(part, App):
                pending += reversed(part.args)
                continue
            parts.append((part, self._node(part)))
        scoping = [node for _, node in parts if node]
        if not scoping:
            return None
        if plain_parts := [part for part, node in parts if node is None]:
            scoping.insert(0, _Node(typeset(op.conjoin(plain_parts))))
        return _Node((symbols.sign_run(op.AND),), None, tuple(scoping))


def _is_a_denied_modifier(term: Term) -> bool:
    """The ¬ of ¬before(e, e1) is a mere part of a word, which has its node further up."""
    is_comparison = operator(op.negated(term)) in op.COMPARISONS
    return operator(term) == op.NOT and (term.depth == 3 or is_comparison)


def _is_a_mere_group(binder: Lam) -> bool:
    """The X of *who gathered*, ∃X[x ∈ X ∧ gather(X)], is no phrase's. It is only there for x."""
    if not is_sum_letter(binder.hint):
        return False
    memberships = [part for part in op.conjuncts(binder.body) if operator(part) == op.AMONG]
    return any([isinstance(part, App) and part.args[1] == Var(0) for part in memberships])


def _names(node: _Node, word: int) -> bool:
    return node.word == word or any([_names(child, word) for child in node.children])


def _as_a_conjunct(term: Term) -> tuple[Run, ...]:
    is_loose = operator(term) in op.CONNECTIVES
    opening, closing = [Run(bracket, tip=symbols.GROUPING) for bracket in "()"]
    return (opening, *typeset(term), closing) if is_loose else typeset(term)


def _or_leaves(nodes: list[_Node | None], terms: list[Term]) -> tuple[_Node, ...]:
    return tuple([node or _Node(typeset(term)) for node, term in zip(nodes, terms, strict=True)])
