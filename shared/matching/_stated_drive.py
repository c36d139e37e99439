"""The `propulsion` and `gearbox` sections: what lies between the hull's resistance and the engine."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared._fleet import fitted as store
from shared._replace import replace
from shared._stated import Default, assume, refusal, stated_or, warn_unused
from shared._wording import quoted
from shared.arrays import Floats
from shared.catalogue import Gearbox
from shared.engine import SAME_RATING, Engine
from shared.matching.equipment import overloads
from shared.matching.power_chain import Propulsion
from shared.notices import Notices
from shared.propeller._stated_propeller import DRIVE, StatedPropeller, screw_count
from shared.units import PERCENT

BOLLARD_DEDUCTION = Default(
    "bollard_thrust_deduction", 0.04, "the middle of the usual 0.02 to 0.07 (unverified)"
)
SHAFT_EFFICIENCY = Default("shaft_efficiency", 0.98, "an engine room aft")
GEAR_EFFICIENCY = Default("efficiency", 0.98, "a single-stage marine gearbox")
ENGINE_MARGIN = Default("engine_margin_percent", 15, "service at 85 % of MCR", PERCENT)
_AZIMUTH_EFFICIENCY = 0.93
_JET_WAKE = Default("wake_fraction", 0.05, "for a jet's inlet, of the usual 0.02 to 0.12 (unverified)")
_JET_DEDUCTION = Default("thrust_deduction", 0, "for a jet, of the usual -0.05 to 0.05 (unverified)")
_JET_DEDUCTION_AT_REST = Default("bollard_thrust_deduction", 0, "none for a jet (unverified)")
_JET_ROTATIVE = Default("relative_rotative_efficiency", 1, "a jet's losses are in its pump and its duct")


@dataclass(frozen=True)
class StatedPropulsion:
    wake_method: str | None = None
    wake_fraction: Floats | None = None
    thrust_deduction: Floats | None = None
    relative_rotative_efficiency: Floats | None = None
    bollard_thrust_deduction: Floats | None = None
    open_water_efficiency: Floats | None = None
    shaft_efficiency: Floats | None = None
    engine_margin: Floats | None = None
    design_speed: float | None = None
    resistance_factor: Floats | None = None
    bollard_pull_factor: Floats | None = None

    @property
    def states_the_interaction(self) -> bool:
        """Whether no wake method is needed."""
        factors = self.wake_fraction, self.thrust_deduction, self.relative_rotative_efficiency
        return all(factor is not None for factor in factors)


@dataclass(frozen=True)
class StatedGearbox:
    """`ratio` may be several ratios to choose from."""

    ratio: Floats | None = None
    efficiency: Floats | None = None
    maker: str | None = None
    model: str | None = None
    max_power: float | None = None
    max_revs: float | None = None
    generic: bool | None = None
    power_per_revs: float | None = None


def complete_propulsion(
    stated: StatedPropulsion,
    propeller: StatedPropeller,
    gearbox: StatedGearbox,
    notices: Notices,
    *,
    as_built: bool = False,
    losses: bool = True,
    at_bollard: bool = True,
    margin: bool = True,
) -> Propulsion:
    """`notices` are the whole request's. The flags say which defaults the caller uses, and so reports.

    With `as_built`, the pull is by default what built vessels reach, and not the series' figure.
    """
    if propeller.is_waterjet:
        stated, as_built = _behind_jets(stated, notices.under("propulsion"), at_bollard), False
    own, rotative = notices.under("propulsion"), stated.relative_rotative_efficiency
    warn_unused(
        own, "All three factors are given.", stated.states_the_interaction, wake_method=stated.wake_method
    )
    if propeller.table is not None and (propeller.pitch_ratio is None or propeller.area_ratio is None):
        basis = "Holtrop's estimate needs the table's `pitch_ratio` and `area_ratio`"
        rotative = stated_or(rotative, own, "relative_rotative_efficiency", 1.0, basis)
    propulsion = Propulsion(
        screws=screw_count(propeller, notices.under("propeller")),
        wake_method=stated.wake_method,
        wake_fraction=stated.wake_fraction,
        thrust_deduction=stated.thrust_deduction,
        relative_rotative_efficiency=rotative,
        resistance_factor=1.0 if stated.resistance_factor is None else stated.resistance_factor,
        bollard_pull_factor=1.0 if stated.bollard_pull_factor is None else stated.bollard_pull_factor,
    )
    if at_bollard:
        deduction = BOLLARD_DEDUCTION.fill(stated.bollard_thrust_deduction, own)
        propulsion = replace(propulsion, bollard_thrust_deduction=deduction)
        # A stated deduction already says what this ship keeps of its thrust.
        if as_built and stated.bollard_pull_factor is None and stated.bollard_thrust_deduction is None:
            propulsion = replace(propulsion, bollard_pull_factor=_usual_pull_factor(own))
    if margin:
        propulsion = replace(propulsion, engine_margin=ENGINE_MARGIN.fill_share(stated.engine_margin, own))
    if losses:
        azimuth = DRIVE.fill(propeller.drive, notices.under("propeller")) == "azimuth"
        shaft, gears = _efficiencies(stated, gearbox, azimuth, notices)
        propulsion = replace(propulsion, azimuth=azimuth, shaft_efficiency=shaft, gear_efficiency=gears)
    return propulsion


def gear_ratios(stated: StatedGearbox, listed: Sequence[Gearbox], notices: Notices) -> NDArray[Any] | None:
    """The stated ratios, or else those that the catalogue has for the stated model."""
    if stated.ratio is not None:
        return np.atleast_1d(stated.ratio)
    if stated.model is None:
        return None
    ratios = [box.ratio for box in listed if _is_model(box, stated.model)]
    if not ratios:
        raise refusal(notices, "model", f"{quoted(stated.model)} is not in the catalogue. Give its `ratio`.")
    return np.array(assume(notices, "ratio", ratios, "the catalogue's ratios of this model"))


def gearbox_of(stated: StatedGearbox, ratio: float, listed: Sequence[Gearbox]) -> Gearbox:
    """At one of its ratios. Where it names a listed model and gives no rating, it has the catalogue's."""
    own = Gearbox(
        ratio,
        stated.maker,
        stated.model,
        stated.max_power,
        stated.max_revs,
        power_per_revs=stated.power_per_revs,
    )
    if stated.model is None or own.max_power or own.input_rating:
        return own
    same = (
        box for box in listed if _is_model(box, stated.model) and abs(box.ratio / ratio - 1) < SAME_RATING
    )
    return next((replace(box, max_revs=own.max_revs or box.max_revs) for box in same), own)


