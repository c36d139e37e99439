"""An engine's specific fuel consumption at any load, in kg/J of diesel."""

from functools import cache

import numpy as np

from shared.arrays import Floats
from shared.engine import LEAST_HIGH_SPEED, Engine
from shared.notices import Notices
from shared.ranges import Method
from shared.tables import read_table
from shared.units import GRAM_PER_KILOWATT_HOUR, KILOWATT, RPM

METHOD = Method(
    "imo_part_load",
    "fuel",
    "Consumption at part load",
    "Fourth IMO GHG Study (2020), from a transcription",
    "single source",
    "Propulsion diesels without a maker's curve. Its own base figures flatter, and only scale for age.",
)

# The study's best-point figures in g/kWh: slow, medium and high speed, by the year of build.
_BASES = np.array([[190, 175, 165], [200, 185, 175], [210, 190, 185]]) * GRAM_PER_KILOWATT_HOUR
_FIRST_YEARS = (1984, 2001)
NEW_BUILD = _FIRST_YEARS[-1]

_LEAST_MEDIUM_SPEED = 300 * RPM
# The medium-speed figures at hand leave out the pumps, and may be exceeded by this much.
_MAKERS_TOLERANCE = 1.05
_SAME_POWER = 1e-6
_NEAR_THE_MAP = 0.02


def part_load_factor(load: Floats) -> Floats:
    """Consumption over its best value, at a share of the rated power."""
    return 0.455 * load**2 - 0.710 * load + 1.280


def base_consumption(revs: Floats, year: Floats = NEW_BUILD) -> Floats:
    """The study's best-point consumption for an engine of this rated speed and year of build."""
    speed_class = np.add(revs >= _LEAST_MEDIUM_SPEED, revs > 900 * RPM, dtype=int)
    return _BASES[speed_class, np.digitize(year, _FIRST_YEARS)]


def usual_consumption(revs: Floats, year: Floats = NEW_BUILD) -> Floats:
    """At full load: the median of the makers' figures in its speed class, and more for an older engine.

    No maker's figure is at hand for a slow-speed engine, so that has the study's.
    """
    medium, high = _makers_medians()
    age = base_consumption(revs, year) / base_consumption(revs)
    by_makers = np.where(revs >= LEAST_HIGH_SPEED, high, medium) * age
    return np.where(
        revs < _LEAST_MEDIUM_SPEED, base_consumption(revs, year) * part_load_factor(1.0), by_makers
    )[()]


def consumption_basis(engine: Engine) -> str:
    """What an engine's consumption rests on: `maker_curve`, `rated_imo`, `rated_flat` or `imo_base`.

    The last is an engine with no maker's figure.
    """
    if engine.sfoc_curve or engine.sfoc_map:
        return "maker_curve"
    return "imo_base" if engine.sfoc is None else f"rated_{engine.part_load or 'imo'}"


def specific_consumption(
    engine: Engine, power: Floats, notices: Notices, year: Floats = NEW_BUILD, *, revs: Floats = np.nan
) -> Floats:
    """At a brake power in W. `notices` is a view of the engine's own section: `notices.under("engine")`.

    `revs` counts where the engine has an `sfoc_map`. Where it is NaN, the engine is on its propeller curve.
    """
    if engine.sfoc_map:
        return _from_map(engine, power, revs, notices)
    if engine.sfoc_curve:
        return _from_curve(engine, power, notices)
    rated = engine.sfoc or _assumed_rating(engine, year, notices)
    load = power / engine.power
    if engine.part_load == "flat":
        notices.warn(
            "rated_sfoc_at_part_load",
            "part_load",
            "The rated consumption is used at {load:.0%} load, where an engine burns more for each kWh. "
            "Give the maker's `sfoc_curve`.",
            (load > 0) & (load < 0.75),
            load=load,
        )
        return rated * np.ones_like(load)
    if engine.part_load is None:
        notices.assume("part_load", "imo", "the part-load law of the Fourth IMO GHG Study")
    return rated * part_load_factor(load) / part_load_factor(1.0)


