"""The `selection` section: where a propeller is to work, and what a search for one may vary.

These read `propeller` too, so their `notices` are the whole request's.
"""

import math
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from shared._stated import Default, assume, or_unknown, refusal, require, stated_or, warn_unused
from shared._wording import quoted
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices, Refusal
from shared.propeller._missing_nozzles import missing_nozzle
from shared.propeller._stated_propeller import (
    StatedPropeller,
    named_series,
    on_leg,
    scale_correction,
    screw_count,
    tabled_blading,
)
from shared.propeller._stern import ScrewLoad, largest_for, largest_if_given
from shared.propeller.blading import Blading
from shared.propeller.candidates import Installation
from shared.propeller.cavitation import default_line
from shared.propeller.clearance import Clearance
from shared.propeller.selection import Search
from shared.propeller.series import B_SERIES, NOZZLE_SERIES, SERIES, USER_TABLE, Series, members_named
from shared.units import DEGREE, KNOT
from shared.water import Water

SKEW = Default("skew_deg", 0, "no skew, the severest case", DEGREE)
BEHIND_HULL_FACTOR = Default("behind_hull_factor", 1, "the open-water optimum, unreduced")

# A series, with a number of blades and an area ratio. A table has no such shape.
_Member = tuple[Series, tuple[int, float]]
_NO_SHAPE = [(0, 0.0)]


@dataclass(frozen=True)
class StatedClearance:
    wheelhouse_height: Floats
    deckhouse_distance: Floats
    available: Floats | None = None
    hull_above_shaft: Floats | None = None
    skew: Floats | None = None
    displacement: Floats | None = None
    speed: Floats | None = None


@dataclass(frozen=True)
class StatedSelection:
    candidates: tuple[str, ...] | None = None
    revs: Floats | None = None
    max_diameter: float | None = None
    behind_hull_factor: float | None = None
    cavitation_limit: str | None = None
    clearance: StatedClearance | None = None


def complete_site(
    propeller: StatedPropeller, selection: StatedSelection, hull: Hull | None, water: Water, notices: Notices
) -> Installation:
    """The site of a propeller that is already chosen: its depth and its cavitation limit."""
    kind = hull.family if hull else None
    if hull is not None:
        _check_fit(propeller, hull, notices.under("propeller"))
    return Installation(
        screws=screw_count(propeller, notices.under("propeller")),
        water=water,
        cavitation_line=selection.cavitation_limit or default_line(kind),
        shaft_depth=propeller.shaft_depth,
        draught=hull.draught_aft if hull else None,
        fast=kind == "fast_craft",
        usual_line=selection.cavitation_limit is None,
        hulls=hull.hull_count if hull else 1,
    )


def complete_search(
    propeller: StatedPropeller,
    selection: StatedSelection,
    hull: Hull | None,
    water: Water,
    usual_series: tuple[Series, ...],
    ship_speed: Floats | None,
    load: ScrewLoad,
    notices: Notices,
) -> Search:
    """`usual_series` are searched where the request names none. `ship_speed` is for the clearance rule,
    and `load` for the largest diameter.
    """
    site, clearance = complete_site(propeller, selection, hull, water, notices), None
    if selection.clearance is not None:
        under = notices.under("selection.clearance")
        clearance = _complete_clearance(selection.clearance, hull, water, ship_speed, under)
        under.warn(
            "fixed_clearance",
            "available_m",
            "This gap is kept whatever diameter is tried, though a larger propeller leaves less of it. Give "
            "`hull_above_shaft_m` in its place, or `propeller.diameter_m`.",
            selection.clearance.available is not None and propeller.diameter is None,
        )
    largest = _largest_diameter(propeller, selection, hull, load, notices.under("selection"))
    return Search(
        _bladings_to_search(propeller, selection, usual_series, notices),
        replace(site, largest_diameter=largest, clearance=clearance),
        selection.revs,
        _one_value(propeller.diameter),
        _one_value(propeller.pitch_ratio),
        open_only=propeller.nozzle is False,
    )


def _one_value(stated: Floats | None) -> float | None:
    """A search is never swept on arrays."""
    return None if stated is None else np.float64(stated)


def _bladings_to_search(
    propeller: StatedPropeller, selection: StatedSelection, usual_series: tuple[Series, ...], notices: Notices
) -> tuple[Blading, ...]:
    """The propellers to search, in order, with neighbours of one series in one array."""
    own = notices.under("propeller")
    if selection.candidates is not None:
        members = _listed_members(propeller, selection.candidates, notices)
    elif propeller.names_a_series:
        members = _members_of((named_series(propeller, own),), propeller, own)
    else:
        by_nozzle = {True: NOZZLE_SERIES, False: (B_SERIES,), None: usual_series}
        members = _members_of(by_nozzle[propeller.nozzle], propeller, own)
    bladings = []
    for series, group in groupby(members, key=lambda member: member[0]):
        if series is USER_TABLE:
            bladings.append(tabled_blading(propeller, own).reshaped(np.newaxis))
        else:
            blades, area_ratios = np.array([shape for _, shape in group], dtype=float).T
            bladings.append(
                Blading(
                    series,
                    blades,
                    area_ratios,
                    scale_correction(propeller, series, own),
                    on_leg=on_leg(propeller, series.ducted, own),
                )
            )
    return tuple(bladings)


