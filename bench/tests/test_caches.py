import random
from pathlib import Path

import pytest

from training import cache, split


def package(root, helper):
    (root / "parts").mkdir(exist_ok=True)
    (root / "parts/recipe.py").write_text("from parts import middle\nimport numpy\n")
    (root / "parts/middle.py").write_text("from parts.helper import GAIN\n")
    (root / "parts/helper.py").write_text(helper)
    return cache.code(root / "parts/recipe.py", root)


def test_a_recipe_changes_with_the_code_that_it_imports_but_not_with_its_comments(tmp_path):
    first = package(tmp_path, "GAIN = 1\n")
    assert package(tmp_path, "GAIN = 2\n") != first
    assert package(tmp_path, "# Why.\nGAIN = (\n  1\n)\n") == first


def test_a_key_changes_with_the_material_and_the_seed(tmp_path):
    (tmp_path / "kick.flac").write_bytes(b"a")
    before = cache.key(tmp_path, 0)
    assert cache.key(tmp_path, 1) != before
    (tmp_path / "snare.flac").write_bytes(b"b")
    cache.key.cache_clear()
    assert cache.key(tmp_path, 0) != before


def test_what_is_cached_is_made_once_and_a_failure_leaves_nothing(tmp_path):
    file = tmp_path / "clips/0.pickle"
    with pytest.raises(ZeroDivisionError):
        cache.cached(file, lambda: 1 / 0)
    assert cache.cached(file, lambda: [1]) == [1]
    assert cache.cached(file, lambda: [2]) == [1]


@pytest.mark.parametrize("seed", range(10))
def test_more_files_move_none_to_the_other_side(seed):
    dice = random.Random(seed)
    files = [Path(f"grooves/{dice.random()}.mid") for _ in range(400)]
    some = dice.sample(files, 150)
    held_out = split.side(files, True)
    assert set(split.side(some, True)) == set(some) & set(held_out)
    assert sorted(held_out + split.side(files, False)) == sorted(files)
    assert 15 < len(held_out) < 55


def test_a_few_files_still_leave_one_for_validation_wherever_they_lie():
    def held_out(root):
        return [file.name for file in split.side([Path(root, "rooms", name) for name in "abc"], True)]

    assert len(held_out("/one")) == 1
    assert held_out("/one") == held_out("/another")
