"""A chosen design set out: its rivals, its checks, and what would lift the limit that binds."""

from dataclasses import replace

import numpy as np

from shared.design._chosen_engine import rating_of, size_check
from shared.design._engines import EngineSearch
from shared.design._pairing import MOST_USAGE, Pairing
from shared.design._space import DesignSpace
from shared.matching.brief import Check
from shared.notices import Notices
from shared.propeller._diagrams import draw_diagrams, taylor_chart
from shared.propeller.candidates import Candidate, assess, warn_about, warn_of_the_pitch_range
from shared.propeller.operating_point import OperatingPoint, Propeller
from shared.propeller.selection import Selection
from shared.propeller.series import SERIES
from shared.solvers import find_root
from shared.units import KILOWATT, RPM

_LARGER_DIAMETERS = np.linspace(1.05, 2.5, 30)


def review(
    search: EngineSearch, pairing: Pairing, propeller: Propeller, notices: Notices
) -> tuple[Selection, list[Check]]:
    """The candidates and checks of a design, whose `propeller` is the best of its `pairing`.

    The candidates are each finalist's best with the chosen engine, best first, at the hardest duty.
    """
    space, names = search.space, search.space.duties.names
    site, at_duties = space.search.site.for_blades(propeller.ducted), space.loads(propeller).point
    by_duty = _as_candidates(at_duties, space, pairing, [pairing.best])
    hardest = int(pairing.trials.power[:, pairing.best].argmax())
    chosen, point = by_duty[0][hardest], _point_at(hardest, propeller, at_duties, space)
    warn_about(chosen, point, site, notices)
    if space.search.pitch_of(propeller.blading) is None:
        warn_of_the_pitch_range(propeller, notices)
    diagrams = None
    if not notices.summary_only:
        by_duty += _rivals(search, pairing)
        points = {name: _point_at(duty, propeller, at_duties, space) for duty, name in enumerate(names)}
        diagrams = draw_diagrams(chosen.name, {names[hardest]: point} | points, site)
        if space.duties.speed[hardest] == 0 and space.duties.speed[0] > 0:
            under_way = [duties[0] for duties in by_duty]
            diagrams = replace(diagrams, bp_delta=taylor_chart(points[names[0]], site), under_way=under_way)
    candidates, selected = [duties[hardest] for duties in by_duty], chosen if chosen.feasible else None
    selection = Selection(candidates, selected, propeller, site.cavitation_line, diagrams, names[hardest])
    checks = (
        _engine_check(search, pairing),
        _cavitation_check(space, by_duty[0], site.cavitation_line, seek_a_diameter=not notices.summary_only),
        _clearance_check(space, chosen),
        _diameter_check(space, chosen),
    )
    return selection, [check for check in checks if check is not None]


def _point_at(
    duty: int, propeller: Propeller, at_duties: OperatingPoint, space: DesignSpace
) -> OperatingPoint:
    if np.ndim(at_duties.pitch_ratio):
        propeller = propeller.pitched(np.take(at_duties.pitch_ratio, duty))
    thrust, speed = np.take(at_duties.thrust, duty), np.take(at_duties.advance_speed, duty)
    return propeller.giving(thrust, speed, space.ship.water)


def _rivals(search: EngineSearch, chosen: Pairing) -> list[list[Candidate]]:
    """Each other finalist as a candidate at each duty, best first."""
    space, pairing = search.space, search.with_rivals(chosen.engine)
    member = pairing.trials.member
    finalists = pairing.trials.best_of_each_member(pairing.cost, search.finalists)
    positions = finalists[member[finalists] != chosen.trials.member[chosen.best]][: search.finalists - 1]
    position_of = dict(zip(member[positions].tolist(), positions.tolist(), strict=True))
    found: dict[int, list[Candidate]] = {}
    for blading, trials in space.by_family(pairing.trials[positions]):
        own = [position_of[each] for each in trials.member.tolist()]
        point = space.loads(Propeller(blading, trials.diameter, trials.pitch_ratio)).point
        found.update(zip(own, _as_candidates(point, space, pairing, own), strict=True))
    return [found[position] for position in position_of.values()]


