"""The published methods as members of `blend`: each answers for any hull at any speed.

A member is evaluated on the nearest hull within its data. Friction is carried over to the ship by wetted
area, and the rest by displacement.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._elementwise import added, anywhere, clamp, either, is_nothing, share_of
from shared._fading import fade, mix
from shared.arrays import Floats
from shared.hull import Hull
from shared.resistance._flow import Flow, Residuary
from shared.resistance._nearest_hull import HullSpans, nearest_hull
from shared.resistance.hollenbach import Hollenbach
from shared.resistance.holtrop import Holtrop1984
from shared.resistance.mercier_savitsky import MercierSavitsky
from shared.resistance.predictor import Components, Predictor
from shared.resistance.round_bilge import Npl, Series64
from shared.resistance.ship import Ship
from shared.units import DEGREE

_ANY_FULLNESS = (0.55, 0.85)


class Member:
    """One method for one bare hull."""

    predictor_type: ClassVar[type[Predictor]]
    spans: ClassVar[HullSpans]

    def __init__(self, ship: Ship) -> None:
        self.hull = ship.hull
        options = ship.options if ship.options.loading is None else replace(ship.options, loading=None)
        self.predictor = self.predictor_type(Ship(self.stand_in(), ship.water, options))

    def stand_in(self) -> Hull:
        return nearest_hull(self.hull, self.spans)

    @cached_property
    def speed_span(self) -> tuple[Floats, Floats]:
        return self.predictor.speed_limits

    def residuary(self, flow: Flow) -> Residuary:
        """Below its speeds the residuary coefficient is held, and above them the residuary force."""
        carried, speed, (slowest, fastest) = self._larger_volume, flow.speed, self.speed_span
        if not is_nothing(slowest) and anywhere(speed < slowest):
            carried = carried * np.square(np.minimum(speed / slowest, 1))
            flow = Flow(self.predictor, clamp(speed, slowest, fastest))
        elif anywhere(speed > fastest):
            flow = Flow(self.predictor, np.minimum(speed, fastest))
        wave, *others = self.predictor.residuary(flow)
        return Residuary(np.maximum(wave, 0) * carried, *[share_of(part, carried) for part in others])

    @cached_property
    def _larger_volume(self) -> Floats:
        return self.hull.volume / self.predictor.hull.volume


class HoltropMember(Member):
    predictor_type = Holtrop1984
    spans = HullSpans(_ANY_FULLNESS, (3.9, 15.0), (2.1, 4.0), entrance_angle=(1 * DEGREE, 50 * DEGREE))

    def stand_in(self) -> Hull:
        """His full ships were over 5.1 beams long. On a wider one, his waves fall as the beam grows."""
        widest = mix(3.9, 5.1, fade(self.hull.prismatic_coefficient, 0.62, 0.80))
        return nearest_hull(self.hull, replace(self.spans, length_beam_ratio=(widest, 15.0)))

    @cached_property
    def speed_span(self) -> tuple[Floats, Floats]:
        """His fastest models were fine, and a full hull's waves grow without bound in his fit."""
        return 0.0, mix(
            0.81, 0.5, fade(self.hull.block_coefficient, 0.60, 0.75)
        ) * self.predictor.froude_speed


class HollenbachMember(Member):
    """The single-screw hulls, which have no shafts or brackets in their resistance."""

    predictor_type = Hollenbach
    spans = HullSpans((0.58, 0.84), (4.71, 7.6), (1.99, 4.0))

    def stand_in(self) -> Hull:
        hull = super().stand_in()
        return replace(
            hull,
            lpp=hull.lwl / clamp(hull.lwl / hull.lpp, 1.0, 1.06),
            los=None if hull.los is None else clamp(hull.los, hull.lwl, 1.05 * hull.lwl),
            draught_fore=hull.draught,
            draught_aft=hull.draught,
        )

    @cached_property
    def speed_span(self) -> tuple[Floats, Floats]:
        """A little past his fastest tests, which end near a ship's design speed."""
        assert isinstance(self.predictor, Hollenbach)
        slowest, fastest = self.predictor.tested_speeds
        return slowest, 1.2 * fastest


class NplMember(Member):
    predictor_type = Npl
    spans = HullSpans(_ANY_FULLNESS, (2.0, 20.0), (1.5, 6.0), slenderness=(6.3, 9.5))


class Series64Member(Member):
    predictor_type = Series64
    spans = HullSpans(_ANY_FULLNESS, (2.0, 25.0), (2.0, 4.0), slenderness=(8.0, 12.4))


class MercierSavitskyMember(Member):
    predictor_type = MercierSavitsky
    spans = HullSpans((0.55, 0.80), (2.52, 18.26), (1.7, 9.8), (4.0, 12.4), (3.7 * DEGREE, 28.6 * DEGREE))

    def stand_in(self) -> Hull:
        """With a transom like those of most of its models: without one, the fit dips where the hump is."""
        hull = super().stand_in()
        return replace(hull, transom_area=np.maximum(hull.transom_area, 0.4 * hull.midship_area))


def carried_over(members: Sequence[tuple[Floats, Member]], flow: Flow, hull: Hull) -> Components:
    """The weighted sum of members, which all have the friction of the ship's own wetted area."""
    load = flow.pressure * hull.bare_area
    allowance = added(*[share_of(weight, member.predictor.allowance) for weight, member in members])
    wave, form, bulb, transom = weighted_sum([(weight, member.residuary(flow)) for weight, member in members])
    friction = share_of(added(*[weight for weight, _ in members]), load * flow.friction_coefficient)
    return Components(friction, wave, form, 0.0, bulb, transom, load * allowance)


def weighted_sum(members: Iterable[tuple[Floats, Sequence[Floats]]]) -> list[Floats]:
    """Part by part. Where a member has no weight, it may have no value either."""
    terms = []
    for weight, parts in members:
        if not (isinstance(weight, float) and weight == 1):
            counts = weight > 0
            parts = [0.0 if is_nothing(part) else either(counts, weight * part, 0.0) for part in parts]
        terms.append(parts)
    return list(terms[0] if len(terms) == 1 else map(added, *terms))
