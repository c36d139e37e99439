"""Hollenbach (1998): merchant hulls with one screw or two. Lengths and coefficients refer to Lpp."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from shared._elementwise import added, either
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._flow import Flow, Residuary
from shared.resistance.friction import tunnel_drag_area
from shared.resistance.predictor import ALLOWANCES, OUTSIDE_METHOD, Components, Predictor
from shared.tables import read_table
from shared.units import GRAVITY

_USUAL_DIAMETER = 0.65
# How far above the highest tested speed an answer is still given. A judgement, not Hollenbach's.
_FURTHEST_SPEED = 1.5

# The name and the field of each row of the table of ranges.
_QUANTITIES = {
    "lpp_m": ("length_m", "hull.lpp_m"),
    "lpp/vol^(1/3)": ("slenderness", "hull.volume_m3"),
    "cb": ("block_coefficient", "hull.block_coefficient"),
    "lpp/b": ("length_beam_ratio", "hull.beam_m"),
    "b/t": ("beam_draught_ratio", "hull.draught_m"),
    "los/lwl": ("immersed_to_waterline_length", "hull.los_m"),
    "lwl/lpp": ("waterline_to_perpendicular_length", "hull.lpp_m"),
    "d/ta": ("diameter_draught_ratio", "propeller.diameter_m"),
}


@dataclass(frozen=True)
class Envelope:
    """The calm-water totals of the best and the worst lines. `least` is None in ballast."""

    speed: Floats
    least: Floats | None
    greatest: Floats


@cache
def _ranges(case: str) -> tuple[Range, ...]:
    return tuple(
        Range(name, float(row[f"{case}_lo"]), float(row[f"{case}_hi"]), field)
        for row in read_table("hollenbach_ranges")
        for name, field in [_QUANTITIES[row["quantity"]]]
    )


@cache
def _constants(column: str) -> dict[str, float]:
    return {row["name"]: float(row[column]) for row in read_table("hollenbach_resistance") if row[column]}


# The limits on Froude number move with the block coefficient, so a speed is stated as a share of each.
_SPEED_RANGES = (
    Range("ratio_of_speed_to_the_highest_tested", 0, 1, "speed_knots"),
    Range("ratio_of_the_lowest_tested_speed_to_this", 0, 1, "speed_knots"),
)


class Hollenbach(Predictor):
    method = Method(
        "hollenbach",
        "resistance",
        "Hollenbach (1998)",
        "Hollenbach (1998, 1999), as in Schneekluth and Bertram (1998) and Molland, Turnock and Hudson "
        "(2011). These ranges are for one screw at design draught; other cases have their own.",
        "checked",
        "Modern merchant hulls near their design speed, with a least and a greatest curve.",
        (*_ranges("single_design"), *_SPEED_RANGES),
    )
    kinds = ("cargo",)
    uses = (*ALLOWANCES, "hull.los_m", "hull.bulb", "resistance.loading")
    area_basis = "Hollenbach's regression, appendages included"
    allowance_basis = "Hollenbach's allowance by length"

    def components(self, speed: Floats) -> Components:
        return self._with_residuary(self._mean_coefficient(speed), speed)

    def residuary(self, flow: Flow) -> Residuary:
        return Residuary(flow.pressure * self._mean_coefficient(flow.speed) * self._reference_area)

    def envelope(self, speed: Floats) -> Envelope:
        moving_speed = np.maximum(speed, 1e-6)
        greatest = self._coefficients["h1"] * self.components(moving_speed).total * (speed > 0)
        if self._case == "single_ballast":
            return Envelope(speed, None, greatest)
        c = _constants(f"{self._case}_min")
        fn, cb = speed / self._froude_speed, self._cb
        least = self._with_residuary(self._standard(c, fn) * self._shape_factor(c), speed).total
        low, high = _froude_limits(c, cb)
        return Envelope(speed, np.where((fn >= low) & (fn <= high), least, np.nan), greatest)

    @property
    def ranges(self) -> tuple[Range, ...]:
        return (*_ranges(self._case), *_SPEED_RANGES)

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return 0.0, _FURTHEST_SPEED * self.tested_speeds[1]

    @cached_property
    def tested_speeds(self) -> tuple[Floats, Floats]:
        low, high = _froude_limits(self._coefficients, self._cb)
        return low * self._froude_speed, high * self._froude_speed

    @property
    def limits_reason(self) -> str:
        return "further above its tests the fit grows without bound"

    def hull_values(self) -> dict[str, Floats]:
        hull = self.hull
        values = self._terms | {
            "lpp_m": hull.lpp,
            "lpp/vol^(1/3)": hull.slenderness * hull.lpp / hull.lwl,
            "d/ta": self._diameter / hull.draught_aft,
        }
        return {name: values[row] for row, (name, _) in _QUANTITIES.items()}

    def speed_values(self, speed: Floats) -> dict[str, Floats]:
        fn, (low, high) = speed / self._froude_speed, _froude_limits(self._coefficients, self._cb)
        return {_SPEED_RANGES[0].quantity: fn / high, _SPEED_RANGES[1].quantity: low / fn}

    def void_hull(self, notices: Notices) -> None:
        if self._screws > 2:
            notices.void(OUTSIDE_METHOD, "propeller.count", "Hollenbach's method is for one screw or two.")
        elif self._screws == 2 and self.ship.options.loading == "ballast":
            notices.void(
                OUTSIDE_METHOD, "resistance.loading", "Hollenbach has no twin-screw hulls in ballast."
            )

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        super().remark(speed, notices, where)
        ship = self.ship
        for field, given, value, basis in (
            ("propeller.count", ship.propeller_count, 1, "for Hollenbach's resistance alone"),
            (
                "propeller.diameter_m",
                ship.propeller_diameter,
                self._diameter,
                "0.65 of the draught aft, for Hollenbach's resistance alone",
            ),
            ("hull.los_m", self.hull.los, self.hull.lwl, "the waterline length"),
            ("resistance.loading", ship.options.loading, "design", "the default"),
        ):
            if given is None:
                notices.assume(field, value, basis)
        for field, reason in (
            (
                "hull.appendages",
                "Hollenbach counts a twin-screw hull's appendages by kind, and uses no areas.",
            ),
            ("hull.bulb", "Hollenbach sees a bulb through `hull.los_m`, not through its area and height."),
        ):
            notices.warn("unused_input", field, reason, ship.stated.get(field, False))

    def estimate_area(self) -> Floats:
        hull, column = self.hull, self._case
        if self._screws > 1:
            column = "twin_no_bulb" if hull.bulb is None else "twin_bulb"
        rows = read_table("hollenbach_wetted_surface")
        shape = sum(float(row[column]) * self._terms[row["term"]] for row in rows)
        return hull.lpp * (hull.beam + 2 * hull.draught) * shape

    def usual_allowance(self) -> Floats:
        return np.maximum(0.35 - 0.002 * self.hull.lpp, 0) / 1000

    def _mean_coefficient(self, speed: Floats) -> Floats:
        c, cb, fn = self._coefficients, self._cb, speed / self._froude_speed
        ratio = fn / (c["d1"] + cb * (c["d2"] + c["d3"] * cb))
        power = 10 * cb * (ratio - 1) if self._case == "single_ballast" else ratio
        return self._standard(c, fn) * np.maximum(1, ratio**power) * self._mean_factor

    def _with_residuary(self, cr: Floats, speed: Floats) -> Components:
        hull, pressure = self.hull, self.pressure(speed)
        load = pressure * self.wetted_area
        return Components(
            friction=load * self.friction_coefficient(speed, hull.lpp),
            wave=pressure * cr * self._reference_area,
            # Only the twin-screw regression has a term for thrusters.
            appendage=pressure * tunnel_drag_area(self.ship) if self._screws == 1 else 0.0,
            correlation=load * self.allowance,
        )

    def _standard(self, c: dict[str, float], fn: Floats) -> Floats:
        """The residuary coefficient of the standard hull, CR,standard."""
        b1, b2, b3 = (c[f"b1{j}"] + self._cb * (c[f"b2{j}"] + self._cb * c[f"b3{j}"]) for j in "123")
        return b1 + fn * (b2 + fn * b3)

    def _shape_factor(self, c: dict[str, float]) -> Floats:
        """The product of the hull's ratios, each raised to its exponent a1 to a10."""
        terms = self._terms
        bases = (
            1 / terms["b/t"],
            1 / terms["lpp/b"],
            terms["los/lwl"],
            terms["lwl/lpp"],
            1 + terms["(ta-tf)/lpp"],
            self._diameter / self.hull.draught_aft,
            *(1 + terms[name] for name in ("rudders", "brackets", "bossings", "thrusters")),
        )
        exponents = (c[f"a{number}"] for number in range(1, len(bases) + 1))
        return np.exp(added(*(a * np.log(base) for a, base in zip(exponents, bases, strict=True) if a)))

    @cached_property
    def _reference_area(self) -> Floats:
        return self.hull.beam * self.hull.draught / 10

    @cached_property
    def _mean_factor(self) -> Floats:
        return (
            self._coefficients["e1"]
            * self.hull.lpp ** self._coefficients["e2"]
            * self._shape_factor(self._coefficients)
        )

    @property
    def _screws(self) -> int:
        return self.ship.propeller_count or 1

    @property
    def _case(self) -> str:
        return "twin_design" if self._screws > 1 else f"single_{self.ship.options.loading or 'design'}"

    @property
    def _coefficients(self) -> dict[str, float]:
        return _constants(self._case)

    @property
    def _cb(self) -> Floats:
        return self._terms["cb"]

    @cached_property
    def _diameter(self) -> Floats:
        given = self.ship.propeller_diameter
        return _USUAL_DIAMETER * self.hull.draught_aft if given is None else given

    @cached_property
    def _terms(self) -> dict[str, Floats]:
        """The hull's ratios and counts, by the names that the tables give them."""
        hull = self.hull

        def count(word: str) -> int:
            return sum(part.count for part in hull.appendages if word in (part.kind or ""))

        return {
            "1": 1.0,
            "los/lwl": 1.0 if hull.los is None else hull.los / hull.lwl,
            "lwl/lpp": hull.lwl / hull.lpp,
            "cb": hull.block_coefficient * hull.lwl / hull.lpp,
            "lpp/b": hull.lpp / hull.beam,
            "b/t": hull.beam_draught_ratio,
            "lpp/t": hull.lpp / hull.draught,
            "(ta-tf)/lpp": (hull.draught_aft - hull.draught_fore) / hull.lpp,
            "d/t": self._diameter / hull.draught,
            "rudders": count("rudder") or self._screws,
            "brackets": count("brackets"),
            "bossings": count("bossings"),
            "thrusters": len(hull.tunnels),
        }

    @cached_property
    def _froude_speed(self) -> Floats:
        lpp, los = self.hull.lpp, self.hull.lwl * self._terms["los/lwl"]
        length = either(los < lpp, los, either(los < 1.1 * lpp, lpp + 2 * (los - lpp) / 3, 1.0667 * lpp))
        return np.sqrt(GRAVITY * length)


def _froude_limits(c: dict[str, float], cb: Floats) -> tuple[Floats, Floats]:
    return np.minimum(c["f1"], c["f1"] + c["f2"] * (c["f3"] - cb)), c["g1"] + cb * (c["g2"] + c["g3"] * cb)
