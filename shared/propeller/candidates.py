"""Judging propellers at their operating points: the figures of each, and why one is rejected."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shared._replace import replace
from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller import cavitation
from shared.propeller.clearance import Clearance, shaft_depth_for
from shared.propeller.operating_point import OperatingPoint, Propeller, check_series_ranges
from shared.propeller.series import member_name
from shared.units import FOOT, HORSEPOWER, KNOT, RPM
from shared.water import Water

_ROUNDING = 1 + 1e-9
# Half a step of the designer's coarse grid of pitch ratios.
_NEAR_THE_END = 0.025


@dataclass(frozen=True)
class Installation:
    """Where a propeller works, and the limits that it must keep there.

    With `usual_line`, the cavitation line is a default, and blades in a nozzle have another.
    """

    screws: int
    water: Water
    cavitation_line: str
    shaft_depth: Floats | None = None
    draught: Floats | None = None
    largest_diameter: float = np.inf
    clearance: Clearance | None = None
    fast: bool = False
    usual_line: bool = False
    hulls: int = 1

    def for_blades(self, ducted: bool) -> "Installation":
        return replace(self, cavitation_line=cavitation.NOZZLE_LINE) if ducted and self.usual_line else self

    def depth_for(self, diameter: Floats) -> Floats:
        return shaft_depth_for(diameter, self.draught) if self.shaft_depth is None else self.shaft_depth

    def holding(self, propeller: Propeller) -> Propeller:
        """The propeller at its depth here."""
        return replace(propeller, shaft_depth=self.depth_for(propeller.diameter))

    def report_depth(self, depth: Floats, notices: Notices) -> None:
        if self.shaft_depth is None:
            basis = "0.35 of the draught above the keel, with the blades under water"
            if self.draught is None:
                basis = "as under a hull for which this diameter is 0.7 of the draught"
            notices.assume("propeller.shaft_depth_m", depth, basis)

    def over_limits(self, point: OperatingPoint) -> Floats:
        """The worst ratio to the cavitation line, the largest diameter and the clearance."""
        diameter = point.propeller.diameter
        over = np.fmax(self.burrill(point).ratio, diameter / self.largest_diameter)
        if self.clearance is None:
            return over
        return np.fmax(over, self.clearance.usage(point.revs, diameter))

    def burrill(self, point: OperatingPoint) -> cavitation.Cavitation:
        depth = self.depth_for(point.propeller.diameter)
        return cavitation.burrill(
            point, depth, self.for_blades(point.propeller.ducted).cavitation_line, self.water
        )

    @property
    def cavitation_limit(self) -> str:
        return f"Burrill's {self.cavitation_line} limit"

    def cavitation_ratio(self, point: OperatingPoint) -> Floats:
        return self.burrill(point).ratio

    def cavitation_factors(self, point: OperatingPoint, notices: Notices) -> tuple[Floats, Floats]:
        if point.propeller.loses_thrust:
            return 1.0, 1.0
        depth = self.depth_for(point.propeller.diameter)
        return cavitation.holtrop_cavitation_factors(point, depth, self.water, notices)

    def remark_on(self, point: OperatingPoint, notices: Notices) -> Floats:
        """Report the assumed depth, the series' ranges and the risks. Returns the cavitation ratio."""
        depth, chart = self.depth_for(point.propeller.diameter), self.burrill(point)
        self.report_depth(depth, notices)
        if self.usual_line:
            ducted = point.propeller.ducted
            basis = "the line that built tugs keep in a nozzle" if ducted else "usual for this kind of hull"
            notices.assume("selection.cavitation_limit", self.for_blades(ducted).cavitation_line, basis)
        check_series_ranges(point.propeller, point.advance_ratio, notices)
        cavitation.warn_of_risks(point, chart, depth, notices)
        cavitation.warn_of_losses(point, depth, self.water, notices)
        return chart.ratio

    def warn_of_cavitation(self, point: OperatingPoint, speed: Floats, notices: Notices) -> None:
        ratio = self.cavitation_ratio(point)
        notices.warn(
            "cavitation",
            "propeller.area_ratio",
            "At {speed:.4g} knots the propeller cavitates: its thrust loading is {excess:.2f} times "
            f"{self.cavitation_limit}. Give it more diameter or blade area.",
            ratio > 1,
            speed=speed / KNOT,
            excess=ratio,
        )


@dataclass(frozen=True)
class CavitationFigures:
    number: float
    loading: float
    limit: float
    keller_area_ratio: float


@dataclass(frozen=True)
class Candidate:
    """One propeller at its duty, in SI units. NaN where it cannot do the duty at all."""

    name: str
    series: str
    blades: float
    area_ratio: float
    revs: float
    diameter: float
    pitch_ratio: float
    advance_speed: float
    advance_ratio: float
    kt: float
    kq: float
    efficiency: float
    thrust_per_shaft: float
    power_per_shaft: float
    bollard_pull: float
    bp: float
    delta: float
    tip_speed: float
    shaft_depth: float
    required_clearance: float
    cavitation: CavitationFigures
    reasons: tuple[str, ...] = ()
    available_clearance: float = np.nan

    @property
    def feasible(self) -> bool:
        return not self.reasons

    def rejected(self, *reasons: str) -> "Candidate":
        return replace(self, reasons=(*self.reasons, *reasons))


