"""The zones of a protection scheme: as stated, or from the hull and its propellers.

`notices` here are the whole request's, since an estimated wetted area is the hull's assumption.
"""

from dataclasses import dataclass

import numpy as np

from shared._elementwise import anywhere
from shared._stated import assume, stated_or, warn_unused
from shared.arrays import Floats
from shared.hull import Hull, wetted_area
from shared.notices import Notices
from shared.outfit import current_demand
from shared.outfit._stated_protection import StatedProtection, StatedZone
from shared.outfit.current_demand import COATED_KINDS, FITTING_DENSITIES, STERN_SHARE, Zone
from shared.ranges import flag_unverified

Span = tuple[Floats, Floats]

_MILLI = 1e-3
_KINDS_BY_WORD = {
    "prop": "propellers",
    "screw": "propellers",
    "rudder": "rudders",
    "nozzle": "nozzles",
    "stern": "stern",
}


@dataclass(frozen=True)
class SternGear:
    """The propellers as the anodes see them. Without a `diameter` they are not counted."""

    count: int
    azimuth: bool
    diameter: Floats | None = None
    area_ratio: Floats = np.nan
    ducted: bool = False
    waterjet: bool = False


def complete_zones(
    stated: StatedProtection, hull: Hull | None, stern: SternGear, coated: Span, notices: Notices
) -> tuple[Zone, ...]:
    """`coated` is the usual span of density for this ship's painted plating."""
    own = notices.under("protection")
    if stated.zones is not None or hull is None:
        zones = [
            _complete_zone(zone, position, coated, own.under(f"zones.{position}"))
            for position, zone in enumerate(stated.zones or ())
        ]
        _check_stated_zones(stated, zones, hull, own)
    else:
        zones = _plating_zones(stated, hull, coated, notices)
        zones += [*_screw_zones(stated, stern, own), *_rudder_zones(stated, hull, stern, own)]
    own.warn(
        "propeller_left_out",
        "zones",
        "No propeller is counted, and a bonded one draws about 500 mA for each m2 of blade. Add its "
        "zone, or leave `zones` out and give `propeller.count` and `diameter_m`, or set "
        "`propeller_bonded` false.",
        not stern.waterjet
        and stated.propeller_bonded is not False
        and all(zone.kind != "propellers" for zone in zones),
    )
    own.warn(
        "waterjets_left_out",
        "zones",
        "The waterjets and their ducts are not counted. Ask their maker for the anodes that they need.",
        stern.waterjet and stated.zones is None,
        minor=True,
    )
    lowest = min(
        (np.asarray(zone.current_density).min() for zone in zones if zone.kind in COATED_KINDS),
        default=np.inf,
    )
    own.warn(
        "low_current_density",
        "current_density_ma_m2" if stated.zones is None else "zones",
        "The hull is given {lowest:.3g} mA/m2, and ABS gives {low:.3g} to {high:.3g} for this docking "
        "interval and speed. The anodes may be spent early.",
        lowest < coated[0] * (1 - 1e-9),
        lowest=lowest / _MILLI,
        low=coated[0] / _MILLI,
        high=coated[1] / _MILLI,
    )
    return tuple(zones)


def _complete_zone(stated: StatedZone, position: int, coated: Span, notices: Notices) -> Zone:
    name = stated.name or stated.kind or f"zone {position + 1}"
    kind = stated.kind or next(
        (kind for word, kind in _KINDS_BY_WORD.items() if word in name.lower()), "hull"
    )
    span = FITTING_DENSITIES.get(kind, coated)
    return Zone(
        name,
        kind,
        stated.area,
        *_densities(stated, span, f"the usual span for the {kind}", notices, kind in COATED_KINDS),
    )


