"""What owners fit to such a vessel, beside what the brief needs."""

from dataclasses import dataclass
from functools import lru_cache

from shared._estimate.estimate import Estimate
from shared._fleet import vessels
from shared._fleet.power import Built, Outline, Owners, like_kinds
from shared._fleet.vessels import Vessel
from shared._kinds import noun_for
from shared._particulars.built import built_hull
from shared.hull import Hull
from shared.units import KILOWATT

_COMPARABLES = 6
# A vessel this many times as long as the longest of its kind, or as short, is no longer like them.
_REACH = 1.25


@dataclass(frozen=True)
class FleetPower:
    power: float
    low_power: float
    high_power: float
    basis: str
    lwl: float
    comparables: list[Built]


def consult_the_fleet(estimate: Estimate) -> FleetPower | None:
    case, required, summary = estimate.case(), estimate.brief.requirements, estimate.summary
    if case.hull.hull_count > 1:
        _warn_of_two_hulls(estimate)
        return None
    owners, wanted = (
        owners_with(case.catalogue.fleet),
        _outline(case.hull, required.speed, required.bollard_pull),
    )
    likely = owners.power_for(wanted)
    summary.low_fleet_power, summary.fleet_power, summary.high_fleet_power = likely[:3]
    _warn_if_unlike(wanted, owners, estimate)
    if estimate.summary_only:
        return None
    own = sum(each.vessel.own for each in owners.fleet)
    basis = f"A regression on {likely.by} over {likely.vessels} built vessels."
    if own:
        basis += f" The yard's own, {own} in all, weigh more."
    comparables = owners.nearest_to(wanted, _COMPARABLES)
    return FleetPower(likely.usual, likely.low, likely.high, basis, wanted.lwl, comparables)


def compare_with_the_fleet(estimate: Estimate) -> None:
    summary = estimate.summary
    installed, low, high = summary.installed_power, summary.low_fleet_power, summary.high_fleet_power
    if not (installed and low and high) or low <= installed <= high:
        return
    if installed < low:
        code, advice = (
            "below_fleet",
            (
                "They keep a reserve for weather, manoeuvring and shaft generators. `requirements.sizing` "
                '"fleet" sizes the engines as they do.'
            ),
        )
    else:
        code, advice = "above_fleet", "Check the speed, the displacement and the propellers' diameter."
    estimate.warn(
        code,
        "requirements.sizing",
        f"The design has {{installed:,.0f}} kW, where most owners fit {{low:,.0f}} to {{high:,.0f}} kW. "
        f"{advice}",
        installed=installed / KILOWATT,
        low=low / KILOWATT,
        high=high / KILOWATT,
    )


@lru_cache(maxsize=4)
def owners_with(own: tuple[Vessel, ...]) -> Owners:
    """Our built vessels and the yard's. One of the yard's replaces ours of the same name."""
    names = {vessel.name.lower() for vessel in own}
    fleet = [*(each for each in vessels.built_monohulls() if each.name.lower() not in names), *own]
    return Owners([Built(each, _outline(built_hull(each), each.speed, each.bollard_pull)) for each in fleet])


def _outline(hull: Hull, speed: float | None, pull: float | None) -> Outline:
    return Outline(hull.kind, float(hull.lwl), float(hull.beam), float(hull.volume), speed, pull)


def _warn_of_two_hulls(estimate: Estimate) -> None:
    template = "The built vessels are monohulls, so what owners fit to a catamaran is not given."
    estimate.warn("monohull_only", "hull.hull_count", template, minor=True)
    if estimate.brief.requirements.sizing == "fleet":
        template = "No fleet of catamarans is known, so the engines are the least that meet the brief."
        estimate.warn("monohull_only", "requirements.sizing", template)


def _warn_if_unlike(wanted: Outline, owners: Owners, estimate: Estimate) -> None:
    kinds = (wanted.kind, *like_kinds(wanted.kind)) if wanted.kind == "fast_craft" else (wanted.kind,)
    lengths = [length for kind in kinds for length in owners.lengths.get(kind, ())]
    if not lengths or not min(lengths) / _REACH <= wanted.lwl <= max(lengths) * _REACH:
        template = (
            "The fleet has no {noun} of about this length, so what owners fit is an extrapolation from other "
            "vessels. The yard's own `fleet` file would mend that."
        )
        estimate.warn("no_like_vessel", "hull.kind", template, noun=noun_for(wanted.kind))
