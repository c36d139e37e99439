"""`blend`: one curve from rest to any speed, as a weighted mean of the published methods."""

from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._elementwise import added, anywhere, both, either, everywhere, is_nothing, share_of
from shared._fading import fade
from shared.arrays import Floats, Mask
from shared.hull import KINDS, wetted_area
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges
from shared.resistance._air import Air
from shared.resistance._allowance import allowance_for
from shared.resistance._chine_members import (
    BlountFoxMember,
    NtuaMember,
    SavitskyMember,
    Series62Member,
    WolfsonMember,
)
from shared.resistance._chine_weights import OF_CHINES, OF_PLANING
from shared.resistance._flow import Flow
from shared.resistance._holtrop_ranges import ENVELOPE
from shared.resistance._members import (
    HollenbachMember,
    HoltropMember,
    Member,
    MercierSavitskyMember,
    NplMember,
    Series64Member,
    carried_over,
    weighted_sum,
)
from shared.resistance._raked_bow import assume_bow_drag, with_bow_drag
from shared.resistance._southampton import SouthamptonCatamaran
from shared.resistance._votes import Votes
from shared.resistance.friction import appendage_resistance
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.resistance.savitsky import with_additions
from shared.resistance.ship import BLEND
from shared.units import DEGREE, PERCENT

_MEMBERS = (
    HoltropMember,
    HollenbachMember,
    MercierSavitskyMember,
    NplMember,
    Series64Member,
    SavitskyMember,
    BlountFoxMember,
    Series62Member,
    WolfsonMember,
    NtuaMember,
)


