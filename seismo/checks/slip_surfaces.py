"""The critical slip surface of a terrain, for the worse sign of kv and the worst set of loads."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf
from operator import attrgetter
from typing import Any

from seismo.checks.surface_searches import Shape, SurfaceSearch, searches_of
from seismo.checks.terrain import Surcharge, Terrain
from seismo.errors import InputError
from seismo.messages import prefixed
from walls import WallError, slopes
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.geometry.polygons import Point

Solve = Callable[[slopes.Slope, Shape, slopes.Method], slopes.Result | None]
LoadFactors = tuple[float, ...]
MOST_SEARCHES = 6  # for the worst set of loads
LEAST_GAIN = 1e-4  # in F or kc: a surface from another search counts if it is this much weaker
LEAST_LOAD_WIDTH = 1.0  # m, for a load on a bank
_HIDDEN = {"json": False}


@dataclass(frozen=True, kw_only=True)
class Surface:
    """A slip surface, and the search that found it."""

    circle: tuple[float, float, float] | None
    """The x and y of its centre, and its radius, in m. None for a polyline."""
    points: tuple[Point, ...]
    towards: str
    tried: int
    unsolved: int
    on_edge: bool
    admissible: bool
    load_factors: tuple[float, ...]
    """The factor on each load, with its psi2."""
    result: slopes.Result = field(repr=False, metadata=_HIDDEN)
    section: slopes.Slope = field(repr=False, metadata=_HIDDEN)
    """The section, with its design loads."""
    bank: bool = False
    """True if it lies wholly in the ground beside a wall, and does not pass under it."""
    supports: tuple[slopes.SupportForce, ...] = ()
    """The force of each of `slope.supports`, and then of each of the wall's anchors that counts."""
    piles: tuple[slopes.SupportForce, ...] = ()


def slope_situation(terrain: Terrain, factors: Factors, kh: float, kv: float) -> slopes.Situation:
    """Return the coefficients of one analysis. The pore pressure rises only in an earthquake."""
    pore_rise = terrain.table.pore_rise if kh or kv else 0.0
    return slopes.Situation(kh, kv, factors.tan_phi, factors.cohesion, factors.cu, pore_rise)


def analysis_options(terrain: Terrain) -> dict[str, Any]:
    """Return the keywords that every analysis of the terrain takes."""
    return {"slices": terrain.table.slices, "side_function": terrain.table.side_function}


def least_factor(terrain: Terrain, factors: Factors, earthquake: Earthquake | None) -> Surface:
    """Return the surface of least factor in one combination."""
    surfaces = weakest_surfaces(terrain, factors, earthquake)
    return min(surfaces, key=lambda surface: surface.result.factor)


def weakest_surfaces(
    terrain: Terrain,
    factors: Factors,
    earthquake: Earthquake | None,
    searches: Iterable[SurfaceSearch] | None = None,
) -> list[Surface]:
    """Return the surface of least factor from each search, sign of kv and set of loads.

    `searches`, if given, take the place of the terrain's own.
    """
    searches = list(searches_of(terrain) if searches is None else searches)
    is_seismic = earthquake is not None
    kh = earthquake.kh if earthquake else 0.0
    signed_kvs = (earthquake.kv, -earthquake.kv) if earthquake else (0.0,)
    surfaces: list[Surface | None] = []
    for kv in dict.fromkeys(signed_kvs):
        coefficients = slope_situation(terrain, factors, kh, kv)
        solve = partial(slopes.factor, situation=coefficients, **analysis_options(terrain))
        for search in searches:
            surfaces += search_with_each_load_set(
                search, terrain.loads, factors, is_seismic, solve, attrgetter("factor")
            )
    return [surface for surface in surfaces if surface is not None]


