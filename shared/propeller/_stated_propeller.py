"""The `propeller` section, and the blades that it describes."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from shared._replace import replace
from shared._stated import Default, DefaultChoice, assume, needed, or_unknown, refusal, stated_or, warn_unused
from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller.blading import Blading
from shared.propeller.curves import TableCurves
from shared.propeller.series import B_SERIES, GAWN_BURRILL, NOZZLE_SERIES, SERIES, USER_TABLE, Series

DRIVE = DefaultChoice("drive", "shaft")
USUAL_SERIES = DefaultChoice("series", B_SERIES.name)
BLADES = DefaultChoice("blades", 4, "the commonest member of the series")
AREA_RATIO = Default("area_ratio", 0.7, "the middle of the series")
WATERJET = "waterjet"
PITCH_RATIOS = (0.3, 2.2)
_USUAL_NOZZLE = "Ka4-70/19A"
# A pitch ratio is printed to two decimals, and a pitch to the inch or the centimetre.
_SAME_PITCH_RATIO = 0.01
# The attribute of each key that only one kind of drive has.
_OF_SCREWS = {
    "series": "series",
    "nozzle": "nozzle",
    "blades": "blades",
    "area_ratio": "area_ratio",
    "pitch_ratio": "pitch_ratio",
    "pitch_m": "pitch",
    "shaft_depth_m": "shaft_depth",
    "scale_correction": "scale_correction",
    "table": "table",
    "controllable_pitch": "controllable_pitch",
    "leg_losses": "leg_losses",
}
_OF_JETS = {
    "nozzle_diameter_m": "nozzle_diameter",
    "velocity_ratio": "velocity_ratio",
    "impeller_power_kw": "impeller_power",
    "impeller_rpm": "impeller_revs",
    "pump_efficiency": "pump_efficiency",
    "inlet_loss": "inlet_loss",
    "nozzle_height_m": "nozzle_height",
    "entrained_water_t": "entrained_water",
}


@dataclass(frozen=True)
class OpenWaterRow:
    advance_ratio: float
    kt: float
    kq: float
    kt_nozzle: float | None = None


@dataclass(frozen=True)
class StatedPropeller:
    """`leg_uncounted` is no input: it says that the resistance leaves an azimuth drive's leg out."""

    count: int | None = None
    drive: str | None = None
    series: str | None = None
    nozzle: bool | None = None
    blades: int | None = None
    area_ratio: Floats | None = None
    pitch_ratio: Floats | None = None
    diameter: Floats | None = None
    shaft_depth: Floats | None = None
    scale_correction: str | None = None
    table: tuple[OpenWaterRow, ...] | None = None
    controllable_pitch: bool | None = None
    leg_losses: bool | None = None
    leg_uncounted: bool = False
    pitch: Floats | None = None
    nozzle_diameter: Floats | None = None
    velocity_ratio: Floats | None = None
    impeller_power: Floats | None = None
    impeller_revs: Floats | None = None
    pump_efficiency: Floats | None = None
    inlet_loss: Floats | None = None
    nozzle_height: Floats | None = None
    entrained_water: Floats | None = None

    @property
    def is_waterjet(self) -> bool:
        return self.drive == WATERJET

    @property
    def is_ducted(self) -> bool:
        """Whether the section says, in any of its ways, that the screws turn in nozzles."""
        tabled = any(row.kt_nozzle is not None for row in self.table or ())
        return bool(self.nozzle) or tabled or (self.series is not None and SERIES[self.series].ducted)

    @property
    def names_a_series(self) -> bool:
        return self.series is not None or self.table is not None

    @property
    def has_a_pitch(self) -> bool:
        """Whether the pitch is settled: as a ratio, by a table, or anew for each load."""
        return self.pitch_ratio is not None or self.table is not None or bool(self.controllable_pitch)


