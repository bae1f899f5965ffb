"""Compounds, such as *chemistry teacher* and *very tall*. They are in no list of words."""

from collections.abc import Sequence

from scopelab.grammar.lexicon import Lexeme
from scopelab.logic.terms import Const


def head_of_compound(constant: Const) -> str:
    """`teacher` for `chemistry_teacher`, and `tall` for `very_tall`. Else the empty string."""
    return dict(constant.features).get("compound-of", "")


def words_before_head(compound: Const, typed: str) -> list[str]:
    """*Chemistry*, of *chemistry teacher*. They keep their capitals if `typed` has them all."""
    words = compound.name.strip("_").split("_")
    count = len(words) - len(head_of_compound(compound).strip("_").split("_"))
    typed_words = typed.split()
    return typed_words[:count] if len(typed_words) > count else words[:count]


def inflected_as(head: Sequence[Lexeme], earlier_words: Sequence[str]) -> list[Lexeme]:
    """A compound has the classes of its head, and inflects as that does."""
    return [
        Lexeme(kind, {form: " ".join([*earlier_words, spelt]) for form, spelt in forms.items()})
        for kind, forms in head
    ]
