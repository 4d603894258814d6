"""`check` on a wall of three anchors and seven stages, and its time against the node count."""

import time
from dataclasses import replace

import seismo
from seismo.examples import EXAMPLES
from walls.forces import Earthquake
from walls.staged import critical_coefficient, run_stages, seismic_step

REPEATS = 5


def case_of(embedment):
    """Each embedment is a new wall, so that no result comes from a cache."""
    data = seismo.load(EXAMPLES["staged"]).to_dict()
    anchor = data["wall"]["anchors"][0] | {"free_length": 18}
    stages = []
    for number, depth in enumerate((2, 5, 8), 1):
        stages += [{"depth": depth}, {"install": [number]}]
    data["wall"] |= {"height": 11, "embedment": embedment, "stages": [*stages, {"depth": 11}]}
    data["wall"]["anchors"] = [anchor | {"depth": depth} for depth in (1.5, 4.5, 7.5)]
    return seismo.Case.from_dict(data | {"assumptions": {"global_stability": False}})


def least_cpu_time(function, inputs):
    times = []
    for value in inputs:
        start = time.process_time()
        function(value)
        times.append(time.process_time() - start)
    return min(times)


def stages_and_pushover(staged):
    kc = critical_coefficient(staged).kc
    steps = [
        *run_stages(staged),
        *(seismic_step(staged, Earthquake(n / 10 * kc)) for n in range(1, 10)),
    ]
    return [step.state for step in steps]


def main():
    staged = seismo.check(case_of(5)).structure.staged
    seconds = least_cpu_time(seismo.check, [case_of(5.01 + n / 100) for n in range(REPEATS)])
    print(f"check, with every combination, the pushover and the largest ag: {seconds:.2f} s")
    for spacing in (0.05, 0.025, 0.0125, 0.00625):
        nodes = (11 + 2 * 5) / spacing  # they are twice as close under the floor
        walls = [replace(staged, node_spacing=spacing, EI=staged.EI + n) for n in range(1, REPEATS)]
        seconds = least_cpu_time(stages_and_pushover, walls)
        print(f"{nodes:.0f} nodes, the stages, kc and the pushover: {seconds:.3f} s")


if __name__ == "__main__":
    main()
