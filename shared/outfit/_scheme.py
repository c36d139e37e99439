"""A whole protection scheme from the `protection` section. `notices` here are the whole request's."""

import numpy as np

from shared._elementwise import both, either, everywhere
from shared._geometry.lines import Profile
from shared._particulars.water import TEMPERATURE, StatedWater
from shared._replace import replace
from shared._stated import UNKNOWN, assume, needed, or_unknown, stated_or, warn_unused
from shared.arrays import Floats
from shared.hull import Hull
from shared.notices import Notices
from shared.outfit import _stated_protection as defaults
from shared.outfit import current_demand
from shared.outfit._stated_anode import (
    FRESH_RESISTIVITY,
    complete_anode,
    report_scaled_size,
    usual_utilisation,
)
from shared.outfit._stated_protection import StatedFrameRun, StatedImpressedCurrent, StatedProtection
from shared.outfit._zones import SternGear, complete_zones
from shared.outfit.anode_layout import Plating
from shared.outfit.anodes import Anode
from shared.outfit.impressed_current import FRESH_LOADING, SEA_LOADING, Equipment
from shared.outfit.protection import Scheme, anode_to_suit
from shared.ranges import check_ranges
from shared.units import YEAR
from shared.water import Water

_FRESH_DENSITY = 1003.0


def complete_scheme(
    stated: StatedProtection,
    hull: Hull | None,
    stern: SternGear,
    resistivity: Floats,
    top_speed: Floats,
    notices: Notices,
) -> Scheme:
    """The scheme of a ship at rest: it has no `passage` yet."""
    own = notices.under("protection")
    warn_unused(own, "Both systems are sized here. An `estimate` fits the one named.", system=stated.system)
    life = defaults.LIFE.fill(stated.life, own)
    zones = complete_zones(stated, hull, stern, current_demand.coated_densities(life, top_speed), notices)
    interval = {"docking_interval_in_years": life / YEAR}
    check_ranges("ABS's current densities", current_demand.METHOD.ranges, interval, notices)
    anode = complete_anode(stated.anode, resistivity, own.under("anode"))
    scheme = Scheme(
        zones=zones,
        life=life,
        anode=anode,
        utilisation=_utilisation(stated, anode, own),
        margin=defaults.MASS_MARGIN.fill_share(stated.margin, own),
        resistivity=resistivity,
        plating=_plating(stated, hull, own),
        equipment=_equipment(stated.impressed_current, resistivity, own.under("impressed_current")),
        steel=_is_steel(stated, anode, own),
        passage=None,
    )
    if stated.anode.is_unsized:
        scheme = replace(scheme, anode=anode_to_suit(scheme))
        report_scaled_size(scheme.anode, own.under("anode"))
    return scheme


def water_resistivity(
    stated: StatedProtection, stated_water: StatedWater, water: Water, notices: Notices
) -> Floats:
    own, key = notices.under("protection"), "resistivity_ohm_m"
    if stated.resistivity is not None:
        warn_unused(own, "The given resistivity is used.", salinity=stated.salinity)
        return stated.resistivity
    if stated.salinity is None and everywhere(water.density < _FRESH_DENSITY):
        return assume(own, key, 20.0, "river water (unverified); a measured value may be far higher")
    if stated.salinity is None and stated_water.temperature is None:
        return assume(own, key, 0.2, "tropical sea water (unverified); at 10 C it is 0.26 to 0.30")
    salinity = stated_or(stated.salinity, own, "salinity", 35.0, "the open sea")
    temperature = TEMPERATURE.fill(stated_water.temperature, notices.under("water"))
    resistivity = current_demand.water_resistivity(salinity, temperature)
    return assume(own, key, resistivity, "from the salinity and temperature, by PSS-78")