class Blend(Predictor):
    method = Method(
        BLEND,
        "resistance",
        "the blend of methods",
        "A weighted mean of Holtrop (1984), Hollenbach, Mercier-Savitsky, NPL, Series 64, NTUA, Wolfson, "
        "Series 62, Blount-Fox, Savitsky and the Southampton catamarans, each on the nearest hull within its "
        "data, with an allowance fitted to built vessels.",
        "single source",
        "The default: any monohull or catamaran, from rest to planing. The validation page gives its errors.",
        (*ENVELOPE, Range("froude_number", 0, 3, "speed_knots")),
    )
    kinds = KINDS
    uses: ClassVar[tuple[str, ...]] = (
        *ALLOWANCES,
        "hull.los_m",
        "hull.lcb_percent",
        "hull.stern_coefficient",
        "hull.half_entrance_angle_deg",
        "hull.transom_area_m2",
        "hull.bow_drag_coefficient",
        "hull.bulb",
        "hull.planing",
        "resistance.allowance_percent",
        "resistance.air",
        "resistance.bilge",
        *OF_PLANING,
        *OF_CHINES,
    )
    hull_counts = (1, 2)
    includes_air_drag = True
    has_hump = True

    def components(self, speed: Floats) -> Components:
        flow = Flow(self, speed)
        parts, additions = self.bare_and_additions(flow)
        appendage = appendage_resistance(self.ship, flow.pressure, flow.friction_coefficient)
        parts = with_additions(parts._replace(appendage=appendage), additions)
        if is_nothing(self.fitted_allowance):
            return parts
        return parts._replace(correlation=parts.correlation + self.fitted_allowance * parts.total)

    def own_additions(self, speed: Floats) -> dict[str, Floats]:
        has_any = self._has_air_drag or self._votes.chines.has_flat_bottom
        return self.bare_and_additions(Flow(self, speed))[1] if has_any else {}

    def bare_and_additions(self, flow: Flow) -> tuple[Components, dict[str, Floats]]:
        """The bare hull's components, and the drag of spray, flaps and air."""
        speed, weights = flow.speed, self._votes.weights(flow.speed)
        additions: dict[str, Floats] = {}
        humped, over_the_hump = weights.pop(BlountFoxMember, 0.0), weights.pop(Series62Member, 0.0)
        on_the_plane = added(humped, weights.pop(SavitskyMember, 0.0))
        members = [(weight, self._votes.member(member)) for member, weight in weights.items()]
        shares: list[tuple[Floats, Components]] = [
            (1.0, carried_over(members, flow, self.hull) if members else Components(0.0, 0.0))
        ]
        if not is_nothing(over_the_hump):
            shares.append((over_the_hump, self._series_62.components(speed)))
        if not is_nothing(on_the_plane):
            planes = on_the_plane > 0
            bottom, own = self._savitsky.bare_and_additions(speed, humped / either(planes, on_the_plane, 1))
            shares.append((on_the_plane, bottom))
            additions = {name: either(planes, on_the_plane * own[name], 0.0) for name in own}
        parts = Components(*weighted_sum(shares))
        if not is_nothing(self._votes.pontoon_share):
            parts = with_bow_drag(self, parts, speed, self._votes.pontoon_share, 1 - on_the_plane)
        if self._has_air_drag:
            additions["air"] = share_of(_without_air(weights), self.air.drag(speed, self.hull.beam))
        return parts, additions

    @property
    def is_unbroken(self) -> bool:
        """A planing balance may fail, and a stated correlation allowance may outweigh the friction."""
        own_allowance = self.ship.options.correlation_allowance is None
        return own_allowance and self.hull.hull_count == 1 and not self._votes.chines.has_flat_bottom

    def planing_share(self, speed: Floats) -> Floats:
        return self._votes.chines.may_plane

    def remark_on_allowances(self, notices: Notices) -> None:
        wetted_area(self.hull, notices)
        if self.ship.options.allowance is None:
            usual = allowance_for(self.ship)
            notices.assume("resistance.allowance_percent", usual.share / PERCENT, usual.basis)

    @cached_property
    def air(self) -> Air:
        stated, wind = self.ship.options.air, self.ship.options.wind
        return stated or Air(None if wind is None else wind.frontal_area)

    def weights(self, speed: Floats) -> dict[str, Floats]:
        """Each method's share at each speed, by name."""
        shares = self._votes.weights(speed)
        named = {member.predictor_type.method.name: shares.get(member, 0.0) for member in _MEMBERS}
        return named | {SouthamptonCatamaran.method.name: 0.0}

    @property
    def form_factor(self) -> Floats:
        """Holtrop's, on the nearest hull within his data."""
        return self._votes.member(HoltropMember).predictor.form_factor

    @cached_property
    def greatest_wave_factor(self) -> Floats:
        return np.inf

    @cached_property
    def strangeness(self) -> Floats:
        """How far the hull is from those that the methods know: 0 among them, and 1 far outside."""
        stubby = fade(self.hull.length_beam_ratio, 3.9, 2.9)
        return np.maximum(
            np.maximum(stubby, fade(self.hull.beam_draught_ratio, 4.0, 8.0)), self._votes.pontoon_share
        )

    def check_ranges(self, speed: Floats, notices: Notices, where: Mask) -> None:
        check_ranges(self.method.title, self.ranges, self.speed_values(speed), notices, where)
        # Where built vessels gave the kind an allowance, their proportions are in its interval already.
        proven = allowance_for(self.ship).share != 0
        fv = speed / self.volume_speed
        by_holtrop = (
            np.maximum(self._votes.chines.planing(fv), self._votes.chines.in_place_of_holtrop(fv)) < 1
        )
        for span in ENVELOPE:
            value = getattr(self.hull, span.quantity)
            outside = both(span.excludes(value), both(where, by_holtrop))
            if not anywhere(outside):
                continue
            beyond = np.maximum(span.low / value, value / span.high)
            notices.warn(
                "out_of_range",
                span.field,
                f"The {span.quantity.replace('_', ' ')} is {{value:.3g}}, outside Holtrop's {span.low:g} to "
                f"{span.high:g}. His residuary resistance for each tonne is carried over from the nearest "
                "hull within them.",
                outside,
                value=value,
                excess=beyond,
                minor=beyond < (2.2 if proven else 1.5),
            )

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        hull, holtrop = self.hull, self._votes.member(HoltropMember).predictor
        self.remark_on_allowances(notices)
        if self.ship.options.correlation_allowance is None:
            basis = "Holtrop and Mennen's formula; each other method of the blend has its own"
            notices.assume("resistance.correlation_allowance", holtrop.usual_allowance(), basis)
        if hull.half_entrance_angle is None:
            basis = "Holtrop and Mennen's regression, on the nearest hull within their data"
            notices.assume("hull.half_entrance_angle_deg", holtrop.hull.entrance_angle / DEGREE, basis)
        if anywhere(self._votes.pontoon_share):
            assume_bow_drag(hull, notices)
        weights = self._votes.weights(speed)
        self._votes.chines.remark(weights.keys(), notices)
        on_the_plane = weights.get(SavitskyMember, 0.0) + weights.get(BlountFoxMember, 0.0)
        if anywhere(on_the_plane):
            self._savitsky.predictor.check_flaps(speed, notices, where & np.greater(on_the_plane, 0))
        if not self._has_air_drag:
            return
        idle = _without_air(weights) < 1e-9
        if not everywhere(idle):
            self.air.report_assumed(hull.beam, notices)
        if self.ship.stated.get("resistance.air"):
            template = (
                "At this speed the blend's methods have still air in their allowance, so this is not used."
            )
            rows = idle if notices.independent_rows else everywhere(idle)
            notices.warn("unused_input", "resistance.air", template, rows, minor=True)

    @cached_property
    def fitted_allowance(self) -> Floats:
        stated = self.ship.options.allowance
        return allowance_for(self.ship).share if stated is None else stated

    @cached_property
    def _savitsky(self) -> SavitskyMember:
        return SavitskyMember(self.ship)

    @cached_property
    def _series_62(self) -> Series62Member:
        return Series62Member(self.ship)

    @cached_property
    def _votes(self) -> Votes:
        return Votes(self)

    @property
    def _has_air_drag(self) -> bool:
        return self._votes.chines.is_fast or self.ship.options.air is not None


def _without_air(weights: dict[type[Member], Floats]) -> Floats:
    """The share of the methods for fast hulls. The merchant methods' allowances stand for still air."""
    return np.maximum(1 - weights.get(HoltropMember, 0.0) - weights.get(HollenbachMember, 0.0), 0)
