"""The largest propeller that a stern of each kind takes."""

from typing import NamedTuple

import numpy as np

from shared._fleet import fitted as store
from shared._kinds import noun_for
from shared.arrays import Floats
from shared.hull import Hull
from shared.propeller.clearance import LARGEST_DIAMETER
from shared.units import KILONEWTON, KILOWATT

# Only to turn an effective power into a first guess of the brake power.
_PROPULSIVE_EFFICIENCY = 0.5


class ScrewLoad(NamedTuple):
    """One screw's share of what a brief asks for."""

    bollard_pull: float = 0.0
    effective_power: float = 0.0


class Diameter(NamedTuple):
    size: Floats
    basis: str


def largest_diameter(hull: Hull) -> Diameter:
    """What is usual for the kind."""
    if hull.hull_count == 2:
        return _under_a_demihull(hull, largest_diameter(hull.demihull))
    # No supply boat's sheet prints a diameter, and its stern is a large tug's.
    kind = "tug" if hull.kind == "supply" else hull.kind
    if fit := store.fitted()["diameters"].get(kind):
        basis = f"{fit['share']:g} of the draught, the median of {fit['vessels']} built {noun_for(kind)}s"
        return Diameter(fit["share"] * hull.draught, basis)
    if hull.family == "fast_craft":
        # Its printed draught may or may not run to the propellers, so the volume is the better guide.
        basis = "0.29 of the volume's cube root and at most 0.85 of the draught, as on one patrol boat"
        return Diameter(np.minimum(0.29 * np.cbrt(hull.volume), 0.85 * hull.draught), basis)
    usual = _at_a_pinch(hull)
    if hull.kind != "cargo":
        return usual
    basis = f"{usual.basis}, and at most Kristensen's 0.395 T + 1.3 m for cargo ships"
    return Diameter(np.minimum(usual.size, 0.395 * hull.draught + 1.3), basis)


def largest_for(hull: Hull, load: ScrewLoad) -> Diameter:
    """More than is usual, where built vessels give such a load a larger disc and the stern can take it."""
    fit = store.fitted()["pull"]
    by_pull = load.bollard_pull / (fit["disc_loading_kn_m2"] * KILONEWTON)
    # A fast craft's screws are loaded far beyond a tug's.
    power = 0.0 if hull.family == "fast_craft" else load.effective_power / _PROPULSIVE_EFFICIENCY
    disc = max(by_pull, power / (fit["disc_power_kw_m2"] * KILOWATT))
    wanted = Diameter(
        np.sqrt(4 / np.pi * disc), f"the disc that {fit['vessels']} built vessels have for such a load"
    )
    return max(largest_diameter(hull), min(wanted, _at_a_pinch(hull)))


def largest_if_given(hull: Hull) -> Diameter:
    """A user's own propeller is faulted only where hardly any stern would take it."""
    return max(largest_diameter(hull), _at_a_pinch(hull))


def _under_a_demihull(hull: Hull, alone: Diameter) -> Diameter:
    basis = f"for one demihull and no more than its beam: {alone.basis}"
    return Diameter(np.minimum(alone.size, hull.body_beam), basis)


def _at_a_pinch(hull: Hull) -> Diameter:
    if hull.hull_count == 2:
        return _under_a_demihull(hull, _at_a_pinch(hull.demihull))
    fit = store.fitted()["diameters"].get(hull.kind)
    if fit and fit["most"] > LARGEST_DIAMETER:
        basis = f"{fit['most']:g} of the draught, the most of {fit['vessels']} built {noun_for(hull.kind)}s"
        return Diameter(fit["most"] * hull.draught, basis)
    return Diameter(LARGEST_DIAMETER * hull.draught, f"{LARGEST_DIAMETER} of the draught")
