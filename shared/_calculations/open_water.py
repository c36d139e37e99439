"""The calculation `open-water`."""

from dataclasses import dataclass, replace

from shared._calculations.case import Case
from shared._stated import assume, or_unknown, require, warn_unused
from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller._stated_propeller import complete_blading
from shared.propeller.open_water import OpenWater, open_water_diagram
from shared.propeller.operating_point import Propeller
from shared.propeller.series import GAWN_BURRILL
from shared.water import Water


@dataclass(frozen=True)
class OpenWaterRequest:
    propeller: Propeller
    water: Water
    advance_ratio: Floats | None
    revs: Floats | None


def open_water_request(case: Case) -> OpenWaterRequest:
    brief, notices = case.brief, case.notices
    stated, own = brief.propeller, notices.under("propeller")
    if stated.scale_correction is None and stated.diameter is None:
        basis = "a scale correction needs `diameter_m`"
        stated = replace(stated, scale_correction=assume(own, "scale_correction", "none", basis))
    blading, water, depth = complete_blading(stated, own), Water(), None
    if blading.table is None:
        require(own, "for open-water curves", pitch_ratio=stated.pitch_ratio)
    reason = f"by the scale correction `{blading.scale_correction}`"
    if blading.scale_correction != "none":
        require(own, reason, diameter_m=stated.diameter)
    if blading.scale_correction == "reynolds":
        require(notices, reason, propeller_rpm=brief.propeller_revs)
        water = case.water
    elif (
        blading.series is GAWN_BURRILL and stated.shaft_depth is not None and brief.propeller_revs is not None
    ):
        require(own, "for the losses in cavitation", diameter_m=stated.diameter)
        water, depth = case.water, stated.shaft_depth
    else:
        reason = "Only the Reynolds correction uses this, and Gawn-Burrill's cavitation with `shaft_depth_m`."
        warn_unused(notices, reason, water=brief.water, propeller_rpm=brief.propeller_revs)
    propeller = Propeller(blading, or_unknown(stated.diameter), or_unknown(stated.pitch_ratio), depth)
    return OpenWaterRequest(propeller, water, brief.advance_ratio, brief.propeller_revs)


def draw_open_water(request: OpenWaterRequest, notices: Notices) -> OpenWater:
    return open_water_diagram(request.propeller, request.advance_ratio, request.water, notices, request.revs)