def _utilisation(stated: StatedProtection, anode: Anode, notices: Notices) -> Floats:
    key, usual = "utilisation", usual_utilisation(anode)
    utilisation = stated_or(stated.utilisation, notices, key, usual, "DNV-RP-B401's for this shape")
    notices.warn(
        "high_utilisation",
        key,
        "An anode of this shape stops working once {usual:.0%} of it is gone, so these may not last their "
        "life.",
        utilisation > usual + 1e-9,
        usual=usual,
    )
    notices.refuse(
        key,
        "Nothing would be left of a stand-off anode to give current. Lower this, or give `core_diameter_m`.",
        both(anode.shape == "stand_off", (utilisation >= 1) & (anode.core_diameter == 0)),
    )
    return utilisation


def _plating(stated: StatedProtection, hull: Hull | None, notices: Notices) -> Plating:
    if hull is None:
        reason = "Spacing needs the length of a `hull`."
        warn_unused(
            notices,
            reason,
            frame_spacing_m=stated.frame_spacing,
            frame_runs=stated.frame_runs,
            max_spacing_m=stated.max_spacing,
        )
        return Plating(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN)
    frames, most = or_unknown(stated.frame_spacing), defaults.MAX_SPACING.fill(stated.max_spacing, notices)
    limit = np.minimum(most, hull.lpp / 4)
    template = "Frames this far apart leave no place for anodes every {limit:.3g} m."
    notices.refuse("frame_spacing_m", template, frames > limit, limit=limit)
    plating = Plating(hull.lpp, hull.draught, frames, most, hull_count=hull.hull_count)
    if hull.offsets is not None:
        outline = Profile(hull).points
        plating = replace(plating, keel=(outline.x, outline.keel))
    if stated.frame_runs is None:
        return plating
    runs = _frame_runs(stated, stated.frame_runs, notices)
    widest = max(spacing for _, spacing in runs)
    notices.refuse("frame_runs", template, 2 * widest > limit, limit=limit)
    plating = replace(plating, frame_spacing=widest, frame_runs=runs)
    template = "The last run begins at frame {frame}, which is forward of the ship."
    notices.refuse("frame_runs", template, runs[-1][0] >= len(plating.frames), frame=runs[-1][0])
    notices.raise_faults()
    return plating


def _frame_runs(
    stated: StatedProtection, runs: tuple[StatedFrameRun, ...], notices: Notices
) -> tuple[tuple[int, float], ...]:
    """`frame_spacing_m` holds aft of the first run."""
    spacings = {run.from_frame: float(run.spacing) for run in runs}
    notices.refuse(
        "frame_runs", "Two runs begin at the same frame. Keep one of them.", len(spacings) < len(runs)
    )
    if 0 in spacings:
        warn_unused(notices, "The runs begin at frame 0.", frame_spacing_m=stated.frame_spacing)
    else:
        reason = "aft of the first of `frame_runs`, unless that begins at frame 0"
        spacings[0] = float(needed(stated.frame_spacing, notices, "frame_spacing_m", reason))
    return tuple(sorted(spacings.items()))


def _equipment(stated: StatedImpressedCurrent, resistivity: Floats, notices: Notices) -> Equipment:
    return Equipment(
        margin=defaults.CURRENT_MARGIN.fill_share(stated.margin, notices),
        anode_rating=defaults.ANODE_RATING.fill(stated.anode_rating, notices),
        max_voltage=defaults.MAX_VOLTAGE.fill(stated.max_voltage, notices),
        cable_length=defaults.CABLE_LENGTH.fill(stated.cable_length, notices),
        cable_section=defaults.CABLE_SECTION.fill(stated.cable_section, notices),
        loading=either(resistivity > FRESH_RESISTIVITY, FRESH_LOADING, SEA_LOADING),
    )


def _is_steel(stated: StatedProtection, anode: Anode, notices: Notices) -> bool:
    if defaults.HULL_MATERIAL.fill(stated.hull_material, notices) == "steel":
        return True
    template = "Magnesium is not allowed on an aluminium hull. Choose zinc or aluminium."
    notices.refuse("anode.material", template, anode.material == "magnesium")
    notices.warn(
        "out_of_range",
        "hull_material",
        "The default densities and the protection potential are those of steel. Impressed current is not "
        "advised on an aluminium hull.",
    )
    return False