def least_kc(terrain: Terrain, kv_ratio: float) -> Surface | None:
    """Return the surface of least kc, with characteristic strengths.

    Return None if some surface fails at kh = 0.
    """
    surfaces = _critical_surfaces(terrain, kv_ratio, list(searches_of(terrain)))
    if None in surfaces:
        return None
    return min(filter(None, surfaces), key=lambda surface: surface.result.kh)


def weakest_of_known(
    terrain: Terrain,
    factors: Factors,
    earthquake: Earthquake | None,
    surface: Surface,
    other_surfaces: Iterable[Surface],
) -> Surface:
    """Return a combination's `surface`, unless one from another search is weaker in it."""
    weakest = surface
    for search in _as_given_surfaces(terrain, other_surfaces):
        for candidate in weakest_surfaces(terrain, factors, earthquake, [search]):
            if candidate.result.factor < weakest.result.factor - LEAST_GAIN:
                weakest = candidate
    return weakest


def least_kc_of_known(
    terrain: Terrain, kv_ratio: float, surface: Surface, other_surfaces: Iterable[Surface]
) -> Surface | None:
    """Return the `surface` of least kc, unless one from another search yields before it.

    Return None if one of them fails at kh = 0.
    """
    first_to_yield = surface
    for search in _as_given_surfaces(terrain, other_surfaces):
        for candidate in _critical_surfaces(terrain, kv_ratio, [search]):
            if candidate is None:
                return None
            if candidate.result.kh < first_to_yield.result.kh - LEAST_GAIN:
                first_to_yield = candidate
    return first_to_yield


def _critical_surfaces(
    terrain: Terrain, kv_ratio: float, searches: list[SurfaceSearch]
) -> list[Surface | None]:
    """Return the surface of least kc from each search, sign of kv and set of loads."""
    unfactored = slopes.Situation(pore_rise=terrain.table.pore_rise)
    surfaces: list[Surface | None] = []
    for ratio in dict.fromkeys((kv_ratio, -kv_ratio)):
        solve = partial(
            slopes.critical, situation=unfactored, kv_ratio=ratio, **analysis_options(terrain)
        )
        for search in searches:
            surfaces += search_with_each_load_set(
                search, terrain.loads, CHARACTERISTIC, True, solve, attrgetter("kh")
            )
    return surfaces


def _as_given_surfaces(terrain: Terrain, surfaces: Iterable[Surface]) -> Iterator[SurfaceSearch]:
    """Yield each surface that a search has found, as a given surface in its own section."""
    if isinstance(terrain.surface, slopes.Circle | slopes.Polyline):
        return
    for surface in surfaces:
        yield SurfaceSearch(surface.section, slopes.Found(surface.result), surface.result.method)


def search_with_each_load_set(
    search: SurfaceSearch,
    loads: tuple[Surcharge, ...],
    factors: Factors,
    is_seismic: bool,
    solve: Solve,
    safety_of: Callable[[slopes.Result], float],
) -> Iterator[Surface | None]:
    """Yield the critical surface for each set of load factors that may be the worst.

    One search has every load at its larger factor, and one has each at its lesser. On the surface
    that each finds, a load whose other factor is worse takes that, and the search runs again.
    `safety_of` reads F or kc from a result. None stands for a surface that has no kc.
    """
    if search.is_bank:
        loads = tuple(_with_least_width(load) for load in loads)
    factor_pairs = [_lesser_and_larger_factor(load, factors, is_seismic) for load in loads]

    def safety_on(result: slopes.Result, load_factors: LoadFactors) -> float:
        """Return F or kc on the surface of a result, under other load factors."""
        try:
            section = _loaded_section(search.section, loads, load_factors)
            trial = solve(section, slopes.Found(result), search.method)
        except WallError:  # as where nothing then drives that one surface
            return inf
        return -inf if trial is None else safety_of(trial)

    def worst_factors_on(result: slopes.Result, load_factors: LoadFactors) -> LoadFactors:
        """Give each load in turn the worse of its two factors, on the surface of a result."""
        for index, pair in enumerate(factor_pairs):
            before, after = load_factors[:index], load_factors[index + 1 :]
            trials = [(*before, factor, *after) for factor in dict.fromkeys(pair)]
            _, load_factors = min((safety_on(result, trial), trial) for trial in trials)
        return load_factors

    all_larger = tuple(larger for _, larger in factor_pairs)
    all_lesser = tuple(lesser for lesser, _ in factor_pairs)
    load_sets = list(dict.fromkeys((all_larger, all_lesser)))
    for load_factors in load_sets:  # the list grows as worse sets are found
        section = _loaded_section(search.section, loads, load_factors)
        try:
            result = solve(section, search.shape, search.method)
        except WallError as error:
            if isinstance(error, slopes.NoMassError) and search.may_be_empty:
                continue
            raise InputError(prefixed("slope", error)) from None
        yield _surface_of(result, section, load_factors) if result else None
        if result and len(factor_pairs) > 1 and 1 < len(load_sets) < MOST_SEARCHES:
            worst_factors = worst_factors_on(result, load_factors)
            if worst_factors not in load_sets:
                load_sets.append(worst_factors)


