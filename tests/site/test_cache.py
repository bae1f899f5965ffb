import pytest

from scopelab.site.cache import cached
from scopelab.site.processes import BuildError


@pytest.fixture
def get(tmp_path):
    def make(folder):
        get.made += 1
        (folder / "lib").mkdir()
        (folder / "lib" / "part").write_text("whole")

    def get(recipe=1, make=make):
        return cached(tmp_path, "item", recipe, make) / "lib" / "part"

    get.made = 0
    return get


def test_an_item_is_made_once_for_each_recipe_and_the_old_one_goes(get, tmp_path):
    assert [get().read_text(), get().read_text(), get.made] == ["whole", "whole", 1]
    assert [get(2).read_text(), get.made, len(list(tmp_path.iterdir()))] == ["whole", 2, 1]


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_text("who"),
        lambda path: path.write_text("WHOLE"),
        lambda path: path.unlink(),
        lambda path: path.with_name("stray").touch(),
        lambda path: (path.parents[2] / "hashes.json").write_text("{"),
    ],
)
def test_a_damaged_item_is_made_again(get, damage):
    damage(get())
    assert [get().read_text(), get.made] == ["whole", 2]


@pytest.mark.parametrize(
    ("error", "raised"),
    [(OSError(28, "No space"), BuildError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_an_item_that_was_cut_short_is_not_kept(get, tmp_path, error, raised):
    def make(folder):
        (folder / "half").touch()
        raise error

    with pytest.raises(raised):
        get(make=make)
    assert list(tmp_path.iterdir()) == []
