"""The `resistance` section: the method, the margin and the ship's surroundings."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shared._kinds import noun_for
from shared._particulars.sheet import Sheet
from shared._stated import Default, assume, checked_share, require, stated_or, warn_unused
from shared.arrays import Floats, Mask
from shared.hull import Hull
from shared.notices import Notices
from shared.ranges import flag_unverified
from shared.resistance._air import Air
from shared.resistance._anodes import StatedAnodes, complete_anodes
from shared.resistance._gear import RunningGear
from shared.resistance._planing_additions import Flaps
from shared.resistance._planing_waves import SAVITSKY_BROWN
from shared.resistance.added import typical_bow_length
from shared.resistance.friction import STANDARD_ROUGHNESS
from shared.resistance.ship import AUTO, BLEND, Chines, Options, Waves, Wind
from shared.units import DEGREE, KNOT, PERCENT

SEA_MARGIN = Default(
    "sea_margin_percent", 15, "the default: fouling and weather on the ship's own hull, not on a tow", PERCENT
)
WIND_ANGLE = Default("angle_deg", 0, "a head wind", DEGREE)
_WIND_PROFILES = {
    "tug": "offshore_supply",
    "barge": "tanker_loaded",
    "cargo": "cargo_loaded",
    "fast_craft": "speed_boat",
}


@dataclass(frozen=True)
class ResistanceRow:
    speed: float
    total: float


@dataclass(frozen=True)
class StatedWind:
    speed: Floats
    frontal_area: Floats
    angle: Floats | None = None
    side_area: Floats | None = None
    profile: str | None = None


@dataclass(frozen=True)
class StatedWaves:
    height: Floats
    bow_length: Floats | None = None
    method: str | None = None


@dataclass(frozen=True)
class StatedOptions:
    method: str | None = None
    table: tuple[ResistanceRow, ...] | None = None
    compare: bool | None = None
    sea_margin: Floats | None = None
    correlation_allowance: Floats | None = None
    roughness: Floats | None = None
    loading: str | None = None
    wind: StatedWind | None = None
    waves: StatedWaves | None = None
    water_depth: Floats | None = None
    allowance: Floats | None = None
    anodes: StatedAnodes | None = None
    form_factor: bool | None = None
    bilge: str | None = None
    chines: Chines | None = None
    hump: Floats | None = None
    whisker_spray: bool | None = None
    air: Air | None = None
    flaps: Flaps | None = None
    running_gear: RunningGear | None = None

    @property
    def uses_table(self) -> bool:
        return self.method == "table" or (self.method in (None, AUTO) and bool(self.table))

    @property
    def uses_blend(self) -> bool:
        return self.method in (None, AUTO, BLEND) and not self.uses_table

    def states_more_than(self, *attributes: str) -> bool:
        return any(value is not None for name, value in vars(self).items() if name not in attributes)

    def compared_by_default(self) -> "StatedOptions":
        return replace(self, compare=self.compare is not False)


def complete_options(
    stated: StatedOptions, hull: Hull, notices: Notices, loa: Floats | None = None
) -> Options:
    margin = SEA_MARGIN.fill_share(stated.sea_margin, notices)
    if stated.method == "table":
        require(notices, "by the method `table`", table=stated.table)
    if stated.sea_margin is None and (stated.wind or stated.waves):
        template = (
            "The default sea margin also allows for weather. Lower it if wind and waves stand for that."
        )
        notices.warn("double_allowance", SEA_MARGIN.key, template)
    if stated.allowance is not None:
        checked_share(stated.allowance, notices, "allowance_percent")
    if stated.roughness is not None:
        template = "Up to the standard 150 um, roughness adds nothing to the correlation allowance."
        smooth = stated.roughness < STANDARD_ROUGHNESS * (1 - 1e-9)
        notices.warn("unused_input", "roughness_um", template, smooth)
    if stated.water_depth is not None:
        refuse_aground(hull, stated.water_depth, notices)
    if stated.hump is not None:
        checked_share(stated.hump, notices, "hump_percent")
    if stated.running_gear is not None:
        _check_running_gear(stated.running_gear, hull, notices)
    air = stated.air
    if air is not None and air.frontal_area is None and stated.wind:
        area = assume(notices, "air.frontal_area_m2", stated.wind.frontal_area, "that given for the wind")
        air = replace(air, frontal_area=area)
    return Options(
        method=stated.method or AUTO,
        sea_margin=margin,
        compare=bool(stated.compare),
        table=_checked_table(stated.table or (), notices),
        correlation_allowance=stated.correlation_allowance,
        roughness=stated.roughness,
        loading=stated.loading,
        wind=_complete_wind(stated.wind, hull, notices.under("wind")) if stated.wind else None,
        waves=_complete_waves(stated.waves, hull, loa, notices.under("waves")) if stated.waves else None,
        water_depth=stated.water_depth,
        allowance=stated.allowance,
        anodes=complete_anodes(stated.anodes, hull.lpp, notices.under("anodes")) if stated.anodes else None,
        form_factor=stated.form_factor,
        bilge=stated.bilge,
        chines=stated.chines,
        hump=stated.hump,
        whisker_spray=stated.whisker_spray,
        air=air,
        flaps=stated.flaps,
        running_gear=stated.running_gear,
    )


def refuse_aground(hull: Hull, depth: Floats, notices: Notices, what: str = "ship") -> None:
    deepest = np.maximum(hull.draught_fore, hull.draught_aft)
    template = f"The {what} is aground: {{depth:.4g}} m is no more than its draught, {{draught:.4g}} m."
    notices.refuse("water_depth_m", template, depth <= deepest, depth=depth, draught=deepest)


def details_stated(sheet: Sheet, options: StatedOptions) -> dict[str, Mask]:
    """The rows in which each input that only some methods use is stated.

    A zero or an empty list says that the ship has no such thing, which is no input to speak of.
    """
    details = {
        "hull.los_m": sheet.los,
        "hull.lcb_percent": sheet.lcb,
        "hull.stern_coefficient": sheet.stern_coefficient,
        "hull.half_entrance_angle_deg": sheet.half_entrance_angle,
        "hull.transom_area_m2": sheet.transom_area,
        "hull.bow_drag_coefficient": sheet.bow_drag_coefficient,
        "hull.bulb": sheet.bulb,
        "hull.appendages": sheet.appendages,
        "hull.tunnels": sheet.tunnels,
        "hull.planing": sheet.planing and any(part is not None for part in vars(sheet.planing).values()),
        "resistance.table": options.table,
        "resistance.correlation_allowance": options.correlation_allowance,
        "resistance.roughness_um": options.roughness,
        "resistance.loading": options.loading,
        "resistance.allowance_percent": options.allowance,
        "resistance.form_factor": options.form_factor,
        "resistance.bilge": options.bilge,
        "resistance.chines.length_m": options.chines and options.chines.length,
        "resistance.chines.mean_beam_m": options.chines and options.chines.mean_beam,
        "resistance.hump_percent": None if options.hump is None else True,
        "resistance.whisker_spray": None if options.whisker_spray is None else True,
        "resistance.air": options.air,
        "resistance.flaps": options.flaps,
        "resistance.running_gear": options.running_gear,
    }
    return {
        field: value != 0 if isinstance(value, np.ndarray) else bool(value)
        for field, value in details.items()
        if value is not None
    }


def _check_running_gear(gear: RunningGear, hull: Hull, notices: Notices) -> None:
    listed = " ".join(part.kind or "" for part in hull.appendages)
    for key, part, words in (
        ("shafts", gear.shafts, ("shafts",)),
        ("struts", gear.struts, ("brackets", "strut")),
        ("rudders", gear.rudders, ("rudder",)),
    ):
        among_appendages = any(word in listed for word in words)
        if part is not None and among_appendages:
            template = (
                "These are in `hull.appendages` too, so their drag is counted twice. Give them in one place."
            )
            notices.warn("double_allowance", f"running_gear.{key}", template)
        if part is None and not among_appendages:
            template = "Stated running gear replaces the usual appendages, so the ship has none of these."
            notices.warn("missing_input", f"running_gear.{key}", template)


def _checked_table(table: tuple[ResistanceRow, ...], notices: Notices) -> tuple[tuple[float, float], ...]:
    rows = sorted((row.speed, row.total) for row in table)
    for speed, total in rows:
        template = "Resistance is zero at rest and nowhere else; see the row at {speed:g} knots."
        notices.refuse("table", template, (speed == 0) != (total == 0), speed=speed / KNOT)
    for (speed, total), (next_speed, next_total) in pairwise(rows):
        notices.refuse("table", "{speed:g} knots appears twice.", speed == next_speed, speed=speed / KNOT)
        template = "The table's resistance falls after {speed:g} knots."
        notices.warn("falling_resistance", "table", template, next_total < total, speed=speed / KNOT)
    return tuple(rows)


def _complete_wind(stated: StatedWind, hull: Hull, notices: Notices) -> Wind:
    basis = "the nearest to this kind of hull"
    profile = stated_or(stated.profile, notices, "profile", _WIND_PROFILES[hull.family], basis)
    if stated.profile is None and hull.kind != "cargo":
        figure = f"Blendermann's {profile} stands in for a {noun_for(hull.kind)}"
        flag_unverified("profile", figure, notices)
    usual_side = stated.frontal_area * hull.lwl / hull.beam
    side = stated_or(stated.side_area, notices, "side_area_m2", usual_side, "as high as the frontal area")
    return Wind(stated.speed, WIND_ANGLE.fill(stated.angle, notices), stated.frontal_area, side, profile)


def _complete_waves(stated: StatedWaves, hull: Hull, loa: Floats | None, notices: Notices) -> Waves:
    if stated.method == SAVITSKY_BROWN.name:
        template = "Savitsky and Brown's formulas know only one hull. Leave the method out for a catamaran."
        notices.refuse("method", template, hull.hull_count == 2)
        warn_unused(notices, "Only STAWAVE-1 uses this.", bow_length_m=stated.bow_length)
        return Waves(stated.height, typical_bow_length(hull), stated.method, loa)
    basis = "a waterline with parabolic ends and this waterplane coefficient"
    bow_length = stated_or(stated.bow_length, notices, "bow_length_m", typical_bow_length(hull), basis)
    notices.warn(
        "out_of_range",
        "bow_length_m",
        "A bow length of {length:.3g} m is under a quarter of the beam, where STAWAVE-1 gives more than a "
        "flat wall would reflect.",
        bow_length < hull.body_beam / 4,
        length=bow_length,
    )
    return Waves(stated.height, bow_length, stated.method, loa)
