"""Friction, and the drag of appendages and roughness that every method shares."""

import numpy as np

from shared._elementwise import added
from shared.arrays import Floats
from shared.resistance.ship import Ship, once_a_ship

STANDARD_ROUGHNESS = 150e-6

# The line has a pole at 100. A ship passes this Reynolds number at about a millimetre a second.
_LOWEST_REYNOLDS_NUMBER = 1e4


def friction_coefficient(reynolds_number: Floats) -> Floats:
    """The friction coefficient of a flat plate, by the ITTC-57 line."""
    decades = np.log10(np.maximum(reynolds_number, _LOWEST_REYNOLDS_NUMBER)) - 2
    return 0.075 / (decades * decades)


@once_a_ship
def appendage_areas(ship: Ship) -> tuple[Floats, Floats]:
    """The appendages' wetted area, and the same with each weighted by its form factor."""
    appendages = ship.hull.appendages
    return added(*(part.area for part in appendages)), added(
        *(part.area * part.form_factor for part in appendages)
    )


@once_a_ship
def tunnel_drag_area(ship: Ship) -> Floats:
    """The thruster openings' drag over the dynamic pressure (Holtrop and Mennen 1982)."""
    tunnels = ship.hull.tunnels
    return added(*(2 * np.pi * tunnel.diameter**2 * tunnel.drag_coefficient for tunnel in tunnels))


def appendage_resistance(ship: Ship, pressure: Floats, friction: Floats) -> Floats:
    """Appendages and thruster openings, in N, from the hull's friction coefficient."""
    if not (ship.hull.appendages or ship.hull.tunnels):
        return 0.0
    return pressure * added(friction * appendage_areas(ship)[1], tunnel_drag_area(ship))


@once_a_ship
def roughness_allowance(ship: Ship) -> Floats:
    """What a hull rougher than the standard adds to the correlation allowance (Holtrop and Mennen 1982)."""
    roughness = ship.options.roughness
    if roughness is None:
        return 0.0
    allowance = (0.105 * np.cbrt(roughness) - 0.005579) / np.cbrt(ship.hull.lwl)
    return np.maximum(allowance, 0)
