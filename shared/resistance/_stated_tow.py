"""The `tow` and `weather` sections."""

from dataclasses import dataclass, replace

from shared._particulars.hull import complete_hull
from shared._particulars.running_gear import with_usual_rudder
from shared._particulars.sheet import Sheet
from shared._stated import Default, DefaultChoice, assume, stated_or, warn_unused
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices
from shared.ranges import flag_unverified
from shared.resistance._stated_options import StatedOptions, complete_options, details_stated, refuse_aground
from shared.resistance.model import choose_model
from shared.resistance.ship import BLEND, Ship
from shared.resistance.towing import Tow, Weather, height_coefficient, typical_wetted_area
from shared.units import PERCENT
from shared.water import Water

WINDAGE_SHAPE = Default("windage_shape_coefficient", 1, "that of a hull")
TUG_EFFICIENCY = Default("tug_efficiency", 0.75, "a large tug in the open sea; small tugs keep far less")
TOW_MARGIN = Default("sea_margin_percent", 0, "none: the ship's sea margin does not cover the tow", PERCENT)
WEATHER_AREA = DefaultChoice("area", "open_sea")
WEATHER_CRITERIA = {"open_sea": Weather(20.0, 5.0, 0.5), "benign": Weather(15.0, 2.0, 0.5)}

_CURRENT_DRAG = {"spoon_barge": 0.35, "ship_bow": 0.2}
# Accounts give a barge 0.5 or 1.0. The larger is the safe one for a holding pull.
_BLUNT_CURRENT_DRAG = 1.0


@dataclass(frozen=True)
class StatedTow:
    hull: Sheet
    bow: str | None = None
    windage_area: Floats | None = None
    windage_shape_coefficient: Floats | None = None
    windage_height: Floats | None = None
    current_drag_coefficient: Floats | None = None
    resistance: StatedOptions | None = None

    @property
    def by_formula(self) -> bool:
        """Whether its `resistance` has nothing but the margin and the depth, which the formula takes too."""
        return not (self.resistance and self.resistance.states_more_than("sea_margin", "water_depth"))

    def by_the_blend(self) -> "StatedTow":
        return replace(self, resistance=replace(self.resistance or StatedOptions(), method=BLEND))


@dataclass(frozen=True)
class StatedWeather:
    area: str | None = None
    wind: Floats | None = None
    wave_height: Floats | None = None
    current: Floats | None = None


def complete_tow(stated: StatedTow, water: Water, depth: Floats | None, notices: Notices) -> Tow:
    """`depth` is the water's depth for the tug, which is the tow's too unless it has its own."""
    hull = complete_hull(stated.hull, water, notices.under("hull"), usual_kind="barge")
    usual_bow = "raked_barge" if hull.family == "barge" else "ship_bow"
    bow = stated_or(stated.bow, notices, "bow", usual_bow, "usual for this kind of hull")
    drag = stated_or(
        stated.current_drag_coefficient,
        notices,
        "current_drag_coefficient",
        _CURRENT_DRAG.get(bow, _BLUNT_CURRENT_DRAG),
        "the highest quoted for this bow",
    )
    own, options = notices.under("resistance"), stated.resistance or StatedOptions()
    options = replace(options, sea_margin=TOW_MARGIN.fill_share(options.sea_margin, own))
    completed = complete_options(options, hull, own, stated.hull.loa)
    if options.water_depth is None and depth is not None:
        refuse_aground(hull, depth, notices.outermost().under("resistance"), "tow")
        completed = replace(completed, water_depth=depth)
    if stated.by_formula:
        area, curve = _wetted_area(hull, bow, notices.under("hull")), None
    else:
        warn_unused(own, "Only the ship's own methods are compared.", compare=options.compare)
        if stated.hull.appendages is None and options.running_gear is None and not options.uses_table:
            hull = with_usual_rudder(hull, notices.under("hull"))
        ship = Ship(hull, water, completed, stated=details_stated(stated.hull, options))
        area, curve = hull.bare_area, choose_model(ship, 0.0, notices)
    windage = _windage(stated, notices)
    return Tow(hull, area, bow, drag, windage, curve, completed.sea_margin, completed.water_depth, water)


def complete_weather(stated: StatedWeather, notices: Notices) -> Weather:
    if stated.wind is not None and stated.wave_height is not None and stated.current is not None:
        warn_unused(notices, "Wind, waves and current are all given, so this is not used.", area=stated.area)
        return Weather(stated.wind, stated.wave_height, stated.current)
    area = WEATHER_AREA.fill(stated.area, notices)
    usual, basis = WEATHER_CRITERIA[area], f"the customary towage criterion for the area `{area}`"
    return Weather(
        stated_or(stated.wind, notices, "wind_m_s", usual.wind, basis),
        stated_or(stated.wave_height, notices, "wave_height_m", usual.wave_height, basis),
        stated_or(stated.current, notices, "current_m_s", usual.current, basis),
    )


def _wetted_area(hull: Hull, bow: str, notices: Notices) -> Floats:
    if hull.wetted_area is not None:
        return hull.wetted_area
    shape = "box" if bow == "square_face" else "barge" if hull.family == "barge" else "ship"
    if shape != "ship":
        flag_unverified("wetted_area_m2", f"the wetted area of a {shape}", notices)
    basis = f"the towage guideline's estimate for a {shape}"
    return assume(notices, "wetted_area_m2", typical_wetted_area(hull, shape), basis)


def _windage(stated: StatedTow, notices: Notices) -> Floats | None:
    if stated.windage_area is None:
        warn_unused(
            notices,
            "This is not used without `windage_area_m2`.",
            windage_shape_coefficient=stated.windage_shape_coefficient,
            windage_height_m=stated.windage_height,
        )
        return None
    height = 1.0 if stated.windage_height is None else height_coefficient(stated.windage_height)
    return stated.windage_area * WINDAGE_SHAPE.fill(stated.windage_shape_coefficient, notices) * height
