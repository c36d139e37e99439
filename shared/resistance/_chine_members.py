"""The methods for chine hulls as members of `blend`."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from shared._elementwise import anywhere, clamp, everywhere, share_of
from shared.arrays import Floats, Mask
from shared.hull import Hull, Planing
from shared.resistance._blount_fox import REALISTIC_HUMP, BlountFox, with_hump
from shared.resistance._bottom import bottom_of, lcg_in_beams
from shared.resistance._members import Member
from shared.resistance._nearest_hull import HullSpans
from shared.resistance._ntua import Ntua
from shared.resistance._series_62 import Series62
from shared.resistance._wolfson import Wolfson
from shared.resistance.predictor import Components
from shared.resistance.savitsky import Attitude, Savitsky
from shared.resistance.ship import Ship
from shared.units import DEGREE


class WolfsonMember(Member):
    predictor_type = Wolfson
    spans = HullSpans((0.55, 0.85), (3.0, 5.5), (1.0, 20.0), slenderness=(4.5, 7.5))


class NtuaMember(Member):
    """With a midship coefficient of at least 0.5, these keep Cb above 0.34, below which its fit collapses."""

    predictor_type = Ntua
    spans = HullSpans((0.68, 0.85), (4.0, 7.0), (3.2, 6.2), slenderness=(6.2, 8.5))


class _NearestSeries62(Series62):
    def hull_values(self) -> dict[str, Floats]:
        values = super().hull_values()
        spans = (span for span in self.ranges if span.quantity in values)
        return {span.quantity: clamp(values[span.quantity], span.low, span.high) for span in spans}


class Series62Member(Member):
    """It works on a hull of the ship's own weight, with the series' running wetted area."""

    predictor_type = _NearestSeries62

    def stand_in(self) -> Hull:
        return replace(self.hull, appendages=(), tunnels=())

    def components(self, speed: Floats) -> Components:
        within = clamp(speed, *self.speed_span)
        slower = np.square(np.minimum(speed / within, 1))
        return Components(*(share_of(part, slower) for part in self.predictor.components(within)))


class _AlwaysPlaning(Savitsky):
    def _planes(self, attitude: Attitude) -> Mask:
        """The blend fades the method out where it would refuse."""
        return True

    def _flap_lift(self, speed: Floats) -> Floats:
        """Far beyond their range, the formula would have the flaps carry the boat."""
        return np.minimum(super()._flap_lift(speed), self.weight / 3)


class SavitskyMember(Member):
    """It works on the ship's own bottom, whose running wetted area is not that at rest."""

    predictor_type = _AlwaysPlaning
    predictor: _AlwaysPlaning

    def __init__(self, ship: Ship) -> None:
        spray = ship.options.whisker_spray is not False
        super().__init__(replace(ship, options=replace(ship.options, whisker_spray=spray)))

    def stand_in(self) -> Hull:
        hull, given = self.hull, self.hull.planing or Planing()
        lcg = bottom_of(hull).chine_beam * clamp(lcg_in_beams(hull), 0.6, 3.2)
        deadrise = None if given.deadrise is None else np.minimum(given.deadrise, 30 * DEGREE)
        return replace(hull, appendages=(), tunnels=(), planing=replace(given, lcg=lcg, deadrise=deadrise))

    def bare_and_additions(self, speed: Floats, humped: Floats) -> tuple[Components, dict[str, Floats]]:
        """`humped` is the share of it that has Blount and Fox's factor.

        Where the moments of drag, thrust and flaps have no balance, they are left out.
        """
        predictor, stated = self.predictor, self.predictor.ship.options.hump
        speed = np.maximum(speed, predictor.volume_speed)
        parts, additions = predictor.bare_and_additions(speed)
        balanced = np.greater(parts.total, 0)
        if not everywhere(balanced):
            others, theirs = self._plain.bare_and_additions(speed)
            parts = Components(*(np.where(balanced, *pair) for pair in zip(parts, others, strict=True)))
            additions = {
                name: np.where(balanced, own, theirs.get(name, 0.0)) for name, own in additions.items()
            }
        if anywhere(humped):
            share = humped * (REALISTIC_HUMP if stated is None else stated)
            parts = with_hump(
                parts, clamp(lcg_in_beams(self.hull), 0.6, 2), speed / predictor.volume_speed, share
            )
        return parts, additions

    @cached_property
    def _plain(self) -> Savitsky:
        ship = self.predictor.ship
        planing = replace(ship.hull.planing or Planing(), vcg=None, shaft_angle=None, thrust_offset=None)
        return _AlwaysPlaning(
            Ship(replace(ship.hull, planing=planing), ship.water, replace(ship.options, flaps=None))
        )


class BlountFoxMember(Member):
    """It names a share of the blend, which is worked out with Savitsky's in one balance."""

    predictor_type = BlountFox
