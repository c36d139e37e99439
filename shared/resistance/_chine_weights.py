"""How far the methods for chine hulls speak for a hull in `blend`.

Each has a vote from 0 to 1, which fades at the edges of its data in the hull and in speed. The methods for
round hulls share one more.
"""

from collections.abc import Set
from functools import cached_property

from shared._elementwise import added, anywhere, share_of
from shared._fading import fade, faded
from shared.arrays import Floats
from shared.notices import Notices
from shared.resistance._blount_fox import REALISTIC_HUMP
from shared.resistance._bottom import assume_bottom, bottom_of, lcg_in_beams
from shared.resistance._chine_members import (
    BlountFoxMember,
    NtuaMember,
    SavitskyMember,
    Series62Member,
    WolfsonMember,
)
from shared.resistance._members import Member
from shared.resistance._series_62 import Series62
from shared.resistance._wolfson import HARD_CHINE, ROUND_BILGE
from shared.resistance.ship import Ship
from shared.units import PERCENT

OF_PLANING = ("resistance.hump_percent", "resistance.whisker_spray", "resistance.flaps")
OF_CHINES = ("resistance.chines.length_m", "resistance.chines.mean_beam_m")


class ChineVotes:
    def __init__(self, ship: Ship) -> None:
        self.ship, self.hull, bilge = ship, ship.hull, ship.options.bilge
        self.is_fast = self.hull.family == "fast_craft" or bool(self.hull.planing) or bilge is not None
        self._may_have_chines = self.is_fast and bilge != ROUND_BILGE
        self.has_flat_bottom = self._may_have_chines or (self.hull.kind == "landing_craft" and bilge is None)
        self._known_chines = bilge == HARD_CHINE

    @cached_property
    def may_plane(self) -> Floats:
        return fade(lcg_in_beams(self.hull), 3.2, 2.1) if self.has_flat_bottom else 0.0

    def planing(self, volume_froude: Floats) -> Floats:
        """How far the hull is on the plane, where the methods for round hulls have no vote."""
        return faded(self.may_plane, volume_froude, 1.8, 2.8)

    def in_place_of_holtrop(self, volume_froude: Floats) -> Floats:
        """A short chine hull is far outside his data, and he gives it a third too little before the hump."""
        return faded(self.like_the_series, volume_froude, 0.5, 1.0)

    def votes(
        self, volume_froude: Floats, froude: Floats
    ) -> tuple[Floats, Floats, dict[type[Member], Floats]]:
        """`planing`, `in_place_of_holtrop`, and the members' votes."""
        planing, short = self.planing(volume_froude), self.in_place_of_holtrop(volume_froude)
        if not self._may_have_chines:
            return planing, short, {SavitskyMember: planing}
        humped = faded(self._like_blount_and_foxs, volume_froude, 3.5, 2.5)
        rising = faded(self.may_plane - planing, volume_froude, 1.0, 2.0) if anywhere(humped) else 0.0
        votes: dict[type[Member], Floats] = {
            WolfsonMember: faded(short, volume_froude, 3.2, 2.0),
            # Its fall beyond the hump is shown by no other method.
            Series62Member: faded(
                faded(self.like_the_series, volume_froude, 0.9, 1.4), volume_froude, 3.3, 2.5
            ),
            # Its wide transom drags until it runs dry, and stands for no other hull's before that.
            NtuaMember: faded(faded(self._like_ntuas, froude, 0.45, 0.65), froude, 1.1, 0.8),
            BlountFoxMember: share_of(humped, added(planing, rising)),
            SavitskyMember: share_of(1 - humped, planing),
        }
        return planing, short, votes

    def remark(self, voters: Set[type[Member]], notices: Notices) -> None:
        """Report what was assumed for the members that have a vote, and the inputs that none of them uses."""
        options = self.ship.options
        if voters & {WolfsonMember, Series62Member, NtuaMember} and options.bilge is None:
            notices.assume(
                "resistance.bilge", HARD_CHINE, "as far as the hull has a chine boat's proportions"
            )
        if Series62Member in voters:
            Series62(self.ship).assume_chines(notices)
        if BlountFoxMember in voters and options.hump is None:
            notices.assume("resistance.hump_percent", REALISTIC_HUMP / PERCENT, "as one tank test bore out")
        if voters & {SavitskyMember, BlountFoxMember}:
            assume_bottom(self.hull, notices)
            if options.whisker_spray is None:
                notices.assume("resistance.whisker_spray", True, "a bottom without spray rails")
        template = "This has no effect, since the blend does not take this hull for a planing one."
        for fields, share in (
            (OF_PLANING, self.may_plane),
            (OF_CHINES, self.like_the_series),
            (("hull.planing",), self.has_flat_bottom),
        ):
            for field in fields:
                if field in self.ship.stated:
                    notices.warn("unused_input", field, template, self.ship.stated[field] & (share == 0))

    @cached_property
    def like_the_series(self) -> Floats:
        """Series 62 and the Wolfson Unit's chine hulls cover about the same proportions."""
        if not self._may_have_chines:
            return 0.0
        hull = self.hull
        short = fade(hull.lwl / bottom_of(hull).chine_beam, 7.0, 4.5)
        return short * fade(hull.slenderness, 3.0, 4.8) * fade(hull.slenderness, 10.0, 7.0)

    @cached_property
    def _like_blount_and_foxs(self) -> Floats:
        return fade(lcg_in_beams(self.hull), 2.8, 1.6)

    @cached_property
    def _like_ntuas(self) -> Floats:
        """Half, for a hull of its proportions that is not known to have chines: most such are round."""
        hull = self.hull
        like = fade(hull.slenderness, 5.2, 6.7) * fade(hull.slenderness, 10.5, 8.0)
        like = like * fade(hull.beam_draught_ratio, 2.5, 4.0) * fade(hull.block_coefficient, 0.70, 0.50)
        return like if self._known_chines else like / 2
