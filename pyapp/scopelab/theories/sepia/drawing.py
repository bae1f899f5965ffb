"""Derivations and charts as in Figure 1, and the features that gave a score."""

from collections.abc import Mapping

from scopelab.base.text import Run, signed
from scopelab.base.tips import Tip, rule_tip
from scopelab.figures.shapes import (
    Box,
    Figure,
    Note,
    Proof,
    Stack,
    Table,
    Text,
    derivation_figure,
)
from scopelab.grammar.categories import FORWARD, Atom, Slash
from scopelab.grammar.category_tips import Notation, category_tip
from scopelab.grammar.ccg import Combinator
from scopelab.theories.sepia import engine
from scopelab.theories.sepia.combinators import Edge, Sign
from scopelab.theories.sepia.scheme.layout import in_lines
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.signatures import show_signature

_ROOM_OF_A_WORD, _LONGEST_LINE, _LONGEST_VALUE = 30, 62, 240  # characters
_MAX_ROWS = 80
_NOTATION = Notation(show_signature)
_COMPUTED = Tip("λ", "A program works out this category from that of the argument.")
_VALUE = (
    Tip("λ", "Makes a function: the list after it names the arguments that it waits for."),
    Tip("#t", "True, in Scheme."),
    Tip("#f", "False, in Scheme."),
    Tip(
        "( )", "A list, in Scheme: in a program, its first member is applied to the rest.", "[()]+"
    ),
    Tip("'", "Quotes what follows, so that it is data and is not run."),
    Tip("…", "The rest is left out, since it is too long."),
    Tip("Scheme", "The meaning of these words, as a value or a program in Scheme.", r"[^\s()]+"),
)


def draw_derivation(run: engine.Run, root: Edge, meanings: bool) -> Figure:
    def draw(item: Edge) -> Proof:
        step, premises = run.model.best_step(item)
        tiers: list[Box] = [_signature(item.label)]
        if meanings:
            # A phrase has the room of all its words.
            width = min(_ROOM_OF_A_WORD * (item.end - item.start), _LONGEST_LINE)
            lines = in_lines(_semantics(item.label), width)
            tiers.append(
                Stack(tuple([Text((Run(line, tip=_VALUE),)) for line in lines]), is_flush=True)
            )
        cited = (Run(phrase(run, item.start, item.end), italic=True),)
        if step.rule is None:
            return Proof(cited, tuple(tiers))
        name, note = step.rule.name, step.rule.note
        drawn = tuple([draw(premise) for premise in premises])
        return Proof(
            cited, tuple(tiers), drawn, (Run(name, tip=rule_tip(name, note)),), (Note(name, note),)
        )

    return derivation_figure(draw(root))


def draw_chart(run: engine.Run, start: int, end: int, root: Edge | None) -> Figure:
    """A row for each item, shortest first. A type change that nothing is built on is left out."""
    spans = [(a, b) for a in range(start, end) for b in run.chart.cells[a] if b <= end]
    items = [
        item
        for a, b in sorted(spans, key=lambda span: (span[1] - span[0], span[0]))
        for item in run.chart.items(a, b)
    ]
    wanted = [
        item
        for item in items
        if item is root or any(len(premises) != 1 for _, _, premises in item.edges)
    ]
    shown = set(wanted)
    for item in wanted:
        new = [
            premise for _, _, premises in item.edges for premise in premises if premise not in shown
        ]
        shown.update(new)
        wanted += new
    items = [item for item in items if item in shown]
    letters = {item: _letter(number) for number, item in enumerate(items)}
    rows = []
    for item in items[:_MAX_ROWS]:
        ways = [
            _how(step.rule, [letters[premise] for premise in premises]) if step.rule else ""
            for step, _, premises in item.edges
        ]
        rows.append(
            (
                Text((Run(letters[item]),)),
                Text((Run(phrase(run, item.start, item.end), italic=True),)),
                _signature(item.label),
                Text((Run(_semantics(item.label), tip=_VALUE),)),
                Text((Run("; ".join(filter(None, dict.fromkeys(ways[:4])))),)),
            )
        )
    legend = ""
    if len(items) > _MAX_ROWS:
        legend = f"These are the first {_MAX_ROWS} of {len(items):,} categories."
    return Figure(
        Table(("Chart", "Tokens", "Signature", "Semantics", "From"), tuple(rows)), "Chart", legend
    )


def draw_features(features: Mapping[str, float], weights: Mapping[str, float]) -> Figure | None:
    parts = {name: count * weights.get(name, 0) for name, count in features.items()}
    heaviest = sorted(filter(parts.get, parts), key=lambda name: (-abs(parts[name]), name))[:12]
    rows = tuple([(Text((Run(name),)), Text((Run(signed(parts[name])),))) for name in heaviest])
    return Figure(Table(("Feature", "Adds to the score"), rows), "Features") if rows else None


def phrase(run: engine.Run, start: int, end: int) -> str:
    return " ".join(run.text[run.tokens[start].start : run.tokens[end - 1].end].split())


def _signature(sign: Sign) -> Text:
    signature = sign.signature
    tip = category_tip(signature, _NOTATION) if isinstance(signature, Atom | Slash) else _COMPUTED
    return Text((Run(show_signature(signature), tip=tip),))


def _semantics(sign: Sign) -> str:
    text = write(sign.value)
    return text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE].rpartition(" ")[0] + " …"


def _letter(number: int) -> str:
    """a to z, and then aa, ab and so on."""
    return (_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("a") + number % 26)


def _how(rule: Combinator, premises: list[str]) -> str:
    """`apply a to b`, given the letters of the premises."""
    if len(premises) == 1:
        return f"raise {premises[0]}" if rule.raises else f"change {premises[0]}"
    functor, argument = premises if rule.direction == FORWARD else premises[::-1]
    return (
        f"compose {functor} with {argument}" if rule.composes else f"apply {functor} to {argument}"
    )
