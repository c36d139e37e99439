"""What built vessels of a kind have of resistance beyond the blend's physics."""

from typing import NamedTuple

from shared._fleet import fitted as store
from shared._kinds import noun_for
from shared.resistance.ship import Ship


class Allowance(NamedTuple):
    share: float
    basis: str


def allowance_for(ship: Ship) -> Allowance:
    if ship.hull.hull_count == 2:
        return Allowance(0.0, "none: the allowances are fitted to monohulls")
    if ship.has_waterjets:
        return Allowance(0.0, "none: the allowances are fitted to boats with screws and running gear")
    kind = ship.hull.kind
    fit = store.fitted()["allowances"].get(kind)
    if fit is None:
        return Allowance(0.0, f"none: too few trial speeds are known for a {noun_for(kind)}")
    basis = f"fitted to the trial speeds of {fit['vessels']} built vessels of this kind"
    return Allowance(fit["share"], basis)
