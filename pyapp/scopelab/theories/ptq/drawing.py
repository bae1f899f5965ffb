"""Analysis trees as Montague draws them: each node is a phrase, with the rule that built it."""

from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.symbols import IN_A_REDUCTION
from scopelab.base.text import Run, plain, subscripted
from scopelab.figures import shapes
from scopelab.figures.shapes import Figure, Table, Text, wrapped
from scopelab.grammar.categories import Atom
from scopelab.grammar.features import Features
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.printer import typeset
from scopelab.logic.reduction import normalise
from scopelab.theories.ptq.fragment import Fragment
from scopelab.theories.ptq.rules import SENTENCE
from scopelab.theories.ptq.substitution import Application, Leaf, Variable
from scopelab.theories.ptq.tips import VARIABLE, rule_names
from scopelab.theories.ptq.translation import Translator, Tree, numbering

_LONGEST_PHRASE, _LONGEST_FORMULA = 44, 56
_MAX_STEPS = 300
_LEGEND = (
    "Each phrase is built from those below it by the rule named. "
    "S3 and S14 to S16 bind the variable whose number follows."
)


class _Token(NamedTuple):
    """Words of the sentence. Until a rule says otherwise, they show as a `stem` or a `variable`.

    `case` is None until some arc asks for a form of that variable.
    """

    start: int
    end: int
    stem: str = ""
    variable: Variable | None = None
    case: str | None = None


class Draughtsman:
    def __init__(
        self, tree: Tree, fragment: Fragment, translator: Translator, sentence: Sentence
    ) -> None:
        self._tree = tree
        self._fragment = fragment
        self._translator = translator
        self._sentence = sentence
        self._numbers: Mapping[Variable, int] = numbering(tree)

    def analysis_tree(self, meanings: bool) -> Figure:
        said: list[str] = []
        budget = Budget()

        def draw(tree: Tree) -> tuple[shapes.Tree, list[_Token]]:
            drawn = [draw(premise) for premise in tree.premises]
            tokens = self._phrase(tree, [tokens for _, tokens in drawn])
            runs = self._runs(tokens)
            if isinstance(tree.step, Application):
                variable = tree.step.variable
                name = tree.step.rule.name + (f",{self._numbers[variable]}" if variable else "")
                said.append(f"“{plain(runs)}” by {name}")
                runs += [rule_names(f", {name}")]
            gloss = None
            if meanings:
                translation = normalise(self._translator.direct(tree, self._numbers), budget)
                gloss = wrapped(typeset(translation), _LONGEST_FORMULA)
            label = wrapped(runs, _LONGEST_PHRASE)
            branches = tuple([branch for branch, _ in drawn])
            is_complete = tree.item.label.name in (SENTENCE, self._fragment.term)
            return shapes.Tree(label, branches, gloss=gloss, is_complete=is_complete), tokens

        root, _ = draw(self._tree)
        return Figure(root, f"Analysis tree: {'; '.join(said) or 'a basic expression'}.", _LEGEND)

    def reduction(self) -> Figure:
        rows = []
        notes: dict[str, None] = {}
        steps = self._translator.steps(self._tree)
        for name, note, term in islice(steps, _MAX_STEPS):
            rows.append(
                (Text((Run(name, tip=IN_A_REDUCTION),)), Text(typeset(term, marks_redex=True)))
            )
            notes[note] = None
        if next(steps, None):
            notes[f"Only the first {_MAX_STEPS} steps are shown."] = None
        legend = " ".join(
            ["The marked part is reduced next. P{x} is (˅P)(x).", *filter(None, notes)]
        )
        return Figure(Table(("Step", "Formula"), tuple(rows)), "Translation and reduction", legend)

    def _phrase(self, tree: Tree, parts: list[list[_Token]]) -> list[_Token]:
        """The phrase that a node builds from its daughters' `parts`.

        Montague's operations F0 to F15 inflect and substitute. Here the sentence already has the
        finished words, so a token only needs to stop showing as a stem or as a variable.
        """
        node, item = tree.step, tree.item
        if isinstance(node, Leaf):
            tokens = [_Token(item.start, item.end, node.entry.lemma)]
        elif not isinstance(node, Application):
            tokens = [_Token(item.start, item.end, variable=node.variable)]
        elif node.rule.arcs:
            tokens, phrases = [], iter(parts)
            for arc, span in zip(node.rule.arcs, node.spans, strict=True):
                tokens += (
                    self._in_case(next(phrases), arc.features)
                    if isinstance(arc, Atom)
                    else [_Token(*span)]
                )
        else:
            term, tokens = parts[0], []
            for token in parts[1]:
                is_first = token.variable == node.variable == (token.start, token.end)
                tokens += (
                    [_cased(term_token, token.case) for term_token in term] if is_first else [token]
                )
        if isinstance(node, Application) and node.variable:
            tokens = [
                _Token(token.start, token.end) if token.variable == node.variable else token
                for token in tokens
            ]
        if self._fragment.inflection not in dict(item.label.features):
            tokens = [token._replace(stem="") for token in tokens]
        return tokens

    def _in_case(self, tokens: list[_Token], features: Features) -> list[_Token]:
        """`tokens` with their variables in the case that an arc's `features` ask for.

        An arc that only passes a case on, as in a corrected disjunction, asks for none.
        """
        forms = self._fragment.variable_forms
        for spelling, form_features in forms:
            if form_features and set(form_features) <= set(features):
                return [_cased(token, spelling) for token in tokens]
        return tokens

    def _runs(self, tokens: list[_Token]) -> list[Run]:
        runs: list[Run] = []
        for start, end, stem, variable, case in tokens:
            gap = " " if runs else ""
            if variable:
                word = variable[0] if variable[0] < variable[1] else None
                runs.append(
                    Run(
                        gap + (case or self._fragment.variable_forms[0][0]),
                        True,
                        word=word,
                        tip=VARIABLE,
                    )
                )
                runs.append(Run(subscripted(str(self._numbers[variable])), word=word, tip=VARIABLE))
            elif stem:
                runs.append(Run(gap + stem, True, word=start, language=self._sentence.language))
            else:
                first, *rest = self._sentence.runs(start, end)
                runs += [first._replace(text=gap + first.text), *rest]
        return runs


def _cased(token: _Token, case: str | None) -> _Token:
    return token._replace(case=token.case or case)
