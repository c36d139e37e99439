"""Engine, gear ratio and waterjet for a brief."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.design._chosen_engine import rating_of, remark_on_engine, size_check
from shared.design._duties import Duties
from shared.design._market import DIRECT_DRIVE, GENERIC_SPARE, Market
from shared.design._pairing import MOST_USAGE
from shared.design.designer import Design
from shared.design.machinery import Machinery
from shared.engine import Engine
from shared.matching._drivetrain import Drivetrain, engine_load
from shared.matching._jet_duty import JetSelection, jet_candidate
from shared.matching._jets import carrying, inflow_at, jet_figures, least_rating, remark_on_jet
from shared.matching.brief import Check, Requirements
from shared.matching.calibration import Measurement, calibrate
from shared.matching.equipment import MOST_OVERSIZE, generic_engine
from shared.matching.power_chain import Load, PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._stated_waterjet import JetSizing
from shared.propeller._waterjet import SPECIFIC_SPEEDS, USUAL_SPECIFIC_SPEED, JetPoint, Waterjet
from shared.resistance.model import Ship, choose_model
from shared.resistance.towing import Tow
from shared.units import KILOWATT

_MOST_PASSES = 4
# A listed gear ratio is taken while it keeps the jet's specific speed this near to the usual one.
_NEAR_THE_USUAL_SPEED = SPECIFIC_SPEEDS.high / USUAL_SPECIFIC_SPEED


@dataclass(frozen=True)
class JetDesignRequest:
    """As a `DesignRequest`. `revs` are the impeller's speeds on offer, where the request names any."""

    ship: Ship
    propulsion: Propulsion
    requirements: Requirements
    sizing: JetSizing
    machinery: Machinery
    market: Market
    design_speed: float
    tow: Tow | None
    measurement: Measurement | None
    revs: Floats | None


class _Plant(NamedTuple):
    """`usage` is the share of the engine, or of the pump's limit, that the hardest duty takes."""

    engine: Engine
    ratio: float
    jet: Waterjet
    usage: float


def design_jets(request: JetDesignRequest, notices: Notices) -> Design:
    """The smallest engine that meets the brief through a jet matched to it; else the nearest."""
    bare = PropelledShip(choose_model(request.ship, request.design_speed, notices), request.propulsion)
    search = _JetSearch(request, bare, Duties.of(request.requirements, request.tow, bare))
    calibration, of_the_calibration = None, Notices()
    # The sister ship is taken to have the chosen jets, which its calibration helps to choose.
    for remaining in range(_MOST_PASSES - 1, -1, -1):
        plant = search.choose()
        ship = search.ship_with(plant.jet)
        duties = search.duties.over_the_hump(Drivetrain(ship, plant.jet, plant.engine, plant.ratio))
        if not remaining or (duties is search.duties and request.measurement is None):
            break
        search = replace(search, duties=duties)
        if request.measurement is not None:
            sister, of_the_calibration = (
                replace(bare, propulsion=carrying(bare.propulsion, plant.jet)),
                Notices(),
            )
            calibration = calibrate(sister, plant.jet, request.measurement, of_the_calibration)
            of_the_calibration.raise_faults()
            search = replace(search, ship=calibration.applied_to(bare))
    notices.adopt(of_the_calibration)
    request.sizing.report(plant.jet, notices.under("propeller"), geared=True)
    remark_on_jet(plant.jet, search.speed, search.inflow, ship.water, notices)
    remark_on_engine(plant.engine, request.machinery, request.market, notices)
    return Design(
        plant.jet,
        plant.engine,
        request.market.gearbox_for(plant.engine, plant.ratio),
        ship.propulsion,
        search.selection(plant),
        search.checks(plant),
        calibration,
    )


