"""A grammar's examples, as chips under their topics."""

import json
from collections.abc import Mapping
from itertools import groupby

from scopelab.grammar.language import letters_of
from scopelab.grammar.reader import Example
from scopelab.grammar.switches import settings
from scopelab.grammar.tokenizer import keys
from scopelab.library.loading import LoadedGrammar
from scopelab.views.markup import Markup, button, join, tag

_IN_A_ROW = 10  # the chips that are shown while the rest are folded away


def examples_with(grammar: LoadedGrammar, sentence: str) -> list[Example]:
    """Those that have these words."""
    spelt = letters_of if grammar.parser.lexicon.language.keeps_capitals else keys
    words = spelt(sentence)
    return [example for example in grammar.file.examples if spelt(example.text) == words]


def first_example(
    grammar: LoadedGrammar, switches: Mapping[str, str]
) -> tuple[str, dict[str, str]]:
    """Its sentence, and its switches except where others were chosen."""
    if not grammar.file.examples:
        return "", dict(switches)
    first = grammar.file.examples[0]
    return first.text, dict(first.switches) | dict(switches)


def example_for(
    grammar: LoadedGrammar, sentence: str, switches: Mapping[str, str]
) -> Example | None:
    """The example that is being shown. Without its switches, its note would not be true."""
    in_force = settings(grammar.file.switches, switches).items()
    fitting = [each for each in examples_with(grammar, sentence) if set(each.switches) <= in_force]
    # One that is spelt alike comes first, since trees may differ only in their brackets.
    return min(
        fitting, key=lambda each: (each.text != sentence.strip(), -len(each.switches)), default=None
    )


def example_chips(grammar: LoadedGrammar, current: Example | None, latest: int) -> Markup:
    """A short list is shown whole. A long one is folded to the row of example number `latest`."""
    examples = grammar.file.examples
    # What one example sets, the others put back.
    defaults = {name: None for example in examples for name, _ in example.switches}
    is_long = len(examples) > _IN_A_ROW
    latest = latest if 0 <= latest < len(examples) else 0
    language = grammar.parser.lexicon.language.tag or None
    rows = []
    for topic, members in groupby(enumerate(examples), lambda pair: pair[1].topic):
        numbers = [number for number, _ in members]
        start = (latest - numbers[0]) // _IN_A_ROW * _IN_A_ROW
        in_sight = numbers[start : start + _IN_A_ROW] if latest in numbers else []
        chips = [
            button(
                examples[number].label or examples[number].text,
                id=f"example-{number}",
                class_="chip later" if is_long and number not in in_sight else "chip",
                title=examples[number].text,
                lang=None if examples[number].label else language,
                aria_current="true" if examples[number] is current else None,
                data_action="example",
                data_sentence=examples[number].text,
                data_switches=json.dumps(defaults | dict(examples[number].switches)),
            )
            for number in numbers
        ]
        rows.append(
            tag(
                "div",
                tag("span", topic, class_="name", aria_hidden="true"),
                tag("span", *chips, class_="chips"),
                class_="topic later" if is_long and not in_sight else "topic",
                role="group" if topic else None,
                aria_label=topic or None,
            )
        )
    return join(rows)


def unfolder(grammar: LoadedGrammar) -> Markup:
    """The words of the button that unfolds a long list."""
    count = len(grammar.file.examples)
    return Markup(f"All {count} examples" if count > _IN_A_ROW else "")
