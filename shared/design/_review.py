"""A chosen design set out: its rivals, its checks, and what would lift the limit that binds."""

from dataclasses import replace

import numpy as np

from shared.design._chosen_engine import rating_of, size_check
from shared.design._engines import EngineSearch
from shared.design._pairing import MOST_USAGE, Pairing, best_of_each_member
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


def chosen_propeller(space: DesignSpace, pairing: Pairing) -> Propeller:
    [(blading, trial)] = space.by_family(pairing.trials[[pairing.best]])
    return space.search.site.holding(Propeller(blading.reshaped(0), trial.diameter[0], trial.pitch_ratio[0]))


def review(search: EngineSearch, pairing: Pairing, notices: Notices) -> tuple[Selection, list[Check]]:
    """The chosen design's candidates and checks.

    The candidates are each finalist's best with the chosen engine, best first, at the hardest duty.
    """
    space = search.space
    propeller, by_duty = chosen_propeller(space, pairing), _candidates_by_duty(search, pairing)
    site = space.search.site.for_blades(propeller.ducted)
    points = _duty_points(space, propeller)
    hardest = int(pairing.trials.power[:, pairing.best].argmax())
    name = space.duties.names[hardest]
    candidates = [duties[hardest] for duties in by_duty]
    chosen = candidates[0]
    warn_about(chosen, points[name], site, notices)
    if space.search.pitch_of(propeller.blading) is None:
        warn_of_the_pitch_range(propeller, notices)
    diagrams = draw_diagrams(chosen.name, {name: points[name]} | points, site)
    if space.duties.speed[hardest] == 0 and space.duties.speed[0] > 0:
        under_way = [duties[0] for duties in by_duty]
        diagrams = replace(
            diagrams, bp_delta=taylor_chart(points[space.duties.names[0]], site), under_way=under_way
        )
    selected = chosen if chosen.feasible else None
    selection = Selection(candidates, selected, propeller, site.cavitation_line, diagrams, name)
    checks = (
        _engine_check(search, pairing),
        _cavitation_check(space, by_duty[0], site.cavitation_line),
        _clearance_check(space, chosen),
        _diameter_check(space, chosen),
    )
    return selection, [check for check in checks if check is not None]


def _duty_points(space: DesignSpace, propeller: Propeller) -> dict[str, OperatingPoint]:
    point = space.loads(propeller).point
    columns = np.broadcast_arrays(point.propeller.pitch_ratio, point.thrust, point.advance_speed)
    return {
        name: propeller.pitched(pitch).giving(thrust, speed, space.ship.water)
        for name, pitch, thrust, speed in zip(space.duties.names, *columns, strict=True)
    }


def _candidates_by_duty(search: EngineSearch, pairing: Pairing) -> list[list[Candidate]]:
    """Each finalist as a candidate at each duty, with the reasons against it at any of them."""
    space, names = search.space, search.space.duties.names
    positions = best_of_each_member(pairing.trials, pairing.cost, search.finalists)
    position_of = dict(zip(pairing.trials.member[positions].tolist(), positions.tolist(), strict=True))
    found: dict[int, list[Candidate]] = {}
    for blading, trials in space.by_family(pairing.trials[positions]):
        own = [position_of[member] for member in trials.member.tolist()]
        point = space.loads(Propeller(blading, trials.diameter, trials.pitch_ratio)).point
        rated_revs = pairing.engine.revs / pairing.gear_ratio[own]
        flat = assess(point, space.search.site, space.ship.propulsion.deduction_at_rest, rated_revs)
        for column, position in enumerate(own):
            duties = flat[column :: len(own)]
            reasons = dict.fromkeys(
                reason.replace("It cavitates", f"It cavitates {name}")
                for name, candidate in zip(names, duties, strict=True)
                for reason in candidate.reasons
            )
            if pairing.usage[position] > MOST_USAGE:
                reasons[f"It needs {pairing.usage[position]:.1%} of what this engine can give it."] = None
            found[position] = [replace(candidate, reasons=tuple(reasons)) for candidate in duties]
    return [found[position] for position in position_of.values()]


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


def _cavitation_check(space: DesignSpace, duties: list[Candidate], line: str) -> Check | None:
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
