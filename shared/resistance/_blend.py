"""`blend`: one curve from rest to any speed, as a weighted mean of the published methods.

The weights are smooth in the hull and the speed. Where they change is a judgement, made by each method's
stated ranges and by how its curve behaves at their edges.
"""

from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._elementwise import added, anywhere, both, either, everywhere, is_nothing, share_of
from shared._fading import fade, faded, mix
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
from shared.resistance._chine_weights import OF_CHINES, OF_PLANING, ChineVotes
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
from shared.resistance._raked_bow import assume_bow_drag, pontoon_share, with_bow_drag
from shared.resistance._southampton import SouthamptonCatamaran
from shared.resistance.friction import appendage_resistance
from shared.resistance.predictor import ALLOWANCES, Components, Flow, Predictor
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
        has_any = self._has_air_drag or self._chines.has_flat_bottom
        return self.bare_and_additions(Flow(self, speed))[1] if has_any else {}

    def bare_and_additions(self, flow: Flow) -> tuple[Components, dict[str, Floats]]:
        """The bare hull's components, and the drag of spray, flaps and air."""
        speed, weights = flow.speed, self._weights(flow.speed)
        additions: dict[str, Floats] = {}
        humped, over_the_hump = weights.pop(BlountFoxMember, 0.0), weights.pop(Series62Member, 0.0)
        on_the_plane = added(humped, weights.pop(SavitskyMember, 0.0))
        members = [(weight, self._member(member)) for member, weight in weights.items()]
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
        if not is_nothing(self._pontoon_share):
            parts = with_bow_drag(self, parts, speed, self._pontoon_share, 1 - on_the_plane)
        if self._has_air_drag:
            additions["air"] = share_of(_without_air(weights), self.air.drag(speed, self.hull.beam))
        return parts, additions

    @property
    def is_unbroken(self) -> bool:
        """A planing balance may fail, and a stated correlation allowance may outweigh the friction."""
        own_allowance = self.ship.options.correlation_allowance is None
        return own_allowance and self.hull.hull_count == 1 and not self._chines.has_flat_bottom

    def planing_share(self, speed: Floats) -> Floats:
        return self._chines.may_plane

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
        shares = self._weights(speed)
        named = {member.predictor_type.method.name: shares.get(member, 0.0) for member in _MEMBERS}
        return named | {SouthamptonCatamaran.method.name: 0.0}

    @property
    def form_factor(self) -> Floats:
        """Holtrop's, on the nearest hull within his data."""
        return self._member(HoltropMember).predictor.form_factor

    @cached_property
    def greatest_wave_factor(self) -> Floats:
        return np.inf

    @cached_property
    def strangeness(self) -> Floats:
        """How far the hull is from those that the methods know: 0 among them, and 1 far outside."""
        stubby = fade(self.hull.length_beam_ratio, 3.9, 2.9)
        return np.maximum(
            np.maximum(stubby, fade(self.hull.beam_draught_ratio, 4.0, 8.0)), self._pontoon_share
        )

    def check_ranges(self, speed: Floats, notices: Notices, where: Mask) -> None:
        check_ranges(self.method.title, self.ranges, self.speed_values(speed), notices, where)
        # Where built vessels gave the kind an allowance, their proportions are in its interval already.
        proven = allowance_for(self.ship).share != 0
        fv = speed / self.volume_speed
        by_holtrop = np.maximum(self._chines.planing(fv), self._chines.in_place_of_holtrop(fv)) < 1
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
        hull, holtrop = self.hull, self._member(HoltropMember).predictor
        self.remark_on_allowances(notices)
        if self.ship.options.correlation_allowance is None:
            basis = "Holtrop and Mennen's formula; each other method of the blend has its own"
            notices.assume("resistance.correlation_allowance", holtrop.usual_allowance(), basis)
        if hull.half_entrance_angle is None:
            basis = "Holtrop and Mennen's regression, on the nearest hull within their data"
            notices.assume("hull.half_entrance_angle_deg", holtrop.hull.entrance_angle / DEGREE, basis)
        if anywhere(self._pontoon_share):
            assume_bow_drag(hull, notices)
        weights = self._weights(speed)
        self._chines.remark(weights.keys(), notices)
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

    def _weights(self, speed: Floats) -> dict[type[Member], Floats]:
        fn, chines = speed / self.froude_speed, self._chines
        planing, short, of_chines = (
            chines.votes(speed / self.volume_speed, fn) if chines.has_flat_bottom else (0.0, 0.0, {})
        )
        afloat = 1 - planing
        # Above a Froude number of 0.4, Holtrop's waves grow too slowly on a short, fine hull.
        fast = faded(afloat, fn, 0.40, self._fast_from) if anywhere(fn > 0.40) else 0.0
        slow = share_of(afloat - fast, 1 - short)
        merchant = self._within_hollenbach(share_of(slow, self._merchant_share), speed)
        votes: dict[type[Member], Floats] = {HoltropMember: slow}
        if not is_nothing(merchant):
            votes = {HoltropMember: slow - merchant, HollenbachMember: merchant}
        if not is_nothing(fast):
            for member, share in self._fast_shares.items():
                votes[member] = added(votes.get(member, 0.0), share_of(share, fast))
        votes = {member: vote for member, vote in (votes | of_chines).items() if anywhere(vote > 0)}
        if not chines.is_fast:
            return votes
        cast = added(*votes.values())
        return {member: vote / cast for member, vote in votes.items()}

    def _within_hollenbach(self, weight: Floats, speed: Floats) -> Floats:
        if not anywhere(weight > 0):
            return 0.0
        return faded(weight, speed / self._member(HollenbachMember).speed_span[1], 1.0, 0.75)

    def _member(self, member: type[Member]) -> Member:
        if member not in self._members:
            self._members[member] = member(self.ship)
        return self._members[member]

    @cached_property
    def _members(self) -> dict[type[Member], Member]:
        return {}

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
    def _chines(self) -> ChineVotes:
        return ChineVotes(self.ship)

    @property
    def _has_air_drag(self) -> bool:
        return self._chines.is_fast or self.ship.options.air is not None

    @cached_property
    def _slender(self) -> Floats:
        return fade(self.hull.slenderness, 5.0, 6.5)

    @cached_property
    def _fast_shares(self) -> dict[type[Member], Floats]:
        """How the methods for round hulls divide their vote at high speed."""
        slender, very_slender = self._slender, fade(self.hull.slenderness, 9.5, 12.0)
        return {
            HoltropMember: slender / 4,
            MercierSavitskyMember: 1 - 0.75 * slender,
            NplMember: slender * (1 - very_slender) / 2,
            Series64Member: very_slender / 2,
        }

    @cached_property
    def _fast_from(self) -> Floats:
        """The Froude number from which the methods of fast craft rule. It is later on a short hull."""
        return mix(0.55, 0.50, self._slender)

    @cached_property
    def _merchant_share(self) -> Floats:
        """Half, for a hull like Hollenbach's."""
        hull = self.hull
        if hull.family != "cargo":
            return 0.0
        like = faded(faded(0.5, hull.lwl, 30.0, 60.0), hull.length_beam_ratio, 2.5, 6.0)
        return share_of(1 - self._pontoon_share, faded(like, hull.block_coefficient, 0.45, 0.58))

    @cached_property
    def _pontoon_share(self) -> Floats:
        return pontoon_share(self.hull)


def _without_air(weights: dict[type[Member], Floats]) -> Floats:
    """The share of the methods for fast hulls. The merchant methods' allowances stand for still air."""
    return np.maximum(1 - weights.get(HoltropMember, 0.0) - weights.get(HollenbachMember, 0.0), 0)
