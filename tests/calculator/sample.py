from functools import cache
from pathlib import Path

from scopelab.exercises.loading import set_of
from scopelab.library.loading import load_text

PATH = Path(__file__).parent / "problems.txt"
TEXT = PATH.read_text("utf-8")
HEAD = TEXT[: TEXT.index("exercise semantic types")]


def loaded(text):
    return load_text(text, "set.txt")


def items(text):
    return set_of(loaded(text)).items


@cache
def language():
    return loaded(TEXT).parser.exercises.language


@cache
def _trees(trees):
    return items(HEAD + "exercise tree\n" + "\n".join(trees))


def tree_items(trees):
    """By their text."""
    trees = tuple(dict.fromkeys(trees))
    return dict(zip(trees, _trees(trees), strict=True))
