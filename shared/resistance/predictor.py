"""What the calm-water methods have in common. Each is a `Predictor`, bound to one ship."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from shared._elementwise import added, both
from shared.arrays import Floats, Mask
from shared.hull import HOLTROP_REGRESSION
from shared.notices import Notices
from shared.ranges import Method, Range, check_ranges
from shared.resistance._flow import Flow, Residuary
from shared.resistance.friction import appendage_resistance, friction_coefficient, roughness_allowance
from shared.resistance.ship import HIGHEST_SPEED, Ship
from shared.units import DEGREE, GRAVITY, KNOT

DISPLACEMENT_KINDS = ("tug", "barge", "cargo")
OUTSIDE_METHOD = "outside_method"
ONE_HULL = "one_hull_method"

# Fields that nearly every method uses.
ALLOWANCES = (
    "hull.appendages",
    "hull.tunnels",
    "resistance.correlation_allowance",
    "resistance.roughness_um",
    "resistance.running_gear",
)

_BLUNT_ENTRANCE = 60 * DEGREE


class Components(NamedTuple):
    """Calm-water resistance in N. A method without a form factor has its whole residuary part in `wave`."""

    friction: Floats
    wave: Floats
    form: Floats = 0.0
    appendage: Floats = 0.0
    bulb: Floats = 0.0
    transom: Floats = 0.0
    correlation: Floats = 0.0

    @property
    def total(self) -> Floats:
        return added(*self)


class Predictor(ABC):
    """One method for one ship. Whatever does not depend on speed is computed once."""

    method: ClassVar[Method]
    # The kinds of hull that the method was made for.
    kinds: ClassVar[tuple[str, ...]]
    # Those of `Ship.stated` that bear on the answer.
    uses: ClassVar[tuple[str, ...]]
    hull_counts: ClassVar[tuple[int, ...]] = (1,)
    includes_air_drag: ClassVar[bool] = False
    # Resistance may truly fall as speed rises: a planing hull past its hump.
    has_hump: ClassVar[bool] = False
    area_basis: ClassVar[str] = HOLTROP_REGRESSION
    allowance_basis: ClassVar[str] = ""

    def __init__(self, ship: Ship) -> None:
        self.ship, self.hull, self.water = ship, ship.hull, ship.water

    @abstractmethod
    def components(self, speed: Floats) -> Components:
        """The calm-water resistance at speeds above zero. At a void point its values may be anything."""

    def residuary(self, flow: Flow) -> Residuary:
        """Those of its components. A method that can find them without the others does so."""
        parts = self.components(flow.speed)
        return Residuary(parts.wave, parts.form, parts.bulb, parts.transom)

    @property
    def is_unbroken(self) -> bool:
        """Whether it is known, without trying, to have an answer at every speed within its limits."""
        return False

    @property
    def ranges(self) -> tuple[Range, ...]:
        return self.method.ranges

    def hull_values(self) -> dict[str, Floats]:
        """The checked quantities that depend on the hull alone."""
        return {
            span.quantity: getattr(self.hull, span.quantity)
            for span in self.ranges
            if hasattr(self.hull, span.quantity)
        }

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        """The checked quantities that vary with speed."""
        return {"froude_number": speed / self.froude_speed}

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        """The lowest and highest speed at which the method has any meaning."""
        return 0.0, HIGHEST_SPEED

    @property
    def limits_reason(self) -> str:
        """Why the method ends at `speed_limits`, as the end of a sentence."""
        return "it has no data beyond them"

    def void_hull_count(self, notices: Notices) -> None:
        if self.hull.hull_count in self.hull_counts:
            return
        if self.hull.hull_count == 2:
            template = (
                f"This ship is a catamaran, and {self.method.title} knows only one hull. Use `blend`, "
                "`southampton_catamaran` or your own `table`."
            )
        else:
            template = (
                f"This ship is a monohull, and {self.method.title} is for catamarans. Give "
                "`hull.hull_count` as 2, or use `blend` or `npl`."
            )
        notices.void(OUTSIDE_METHOD, "resistance.method", template)

    def void_hull(self, notices: Notices) -> None:  # noqa: B027
        """Void the hulls for which the method has no meaning at any speed."""

    def void_speeds(self, speed: Floats, notices: Notices, where: Mask) -> None:
        """Say why the method has no answer at the points in `where`."""
        low, high = self.speed_limits
        notices.void(
            OUTSIDE_METHOD,
            "speed_knots",
            f"There is no resistance at {{speed:.4g}} knots: for this hull, {self.method.title} covers "
            f"{{low:.4g}} to {{high:.4g}} knots, and {self.limits_reason}.",
            where & np.logical_not(within(speed, low, high)),
            speed=speed / KNOT,
            low=low / KNOT,
            high=high / KNOT,
        )

    def check_ranges(self, speed: Floats, notices: Notices, where: Mask) -> None:
        values = self.hull_values() | self.speed_values(speed)
        check_ranges(self.method.title, self.ranges, values, notices, where)

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        """Report what was estimated, and doubts other than the ranges about the points in `where`."""
        if self.hull.wetted_area is None:
            notices.assume("hull.wetted_area_m2", self.wetted_area, self.area_basis)
        if self.allowance_basis and self.ship.options.correlation_allowance is None:
            notices.assume("resistance.correlation_allowance", self.usual_allowance(), self.allowance_basis)
        if "hull.half_entrance_angle_deg" in self.uses:
            angle = self.hull.entrance_angle
            if self.hull.half_entrance_angle is None:
                notices.assume("hull.half_entrance_angle_deg", angle / DEGREE, HOLTROP_REGRESSION)
            notices.warn(
                "blunt_entrance",
                "hull.half_entrance_angle_deg",
                "The half angle of entrance is {angle:.0f} degrees, where wave resistance is "
                "very sensitive to it. Check it against the lines plan.",
                both(angle > _BLUNT_ENTRANCE, where),
                angle=angle / DEGREE,
            )

    def own_additions(self, speed: Floats) -> dict[str, Floats]:
        """The drag of spray, flaps and air that the method has in its components, by name."""
        return {}

    def planing_share(self, speed: Floats) -> Floats:
        """How far the method takes the hull for a planing one, which then meets waves as such."""
        return 0.0

    def estimate_area(self) -> Floats:
        """The method's own estimate of the wetted area, in m2."""
        return self.hull.bare_area

    def usual_allowance(self) -> Floats:
        """The method's own correlation allowance."""
        return 0.0

    def air_allowance(self) -> Floats:
        """The drag of still air, for a method that adds it to the correlation allowance."""
        return 0.0

    @property
    def form_factor(self) -> Floats:
        return 1.0

    @cached_property
    def wetted_area(self) -> Floats:
        return self.estimate_area() if self.hull.wetted_area is None else self.hull.wetted_area

    @cached_property
    def allowance(self) -> Floats:
        """The correlation allowance, with roughness and with still air where a method adds that to it."""
        given = self.ship.options.correlation_allowance
        correlation = self.usual_allowance() if given is None else given
        return correlation + (roughness_allowance(self.ship) + self.air_allowance())

    @cached_property
    def greatest_wave_factor(self) -> Floats:
        """An upper bound on wave resistance over speed squared.

        It is the drag of a flat plate of the hull's beam and draught. A result above it is void.
        """
        return self.water.density * self.hull.hull_count * self.hull.body_beam * self.hull.draught

    @cached_property
    def froude_speed(self) -> Floats:
        """The speed at a Froude number of 1 on the waterline length."""
        return np.sqrt(GRAVITY * self.hull.lwl)

    @cached_property
    def volume_speed(self) -> Floats:
        """The speed at a volume Froude number of 1."""
        return np.sqrt(GRAVITY * np.cbrt(self.hull.volume))

    @property
    def displacement(self) -> Floats:
        return self.water.density * self.hull.volume

    @cached_property
    def weight(self) -> Floats:
        return self.water.density * GRAVITY * self.hull.volume

    def pressure(self, speed: Floats) -> Floats:
        """The dynamic pressure of the water, in Pa."""
        return 0.5 * self.water.density * speed * speed

    def friction_coefficient(self, speed: Floats, length: Floats | None = None) -> Floats:
        length = self.hull.lwl if length is None else length
        return friction_coefficient(speed * (length / self.water.kinematic_viscosity))

    def with_friction(self, residuary: Floats, speed: Floats, length: Floats | None = None) -> Components:
        """A residuary resistance with flat-plate friction, appendages and the allowance added to it."""
        pressure, cf = self.pressure(speed), self.friction_coefficient(speed, length)
        load = pressure * self.wetted_area
        appendage = appendage_resistance(self.ship, pressure, cf)
        return Components(load * cf, residuary, appendage=appendage, correlation=load * self.allowance)

    def void_without_entrance_angle(self, notices: Notices) -> None:
        notices.void(
            OUTSIDE_METHOD,
            "hull.half_entrance_angle_deg",
            f"The bow is too full for the half angle of entrance to be estimated, and {self.method.title} "
            "needs it. Give the angle.",
            np.logical_not(self.hull.entrance_angle < 89.9 * DEGREE),
        )


def within(speed: Floats, low: Floats, high: Floats) -> Mask:
    """Whether each speed lies between the limits, allowing for rounding in a unit conversion."""
    return np.logical_and(speed >= low * (1 - 1e-9), speed <= high * (1 + 1e-9))
