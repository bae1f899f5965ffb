"""What tells the readings apart. It comes in parts, after the readings themselves."""

from collections.abc import Iterator

from scopelab.base.text import counted
from scopelab.explain.models.notation import write_situation
from scopelab.explain.models.scene import Scene
from scopelab.explain.relations import ASSUMPTION
from scopelab.figures.layout import lay_out
from scopelab.figures.svg import to_svg
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, tag

MOST_IN_A_DIAGRAM = 12
_MOST_OFFERED = 24
_GLANCE_WIDTH, _GLANCE_HEIGHT = 520, 320  # a larger picture would be too small to read there


def first_rival(chosen: int) -> int:
    """The reading to set the `chosen` one against, unless another is asked for."""
    return 1 if chosen == 0 else 0


def differences(
    analysis: SentenceAnalysis, chosen: int, against: int, gallery: Gallery
) -> Iterator[Slots]:
    """`chosen` and `against` count from 0."""
    relations, count = analysis.explanation.relations, len(analysis.readings)
    if against == chosen or not 0 <= against < count:
        against = first_rival(chosen)
    sides = []
    for pair in ((chosen, against), (against, chosen)):
        sides.append(_side(analysis, *pair, gallery))
        yield {}
    offers = [
        button(
            str(rival + 1),
            id=f"against-{rival}",
            class_="chip",
            aria_label=f"Against reading {rival + 1}",
            aria_current="true" if rival == against else None,
            data_action="against",
            data_number=rival + 1,
        )
        for rival in range(min(count, _MOST_OFFERED))
        if rival != chosen
    ]
    heading = (
        tag("p", f"Reading {chosen + 1} against", *offers, class_="offers") if count > 2 else ""
    )
    yield {
        "contrast": join([heading, tag("div", *sides, class_="sides")]),
        "glance": _glance(analysis, chosen, against),
    }
    if count > MOST_IN_A_DIAGRAM:
        text = f"A diagram is drawn for up to {MOST_IN_A_DIAGRAM} readings. {ASSUMPTION}"
        yield {"entailments": tag("p", text, class_="hint")}
        return
    for pair in list(relations.unsettled()):
        relations.verdict(*pair)
        yield {}
    pairs = [
        (premise, conclusion)
        for premise in range(count)
        for conclusion in range(count)
        if premise != conclusion
    ]
    verdicts = {pair: relations.verdict(*pair) for pair in pairs}
    doubts = [
        tag("li", f"Whether {pair[0] + 1} entails {pair[1] + 1}: {relations.standing(*pair)}.")
        for pair, verdict in verdicts.items()
        if not verdict.situation and verdict.kind != "proved"
    ]
    colours = analysis.readings[0].tree.colours()
    diagram = gallery.shown("entailments", analysis.explanation.diagram(), colours)
    summary = tag("summary", f"Neither proved nor refuted: {counted(len(doubts), 'pair')}")
    rest = tag("details", summary, tag("ul", *doubts), class_="hint") if doubts else ""
    yield {"entailments": join([tag("h3", "From strongest to weakest"), diagram, rest])}


def _glance(analysis: SentenceAnalysis, chosen: int, against: int) -> Markup:
    """One small picture beside the list, if there is a situation that is small enough."""
    more = button("More", aria_label="More on how they differ", data_action="differences")
    explanation = analysis.explanation
    for true, false in ((chosen, against), (against, chosen)):
        scene = explanation.relations.clearest(true, false)
        picture = explanation.picture(scene) if scene else None
        size = lay_out(picture) if picture else None
        if picture and size and size.width <= _GLANCE_WIDTH and size.height <= _GLANCE_HEIGHT:
            text = f"Here reading {true + 1} is true and {false + 1} is false"
            small = picture._replace(description=f"{text}: {picture.legend}")
            return join([tag("p", text, more), Markup(to_svg(small, {}, for_page=True))])
    return tag("p", "What tells them apart", more)


def _side(analysis: SentenceAnalysis, true: int, false: int, gallery: Gallery) -> Markup:
    explanation = analysis.explanation
    relations = explanation.relations
    verdict, clearest = relations.verdict(true, false), relations.clearest(true, false)
    if not (verdict.scene and clearest):
        heading = (
            f"{true + 1} entails {false + 1}"
            if verdict.follows
            else f"Does {true + 1} entail {false + 1}?"
        )
        standing = relations.standing(true, false)
        reason = ""
        if standing == "proved":
            reason = f" Wherever {true + 1} is true, so is {false + 1}."
        return tag(
            "div",
            tag("h3", heading),
            tag("p", f"{standing[0].upper()}{standing[1:]}.{reason}", class_="verdict"),
            class_="plain",
        )
    offers = [opener("Change this situation", clearest)]
    least, most = [
        len(each.individuals) - len(each.sums())
        for each in (verdict.scene.situation, clearest.situation)
    ]
    if least < most:
        size = counted(least, "individual")
        offers.append(opener(f"The smallest, if nouns may overlap: {size}", verdict.scene))
    picture = gallery.shown(f"situation-for-{true + 1}", explanation.picture(clearest), {})
    return tag(
        "div",
        tag("h3", f"{true + 1} is true and {false + 1} is false"),
        picture,
        tag("p", *offers, class_="offers"),
    )


def opener(text: str, scene: Scene) -> Markup:
    """A button that takes the situation to its own tab, if it can be written down."""
    written = write_situation(scene.situation) if scene.is_plain else ""
    return (
        button(text, class_="chip", data_action="situation", data_text=written)
        if written
        else Markup()
    )