def _members_of(families: tuple[Series, ...], propeller: StatedPropeller, notices: Notices) -> list[_Member]:
    blades, area_ratio = propeller.blades, _one_value(propeller.area_ratio)
    members = [
        (series, shape)
        for series in families
        for shape in (_NO_SHAPE if series is USER_TABLE else series.members(blades, area_ratio))
        if not series.ducted or shape in series.members()
    ]
    if not members:
        raise refusal(notices, "series", "No ducted series has these blades. Name one.")
    return members


def _listed_members(propeller: StatedPropeller, names: tuple[str, ...], notices: Notices) -> list[_Member]:
    members = []
    for position, name in enumerate(names):
        named = members_named(name)
        if named is None and (missing := missing_nozzle(name)):
            notices.refuse(f"selection.candidates.{position}", missing)
        elif named is None:
            notices.refuse(
                f"selection.candidates.{position}",
                "{name} names no propeller. Write B4-55 (blades, then area ratio in percent), "
                "Gawn-Burrill 3-80, or one of: {known}. For another nozzle give `propeller.table`.",
                name=quoted(name),
                known=", ".join(SERIES),
            )
        else:
            members += [(named[0], shape) for shape in named[1] or _NO_SHAPE]
    if members and propeller.nozzle is not None:
        members = [each for each in members if each[0] is USER_TABLE or each[0].ducted == propeller.nozzle]
        notices.refuse("propeller.nozzle", "This rules out every one of `selection.candidates`.", not members)
    notices.raise_faults()
    own, reason = notices.under("propeller"), "`selection.candidates` names the propellers instead."
    listed = {series.name for series, _ in members}
    if propeller.series not in listed:
        warn_unused(own, reason, series=propeller.series)
    if USER_TABLE.name not in listed:
        warn_unused(
            own, reason, blades=propeller.blades, area_ratio=propeller.area_ratio, table=propeller.table
        )
    return members


def _check_fit(propeller: StatedPropeller, hull: Hull, notices: Notices) -> None:
    """Warn where the stated propeller could hardly be under this hull."""
    if propeller.diameter is not None:
        notices.warn(
            "large_propeller",
            "diameter_m",
            "A diameter of {diameter:.3g} m is more than the draught aft of {draught:.3g} m. Is it in feet?",
            propeller.diameter > hull.draught_aft,
            diameter=propeller.diameter,
            draught=hull.draught_aft,
        )
    if propeller.diameter is not None and hull.hull_count == 2:
        each_hull = math.ceil((propeller.count or 1) / 2)
        notices.warn(
            "large_propeller",
            "diameter_m",
            "Side by side, the propellers of one demihull are {span:.3g} m across, and its beam is "
            "{beam:.3g} m.",
            propeller.diameter * each_hull > hull.body_beam,
            span=propeller.diameter * each_hull,
            beam=hull.body_beam,
        )
    if propeller.shaft_depth is not None:
        notices.warn(
            "deep_shaft",
            "shaft_depth_m",
            "The shaft is {depth:.3g} m deep, below the keel at {draught:.3g} m.",
            propeller.shaft_depth > hull.draught_aft,
            depth=propeller.shaft_depth,
            draught=hull.draught_aft,
        )


def _largest_diameter(
    propeller: StatedPropeller,
    selection: StatedSelection,
    hull: Hull | None,
    load: ScrewLoad,
    notices: Notices,
) -> float:
    key, stated = "max_diameter_m", selection.max_diameter
    if hull is None:
        return np.inf if stated is None else stated
    if stated is None:
        if propeller.diameter is not None:
            usual, basis = largest_if_given(hull)
        else:
            usual, basis = largest_for(hull, load)
            if (
                hull.hull_count == 2
                and (room := hull.body_beam / math.ceil((propeller.count or 1) / 2)) < usual
            ):
                usual, basis = room, "a demihull's beam, shared among its screws"
        return assume(notices, key, float(usual), basis)
    template = "This is more than the draught aft of {draught:.3g} m. Is it in feet?"
    notices.warn("large_propeller", key, template, stated > hull.draught_aft, draught=hull.draught_aft)
    return stated


def _complete_clearance(
    stated: StatedClearance, hull: Hull | None, water: Water, ship_speed: Floats | None, notices: Notices
) -> Clearance:
    if stated.hull_above_shaft is None:
        require(notices, "unless `hull_above_shaft_m` is given", available_m=stated.available)
    else:
        notices.refuse(
            "available_m", "Give this or `hull_above_shaft_m`, not both.", stated.available is not None
        )
    displacement, speed = stated.displacement, stated.speed or ship_speed or None
    if displacement is None and hull is not None:
        displacement = hull.volume * water.density
    if displacement is None or speed is None:
        reason = "by the BKI rule, where the hull and the duty do not give it"
        require(notices, reason, displacement_t=displacement, speed_knots=speed)
        raise Refusal([])
    return Clearance(
        or_unknown(stated.available),
        SKEW.fill(stated.skew, notices),
        stated.wheelhouse_height,
        stated.deckhouse_distance,
        displacement,
        stated_or(stated.speed, notices, "speed_knots", speed, "the ship's speed at this duty", KNOT),
        stated.hull_above_shaft,
    )
