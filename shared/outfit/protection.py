"""A hull's cathodic protection: sacrificial anodes with their drag, and impressed current beside them."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._replace import replace
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.outfit import anodes
from shared.outfit.anode_drag import drag_per_coefficient
from shared.outfit.anode_layout import Layout, Plating, after_share, along_a_side, lay_out, least_pairs
from shared.outfit.anodes import Anode
from shared.outfit.current_demand import Zone
from shared.outfit.impressed_current import Equipment, ImpressedCurrent, size_impressed_current
from shared.ranges import flag_unverified
from shared.water import Water

_MOST_ANODES = 100_000
_MOST_LISTED = 2000
# Closer than this along a side, in m, anodes cost more to fit than heavier ones would.
_CROWDED = 0.75
_EASY_SPACING = 3.0
# A large anode gives less current for its mass. Fewer pieces to fit are worth this much more metal.
_MOST_SPARE_METAL = 1.4
_CRITERIA = np.array(["mass", "current", "spacing"])
# Up to about 30 kg of zinc, which two people can lift into place.
_MULTIPLES = np.arange(1.0, 7.0)


@dataclass(frozen=True)
class Passage:
    """The `speed` for the drag, and the year's (speed, duration) pairs, burning `sfoc`, for the fuel."""

    speed: Floats
    year: tuple[tuple[Floats, Floats], ...]
    drag_coefficients: tuple[Floats, Floats]
    efficiency: Floats
    sfoc: Floats
    water: Water


@dataclass(frozen=True)
class Scheme:
    zones: tuple[Zone, ...]
    life: Floats
    anode: Anode
    utilisation: Floats
    margin: Floats
    resistivity: Floats
    plating: Plating
    equipment: Equipment
    steel: bool
    passage: Passage | None

    @property
    def current(self) -> Floats:
        return sum(zone.current for zone in self.zones)

    @property
    def final_current(self) -> Floats:
        return sum(zone.final_current for zone in self.zones)


@dataclass(frozen=True)
class Counts:
    """`net_mass` is what the life needs, and `installed_mass` what the whole count weighs."""

    anode: Anode
    utilisation: Floats
    net_mass: Floats
    new_resistance: Floats
    spent_resistance: Floats
    new_output: Floats
    spent_output: Floats
    count_by_mass: Floats
    count_by_current: Floats
    count_by_spacing: Floats
    count: Floats
    governed_by: Floats
    installed_mass: Floats
    life: Floats
    spacing: Floats

    @property
    def starved_of_current(self) -> Mask:
        """Whether the water passes so little current that the anodes crowd the hull."""
        return np.logical_and(self.spacing < _CROWDED, self.governed_by == "current")


@dataclass(frozen=True)
class Sacrificial(Counts):
    layout: Layout | None


@dataclass(frozen=True)
class Drag:
    """Powers are at the brake. The masses of fuel are a year's, and NaN without hours."""

    speed: Floats
    low: Floats
    high: Floats
    power_low: Floats
    power_high: Floats
    hours: Floats
    fuel_low: Floats
    fuel_high: Floats


@dataclass(frozen=True)
class Protection:
    sacrificial: Sacrificial
    impressed_current: ImpressedCurrent
    drag: Drag | None


def protect(scheme: Scheme, notices: Notices) -> Protection:
    counts = count_anodes(scheme)
    _comment_on_count(counts, notices)
    notices.raise_faults()
    layout = None
    if counts.count <= _MOST_LISTED and not (notices.independent_rows or notices.summary_only):
        layout = lay_out(
            int(counts.count) // 2, after_share(scheme.zones), scheme.plating, scheme.anode.length
        )
    impressed = size_impressed_current(
        scheme.current,
        scheme.final_current,
        scheme.resistivity,
        scheme.equipment,
        scheme.steel,
        notices,
        scheme.plating.hull_count,
    )
    figures = "the shape of a spent anode, and the impressed-current sizing"
    if scheme.passage:
        figures = f"the anodes' drag (good to about a factor of 2), {figures}"
    flag_unverified("protection", figures, notices)
    drag = _drag(scheme.anode, distances_from_bow(scheme, counts), scheme.passage) if scheme.passage else None
    return Protection(Sacrificial(**vars(counts), layout=layout), impressed, drag)