def as_driven(stated: StatedPropeller, notices: Notices) -> StatedPropeller:
    """The section with only what its drive has a use for, and with any pitch as a ratio."""
    others, reason = _OF_JETS, 'This describes a waterjet. For one, set `propeller.drive` to "waterjet".'
    if stated.is_waterjet:
        others, reason = _OF_SCREWS, "This describes a screw, and the drive is a waterjet."
    warn_unused(notices, reason, **{key: getattr(stated, name) for key, name in others.items()})
    left_out: dict[str, Any] = dict.fromkeys(others.values())
    return _with_pitch_as_ratio(replace(stated, **left_out), notices)


def _with_pitch_as_ratio(stated: StatedPropeller, notices: Notices) -> StatedPropeller:
    if stated.pitch is None:
        return stated
    if stated.diameter is None:
        notices.refuse("diameter_m", "This field is required with `pitch_m`.")
        return replace(stated, pitch=None)
    ratio, (lowest, highest) = stated.pitch / stated.diameter, PITCH_RATIOS
    notices.refuse(
        "pitch_m",
        "This pitch is {ratio:.3g} times the diameter, outside {lowest:g} to {highest:g}. Check the unit of "
        "each.",
        (ratio < lowest) | (ratio > highest),
        ratio=ratio,
        lowest=lowest,
        highest=highest,
    )
    if stated.pitch_ratio is not None:
        notices.refuse(
            "pitch_m",
            "This pitch is {ratio:.3f} times the diameter, but `pitch_ratio` is {stated:g}. Leave one of the "
            "two out.",
            np.abs(ratio - stated.pitch_ratio) > _SAME_PITCH_RATIO,
            ratio=ratio,
            stated=stated.pitch_ratio,
        )
    return replace(stated, pitch=None, pitch_ratio=ratio)


def screw_count(stated: StatedPropeller, notices: Notices) -> int:
    if stated.count is None:
        raise refusal(notices, "count", "Give the number of screws: it is never assumed.")
    return stated.count


def named_series(stated: StatedPropeller, notices: Notices) -> Series:
    """The section's series, once the shape that it states is known to be of that series."""
    if stated.is_waterjet:
        raise refusal(
            notices,
            "drive",
            "A waterjet has no open-water curves. `propeller-selection` gives its thrust against speed.",
        )
    if stated.table is not None and stated.series is None:
        return SERIES[assume(notices, "series", USER_TABLE.name, "a table was given")]
    if stated.nozzle and stated.series is None:
        series = SERIES[assume(notices, "series", usual_nozzle(stated).name, "the usual one in a nozzle")]
    else:
        series = SERIES[USUAL_SERIES.fill(stated.series, notices)]
    if series is not USER_TABLE:
        _refuse_other_shapes(stated, series, notices)
    return series


def usual_nozzle(stated: StatedPropeller) -> Series:
    """The ducted series with the stated number of blades and the nearest area ratio."""

    def misfit(series: Series) -> tuple[bool, float, bool]:
        blades, area_ratio = series.members()[0]
        wanted = area_ratio if stated.area_ratio is None else np.mean(stated.area_ratio)
        return (
            stated.blades not in (None, blades),
            float(abs(area_ratio - wanted)),
            series.name != _USUAL_NOZZLE,
        )

    return min(NOZZLE_SERIES, key=misfit)


def complete_blading(stated: StatedPropeller, notices: Notices) -> Blading:
    """The blades of the one propeller that the section describes."""
    series = named_series(stated, notices)
    if series is USER_TABLE:
        return tabled_blading(stated, notices)
    blades, tested_area_ratio = series.members()[0]
    if series is B_SERIES:
        blades = BLADES.fill(stated.blades, notices)
    area_ratio = tested_area_ratio if series.ducted else AREA_RATIO.fill(stated.area_ratio, notices)
    correction = scale_correction(stated, series, notices)
    return Blading(
        series,
        np.float64(blades),
        np.asarray(area_ratio, float)[()],
        correction,
        on_leg=on_leg(stated, series.ducted, notices),
    )


