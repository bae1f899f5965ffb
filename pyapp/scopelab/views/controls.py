"""What a grammar offers: its tabs and its switches."""

from collections.abc import Mapping
from math import ceil

from scopelab.base.errors import UsageError
from scopelab.grammar.foreign import CALCULATOR
from scopelab.grammar.preferences import FOR_PAIRING
from scopelab.grammar.switches import NUMBER, Switch, settings
from scopelab.library.loading import LoadedGrammar
from scopelab.views.markup import Markup, Slots, button, join, tag
from scopelab.views.request import Request


def known_switches(
    grammar: LoadedGrammar, chosen: Mapping[str, str], notices: list[str]
) -> dict[str, str]:
    known = {}
    for name, value in chosen.items():
        try:
            settings(grammar.file.switches, {name: value})
            known[name] = value
        except UsageError as error:
            notices.append(f"A setting was left out: {error}.")
    return known


def tabs_of(grammar: LoadedGrammar) -> list[str]:
    tabs = ["readings", "grammar"]
    if grammar.theory.has_scope:
        tabs += ["situation", "quiz"]
        if not grammar.parser.lexicon.language.is_foreign:  # the other theories have only English
            tabs.append("compare")
    if grammar.theory.training:
        tabs.append("train")
    if grammar.file.exercises or grammar.theory_name == CALCULATOR:
        tabs.append("exercises")
    return tabs


def tab_to_show(tabs: list[str], request: Request) -> str:
    """A grammar with exercises opens on them, unless a link asks for something else."""
    asks_for_nothing = request.sentence is None and request.tab == "readings"
    is_picked = request.is_picked and request.tab != "grammar"
    is_opening = asks_for_nothing or is_picked or request.upload_is == "grammar"
    if "exercises" in tabs and is_opening and not request.present:
        return "exercises"
    return request.tab if request.tab in tabs else "readings"


def without_a_grammar() -> Slots:
    """For a grammar that has errors."""
    mend = button("Show its faults", class_="chip", data_action="tab", data_tab="grammar")
    reason = tag("p", "Nothing can be parsed until the grammar is mended.", class_="reason")
    problem = tag("div", reason, tag("p", mend, class_="offers"), class_="problem")
    return {
        **dict.fromkeys(
            ("sliders", "about", "checks", "lexicon", "network", "world", "builder"), Markup()
        ),
        **dict.fromkeys(("result", "comparison", "truths", "task"), reason),
        **dict.fromkeys(("problem", "no-workbook"), problem),
        "summary": tag("strong", "The grammar has errors"),
    }


def switch_controls(grammar: LoadedGrammar, chosen: Mapping[str, str]) -> Markup:
    return join(
        tag(
            "div",
            tag("label", switch.name, for_=f"switch-{number}"),
            _control(switch, chosen.get(switch.name, switch.default), f"switch-{number}"),
            tag("p", switch.description),
            class_="switch",
        )
        for number, switch in enumerate(grammar.file.switches)
        if switch.kind != NUMBER
    )


def _control(switch: Switch, value: str, name: str) -> Markup:
    hooks = {"id": name, "data_switch": switch.name, "data_default": switch.default}
    if switch.kind:
        return tag("input", value=value, placeholder="YYYY-MM-DD", size=14, **hooks)
    return tag(
        "select",
        *[tag("option", option, selected=option == value) for option in switch.values],
        **hooks,
    )


def sliders(grammar: LoadedGrammar, chosen: Mapping[str, str]) -> Markup:
    """They show defaults, and the page sets their values, so a drag is never interrupted."""
    idle = [] if grammar.theory.ranks else [f"weight.{name}" for name in FOR_PAIRING]
    numbers = [
        switch
        for switch in grammar.file.switches
        if switch.kind == NUMBER and switch.name not in idle
    ]
    if not numbers or not (
        grammar.theory.ranks or settings(grammar.file.switches, chosen)["rank"] == "on"
    ):
        return Markup()
    groups = []
    for group, title in (("weight", "Weights"), ("strength", "Strengths")):
        rows = [
            tag(
                "label",
                tag("span", switch.name.partition(".")[2].replace("_", " ")),
                tag(
                    "input",
                    type="range",
                    min=0,
                    max=max(2 if group == "weight" else 8, 2 * ceil(float(switch.default) * 0.75)),
                    step="0.01",
                    value=switch.default,
                    title=switch.description,
                    aria_label=switch.name.replace(".", " of ").replace("_", " "),
                    data_switch=switch.name,
                    data_default=switch.default,
                ),
                tag("span", switch.default, aria_hidden="true"),
            )
            for switch in numbers
            if switch.name.startswith(group)
        ]
        groups.append(tag("fieldset", tag("legend", title), *rows))
    return join([*groups, button("Reset", data_action="reset")])
