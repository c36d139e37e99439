"""The systematic propeller series, and the members that each one has."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from shared.ranges import Evidence, Method, Range

TABLE = "table"


@dataclass(frozen=True)
class Series:
    """`areas` gives, for each number of blades, the least and greatest area ratio that was tested.

    Beyond `highest_advance_ratio` the published polynomial is incomplete.
    """

    method: Method
    areas: Mapping[int, tuple[float, float]]
    pitch_ratios: tuple[float, float]
    ducted: bool = False
    highest_advance_ratio: float = math.inf

    @property
    def name(self) -> str:
        return self.method.name

    def members(self, blades: int | None = None, area_ratio: float | None = None) -> list[tuple[int, float]]:
        """Blades and area ratios to search, in steps of 0.05, keeping whichever is given."""
        if area_ratio is not None:
            tested = [z for z, (low, high) in self.areas.items() if low <= area_ratio <= high]
            return [(z, area_ratio) for z in ([blades] if blades else tested or self.areas)]
        members = []
        for z in [blades] if blades else self.areas:
            low, high = self.areas.get(z) or _UNVERIFIED_B_AREAS.get(z) or next(iter(self.areas.values()))
            members += [(z, step / 20) for step in range(round(low * 20), round(high * 20) + 1)]
        return members


def _ranges(pitch_ratios: tuple[float, float], **others: tuple[float, float]) -> tuple[Range, ...]:
    spans = {"pitch_ratio": pitch_ratios} | others
    return tuple(Range(name, *span, f"propeller.{name}") for name, span in spans.items())


def _ka(
    blades: int, area_ratio: float, evidence: Evidence, highest_advance_ratio: float = math.inf
) -> Series:
    name, pitch_ratios = f"Ka{blades}-{round(area_ratio * 100)}/19A", (0.6, 1.4)
    limit = f" Only up to an advance ratio of {highest_advance_ratio}." if highest_advance_ratio < 1 else ""
    method = Method(
        name,
        "propeller",
        f"the {name} series",
        "Oosterveld (1970), Wake adapted ducted propellers",
        evidence,
        f"A Kaplan propeller in nozzle 19A, for tugs and other heavily loaded screws.{limit}",
        _ranges(pitch_ratios),
    )
    return Series(method, {blades: (area_ratio, area_ratio)}, pitch_ratios, True, highest_advance_ratio)


# Two- and seven-bladed members are computed on request, but no search proposes them.
_UNVERIFIED_B_AREAS = {2: (0.3, 0.4), 7: (0.55, 0.85)}

B_SERIES = Series(
    Method(
        "B",
        "propeller",
        "the Wageningen B-series",
        "Oosterveld and van Oossanen (1975)",
        "checked",
        "Open propellers of merchant ships, barges, tugs and fast displacement craft.",
        _ranges((0.5, 1.4), blades=(2, 7), area_ratio=(0.3, 1.05)),
    ),
    {3: (0.35, 0.8), 4: (0.4, 1.0), 5: (0.45, 1.05), 6: (0.5, 0.95)},
    (0.5, 1.4),
)
GAWN_BURRILL = Series(
    Method(
        "Gawn-Burrill",
        "propeller",
        "the Gawn-Burrill series",
        "Gawn and Burrill (1957), in Radojcic's regression",
        "checked",
        "Three-bladed open propellers of fast craft, with their losses in cavitation. Never at the bollard.",
        # Developed area ratios of 0.5 to 1.1, as expanded ones.
        _ranges((0.8, 1.8), area_ratio=(0.495, 1.166)),
    ),
    {3: (0.5, 1.15)},
    (0.8, 1.8),
)
USER_TABLE = Series(
    Method(
        TABLE,
        "propeller",
        "your open-water table",
        "The request",
        "checked",
        "One propeller's measured KT and KQ, with any nozzle. Never extrapolated.",
    ),
    {},
    (math.nan, math.nan),
)

SERIES = {
    series.name: series
    for series in (
        B_SERIES,
        _ka(3, 0.65, "single source"),
        _ka(4, 0.55, "single source", highest_advance_ratio=0.5),
        _ka(4, 0.70, "checked"),
        _ka(5, 0.75, "checked"),
        GAWN_BURRILL,
        USER_TABLE,
    )
}

# Ka4-55 is left to those who name it: its data end before a tug runs free.
NOZZLE_SERIES = tuple(
    series for series in SERIES.values() if series.ducted and math.isinf(series.highest_advance_ratio)
)

_MEMBER_NAME = re.compile(r"(b|gawn-burrill) ?([2-7])[-.](\d{2,3}(?:\.\d+)?)", re.ASCII)


def member_name(series: Series, blades: float, area_ratio: float) -> str:
    if series is B_SERIES or series is GAWN_BURRILL:
        prefix = "B" if series is B_SERIES else f"{series.name} "
        return f"{prefix}{blades:g}-{area_ratio * 100:.4g}"
    return series.name


def members_named(name: str) -> tuple[Series, list[tuple[int, float]]] | None:
    """What a name such as `B4-55`, `Ka4-70/19A` or `Gawn-Burrill` stands for; None if nothing."""
    plain = name.strip().lower()
    for series in SERIES.values():
        if plain in (series.name.lower(), series.name.lower().removesuffix("/19a")):
            return series, series.members()
    match = _MEMBER_NAME.fullmatch(plain)
    if match is None:
        return None
    series, blades, area_ratio = B_SERIES if match[1] == "b" else GAWN_BURRILL, int(match[2]), float(match[3])
    if not 20 <= area_ratio <= 150 or (series is GAWN_BURRILL and blades != 3):
        return None
    return series, [(blades, area_ratio / 100)]