@dataclass(frozen=True)
class _JetSearch:
    request: JetDesignRequest
    ship: PropelledShip
    duties: Duties

    @property
    def speed(self) -> float:
        return self.request.requirements.speed or self.request.design_speed

    @property
    def inflow(self) -> Floats:
        return inflow_at(self.speed, self.ship.propulsion)

    def ship_with(self, jet: Waterjet) -> PropelledShip:
        return replace(self.ship, propulsion=carrying(self.ship.propulsion, jet))

    def choose(self) -> _Plant:
        machinery = self.request.machinery
        engines = sorted(machinery.engines, key=lambda engine: (engine.power, engine.sfoc or np.inf))
        large_enough = [engine for engine in engines if engine.power >= machinery.least_power]
        if machinery.own_engines:
            offered = large_enough or engines[::-1]
        else:
            largest = max(self._least_power, machinery.least_power) * MOST_OVERSIZE
            offered = [each for each in large_enough if 0.9 * self._least_power <= each.power <= largest]
        if good := next((each for each in map(self._on, offered) if each.usage <= MOST_USAGE), None):
            return good
        if machinery.own_engines:
            return min(map(self._on, engines), key=lambda plant: plant.usage)
        return self._generic_plant()

    def selection(self, plant: _Plant) -> JetSelection:
        ship, points = self.ship_with(plant.jet), self._loads(plant.jet).point
        hardest = int(np.argmax(points.power))
        thrust, inflow = (np.asarray(each)[hardest] for each in (points.thrust, points.advance_speed))
        candidate = jet_candidate(
            plant.jet.giving(thrust, inflow, ship.water), ship.propulsion, self.request.sizing
        )
        if plant.usage > MOST_USAGE:
            candidate = candidate.rejected(f"It needs {plant.usage:.1%} of what this engine can give it.")
        figures = jet_figures(plant.jet, ship.propulsion, ship.water, self.speed, ship)
        return JetSelection([candidate], figures, self.duties.names[hardest])

    def checks(self, plant: _Plant) -> list[Check]:
        engine, diameter, largest = plant.engine, plant.jet.diameter, self.request.sizing.largest_diameter
        if plant.usage <= MOST_USAGE:
            check = size_check(engine, self.request.machinery)
        elif np.max(self._breakdown(self._loads(plant.jet).point)) >= plant.usage:
            detail = (
                "The pump cavitates before it gives the pull required. A larger or slower jet would lift it."
            )
            check = Check("engine_size", False, detail)
        else:
            detail = (
                f"With {engine.name} ({rating_of(engine)}) the ship is underpowered for the brief. About "
                f"{self._least_power * GENERIC_SPARE / KILOWATT:.0f} kW a shaft, on a jet matched to it, "
                "would lift it."
            )
            check = Check("engine_size", False, detail)
        if not self.request.sizing.has_a_size or np.isinf(largest):
            return [check]
        detail = f"The diameter is {diameter:.3f} m, and the largest is {largest:.3f} m."
        return [check, Check("diameter", bool(diameter <= largest * (1 + 1e-9)), detail)]

    @cached_property
    def _least_power(self) -> float:
        """The least engine rating, on a jet of the usual speed."""

        def usage_of(power: Floats) -> Floats:
            load = self._loads(self._jet(power))
            usage = load.brake_power / (self.duties.allowed_share * power)
            # Only a jet that grows with the engine pulls more for it.
            grows = self.request.sizing.grows_with_power
            return np.max(np.maximum(usage, self._breakdown(load.point) if grows else 0.0))

        return float(least_rating(usage_of))

    def _generic_plant(self) -> _Plant:
        machinery, market = self.request.machinery, self.request.market
        power = max(self._least_power * GENERIC_SPARE, machinery.least_power)
        revs, speed = self._usual_revs(power), market.speed_for(power)
        if self.request.revs is not None:
            revs = _nearest(np.atleast_1d(self.request.revs), revs)
        ratios = machinery.own_ratios
        if ratios is None:
            ratios = np.array([self._listed_ratio(Engine("", power, speed), speed / revs)])
        engine, ratio = generic_engine(power, revs, ratios.tolist(), speed)
        # The impeller is cut to suit an engine of the usual speed, unless that keeps it from its duty.
        usual = self._geared(replace(engine, revs=speed), ratio)
        if usual.usage <= MOST_USAGE and machinery.own_ratios is None and self.request.revs is None:
            return usual
        return self._geared(engine, ratio)

    def _on(self, engine: Engine) -> _Plant:
        """At the ratio nearest to the jet's usual speed that meets the brief, or else at the best."""
        ideal, own = engine.revs / self._usual_revs(engine.power), self.request.machinery.own_ratios
        if own is not None:
            ratios = sorted(own.tolist(), key=lambda ratio: abs(np.log(ratio / ideal)))
        elif self.request.revs is not None:
            offered = np.maximum(engine.revs / np.atleast_1d(self.request.revs), DIRECT_DRIVE)
            ratios = [round(_nearest(offered, ideal), 4)]
        else:
            ratios = [self._listed_ratio(engine, ideal), max(round(ideal, 3), DIRECT_DRIVE)]
        plants = [self._geared(engine, ratio) for ratio in ratios]
        return min(plants, key=lambda plant: max(round(plant.usage, 6), MOST_USAGE))

    def _listed_ratio(self, engine: Engine, ideal: float) -> float:
        """That of a gearbox that carries the engine, or of none; else one to ask for."""
        ratio = _nearest(np.append(self.request.market.listed_ratios_for(engine), DIRECT_DRIVE), ideal)
        if 1 / _NEAR_THE_USUAL_SPEED < ratio / ideal < _NEAR_THE_USUAL_SPEED:
            return ratio
        return max(round(ideal, 2), DIRECT_DRIVE)

    def _geared(self, engine: Engine, ratio: float) -> _Plant:
        jet = self._jet(engine.power, engine.revs / ratio)
        load = self._loads(jet)
        on_engine = engine_load(engine, ratio, load)
        shares = (
            on_engine.revs_share**3,
            on_engine.limit_share,
            on_engine.power_share / self.duties.allowed_share,
        )
        return _Plant(engine, ratio, jet, float(np.max([*shares, self._breakdown(load.point)])))

    def _usual_revs(self, power: float) -> float:
        return float(self._jet(power).revs_for(power * self.ship.propulsion.transmission_efficiency))

    def _jet(self, power: Floats, revs: Floats | None = None) -> Waterjet:
        """For an engine of this rating."""
        return self.request.sizing.jet(
            power * self.ship.propulsion.transmission_efficiency, self.inflow, revs
        )

    def _loads(self, jet: Waterjet) -> Load[JetPoint]:
        ship, duties = self.ship_with(jet), self.duties
        margin = ship.model.ship.options.sea_margin
        return ship.load(jet, ship.demand(jet, duties.speed, margin, duties.pull, duties.calm_resistance))

    def _breakdown(self, points: JetPoint) -> Floats:
        """The pump's limit binds only on a towline."""
        return np.where(self.duties.pulls, points.breakdown, 0.0)


def _nearest(offered: NDArray[Any], wanted: float) -> float:
    return float(offered[np.abs(np.log(offered / wanted)).argmin()])
