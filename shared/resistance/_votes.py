"""Each method's weight in `blend`.

The weights are smooth in the hull and the speed. Where they change is a judgement, made by each method's
stated ranges and by how its curve behaves at their edges.
"""

from functools import cached_property

from shared._elementwise import added, anywhere, is_nothing, share_of
from shared._fading import fade, faded, mix
from shared.arrays import Floats
from shared.resistance._chine_weights import ChineVotes
from shared.resistance._members import (
    HollenbachMember,
    HoltropMember,
    Member,
    MercierSavitskyMember,
    NplMember,
    Series64Member,
)
from shared.resistance._raked_bow import pontoon_share
from shared.resistance.predictor import Predictor


class Votes:
    """Those for one hull. A member is set up only once it has a weight."""

    def __init__(self, blend: Predictor) -> None:
        self.ship, self.hull = blend.ship, blend.hull
        self.chines, self.pontoon_share = ChineVotes(self.ship), pontoon_share(self.hull)
        self._froude_speed, self._volume_speed = blend.froude_speed, blend.volume_speed
        self._members: dict[type[Member], Member] = {}

    def weights(self, speed: Floats) -> dict[type[Member], Floats]:
        fn, chines = speed / self._froude_speed, self.chines
        planing, short, of_chines = (
            chines.votes(speed / self._volume_speed, fn) if chines.has_flat_bottom else (0.0, 0.0, {})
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
        return faded(weight, speed / self.member(HollenbachMember).speed_span[1], 1.0, 0.75)

    def member(self, member: type[Member]) -> Member:
        if member not in self._members:
            self._members[member] = member(self.ship)
        return self._members[member]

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
        return share_of(1 - self.pontoon_share, faded(like, hull.block_coefficient, 0.45, 0.58))
