"""A loaded request. A section means the same in every calculation, so one type serves them all."""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from shared._particulars.sheet import Sheet
from shared._particulars.water import StatedWater
from shared.arrays import Floats
from shared.economics._stated_cost import Prices, StatedOption, StatedShipPrice
from shared.economics._stated_finance import StatedFinance
from shared.economics._stated_fuel import StatedFuel
from shared.economics._stated_profile import StatedOperation
from shared.matching._stated_conditions import StatedCondition
from shared.matching._stated_drive import StatedGearbox, StatedPropulsion
from shared.matching._stated_engine import StatedEngine
from shared.matching.brief import Requirements
from shared.matching.calibration import Measurement
from shared.outfit._stated_protection import StatedProtection
from shared.outfit._stated_thruster import StatedThruster
from shared.propeller._shafting import StatedShafting
from shared.propeller._stated_propeller import StatedPropeller
from shared.propeller._stated_selection import StatedSelection
from shared.resistance._stated_options import StatedOptions
from shared.resistance._stated_tow import StatedTow, StatedWeather


@dataclass(frozen=True)
class StatedDuty:
    """One speed and one load, for the whole ship."""

    advance_speed: float | None = None
    speed: float | None = None
    thrust: float | None = None
    power: float | None = None
    brake_power: float | None = None
    bollard_pull: float | None = None


@dataclass(frozen=True)
class Project:
    """The names and numbers at the head of a tender. No calculation reads them."""

    yard: str | None = None
    client: str | None = None
    number: str | None = None
    revision: str | None = None


@dataclass(frozen=True)
class Brief:
    """The sections as the user stated them, in SI units. One that was left out is None or empty.

    `written` has the keys that the request has, even those of empty sections.
    `alternatives` are whole briefs: each has this one's sections wherever it names none of its own.
    With `to_be_designed`, `propeller` and `selection` bound a search, and describe no one propeller yet.
    """

    written: frozenset[str] = frozenset()
    name: str | None = None
    note: str | None = None
    project: Project = field(default_factory=Project)
    hull: Sheet | None = None
    water: StatedWater | None = None
    resistance: StatedOptions = field(default_factory=StatedOptions)
    requirements: Requirements = field(default_factory=Requirements)
    speed: Floats | None = None
    draught: Floats | None = None
    curve_speed: NDArray[Any] | None = None

    tow: StatedTow | None = None
    weather: StatedWeather | None = None
    tug_efficiency: Floats | None = None
    bollard_pull: Floats | None = None

    propeller: StatedPropeller = field(default_factory=StatedPropeller)
    selection: StatedSelection = field(default_factory=StatedSelection)
    duty: StatedDuty = field(default_factory=StatedDuty)
    advance_ratio: Floats | None = None
    propeller_revs: Floats | None = None

    propulsion: StatedPropulsion = field(default_factory=StatedPropulsion)
    gearbox: StatedGearbox = field(default_factory=StatedGearbox)
    engine: StatedEngine | None = None
    engines: tuple[StatedEngine, ...] = ()
    conditions: tuple[StatedCondition, ...] | None = None
    calibration: Measurement | None = None
    shafting: StatedShafting | None = None

    thruster: StatedThruster | None = None
    protection: StatedProtection | None = None

    operation: StatedOperation | None = None
    fuel: StatedFuel | None = None
    prices: Prices | None = None
    options: tuple[StatedOption, ...] = ()
    ship_price: StatedShipPrice | None = None
    finance: StatedFinance = field(default_factory=StatedFinance)
    currency: str | None = None

    alternatives: tuple["Brief", ...] = ()
    to_be_designed: bool = False

    @property
    def has_propeller(self) -> bool:
        return "propeller" in self.written

    @property
    def must_pull(self) -> bool:
        required, duty = self.requirements, self.duty
        return bool(
            required.bollard_pull or required.tow_speed or duty.bollard_pull or duty.advance_speed == 0
        )

    @property
    def pulls_as_built(self) -> bool:
        """Whether the series' pull is corrected. A measured one is not, nor with a paper's method."""
        measured = self.propeller.table or (self.calibration and self.calibration.bollard_pull is not None)
        return (self.resistance.uses_blend or self.resistance.uses_table) and not measured
