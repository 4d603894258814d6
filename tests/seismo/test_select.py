import json
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linprog

import records
import seismo
from records.selection import choose
from seismo.examples import EXAMPLES
from tests.made import case_file, checked, esm, shaking

LIBRARY = {"records": {"source": "library"}}


def ntc_spectrum(T):
    """The block's site by NTC 3.2.3.2: ag 0.25, F0 2.5, Tc* 0.32, ground B."""
    TC, plateau = 1.1 * 0.32**0.8, 0.25 * 1.15 * 2.5
    return plateau * np.minimum(np.minimum(3 * T / TC + (1 - 3 * T / TC) / 2.5, 1), TC / T)


def by_fourier(motion, T):
    """The pseudo-acceleration (g) through the oscillator's transfer function."""
    n = 2 ** int(np.log2(motion.npts + 40 / motion.dt) + 1)
    ratio = np.fft.rfftfreq(n, motion.dt) * T[:, None]
    response = np.fft.rfft(motion.acceleration, n) / (1 - ratio**2 + 0.1j * ratio)
    return abs(np.fft.irfft(response, 2 * n)).max(axis=1) * 2 / records.G


def selected(folder, motions=None, **changes):
    return seismo.select(seismo.load(case_file(folder, **changes)), motions=motions)


def test_the_library_holds_a_hundred_distinct_real_records():
    library = records.library()
    assert len({record.name for record in library}) == 100
    kobe = next(record for record in library if record.name == "KOBE/NIS000")
    assert (kobe.magnitude, round(kobe.pga, 2), kobe.dt) == (6.9, 0.51, 0.01)  # FEMA P695, A-4


def test_the_chosen_set_keeps_every_limit_and_fits_by_another_method(tmp_path):
    limits = {"scale": [0.5, 1.5], "magnitude": [6.5, 7.2], "ground": ["B", "C"], "per_event": 2}
    result = selected(tmp_path, **LIBRARY, selection=limits | {"distance_km": [0, 50]})
    assert (result.passed, len(result.records)) == (True, 7)
    for record in result.records:
        assert 0.5 <= record.scale <= 1.5
        assert (6.5 <= record.magnitude <= 7.2, record.distance_km <= 50) == (True, True)
        assert record.ground in "BC"
    assert max(Counter(record.event for record in result.records).values()) <= 2
    T = np.geomspace(0.15, 2, 100)[::3]
    mean = np.mean([by_fourier(record, T) for record in result.motions], axis=0) / ntc_spectrum(T)
    assert 0.9 <= mean.min() <= mean.max() <= 1.3


@pytest.mark.parametrize("seed", range(4))
def test_the_nearest_set_is_as_near_as_any_by_enumeration(seed):
    ratios = np.exp(np.random.default_rng(seed).normal(0, 1, (7, 12)))

    def miss(chosen):
        A = ratios[list(chosen)].T / 3
        rows = np.block([[-A, -np.ones((12, 1))], [A, -np.ones((12, 1))]])
        bounds = [(0.5, 2)] * 3 + [(0, None)]
        return linprog([0, 0, 0, 1], rows, [-0.9] * 12 + [1.3] * 12, bounds=bounds).fun

    choice = choose(ratios, np.full(7, 9.0), 3, np.full(7, 0.5), np.full(7, 2.0))
    mean = np.array(choice.scales) @ ratios[list(choice.chosen)] / 3
    least = min(map(miss, combinations(range(7), 3)))
    assert least > 0
    assert max(0.9 - mean.min(), mean.max() - 1.3) <= least / 0.95 + 0.002  # the solver's 5 % gap


def test_where_no_set_fits_the_nearest_is_given_with_its_periods(run, tmp_path):
    for number, motion in enumerate(shaking(9)):
        (tmp_path / f"{number}.ASC").write_text(esm(100 * motion.acceleration))
    status, out, err = run("select", case_file(tmp_path, records={"files": "*.ASC"}), "--json")
    result = json.loads(out)
    assert (status, result["passed"], len(result["records"])) == (1, False, 7)
    assert result["spectral_fit"]["below"][-1][1] == 2.0  # the bursts hold no long periods
    assert "to 2.00 s" in err


