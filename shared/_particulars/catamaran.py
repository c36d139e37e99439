"""The usual proportions of a catamaran's demihulls, from the Southampton series and built catamarans."""

from functools import cache

import numpy as np

from shared._kinds import family_of
from shared._particulars.rules import Ratio, Rules, rules_for
from shared._particulars.sheet import Sheet
from shared._replace import replace
from shared._stated import assume, stated_or, warn_unused
from shared.arrays import Floats
from shared.notices import Notices
from shared.water import Water

SERIES = "the Southampton catamaran series"
SERIES_PRISMATIC, SERIES_LCB_PERCENT = 0.693, -6.4
# Every model has 0.397. The range is that of the regression for their wetted area.
_BLOCK = Ratio(0.35, 0.397, 0.55, SERIES)
_BEAM_OVER_DRAUGHT = Ratio(1.5, 2.0, 2.5, f"a demihull's, in the middle of {SERIES}")
_DRAUGHT_OVER_DEPTH = Ratio(0.45, 0.45, 0.45, "one built catamaran")
_SHARE_OF_BEAM = 6.7 / 21.5
_SHARE_SOURCE = "one 82 m ferry in Molland, Turnock and Hudson (2011)"


def has_series_form(kind: str) -> bool:
    """Whether a catamaran of this kind is taken to have slender demihulls with transoms."""
    return kind == "ferry" or family_of(kind) == "fast_craft"


@cache
def demihull_rules(kind: str) -> Rules:
    """A catamaran's depth takes in its tunnel, unless it is a pair of pontoons."""
    rules = rules_for(kind)
    if has_series_form(kind):
        rules = replace(rules_for("fast_craft"), block=_BLOCK, printed_block=_BLOCK, volume_share=None)
    over_depth = rules.draught_over_depth if kind == "barge" else _DRAUGHT_OVER_DEPTH
    return replace(rules, beam_over_draught=_BEAM_OVER_DRAUGHT, draught_over_depth=over_depth)


def rules_of(sheet: Sheet, kind: str) -> Rules:
    return demihull_rules(kind) if sheet.hull_count == 2 else rules_for(kind)


def with_hull_count(sheet: Sheet, notices: Notices) -> Sheet:
    if sheet.demihull_beam is None:
        return sheet
    count = stated_or(sheet.hull_count, notices, "hull_count", 2, "the hull has a `demihull_beam_m`")
    if count == 1:
        warn_unused(notices, "A monohull has no demihulls.", demihull_beam_m=sheet.demihull_beam)
        return replace(sheet, demihull_beam=None)
    return replace(sheet, hull_count=count)


def check_gap(sheet: Sheet, notices: Notices) -> None:
    notices.refuse(
        "demihull_beam_m",
        "Two demihulls of {demihull:.4g} m leave no gap within a beam of {beam:.4g} m. "
        "Give `demihull_beam_m` for one hull, and `beam_m` over both.",
        sheet.demihull_beam is not None and sheet.buoyant_beam >= sheet.beam,
        demihull=sheet.body_beam,
        beam=sheet.beam,
    )


def with_demihull_beam(sheet: Sheet, lwl: Floats, kind: str, water: Water, notices: Notices) -> Sheet:
    """A catamaran's sheet with the beam of a demihull, which builders seldom print."""
    if sheet.hull_count != 2 or sheet.demihull_beam is not None:
        return sheet
    beam = _SHARE_OF_BEAM * sheet.beam
    basis = f"{_SHARE_OF_BEAM:.2f} of the beam overall, as on {_SHARE_SOURCE}"
    volume, draught = sheet.stated_volume(water), sheet.mean_draught
    if volume is not None and draught is not None:
        as_a_box, usual = volume / (2 * lwl * draught), demihull_rules(kind).block
        if sheet.stated_block is not None:
            beam, basis = as_a_box / sheet.stated_block, "from the displacement and Cb"
        else:
            beam = np.clip(beam, as_a_box / usual.high, as_a_box / usual.low)
            basis = f"{basis}, as far as a Cb of {usual.low:.2f} to {usual.high:.2f} allows"
    return replace(sheet, demihull_beam=assume(notices, "demihull_beam_m", beam, basis))
