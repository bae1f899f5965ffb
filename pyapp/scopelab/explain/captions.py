"""How a picture says one fact, whatever tense or noun its predicate has taken on.

The grammar's patterns give the present: *sings*, *is a student*, *reviews p₁*. From those come
*sang*, *was a student* and *will review p₁*.
"""

from collections.abc import Callable, Collection, Sequence

from scopelab.base.text import listed
from scopelab.explain.models import glosses
from scopelab.explain.models.answerhood import WH_MARK
from scopelab.explain.models.generics import TYPICAL
from scopelab.explain.models.situation import atoms_of
from scopelab.explain.vocabulary import NOUN, RELATIONAL, VERB, Vocabulary

_COPULAS = {
    glosses.PAST: {"is": "was", "are": "were"},
    glosses.FUTURE: dict.fromkeys(("is", "are"), "will be"),
    glosses.PAST + glosses.PAST: dict.fromkeys(("is", "are"), "had been"),
    glosses.PAST + glosses.FUTURE: dict.fromkeys(("is", "are"), "will have been"),
}
_HAPPENS = {glosses.PRESENT: "happens", glosses.PAST: "happened", glosses.FUTURE: "will happen"}
_SEVERAL = ("speakers",)  # one individual in a formula, but plural in English


def is_sum(individual: str) -> bool:
    return len(atoms_of(individual)) > 1


def has_a_question(name: str) -> bool:
    """Whether a predicate is a verb with its question, as `wonder-wh-sing` is."""
    return glosses.gloss_of(name).noun[:1] == (WH_MARK,)


class Captions:
    """The `verbs` are known to be used as such, though *clean* is listed as an adjective too.

    Where a situation `has_sums`, or might have had, a caption must say *each* if it means that.
    """

    def __init__(
        self, vocabulary: Vocabulary, verbs: Collection[str] = (), has_sums: bool = False
    ) -> None:
        self._has_sums = has_sums
        self._words = vocabulary
        self._verbs = verbs

    def is_noun(self, name: str, arity: int) -> bool:
        gloss = glosses.gloss_of(name)
        is_plain = not gloss.noun and glosses.ADJECTIVE_MARK not in name and name not in self._verbs
        return is_plain and arity > 0 and self._words.kind(gloss.stem, arity) in (NOUN, RELATIONAL)

    def predicate(self, name: str, objects: Sequence[str], is_plural: bool = False) -> str:
        """`reviewed p₁`, `are skilful as surgeons`. An object may be the empty string."""
        gloss = glosses.gloss_of(name)
        copula = "are" if is_plural else "is"
        if glosses.OCCURRENCE in name:
            phrase = self._words.predicate(gloss.stem, [*objects[:1], "something"], is_plural)
        elif has_a_question(name):
            verb = self._words.form(gloss.stem, "plain" if is_plural else "third")
            parts = [*[f"“{word}”" for word in gloss.noun[1:]], *filter(None, objects)]
            phrase = f"{verb} (a question involving {listed(parts, 'and')})"
        elif gloss.noun or gloss.stem == TYPICAL or glosses.ADJECTIVE_MARK in name:
            phrase = f"{copula} {self._adjective(name, objects, is_plural)}"
        elif not objects and name in self._verbs and self._words.kind(gloss.stem, 1) != VERB:
            phrase = self._words.form(gloss.stem, "plain" if is_plural else "third")
        else:
            phrase = self._words.predicate(gloss.stem, objects, is_plural)
        return self.in_tense(phrase, name)

    def clause(
        self,
        subjects: Sequence[str],
        name: str,
        objects: Sequence[str],
        called: Callable[[str], str],
    ) -> str:
        """`s₁ and s₂ sing`. Of a sum, `Ada and Bruno together invite the group of g₁ and g₂`."""

        def members(individuals: Sequence[str]) -> str:
            return listed([called(atom) for each in individuals for atom in atoms_of(each)], "and")

        phrases = [
            f"the group of {members([each])}" if is_sum(each) else called(each) for each in objects
        ]
        is_plural = len(subjects) > 1 or is_sum(subjects[0]) or subjects[0] in _SEVERAL
        said, stem = self.predicate(name, phrases, is_plural), glosses.gloss_of(name).stem
        if is_sum(subjects[0]):
            is_lone_verb = not objects and self._words.kind(stem, 1) == VERB
            said = f"{said} together" if is_lone_verb else f"together {said}"
        elif (
            is_plural
            and self.is_noun(name, 1 + len(objects))
            and not self._words.has_a_plural(stem)
        ):
            said = self.in_tense(
                "are each " + self._words.predicate(stem, phrases).removeprefix("is "), name
            )
        elif self._has_sums and len(subjects) > 1 and not said.startswith(("are ", "were ")):
            said = f"each {said}"
        return f"{members(subjects)} {said}"

    def note(self, name: str) -> str:
        """What a card says of its individual: `student`, `tall`, `sings`, `was a student`."""
        if self.is_noun(name, 1) and not glosses.gloss_of(name).tense:
            return self._words.form(name, "singular")
        return self.predicate(name, []).removeprefix("is ")

    def impersonal(self, name: str) -> str:
        """A fact with no argument: `it rained`."""
        is_listed = bool(self._words.classes(glosses.gloss_of(name).stem))
        return f"it {self.predicate(name, [])}" if is_listed else f"“{name}” is true"

    def modifier(self, name: str, objects: Sequence[str]) -> str:
        """`loudly`, `with t₁`."""
        return " ".join([name.strip("_").replace("_", " "), *objects])

    def happens(self, tenses: Sequence[str]) -> str:
        return _HAPPENS[tenses[0] if tenses else glosses.PRESENT]

    def in_tense(self, phrase: str, name: str) -> str:
        """`phrase`, which is in the present, in the tense of the predicate `name`."""
        stem, _, tense = glosses.gloss_of(name)
        if not tense:
            return phrase
        first, space, rest = phrase.partition(" ")
        third, plain = [self._words.form(stem, form).split()[0] for form in ("third", "plain")]
        if first in _COPULAS.get(tense, ()):
            return _COPULAS[tense][first] + space + rest
        if tense == glosses.FUTURE and first in (third, plain):
            return f"will {plain}{space}{rest}"
        if tense == glosses.PAST and first in (third, plain) and self._words.classes(stem):
            return self._words.form(stem, "past").split()[0] + space + rest
        return f"{phrase} ({tense.lower().strip('-').replace('-', ' in the ')})"

    def _adjective(self, name: str, objects: Sequence[str], is_plural: bool) -> str:
        """`tall as a student`. To say *a tall student* would tell that it is a student too."""
        stem, noun, _ = glosses.gloss_of(name)
        heads = [word for word in noun if self._words.kind(word, 1) == NOUN]
        adjective = stem if stem == TYPICAL else self._words.form(stem, "")
        if not heads:
            return " ".join([adjective, *objects])
        # A compound comes after its head, so the last noun is the most telling.
        kind = self._words.predicate(heads[-1], [], is_plural).partition(" ")[2]
        if further := [self._words.form(word, "") for word in noun if word not in heads]:
            kind += f" ({', '.join(further)})"
        phrase = f"{adjective} as {kind}"
        respect = name.rpartition("-")[2]
        if stem == TYPICAL and respect.isdecimal():
            phrase += f", in respect {respect}"
        return " of ".join([phrase, *objects])
