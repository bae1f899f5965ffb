"""What a picture says over each of its panels: which world it is, and at which time.

A title is a list of parts, such as “w₁”, “fits what Ada thinks” and “earlier”.
"""

from collections.abc import Callable, Sequence

from scopelab.base.text import subscripted
from scopelab.explain.captions import Captions
from scopelab.explain.models import glosses
from scopelab.explain.models.scene import Panel, Scene
from scopelab.explain.models.situation import rank_of
from scopelab.explain.models.worlds import ACTUAL, MODAL
from scopelab.explain.vocabulary import Vocabulary
from scopelab.logic.signature import WORLD


def as_a_heading(title: Sequence[str]) -> str:
    """*In w₁, which fits what Ada thinks*; or *At another time*."""
    parts = [f"which {part}" if part.startswith("fits") else part for part in title]
    return f"In {', '.join(parts)}" if len(parts) > 1 else parts[0].capitalize()


class Titles:
    """`name` gives what an individual is called."""

    def __init__(
        self, scene: Scene, vocabulary: Vocabulary, captions: Captions, name: Callable[[str], str]
    ) -> None:
        self._scene = scene
        self._words = vocabulary
        self._captions = captions
        self._name = name
        self._happenings = scene.words.happenings(scene.situation)

    def of(self, panel: Panel) -> list[str]:
        """`w₁`, and then what world that is."""
        parts = []
        if panel.world:
            ways = self.ways_to(panel)
            if panel.world == ACTUAL.name:
                ways.insert(0, "the actual world")
            parts = [subscripted(panel.world), *(ways or ["another world"])]
        if panel.time == self._scene.now:
            return [*parts, "now"] if panel.time else parts
        is_later = (rank_of(panel.time) or 0) > (rank_of(self._scene.now) or 0)
        when = "later" if is_later else "earlier"
        return [*parts, when if self._scene.in_order else "at another time"]

    def _tense_of(self, event: str) -> str:
        return "".join(
            [each.tenses[0] for each in self._happenings if each.event == event and each.tenses]
        )

    def ways_to(self, panel: Panel) -> list[str]:
        """*Fits what Ada thinks*, for each relation that leads to the panel's world."""
        whole, ways = self._scene.situation, []
        for name, args in whole.facts:
            if name in self._scene.access and args[-1] == panel.world:
                [start] = [arg for arg in args[:-1] if whole.types.get(arg) == WORLD][-1:]
                holders = list(map(self._name, args[: args.index(start)]))
                if panel.time and args[-2] != panel.time:
                    continue
                tensed, _, is_negative, is_by_event = self._scene.access[name]
                word, occasion = glosses.split_name(tensed)[0], ""
                if is_by_event:
                    occasion = f" in {holders.pop(0)}"
                    tensed += self._tense_of(args[0])
                if name == MODAL:
                    way = "a possible world"
                elif holders and self._words.is_verb(word):
                    attitude = self._words.attitude(word, holders[1:])
                    held = (
                        f"what {holders[0]} {self._captions.in_tense(attitude, tensed)}{occasion}"
                    )
                    way = f"without {held}" if is_negative else f"fits {held}"
                else:
                    way = " for ".join([f"fits “{word}”", *holders[:1]]) + occasion
                ways.append(
                    way if start == ACTUAL.name else f"{way}, seen from {subscripted(start)}"
                )
        return list(dict.fromkeys(ways))
