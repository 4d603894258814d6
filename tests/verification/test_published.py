"""Printed worked examples of walls and sites, matched to their last digit or to 0.5 %."""

import json
from dataclasses import replace

import numpy as np
import pytest

import seismo
from records import G
from tests.made import by_name
from tests.reference import REFERENCE
from tests.verification.comparison import CASES
from walls import active_pressure, passive_pressure
from walls.shallow.bearing import Footing, drained


@pytest.fixture
def examples():
    found = json.loads((REFERENCE / "data" / "published-examples.json").read_text())["examples"]
    return {example["id"]: (example["inputs"], example["printed"]) for example in found}


@pytest.mark.reference
@pytest.mark.parametrize(
    ("source", "name", "key", "function", "sign"),
    [
        ("USACE ITL-92-11, 7 and 8†", "itl9211_ex7_8", "KAE_kv_plus", active_pressure, 0),
        ("USACE ITL-92-11, 7 and 8†", "itl9211_ex7_8", "KAE_kv_minus", active_pressure, 1),
        ("USACE ITL-92-11, 9†", "itl9211_ex9", "KAE", active_pressure, None),
        ("eurocodeapplied.com†", "eurocodeapplied_mo", "K_active", active_pressure, None),
        ("eurocodeapplied.com†", "eurocodeapplied_mo", "K_passive", passive_pressure, None),
        ("FHWA-NHI-10-025, E7", "fhwa_gec11_e7", "KAE", active_pressure, None),
    ],
)
def test_mononobe_okabe(compare, examples, source, name, key, function, sign):
    given, printed = examples[name]
    phi, kv = given.get("phi") or given["phi_d"], given["kv"] if sign is None else given["kv"][sign]
    delta, slope, kh = given["delta"], given["backfill_slope"], given["kh"]
    ours = function(phi, delta, slope=slope, kh=kh, kv=kv).K
    call = f"`walls.{function.__name__}({phi}, {delta}, {slope=}, {kh=}, {kv=})`"
    quantity = "K_AE" if function is active_pressure else "K_PE"
    compare(source, quantity, printed[key], ours, call, rel=0.005)


@pytest.mark.reference
def test_the_reinforced_soil_block_of_gec_11(compare, examples):
    _, printed = examples["fhwa_gec11_e7"]
    foot, kip = 0.3048, 4.448222 / 0.3048  # m, and kN/m
    path = CASES / "gec11-e7.toml"
    found = by_name(seismo.check(seismo.load(path)))
    sliding, tipping = found["seismic sliding"], found["seismic overturning"]
    rows = {
        "H, V and resistance, kip/ft; sliding ratio": {
            "H_total": sliding.demand / kip,
            "V": sliding.base.normal / kip,
            "R_sliding": sliding.resistance / kip,
            "sliding_ratio": sliding.factor,
        },
        "resisting and overturning moments, kip ft/ft; eccentricity, ft": {
            "M_resisting_min": tipping.resistance / kip / foot,
            "M_overturning_min": tipping.demand / kip / foot,
            "e_min": sliding.base.eccentricity / foot,
        },
    }
    for quantity, ours in rows.items():
        theirs = [printed[key] for key in ours]
        compare("FHWA-NHI-10-025, E7", quantity, theirs, [*ours.values()], path, rel=0.005)


@pytest.mark.reference
def test_the_square_footing_of_gec_6(compare, examples):
    given, printed = examples["fhwa_gec6_b1"]
    q, gamma = given["gamma"] * given["depth"], given["gamma"] * given["water_factor_gamma"]
    base = Footing(3, V=1, H=0, q=q, gamma=gamma, shape=1)
    whole, buried = (
        drained("vesic", one, given["phi"], 0) for one in (base, replace(base, width=0))
    )
    per_metre = (whole["q_lim"] - buried["q_lim"]) / 3
    compare(
        "FHWA-SA-02-054, B1",
        "Nq, Ngamma; the q term, the gamma term a metre, and q_lim / 3, kPa",
        [*printed.values()],
        (whole["Nq"], whole["Ngamma"], buried["q_lim"], per_metre, whole["q_lim"] / given["FS"]),
        f'`drained("vesic", Footing(3, V=1, H=0, {q=:g}, {gamma=:g}, shape=1), {given["phi"]}, 0)`'
        " of `walls.bearing`",
        rel=0.005,
    )


