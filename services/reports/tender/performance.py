"""Speed and pull with their ranges, and how they stand to the requirements."""

import math
from dataclasses import dataclass

from services.reports.diagrams.matching import is_lower_bound
from services.reports.rounding import MISSING
from services.reports.sections.estimate import must_pull
from services.reports.tender.content import KeyFigure, Listing
from services.reports.tender.figures import fixed, trimmed
from services.reports.tender.proposal import Proposal
from services.reports.words import capitalised
from shared.units import KNOT, TONNE_FORCE

# What each check asks, in a client's words.
_CHECKS = {
    "speed": "the speed",
    "tow_speed": "the towing speed",
    "bollard_pull": "the bollard pull",
    "engine_margin": "the engines' reserve of power",
    "engine_size": "the size of the engines",
    "cavitation": "the load on the propeller blades",
    "clearance": "the clearance between propeller and hull",
    "diameter": "the room for the propellers",
    "gearbox": "the rating of the gearboxes",
    "hump": "the thrust on the way up to speed",
    "thruster": "the thrust of the bow thruster",
    "holding_pull": "the pull to hold the tow in bad weather",
    "operating_profile": "the engines' load in every mode of work",
    "voyage": "the engines' load on the voyage",
    "bunker": "the size of the fuel tanks",
    "entrance_angle": "the shape of the bow",
}


@dataclass(frozen=True)
class _Prediction:
    """With `at_least`, the data end at `value`, and the ship may well do more."""

    check: str
    label: str
    unit: str
    value: float | None
    required: float | None
    low: float | None = None
    high: float | None = None
    at_least: bool = False

    @property
    def figure(self) -> str:
        """A shortfall is rounded down, so that it never reads as the figure that was asked."""
        if self.value is None:
            return MISSING
        falls_short = (
            self.required and self.value < self.required * 0.9999 and round(self.value, 1) >= self.required
        )
        return fixed(math.floor(10 * self.value) / 10 if falls_short else self.value, 1)

    @property
    def span(self) -> str:
        if self.at_least or not (self.low and self.high):
            return ""
        return f"{fixed(self.low, 1)} to {fixed(self.high, 1)} {self.unit}"


def _predictions(proposal: Proposal) -> list[_Prediction]:
    summary, asked = proposal.summary, proposal.brief.requirements
    free, towing = (proposal.slowest_condition(towing=each) for each in (False, True))
    predictions = [
        _Prediction(
            "speed",
            "Top speed",
            "knots",
            summary["max_speed_knots"],
            asked.speed and asked.speed / KNOT,
            summary["low_max_speed_knots"],
            summary["high_max_speed_knots"],
            free is not None and is_lower_bound(free),
        ),
        _Prediction(
            "bollard_pull",
            "Bollard pull",
            "t",
            summary["bollard_pull_t"] if must_pull(proposal.result) else None,
            asked.bollard_pull and asked.bollard_pull / TONNE_FORCE,
            summary["low_bollard_pull_t"],
            summary["high_bollard_pull_t"],
        ),
        _Prediction(
            "tow_speed",
            "Towing speed",
            "knots",
            summary["tow_speed_knots"],
            asked.tow_speed and asked.tow_speed / KNOT,
            at_least=towing is not None and is_lower_bound(towing),
        ),
    ]
    return [each for each in predictions if each.value is not None or each.check in proposal.checks]


def speed_and_pull(proposal: Proposal) -> list[KeyFigure]:
    return [
        KeyFigure(
            f"{each.label}, at least" if each.at_least else each.label, each.figure, each.unit, each.span
        )
        for each in _predictions(proposal)
        if each.value is not None
    ]


def verdict(proposal: Proposal) -> str:
    if failed := [_asked_by(name) for name, passed in proposal.checks.items() if not passed]:
        return f"This design does not meet every requirement. It falls short in: {'; '.join(failed)}."
    if not proposal.result["design"]:
        return "No machinery was chosen for this hull."
    if not proposal.brief.requirements:
        return "No speed or pull was required. These are the figures expected of this machinery."
    return "By our prediction, the recommended machinery meets the requirements."


def against_the_requirements(proposal: Proposal) -> Listing:
    checks, failed = proposal.checks, []
    rows: list[list[str]] = []
    for each in _predictions(proposal):
        passed = checks.pop(each.check, None)
        reached = MISSING if each.value is None else f"{each.figure} {each.unit}"
        failed += [len(rows)] * (passed is False)
        rows.append(
            [
                each.label,
                f"{trimmed(each.required)} {each.unit}" if each.required else MISSING,
                f"at least {reached}" if each.at_least else reached,
                each.span or MISSING,
                {True: "Met", False: "Not met", None: MISSING}[passed],
            ]
        )
    for name in [name for name, passed in checks.items() if not passed]:
        failed.append(len(rows))
        rows.append([capitalised(_asked_by(name)), "", "", "", "Not met"])
    if proposal.result["design.gearbox.generic"]:
        checks.pop("gearbox", None)
    sound = "; ".join(_asked_by(name) for name, passed in checks.items() if passed)
    notes = [_conditions(proposal), sound and f"Also checked, and in order: {sound}."]
    heads = ("Performance", "Required", "Predicted", "Likely range", "Outcome")
    return Listing("Speed and pull", rows, heads, " ".join(filter(None, notes)), failed=failed)


def _conditions(proposal: Proposal) -> str:
    if (free := proposal.slowest_condition(towing=False)) is None:
        return ""
    if margin := free["sea_margin_percent"]:
        return (
            f"The top speed is at the engines' limit, with {trimmed(margin, 1)} % more resistance for "
            "weather and fouling."
        )
    return "The top speed is at the engines' limit, with a clean hull in calm water."


def _asked_by(check: str) -> str:
    return _CHECKS.get(check, check.replace("_", " "))
