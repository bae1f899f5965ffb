"""What is said of a sentence whichever tab is open: the controls round it, and its list."""

from typing import Any

from scopelab.base.text import is_right_to_left
from scopelab.grammar.foreign import CALCULATOR
from scopelab.grammar.reader import Example
from scopelab.logic.sugar import is_question
from scopelab.results.wording import credit
from scopelab.views import completion, controls, examples, readings
from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.markup import Slots, join, tag
from scopelab.views.request import Request
from scopelab.views.sieve import Sieve

_MOST_WARNINGS = 10


def understood(
    listing: Listing, sieve: Sieve, example: Example | None, request: Request
) -> dict[str, Any]:
    """The fields of the request, each put right where it asks for what is not there."""
    (grammar, sentence, switches), listed = listing.asked, listing.analysis.readings
    number, derivation = min(max(request.reading, 1), listing.count or 1), request.derivation
    if sieve.kept and number not in sieve.kept:
        number, derivation = sieve.kept[0], 1
    derivations = listed[number - 1].derivation_count if listed else 0
    lacks_the_view = request.view in ("scope", "drt") and not grammar.theory.has_scope
    return {
        "sentence": sentence,
        "switches": switches,
        "reading": number,
        "derivation": min(max(derivation, 1), derivations or 1),
        "view": "derivation" if lacks_the_view else request.view,
        "tab": controls.tab_to_show(controls.tabs_of(grammar), request),
        "example": grammar.file.examples.index(example) if example else request.example,
        "is_borrowed": bool(example) or request.is_borrowed or not sentence.strip(),
    }


def facts(listing: Listing, example: Example | None, request: Request) -> dict[str, Any]:
    """What the page's own code needs to know. `lent` names the switches that the example sets."""
    (grammar, sentence, _), analysis = listing.asked, listing.analysis
    asks = any([is_question(reading.meaning.formula) for reading in analysis.readings])
    is_typing = request.caret or not sentence
    return {
        "readings": listing.count,
        "differs": len(analysis.readings) > 1 and analysis.lexicon is not None and not asks,
        "scope": grammar.theory.has_scope,
        "tabs": controls.tabs_of(grammar),
        "language": grammar.parser.lexicon.language.tag,
        "direction": "rtl" if is_right_to_left(sentence[:200]) else "auto",
        "is_calculator": grammar.theory_name == CALCULATOR,
        "is_argument": listing.argument is not None,
        "lent": [name for name, _ in example.switches] if example else [],
        **(completion.advice(grammar, listing, request.caret) if is_typing else {}),
    }


def slots(
    listing: Listing, sieve: Sieve, example: Example | None, request: Request, gallery: Gallery
) -> Slots:
    (grammar, sentence, switches), analysis = listing.asked, listing.analysis
    filled = {
        "print-heading": readings.print_heading(grammar.title, request, listing.count),
        "about": join([grammar.file.about]),
        "examples": examples.example_chips(grammar, example, request.example),
        "unfolder": examples.unfolder(grammar),
        "sieve": sieve.controls(),
        "switches": controls.switch_controls(grammar, switches),
        "sliders": controls.sliders(grammar, switches),
        "guesses": readings.guesses(sentence, analysis.guesses),
        "summary": readings.summary(analysis),
        "credit": join([credit(grammar.theory)]),
        "readings": listing.items(request.reading, sieve.kept),
        "footer": readings.list_footer(analysis, example.note if example else ""),
        "table-help": join([grammar.theory.training]),
        "notice": join(tag("pre", str(warning)) for warning in analysis.warnings[:_MOST_WARNINGS]),
    }
    if analysis.problem and not analysis.readings:
        filled["problem"] = readings.explanation(sentence, analysis.problem, gallery)
    return filled
