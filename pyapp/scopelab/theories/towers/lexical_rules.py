"""Lexical rules: a verb's frame is stated once, and rules give its forms, passive and so on.

    class transitive := Frame/NP : λy x. $(x, y)

    lexical-rule passive := Frame…/NP => Passive/PP[by]… : λv x y. v(y, x)
    lexical-rule finite(plain, third, past) := Frame… => (S\\NP[num=?num])…

The `…` stands for any further arguments, which the rule hands on untouched. So the same passive
makes *was sent a poem by Ada* from a frame with two objects. A rule's meaning is written as if
there were none.

A category that ends in an atom which some rule starts from is a *frame*, and no word yet. Rules
apply in the file's order, each to the frames that the earlier ones made too.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import unknown
from scopelab.grammar.categories import FORWARD, Atom, Category, Slash, atoms, map_values, unify
from scopelab.grammar.features import Bindings, Features, is_variable, resolve
from scopelab.grammar.source import Span
from scopelab.grammar.words import assignment, name_of
from scopelab.logic.reduction import apply
from scopelab.logic.terms import Lam, Term, Var
from scopelab.theories.towers.entries import Compiler, Template
from scopelab.theories.towers.lowering import as_monadic, gaps, is_monadic, saturated, slashes_of

KEYWORD = "lexical-rule"
_REST = re.compile(r"…|\.\.\.")
_EXAMPLE = "lexical-rule passive(participle) := Frame…/NP => Pred/PP… : λv x y. v(y, x)"


class _Pattern(NamedTuple):
    """A category. If it `is_open`, more arguments may come under its `outer` ones."""

    category: Category
    outer: int
    is_open: bool


class LexicalRule(NamedTuple):
    """With no `meaning`, a word keeps its own. With `forms`, only those forms of it are changed."""

    forms: frozenset[str]
    source: _Pattern
    target: _Pattern
    meaning: Term | None
    conditions: frozenset[str]


class Derived(NamedTuple):
    """An entry for the `forms` of a word, or all of them, if its features do not rule it out."""

    template: Template
    forms: frozenset[str] = frozenset()
    requires: Features = ()

    def fits(self, form: str, features: Features) -> bool:
        given = dict(features)
        return (not self.forms or form in self.forms) and all(
            [given.get(name, value) == value for name, value in self.requires]
        )


def read_rule(statement: Span, compiler: Compiler, known_forms: Collection[str]) -> LexicalRule:
    """rule := name ('(' form, … ')')? ':=' pattern '⇒' pattern (':' meaning)?"""
    head, body = assignment(statement, _EXAMPLE)
    name, forms = head.cut("(")
    name_of(name)
    if forms is not None and not forms.text.endswith(")"):
        raise head.error("expected “)” after the forms")
    items = forms.part(0, len(forms.text) - 1).items() if forms else []
    for form in items:
        if form.text not in known_forms:
            raise form.error(unknown("form", form.text, known_forms))
    change, meaning = body.cut(":")
    before, after = change.cut("⇒" if "⇒" in change.text else "=>")
    if after is None:
        raise change.error(f"expected “=>” between two categories, as in “{_EXAMPLE}”")
    source, target = _pattern(before, compiler), _pattern(after, compiler)
    core = saturated(source.category)
    if not isinstance(core, Atom) or core.name in compiler.built_in:
        raise before.error("a lexical rule starts from a category of its own, declared for frames")
    if source.is_open != target.is_open:
        raise change.error("expected “…” on both sides of the rule, or on neither")
    function: Category = Slash(target.category, FORWARD, source.category)
    checked = compiler.template(function, meaning, change, unsaid="λv. v")
    # What the pattern leaves open must stay apart from the frame's variables, which a word fills.
    local = {value for atom in atoms(source.category) for _, value in atom.features}
    function = map_values(
        checked.category,
        lambda value: value + "′" if is_variable(value) and value in local else value,
    )
    assert isinstance(function, Slash)
    return LexicalRule(
        frozenset([form.text for form in items]),
        source._replace(category=function.argument),
        target._replace(category=function.result),
        checked.meaning if meaning else None,
        checked.conditions,
    )


def _pattern(written: Span, compiler: Compiler) -> _Pattern:
    rest = _REST.search(written.text)
    if rest is None:
        return _Pattern(compiler.names.category(written), 0, False)
    blanked = written.text[: rest.start()] + " " * len(rest[0]) + written.text[rest.end() :]
    whole = compiler.names.category(written, blanked)
    inner = compiler.names.category(written.part(0, rest.start()))
    return _Pattern(whole, gaps(whole) - gaps(inner), True)


def words_from(template: Template, rules: Sequence[LexicalRule]) -> list[Derived]:
    """The entries that the `rules` make of a frame. Anything else is an entry as it is."""
    cores = {_core(rule.source.category) for rule in rules}
    derived = [Derived(template)]
    for rule in rules if _core(template.category) in cores else ():
        derived += [new for frame in derived for new in _applied(rule, frame)]
    return [entry for entry in derived if _core(entry.template.category) not in cores]


def _core(category: Category) -> str:
    end = saturated(category)
    return end.name if isinstance(end, Atom) else ""


def _applied(rule: LexicalRule, frame: Derived) -> Iterator[Derived]:
    slashes = slashes_of(frame.template.category)
    extra = len(slashes) - gaps(rule.source.category)
    forms = rule.forms & frame.forms if rule.forms and frame.forms else rule.forms | frame.forms
    if extra < 0 or (extra and not rule.source.is_open) or (rule.forms and not forms):
        return
    outer = rule.source.outer
    handed_on, named = slashes[outer : outer + extra], slashes[:outer] + slashes[outer + extra :]
    matched = _rebuilt(saturated(frame.template.category), named)
    pattern = rule.source.category
    target = slashes_of(rule.target.category)
    if rule.meaning is None:
        pattern = _rebuilt(saturated(pattern), _like(slashes_of(pattern), named))
        target = _like(target, named)
    if (bindings := unify(pattern, matched, {})) is None:
        return
    target[rule.target.outer : rule.target.outer] = handed_on
    category = _rebuilt(saturated(rule.target.category), target)
    meaning = frame.template.meaning
    if rule.meaning:
        meaning = _composed(rule.meaning, meaning, outer, extra, rule.target.outer)
    template = Template(
        map_values(category, lambda value: resolve(value, bindings)),
        meaning,
        frame.template.conditions | rule.conditions,
    )
    yield Derived(template, forms, frame.requires + _fixed(bindings))


def _rebuilt(core: Category, slashes: Sequence[Slash]) -> Category:
    for slash in reversed(slashes):
        core = slash._replace(result=core)
    return core


def _like(written: list[Slash], frame: list[Slash]) -> list[Slash]:
    """If the meaning stays, so does all that the rule does not say of an argument."""
    kept = []
    for new, old in zip(written, frame, strict=False):
        argument = as_monadic(new.argument, is_monadic(old.argument))
        if isinstance(argument, Atom) and isinstance(old.argument, Atom):
            features = dict(old.argument.features + argument.features)
            argument = argument._replace(features=tuple(sorted(features.items())))
        kept.append(old._replace(direction=new.direction, argument=argument))
    return kept + written[len(kept) :]


def _fixed(bindings: Bindings) -> Features:
    """The features of the word that the rule's pattern has fixed, through the frame's variables."""
    pairs = [(name[1:], resolve(name, bindings)) for name in bindings]
    return tuple([(name, value) for name, value in pairs if not is_variable(value)])


def _composed(rule: Term, frame: Term, before: int, extra: int, after: int) -> Term:
    """λb… a…. rule(λc…. frame(c…, a…))(b…), with `after` b's, `extra` a's and `before` c's."""
    budget = Budget()
    handed_on = [Var(before + index) for index in reversed(range(extra))]
    verb = apply(frame, [*[Var(index) for index in reversed(range(before))], *handed_on], budget)
    for _ in range(before):
        verb = Lam(verb)
    meaning = apply(rule, [verb, *[Var(extra + index) for index in reversed(range(after))]], budget)
    hints = _hints(rule, 1 + after)[1:] + _hints(frame, before + extra)[before:]
    for hint in reversed(hints):
        meaning = Lam(meaning, hint)
    return meaning


def _hints(meaning: Term, count: int) -> list[str]:
    """The letters of its first variables, so that a figure shows those that the grammar wrote."""
    hints = []
    for _ in range(count):
        hints.append(meaning.hint if isinstance(meaning, Lam) else "x")
        meaning = meaning.body if isinstance(meaning, Lam) else meaning
    return hints