def test_a_written_set_is_the_one_that_check_runs(run, tmp_path):
    (tmp_path / "sets").mkdir()
    picture, file = tmp_path / "set.png", tmp_path / "sets" / "set.toml"
    options = ("--library", "-o", file, "--plot", picture, "--csv", tmp_path / "a.csv", "--json")
    status, out, _ = run("select", case_file(tmp_path), *options)
    chosen = json.loads(out)
    result = checked(tmp_path, records={"set": "sets/set.toml"})
    assert (status, picture.read_bytes()[1:4], result.spectral_fit.fits) == (0, b"PNG", True)
    assert [(record.name, record.scale) for record in result.displacement.runs] == [
        (record["name"], record["scale"]) for record in chosen["records"]
    ]
    with pytest.raises(seismo.InputError, match="beside set"):
        checked(tmp_path, records={"set": "sets/set.toml", "scale": "pga"})


def test_a_given_set_is_scaled_onto_the_spectrum(tmp_path):
    motions = selected(tmp_path, **LIBRARY).motions
    spoilt = [
        record.scaled(factor)
        for record, factor in zip(motions, np.geomspace(0.2, 3, 7), strict=True)
    ]
    assert not checked(
        tmp_path, motions=spoilt, records=LIBRARY["records"] | {"scale": "none"}
    ).spectral_fit.fits
    result = checked(tmp_path, motions=spoilt, records=LIBRARY["records"] | {"scale": "spectrum"})
    assert result.spectral_fit.fits


def test_the_library_example_fits_and_its_displacement_decides():
    result = seismo.check(seismo.load(EXAMPLES["library"]))
    assert (result.passed, result.spectral_fit.fits) == (True, True)
    assert any(check.replaced_by for check in result.checks)


def test_raw_repeated_and_undescribed_records_are_not_chosen(tmp_path):
    pool = [replace(record, magnitude=6.0) for record in shaking(9)]
    pool[0], pool[1] = replace(pool[0], raw=True), replace(pool[1], magnitude=None)
    pool.append(replace(pool[2].scaled(2), name="again"))
    result = selected(tmp_path, pool, selection={"magnitude": [5, 7]})
    assert [record.name for record in result.records] == [f"burst {n}" for n in range(2, 9)]
    for reason in ("it is raw", "no magnitude: burst 1", "repeats another: again"):
        assert any(reason in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, r"\[records\] is missing"),
        (LIBRARY | {"selection": {"magnitude": [4, 5]}}, "0 of the 100"),
        (LIBRARY | {"selection": {"magnitude": [7.8, 8], "count": 2, "per_event": 1}}, "per_event"),
        (LIBRARY | {"selection": {"scale": [2, 1]}}, "two rising values"),
        (LIBRARY | {"code": "dm1988", "site": {"category": 1}}, "needs the site's spectrum"),
        ({"records": {"source": "library", "scale": [1, 2]}}, "Give names too"),
    ],
)
def test_bad_selections_are_refused(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        selected(tmp_path, **changes)


def test_a_raw_record_warns_until_it_is_processed(tmp_path):
    text = esm(100 * shaking(1)[0].acceleration + 3, BASELINE_CORRECTION="BASELINE NOT REMOVED")
    (tmp_path / "a.ASC").write_text(text)
    for process, warned in (("none", True), ("raw", False)):
        result = checked(tmp_path, records={"files": "a.ASC", "process": process})
        assert any("raw" in warning for warning in result.warnings) == warned


def test_a_simulated_motion_stays_labelled_through_its_file(run, tmp_path):
    file = tmp_path / "motion.at2"
    status, out, err = run("simulate", "--magnitude", 6, "--distance", 15, "--seed", 4, "-o", file)
    (back,) = records.read(file)
    assert (status, "SIMULATED" in out, "simulated" in err, back.simulated) == (0, True, True, True)
    assert back.pga == pytest.approx(records.simulate(6, 15, seed=4).pga, rel=1e-6)
    assert run("simulate", "--magnitude", 12, "--distance", 15)[0] == 2


def test_record_converts_and_draws_but_never_overwrites_its_input(run, tmp_path):
    source = tmp_path / "a.csv"
    records.write(shaking(1)[0], source)
    options = ("--pga", 0.5, "--trim", "--plot", tmp_path / "a.png", "--csv", tmp_path / "s.csv")
    assert run("record", source, "-o", tmp_path / "b.nc", *options)[0] == 0
    assert records.read(tmp_path / "b.nc")[0].pga == pytest.approx(0.5)
    assert (tmp_path / "s.csv").read_text().splitlines()[1].split(",")[1:3] == ["0", "0.5"]
    for option in ("-o", "--csv"):
        assert "is one of the records" in run("record", source, option, source)[2]