def warn_of_overloads(box: Gearbox, engine: Engine, notices: Notices) -> None:
    for key, fault in overloads(box, engine).items():
        notices.warn(
            "gearbox_overloaded", key, f"The gearbox is too weak for {{engine}}: {fault}.", engine=engine.name
        )


def warn_of_stale_efficiency(stated: StatedPropulsion, notices: Notices) -> None:
    reason = "The propeller's own efficiency is used, since the propeller is known."
    warn_unused(notices, reason, open_water_efficiency=stated.open_water_efficiency)


def _behind_jets(stated: StatedPropulsion, notices: Notices, at_bollard: bool) -> StatedPropulsion:
    """The wake methods are all for screws."""
    reason = "This bears on a screw, and the drive is a waterjet."
    warn_unused(notices, reason, wake_method=stated.wake_method)
    at_rest = stated.bollard_thrust_deduction
    return replace(
        stated,
        wake_method=None,
        wake_fraction=_JET_WAKE.fill(stated.wake_fraction, notices),
        thrust_deduction=_JET_DEDUCTION.fill(stated.thrust_deduction, notices),
        relative_rotative_efficiency=_JET_ROTATIVE.fill(stated.relative_rotative_efficiency, notices),
        bollard_thrust_deduction=_JET_DEDUCTION_AT_REST.fill(at_rest, notices) if at_bollard else at_rest,
    )


def _is_model(box: Gearbox, model: str) -> bool:
    return (box.model or "").lower() == model.strip().lower()


def _usual_pull_factor(notices: Notices) -> float:
    fit = store.fitted()["pull"]
    basis = f"the stated pull of {fit['vessels']} built vessels with nozzles, over the series' figure"
    return assume(notices, "bollard_pull_factor", fit["factor"], basis)


def _efficiencies(
    stated: StatedPropulsion, gearbox: StatedGearbox, azimuth: bool, notices: Notices
) -> tuple[Floats, Floats]:
    """Of the shaft, and of the gears."""
    for_shaft, for_gears = notices.under("propulsion"), notices.under("gearbox")
    if not azimuth:
        shaft = SHAFT_EFFICIENCY.fill(stated.shaft_efficiency, for_shaft)
        return shaft, GEAR_EFFICIENCY.fill(gearbox.efficiency, for_gears)
    basis = "an azimuth drive's losses are all in `gearbox.efficiency`"
    shaft = stated_or(stated.shaft_efficiency, for_shaft, SHAFT_EFFICIENCY.key, 1.0, basis)
    basis = f"{_AZIMUTH_EFFICIENCY} for an azimuth drive's shaft and gears together (DNV-ST-0111)"
    usual = np.minimum(_AZIMUTH_EFFICIENCY / shaft, 1.0)
    return shaft, stated_or(gearbox.efficiency, for_gears, GEAR_EFFICIENCY.key, usual, basis)
