"""The power that a ship needs at each speed, step by step from effective power to the engine's rating."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shared._elementwise import anywhere, both
from shared.arrays import Floats
from shared.catalogue import Gearbox
from shared.economics.consumption import specific_consumption
from shared.engine import Engine
from shared.matching._jets import JetFigures, jet_figures
from shared.matching._propulsor import Limits, Propulsor, WorkingPoint
from shared.matching.calibration import Calibration, Measurement, calibrate
from shared.matching.equipment import EngineFit, engines_that_fit
from shared.matching.power_chain import Load, PropelledShip, Propulsion, ShaftDemand
from shared.notices import Notices, Outcome
from shared.propeller._waterjet import Waterjet
from shared.resistance.model import Ship, choose_model
from shared.units import KILOWATT, KNOT, RPM

# Stands in where only the load on an engine is known, to read consumption from the IMO's fleet figures.
_ANY_ENGINE = Engine("An engine of the required rating", 1.0, 1800 * RPM)


@dataclass(frozen=True)
class PoweringRequest:
    """With `open_water_efficiency` no propeller is solved. With `free_pitch`, each point gets its best.

    `engines` are the request's own if `own_engines`, and else the catalogue's.
    """

    ship: Ship
    propulsion: Propulsion
    propeller: Propulsor[Any]
    site: Limits
    speed: Floats
    free_pitch: bool = False
    open_water_efficiency: Floats | None = None
    design_speed: Floats | None = None
    measurement: Measurement | None = None
    engines: tuple[Engine, ...] = ()
    own_engines: bool = False
    gearboxes: tuple[Gearbox, ...] = ()


@dataclass(frozen=True)
class PoweringPoints:
    """Forces and powers are the whole ship's. `total` is without the sea margin, the rest with it."""

    speed: Floats
    status: Outcome
    total: Floats
    service_total: Floats
    wake_fraction: Floats
    thrust_deduction: Floats
    relative_rotative_efficiency: Floats
    thrust: Floats
    open_water_efficiency: Floats
    effective_power: Floats
    thrust_power: Floats
    delivered_power: Floats
    shaft_power: Floats
    brake_power: Floats
    required_mcr: Floats
    fuel: Floats
    pitch_ratio: Floats | None = None
    advance_ratio: Floats | None = None
    propeller_revs: Floats | None = None
    cavitation_ratio: Floats | None = None
    cavitation_revs_factor: Floats | None = None
    cavitation_power_factor: Floats | None = None


@dataclass(frozen=True)
class PowerBand:
    """The brake power on a lowest and a highest resistance."""

    speed: Floats
    low_brake_power: Floats
    high_brake_power: Floats


@dataclass(frozen=True)
class Powering:
    """`engines` fit the point of greatest power, which is at `sizing_speed`."""

    method: str
    points: PoweringPoints
    calibration: Calibration | None
    band: PowerBand | None = None
    sizing_speed: float | None = None
    required_mcr_per_shaft: float | None = None
    engines: tuple[EngineFit, ...] = ()
    interval: PowerBand | None = None
    waterjet: JetFigures | None = None


def predict_power(request: PoweringRequest, notices: Notices) -> Powering:
    speed, propeller, margin = request.speed, request.propeller, request.ship.options.sea_margin
    model = choose_model(
        request.ship, speed if request.design_speed is None else request.design_speed, notices
    )
    ship, calibration = PropelledShip(model, request.propulsion), None
    if request.measurement is not None:
        calibration = calibrate(
            ship,
            propeller,
            request.measurement,
            notices,
            free_pitch=request.free_pitch,
            open_water_efficiency=request.open_water_efficiency,
        )
        ship = calibration.applied_to(ship)

    calm = model.points(speed, notices).total
    demand = ship.demand(propeller, speed, margin, calm_resistance=calm)
    load = _load(request, ship, demand)
    ship.report_interaction(demand.interaction, load.point.pitch_ratio, notices)
    notices.void(
        "no_solution",
        "propeller",
        "At {speed:.4g} knots the propeller's open-water data have no point that gives the thrust needed.",
        both(np.isnan(load.brake_power), notices.outcome().ok),
        speed=speed / KNOT,
    )
    points = _chain(request, ship, calm, demand, load, notices)
    if request.open_water_efficiency is None:
        points = _with_propeller(points, load.point, request.site, notices)
    powering = Powering(model.method.name, points, calibration)
    if notices.independent_rows or not anywhere(points.brake_power > 0):
        return powering
    if request.ship.options.compare:
        band = None if notices.summary_only else _band(request, ship, *model.spread(speed))
        powering = replace(powering, band=band, interval=_band(request, ship, *model.interval(speed)))
    powering = _with_engines(powering, request, load, notices)
    if not isinstance(propeller, Waterjet):
        return powering
    figures = jet_figures(propeller, ship.propulsion, ship.water, powering.sizing_speed or 0.0, ship)
    return replace(powering, waterjet=figures)


