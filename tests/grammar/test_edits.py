import base64
import random
import zlib

import pytest

import scopelab
from scopelab.grammar.edits import pack, unpack
from scopelab.grammar.files import BUNDLED, bundled_names, bundled_text
from tests.rounds import scaled

BASE = bundled_text("towers")
EDITED = BASE.replace("somebody := QP", "somebody, кто-то := QP") + "noun: sonnet\n"


@pytest.mark.parametrize("name", bundled_names())
def test_any_edit_reads_back(name):
    dice, base = random.Random(1), bundled_text(name)
    for _ in range(scaled(10)):
        lines = base.splitlines(keepends=True)
        for _ in range(3):
            at = dice.randrange(len(lines))
            lines[at : at + dice.randrange(3)] = dice.choices(
                [*lines, "@ é\n", "+\n", "\n"], k=dice.randrange(3)
            )
        edited = "".join(lines)
        assert edited == base or unpack(base, pack(base, edited)) == edited


def test_a_small_edit_is_short_and_outlives_changes_to_the_bundled_grammar():
    packed = pack(BASE, EDITED)
    later = BASE.replace("# ---- Islands", "# New\nwhoever := NP\n\n").replace(
        "24 readings", "many"
    )
    assert len(packed) < 300
    grammar = scopelab.loads(unpack(later, packed))
    assert grammar.parse("кто-то sends whoever a sonnet").readings
    assert grammar.warnings == ()


def test_a_wrapped_link_is_repaired_and_a_cut_one_is_named():
    packed = pack(BASE, EDITED)
    assert unpack(BASE, f"{packed[:40]}\n> {packed[40:]}") == EDITED
    for length in range(1, len(packed) - 1):
        with pytest.raises(scopelab.ScopelabError, match="may have been cut"):
            unpack(BASE, packed[:length])


def test_a_link_that_unpacks_to_a_huge_size_is_refused():
    packed = "1." + base64.urlsafe_b64encode(zlib.compress(b"+\n" * 50_000_000)).decode()
    with pytest.raises(scopelab.ScopelabError, match="limit of 2 MB"):
        unpack(BASE, packed)


@pytest.mark.parametrize("path", sorted((BUNDLED / "released").iterdir()), ids=lambda p: p.stem)
def test_an_edit_of_a_label_that_is_gone_applies_to_that_grammars_own_release(path):
    """Four of the releases have the line `label Figure 1`."""
    released, today = path.read_text("utf-8"), bundled_text(path.stem.rpartition("-")[0])
    gone = next(line for line in released.splitlines(True)[::-1] if line not in today)
    for old in {gone, "  label   Figure 1\n"}:
        if old in released:
            edited = released.replace(old, "  label   mine\n")
            assert unpack(today, pack(released, edited)) == edited
