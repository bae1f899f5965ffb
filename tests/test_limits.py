import base64
import zlib

import pytest

import scopelab
from scopelab.grammar.files import template_text
from scopelab.theories import NAMES
from scopelab.views.request import Request
from scopelab.views.session import Session

ENTRIES = {
    "towers": "deep := {}S{} : rain",
    "lambek": "deep := S : {}rain{}",
    "ptq": "deep := t : {}rain{}",
    "autolexical": "deep := S ; Prop ; F : {}rain{}",
    "sepia": "deep := number : {}1{}",
}


@pytest.mark.parametrize("theory", NAMES)
def test_each_limit_is_named_in_every_theory(theory):
    text = template_text(theory)
    grammar = scopelab.loads(text)
    assert "limit is 200" in grammar.parse("one " * 201).problem.message
    assert "102,400 characters" in grammar.parse("x" * 102_401).problem.message
    opener = "(+ " if theory == "sepia" else "("
    with pytest.raises(scopelab.GrammarError, match="limit of 100"):
        scopelab.loads(text + ENTRIES[theory].format(opener * 101, ")" * 101))
    assert (
        scopelab.loads(text + ENTRIES[theory].format(opener * 95, ")" * 95)).parse("deep").readings
    )
    with pytest.raises(scopelab.ScopelabError, match="limit of 2 MB"):
        scopelab.loads(text + "#" * 2_000_000)


def test_a_link_that_unpacks_to_a_huge_size_is_refused():
    bomb = base64.urlsafe_b64encode(zlib.compress(b"+" * 50_000_000)).decode()
    answer = Session().answer(Request(edit=f"1.{bomb}"))
    assert "limit of 2 MB" in answer["slots"]["notice"]


@pytest.mark.parametrize("name", ["towers", "ptq", "lambek", "autolexical"])
def test_an_explosion_of_readings_ends_at_the_work_limit(name):
    sentence = "every man loves a woman" + " in every park in a city" * 20
    analysis = scopelab.load(name).parse(sentence, limit=0, seconds=0.5)
    assert (analysis.complete, analysis.problem.kind) == (False, "limit")
