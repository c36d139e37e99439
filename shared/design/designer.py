"""A propulsion plant for a brief."""

from dataclasses import dataclass, replace

import numpy as np

from shared.catalogue import Gearbox
from shared.design._chosen_engine import remark_on_engine
from shared.design._duties import Duties
from shared.design._engines import EngineSearch
from shared.design._market import Market
from shared.design._pairing import Pairing
from shared.design._review import review
from shared.design._space import DesignSpace
from shared.design.machinery import Machinery
from shared.engine import Engine
from shared.matching._arrangement import suggest_arrangements
from shared.matching._drivetrain import Drivetrain
from shared.matching._jet_duty import JetSelection
from shared.matching._service import Service
from shared.matching.brief import Check, Requirements
from shared.matching.calibration import Calibration, Measurement, calibrate
from shared.matching.power_chain import PropelledShip, Propulsion
from shared.notices import Notices
from shared.propeller._waterjet import Waterjet
from shared.propeller.operating_point import Propeller
from shared.propeller.selection import Search, Selection
from shared.resistance.model import Ship, choose_model
from shared.resistance.towing import Tow

_MOST_PASSES = 4
_SETTLED_WITHIN = 5e-4
_FINALISTS = 8


@dataclass(frozen=True)
class DesignRequest:
    """A ship, its requirements, and what the designer may choose from.

    Where a method's curve has gaps, the part of it around `design_speed` is used. With `every_candidate`, no
    member of the search is dropped early.
    """

    ship: Ship
    propulsion: Propulsion
    requirements: Requirements
    search: Search
    machinery: Machinery
    gearboxes: tuple[Gearbox, ...]
    design_speed: float
    tow: Tow | None = None
    controllable_pitch: bool = False
    measurement: Measurement | None = None
    every_candidate: bool = False


@dataclass(frozen=True)
class Design:
    """The chosen plant. Its `gearbox` has no model where no listed one is known to carry the engine."""

    propeller: Propeller | Waterjet
    engine: Engine
    gearbox: Gearbox
    propulsion: Propulsion
    selection: Selection | JetSelection
    checks: list[Check]
    calibration: Calibration | None


def design(request: DesignRequest, notices: Notices) -> Design:
    """The smallest engine that meets the brief, with its best propeller and ratio; else the nearest."""
    ship = PropelledShip(choose_model(request.ship, request.design_speed, notices), request.propulsion)
    duties = Duties.of(request.requirements, request.tow, ship)
    members = sum(np.size(blading.blades) for blading in request.search.bladings)
    finalists = members if request.every_candidate else _FINALISTS
    calibration, kept_notices = None, Notices()
    # A calibration, Hollenbach's resistance and the hump's speed depend on the propeller that they help to
    # choose.
    for remaining in range(_MOST_PASSES - 1, -1, -1):
        space = DesignSpace(ship, request.search, duties, request.controllable_pitch)
        search, pairing = _choose(EngineSearch(space, request.machinery, finalists))
        propeller = space.propeller(pairing.trials, pairing.best)
        trial_notices = Notices()
        fitted, factor = _refitted(propeller, ship, request, trial_notices)
        ratio = float(pairing.gear_ratio[pairing.best])
        with_hump = duties.over_the_hump(
            Drivetrain(ship, propeller, pairing.engine, ratio, request.controllable_pitch)
        )
        same_loads = with_hump is duties and _have_the_same_loads(ship, fitted, duties)
        if not remaining or (same_loads and (factor is None or calibration is not None)):
            break
        ship, calibration, kept_notices, duties = fitted, factor, trial_notices, with_hump.for_ship(fitted)
    notices.adopt(kept_notices)
    selection, checks = review(search, pairing, propeller, notices)
    engine = pairing.engine

    def least_power(other: Search) -> float:
        return replace(
            space,
            ship=PropelledShip(ship.model, replace(ship.propulsion, screws=other.site.screws)),
            search=other,
        ).least_power()

    if not ship.propulsion.azimuth:
        suggest_arrangements(request.search, propeller, least_power, notices)
    market = request.machinery.market or Market((), request.gearboxes, Service(), ship.propulsion.azimuth)
    remark_on_engine(engine, request.machinery, market, notices)
    gearbox = market.gearbox_for(engine, ratio)
    return Design(propeller, engine, gearbox, ship.propulsion, selection, checks, calibration)


def _choose(search: EngineSearch) -> tuple[EngineSearch, Pairing]:
    """The search as it was made, and its choice. Nozzles that pull on less than any open screw settle it."""
    space = search.space
    if space.duties.pulls[-1] and len({blading.ducted for blading in space.search.bladings}) > 1:
        in_nozzles = replace(search, ducted=True)
        if pairing := in_nozzles.choose_below(space.least_open_rating()):
            return in_nozzles, pairing
    return search, search.choose()


def _refitted(
    propeller: Propeller, ship: PropelledShip, request: DesignRequest, notices: Notices
) -> tuple[PropelledShip, Calibration | None]:
    """The ship as it is once it has this propeller, which the sister ship is taken to have too."""
    model = ship.model
    if model.method.name == "hollenbach":
        options = replace(request.ship.options, method=model.method.name)
        refitted = replace(request.ship, options=options, propeller_diameter=propeller.diameter)
        model = choose_model(refitted, request.design_speed, notices)
    plain = PropelledShip(model, request.propulsion)
    if request.measurement is None:
        return plain, None
    calibration = calibrate(
        plain, propeller, request.measurement, notices, free_pitch=request.controllable_pitch
    )
    notices.raise_faults()
    return calibration.applied_to(plain), calibration


def _have_the_same_loads(first: PropelledShip, second: PropelledShip, duties: Duties) -> bool:
    def loads(ship: PropelledShip) -> list[float]:
        propulsion = ship.propulsion
        return [
            *np.ravel(ship.model.total(duties.speed) * propulsion.resistance_factor),
            float(propulsion.bollard_pull_factor),
        ]

    if first.model is second.model and first.propulsion is second.propulsion:
        return True
    return np.allclose(loads(first), loads(second), rtol=_SETTLED_WITHIN)
