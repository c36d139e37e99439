"""The design stage: propeller, gear ratio and engine, chosen together for the requirements."""

from dataclasses import replace
from typing import Any

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.service import service_of
from shared._calculations.ship import report_series_searched, usual_series
from shared._calculations.waterjet import jet_sizing
from shared._estimate.anodes import anodes_under_way, has_more_drag
from shared._estimate.azimuth import on_a_listed_unit
from shared._estimate.estimate import Estimate, Skipped
from shared._estimate.resistance import redraw_curve
from shared._estimate.settled import Plant, known
from shared._stated import require, warn_unused
from shared.arrays import Floats
from shared.catalogue import Gearbox
from shared.design._jets import JetDesignRequest, design_jets
from shared.design._market import Market
from shared.design.designer import Design, DesignRequest, design
from shared.design.machinery import Machinery
from shared.matching._jet_duty import JetSelection
from shared.matching._service import Service
from shared.matching._stated_conditions import usable_measurement
from shared.matching._stated_drive import (
    StatedGearbox,
    complete_propulsion,
    gearbox_of,
    warn_of_stale_efficiency,
)
from shared.matching.equipment import may_carry
from shared.notices import Notices
from shared.propeller._stated_selection import complete_search
from shared.propeller._stern import ScrewLoad
from shared.propeller.blading import Blading
from shared.propeller.selection import Search, Selection
from shared.resistance.model import usual_speed
from shared.units import HOUR

# The anodes follow from the propellers, which are designed for their drag. One pass nearly always does.
_MOST_PASSES = 3
# Narrower blades win on paper, but are too frail for a working ship's debris and manoeuvres (customary).
_LEAST_AREA_RATIO = 0.5


def asks_for_a_design(brief: Brief) -> bool:
    return brief.has_propeller and bool(brief.requirements)


def design_plant(estimate: Estimate) -> Selection | JetSelection:
    brief, settled = estimate.as_settled, estimate.settled
    if not brief.has_propeller:
        raise Skipped("Give `propeller.count`: the number of screws is never assumed.")
    if not brief.requirements:
        raise Skipped("Give `requirements`: a speed, a bollard pull or a towing speed to design for.")
    planned = settled.anodes
    for _ in range(_MOST_PASSES):
        settled.plant, settled.anodes = None, planned
        case = estimate.case()
        chosen = _design_on(case, estimate)
        settled.plant = _plant_of(chosen, brief)
        settled.anodes = anodes_under_way(estimate)
        if not has_more_drag(settled.anodes, planned):
            break
        planned = settled.anodes
    estimate.remarks.keep(case.notices)
    settled.calibration = chosen.calibration
    settled.checks += tuple(chosen.checks)
    redraw_curve(estimate)
    return chosen.selection


def _design_on(case: Case, estimate: Estimate) -> Design:
    brief, summary = case.brief, estimate.summary
    least_power = summary.fleet_power if brief.requirements.sizing == "fleet" else None
    effective_power = (summary.resistance or 0.0) * (brief.requirements.speed or 0.0)
    service = service_of(estimate.brief, case.hull)
    request = case.complete(lambda case: design_request(case, least_power or 0.0, effective_power, service))
    if isinstance(request, JetDesignRequest):
        return design_jets(request, case.notices)
    of_the_free = Notices(summary_only=case.notices.summary_only)
    free = design(request, of_the_free)
    of_the_free.raise_faults()
    wants_a_unit = request.propulsion.azimuth and not _describes_a_gearbox(brief.gearbox)
    if wants_a_unit and (listed := on_a_listed_unit(request, free, case.catalogue.thrusters, case.notices)):
        return listed
    case.notices.adopt(of_the_free)
    return free


def _plant_of(chosen: Design, brief: Brief) -> Plant:
    at_depth = replace(brief.propeller, shaft_depth=known(chosen.selection.candidates[0].shaft_depth))
    gearbox = _gearbox(chosen.gearbox, brief.gearbox)
    plant = Plant.of(
        replace(brief, propeller=at_depth), chosen.propeller, chosen.propulsion, gearbox, chosen.engine
    )
    return plant.calibrated(chosen.calibration) if chosen.calibration else plant


