"""Choosing a propeller: every candidate fitted to the duty, judged, and the best one picked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shared.arrays import Floats
from shared.notices import Notices
from shared.propeller._diagrams import Diagrams, draw_diagrams
from shared.propeller.blading import Blading
from shared.propeller.candidates import Candidate, Installation, assess, warn_about, warn_of_the_pitch_range
from shared.propeller.operating_point import OperatingPoint, Propeller, turning_at
from shared.propeller.optimise import Duty, Optimiser, merit

# With diameter, rpm and pitch all given, nothing is left to solve; this much off still does the duty.
_NEAR_ENOUGH = 0.02


@dataclass(frozen=True)
class Search:
    """What is fixed in a selection. Whatever is None is optimised. `open_only` rules nozzles out."""

    bladings: tuple[Blading, ...]
    site: Installation
    revs: Floats | None = None
    diameter: float | None = None
    pitch_ratio: float | None = None
    behind_hull_factor: float = 1.0
    open_only: bool = False

    def pitch_of(self, blading: Blading) -> float | None:
        """The pitch ratio if it is fixed, as a table's always is, even where it is not known."""
        return np.nan if blading.table is not None and self.pitch_ratio is None else self.pitch_ratio


@dataclass(frozen=True)
class Selection:
    """`best`, which `diagrams` show, is the selected propeller, or the nearest where none is feasible."""

    candidates: list[Candidate]
    selected: Candidate | None
    best: Propeller
    cavitation_limit: str
    diagrams: Diagrams | None
    duty: str | None = None

    @property
    def summary(self) -> "Selection":
        """The key figures are read from `selected`."""
        return self

    @property
    def feasible_candidates(self) -> int:
        return sum(candidate.feasible for candidate in self.candidates)


class _Fitted(NamedTuple):
    candidate: Candidate
    merit: float
    blading: Blading


def select_propeller(
    search: Search, duty: Duty, bollard_thrust_deduction: Floats, notices: Notices
) -> Selection:
    """Each candidate at each rpm, and the feasible one with the most thrust for its power."""
    fitted = _fit_all(search, duty, bollard_thrust_deduction, None)
    free = (search.revs is None) + (search.diameter is None)
    # A limit moves the optimum where both are free. With one free, it does so only to find any answer.
    feasible = [each.candidate.feasible for each in fitted]
    if (free == 2 and not all(feasible)) or (free == 1 and not any(feasible)):
        held = _fit_all(search, duty, bollard_thrust_deduction, search.site.over_limits)
        fitted = [
            new if new.candidate.feasible and not old.candidate.feasible else old
            for old, new in zip(fitted, held, strict=True)
        ]
    candidates = [each.candidate for each in fitted]
    best, best_merit, blading = max(fitted, key=lambda each: (each.candidate.feasible, each.merit))
    if not best.feasible:
        notices.warn(
            "no_solution",
            "selection",
            "No candidate is feasible; each one's `reasons` say why. Of {name}: {reason}",
            name=best.name,
            reason=" ".join(best.reasons),
        )
    diagrams, propeller = None, Propeller(blading, np.float64(best.diameter), np.float64(best.pitch_ratio))
    if best_merit > 0:
        point = turning_at(propeller, best.revs, best.advance_speed, search.site.water)
        warn_about(best, point, search.site, notices)
        if search.pitch_of(blading) is None:
            warn_of_the_pitch_range(propeller, notices)
        diagrams = draw_diagrams(best.name, {"duty": point}, search.site)
    return Selection(
        candidates,
        best if best.feasible else None,
        propeller,
        search.site.for_blades(propeller.ducted).cavitation_line,
        diagrams,
    )


def _fit_all(
    search: Search,
    duty: Duty,
    bollard_thrust_deduction: Floats,
    over_limits: Callable[[OperatingPoint], Floats] | None,
) -> list[_Fitted]:
    fitted = []
    for blading in search.bladings:
        column = blading.reshaped(np.s_[:, None])
        optimiser = Optimiser(column, duty, search.site.water, search.pitch_of(blading), over_limits)
        point = _fit(optimiser, search)
        shape = np.size(blading.blades), 1 if search.revs is None else np.size(search.revs)
        point = replace(point, power=np.broadcast_to(point.power, shape))
        candidates = assess(point, search.site, bollard_thrust_deduction)
        merits = np.fmax(merit(point, duty), 0).ravel()
        for position, misses in enumerate(_misses(optimiser, point)):
            member = blading.reshaped(position // shape[1])
            fitted.append(_Fitted(candidates[position].rejected(*misses), merits[position], member))
    return fitted


def _fit(optimiser: Optimiser, search: Search) -> OperatingPoint:
    largest = search.site.largest_diameter
    if search.revs is None:
        if search.diameter is None:
            return optimiser.for_neither(largest, search.behind_hull_factor)
        return optimiser.for_diameter(search.diameter)
    if search.diameter is None:
        return optimiser.for_revs(search.revs, largest, search.behind_hull_factor)
    return optimiser.for_both(search.diameter, search.revs)


def _misses(optimiser: Optimiser, point: OperatingPoint) -> list[tuple[str, ...]]:
    """For each element of `point`, why it does not do the duty, if it does not."""
    lowest, highest = optimiser.blading.series.pitch_ratios
    diameter, demand = point.propeller.diameter, optimiser.duty(point.propeller)
    excess = demand.excess(point)
    unsolved = np.isnan(point.propeller.pitch_ratio) & (optimiser.pitch_ratio is None)
    too_fast = unsolved & (optimiser.excess(diameter, point.revs, lowest) > 0)
    too_slow = unsolved & (optimiser.excess(diameter, point.revs, highest) < 0)
    load = "power" if demand.thrust is None else "thrust"
    misses: list[tuple[str, ...]] = []
    columns = (
        column.ravel().tolist() for column in np.broadcast_arrays(too_fast, too_slow, point.power, excess)
    )
    for fast, slow, power, share in zip(*columns, strict=True):
        if fast:
            misses.append(
                (f"It needs a pitch ratio below the series' {lowest:g}: lower the rpm or diameter.",)
            )
        elif slow:
            misses.append(
                (f"It needs a pitch ratio above the series' {highest:g}: raise the rpm or diameter.",)
            )
        elif np.isnan(power):
            misses.append(("Its open-water data do not reach this duty.",))
        elif abs(share) > _NEAR_ENOUGH:
            misses.append((f"At this diameter, pitch and rpm its {load} is {share + 1:.0%} of the duty's.",))
        else:
            misses.append(())
    return misses