def distances_from_bow(scheme: Scheme, counts: Counts) -> NDArray[Any]:
    """Of every anode."""
    plating = scheme.plating
    side = along_a_side(int(counts.count) // 2, after_share(scheme.zones), plating, scheme.anode.length)
    return (plating.length - side.position * plating.length).repeat(2 * plating.hull_count)


def count_anodes(scheme: Scheme) -> Counts:
    anode = scheme.anode
    needed = anodes.net_mass(scheme.current, scheme.life, anode.alloy.capacity, scheme.utilisation)
    mass = needed * (1 + scheme.margin)
    new = anodes.new_resistance(anode, scheme.resistivity)
    spent = anodes.spent_resistance(anode, scheme.utilisation, scheme.resistivity)
    # Each anode must do its share at the end, and at the start too should it then give less.
    by_current = _whole(
        np.maximum(scheme.final_current * spent, scheme.current * new) / anode.driving_voltage
    )
    sides = 2 * scheme.plating.hull_count
    criteria = (_whole(mass / anode.net_mass), by_current, sides * sum(least_pairs(scheme.plating)))
    most = reduce(np.maximum, criteria)
    count = sides * np.ceil(most / sides)
    return Counts(
        anode=anode,
        utilisation=scheme.utilisation,
        net_mass=mass,
        new_resistance=new,
        spent_resistance=spent,
        new_output=anode.driving_voltage / new,
        spent_output=anode.driving_voltage / spent,
        count_by_mass=criteria[0],
        count_by_current=criteria[1],
        count_by_spacing=criteria[2],
        count=count,
        governed_by=_CRITERIA[(criteria[0] < most) * (1 + (criteria[1] < most))],
        installed_mass=count * anode.net_mass,
        life=scheme.life * count * anode.net_mass / needed,
        spacing=scheme.plating.length / (count / sides),
    )


def anode_to_suit(scheme: Scheme) -> Anode:
    """The largest multiple of the scheme's anode that stands close enough, and wastes little metal."""
    trials = count_anodes(replace(scheme, anode=scheme.anode.times(_MULTIPLES)))
    suits = (trials.installed_mass <= _MOST_SPARE_METAL * trials.net_mass) & (trials.spacing <= _EASY_SPACING)
    return scheme.anode.times(max(_MULTIPLES[suits].tolist(), default=1.0))


def _whole(count: Floats) -> Floats:
    return np.ceil(count - 1e-9)


def refuse_countless(counts: Counts, notices: Notices) -> None:
    notices.refuse(
        "protection.anode",
        "It would take {count:.3g} such anodes, counted by {criterion}. Choose a larger anode, an alloy that "
        "suits the water, or a smaller demand.",
        counts.count > _MOST_ANODES,
        count=counts.count,
        criterion=counts.governed_by,
    )


def _comment_on_count(counts: Counts, notices: Notices) -> None:
    refuse_countless(counts, notices)
    notices.warn(
        "many_anodes",
        "protection.anode",
        f"The layout is left out, since it has more than {_MOST_LISTED} anodes.",
        counts.count > _MOST_LISTED,
    )
    crowded = counts.spacing < _CROWDED
    notices.warn(
        "crowded_anodes",
        "protection.anode.net_mass_kg",
        "The {count:.0f} anodes come to one every {spacing:.2f} m of each side. Pieces of about {mass:.0f} "
        f"kg would stand {_EASY_SPACING:g} m apart, if they also give the current.",
        crowded & (counts.governed_by == "mass"),
        count=counts.count,
        spacing=counts.spacing,
        mass=counts.anode.net_mass * _EASY_SPACING / counts.spacing,
    )
    notices.warn(
        "crowded_anodes",
        "protection.anode",
        "It takes {count:.0f} anodes to drive the current through this water, one every {spacing:.2f} m of "
        "each side. Longer anodes, a more active alloy or impressed current would suit it better.",
        counts.starved_of_current,
        count=counts.count,
        spacing=counts.spacing,
    )


def _drag(anode: Anode, from_bow: Floats, passage: Passage) -> Drag:
    def brake_power(speed: Floats) -> Floats:
        return drag_per_coefficient(anode, from_bow, speed, passage.water) * speed / passage.efficiency

    force = drag_per_coefficient(anode, from_bow, passage.speed, passage.water)
    power = brake_power(passage.speed)
    hours = sum(hours for _, hours in passage.year) if passage.year else np.nan
    energy = sum(brake_power(speed) * hours for speed, hours in passage.year) if passage.year else np.nan
    fuel = energy * passage.sfoc
    low, high = passage.drag_coefficients
    return Drag(
        passage.speed, low * force, high * force, low * power, high * power, hours, low * fuel, high * fuel
    )
