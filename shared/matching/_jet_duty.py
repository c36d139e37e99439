"""A waterjet for a selection's duty, set out as the one candidate."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from shared.arrays import Floats
from shared.matching._jets import (
    JetFigures,
    JetLimits,
    carrying,
    inflow_at,
    jet_figures,
    least_rating,
    remark_on_jet,
)
from shared.matching.power_chain import PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._stated_waterjet import JetSizing
from shared.propeller._waterjet import MOMENTUM_THEORY, JetPoint, Waterjet
from shared.propeller.candidates import Candidate, CavitationFigures
from shared.resistance.model import Ship, choose_model


@dataclass(frozen=True)
class JetDuty:
    """Loads are the whole ship's, with `power` at the jets' shafts. With neither, the `ship` gives the load.

    `revs` are the impeller's speeds on offer.
    """

    sizing: JetSizing
    propulsion: Propulsion
    speed: float
    ship: Ship | None
    thrust: float | None
    power: Floats | None
    revs: Floats | None


@dataclass(frozen=True)
class JetSelection:
    """What a `Selection` is to screws."""

    candidates: list[Candidate]
    waterjet: JetFigures
    duty: str | None = None
    cavitation_limit = diagrams = None

    @property
    def selected(self) -> Candidate | None:
        return self.candidates[0] if self.candidates[0].feasible else None

    @property
    def summary(self) -> "JetSelection":
        return self

    @property
    def feasible_candidates(self) -> int:
        return int(self.selected is not None)


def select_jet(duty: JetDuty, notices: Notices) -> JetSelection:
    """The jet whose rating does the duty. At rest it must also keep its pump from cavitating."""
    sizing, propulsion, water = duty.sizing, duty.propulsion, duty.sizing.water
    inflow, model, calm = inflow_at(duty.speed, propulsion), None, None
    if duty.ship is not None and duty.thrust is None and duty.power is None:
        model = choose_model(duty.ship, duty.speed, notices)
        calm = model.points(duty.speed, notices).total
        notices.outcome().raise_gaps()

    def ship_with(jet: Waterjet) -> PropelledShip | None:
        return None if model is None else PropelledShip(model, carrying(propulsion, jet))

    def at_duty(jet: Waterjet) -> JetPoint:
        if duty.power is not None:
            return jet.at_power(duty.power / propulsion.screws, inflow, water)
        if ship := ship_with(jet):
            demand = ship.demand(jet, duty.speed, ship.model.ship.options.sea_margin, calm_resistance=calm)
            return jet.giving(demand.thrust, inflow, water)
        return jet.giving((duty.thrust or 0.0) / propulsion.screws, inflow, water)

    def usage_of(rating: Floats) -> Floats:
        point = at_duty(sizing.jet(rating, inflow))
        grows_to_pull = duty.speed == 0 and duty.power is None and sizing.grows_with_power
        return np.maximum(point.power / rating, point.breakdown if grows_to_pull else 0.0)

    rating = least_rating(usage_of)
    jet = sizing.jet(rating, inflow)
    if duty.revs is not None:
        offered = np.atleast_1d(duty.revs)
        jet = sizing.jet(rating, inflow, offered[np.abs(np.log(offered / jet.rated_revs)).argmin()])
    sizing.report(jet, notices.under("propeller"), geared=duty.revs is not None)
    remark_on_jet(jet, duty.speed, inflow, water, notices)
    point = at_duty(jet)
    candidate = jet_candidate(point, propulsion, sizing)
    if duty.speed == 0 and point.breakdown > 1 + 1e-6:
        reason = "It cavitates at rest, so this thrust is no bollard pull. Its curve has the limited thrust."
        candidate = replace(candidate.rejected(reason), bollard_pull=np.nan)
    else:
        JetLimits().warn_of_cavitation(point, duty.speed, notices)
    if not candidate.feasible:
        template = "The jet is not feasible. {reason}"
        notices.warn("no_solution", "selection", template, reason=" ".join(candidate.reasons))
    return JetSelection([candidate], jet_figures(jet, propulsion, water, duty.speed, ship_with(jet)))


def jet_candidate(point: JetPoint, propulsion: Propulsion, sizing: JetSizing) -> Candidate:
    """The figures that only a screw has are NaN."""
    pull = point.thrust * propulsion.screws * (1 - propulsion.deduction_at_rest)
    figures: dict[str, Any] = {each.name: np.nan for each in fields(Candidate)} | {
        "name": point.jet.name,
        "series": MOMENTUM_THEORY.name,
        "revs": float(point.revs),
        "diameter": float(point.jet.diameter),
        "advance_speed": float(point.advance_speed),
        "efficiency": float(point.efficiency),
        "thrust_per_shaft": float(point.thrust),
        "power_per_shaft": float(point.power),
        "bollard_pull": float(pull) if point.advance_speed == 0 else np.nan,
        "cavitation": CavitationFigures(np.nan, np.nan, np.nan, np.nan),
        "reasons": (),
    }
    candidate = Candidate(**figures)
    if candidate.diameter > sizing.largest_diameter * (1 + 1e-9):
        return candidate.rejected(
            f"Its diameter of {candidate.diameter:.3f} m is above the largest of "
            f"{sizing.largest_diameter:.3f} m."
        )
    return candidate