def _assumed_rating(engine: Engine, year: Floats, notices: Notices) -> Floats:
    rated = usual_consumption(engine.revs, year)
    basis = "the median of the catalogue's makers' figures in this speed class, at full load"
    if engine.revs < _LEAST_MEDIUM_SPEED:
        basis = "the Fourth IMO GHG Study, at full load"
    notices.assume("sfoc_g_kwh", rated / GRAM_PER_KILOWATT_HOUR, basis)
    notices.warn(
        "assumed_sfoc",
        "sfoc_g_kwh",
        "{name} has no maker's consumption, so {rated:.0f} g/kWh is used, as is usual at its speed. "
        "Give `sfoc_g_kwh` or `sfoc_curve`.",
        name=engine.name,
        rated=rated / GRAM_PER_KILOWATT_HOUR,
    )
    if np.any(year < NEW_BUILD):
        _remark_on_age(engine, year, rated, notices)
    return rated


def _remark_on_age(engine: Engine, year: Floats, rated: Floats, notices: Notices) -> None:
    """An estimate reports the assumed consumption once, and that is its matching's, for a new engine."""
    notices.warn(
        "older_engine",
        "sfoc_g_kwh",
        "For its age, the fuel of {name} is counted at {rated:.0f} g/kWh, where a new engine has {new:.0f}.",
        year < NEW_BUILD,
        name=engine.name,
        rated=rated / GRAM_PER_KILOWATT_HOUR,
        new=usual_consumption(engine.revs) / GRAM_PER_KILOWATT_HOUR,
    )


@cache
def _makers_medians() -> tuple[float, float]:
    """Of the starter catalogue's medium-speed engines, and of its high-speed ones."""
    rows = [row for row in read_table("engines") if row["sfoc_g_kwh"]]
    revs, sfoc = (np.array([float(row[key]) for row in rows]) for key in ("rpm", "sfoc_g_kwh"))
    high = revs * RPM >= LEAST_HIGH_SPEED
    return _MAKERS_TOLERANCE * np.median(sfoc[~high]) * GRAM_PER_KILOWATT_HOUR, np.median(
        sfoc[high]
    ) * GRAM_PER_KILOWATT_HOUR


def _from_map(engine: Engine, power: Floats, revs: Floats, notices: Notices) -> Floats:
    """Along the power at each speed of the map, and then straight between those speeds."""
    revs = np.where(np.isnan(revs), engine.revs * np.cbrt(power / engine.power), revs)
    speeds = np.unique([point[0] for point in engine.sfoc_map])
    sfoc: Floats = 0.0
    covered: Floats = 0.0
    for speed in speeds:
        powers, figures = np.array(sorted(point[1:] for point in engine.sfoc_map if point[0] == speed)).T
        weight, nearest = np.interp(revs, speeds, speeds == speed), np.clip(power, powers[0], powers[-1])
        sfoc = sfoc + weight * np.interp(nearest, powers, figures) * _extension(engine, nearest, power)
        covered = covered + weight * nearest
    notices.warn(
        "out_of_range",
        "sfoc_map",
        "{power:.4g} kW at {rpm:.0f} rpm is outside the consumption map of {name}, which is extended from "
        "its nearest speed by the IMO's part-load law.",
        (power > 0)
        & (
            (np.abs(power - covered) > _NEAR_THE_MAP * engine.power)
            | (revs < speeds[0] * (1 - _NEAR_THE_MAP))
        ),
        power=power / KILOWATT,
        rpm=revs / RPM,
        name=engine.name,
        minor=True,
    )
    return sfoc


def _extension(engine: Engine, known: Floats, power: Floats) -> Floats:
    return part_load_factor(power / engine.power) / part_load_factor(known / engine.power)


def _from_curve(engine: Engine, power: Floats, notices: Notices) -> Floats:
    powers, figures = zip(*engine.sfoc_curve, strict=True)
    nearest = np.clip(power, powers[0], powers[-1])
    notices.warn(
        "out_of_range",
        "sfoc_curve",
        "The brake power is {power:.4g} kW, outside the consumption curve of {name} ({low:g} to {high:g} "
        "kW), which is extended by the IMO's part-load law.",
        (power > 0) & (np.abs(power - nearest) > _SAME_POWER * engine.power),
        power=power / KILOWATT,
        name=engine.name,
        low=powers[0] / KILOWATT,
        high=powers[-1] / KILOWATT,
    )
    if engine.part_load is not None:
        notices.warn("unused_input", "part_load", "The `sfoc_curve` is used, so `part_load` has no effect.")
    return np.interp(nearest, powers, figures) * _extension(engine, nearest, power)
