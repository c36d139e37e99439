"""The pull at the bollard and under way, with the engines at their limit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.matching._drivetrain import Drivetrain, EngineLoad
from shared.notices import Notices
from shared.outfit.thrust import effective_propulsor_thrust
from shared.ranges import Method
from shared.units import HORSEPOWER, TONNE_FORCE

_WELL_ABOVE = 0.1

BOLLARD_RULES = Method(
    "bollard_rules",
    "bollard pull",
    "rules of thumb for bollard pull",
    "Tonnes for each 100 hp, as yards use them; DNV-ST-0111 (2021)",
    "single source",
    "A check on the series' figure. They assume that the propeller absorbs the whole rating at rest.",
)


@dataclass(frozen=True)
class RulesOfThumb:
    """The whole ship's bollard pull in N, from the rated power alone and from power with diameter."""

    per_horsepower_pull: Floats
    dnv_pull: Floats


@dataclass(frozen=True)
class Pull:
    """The towline's pull at each speed; NaN beyond the ship's top speed or its data."""

    speed: Floats
    pull: NDArray[Any]
    engine: EngineLoad


def pull_at(drivetrain: Drivetrain, speed: Floats, sea_margin: Floats) -> Pull:
    calm = None if np.any(speed) else np.zeros_like(speed)
    demand = drivetrain.ship.demand(drivetrain.propeller, speed, sea_margin, calm_resistance=calm)
    engine = drivetrain.load_at_most_thrust(demand)
    pull = drivetrain.ship.pull(demand, engine.load.point.thrust)
    # At the top speed the pull is zero, give or take the solver's tolerance.
    return Pull(speed, np.where(pull > -1e-3 * demand.resistance, np.maximum(pull, 0), np.nan), engine)


def rules_of_thumb(drivetrain: Drivetrain) -> RulesOfThumb:
    propulsion, ducted = drivetrain.ship.propulsion, drivetrain.propeller.ducted
    power = drivetrain.engine.power
    tonnes_per_100_hp = 1.2 if propulsion.azimuth else 1.1 if ducted else 1.0
    each = effective_propulsor_thrust(
        power, drivetrain.propeller.diameter, ducted=ducted, azimuth=propulsion.azimuth
    )
    return RulesOfThumb(
        propulsion.screws * tonnes_per_100_hp * power / (100 * HORSEPOWER) * TONNE_FORCE,
        propulsion.screws * each,
    )


def warn_above_the_rules(pull: Floats, rules: RulesOfThumb, notices: Notices, where: Mask = True) -> None:
    more = pull / np.maximum(rules.per_horsepower_pull, rules.dnv_pull) - 1
    notices.warn(
        "above_rules_of_thumb",
        "calibration",
        "The series' bollard pull is {more:.0%} above the higher of the two rules of thumb. Before it is "
        "guaranteed, calibrate it on a sister ship's test.",
        (more > _WELL_ABOVE) & where,
        more=more,
    )