def design_request(
    case: Case, least_power: float = 0.0, effective_power: float = 0.0, service: Service | None = None
) -> DesignRequest | JetDesignRequest:
    """`least_power` is for all the engines together, and `effective_power` is at the required speed."""
    brief, notices, ship = case.brief, case.notices, case.ship
    screws, pull = brief.propeller.count or 1, brief.requirements.bollard_pull or 0.0
    warn_of_stale_efficiency(brief.propulsion, notices.under("propulsion"))
    machinery = _machinery(case, service or service_of(brief, ship.hull), least_power / screws)
    either: dict[str, Any] = {
        "ship": ship,
        "tow": case.tow,
        "machinery": machinery,
        "propulsion": complete_propulsion(
            brief.propulsion, brief.propeller, brief.gearbox, notices, as_built=brief.pulls_as_built
        ),
        "requirements": brief.requirements,
        "design_speed": brief.propulsion.design_speed or brief.requirements.speed or usual_speed(ship),
        "measurement": usable_measurement(brief.calibration, brief.propulsion, notices),
    }
    if brief.propeller.is_waterjet:
        assert machinery.market is not None
        return JetDesignRequest(
            **either, sizing=jet_sizing(case), market=machinery.market, revs=_revs_offered(case)
        )
    return DesignRequest(
        **either,
        search=_search(case, ScrewLoad(pull / screws, effective_power / screws)),
        gearboxes=case.catalogue.gearboxes,
        controllable_pitch=bool(brief.propeller.controllable_pitch),
        every_candidate=brief.selection.candidates is not None,
    )


def _machinery(case: Case, service: Service, least_power: float) -> Machinery:
    brief, catalogue, ratios = case.brief, case.catalogue, case.gear_ratios
    azimuth = brief.propeller.drive == "azimuth"
    market = Market.of(tuple(catalogue.engines), tuple(catalogue.gearboxes), service, azimuth)
    listed = market.engines
    if not case.engines and service.stated_hours is None:
        basis = "only for the engines' duty rating: the least that makers allow such a ship"
        case.notices.assume("operation.total_hours", service.hours / HOUR, basis)
    if ratios is not None:
        # A listed engine must suit the user's own gearbox, at whichever of its ratios is then chosen.
        boxes = [gearbox_of(brief.gearbox, ratio, catalogue.gearboxes) for ratio in ratios]
        listed = tuple(engine for engine in listed if all(may_carry(box, engine) for box in boxes))
    return Machinery(case.engines or listed, bool(case.engines), market.ratios, ratios, least_power, market)


def _search(case: Case, load: ScrewLoad) -> Search:
    brief, propeller, selection = case.brief, case.brief.propeller, case.brief.selection
    own, speed = case.notices.under("selection"), brief.requirements.speed
    search = complete_search(
        propeller,
        selection,
        case.hull,
        case.water,
        usual_series(brief),
        speed,
        load,
        case.notices,
    )
    report_series_searched(search, brief, case.notices)
    if selection.candidates is None and propeller.area_ratio is None:
        search = replace(search, bladings=tuple(map(_as_built, search.bladings)))
    search = replace(search, revs=_revs_offered(case))
    factor, reason = selection.behind_hull_factor, "An estimate optimises the diameter behind the hull."
    warn_unused(own, reason, factor != 1, behind_hull_factor=factor)
    if any(blading.table is not None for blading in search.bladings):
        reason = "with a table, which belongs to one propeller"
        require(case.notices.under("propeller"), reason, diameter_m=propeller.diameter)
    return search


def _revs_offered(case: Case) -> Floats | None:
    revs = case.brief.selection.revs
    if case.gear_ratios is None:
        return revs
    warn_unused(
        case.notices.under("selection"), "`gearbox.ratio` and the engine set the propeller's rpm.", rpm=revs
    )
    return None


def _as_built(blading: Blading) -> Blading:
    wide_enough = np.asarray(blading.area_ratio) >= _LEAST_AREA_RATIO
    return blading.reshaped(wide_enough) if wide_enough.any() else blading


def _describes_a_gearbox(stated: StatedGearbox) -> bool:
    return replace(stated, ratio=None, efficiency=None) != StatedGearbox()


def _gearbox(listed: Gearbox, stated: StatedGearbox) -> StatedGearbox:
    """A gearbox that the user describes is theirs, whatever the catalogue has at that ratio."""
    if _describes_a_gearbox(stated):
        return replace(stated, ratio=listed.ratio)
    return StatedGearbox(
        ratio=listed.ratio,
        maker=listed.maker,
        model=listed.model,
        max_power=listed.max_power,
        max_revs=listed.max_revs,
        power_per_revs=listed.power_per_revs,
        generic=listed.model is None,
    )
