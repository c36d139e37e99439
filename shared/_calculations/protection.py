"""The calculation `cathodic-protection`, which joins the outfit formulas to the economic ones."""

from dataclasses import dataclass

import numpy as np

from shared._calculations.case import Case
from shared._calculations.under_way import complete_passage, complete_tariff, top_speed
from shared._geometry.lines import Profile
from shared._particulars.water import StatedWater
from shared._replace import replace
from shared._stated import UNKNOWN, warn_unused
from shared.arrays import Floats
from shared.economics.protection_cost import Comparison, Tariff, compare_systems
from shared.notices import Notices
from shared.outfit._scheme import complete_scheme, water_resistivity
from shared.outfit._stated_protection import StatedProtection
from shared.outfit._zones import SternGear
from shared.outfit.protection import Protection, Scheme, protect
from shared.propeller._stated_propeller import AREA_RATIO, usual_nozzle
from shared.propeller.series import B_SERIES, SERIES
from shared.water import Water


@dataclass(frozen=True)
class ProtectionRequest:
    scheme: Scheme
    tariff: Tariff | None
    currency: str | None
    profile: Profile | None = None


@dataclass(frozen=True)
class ProtectedHull(Protection):
    """Both systems as they were sized for `scheme`, and which of them costs less."""

    scheme: Scheme
    comparison: Comparison | None
    currency: str | None
    profile: Profile | None = None

    @property
    def summary(self) -> "ProtectedHull":
        """The key figures are read from the result itself."""
        return self


def protection_request(case: Case) -> ProtectionRequest:
    brief, notices, stated = case.brief, case.notices, case.brief.protection or StatedProtection()
    water = case.water if brief.hull or brief.water else Water()
    hull, speed = case.hull if brief.hull else None, top_speed(case)
    resistivity = water_resistivity(stated, brief.water or StatedWater(), water, notices)
    scheme = complete_scheme(stated, hull, _stern_gear(stated, case), resistivity, speed, notices)
    passage, fuel_price = complete_passage(stated, speed, case)
    tariff = None
    if passage is not None and passage.year and brief.prices is not None:
        tariff = complete_tariff(brief.prices, passage.sfoc, fuel_price, case)
    return ProtectionRequest(
        replace(scheme, passage=passage), tariff, brief.currency, Profile(hull) if hull else None
    )


def protect_hull(request: ProtectionRequest, notices: Notices) -> ProtectedHull:
    scheme, comparison = request.scheme, None
    sized = protect(scheme, notices)
    if request.tariff and sized.drag:
        anodes, fuel = sized.sacrificial, (sized.drag.fuel_low, sized.drag.fuel_high)
        power = sized.impressed_current.mean_power
        comparison = compare_systems(
            anodes.count, anodes.installed_mass, scheme.life, fuel, power, request.tariff
        )
    advised, advice = _advice(scheme, sized, comparison)
    sized = replace(sized, impressed_current=replace(sized.impressed_current, advised=advised, advice=advice))
    return ProtectedHull(
        **vars(sized),
        scheme=scheme,
        comparison=comparison,
        currency=request.currency,
        profile=request.profile,
    )


def _advice(scheme: Scheme, sized: Protection, comparison: Comparison | None) -> tuple[bool, str]:
    """Impressed current needs power, a crew's care and a shield, so it is advised only for a reason."""
    if not scheme.steel:
        return False, "It is not for an aluminium hull."
    if np.all(sized.sacrificial.starved_of_current):
        return True, "Sacrificial anodes can hardly drive the current through this water."
    cheaper = comparison.cheaper if comparison else None
    if cheaper is None:
        return False, "Anodes will do. Only prices, with the hours under way, could show that it pays."
    if cheaper == "impressed_current":
        return True, "It costs less than anodes, even at their least drag."
    return False, "Anodes will do, and it is not shown to cost less."


def _stern_gear(protection: StatedProtection, case: Case) -> SternGear:
    stated = case.brief.propeller
    hulls = case.hull.hull_count if case.brief.hull else 1
    stern = SternGear(stated.count or hulls, stated.drive == "azimuth", waterjet=stated.is_waterjet)
    if stern.waterjet:
        reason = "A waterjet has no propeller outside the hull."
        warn_unused(case.notices.under("protection"), reason, propeller_bonded=protection.propeller_bonded)
        return stern
    if stated.count is None or stated.diameter is None or protection.zones or not case.brief.hull:
        return stern
    series = SERIES[stated.series] if stated.series else usual_nozzle(stated) if stated.nozzle else B_SERIES
    area_ratio: Floats = UNKNOWN
    if series.ducted:
        area_ratio = np.float64(series.members()[0][1])
    elif protection.propeller_bonded is not False:
        area_ratio = AREA_RATIO.fill(stated.area_ratio, case.notices.under("propeller"))
    return replace(stern, diameter=stated.diameter, area_ratio=area_ratio, ducted=stated.is_ducted)