@pytest.mark.parametrize(
    ("name", "kh", "printed"),
    [
        ("cascone-dm", 0.07, (0.244, 0.286, 1.299)),
        ("cascone-opcm", 0.15625, (0.244, 0.348, 0.938)),
        ("cascone-opcm-wide", 0.15625, (0.244, 0.348, 1.309)),
    ],
)
def test_cascones_three_walls(compare, name, kh, printed):
    """E. Cascone, Opere di sostegno in zona sismica, Catania, 2004."""

    def figures(result):
        static, seismic = (by_name(result)[f"{one} sliding"] for one in ("static", "seismic"))
        return static.terms["K"], seismic.terms["K"], seismic.factor

    path = CASES / f"{name}.toml"
    case = seismo.changed(seismo.load(path), {"assumptions.global_stability": False})
    result = seismo.check(case)
    assert result.action.kh == pytest.approx(kh)
    quantity, ours = "kh, K_A, K_AE, seismic sliding", (result.action.kh, *figures(result))
    compare("Cascone (2004)", quantity, (kh, *printed), ours, path, rel=0.005)
    no_code = {"code": "none", "site": None, "seismic": {"kh": kh}, "backfill.surcharge_psi2": None}
    assert figures(seismo.check(seismo.changed(case, no_code))) == pytest.approx(printed, rel=0.005)


def limit_states(path):
    return seismo.site(seismo.load(path)).limit_states


@pytest.mark.reference
def test_the_site_of_laquila(compare, examples):
    given, printed = examples["sismasite_laquila"]
    path = CASES / "laquila-site.toml"
    (state,) = limit_states(path)
    spectra = state.horizontal.plateau, state.horizontal(1.0), state.vertical.plateau
    ours = state.SS, state.amax, state.kh["slope"], *(value / given["q"] for value in spectra)
    quantity = "SS, amax, kh for slopes; over q = 1.5, the plateau, Se(1 s), the vertical plateau"
    compare("SismaSite", quantity, [*printed.values()], ours, path, rel=0.005)


REPORT = "Basilicata report"


@pytest.mark.parametrize(
    ("name", "amax", "kh"),
    [
        ("site", (0.702, 0.9, 2.2793, 2.8723), (0.0143, 0.0184, 0.0558, 0.0703)),
        ("site-south", (0.774, 1.008, 2.5942, 3.0805), (0.0158, 0.0206, 0.0635, 0.0754)),
        ("site-b", (0.5616, 0.72, 1.8288, 2.4048), (0.0115, 0.0147, 0.0448, 0.0589)),
    ],
)
def test_the_sites_in_basilicata(compare, name, amax, kh):
    path = CASES / f"basilicata-{name}.toml"
    states = limit_states(path)
    compare(REPORT, "amax, m/s2", amax, [one.amax * G for one in states], path, abs=1e-4)
    compare(REPORT, "kh for slopes", kh, [one.kh["slope"] for one in states], path, decimals=4)


# That report's ag, F0 and Tc* at SLO, SLD, SLV and SLC.
HAZARD = {
    "north": [(0.39, 2.53, 0.28), (0.5, 2.52, 0.32), (1.27, 2.63, 0.45), (1.67, 2.61, 0.5)],
    "south": [(0.43, 2.48, 0.28), (0.56, 2.51, 0.32), (1.47, 2.55, 0.37), (1.82, 2.6, 0.4)],
}


@pytest.mark.reference
@pytest.mark.parametrize("name", ["AllegatoB.txt", "spettri2008.csv"])
def test_sites_on_the_national_grid(compare, monkeypatch, name):
    monkeypatch.setenv("SEISMO_GRID", str(REFERENCE / "data" / "ntc-grid" / name))
    for site, printed in HAZARD.items():
        path = CASES / f"grid-{site}.toml"
        states = limit_states(path)
        if site == "north":
            known, ours = (0.0394, 0.0501, 0.1276, 0.1667), [one.ag for one in states]
            compare("NTC grid", f"ag from `{name}`", known, ours, path, decimals=4)
        ours = np.ravel([(10 * one.ag, one.F0, one.Tc_star) for one in states])
        quantity = f"ag in g/10, F0 and Tc* from `{name}`"
        compare(REPORT, quantity, np.ravel(printed), ours, path, abs=0.01, family="values")
