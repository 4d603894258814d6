"""The critical slip surface of a terrain, for the worse sign of kv and the worst set of loads."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf
from typing import Any

from seismo.checks.surface_searches import Shape, SurfaceSearch, searches_of
from seismo.checks.terrain import Surcharge, Terrain
from seismo.errors import InputError
from walls import WallError, slopes
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.geometry.polygons import Point

Solve = Callable[[slopes.Slope, Shape, slopes.Method], slopes.Result | None]
MOST_SEARCHES = 6  # for the worst set of loads
GAIN = 1e-4  # in F or kc: a surface from another search must be weaker by this much to count
FOOTING = 1.0  # m: the least width of a load on a bank
_HIDDEN = {"json": False}


@dataclass(frozen=True, kw_only=True)
class Surface:
    """A slip surface, and the search that found it."""

    circle: tuple[float, float, float] | None
    """Its centre and radius; None for a polyline."""
    points: tuple[Point, ...]
    towards: str
    tried: int
    unsolved: int
    on_edge: bool
    admissible: bool
    load_factors: tuple[float, ...]
    """On each load, with its psi2."""
    result: slopes.Result = field(repr=False, metadata=_HIDDEN)
    section: slopes.Slope = field(repr=False, metadata=_HIDDEN)
    """With its design loads."""
    bank: bool = False
    """True if it lies wholly in the ground beside a wall, and does not pass under it."""


def situation(terrain: Terrain, factors: Factors, kh: float, kv: float) -> slopes.Situation:
    """The numbers of one analysis. The pore pressure rises only in an earthquake."""
    rise = terrain.table.pore_rise if kh or kv else 0.0
    return slopes.Situation(kh, kv, factors.tan_phi, factors.cohesion, factors.cu, rise)


def least_factor(terrain: Terrain, factors: Factors, quake: Earthquake | None) -> Surface:
    """The surface of least factor in one combination."""
    return min(weakest_surfaces(terrain, factors, quake), key=lambda one: one.result.factor)


def weakest_surfaces(
    terrain: Terrain,
    factors: Factors,
    quake: Earthquake | None,
    searches: Iterable[SurfaceSearch] | None = None,
) -> list[Surface]:
    """The surface of least factor from each search, each sign of kv and each set of loads.

    `searches`, if given, take the place of the terrain's own.
    """
    found: list[Surface | None] = []
    searches = list(searches_of(terrain) if searches is None else searches)
    for kv in dict.fromkeys((quake.kv, -quake.kv) if quake else (0.0,)):
        own = situation(terrain, factors, quake.kh if quake else 0.0, kv)
        solve = partial(slopes.factor, situation=own, **options(terrain))
        for search in searches:
            loads = terrain.loads, factors, quake is not None
            found += _worst(search, *loads, solve, lambda one: one.factor)
    return [one for one in found if one is not None]


def least_kc(terrain: Terrain, kv_ratio: float) -> Surface | None:
    """The surface of least kc, with characteristic strengths. None if one fails at kh = 0."""
    found = _critical_surfaces(terrain, kv_ratio, list(searches_of(terrain)))
    return None if None in found else min(filter(None, found), key=lambda one: one.result.kh)


def weakest_of_known(
    terrain: Terrain,
    factors: Factors,
    quake: Earthquake | None,
    own: Surface,
    others: Iterable[Surface],
) -> Surface:
    """A combination's own surface, unless one that another search has found is weaker in it."""
    weakest = own
    for search in _to_try_again(terrain, others):
        for again in weakest_surfaces(terrain, factors, quake, [search]):
            if again.result.factor < weakest.result.factor - GAIN:
                weakest = again
    return weakest


def least_kc_of_known(
    terrain: Terrain, kv_ratio: float, own: Surface, others: Iterable[Surface]
) -> Surface | None:
    """The surface of least kc, unless one that another search has found yields before it."""
    least = own
    for search in _to_try_again(terrain, others):
        for again in _critical_surfaces(terrain, kv_ratio, [search]):
            if again is None:
                return None
            if again.result.kh < least.result.kh - GAIN:
                least = again
    return least


def _critical_surfaces(
    terrain: Terrain, kv_ratio: float, searches: list[SurfaceSearch]
) -> list[Surface | None]:
    own = slopes.Situation(pore_rise=terrain.table.pore_rise)
    found: list[Surface | None] = []
    for ratio in dict.fromkeys((kv_ratio, -kv_ratio)):
        solve = partial(slopes.critical, situation=own, kv_ratio=ratio, **options(terrain))
        for search in searches:
            found += _worst(search, terrain.loads, CHARACTERISTIC, True, solve, lambda one: one.kh)
    return found


