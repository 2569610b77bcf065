import numpy as np
import pytest
from scipy.sparse import csgraph, csr_array

from picker.matching import matches, pairs


def test_one_found_hit_serves_only_one_real_one():
    real, found = np.zeros((2, 20, 1, 2), bool)
    real[[4, 8], 0, 1] = found[6, 0, 1] = found[6, 0, 0] = True
    assert matches(real, found, 3).tolist() == [0, 1]


@pytest.mark.parametrize("seed", range(20))
def test_no_pairing_has_more_pairs(seed):
    random = np.random.default_rng(seed)
    real, found = (np.sort(random.choice(80, 15, replace=False)) for _ in range(2))
    near = csr_array(np.abs(real[:, None] - found) <= 3)
    assert pairs(real, found, 3) == (csgraph.maximum_bipartite_matching(near) >= 0).sum()