def assess(
    point: OperatingPoint,
    site: Installation,
    bollard_thrust_deduction: Floats,
    rated_revs: Floats | None = None,
) -> list[Candidate]:
    """Each element of `point` as a candidate. The clearance is judged at `rated_revs` where given."""
    propeller, blading = point.propeller, point.propeller.blading
    site = site.for_blades(propeller.ducted)
    depth = site.depth_for(propeller.diameter)
    chart = site.burrill(point)
    keller = cavitation.keller_area_ratio(point, depth, site.screws, site.water, fast=site.fast)
    at_rest = np.equal(point.advance_speed, 0)
    bp, delta = taylor_coefficients(point)
    works = np.where(np.isnan(point.power), np.nan, 1.0)
    fastest = point.revs if rated_revs is None else rated_revs
    columns: dict[str, Any] = {
        "blades": blading.blades,
        "area_ratio": blading.area_ratio,
        "revs": point.revs,
        "diameter": propeller.diameter,
        "pitch_ratio": propeller.pitch_ratio,
        "advance_speed": point.advance_speed,
        "advance_ratio": point.advance_ratio,
        "kt": point.kt * works,
        "kq": point.kq * works,
        "efficiency": point.efficiency,
        "thrust_per_shaft": point.thrust * works,
        "power_per_shaft": point.power,
        "bollard_pull": np.where(at_rest, site.screws * (1 - bollard_thrust_deduction) * point.thrust, np.nan)
        * works,
        "bp": bp,
        "delta": delta,
        "tip_speed": point.tip_speed,
        "shaft_depth": depth,
        "required_clearance": site.clearance.required(fastest, propeller.diameter)
        if site.clearance
        else np.nan,
        "available_clearance": site.clearance.gap(propeller.diameter) if site.clearance else np.nan,
    }
    arrays = np.broadcast_arrays(
        *columns.values(), chart.number, chart.loading * works, chart.limit, keller * works
    )
    candidates = []
    for row in zip(*(array.ravel().tolist() for array in arrays), strict=True):
        figures = dict(zip(columns, row, strict=False))
        candidate = Candidate(
            name=member_name(blading.series, figures["blades"], figures["area_ratio"]),
            series=blading.series.name,
            cavitation=CavitationFigures(*row[len(columns) :]),
            **figures,
        )
        reasons = _reasons_against(candidate, site)
        candidates.append(candidate.rejected(*reasons) if reasons else candidate)
    return candidates


def taylor_coefficients(point: OperatingPoint) -> tuple[Floats, Floats]:
    """Bp and delta, in rpm, British horsepower, feet and knots; NaN at rest."""
    knots, rpm = (
        np.where(np.equal(point.advance_speed, 0), np.nan, point.advance_speed / KNOT),
        point.revs / RPM,
    )
    return rpm * np.sqrt(point.power / HORSEPOWER) / knots**2.5, rpm * point.propeller.diameter / FOOT / knots


def _reasons_against(candidate: Candidate, site: Installation) -> list[str]:
    reasons, chart = [], candidate.cavitation
    if chart.loading > chart.limit * _ROUNDING:
        reasons.append(
            f"It cavitates: the thrust loading of {chart.loading:.3f} is above Burrill's "
            f"{site.cavitation_line} limit of {chart.limit:.3f}."
        )
    if candidate.diameter > site.largest_diameter * _ROUNDING:
        reasons.append(
            f"Its diameter of {candidate.diameter:.3f} m is above the largest of "
            f"{site.largest_diameter:.3f} m."
        )
    if candidate.required_clearance > candidate.available_clearance * _ROUNDING:
        reasons.append(
            f"It needs a clearance of {candidate.required_clearance:.3f} m by the BKI rule, "
            f"and the stern has {candidate.available_clearance:.3f} m."
        )
    return reasons


def warn_of_the_pitch_range(propeller: Propeller, notices: Notices) -> None:
    """For a pitch that a search has chosen."""
    series, pitch = propeller.blading.series, float(propeller.pitch_ratio)
    low, high = series.pitch_ratios
    template = (
        "The pitch ratio of {pitch:.3f} is at the end of the series' {low:g} to {high:g}, so a propeller "
        "beyond it may do better. Try another series or rpm, or give a maker's curves as `propeller.table`."
    )
    at_an_end = min(pitch - low, high - pitch) <= _NEAR_THE_END
    notices.warn("pitch_at_limit", "propeller.series", template, at_an_end, pitch=pitch, low=low, high=high)


def warn_about(candidate: Candidate, point: OperatingPoint, site: Installation, notices: Notices) -> None:
    """What a user should know of the chosen propeller. `point` is its one operating point."""
    site.remark_on(point, notices)
    if candidate.cavitation.keller_area_ratio > candidate.area_ratio:
        notices.warn(
            "keller",
            "propeller.area_ratio",
            "Keller's formula asks for an area ratio of {asked:.2f}, and {name} has {area_ratio:.2f}.",
            asked=candidate.cavitation.keller_area_ratio,
            name=candidate.name,
            area_ratio=candidate.area_ratio,
        )
    if np.isnan(candidate.cavitation.loading) and site.cavitation_line != cavitation.NO_LIMIT:
        notices.warn(
            "not_checked",
            "propeller.table",
            "Cavitation was not checked. Give `area_ratio`, `pitch_ratio` and `blades` beside the table.",
        )
    if (
        site.clearance
        and site.clearance.required(candidate.revs, candidate.diameter) > 0.5 * candidate.diameter
    ):
        notices.warn(
            "out_of_range",
            "selection.clearance",
            "The BKI rule asks for more than half a diameter. It grows as displacement falls, "
            "and is a poor guide for small craft.",
        )