def _densities(
    stated: StatedZone | StatedProtection, span: Span, source: str, notices: Notices, painted: bool = True
) -> Span:
    """The mean current density, and the final one."""
    if (mean := stated.current_density) is None:
        # Paint is new at each docking, and draws most at the end. Bare metal draws alike throughout.
        usual, where = (span[0], "foot") if painted else (sum(span) / 2, "middle")
        mean = assume(notices, "current_density_ma_m2", usual, f"the {where} of {source}", _MILLI)
        final, basis = span[1], f"the top of {source}"
    else:
        final, basis = mean, "the same as the mean"
    key = "final_current_density_ma_m2"
    return mean, stated_or(stated.final_current_density, notices, key, final, basis, _MILLI)


def _check_stated_zones(
    stated: StatedProtection, zones: list[Zone], hull: Hull | None, notices: Notices
) -> None:
    notices.refuse("zones", "Give the zones, or a `hull` to take them from.", not zones)
    warn_unused(
        notices,
        "The given `zones` are used as they stand.",
        current_density_ma_m2=stated.current_density,
        final_current_density_ma_m2=stated.final_current_density,
        rudder_area_m2=stated.rudder_area,
    )
    if hull is not None:
        plating = sum(zone.area for zone in zones if zone.kind in COATED_KINDS)
        notices.warn(
            "unlikely_value",
            "zones",
            "The zones have {plating:.0f} m2 of plating, and the hull has {area:.0f} m2. Is a part counted "
            "that the hull does not have, or one left out?",
            np.abs(plating / hull.bare_area - 1) > 0.1,
            plating=plating,
            area=hull.bare_area,
        )


def _plating_zones(stated: StatedProtection, hull: Hull, coated: Span, notices: Notices) -> list[Zone]:
    source = "ABS's span for a coated hull at this docking interval and speed"
    densities = _densities(stated, coated, source, notices.under("protection"))
    area = wetted_area(hull, notices)
    notices.refuse("hull.wetted_area_m2", "Give this: the estimate fails for so flat a hull.", area <= 0)
    zones = [
        Zone("hull", "hull", (1 - STERN_SHARE) * area, *densities),
        Zone("stern", "stern", STERN_SHARE * area, *densities),
    ]
    others = sum(part.area for part in hull.appendages if not _is_rudder(part.kind))
    return [*zones, Zone("appendages", "hull", others, *densities)] if anywhere(others > 0) else zones


def _screw_zones(stated: StatedProtection, stern: SternGear, notices: Notices) -> list[Zone]:
    if stern.diameter is None:
        return []
    zones, basis = [], "copper-alloy propellers in contact with the hull"
    if stated_or(stated.propeller_bonded, notices, "propeller_bonded", True, basis):
        blades = stern.count * current_demand.blade_area(stern.diameter, stern.area_ratio)
        # The blades are bare from the first day, so their demand does not grow.
        bare = FITTING_DENSITIES["propellers"][1]
        zones.append(Zone("propellers", "propellers", blades, bare, bare))
    if stern.ducted:
        zones.append(
            _fitting_zone("nozzles", stern.count * current_demand.nozzle_area(stern.diameter), notices)
        )
    return zones


def _rudder_zones(stated: StatedProtection, hull: Hull, stern: SternGear, notices: Notices) -> list[Zone]:
    listed = sum(part.area for part in hull.appendages if _is_rudder(part.kind))
    if anywhere(listed > 0):
        area, basis = listed, "the hull's rudders, and its appendages that have no `kind`"
    elif stern.waterjet:
        area, basis = 0.0, "a waterjet boat has no rudders"
    elif stern.azimuth:
        area, basis = 0.0, "azimuth drives have no rudders, and their housings are not counted"
    else:
        area = current_demand.wetted_rudder_area(hull, stern.count)
        basis = "twice the profile area by the BKI rule"
    area = stated_or(stated.rudder_area, notices, "rudder_area_m2", area, basis)
    return [_fitting_zone("rudders", area, notices)] if anywhere(area > 0) else []


def _fitting_zone(kind: str, area: Floats, notices: Notices) -> Zone:
    low, high = FITTING_DENSITIES[kind]
    flag_unverified("zones", "the current density of rudders and nozzles", notices)
    return Zone(kind, kind, area, (low + high) / 2, high)


def _is_rudder(kind: str | None) -> bool:
    return kind is None or "rudder" in kind
