"""Compare the search for a reinforced block's weakest wedge with one on a far finer grid.

Run it with `python -m tests.benchmarks.wedges [SEEDS]`.
"""

import sys
from time import process_time
from unittest.mock import patch

from seismo.structures import wall_structure
from tests.properties.test_reinforced_walls import KINDS, random_case
from walls import slopes
from walls.reinforced import wedges


def main(seeds):
    excesses, times = [], []
    for seed in range(seeds):
        for kind in KINDS:
            structure = wall_structure(random_case(kind, seed))
            inputs = structure.block, structure.wedge_model().sections[0], slopes.Situation(kh=0.1)
            start = process_time()
            factor = wedges.weakest_wedge(*inputs).factor
            times.append(process_time() - start)
            with patch.multiple(wedges, FIRST_GRID=(15, 25, 25), REFINED=40):
                excesses.append(factor / wedges.weakest_wedge(*inputs).factor - 1)
    print(f"{len(excesses)} walls: F is at most {max(excesses):.2%} above the finer search's")
    print(f"one search takes {sorted(times)[len(times) // 2]:.3f} s of CPU time (median)")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10)
