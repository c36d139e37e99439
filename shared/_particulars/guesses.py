"""The main particulars that a sheet leaves out, from those that it prints and the rules for its kind.

In order of trust, the fullness comes from a displacement or a coefficient, from the deadweight, or from
the kind alone. The draught comes from the displacement, the depth, or the beam.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shared._kinds import family_of
from shared._particulars.catamaran import has_series_form, rules_of, with_demihull_beam
from shared._particulars.rules import (
    AZIMUTH_TUG_BEAM_OVER_DRAUGHT,
    BARGE_ENCLOSED_SHARE,
    BARGE_LIGHTSHIP,
    Ratio,
    for_a,
)
from shared._particulars.sheet import Sheet
from shared._particulars.tonnage import enclosed_volume
from shared._replace import replace
from shared._stated import assume
from shared.arrays import Floats
from shared.notices import Notices
from shared.units import TONNE
from shared.water import Water

# Two routes to one figure that differ by more than this are said to disagree.
TOLERANCE = 1.1
DISAGREE = "particulars_disagree"
FULLEST = 0.98
_FINEST = 0.2


class Likely(NamedTuple):
    """An estimated figure, between the ends of its likely range."""

    low: Floats
    usual: Floats
    high: Floats

    @classmethod
    def times(cls, ratio: Ratio, measure: Floats) -> "Likely":
        return cls(ratio.low * measure, ratio.usual * measure, ratio.high * measure)

    @classmethod
    def over(cls, measure: Floats, ratio: Ratio) -> "Likely":
        return cls(measure / ratio.high, measure / ratio.usual, measure / ratio.low)

    def around(self, usual: Floats) -> "Likely":
        """The same range, stretched if need be to hold another usual value."""
        return Likely(np.minimum(self.low, usual), usual, np.maximum(self.high, usual))


@dataclass(frozen=True)
class Guess:
    """A sheet with a waterline length, a draught and a fullness. `used` names the printed keys behind them.

    `block` is None where the displacement is known, and `draught` where it was stated. With
    `by_weight`, the range of `block` is that of the displacement, whatever the draught.
    """

    sheet: Sheet
    used: frozenset[str] = frozenset()
    block: Likely | None = None
    draught: Likely | None = None
    by_weight: bool = False


def guess_particulars(sheet: Sheet, kind: str, azimuth: bool, water: Water, notices: Notices) -> Guess:
    """For a sheet that has a length, and is not whole."""
    return _Guesser(sheet, kind, azimuth, water, notices).guess()


def overall_length(sheet: Sheet, lwl: Floats, kind: str) -> Floats:
    return lwl / rules_of(sheet, kind).lwl_over_loa.usual if sheet.loa is None else sheet.loa


def displacement_by_deadweight(
    sheet: Sheet, depth: Floats | None, lwl: Floats, kind: str
) -> tuple[Likely, str] | None:
    """In kg, with its basis; None where the deadweight is not printed, or is no guide."""
    share = rules_of(sheet, kind).deadweight_share
    if sheet.deadweight is None or share is None:
        return None
    if kind == "barge" and depth is not None:
        lightship = Likely.times(
            BARGE_LIGHTSHIP, overall_length(sheet, lwl, kind) * sheet.buoyant_beam * depth * TONNE
        )
        basis = (
            f"the deadweight, and a lightship of {BARGE_LIGHTSHIP.usual} t/m3 of LOA x B x D "
            f"({BARGE_LIGHTSHIP.source})"
        )
        return Likely(*(sheet.deadweight + mass for mass in lightship)), basis
    basis = f"the deadweight as {share.usual:.2f} of the displacement {for_a(kind)} ({share.source})"
    return Likely.over(sheet.deadweight, share), basis


class _Guesser:
    def __init__(self, sheet: Sheet, kind: str, azimuth: bool, water: Water, notices: Notices) -> None:
        self.sheet, self.kind, self.azimuth, self.water, self.notices = sheet, kind, azimuth, water, notices
        self.rules, self.used = rules_of(sheet, kind), set[str]()
        self.lwl, self.lpp = self._lengths()
        self.sheet = with_demihull_beam(sheet, self.lwl, kind, water, notices)

    def guess(self) -> Guess:
        sheet = replace(self.sheet, lwl=self.lwl, lpp=self.lpp)
        draught, likely_draught, block = sheet.mean_draught, None, self.rules.printed_block
        by_deadweight = None if sheet.states_fullness else self._volume_by_deadweight()
        if draught is None:
            volume = by_deadweight[0].usual if by_deadweight else sheet.stated_volume(self.water)
            likely_draught, block = self._draught(volume), self.rules.block
            draught = likely_draught.usual
            sheet = replace(sheet, draught=draught)
        elif self._may_reach_the_drives():
            likely_draught, block = self._draught_above_drives(draught), self.rules.block
            draught = likely_draught.usual
            sheet = replace(sheet, draught=draught)
        if sheet.stated_volume(self.water) is not None:
            return Guess(sheet, frozenset(self.used))
        if (stated := sheet.stated_block) is not None:
            # Only a guessed draught then leaves the displacement open.
            return Guess(
                sheet, frozenset(self.used), likely_draught and Likely(stated, stated, stated), likely_draught
            )
        if by_deadweight:
            likely_block = self._block_by_deadweight(*by_deadweight, draught, block)
        elif (share := self.rules.volume_share) is not None:
            likely_block = self._block_of_fast_craft(share, draught, block)
        elif sheet.hull_count == 2 and has_series_form(self.kind):
            likely_block = self._block_of_demihull(draught, block)
        else:
            likely_block = Likely.times(block, np.float64(1))
            basis = (
                f"usual {for_a(self.kind)}, of which most have {block.low:.2f} to {block.high:.2f} "
                f"({block.source})"
            )
            assume(self.notices, "block_coefficient", likely_block.usual, basis)
        sheet = replace(sheet, block_coefficient=likely_block.usual)
        by_weight = by_deadweight is not None or self.rules.volume_share is not None
        return Guess(sheet, frozenset(self.used), likely_block, likely_draught, by_weight)

    def _lengths(self) -> tuple[Floats, Floats | None]:
        """The waterline length, and that between perpendiculars where it follows from the length overall."""
        sheet, over_lpp, over_loa = self.sheet, self.rules.lwl_over_lpp, self.rules.lwl_over_loa
        if sheet.lwl is not None:
            return sheet.lwl, sheet.lpp
        if sheet.lpp is not None:
            lwl = over_lpp.usual * sheet.lpp
            lwl = lwl if sheet.loa is None else np.minimum(lwl, sheet.loa)
            basis = f"{over_lpp.usual} of `lpp_m` {for_a(self.kind)} ({over_lpp.source})"
            return assume(self.notices, "lwl_m", lwl, basis), sheet.lpp
        if sheet.los is not None:
            return assume(self.notices, "lwl_m", sheet.los, "taken as `los_m`"), None
        assert sheet.loa is not None
        self.used.add("loa_m")
        basis = f"{over_loa.usual:.2f} of `loa_m` {for_a(self.kind)} ({over_loa.source})"
        lwl = assume(self.notices, "lwl_m", over_loa.usual * sheet.loa, basis)
        basis = f"the waterline length over {over_lpp.usual} ({over_lpp.source})"
        return lwl, assume(self.notices, "lpp_m", lwl / over_lpp.usual, basis)

    def _depth(self) -> Floats | None:
        """As printed; or a barge's from its tonnage, since it has no deckhouse to speak of."""
        sheet = self.sheet
        if sheet.depth is not None:
            self.used.add("depth_m")
            return sheet.depth
        if self.kind != "barge" or sheet.gross_tonnage is None:
            return None
        self.used |= {"gross_tonnage", "loa_m"}
        deck = BARGE_ENCLOSED_SHARE * overall_length(sheet, self.lwl, self.kind) * sheet.buoyant_beam
        basis = (
            f"`gross_tonnage` as the volume of {BARGE_ENCLOSED_SHARE} LOA x B x D, as on one flush-decked "
            "barge"
        )
        return assume(self.notices, "depth_m", enclosed_volume(sheet.gross_tonnage) / deck, basis)

    def _volume_by_deadweight(self) -> tuple[Likely, str] | None:
        depth = self._depth() if self.kind == "barge" and self.sheet.deadweight is not None else None
        found = displacement_by_deadweight(self.sheet, depth, self.lwl, self.kind)
        if found is None:
            return None
        self.used |= {"deadweight_t", *["loa_m"] * (depth is not None)}
        return Likely(*(mass / self.water.density for mass in found[0])), found[1]

    def _draught(self, volume: Floats | None) -> Likely:
        sheet, rules, deck = self.sheet, self.rules, self.lwl * self.sheet.buoyant_beam
        if volume is not None and (stated := sheet.stated_block) is not None:
            exact = assume(
                self.notices, "draught_m", volume / (deck * stated), "from the displacement and Cb"
            )
            return Likely(exact, exact, exact)
        depth = self._depth()
        if depth is not None:
            ratio, draught = rules.draught_over_depth, Likely.times(rules.draught_over_depth, depth)
            basis = f"{ratio.usual:.2f} of the depth {for_a(self.kind)} ({ratio.source})"
        else:
            ratio, draught = rules.beam_over_draught, Likely.over(sheet.body_beam, rules.beam_over_draught)
            basis = f"the beam over {ratio.usual:.2f} {for_a(self.kind)} ({ratio.source})"
        if volume is not None:
            floating = Likely.over(volume / deck, rules.block)
            if depth is None:
                draught, usual = floating, f"as is usual {for_a(self.kind)} ({rules.block.source})"
                basis = f"where the displacement gives a Cb of {rules.block.usual:.2f}, {usual}"
                self._refuse_too_heavy(draught.usual)
            else:
                draught, basis = (
                    self._held_within(floating, draught.usual),
                    f"{basis}, as far as the displacement allows",
                )
        elif depth is not None:
            self._warn_of_upper_deck(draught.usual)
        assume(self.notices, "draught_m", draught.usual, basis)
        return draught

    def _refuse_too_heavy(self, draught: Floats) -> None:
        sheet = self.sheet
        stated = "displacement_t" if sheet.volume is None else "volume_m3"
        self.notices.refuse(
            stated if sheet.states_fullness else "deadweight_t",
            "At this weight the hull would draw {draught:.3g} m, more than its beam. Is it in kilograms?",
            draught > sheet.beam,
            draught=draught,
        )

    def _held_within(self, floating: Likely, by_depth: Floats) -> Likely:
        held = np.clip(by_depth, floating.low, floating.high)
        self.notices.warn(
            DISAGREE,
            "depth_m",
            f"The depth suggests a draught of {{by_depth:.3g}} m, but {for_a(self.kind)} of this weight "
            "it is {low:.3g} to {high:.3g} m, so {held:.3g} m is used. Give `draught_m`.",
            np.maximum(by_depth / held, held / by_depth) > TOLERANCE,
            by_depth=by_depth,
            low=floating.low,
            high=floating.high,
            held=held,
        )
        return floating.around(held)

    def _warn_of_upper_deck(self, by_depth: Floats) -> None:
        """A barge has one deck, and may be of any proportions."""
        deepest = self.sheet.body_beam / self.rules.beam_over_draught.low
        self.notices.warn(
            DISAGREE,
            "depth_m",
            f"The depth suggests a draught of {{by_depth:.3g}} m, where {{deepest:.3g}} m is already deep "
            f"{for_a(self.kind)} of this beam. If it is measured to an upper deck, give `draught_m`.",
            (by_depth > TOLERANCE * deepest) & (self.kind != "barge"),
            by_depth=by_depth,
            deepest=deepest,
        )

    def _may_reach_the_drives(self) -> bool:
        """A block coefficient, or a draught at either end, shows that the draught is the hull's own."""
        sheet = self.sheet
        moulded = (
            sheet.stated_block is not None or sheet.draught_fore is not None or sheet.draught_aft is not None
        )
        return self.azimuth and family_of(self.kind) == "tug" and not moulded

    def _draught_above_drives(self, printed: Floats) -> Likely:
        sheet, rules = self.sheet, self.rules
        if (volume := sheet.stated_volume(self.water)) is not None:
            deepest, basis = (
                volume / (self.lwl * sheet.buoyant_beam * rules.block.low),
                f"where the displacement gives a Cb of {rules.block.low}",
            )
        elif (depth := self._depth()) is not None:
            deepest, basis = (
                rules.draught_over_depth.usual * depth,
                f"{rules.draught_over_depth.usual} of the depth",
            )
        else:
            ratio = AZIMUTH_TUG_BEAM_OVER_DRAUGHT
            deepest, basis = sheet.beam / ratio.usual, f"the beam over {ratio.usual} ({ratio.source})"
        draught = np.minimum(printed, deepest)
        self.notices.warn(
            "draught_to_drives",
            "draught_m",
            "{printed:.3g} m is taken to run to the foot of the azimuth drives, and the hull to draw "
            "{hull:.3g} m. If it is the hull's own draught, give `block_coefficient` with it.",
            draught < printed,
            printed=printed,
            hull=draught,
        )
        if np.any(draught < printed):
            assume(self.notices, "draught_m", draught, f"the hull's own, above the drives: at most {basis}")
        return Likely(draught, draught, printed)

    def _block_of_fast_craft(self, share: Ratio, draught: Floats, usual: Ratio) -> Likely:
        """A small fast boat's printed draught runs to its propellers, so its length is the better guide."""
        low, block, high = Likely.times(share, self.lwl / draught)
        held = np.clip(block, _FINEST, usual.high)
        basis = f"a volume of {share.usual:.4f} Lwl^2 B for a fast craft ({share.source})"
        assume(self.notices, "block_coefficient", held, basis)
        return Likely(low * held / block, held, high * held / block)

    def _block_of_demihull(self, draught: Floats, usual: Ratio) -> Likely:
        """A printed draught deeper than any of the series' is taken to run to the propellers."""
        deepest = self.sheet.body_beam / self.rules.beam_over_draught.low
        block = Likely.times(usual, np.clip(deepest / draught, _FINEST / usual.usual, 1))
        basis = f"a demihull's in {usual.source}, and less where the draught is deeper than its models'"
        assume(self.notices, "block_coefficient", block.usual, basis)
        return block

    def _block_by_deadweight(self, volume: Likely, basis: str, draught: Floats, usual: Ratio) -> Likely:
        box = self.lwl * self.sheet.buoyant_beam * draught
        low, block, high = (each / box for each in volume)
        # What the deadweight gives is trusted before the kind's range, but only as far as a hull can go.
        least, most = usual.low / TOLERANCE**2, min(usual.high * TOLERANCE**2, FULLEST)
        held = np.clip(block, least, most)
        self.notices.warn(
            DISAGREE,
            "deadweight_t",
            f"The deadweight suggests a block coefficient of {{block:.2f}}, where {usual.low:.2f} to "
            f"{usual.high:.2f} is usual {for_a(self.kind)}. {{held:.2f}} is used. Is the draught the loaded "
            "one? `displacement_t` would settle it.",
            (block > np.minimum(usual.high * TOLERANCE, most)) | (block < usual.low / TOLERANCE),
            block=block,
            held=held,
        )
        assume(self.notices, "block_coefficient", held, f"from {basis}")
        # A rule of one figure has no range of its own, so it gets that within which two routes agree.
        low, high = np.where(low < high, low, low / TOLERANCE), np.where(low < high, high, high * TOLERANCE)
        return Likely(
            np.clip(low * held / block, least, most), held, np.clip(high * held / block, least, most)
        )
