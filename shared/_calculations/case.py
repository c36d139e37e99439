"""A brief on its way to the formulas, with the parts that several calculations complete alike."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from shared._calculations.brief import Brief
from shared._calculations.ship import complete_ship
from shared._particulars.guesses import Guess
from shared._particulars.hull import guess_from, hull_of
from shared._particulars.sheet import Sheet
from shared._particulars.water import StatedWater, complete_water
from shared._replace import replace
from shared._stated import needed, stated_or, warn_unused
from shared.arrays import Floats
from shared.catalogue import Catalogue
from shared.economics.consumption import NEW_BUILD
from shared.engine import Engine
from shared.hull import Hull
from shared.matching._stated_drive import gear_ratios
from shared.matching._stated_engine import StatedEngine, complete_engine
from shared.notices import Fault, Notices, Outcome, Refusal
from shared.propeller._stated_propeller import as_driven
from shared.resistance._stated_tow import StatedTow, complete_tow
from shared.resistance.ship import BLEND, Ship
from shared.resistance.towing import HIGHEST_TOW_SPEED, Tow
from shared.water import Water

_Request = TypeVar("_Request")
_Result = TypeVar("_Result")


class Case:
    """Each part is completed when it is first asked for, and what that assumes goes to `notices`."""

    def __init__(self, brief: Brief, notices: Notices, catalogue: Catalogue) -> None:
        brief = replace(brief, propeller=as_driven(brief.propeller, notices.under("propeller")))
        self.brief, self.notices, self.catalogue = (
            _with_legs_found(_with_fast_tow(_with_trial_margins(brief, notices), notices)),
            notices,
            catalogue,
        )

    def amended(self, brief: Brief, notices: Notices) -> "Case":
        """The case of another brief for one ship, whose hull is not completed again unless it differs."""
        case = Case(brief, notices, self.catalogue)
        if "hull" in vars(self) and (brief.hull, brief.water) == (self.brief.hull, self.brief.water):
            case.hull, case.guess, case.water = self.hull, self.guess, self.water
        return case

    def complete(self, build: Callable[["Case"], _Request]) -> _Request:
        """What `build` makes of this case, or a `Refusal` with every fault found."""
        try:
            request = build(self)
        except Refusal as refusal:
            earlier = [Fault(fault.field, fault.message) for fault in self.notices.faults]
            raise Refusal([*earlier, *refusal.faults]) from None
        self.notices.raise_faults()
        return request

    def answer(
        self, build: Callable[["Case"], _Request], compute: Callable[[_Request, Notices], _Result]
    ) -> _Result:
        """A calculation's result, or a `Refusal`, as when none of its points could be computed."""
        result = compute(self.complete(build), self.notices)
        self.notices.raise_faults()
        outcome = getattr(getattr(result, "points", None), "status", None)
        if isinstance(outcome, Outcome) and not np.any(outcome.ok):
            outcome.raise_gaps()
        return result

    @property
    def sheet(self) -> Sheet:
        return needed(self.brief.hull, self.notices, "hull", "by this calculation")

    @property
    def speeds(self) -> Any:
        return needed(self.brief.speed, self.notices, "speed_knots", "by this calculation")

    @cached_property
    def water(self) -> Water:
        return complete_water(self.brief.water or StatedWater(), self.notices.under("water"))

    @cached_property
    def guess(self) -> Guess:
        azimuth = self.brief.propeller.drive == "azimuth"
        return guess_from(self.sheet, self.water, self.notices.under("hull"), azimuth=azimuth)

    @cached_property
    def hull(self) -> Hull:
        """The hull with no appendages but those stated."""
        return hull_of(self.sheet, self.guess, self.water, self.notices.under("hull"))

    @cached_property
    def ship(self) -> Ship:
        """The hull as the resistance methods take it."""
        self.notices.warn(
            "uneven_shafts",
            "propeller.count",
            "This counts the screws or jets of the whole ship, and {count} cannot be shared evenly between a "
            "catamaran's two hulls.",
            (self.brief.propeller.count or 0) % self.hull.hull_count != 0,
            count=self.brief.propeller.count,
        )
        return complete_ship(self.brief, self.hull, self.water, self.notices)

    @cached_property
    def tow(self) -> Tow | None:
        stated, depth = self.brief.tow, self.brief.resistance.water_depth
        return complete_tow(stated, self.water, depth, self.notices.under("tow")) if stated else None

    @cached_property
    def gear_ratios(self) -> Any:
        return gear_ratios(self.brief.gearbox, self.catalogue.gearboxes, self.notices.under("gearbox"))

    @cached_property
    def engines(self) -> tuple[Engine, ...]:
        """The brief's `engine`, or its `engines`; empty if it has neither."""
        if self.brief.engine is None:
            return tuple(self.listed_engines().values())
        self.notices.refuse(
            "engines", "Give either `engine` or `engines`, not both.", bool(self.brief.engines)
        )
        return (self.engine(self.brief.engine),)

    @property
    def engine_year(self) -> int:
        """When the engines were built, for a consumption that has to be assumed."""
        return (self.brief.operation and self.brief.operation.engine_year) or NEW_BUILD

    def engine(self, stated: StatedEngine, field: str = "engine") -> Engine:
        return complete_engine(stated, self.catalogue.engines, self.notices.under(field))

    def listed_engines(self) -> dict[str, Engine]:
        """The entries of `engines`, by field."""
        fields = (f"engines.{position}" for position in range(len(self.brief.engines)))
        return {
            field: self.engine(each, field) for field, each in zip(fields, self.brief.engines, strict=True)
        }