def _with_least_width(surcharge: Surcharge) -> Surcharge:
    """Spread a line load or a narrow strip on the fill: soil cannot bear a load with no width."""
    load = surcharge.load
    if not surcharge.on_fill:
        return surcharge
    if isinstance(load, slopes.StripLoad):
        start, end, force = load.start, load.end, load.pressure * (load.end - load.start)
    else:
        start, end, force = load.x, load.x, load.vertical
    if end - start >= LEAST_LOAD_WIDTH:
        return surcharge
    pressure = force / LEAST_LOAD_WIDTH
    strip = slopes.StripLoad(start, start + LEAST_LOAD_WIDTH, pressure, load.inertia)
    return replace(surcharge, load=strip)


def _lesser_and_larger_factor(
    load: Surcharge, factors: Factors, is_seismic: bool
) -> tuple[float, float]:
    """Return a load's favourable and unfavourable factor, with psi2 in an earthquake."""
    if load.category is None:
        return 1.0, max(factors.G2, factors.Q)
    share = load.psi2 if is_seismic and load.category == "Q" else 1.0
    lesser = getattr(factors, f"{load.category}_favourable")
    larger = getattr(factors, load.category)
    return share * lesser, share * larger


def _loaded_section(
    section: slopes.Slope, loads: tuple[Surcharge, ...], load_factors: LoadFactors
) -> slopes.Slope:
    """Return the section with each load on it, times its factor."""
    strips, lines = [], []
    right_edge = max(x for x, _ in section.ground)
    for surcharge, factor in zip(loads, load_factors, strict=True):
        load = surcharge.load
        start = load.start if isinstance(load, slopes.StripLoad) else load.x
        if not factor or (surcharge.on_fill and start >= right_edge):
            continue
        if isinstance(load, slopes.StripLoad):
            at_end = None if load.end_pressure is None else factor * load.end_pressure
            strips.append(replace(load, pressure=factor * load.pressure, end_pressure=at_end))
        else:
            vertical, horizontal = factor * load.vertical, factor * load.horizontal
            lines.append(replace(load, vertical=vertical, horizontal=horizontal))
    return replace(section, strips=tuple(strips), lines=tuple(lines))


def _surface_of(result: slopes.Result, section: slopes.Slope, load_factors: LoadFactors) -> Surface:
    shape = result.surface
    return Surface(
        circle=(shape.x, shape.y, shape.radius) if isinstance(shape, slopes.Circle) else None,
        points=result.points,
        towards=result.towards,
        tried=result.tried,
        unsolved=result.unsolved,
        on_edge=result.on_edge,
        admissible=result.admissible,
        load_factors=load_factors,
        result=result,
        section=section,
        bank=result.bank,
        supports=result.supports,
        piles=result.piles,
    )
