"""The anodes of an estimate: their drag, which the plant is designed for, and then their own stage."""

from dataclasses import dataclass

import numpy as np

from shared._calculations.protection import ProtectedHull, protect_hull, protection_request
from shared._calculations.ship import may_have_nozzles
from shared._estimate.estimate import Estimate
from shared._estimate.sailing import drivetrain_of
from shared._estimate.settled import known
from shared._replace import replace
from shared.arrays import Floats
from shared.matching.conditions import Condition, Sailing
from shared.outfit._stated_protection import StatedProtection
from shared.outfit.protection import count_anodes, distances_from_bow, refuse_countless
from shared.propeller._stern import largest_if_given
from shared.resistance._anodes import StatedAnodes, equivalent_distance

# Outside these the design point says little about the cost of a little more drag.
_USUAL_EFFICIENCIES = (0.2, 0.85)


@dataclass(frozen=True)
class AnodeCurves:
    """In service, with the sea margin."""

    speed: Floats
    resistance: Floats
    resistance_without: Floats
    brake_power: Floats
    brake_power_without: Floats


@dataclass(frozen=True)
class AnodeEffect:
    max_speed: Floats
    max_speed_without: Floats
    points: AnodeCurves


def anodes_under_way(estimate: Estimate) -> StatedAnodes | None:
    """Those that the hull needs with its propellers: before there is a plant, with the largest likely."""
    brief = estimate.as_settled
    if estimate.brief.resistance.anodes is not None or not _stated(estimate).has_anodes:
        return None
    propeller = brief.propeller
    if brief.to_be_designed:
        largest = (
            propeller.diameter or brief.selection.max_diameter or largest_if_given(estimate.case().hull).size
        )
        ducted = may_have_nozzles(brief)
        propeller = replace(
            propeller, diameter=largest, series=None, nozzle=ducted, area_ratio=propeller.area_ratio or 1.0
        )
    speed = brief.requirements.speed or estimate.settled.design_speed
    case = estimate.case(propeller=propeller, speed=speed, operation=None, prices=None)
    scheme = case.complete(protection_request).scheme
    counts, anode = count_anodes(scheme), scheme.anode
    refuse_countless(counts, case.notices)
    case.notices.raise_faults()
    assert scheme.passage is not None
    return StatedAnodes(
        int(counts.count),
        anode.width,
        anode.height,
        anode.gap or None,
        equivalent_distance(
            anode.height + anode.gap, distances_from_bow(scheme, counts), scheme.passage.speed, case.water
        ),
        np.array(scheme.passage.drag_coefficients),
    )


def has_more_drag(anodes: StatedAnodes | None, than: StatedAnodes | None) -> bool:
    def measure(each: StatedAnodes | None) -> Floats:
        return 0.0 if each is None else each.count * each.width * each.height ** (4 / 3)

    return bool(measure(anodes) > measure(than))


def fit_anodes(estimate: Estimate) -> ProtectedHull:
    summary, stated = estimate.summary, _stated(estimate)
    efficiency = (summary.effective_power or 0) / summary.brake_power if summary.brake_power else 0
    if stated.propulsive_efficiency is None and _USUAL_EFFICIENCIES[0] < efficiency < _USUAL_EFFICIENCIES[1]:
        stated = replace(stated, propulsive_efficiency=efficiency)
        estimate.assume("protection.propulsive_efficiency", efficiency, "the design's, at its service speed")
    speed = estimate.brief.requirements.speed or summary.max_speed
    operation = estimate.as_settled.operation
    result = estimate.calculate(
        protection_request,
        protect_hull,
        protection=replace(stated, system=None),
        speed=speed,
        operation=operation if operation and operation.profile else None,
    )
    if stated.has_anodes:
        summary.anode_count = int(result.sacrificial.count)
        summary.anode_mass = known(result.sacrificial.installed_mass)
        estimate.settled.anode_life = known(result.scheme.life)
    elif not result.scheme.steel:
        template = "Impressed current is not advised on an aluminium hull."
        estimate.warn("unsuitable_anode", "protection.system", template)
    return result


def effect_of_anodes(estimate: Estimate) -> AnodeEffect | None:
    """The plant's curves and top speed as they are, and on a smooth hull."""
    options, speeds = estimate.as_settled.resistance, estimate.settled.curve_speed
    if options.anodes is None or speeds is None or estimate.summary.max_speed is None:
        return None
    smooth = drivetrain_of(estimate.case(resistance=replace(options, anodes=None)))
    ship, fitted = smooth.ship, estimate.case().ship.options
    assert fitted.anodes is not None
    # The anodes' drag is the last term of a curve's total, and bears on no other.
    calm = ship.model.total(speeds) + np.array([[1], [0]]) * np.where(
        speeds > 0, fitted.anodes.drag(speeds, ship.water), 0
    )
    demand = ship.demand(smooth.propeller, speeds, fitted.sea_margin, calm_resistance=calm[np.newaxis])
    powers = smooth.load_at_least_power(demand).load.brake_power * ship.propulsion.screws
    curves = AnodeCurves(speeds, *np.reshape(demand.resistance, (2, -1)), *np.reshape(powers, (2, -1)))
    top_speed = Sailing(smooth, [Condition("", float(fitted.sea_margin))]).speeds_reached()[0].item()
    return AnodeEffect(estimate.summary.max_speed, top_speed, curves)


def _stated(estimate: Estimate) -> StatedProtection:
    return estimate.brief.protection or StatedProtection()
