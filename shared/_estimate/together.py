"""What the designs of a sweep's chunk can share: one curve for a hull, and one match for like plants."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from typing import Any

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._calculations.matching import matching_request, ships_at_once
from shared._estimate.estimate import Estimate, Footing, Matched
from shared._estimate.resistance import settle_curve
from shared._remarks import Remarks
from shared._replace import replace
from shared.matching.brief import Check
from shared.matching.match import Match, MatchSummary, match
from shared.notices import Notice, Notices, Refusal

# The sections that matching reads: those whose numbers may differ from ship to ship, and the others.
_OWN = ("hull", "propeller", "requirements", "resistance")
_COMMON = ("written", "water", "tow", "selection", "propulsion", "gearbox", "engine", "conditions")
# These have no bearing on the resistance stage. The thruster's is in the hull's tunnels by then.
_BESIDE_THE_CURVE = dict.fromkeys(
    ("name", "note", "project", "thruster", "shafting", "prices", "finance", "ship_price", "alternatives")
)


def draw_together(estimates: Iterable[Estimate]) -> None:
    """Leave those that differ in nothing that bears on their curve one curve, for `predict_curve`."""
    groups = defaultdict(list)
    for estimate in estimates:
        brief = estimate.as_settled
        # Of the pull, it only matters whether there is one: that may bring nozzles.
        pull = brief.requirements.bollard_pull and 1.0
        sections = vars(brief) | _BESIDE_THE_CURVE
        sections["requirements"] = replace(brief.requirements, bollard_pull=pull)
        groups[_form(sections)].append(estimate)
    for group in (group for group in groups.values() if len(group) > 1):
        # On a footing of its own: a row must not be left a hull whose faults it has not heard.
        twin = Estimate(Footing(group[0].brief, group[0].catalogue), group[0].settled, Remarks(), True)
        with suppress(Refusal):
            settle_curve(twin)
            for estimate in group:
                estimate.footing.drawn = twin


def match_together(estimates: Iterable[Estimate]) -> None:
    """Leave each its match, for `match_plant` to take. One that gets none is matched alone there."""
    groups = defaultdict(list)
    for estimate in estimates:
        if brief := _brief_to_match(estimate):
            own = tuple(_form(getattr(brief, name), any_numbers=True) for name in _OWN)
            common = tuple(_form(getattr(brief, name)) for name in _COMMON)
            groups[own, common, brief.requirements.tow_speed].append((estimate, brief))
    for group in groups.values():
        if len(group) > 1:
            with suppress(Refusal):
                _match_group(*zip(*group, strict=True))


def _brief_to_match(estimate: Estimate) -> Brief | None:
    """None where the stage wants more than a match's summary: modes' points, other ratios or the hump."""
    brief, stated = estimate.as_settled, estimate.brief
    wants_more = stated.operation or stated.gearbox.ratio is not None or stated.requirements.speed is None
    if wants_more or estimate.settled.plant is None or brief.hull is None or brief.hull.offsets is not None:
        return None
    if ships_at_once(brief, "hull.lwl_m") == 1:
        return None
    sections = {name: getattr(brief, name) for name in (*_OWN, *_COMMON)}
    if anodes := sections["resistance"].anodes:
        counted = replace(anodes, count=float(anodes.count))
        sections["resistance"] = replace(sections["resistance"], anodes=counted)
    # The design speed only chooses among the parts of a curve with gaps, and this one has none.
    sections["propulsion"] = replace(brief.propulsion, design_speed=None)
    return Brief(**sections)


def _form(value: Any, any_numbers: bool = False) -> Hashable:
    """What is equal for values that can be stacked. Numbers within a list must be equal."""
    if value is None or isinstance(value, str | int | frozenset):
        return value
    if isinstance(value, float):
        return float if any_numbers and not math.isnan(value) else value
    if isinstance(value, dict):
        return tuple([(key, _form(each)) for key, each in value.items()])
    if is_dataclass(value):
        return tuple([_form(each, any_numbers) for each in vars(value).values()])
    return value.tobytes() if isinstance(value, np.ndarray) else tuple([_form(each) for each in value])


def _stacked(values: Sequence[Any]) -> Any:
    """One value with an array for each number that differs among `values`, which have one form."""
    first = values[0]
    if isinstance(first, float):
        return first if len(set(values)) == 1 else np.array(values)
    if is_dataclass(first) and not isinstance(first, type):
        columns = zip(*(vars(each).values() for each in values), strict=True)
        return replace(first, **dict(zip(vars(first), map(_stacked, columns), strict=True)))
    return first


def _match_group(estimates: Sequence[Estimate], briefs: Sequence[Brief]) -> None:
    own = {name: _stacked([getattr(brief, name) for brief in briefs]) for name in _OWN}
    case = Case(replace(briefs[0], **own), Notices(independent_rows=True), estimates[0].catalogue)
    notices = Notices(independent_rows=True)
    result = match(case.complete(matching_request), notices)
    troubled = np.zeros(len(briefs), bool)
    for trouble in (*notices.faults, *notices.gaps):
        troubled |= np.atleast_2d(trouble.where).any(axis=0)
    for ship in np.flatnonzero(~troubled).tolist():
        estimates[ship].footing.matched = Matched(_match_of(ship, result), _notices_of(ship, notices))


def _match_of(ship: int, result: Match) -> Match:
    """Only its summary and its checks' verdicts are this ship's alone."""
    checks = [Check(each.name, bool(_of(ship, each.passed)), "") for each in result.selected.checks]
    summary = MatchSummary(**{name: _of(ship, figure) for name, figure in vars(result.summary).items()})
    return replace(result, selected=replace(result.selected, checks=checks), summary=summary)


def _notices_of(ship: int, notices: Notices) -> Notices:
    own = Notices()
    for each in notices.warnings:
        if _of(ship, each.where):
            values = {name: _of(ship, value) for name, value in each.values.items()}
            own.warnings.append(Notice(each.code, each.field, each.template, True, values))
    for path, assumption in notices.assumptions.items():
        own.assume(path, _of(ship, assumption.value), assumption.basis)
    return own


def _of(ship: int, value: Any) -> Any:
    return value.flat[ship if value.size > 1 else 0] if isinstance(value, np.ndarray) else value
