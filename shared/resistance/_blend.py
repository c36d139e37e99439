"""`blend`: one curve from rest to any speed, as a weighted mean of the published methods.

The weights are smooth in the hull and the speed. Where they change is a judgement, made by each method's
stated ranges and by how its curve behaves at their edges.
"""

from functools import cached_property
from typing import ClassVar

import numpy as np

from shared._fading import fade, mix
from shared.arrays import Floats, Mask
from shared.hull import KINDS, wetted_area
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges
from shared.resistance._air import Air
from shared.resistance._allowance import allowance_for
from shared.resistance._holtrop_ranges import ENVELOPE
from shared.resistance._members import (
    HollenbachMember,
    HoltropMember,
    Member,
    MercierSavitskyMember,
    NplMember,
    SavitskyMember,
    Series64Member,
    lcg_in_beams,
    weighted_sum,
)
from shared.resistance._southampton import SouthamptonCatamaran
from shared.resistance.friction import appendage_resistance
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.resistance.savitsky import Savitsky, with_additions
from shared.resistance.ship import BLEND
from shared.units import DEGREE, GRAVITY, PERCENT

# Drag coefficients of a raked bow, on beam times draught. The first was measured on a river barge (Zentari
# 2023). A barge at sea is wider and yaws, and gets the least that towage practice quotes.
_RAKED_BOW, _SEA_BARGE_BOW = 0.13, 0.20
_TOP_OF_DISPLACEMENT_SPEEDS = 0.5

_MEMBERS = (HoltropMember, HollenbachMember, MercierSavitskyMember, NplMember, Series64Member, SavitskyMember)


