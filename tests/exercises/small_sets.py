"""Sets of exercises over a grammar that is quick to load."""

from functools import cache

from scopelab.exercises.declared import declared_set
from scopelab.library.loading import load_text

WORDS = """theory towers
Ada, Bruno := NP
sings := S\\NP : λx. sing(x)
admires := (S\\NP)/NP : λy x. admire(x, y)
everyone := S|S over NP : η(∀x. [ ]) over x
someone := S|S over NP : {⟨x, x⟩}_u ⊸ [ ] over u
"""
FIRST_LINE = WORDS.count("\n") + 1


def grammar_with(exercises):
    return load_text(WORDS + exercises, "set.grammar")


@cache
def item(exercise):
    (only,) = declared_set(grammar_with(exercise)).items
    return only
