"""One exercise, set like a page of a textbook: its lesson, question, figure, boxes and hints."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from scopelab.base.text import Run, plain
from scopelab.exercises.contract import ExerciseSet, Feedback, Field, Item
from scopelab.views import guide
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, tag
from scopelab.views.progress import Record, checksum

_LONGEST_ANSWER = 5_000  # characters
_SHORT_LESSON = 400  # characters
_MOST_BUTTONS = 3  # more choices than that make a menu
_CHANGED = "This question has changed since you answered it. Your answer has been judged again."


def exercise_slots(
    exercises: ExerciseSet,
    number: int,
    record: Record,
    checked: Sequence[tuple[Field, Feedback | None]],
    gallery: Gallery,
) -> Slots:
    """`checked` has each box that is on offer, with the verdict on it unless it is empty."""
    item = exercises.items[number - 1]
    setting, figure = item.setting, item.figure(record.work)
    title = setting.group or exercises.title
    lesson = [
        tag("p", exercises.title, class_="running-head") if title != exercises.title else "",
        tag("h2", title or "Exercises"),
        _directions(exercises, number),
    ]
    heading = tag(
        "h3",
        f"Exercise {number} ",
        tag("span", points_in_words(setting.points)),
        id="exercise-title",
        tabindex=-1,
    )
    question = [
        heading,
        paragraphs(setting.instructions),
        tag("div", paragraphs(item.question()), id="asked"),
        tag("p", _CHANGED, class_="guess") if record.is_taken_over else "",
    ]
    rows = [_row(field, feedback, record, gallery) for field, feedback in checked]
    return {
        "lesson": join(lesson),
        "question": join(question),
        "exhibit": gallery.shown("exercise", figure, {}) if figure else Markup(),
        "new-fields": tag("div", *rows, data_record=record.name, data_json=record.as_json()),
        "helps": _helps(item, record),
        "turns": _turns(item, record, number, len(exercises.items)),
        "letters": _legend(exercises.legend),
    }


def _directions(exercises: ExerciseSet, number: int) -> Markup:
    """A long lesson is folded after its first exercise, so that the question is in sight."""
    setting = exercises.items[number - 1].setting
    text = paragraphs(setting.directions)
    is_first = number == 1 or exercises.items[number - 2].setting.directions != setting.directions
    if is_first or len(plain(setting.directions)) <= _SHORT_LESSON:
        return text
    return tag("details", tag("summary", "Read the lesson again"), text)


def points_in_figures(points: Fraction) -> str:
    return f"{round(float(points), 2):,g}"


def points_in_words(points: Fraction) -> str:
    return f"{points_in_figures(points)} {'point' if points == 1 else 'points'}"


def paragraphs(runs: Iterable[Run]) -> Markup:
    """Each line is a paragraph."""
    return join([tag("p", styled(line, {})) for line in lines_of(runs)])


def lines_of(runs: Iterable[Run]) -> list[tuple[Run, ...]]:
    """Without the empty ones."""
    lines: list[list[Run]] = [[]]
    for run in runs:
        first, *later = run.text.split("\n")
        lines[-1].append(run._replace(text=first))
        lines += [[run._replace(text=text)] for text in later]
    return [tuple(line) for line in lines if any([run.text.strip() for run in line])]


def _row(field: Field, feedback: Feedback | None, record: Record, gallery: Gallery) -> Markup:
    """The boxes are empty: the page fills them, since the student may have typed on by now."""
    name = "box-" + checksum(record.name, field.key, field.label, *field.choices)
    text = record.work.get(field.key, "")
    check = button("Check", data_action="judge", aria_describedby=f"{name}-label")
    return tag(
        "div",
        tag("div", _control(field, name), check, class_="entry"),
        tag(
            "div",
            _feedback(feedback, text, gallery) if feedback else "",
            id=f"{name}-feedback",
            class_="feedback",
            aria_live="polite",
        ),
        id=f"{name}-row",
        class_="row",
        data_verdict=verdict_of(feedback) if feedback else "new",
        data_judged=text,
    )


def _control(field: Field, name: str) -> Markup:
    label = tag("label", field.label, for_=name, id=f"{name}-label")
    hooks = {"id": name, "aria_describedby": f"{name}-feedback", "data_key": field.key}
    if len(field.choices) > _MOST_BUTTONS:
        options = [tag("option", choice, value=choice) for choice in field.choices]
        return join([label, tag("select", tag("option", "Choose…", value=""), *options, **hooks)])
    if field.choices:
        choices = [
            tag(
                "label",
                tag("input", type="radio", name=name, value=choice, data_key=field.key),
                choice,
            )
            for choice in field.choices
        ]
        return tag("fieldset", tag("legend", field.label, id=f"{name}-label"), *choices)
    box = tag(
        "textarea" if field.has_lines else "input",
        rows=4 if field.has_lines else None,
        maxlength=_LONGEST_ANSWER,
        autocomplete="off",
        autocapitalize="off",
        autocorrect="off",
        spellcheck="false",
        **hooks,
    )
    return join([label, box])


def verdict_of(feedback: Feedback) -> str:
    """`right`, `wrong`, `begun`, or `open` if it is for the teacher to judge."""
    if feedback.right:
        return "right"
    if feedback.is_on_the_way:
        return "begun"
    return "open" if feedback.right is None else "wrong"


_OPENINGS = {
    "right": "Right.",
    "wrong": "Not right.",
    "begun": "So far, so good.",
    "open": "For your teacher to judge.",
}


def _feedback(feedback: Feedback, text: str, gallery: Gallery) -> Markup:
    parts = [tag("p", tag("strong", _OPENINGS[verdict_of(feedback)]), " ", feedback.reason)]
    if feedback.place:
        parts.append(_marked(text, *feedback.place))
    if feedback.read_as:
        parts.append(tag("p", "Read as ", styled(feedback.read_as, {}), class_="read-as"))
    if feedback.figure:
        name = f"feedback.{checksum(text)}"
        parts.append(gallery.shown(name, feedback.figure, {}))
    if verdict_of(feedback) == "wrong":
        parts.append(guide.link("exercise"))
    return join(parts)


def _marked(text: str, start: int, end: int) -> Markup:
    """The lines of `text` that have the fault. If something is missing, a space is marked."""
    before, after = text[:start].rpartition("\n")[2], text[end:].partition("\n")[0]
    return tag("p", before, tag("mark", text[start:end] or " "), after, class_="faulty")


def _helps(item: Item, record: Record) -> Markup:
    hints = item.hints()[: max(record.hints, 0)]
    parts = [
        tag("p", tag("strong", f"Hint {number}."), " ", hint)
        for number, hint in enumerate(hints, 1)
    ]
    if record.shows_answer and item.setting.shows_answer:
        solution = item.solution() or "There is none to show: only a teacher can give one."
        parts.append(tag("p", tag("strong", "An answer."), " ", tag("span", solution)))
    return join(parts)


def _turns(item: Item, record: Record, number: int, count: int) -> Markup:
    """A button that has done its job stays, so that the focus is not lost with it."""
    parts = []
    if hints := item.hints():
        is_spent = record.hints >= len(hints)
        label = "No more hints" if is_spent else "Another hint" if record.hints else "Hint"
        spent = "true" if is_spent else None
        parts.append(button(label, id="hint", data_action="hint", aria_disabled=spent))
    if item.setting.shows_answer:
        label = "Hide answer" if record.shows_answer else "Show answer"
        parts.append(button(label, id="reveal", data_action="reveal"))
    pages = []
    if number > 1:
        pages.append(button("Previous", data_action="item", data_number=number - 1))
    if number < count:
        pages.append(button("Next", id="next-item", data_action="item", data_number=number + 1))
    return join([*parts, tag("span", *pages)])


def _legend(lines: tuple[str, ...]) -> Markup:
    if not lines:
        return Markup()
    listing = tag("ul", *[tag("li", line) for line in lines])
    return tag("details", tag("summary", "What the letters stand for"), listing, open=True)
