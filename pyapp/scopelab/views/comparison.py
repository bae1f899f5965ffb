"""The Compare tab: a table of meanings against theories."""

from collections.abc import Iterator

from scopelab.library.comparing import GRAMMARS, Comparison, Row
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.printer import typeset
from scopelab.views.markup import Markup, Slots, button, join, styled, table, tag

_TRIED = (
    "a student who reviews every poem sings",
    "a student such that she reviews every poem sings",
    "a voter in every state protests",
)


def comparison_slots(text: str, grammars: Iterator[LoadedGrammar], edited: str) -> Iterator[Slots]:
    """`edited` is the name of the grammar that the user has changed, if there is one."""
    comparison, titles = Comparison(text), {}
    for grammar in grammars:
        titles[grammar.name] = grammar.title + (" (edited)" if grammar.name == edited else "")
        yield {}
        comparison.add(grammar)
    yield from ({} for _ in comparison.match())
    yield {"comparison": _table(comparison, titles)}


def _table(comparison: Comparison, titles: dict[str, str]) -> Markup:
    def cell(row: Row, name: str) -> Markup:
        links = [
            button(
                f"✓ {number + 1}",
                class_="chip",
                aria_label=f"{titles[name]}, reading {number + 1}",
                data_action="open",
                data_grammar=name,
                data_reading=number + 1,
            )
            for number in row.indexes.get(name, ())
        ]
        doubt = comparison.doubt(row, name)
        missing = tag("span", doubt or "no", class_="hint" if doubt else "absent")
        return tag("td", *(links or [missing]), data_label=titles[name])

    rows = []
    for row in comparison.rows:
        reading = row.reading
        formula = styled(typeset(reading.meaning.formula), reading.tree.colours())
        meaning = tag(
            "th",
            tag("span", formula, class_="formula"),
            tag("span", reading.paraphrase or "", class_="paraphrase"),
            scope="row",
        )
        rows.append(tag("tr", meaning, *[cell(row, name) for name in GRAMMARS]))
    notes = []
    if rows:
        notes.append("✓ leads to that theory’s derivation. “No” means that it lacks that reading.")
    notes += [remark for name in GRAMMARS for remark in comparison.remarks(name, titles[name])]
    if not comparison.is_proved:
        notes.append("Some meanings were matched, or kept apart, without proof.")
    offers = [
        button(sentence, class_="chip", data_action="example", data_sentence=sentence)
        for sentence in _TRIED
    ]
    return join(
        [
            table("Meanings by theory", ("Meaning", *titles.values()), rows) if rows else "",
            *[tag("p", note, class_="hint") for note in notes],
            tag("p", *offers, class_="offers"),
        ]
    )
