"""Where one ship's anodes go: in port and starboard pairs, closer together where more current is drawn."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.outfit.current_demand import STERN_SHARE, Zone

# The after part of the length takes the anodes of the stern, the propellers and the rudders.
_AFTER_PART = 0.25
# Neighbours in a row stand at least this many of their own lengths apart, centre to centre.
_LEAST_PITCH = 2


@dataclass(frozen=True)
class Plating:
    """`length` and `draught` are NaN where there is no hull; so is `frame_spacing` if not given.

    `frame_runs` are (first frame, spacing) from frame 0 on. With them, `frame_spacing` is the widest.
    `keel` has distances from the aft perpendicular and the keel's heights there, where offsets give them.
    """

    length: Floats
    draught: Floats
    frame_spacing: Floats
    max_spacing: Floats
    frame_runs: tuple[tuple[int, float], ...] = ()
    hull_count: int = 1
    keel: tuple[NDArray[Any], NDArray[Any]] | None = None

    @property
    def frames(self) -> NDArray[Any]:
        """Each frame's distance from the aft perpendicular, short of the forward one."""
        firsts, spacings = np.array(self.frame_runs or [(0, self.frame_spacing)]).T
        numbers = np.arange(np.ceil(self.length / spacings.min()))
        x = np.append(0, np.cumsum(spacings[np.searchsorted(firsts, numbers, side="right") - 1]))
        return x[x < self.length * (1 - 1e-9)]


@dataclass(frozen=True)
class Layout:
    """One entry an anode. `x` is from the aft perpendicular, `z` above the keel, and row 1 the lowest."""

    side: NDArray[Any]
    station: NDArray[Any]
    row: NDArray[Any]
    region: NDArray[Any]
    position: NDArray[Any]
    x: NDArray[Any]
    z: NDArray[Any]
    frame: NDArray[Any] | None
    demihull: NDArray[Any] | None = None


class Side(NamedTuple):
    """One side's anodes: each one's share of the length from aft, its frame, and how many of them are aft."""

    position: NDArray[Any]
    frame: NDArray[Any] | None
    aft: int


def least_pairs(plating: Plating) -> tuple[Floats, Floats]:
    """One hull's pairs aft and forward that keep within the greatest spacing, even when put on frames."""
    whole_frames: Floats = (
        np.floor(plating.max_spacing / plating.frame_spacing + 1e-9) * plating.frame_spacing
    )
    if plating.frame_runs:
        # Among uneven frames, two neighbours may each snap half a spacing away from the other.
        whole_frames = plating.max_spacing - plating.frame_spacing
    spacings = plating.length / np.fmin(plating.max_spacing, whole_frames)
    aft, forward = (np.fmax(np.ceil(part * spacings - 1e-9), 1) for part in (_AFTER_PART, 1 - _AFTER_PART))
    return aft, forward


def after_share(zones: Sequence[Zone]) -> Floats:
    """The share of the current that the after part draws: its fittings, and its length of the hull."""
    has_stern = any(zone.kind == "stern" for zone in zones)
    of_hull = (_AFTER_PART - STERN_SHARE) / (1 - STERN_SHARE) if has_stern else _AFTER_PART
    aft = sum(zone.current * (of_hull if zone.kind == "hull" else 1) for zone in zones)
    return aft / sum(zone.current for zone in zones)


def along_a_side(pairs: int, share_aft: Floats, plating: Plating, anode_length: Floats) -> Side:
    """`pairs` are the whole ship's, which a catamaran's hulls share equally."""
    pairs //= plating.hull_count
    least_aft, least_forward = least_pairs(plating)
    aft = int(min(max(np.rint(pairs * share_aft), least_aft), pairs - least_forward))
    least_pitch = np.fmax(_LEAST_PITCH * anode_length, plating.frame_spacing) / plating.length
    position = np.concatenate(
        [_spread(aft, 0, _AFTER_PART, least_pitch), _spread(pairs - aft, _AFTER_PART, 1, least_pitch)]
    )
    if math.isnan(plating.frame_spacing):
        return Side(position, None, aft)
    frames = plating.frames / plating.length
    frame = np.searchsorted((frames[:-1] + frames[1:]) / 2, position + 1e-12)
    return Side(frames[frame], frame, aft)


def lay_out(pairs: int, share_aft: Floats, plating: Plating, anode_length: Floats) -> Layout:
    """Every side as `along_a_side` has it, in rows."""
    position, frame, aft = along_a_side(pairs, share_aft, plating, anode_length)
    pairs, sides = len(position), 2 * plating.hull_count
    _, first, station, rows = np.unique(position, return_index=True, return_inverse=True, return_counts=True)
    row = np.arange(pairs) - first[station]
    # The rows of a station share the lower half of the draught, which stays wet as the ship rolls.
    keel = 0.0 if plating.keel is None else np.interp(position * plating.length, *plating.keel)
    keel = np.clip(keel, 0, plating.draught)
    z = keel + (plating.draught - keel) / 2 * (row + 0.5) / rows[station]
    region = np.where(np.arange(pairs) < aft, "aft", "forward")
    return Layout(
        side=np.repeat(["port", "starboard"] * plating.hull_count, pairs),
        station=np.tile(station + 1, sides),
        row=np.tile(row + 1, sides),
        region=np.tile(region, sides),
        position=np.tile(position, sides),
        x=np.tile(position * plating.length, sides),
        z=np.tile(z, sides),
        frame=None if frame is None else np.tile(frame, sides),
        demihull=None if sides == 2 else np.repeat(["port", "starboard"], 2 * pairs),
    )


def _spread(count: int, start: float, end: float, least_pitch: Floats) -> NDArray[Any]:
    """Evenly spaced stations, which hold several anodes each where one row has no room for them all."""
    stations = max(int(np.fmin((end - start) / least_pitch, count)), 1)
    return start + (end - start) * (np.arange(count) * stations // count + 0.5) / stations
