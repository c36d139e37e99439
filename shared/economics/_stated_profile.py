"""The `operation` section as it was stated, and the modes of its profile."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from shared._stated import UNKNOWN, checked_share, or_unknown, refusal, require, warn_unused
from shared.arrays import Floats
from shared.economics._stated_voyage import StatedVoyage
from shared.economics.operation import Mode, power_at
from shared.notices import Notices
from shared.units import HOUR, KNOT

LEAP_YEAR_HOURS = 8784
# Shares are typed to a decimal place: three of 33.3 % make a year.
_ROUNDING = 0.0015


@dataclass(frozen=True)
class StatedMode:
    name: str | None = None
    hours: Floats | None = None
    share: Floats | None = None
    brake_power_per_shaft: float | None = None
    load: Floats | None = None
    speed: float | None = None
    towing: bool | None = None
    engines_running: int | None = None
    revs_share: Floats | None = None

    @property
    def goes_by_speed(self) -> bool:
        """Whether its power has to be found from its speed."""
        return self.speed is not None and self.load is None and self.brake_power_per_shaft is None

    def label(self, position: int) -> str:
        return self.name or f"mode {position + 1}"


@dataclass(frozen=True)
class PowerPoint:
    speed: float
    brake_power_per_shaft: float


@dataclass(frozen=True)
class StatedGenerator:
    power: Floats
    name: str | None = None
    count: int | None = None
    hours: Floats | None = None
    sfoc: Floats | None = None
    revs: Floats | None = None


@dataclass(frozen=True)
class StatedThrusterUse:
    power: Floats | None = None
    hours: Floats | None = None


@dataclass(frozen=True)
class StatedBunker:
    mode: str | None = None
    range: Floats | None = None
    endurance: Floats | None = None
    capacity: Floats | None = None


@dataclass(frozen=True)
class StatedOperation:
    """`total` is the year's running time."""

    profile: tuple[StatedMode, ...] = ()
    voyage: StatedVoyage | None = None
    thruster: StatedThrusterUse | None = None
    engine_count: int | None = None
    total: Floats | None = None
    power_curve: tuple[PowerPoint, ...] | None = None
    towing_power_curve: tuple[PowerPoint, ...] | None = None
    generators: tuple[StatedGenerator, ...] | None = None
    reserve: Floats | None = None
    bunker: StatedBunker | None = None
    nox_tier: str | None = None
    engine_year: int | None = None

    def curve(self, towing: bool) -> tuple[str, tuple[PowerPoint, ...] | None]:
        """The key and the points of the power curve for towing, or for running free."""
        return (
            ("towing_power_curve", self.towing_power_curve) if towing else ("power_curve", self.power_curve)
        )


def complete_modes(stated: StatedOperation, engine_count: int, notices: Notices) -> tuple[Mode, ...]:
    modes = tuple(
        _complete_mode(stated, position, hours, engine_count, notices)
        for position, hours in enumerate(mode_durations(stated, notices))
    )
    for towing in (False, True):
        key, points = stated.curve(towing)
        used = any(mode.goes_by_speed and bool(mode.towing) == towing for mode in stated.profile)
        warn_unused(notices, "No mode takes its power from this curve.", not used, **{key: points})
    return modes


def mode_durations(stated: StatedOperation, notices: Notices) -> list[Floats]:
    """The duration of each mode. A profile that does not add up is refused, never rescaled."""
    if not stated.profile:
        reason = "The modes of a year are required. Only an `estimate` can take them from a `voyage`."
        raise refusal(notices, "profile", reason)
    warn_unused(notices, "Only an `estimate` sails a voyage.", voyage=stated.voyage)
    durations = [_duration(stated, position, notices) for position in range(len(stated.profile))]
    total = sum(durations)
    notices.refuse(
        "profile",
        "The modes add up to {total:g} hours, and a year has at most {most}.",
        total > LEAP_YEAR_HOURS * HOUR * (1 + 1e-12),
        total=total / HOUR,
        most=LEAP_YEAR_HOURS,
    )
    notices.refuse("profile", "The modes have no hours at all.", total == 0)
    if stated.total is not None:
        notices.refuse(
            "profile",
            "The modes add up to {total:g} hours, which is {share:.1%} of `total_hours`. Add the missing "
            "mode or correct the figures: a profile is never rescaled.",
            np.abs(total / stated.total - 1) > _ROUNDING,
            total=total / HOUR,
            share=total / stated.total,
        )
    return durations


def _duration(operation: StatedOperation, position: int, notices: Notices) -> Floats:
    mode, own = operation.profile[position], notices.under(f"profile.{position}")
    if mode.share is None:
        require(own, "unless `share_percent` is given", hours=mode.hours)
        return or_unknown(mode.hours)
    if operation.total is None:
        require(notices, "when a mode gives `share_percent`", total_hours=operation.total)
        return UNKNOWN
    by_share = mode.share * operation.total
    if mode.hours is None:
        return by_share
    own.refuse(
        "hours",
        "{given:g} hours contradicts `share_percent`, which gives {hours:g}.",
        np.abs(mode.hours - by_share) > _ROUNDING * operation.total,
        given=mode.hours / HOUR,
        hours=by_share / HOUR,
    )
    return mode.hours


def _complete_mode(
    operation: StatedOperation, position: int, hours: Floats, engine_count: int, notices: Notices
) -> Mode:
    mode, own = operation.profile[position], notices.under(f"profile.{position}")
    running = engine_count if mode.engines_running is None else mode.engines_running
    own.refuse("engines_running", "The ship has only {count}.", running > engine_count, count=engine_count)
    power: Floats | None = mode.brake_power_per_shaft
    if mode.load is not None:
        template = "Give either a load or `brake_power_per_shaft_kw`, not both."
        own.refuse("load_percent", template, power is not None)
        checked_share(mode.load, own, "load_percent")
    elif mode.goes_by_speed:
        power = _power_from_curve(operation, position, notices)
        own.refuse(
            "engines_running",
            "The power curve holds with every engine running. Give this mode's `brake_power_per_shaft_kw`.",
            running < engine_count,
        )
    elif power is None and running == 0:
        power = 0.0
    elif power is None:
        own.refuse("brake_power_per_shaft_kw", "Give this, `load_percent` or `speed_knots`.")
    load, speed = or_unknown(mode.load), or_unknown(mode.speed)
    return Mode(
        mode.label(position),
        hours,
        running,
        power,
        load,
        speed,
        bool(mode.towing),
        or_unknown(mode.revs_share),
    )


def _power_from_curve(operation: StatedOperation, position: int, notices: Notices) -> Floats:
    mode, field = operation.profile[position], f"profile.{position}.speed_knots"
    key, points = operation.curve(bool(mode.towing))
    if points is None:
        notices.refuse(
            field,
            f"A speed alone does not give the power. Add `brake_power_per_shaft_kw`, or `operation.{key}` "
            "(the points of `matching`). An `estimate` finds it for a mode that runs every engine.",
        )
        return UNKNOWN
    curve, speed = tuple(sorted((p.speed, p.brake_power_per_shaft) for p in points)), or_unknown(mode.speed)
    if any(first[0] == second[0] for first, second in pairwise(curve)):
        notices.refuse(key, "Two points of the curve lie at the same speed. Keep one of them.")
    power = power_at(curve, speed)
    notices.refuse(
        field,
        f"{{speed:g}} knots is outside `{key}` ({{low:g}} to {{high:g}} knots), and is not extrapolated.",
        np.isnan(power),
        speed=speed / KNOT,
        low=curve[0][0] / KNOT,
        high=curve[-1][0] / KNOT,
    )
    return power