def _to_try_again(terrain: Terrain, surfaces: Iterable[Surface]) -> Iterator[SurfaceSearch]:
    """Each surface that a search has found, as a given surface in its own section."""
    if isinstance(terrain.surface, slopes.Circle | slopes.Polyline):
        return
    for one in surfaces:
        yield SurfaceSearch(one.section, slopes.Found(one.result), one.result.method)


def options(terrain: Terrain) -> dict[str, Any]:
    """The keywords that every analysis takes."""
    return {"slices": terrain.table.slices, "side_function": terrain.table.side_function}


def _worst(
    search: SurfaceSearch,
    loads: tuple[Surcharge, ...],
    factors: Factors,
    seismic: bool,
    solve: Solve,
    value: Callable[[slopes.Result], float],
) -> Iterator[Surface | None]:
    """A search with every load at its larger factor, and one with each at its lesser.

    On the surface that each finds, a load whose other factor is worse takes that, and the search
    runs again.
    """
    if search.is_bank:
        loads = tuple(map(_with_footing, loads))
    pairs = [_factors(one, factors, seismic) for one in loads]

    def at(times: tuple[float, ...], result: slopes.Result) -> float:
        try:
            found = solve(
                _loaded(search.section, loads, times), slopes.Found(result), search.method
            )
        except WallError:  # as where nothing then drives that one surface
            return inf
        return -inf if found is None else value(found)

    waiting = list(dict.fromkeys(tuple(pair[side] for pair in pairs) for side in (1, 0)))
    for times in waiting:
        loaded = _loaded(search.section, loads, times)
        try:
            result = solve(loaded, search.shape, search.method)
        except WallError as error:
            if isinstance(error, slopes.NoMassError) and search.may_be_empty:
                continue
            raise InputError(f"slope: {error}") from None
        yield _surface(result, loaded, times) if result else None
        if result and len(pairs) > 1 and 1 < len(waiting) < MOST_SEARCHES:
            for n, pair in enumerate(pairs):
                trials = [(*times[:n], one, *times[n + 1 :]) for one in dict.fromkeys(pair)]
                times = min((at(trial, result), trial) for trial in trials)[1]
            if times not in waiting:
                waiting.append(times)


def _with_footing(burden: Surcharge) -> Surcharge:
    """A line or a narrow strip on the fill, spread: soil cannot bear a load that has no width."""
    load = burden.load
    if not burden.on_fill:
        return burden
    if isinstance(load, slopes.StripLoad):
        start, end, force = load.start, load.end, load.pressure * (load.end - load.start)
    else:
        start, end, force = load.x, load.x, load.vertical
    if end - start >= FOOTING:
        return burden
    spread = slopes.StripLoad(start, start + FOOTING, force / FOOTING, load.inertia)
    return replace(burden, load=spread)


def _factors(load: Surcharge, factors: Factors, seismic: bool) -> tuple[float, float]:
    """Its lesser and its larger factor."""
    if load.category is None:
        return 1.0, max(factors.G2, factors.Q)
    share = load.psi2 if seismic and load.category == "Q" else 1.0
    lesser, larger = (getattr(factors, load.category + side) for side in ("_favourable", ""))
    return share * lesser, share * larger


def _loaded(
    section: slopes.Slope, loads: tuple[Surcharge, ...], times: tuple[float, ...]
) -> slopes.Slope:
    strips, lines = [], []
    end = max(x for x, _ in section.ground)
    for burden, k in zip(loads, times, strict=True):
        load = burden.load
        start = load.start if isinstance(load, slopes.StripLoad) else load.x
        if not k or (burden.on_fill and start >= end):
            continue
        if isinstance(load, slopes.StripLoad):
            strips.append(replace(load, pressure=k * load.pressure))
        else:
            lines.append(replace(load, vertical=k * load.vertical, horizontal=k * load.horizontal))
    return replace(section, strips=tuple(strips), lines=tuple(lines))


def _surface(result: slopes.Result, section: slopes.Slope, times: tuple[float, ...]) -> Surface:
    shape = result.surface
    keys = ("points", "towards", "tried", "unsolved", "on_edge", "admissible", "bank")
    return Surface(
        circle=(shape.x, shape.y, shape.radius) if isinstance(shape, slopes.Circle) else None,
        **{key: getattr(result, key) for key in keys},
        load_factors=times,
        result=result,
        section=section,
    )