def _with_trial_margins(brief: Brief, notices: Notices) -> Brief:
    """A trial speed is made with a clean hull in calm water, at the engines' whole rating."""
    if brief.requirements.speed is None:
        reason = "There is no `speed_knots` for it to describe."
        warn_unused(notices.under("requirements"), reason, speed_basis=brief.requirements.speed_basis)
    if brief.requirements.speed is None or brief.requirements.speed_basis != "trial":
        return brief
    none, basis = np.float64(0), "none, since the required speed is a trial speed"
    sea = stated_or(brief.resistance.sea_margin, notices, "resistance.sea_margin_percent", none, basis)
    engine = stated_or(
        brief.propulsion.engine_margin, notices, "propulsion.engine_margin_percent", none, basis
    )
    return replace(
        brief,
        resistance=replace(brief.resistance, sea_margin=sea),
        propulsion=replace(brief.propulsion, engine_margin=engine),
    )


def _with_fast_tow(brief: Brief, notices: Notices) -> Brief:
    if brief.tow is None:
        return brief
    return replace(brief, tow=with_tow_for_speed(brief.tow, brief.requirements.tow_speed, notices))


def _with_legs_found(brief: Brief) -> Brief:
    """An azimuth drive's leg is among the default appendages. Elsewhere the propeller bears its losses."""
    if brief.propeller.drive != "azimuth" or brief.hull is None:
        return brief
    counted = brief.hull.appendages is None and brief.resistance.uses_blend
    return replace(brief, propeller=replace(brief.propeller, leg_uncounted=not counted))


def with_tow_for_speed(tow: StatedTow, speed: Floats | None, notices: Notices) -> StatedTow:
    """A tow that must go faster than the towage formula reaches is worked out by the blend."""
    if speed is None or speed <= HIGHEST_TOW_SPEED * (1 + 1e-9) or not tow.by_formula:
        return tow
    notices.assume("tow.resistance.method", BLEND, "the towage formula ends at 8 knots")
    notices.warn(
        "tow_by_method",
        "tow.resistance",
        "Above 8 knots the tow's resistance is a hull's in calm water, as of a pushed barge. That can be "
        "under half of the towage formula's, which allows for a barge that yaws on a line. Give the tow a "
        "`sea_margin_percent` or a `table`.",
    )
    return tow.by_the_blend()