class Blend(Predictor):
    method = Method(
        BLEND,
        "resistance",
        "the blend of methods",
        "A weighted mean of Holtrop (1984), Hollenbach, Mercier-Savitsky, NPL, Series 64 and Savitsky, each "
        "on the nearest hull within its data, with an allowance fitted to built vessels.",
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
    )
    hull_counts = (1, 2)
    includes_air_drag = True
    has_hump = True

    def components(self, speed: Floats) -> Components:
        parts, additions = self.bare_and_additions(speed)
        appendage = appendage_resistance(self.ship, self.pressure(speed), self.friction_coefficient(speed))
        parts = with_additions(parts._replace(appendage=appendage), additions)
        return parts._replace(correlation=parts.correlation + self.fitted_allowance * parts.total)

    def own_additions(self, speed: Floats) -> dict[str, Floats]:
        return self.bare_and_additions(speed)[1]

    def bare_and_additions(self, speed: Floats) -> tuple[Components, dict[str, Floats]]:
        """The bare hull's components, and the drag of spray, flaps and air."""
        weights = self._weights(speed)
        parts = weighted_sum(
            (weight, self._member(member).components(speed)) for member, weight in weights.items()
        )
        if np.any(self._pontoon_share):
            parts = self._with_bow_drag(parts, speed, 1 - weights.get(SavitskyMember, 0.0))
        return parts, {}

    def remark_on_allowances(self, notices: Notices) -> None:
        wetted_area(self.hull, notices)
        if self.ship.options.allowance is None:
            usual = allowance_for(self.hull)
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
        proven = allowance_for(self.hull).share != 0
        for span in ENVELOPE:
            value = getattr(self.hull, span.quantity)
            beyond = np.maximum(span.low / value, value / span.high)
            notices.warn(
                "out_of_range",
                span.field,
                f"The {span.quantity.replace('_', ' ')} is {{value:.3g}}, outside Holtrop's {span.low:g} to "
                f"{span.high:g}. His residuary resistance for each tonne is carried over from the nearest "
                "hull within them.",
                span.excludes(value) & where & np.less(self._planing(speed), 1),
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
        if hull.bow_drag_coefficient is None and np.any(self._pontoon_share):
            basis = "a raked river barge's, as measured in a tank"
            if hull.kind == "barge":
                basis = f"the least of towage practice, 0.2 to 0.5; a river barge measures {_RAKED_BOW}"
            notices.assume("hull.bow_drag_coefficient", self._bow_drag_coefficient, basis)
        if np.any(self._planing(speed)):
            Savitsky(self.ship).assume_bottom(notices)

    def _weights(self, speed: Floats) -> dict[type[Member], Floats]:
        fn = speed / self.froude_speed
        planing = self._planing(speed)
        # Above a Froude number of 0.4, Holtrop's waves grow too slowly on a short, fine hull.
        fast = (1 - planing) * fade(fn, 0.40, self._fast_from)
        slow = 1 - planing - fast
        slender, very_slender = self._slender, self._very_slender
        merchant = slow * self._merchant_share * self._within_hollenbach(speed)
        weights: dict[type[Member], Floats] = {
            HoltropMember: slow - merchant + fast * slender / 4,
            HollenbachMember: merchant,
            MercierSavitskyMember: fast * (1 - 0.75 * slender),
            NplMember: fast * slender * (1 - very_slender) / 2,
            Series64Member: fast * very_slender / 2,
            SavitskyMember: planing,
        }
        return {member: weight for member, weight in weights.items() if np.any(weight > 0)}

    def _planing(self, speed: Floats) -> Floats:
        return (
            self._may_plane * fade(speed / self._volume_speed, 1.8, 2.8) if np.any(self._may_plane) else 0.0
        )

    def _within_hollenbach(self, speed: Floats) -> Floats:
        if not np.any(self._merchant_share):
            return 0.0
        fastest = self._member(HollenbachMember).speed_span()[1]
        return fade(speed / fastest, 1.0, 0.75)

    def _with_bow_drag(self, parts: Components, speed: Floats, afloat: Floats) -> Components:
        """A pontoon's pressure drag, in place of a ship's form and transom drag. It ends as the bow lifts."""
        pressure = self.pressure(np.minimum(speed, _TOP_OF_DISPLACEMENT_SPEEDS * self.froude_speed))
        drag = afloat * self._bow_drag_coefficient * self.hull.beam * self.hull.draught * pressure
        # The two can differ threefold, so they are mixed by their logarithms.
        ship, share = parts.friction + parts.form + parts.transom, self._pontoon_share
        mixed, transom = ship * ((parts.friction + drag) / ship) ** share, parts.transom * (1 - share)
        return parts._replace(form=mixed - parts.friction - transom, transom=transom)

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
        return allowance_for(self.hull).share if stated is None else stated

    @cached_property
    def _volume_speed(self) -> Floats:
        """The speed at a volume Froude number of 1."""
        return np.sqrt(GRAVITY * np.cbrt(self.hull.volume))

    @cached_property
    def _may_plane(self) -> Floats:
        if self.hull.family != "fast_craft" and self.hull.kind != "landing_craft" and not self.hull.planing:
            return 0.0
        return fade(lcg_in_beams(self.hull), 3.2, 2.1)

    @cached_property
    def _slender(self) -> Floats:
        return fade(self.hull.slenderness, 5.0, 6.5)

    @cached_property
    def _very_slender(self) -> Floats:
        return fade(self.hull.slenderness, 9.5, 12.0)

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
        like = fade(hull.lwl, 30.0, 60.0) * fade(hull.length_beam_ratio, 2.5, 6.0)
        return like * fade(hull.block_coefficient, 0.45, 0.58) * (1 - self._pontoon_share) / 2

    @cached_property
    def _pontoon_share(self) -> Floats:
        """How far the bow is a rake or a ramp, and no longer a ship's."""
        if self.hull.kind == "landing_craft" or self.hull.bow_drag_coefficient is not None:
            return 1.0
        angle = self.hull.half_entrance_angle
        blunt = 1.0 if angle is None else fade(angle, 30 * DEGREE, 60 * DEGREE)
        # A ship keeps a shaped bow up to a greater fullness than a barge does.
        return blunt * fade(
            self.hull.block_coefficient, *((0.76, 0.94) if self.hull.kind == "barge" else (0.86, 1.0))
        )

    @property
    def _bow_drag_coefficient(self) -> Floats:
        usual = _SEA_BARGE_BOW if self.hull.kind == "barge" else _RAKED_BOW
        return usual if self.hull.bow_drag_coefficient is None else self.hull.bow_drag_coefficient
