"""The usual proportions of each kind of vessel: published rules, joined by those of the built vessels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from shared._fleet import vessels as table
from shared._fleet.vessels import Vessel
from shared._kinds import family_of, noun_for
from shared.units import GRAVITY, TONNE
from shared.water import Water


@dataclass(frozen=True)
class Ratio:
    """A proportion's usual value, the range in which it is likely to lie, and where these come from."""

    low: float
    usual: float
    high: float
    source: str


@dataclass(frozen=True)
class Rules:
    """`block` is on the waterline length and a moulded draught, `printed_block` on a draught as printed.

    `deadweight_share` is of the displacement, and is None where the deadweight is no guide to that.
    `volume_share` is a fast craft's volume over the square of its waterline length times its beam.
    """

    lwl_over_lpp: Ratio
    lwl_over_loa: Ratio
    draught_over_depth: Ratio
    beam_over_draught: Ratio
    block: Ratio
    printed_block: Ratio
    deadweight_share: Ratio | None
    volume_share: Ratio | None = None


def _single(value: float, source: str) -> Ratio:
    return Ratio(value, value, value, source)


_UNVERIFIED = "a customary figure, unverified"
_MOLLAND = "the ships in Molland, Turnock and Hudson (2011)"
_TEXTBOOK = "one textbook's table"

_LWL_OVER_LPP = {"cargo": 1.02, "ferry": 1.035}
_OTHER_LWL_OVER_LPP = 1.01

# Cargo ships and ferries have none here: the built vessels that print an Lpp give theirs.
_LWL_OVER_LOA = {
    "tug": 0.93,
    "pusher": 0.93,
    "supply": 0.93,
    "fishing": 0.93,
    "landing_craft": 0.90,
    "barge": 0.98,
    "fast_craft": 0.88,
    "patrol": 0.88,
    "crew_boat": 0.88,
}

# A loaded barge's draught over its depth, and its block coefficient on the length overall.
_BARGE_LOADED, _BARGE_BLOCK = 0.77, 0.90

_DRAUGHT_OVER_DEPTH = {
    "cargo": Ratio(0.70, 0.73, 0.80, "Watson (1998)"),
    "barge": Ratio(0.74, _BARGE_LOADED, 0.78, "three sea-going deck barges"),
    "landing_craft": _single(0.75, _UNVERIFIED),
    **dict.fromkeys(("tug", "pusher", "supply", "fishing"), _single(0.80, _UNVERIFIED)),
    **dict.fromkeys(("fast_craft", "patrol", "crew_boat"), _single(0.45, _UNVERIFIED)),
}

# Barges of 250 x 74 x 19 ft, 300 x 80 x 18 ft and 216 x 54 x 10 ft, each loaded.
_BARGE_BEAM_OVER_DRAUGHT = Ratio(
    74 / 19 / _BARGE_LOADED, 80 / 18 / _BARGE_LOADED, 54 / 10 / _BARGE_LOADED, "three deck barges"
)

# Cargo ships and ferries have none here: theirs follows from their speeds.
_BLOCK = {
    "tug": Ratio(0.48, 0.50, 0.58, f"a drive maker's rule, and {_MOLLAND}"),
    "pusher": Ratio(
        0.50, 0.65, 0.80, "midway between a tug's and a landing craft's, for want of a published one"
    ),
    "fishing": Ratio(0.53, 0.565, 0.60, "the trawler series in Molland, Turnock and Hudson (2011)"),
    "supply": Ratio(0.65, 0.70, 0.75, _UNVERIFIED),
    "landing_craft": Ratio(0.75, 0.80, 0.85, _UNVERIFIED),
    # From a self-propelled oil barge to the river barges' 0.93. A barge's is quoted on its length overall.
    "barge": Ratio(
        0.825,
        _BARGE_BLOCK / _LWL_OVER_LOA["barge"],
        0.93 / _LWL_OVER_LOA["barge"],
        "0.90 on the length overall, as on one sea-going deck barge",
    ),
    **dict.fromkeys(("fast_craft", "patrol", "crew_boat"), Ratio(0.36, 0.39, 0.42, _MOLLAND)),
}

# Tonnes of a barge's lightship for each m3 of length overall, beam and depth.
BARGE_LIGHTSHIP = Ratio(0.095, 0.135, 0.16, "midway between river barges and a heavily built sea barge")
# The share of that box which a flush-decked barge encloses.
BARGE_ENCLOSED_SHARE = 0.95
# Stern-drive tugs are built with a beam of 2.3 to 2.6 times the hull's draught.
AZIMUTH_TUG_BEAM_OVER_DRAUGHT = Ratio(2.3, 2.6, 2.6, "a drive maker's rule")


def _barge_deadweight_share() -> Ratio:
    """For a barge of unknown depth, which is taken to be loaded and of the usual fullness."""
    heavy, usual, light = (
        1 - lightship / (float(Water.density) / TONNE * _BARGE_BLOCK * _BARGE_LOADED)
        for lightship in (BARGE_LIGHTSHIP.high, BARGE_LIGHTSHIP.usual, BARGE_LIGHTSHIP.low)
    )
    return Ratio(heavy, usual, light, BARGE_LIGHTSHIP.source)


