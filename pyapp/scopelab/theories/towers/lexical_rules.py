"""Lexical rules: a verb's frame is stated once, and rules give its forms, passive and so on.

    class transitive := Frame/NP : λy x. $(x, y)

    lexical-rule passive := Frame…/NP => Passive/PP[by]… : λv x y. v(y, x)
    lexical-rule finite(plain, third, past) := Frame… => (S\\NP[num=?num])…

The `…` stands for any further arguments, which the rule hands on untouched. So the same passive
makes *was sent a poem by Ada* from a frame with two objects. A rule's meaning is written as if
there were none.

After `+`, a rule names a category that the stem gets as a further, first argument, so that
`$(x, y)` becomes `$(e, x, y)`. The rule's meaning supplies it:

    lexical-rule event := Frame… + Event => Frame/Adverb… : λv m x. ∃e[v(e, x) ∧ m(e)]

A rule from an atom to the same atom keeps the features that it does not mention.

A category that ends in an atom which some rule starts from is a *frame*, and no word yet. Rules
apply in the file's order, each to the frames that the earlier ones made too.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import unknown
from scopelab.grammar.categories import FORWARD, Atom, Category, Slash, atoms, map_values, unify
from scopelab.grammar.features import Bindings, is_variable, resolve, unify_features
from scopelab.grammar.source import Span
from scopelab.grammar.words import assignment, name_of
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.terms import App, Const, Lam, Term, Var, call
from scopelab.theories.towers.effects import RARE, Declared, Restriction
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
    declared: Declared
    extends_stem: bool
    core: Atom  # what its source ends in


def read_rule(statement: Span, compiler: Compiler, known_forms: Collection[str]) -> LexicalRule:
    """rule := name ('(' form, … ')')? ':=' pattern ('+' category)? '⇒' pattern (':' meaning)?"""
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
    has_meaning = meaning is not None and bool(meaning.cut(";")[0].text)
    before, after = change.cut("⇒" if "⇒" in change.text else "=>")
    if after is None:
        raise change.error(f"expected “=>” between two categories, as in “{_EXAMPLE}”")
    before, added = before.cut("+")
    if added is not None and not has_meaning:
        raise added.error("a rule that adds an argument needs a meaning, which supplies it")
    source, target = _pattern(before, compiler), _pattern(after, compiler)
    core = saturated(source.category)
    if not isinstance(core, Atom) or core.name in compiler.built_in:
        raise before.error("a lexical rule starts from a category of its own, declared for frames")
    if source.is_open != target.is_open:
        raise change.error("expected “…” on both sides of the rule, or on neither")
    verb = source.category
    if added is not None:
        verb = Slash(verb, FORWARD, compiler.names.category(added))
    function: Category = Slash(target.category, FORWARD, verb)
    checked = compiler.template(function, meaning, change, unsaid="λv. v")
    # What the pattern leaves open must stay apart from the frame's variables, which a word fills.
    local = {value for atom in atoms(source.category) for _, value in atom.features}
    function = map_values(
        checked.category,
        lambda value: value + "′" if is_variable(value) and value in local else value,
    )
    assert isinstance(function, Slash)
    verb = function.argument
    if added is not None:
        assert isinstance(verb, Slash)
        verb = verb.result
    return LexicalRule(
        frozenset([form.text for form in items]),
        source._replace(category=verb),
        target._replace(category=function.result),
        checked.meaning if has_meaning else None,
        checked.declared,
        added is not None,
        _core(verb),
    )


def _pattern(written: Span, compiler: Compiler) -> _Pattern:
    rest = _REST.search(written.text)
    if rest is None:
        return _Pattern(compiler.names.category(written), 0, False)
    blanked = written.text[: rest.start()] + " " * len(rest[0]) + written.text[rest.end() :]
    whole = compiler.names.category(written, blanked)
    inner = compiler.names.category(written.part(0, rest.start()))
    return _Pattern(whole, gaps(whole) - gaps(inner), True)


def words_from(template: Template, rules: Sequence[LexicalRule], form: str) -> list[Template]:
    """All that the `rules` make of one `form` of a frame, further frames included."""
    derived = [template]
    for rule in rules:
        if not rule.forms or form in rule.forms:
            # Rare orders of a collective verb's arguments would only slow every refusal down.
            is_rare = RARE in rule.declared.conditions
            frames = [frame for frame in derived if not (is_rare and frame.declared.cues)]
            derived += [new for frame in frames for new in _applied(rule, frame)]
    return derived


def is_frame(template: Template, rules: Sequence[LexicalRule]) -> bool:
    name = _core(template.category).name
    return any([rule.core.name == name for rule in rules])


def _core(category: Category) -> Atom:
    end = saturated(category)
    return end if isinstance(end, Atom) else Atom("")


def _applied(rule: LexicalRule, frame: Template) -> Iterator[Template]:
    core, wanted = _core(frame.category), rule.core
    if core.name != wanted.name or unify_features(wanted.features, core.features, {}) is None:
        return
    slashes = slashes_of(frame.category)
    extra = len(slashes) - gaps(rule.source.category)
    if extra < 0 or (extra and not rule.source.is_open):
        return
    outer = rule.source.outer
    if not extra and outer != rule.target.outer and not _core(rule.target.category).features:
        return  # it would only move an argument, and there is nothing to move it past
    handed_on, named = slashes[outer : outer + extra], slashes[:outer] + slashes[outer + extra :]
    pattern, target = rule.source.category, slashes_of(rule.target.category)
    if rule.meaning is None:
        pattern = _rebuilt(wanted, _like(slashes_of(pattern), named))
        target = _like(target, named)
    if (bindings := unify(pattern, _rebuilt(core, named), {})) is None:
        return
    target[rule.target.outer : rule.target.outer] = handed_on
    end = saturated(rule.target.category)
    if isinstance(end, Atom) and end.name == core.name:
        end = end._replace(features=tuple(sorted(dict(core.features + end.features).items())))
    category = _rebuilt(end, target)

    def meaning() -> Term:
        if rule.meaning is None:
            return frame.meaning
        if rule.extends_stem:
            verb = Lam(_with_stem_applied(frame.meaning, 0), "e")
            return _composed(rule.meaning, verb, outer + 1, extra, rule.target.outer)
        return _composed(rule.meaning, frame.meaning, outer, extra, rule.target.outer)

    yield Template(
        map_values(category, lambda value: resolve(value, bindings)) if bindings else category,
        meaning,
        frame.declared.then(rule.declared).then(Declared(restrictions=_fixed(bindings))),
    )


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


def _fixed(bindings: Bindings) -> tuple[Restriction, ...]:
    """The features of the word that the rule's pattern has fixed, through the frame's variables."""
    pairs = [(name[1:], resolve(name, bindings)) for name in bindings if "′" not in name]
    return tuple(
        [
            Restriction(name, value, may_lack_it=True)
            for name, value in pairs
            if not is_variable(value)
        ]
    )


def _with_stem_applied(meaning: Term, depth: int) -> Term:
    """With the variable of a λ around the whole `meaning` as the first argument of `$`."""
    if isinstance(meaning, Lam):
        return Lam(_with_stem_applied(meaning.body, depth + 1), meaning.hint)
    if isinstance(meaning, App):
        parts = [_with_stem_applied(part, depth) for part in (meaning.head, *meaning.args)]
        return call(*parts)
    if isinstance(meaning, Const) and op.STEM in meaning.name:
        return call(Const(meaning.name), Var(depth))
    return meaning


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
