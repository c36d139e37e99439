"""The curves behind a chosen propeller's diagrams, so that a report computes nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller.candidates import Candidate, Installation, taylor_coefficients
from shared.propeller.cavitation import NO_LIMIT, burrill_limit
from shared.propeller.open_water import OpenWaterPoints, open_water_diagram
from shared.propeller.operating_point import OperatingPoint, turning_at

_CHART_NUMBERS = np.array([0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.5, 2.0])
_CHART_PITCHES = 10
# Multiples of the duty's own speed of advance.
_CHART_ADVANCES = np.geomspace(0.55, 1.6, 12)


@dataclass(frozen=True)
class DutyPoint:
    """Where a duty puts the propeller. The hull's curve through it is KT = `kt_over_j_squared` x J^2."""

    name: str
    revs: Floats
    pitch_ratio: Floats
    advance_ratio: Floats
    kt: Floats
    kt_over_j_squared: Floats
    efficiency: Floats
    cavitation_number: Floats
    cavitation_loading: Floats
    cavitation_limit: Floats


@dataclass(frozen=True)
class BurrillLine:
    number: Floats
    limit: Floats


@dataclass(frozen=True)
class TaylorChart:
    pitch_ratio: Floats
    bp: Floats
    delta: Floats
    efficiency: Floats


@dataclass(frozen=True)
class Diagrams:
    name: str
    open_water: OpenWaterPoints
    duties: list[DutyPoint]
    burrill_line: BurrillLine | None
    bp_delta: TaylorChart | None = None
    under_way: Sequence[Candidate] = ()


def draw_diagrams(name: str, points: Mapping[str, OperatingPoint], site: Installation) -> Diagrams:
    """For one propeller at its named duties. The open-water curves are those at the first."""
    first = next(iter(points.values()))
    site = site.for_blades(first.propeller.ducted)
    curves = open_water_diagram(
        replace(first.propeller, shaft_depth=None), None, site.water, Notices(), first.revs
    ).points
    line = BurrillLine(_CHART_NUMBERS, burrill_limit(site.cavitation_line, _CHART_NUMBERS))
    duties = [_duty_point(duty, point, site) for duty, point in points.items()]
    return Diagrams(
        name, curves, duties, None if site.cavitation_line == NO_LIMIT else line, taylor_chart(first, site)
    )


def taylor_chart(duty: OperatingPoint, site: Installation) -> TaylorChart | None:
    """Bp and delta have no value at rest, and a table has no other pitch."""
    propeller = duty.propeller
    if propeller.blading.table is not None or not duty.advance_speed > 0:
        return None
    pitches = np.linspace(*propeller.blading.series.pitch_ratios, _CHART_PITCHES)[:, None]
    advance_speed = duty.advance_speed * _CHART_ADVANCES
    point = turning_at(propeller.pitched(pitches), duty.revs, advance_speed, site.water)
    works = np.where(point.thrust > 0, 1.0, np.nan)
    columns = pitches, *taylor_coefficients(point), point.efficiency * works
    return TaylorChart(*(np.round(column, 3).ravel() for column in np.broadcast_arrays(*columns)))


def _duty_point(name: str, point: OperatingPoint, site: Installation) -> DutyPoint:
    kt, chart = point.kt, site.burrill(point)
    return DutyPoint(
        name,
        point.revs,
        point.propeller.pitch_ratio,
        point.advance_ratio,
        kt,
        kt / np.square(point.advance_ratio),
        point.efficiency,
        chart.number,
        chart.loading,
        chart.limit,
    )