_DEADWEIGHT_SHARE = {
    "cargo": Ratio(0.62, 0.72, 0.83, f"general cargo ships to product tankers, in {_TEXTBOOK}"),
    "ferry": Ratio(0.35, 0.47, 0.59, f"passenger ships to ro-ro ships, in {_TEXTBOOK}"),
    "fishing": Ratio(0.37, 0.41, 0.45, f"trawlers, in {_TEXTBOOK}"),
    "landing_craft": Ratio(0.47, 0.65, 0.65, f"{_UNVERIFIED}; naval ones have down to 0.47"),
    "supply": _single(0.55, _UNVERIFIED),
    "barge": _barge_deadweight_share(),
    **dict.fromkeys(("fast_craft", "patrol", "crew_boat"), _single(0.25, _UNVERIFIED)),
}

# Whose proportions stand for a kind of which the table has too few vessels, or none.
_STAND_INS = {"fishing": ("fishing", "tug"), "fast_craft": ("patrol", "crew_boat")}


@cache
def rules_for(kind: str) -> Rules:
    return rules_from(table.built_monohulls(), kind)


def rules_from(fleet: Sequence[Vessel], kind: str) -> Rules:
    """The rules for `kind`, with the proportions of its like among `fleet`."""
    own = [
        each for each in fleet if each.kind == kind or (kind == "fast_craft" and family_of(each.kind) == kind)
    ]
    # An azimuth tug's printed draught says little of its hull.
    alike = [
        each
        for each in fleet
        if each.kind in _STAND_INS.get(kind, (kind,)) and (each.kind, each.propulsor) != ("tug", "azimuth")
    ]
    over_lpp = _single(_LWL_OVER_LPP.get(kind, _OTHER_LWL_OVER_LPP), "Kristensen's ratio")
    over_loa = _lwl_over_loa(own, kind, over_lpp.usual)
    block = _BLOCK.get(kind) or _townsin(own, over_loa.usual)
    built_blocks = [
        each.displacement / (float(Water.density) * over_loa.usual * each.loa * each.beam * each.draught)
        for each in own
        if each.displacement and each.draught and each.loa
    ]
    printed_block = _joined(block, built_blocks)
    if family_of(kind) == "tug" or kind == "ferry":
        # A tug's printed draught takes in its skeg, and a ferry's printed beam its overhanging deck. The
        # built ones then show only how low the figure can go.
        printed_block = replace(printed_block, usual=block.usual, source=block.source)
    if family_of(kind) != "tug":
        block = printed_block
    breadths = [each.beam / each.draught for each in alike if each.draught]
    return Rules(
        lwl_over_lpp=over_lpp,
        lwl_over_loa=over_loa,
        draught_over_depth=_draught_over_depth(own, kind),
        beam_over_draught=_BARGE_BEAM_OVER_DRAUGHT if kind == "barge" else _of_built(breadths),
        block=block,
        printed_block=printed_block,
        deadweight_share=_DEADWEIGHT_SHARE.get(kind),
        volume_share=_volume_share(fleet, over_loa.usual) if family_of(kind) == "fast_craft" else None,
    )


def for_a(kind: str) -> str:
    return f"for a {noun_for(kind)}"


def _of_built(values: Sequence[float]) -> Ratio:
    """The median, and the range that holds four in five."""
    low, usual, high = np.percentile(values, (10, 50, 90)).tolist()
    source = f"the median of {len(values)} built vessels" if len(values) > 1 else "one built vessel"
    return Ratio(low, usual, high, source)


def _joined(published: Ratio, built: Sequence[float]) -> Ratio:
    """A published rule's three figures, counted as three more vessels among the built ones."""
    if not built:
        return published
    pooled = _of_built([published.low, published.usual, published.high, *built])
    source = f"{published.source}, with {len(built)} built vessel{'s' * (len(built) > 1)}"
    return Ratio(min(pooled.low, published.low), pooled.usual, max(pooled.high, published.high), source)


def _lwl_over_loa(vessels: Sequence[Vessel], kind: str, lwl_over_lpp: float) -> Ratio:
    built = [lwl_over_lpp * each.lpp / each.loa for each in vessels if each.lpp and each.loa]
    if kind in _LWL_OVER_LOA or not built:
        return _single(_LWL_OVER_LOA.get(kind, _LWL_OVER_LOA["supply"]), _UNVERIFIED)
    return _of_built(built)


def _draught_over_depth(vessels: Sequence[Vessel], kind: str) -> Ratio:
    """A printed depth may be to an upper deck, so the built vessels only widen a published rule's range."""
    built = [each.draught / each.depth for each in vessels if each.draught and each.depth]
    if (published := _DRAUGHT_OVER_DEPTH.get(kind)) is None:
        return _of_built(built)
    return replace(_joined(published, built), usual=published.usual, source=published.source)


def _volume_share(fleet: Sequence[Vessel], lwl_over_loa: float) -> Ratio:
    return _of_built(
        [
            each.displacement / (float(Water.density) * (lwl_over_loa * each.loa) ** 2 * each.beam)
            for each in fleet
            if each.displacement and each.loa and family_of(each.kind) == "fast_craft"
        ]
    )


def _townsin(vessels: Sequence[Vessel], lwl_over_loa: float) -> Ratio:
    """Townsin's rule at the speeds of the built vessels, so that a hull is the same at any speed asked."""
    froude = np.array(
        [
            each.speed / np.sqrt(GRAVITY * lwl_over_loa * each.loa)
            for each in vessels
            if each.speed and each.loa
        ]
    )
    blocks = _of_built((0.7 + 0.125 * np.arctan(25 * (0.23 - froude))).tolist())
    return replace(blocks, source="Townsin's rule at the speeds of built vessels")