def _as_candidates(
    point: OperatingPoint, space: DesignSpace, pairing: Pairing, positions: list[int]
) -> list[list[Candidate]]:
    """The trials of this `point` as candidates at each duty, with the reasons against them at any duty."""
    rated_revs = pairing.engine.revs / pairing.gear_ratio[positions]
    flat = assess(point, space.search.site, space.ship.propulsion.deduction_at_rest, rated_revs)
    candidates = []
    for column, position in enumerate(positions):
        duties = flat[column :: len(positions)]
        reasons = dict.fromkeys(
            reason.replace("It cavitates", f"It cavitates {name}")
            for name, candidate in zip(space.duties.names, duties, strict=True)
            for reason in candidate.reasons
        )
        if pairing.usage[position] > MOST_USAGE:
            reasons[f"It needs {pairing.usage[position]:.1%} of what this engine can give it."] = None
        candidates.append([replace(each, reasons=tuple(reasons)) for each in duties] if reasons else duties)
    return candidates


def _engine_check(search: EngineSearch, pairing: Pairing) -> Check:
    engine, usage = pairing.engine, pairing.usage[pairing.best]
    if usage <= MOST_USAGE:
        return size_check(engine, search.machinery)
    least, ratio, fast_enough = search.least_engine
    detail = f"With {engine.name} ({rating_of(engine)}) the ship is underpowered for the brief. "
    if not fast_enough:
        fastest = pairing.trials.revs.max(axis=0).min() / RPM
        detail += (
            f"The propeller's rpm binds: no pitch in the series does the duty below about {fastest:.0f} rpm. "
            "A lower gear ratio, a higher `selection.rpm` or a larger diameter would lift it."
        )
    else:
        detail += (
            f"The engine's rating binds: about {least.power / KILOWATT:g} kW a shaft, with the propeller at "
            f"{least.revs / ratio / RPM:.0f} rpm, would lift it."
        )
    return Check("engine_size", False, detail)


def _cavitation_check(
    space: DesignSpace, duties: list[Candidate], line: str, *, seek_a_diameter: bool
) -> Check | None:
    ratios = [duty.cavitation.loading / duty.cavitation.limit for duty in duties]
    if np.isnan(ratios).all():
        return None
    worst = int(np.nanargmax(ratios))
    chosen, when, chart = duties[worst], space.duties.names[worst], duties[worst].cavitation
    figures = (
        f"at the load that the brief requires its thrust loading is {chart.loading:.3f}, against Burrill's "
        f"{line} limit of {chart.limit:.3f}."
    )
    if ratios[worst] <= 1 + 1e-9:
        return Check("cavitation", True, f"{chosen.name} is nearest to the limit {when}: {figures}")
    area = chosen.area_ratio * ratios[worst]
    cures = (
        [f"an area ratio of about {area:.2f}"] if area <= 1.05 and not SERIES[chosen.series].ducted else []
    )
    if seek_a_diameter:
        larger = space.survey(chosen.diameter * _LARGER_DIAMETERS)
        clear = larger.diameter[(larger.cavitation <= 1).all(axis=0)]
        if clear.size:
            cures.append(f"a diameter of about {clear.min():.2f} m at its own best rpm")
    cures.append("sharing the thrust among more screws")
    advice = f"Blade area binds: {', or '.join(cures)}, would lift it."
    return Check("cavitation", False, f"{chosen.name} cavitates {when}: {figures} {advice}")


def _clearance_check(space: DesignSpace, chosen: Candidate) -> Check | None:
    clearance = space.search.site.clearance
    if clearance is None:
        return None
    passed = bool(chosen.required_clearance <= chosen.available_clearance * (1 + 1e-9))
    detail = (
        f"The BKI rule asks for {chosen.required_clearance:.3f} m at rated rpm, and the stern has "
        f"{chosen.available_clearance:.3f} m."
    )
    if not passed:
        needs = chosen.required_clearance / chosen.diameter**3
        smaller = find_root(lambda size: needs * size**3 - clearance.gap(size), 0.0, chosen.diameter)
        detail += f" A wider gap, more skew, or a diameter of {smaller:.2f} m at this rpm would lift it."
    return Check("clearance", passed, detail)


def _diameter_check(space: DesignSpace, chosen: Candidate) -> Check | None:
    """The check of a given diameter. A search keeps to the largest by itself."""
    largest = space.search.site.largest_diameter
    if space.search.diameter is None:
        return None
    passed = bool(chosen.diameter <= largest * (1 + 1e-9))
    detail = f"The diameter is {chosen.diameter:.3f} m, and the largest is {largest:.3f} m."
    advice = "" if passed else " If the stern does take it, say so in `selection.max_diameter_m`."
    return Check("diameter", passed, detail + advice)