def _band(request: PoweringRequest, ship: PropelledShip, low: Floats, high: Floats) -> PowerBand:
    def power(total: Floats) -> Floats:
        margin = request.ship.options.sea_margin
        demand = ship.demand(request.propeller, request.speed, margin, calm_resistance=total)
        return _load(request, ship, demand).brake_power * request.propulsion.screws

    return PowerBand(request.speed, power(low), power(high))


def _load(request: PoweringRequest, ship: PropelledShip, demand: ShaftDemand) -> Load[WorkingPoint]:
    return ship.load(
        request.propeller,
        demand,
        free_pitch=request.free_pitch,
        open_water_efficiency=request.open_water_efficiency,
    )


def _chain(
    request: PoweringRequest,
    ship: PropelledShip,
    calm: Floats,
    demand: ShaftDemand,
    load: Load[WorkingPoint],
    notices: Notices,
) -> PoweringPoints:
    propulsion, interaction = ship.propulsion, demand.interaction
    thrust, delivered, brake = (
        per_shaft * propulsion.screws for per_shaft in (demand.thrust, load.delivered_power, load.brake_power)
    )
    given_efficiency = request.open_water_efficiency
    return PoweringPoints(
        speed=request.speed,
        status=notices.outcome(),
        total=calm * ship.resistance_factor,
        service_total=demand.resistance,
        wake_fraction=interaction.wake_fraction,
        thrust_deduction=interaction.thrust_deduction,
        relative_rotative_efficiency=interaction.rotative_efficiency(load.point.pitch_ratio),
        thrust=thrust,
        open_water_efficiency=load.point.efficiency if given_efficiency is None else given_efficiency,
        effective_power=demand.resistance * request.speed,
        thrust_power=thrust * demand.advance_speed,
        delivered_power=delivered,
        shaft_power=delivered / propulsion.shaft_efficiency,
        brake_power=brake,
        required_mcr=brake / (1 - propulsion.engine_margin),
        fuel=brake * _consumption(request, load.brake_power, notices),
    )


def _consumption(request: PoweringRequest, power: Floats, notices: Notices) -> Floats:
    """In kg/J: the request's one engine's, or that of any engine at its service rating."""
    if request.own_engines and len(request.engines) == 1:
        engine = request.engines[0]
        notices.warn(
            "underpowered",
            "engine.power_kw",
            "The ship is underpowered at {speed:.4g} knots: it needs {power:.0f} kW a shaft, of a "
            "rating of {rating:g} kW.",
            power > engine.power * (1 + 1e-6),
            speed=request.speed / KNOT,
            power=power / KILOWATT,
            rating=engine.power / KILOWATT,
        )
        return specific_consumption(engine, np.minimum(power, engine.power), notices.under("engine"))
    return specific_consumption(_ANY_ENGINE, 1 - request.propulsion.engine_margin, notices.under("engine"))


def _with_propeller(
    points: PoweringPoints, point: WorkingPoint, site: Limits, notices: Notices
) -> PoweringPoints:
    ratio = site.remark_on(point, notices)
    site.warn_of_cavitation(point, points.speed, notices)
    revs_factor, power_factor = site.cavitation_factors(point, notices)
    return replace(
        points,
        pitch_ratio=point.pitch_ratio,
        advance_ratio=point.advance_ratio,
        propeller_revs=point.revs,
        cavitation_ratio=ratio,
        cavitation_revs_factor=revs_factor,
        cavitation_power_factor=power_factor,
    )


def _with_engines(
    powering: Powering, request: PoweringRequest, load: Load[WorkingPoint], notices: Notices
) -> Powering:
    greatest = np.nanargmax(load.brake_power)
    speed, power, revs = (
        float(np.broadcast_to(values, np.shape(load.brake_power))[greatest])
        for values in (request.speed, load.brake_power, load.point.revs)
    )
    rating = power / (1 - float(request.propulsion.engine_margin))
    fits = engines_that_fit(
        power, revs, rating, request.engines, request.gearboxes, listed=not request.own_engines
    )
    notices.warn(
        "no_engine_fits",
        "engine",
        "No engine of the request has the {rating:.0f} kW a shaft that {speed:.4g} knots needs with the "
        "engine margin.",
        not fits,
        rating=rating / KILOWATT,
        speed=speed / KNOT,
    )
    return replace(powering, sizing_speed=speed, required_mcr_per_shaft=rating, engines=tuple(fits))
