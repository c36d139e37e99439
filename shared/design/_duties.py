"""A brief as the loads that a design must meet."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.matching._drivetrain import Drivetrain
from shared.matching._hump import find_hump
from shared.matching.brief import Requirements
from shared.matching.power_chain import PropelledShip
from shared.notices import Refusal
from shared.resistance.predictor import within
from shared.resistance.towing import Tow, tow_resistance
from shared.units import KNOT

_RUNNING_FREE, _TOWING = "running free", "towing"
# Thrust in hand at a hump that binds, since its speed moves a little with the propeller. A preference.
_HUMP_RESERVE = 0.02


@dataclass(frozen=True)
class Duties:
    """The brief as loads, lightest first. `allowed_share` is the share of the rating that each may take.

    `pull` is a towline's, or what is kept in hand at a hump. `calm_resistance` is the ship's own.
    """

    names: tuple[str, ...]
    speed: NDArray[Any]
    pull: NDArray[Any]
    allowed_share: NDArray[Any]
    calm_resistance: NDArray[Any]

    @classmethod
    def of(cls, brief: Requirements, tow: Tow | None, ship: PropelledShip) -> "Duties":
        """Or a `Refusal`, where the ship or its tow has no resistance at one of them."""
        rows: list[tuple[str, float, Floats, float]] = []
        if brief.speed is not None:
            rows.append((_RUNNING_FREE, brief.speed, 0.0, 1 - float(ship.propulsion.engine_margin)))
        if brief.tow_speed is not None and tow is not None:
            rows.append((_TOWING, brief.tow_speed, tow_resistance(tow, brief.tow_speed), 1.0))
        if brief.bollard_pull is not None:
            rows.append(("at the bollard", 0.0, brief.bollard_pull, 1.0))
        names, *columns = zip(*rows, strict=True)
        speed, pull, allowed_share = (np.array(column, dtype=float) for column in columns)
        ship.model.hull_outcome.raise_gaps()
        duties = cls(names, speed, pull, allowed_share, np.asarray(ship.model.total(speed)))
        _require_resistance(ship, duties)
        if tow is not None and brief.tow_speed is not None:
            _require_tow_resistance(tow, brief.tow_speed)
        return duties

    @property
    def pulls(self) -> NDArray[Any]:
        """Which of them are on a towline."""
        return (self.speed == 0) | (np.array(self.names) == _TOWING)

    @property
    def heaviest(self) -> "Duties":
        columns = self.speed, self.pull, self.allowed_share, self.calm_resistance
        return Duties(self.names[-1:], *(column[-1:] for column in columns))

    def for_ship(self, ship: PropelledShip) -> "Duties":
        return replace(self, calm_resistance=np.asarray(ship.model.total(self.speed)))

    def over_the_hump(self, drivetrain: Drivetrain) -> "Duties":
        """With the hump as one more, if this drivetrain hardly clears it. Otherwise these same duties."""
        if _RUNNING_FREE not in self.names:
            return self
        ship, wanted = drivetrain.ship, float(self.speed[self.names.index(_RUNNING_FREE)])
        margin = float(ship.model.ship.options.sea_margin)
        hump = find_hump(drivetrain, margin, wanted)
        if hump is None or hump.reserve > _HUMP_RESERVE / 4:
            return self
        name = f"at the hump, {hump.speed / KNOT:.1f} knots"
        if name in self.names:
            return self
        calm = ship.model.total(hump.speed)
        in_hand = _HUMP_RESERVE * ship.demand(drivetrain.propeller, hump.speed, margin, None, calm).resistance
        # The last is the one at which a controllable pitch sets its rpm.
        return Duties(
            (*self.names[:-1], name, self.names[-1]),
            np.insert(self.speed, -1, hump.speed),
            np.insert(self.pull, -1, in_hand),
            np.insert(self.allowed_share, -1, 1.0),
            np.insert(self.calm_resistance, -1, calm),
        )


def _require_resistance(ship: PropelledShip, duties: Duties) -> None:
    for name, speed, total in zip(duties.names, duties.speed, duties.calm_resistance, strict=True):
        if np.isnan(total):
            low, high = ship.model.speed_range()
            raise Refusal.of(
                "requirements.tow_speed_knots" if name == _TOWING else "requirements.speed_knots",
                f"There is no resistance at {speed / KNOT:.4g} knots: {ship.model.method.title} covers "
                f"{low / KNOT:.3g} to {high / KNOT:.3g} knots.",
            )


def _require_tow_resistance(tow: Tow, speed: float) -> None:
    low, high = tow.speed_limits
    if not within(speed, low, high) or np.isnan(tow_resistance(tow, speed)):
        raise Refusal.of(
            "requirements.tow_speed_knots",
            f"The tow has no resistance at {speed / KNOT:.4g} knots: its method, in this depth of water, "
            f"covers at most {low / KNOT:.3g} to {high / KNOT:.3g} knots.",
        )
