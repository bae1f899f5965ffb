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


def comparison_slots(
    text: str, grammars: Iterator[LoadedGrammar], is_edited: str
) -> Iterator[Slots]:
    comparison, titles = Comparison(text), {}
    for grammar in grammars:
        titles[grammar.name] = grammar.title + " (edited)" * (grammar.name == is_edited)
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
            for number in row.found.get(name, ())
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
    notes = ["✓ leads to that theory’s derivation. “No” means that it lacks that reading."] * bool(
        rows
    )
    notes += [one for name in GRAMMARS for one in comparison.remarks(name, titles[name])]
    notes += ["Some meanings were matched, or kept apart, without proof."] * (
        not comparison.is_proved
    )
    offers = [
        button(one, class_="chip", data_action="example", data_sentence=one) for one in _TRIED
    ]
    return join(
        [
            table("Meanings by theory", ("Meaning", *titles.values()), rows) if rows else "",
            *[tag("p", note, class_="hint") for note in notes],
            tag("p", *offers, class_="offers"),
        ]
    )
