from itertools import product

import numpy as np
import pytest

from seismo.studies.size.grid_search import cheapest_passing, smaller_neighbours


@pytest.mark.parametrize("counts", [(50,), (40, 30), (200, 700), (25, 20, 12, 9)])
@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_what_trying_every_point_finds(counts, seed):
    rng = np.random.default_rng(seed)
    prices, gains = rng.uniform(0.5, 2, len(counts)), rng.uniform(0.2, 1, (2, len(counts)))
    every = np.array(list(product(*map(range, counts))))

    def cost(nodes):
        return 1 + (nodes / counts) @ prices

    def passes(nodes):
        return (np.sqrt(nodes / counts) @ gains.T > 0.55 * gains.sum(axis=1)).all(axis=-1)

    result = cheapest_passing(counts, lambda n: (cost(np.array(n)),), lambda n: passes(np.array(n)))
    assert passes(np.array(result))
    assert not any(passes(np.array(node)) for node in smaller_neighbours(result))
    assert cost(np.array(result)) <= 1.01 * cost(every)[passes(every)].min()


def test_points_beyond_the_limits_are_never_the_answer():
    def cost(node):
        return None if sum(node) > 10 else (sum(node),)

    assert cheapest_passing((20, 20), cost, lambda node: node[0] >= 5 and node[1] >= 3) == (5, 3)
    assert cheapest_passing((20, 20), cost, lambda node: node[0] >= 11) is None
