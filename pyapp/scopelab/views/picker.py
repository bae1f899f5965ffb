"""The picker of grammars, in groups by what they are for."""

from collections.abc import Collection, Mapping

from scopelab import theories
from scopelab.library.loading import LoadedGrammar
from scopelab.views.markup import Markup, join, tag

_GROUPS = (
    _COURSE := "This course",
    _SCOPE := "Theories of scope",
    _LANGUAGES := "Other languages",
    _EXERCISES := "Exercises",
    _PROGRAMS := "Words to values, with Sepia",
    _PAPERS := "The papers' own lexicons",
)


def options(grammars: Mapping[str, LoadedGrammar], course: Collection[str]) -> Markup:
    """The first of the `grammars` is chosen. Those of a `course` keep their order."""
    first = next(iter(grammars))
    bundled = sorted(
        set(grammars) - set(course),
        key=lambda name: (theories.NAMES.index(grammars[name].theory_name), name),
    )
    groups: dict[str, list[Markup]] = {title: [] for title in _GROUPS}
    for name in [*course, *bundled]:
        grammar = grammars[name]
        groups[_COURSE if name in course else _group(name, grammar)].append(
            tag(
                "option",
                grammar.title,
                value=name,
                selected=name == first,
                title=grammar.file.about or None,
            )
        )
    return join(tag("optgroup", *rows, label=title) for title, rows in groups.items() if rows)


def _group(name: str, grammar: LoadedGrammar) -> str:
    if grammar.file.exercises:
        return _EXERCISES
    if grammar.parser.lexicon.language.is_foreign:
        return _LANGUAGES
    if name.endswith("-paper"):
        return _PAPERS
    return _SCOPE if grammar.theory.has_scope else _PROGRAMS