def on_leg(stated: StatedPropeller, ducted: bool, notices: Notices) -> bool:
    """Whether the curves take the losses of an azimuth drive's leg, which are known only for open screws."""
    key = "leg_losses"
    if stated.drive != "azimuth":
        warn_unused(notices, "Only an azimuth drive has a leg.", leg_losses=stated.leg_losses or None)
        return False
    if ducted:
        template = (
            "No correction for the leg of a ducted unit is published. Count its drag in `hull.appendages`."
        )
        wanted = stated.leg_uncounted if stated.leg_losses is None else stated.leg_losses
        notices.warn("leg_left_out", key, template, wanted)
        return False
    if stated.leg_losses is None and stated.leg_uncounted:
        return assume(notices, key, True, "Funeno's, as the legs are not among the hull's default appendages")
    return bool(stated.leg_losses)


def scale_correction(stated: StatedPropeller, series: Series, notices: Notices) -> str:
    key = "scale_correction"
    if series is B_SERIES:
        return stated_or(stated.scale_correction, notices, key, "ittc78", "the default for the B-series")
    if stated.scale_correction not in (None, "none"):
        notices.warn("unused_input", key, "Only the B-series has a scale correction.")
    return "none"


def tabled_blading(stated: StatedPropeller, notices: Notices) -> Blading:
    """The blades of a propeller that is known by the user's own open-water table."""
    table = needed(stated.table, notices, "table", "with the series `table`")
    rows = sorted(table, key=lambda row: row.advance_ratio)
    j, kt, kq = zip(*((float(row.advance_ratio), float(row.kt), float(row.kq)) for row in rows), strict=True)
    kt_nozzle = tuple(float(row.kt_nozzle) for row in rows if row.kt_nozzle is not None)
    problems = {
        "Two rows have the same advance ratio.": len(set(j)) < len(j),
        "Give `kt_nozzle` in every row or in none.": len(kt_nozzle) not in (0, len(rows)),
        "The first row must give thrust and take torque.": kt[0] <= 0 or kq[0] <= 0,
        "`kt` must fall as the advance ratio rises.": any(b > a + 0.01 for a, b in pairwise(kt)),
        "A row has an efficiency of 1 or more. Are `kt` and `kq` exchanged?": any(
            t > 0 and x * t >= 2 * np.pi * q for x, t, q in zip(j, kt, kq, strict=True)
        ),
        "`kq` is nearly as large as `kt`. Give KQ, not the chart's 10 KQ.": kq[0] > 0.5 * kt[0] > 0,
    }
    for message in (message for message, found in problems.items() if found):
        raise refusal(notices, "table", message)
    if stated.nozzle not in (None, bool(kt_nozzle)):
        notices.refuse(
            "nozzle", "A table is of a propeller in a nozzle if, and only if, it gives `kt_nozzle`."
        )
    if stated.controllable_pitch:
        notices.refuse("controllable_pitch", "A table holds one pitch. Use a series for controllable pitch.")
    blades = np.float64(stated.blades or np.nan)
    correction = scale_correction(stated, USER_TABLE, notices)
    blading = Blading(USER_TABLE, blades, or_unknown(stated.area_ratio), correction)
    # A maker's table may be the whole unit's, so it takes a leg's losses only on request.
    leg = on_leg(replace(stated, leg_uncounted=False), bool(kt_nozzle), notices)
    return replace(blading, table=TableCurves(j, kt, kq, kt_nozzle), on_leg=leg)


def _refuse_other_shapes(stated: StatedPropeller, series: Series, notices: Notices) -> None:
    if stated.table is not None:
        notices.refuse("table", "A table is used only with the series `table`. Leave one of them out.")
    if stated.nozzle not in (None, series.ducted):
        shape = "in a nozzle" if series.ducted else "open"
        notices.refuse(
            "nozzle", f"The propellers of the series {series.name} are {shape}. Leave one of the two out."
        )
    blades, area_ratio = series.members()[0]
    if (series.ducted or series is GAWN_BURRILL) and stated.blades not in (None, blades):
        notices.refuse("blades", f"{series.name} has {blades} blades.")
    if series.ducted and stated.area_ratio is not None:
        differs = np.abs(stated.area_ratio - area_ratio) > 0.005
        notices.refuse("area_ratio", f"{series.name} has an area ratio of {area_ratio:g}.", differs)
