import base64
import gc
import sys
import zlib
from time import monotonic

import pytest

import scopelab
from scopelab.base import limits, memory
from scopelab.chart.forest import Item
from scopelab.cli import inputs, main
from scopelab.explain.scope import ScopeTree
from scopelab.grammar.files import template_text
from scopelab.library.comparing import GRAMMARS, compare
from scopelab.results.reading import SentenceReading
from scopelab.theories import NAMES
from scopelab.views.request import Request
from scopelab.views.session import Session

ENTRIES = {
    "towers": "deep := {}S{} : rain",
    "lf": "deep := S ; t : {}rain{}",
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


@pytest.mark.parametrize("name", ["towers", "lf", "ptq", "lambek", "autolexical"])
def test_an_explosion_of_readings_ends_at_the_work_limit(name):
    sentence = "every man loves a woman" + " in every park in a city" * 20
    analysis = scopelab.load(name).parse(sentence, limit=0, seconds=0.5)
    assert (analysis.complete, analysis.problem.kind) == (False, "limit")


LONG = "Mary walks" + " in a park" * 30
MANY = "every man loves a woman" + " in every park in a city" * 3


class Clock:
    """Each look at it takes a millisecond, and so does each call of what it `charges` for."""

    def __init__(self, monkeypatch):
        self.now, self._monkeypatch = 0.0, monkeypatch
        monkeypatch.setattr(limits, "monotonic", self)

    def __call__(self):
        self.now += 0.001
        return self.now

    def charge(self, owner, name, seconds):
        own = getattr(owner, name)

        def slow(*arguments):
            self.now += seconds
            return own(*arguments)

        self._monkeypatch.setattr(owner, name, slow)


@pytest.mark.parametrize(
    "options",
    ["--json", "--set=rank=on", "--explain", "--explain --json", "--format=latex", "--situation=w"],
)
def test_the_work_limit_covers_all_that_the_command_does(options, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "w").write_text("man => {a}")
    clock = Clock(monkeypatch)
    clock.charge(ScopeTree, "__init__", 0.02)
    clock.charge(SentenceReading, "draw", 0.1)
    assert main(["parse", "towers", MANY, "--limit=0", "--seconds=3", *options.split()]) == 2
    assert 1 < clock.now < 3
    assert "woman" in capsys.readouterr().out


def test_the_theories_of_a_comparison_share_one_limit(monkeypatch):
    clock = Clock(monkeypatch)
    clock.charge(ScopeTree, "__init__", 0.2)
    comparison = compare(MANY, [scopelab.load(name) for name in GRAMMARS])
    assert 5 < clock.now < 10
    assert all(analysis.readings for analysis in comparison.analyses.values())


def test_real_memory_counts_whatever_the_estimates_say(towers, monkeypatch):
    monkeypatch.setattr(limits, "DEFAULT_BYTES", 10_000_000)
    monkeypatch.setattr(limits.Budget, "keep", lambda *_: None)
    # Earlier tests leave free memory behind, which the system would count as already in use.
    monkeypatch.setattr(memory, "_resident_bytes", lambda: 130 * sys.getallocatedblocks())
    problem = towers.parse(MANY + " in a park" * 50, seconds=60).problem
    assert problem.message == "The memory limit of 0.01 GB was reached."


def test_the_gauge_sees_what_is_taken():
    gauge = memory.Gauge(owns_process=False)
    gauge.used(monotonic() + 1)
    taken = b"x" * 80_000_000
    assert 0.7 < gauge.used(monotonic() + 2) / len(taken) < 1.3


def test_no_chart_outlives_its_line_of_standard_input(monkeypatch, capsys):
    def lines(_):
        for _ in range(3):
            alive.append(len([one for one in gc.get_objects() if isinstance(one, Item)]))
            yield LONG, False

    alive = []
    gc.collect()
    monkeypatch.setattr(inputs, "sentences", lines)
    # Only heavy work is collected, and this may give up just before it would count as that.
    monkeypatch.setattr(memory, "_HEAVY", 0.1)
    assert main(["parse", "ptq", "-", "--seconds=1"]) == 2
    assert alive == [alive[0]] * 3


def test_running_out_of_memory_is_a_limit_and_no_crash(ptq, monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(Item, "add", fail)
    assert ptq.parse("Mary walks").problem[:2] == ("limit", "The computer has run out of memory.")
