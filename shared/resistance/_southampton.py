"""The Southampton series of round-bilge catamarans (Molland, Wellicome and Couser 1994), as measured."""

from functools import cache, cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats, Mask
from shared.hull import wetted_area
from shared.notices import Notices
from shared.ranges import Method, Range
from shared.resistance._interpolation import neighbours
from shared.resistance.friction import friction_coefficient
from shared.resistance.predictor import ALLOWANCES, Components, Predictor
from shared.tables import read_table
from shared.units import GRAVITY, KNOT

SPEEDS = Range("froude_number", 0.2, 1.0, "speed_knots")
SPACING = Range("spacing_over_length", 0.2, 0.5, "hull.beam_m")

_SLENDERNESSES = np.array([6.27, 7.4, 8.5, 9.5])
_BEAM_DRAUGHT_RATIOS = np.array([1.5, 2.0, 2.5])
_SPACINGS = np.array([0.2, 0.3, 0.4, 0.5])
_FROUDE_NUMBERS = np.linspace(SPEEDS.low, SPEEDS.high, 17)
# The one model of the least slenderness stands for every beam.
_MODELS = (("3b", "3b", "3b"), ("4a", "4b", "4c"), ("5a", "5b", "5c"), ("6a", "6b", "6c"))
_MODEL_LENGTH, _TANK_VISCOSITY = 1.6, 1.14e-6


@cache
def _measured(*columns: str) -> NDArray[Any]:
    """CR by slenderness, beam over draught, column and Froude number. NaN where it was not tested."""
    rows = read_table("southampton_catamaran")

    def curve(model: str, column: str) -> list[float]:
        return [float(row[column] or "nan") / 1000 for row in rows if row["model"] == model]

    return np.array([[[curve(model, column) for column in columns] for model in group] for group in _MODELS])


@cache
def _catamarans() -> tuple[NDArray[Any], NDArray[Any]]:
    """CR with each blank filled from the nearest spacing, and where those blanks are."""
    measured = _measured(*(f"spacing_{spacing}" for spacing in _SPACINGS))
    filled, blank = measured.copy(), np.isnan(measured)
    for group, model, spacing, speed in np.argwhere(blank):
        tested = np.flatnonzero(~blank[group, model, :, speed])
        filled[group, model, spacing, speed] = measured[
            group, model, min(tested, key=lambda at: abs(at - spacing)), speed
        ]
    return filled, blank


class SouthamptonCatamaran(Predictor):
    method = Method(
        "southampton_catamaran",
        "resistance",
        "the Southampton catamaran series",
        "Molland, Wellicome and Couser (1994), Ship Science Report 71, as in Molland, Turnock and Hudson "
        "(2011). The way of interpolating between its ten models is unverified.",
        "checked",
        "Catamarans with slender round-bilge demihulls, and a fair guide to chine ones above the hump. Not "
        "for pontoons or planing catamarans. The ranges are a demihull's.",
        (
            Range("slenderness", 6.27, 9.51, "hull.volume_m3"),
            Range("length_beam_ratio", 7, 15.1, "hull.demihull_beam_m"),
            Range("beam_draught_ratio", 1.5, 2.5, "hull.draught_m"),
            # Every model has 0.397. This is the range of the regression for the wetted area.
            Range("block_coefficient", 0.35, 0.55, "hull.block_coefficient"),
            SPACING,
            SPEEDS,
        ),
    )
    kinds = ("fast_craft",)
    uses = (*ALLOWANCES, "resistance.form_factor")
    hull_counts = (2,)
    has_hump = True
    allowance_basis = "none, as in Molland's example"

    def components(self, speed: Floats) -> Components:
        return self.scaled(speed, speed / self.froude_speed)

    def scaled(self, speed: Floats, froude_number: Floats) -> Components:
        """The ship at `speed`, with the coefficients that the models had at `froude_number`."""
        load = self.pressure(speed) * self.wetted_area
        parts = self.with_friction(
            load * self._residuary(_catamarans()[0], self._spacings, froude_number), speed
        )
        if not self.ship.options.form_factor:
            return parts
        model_speed = froude_number * np.sqrt(GRAVITY * _MODEL_LENGTH)
        model_friction = load * friction_coefficient(model_speed * _MODEL_LENGTH / _TANK_VISCOSITY)
        k = self.form_factor - 1
        return parts._replace(form=k * parts.friction, wave=parts.wave - k * model_friction)

    def interference(self, speed: Floats) -> Floats:
        """The residuary resistance over that of two lone demihulls, at the nearest models and speeds."""
        froude_number = speed / self.froude_speed
        together = self._residuary(_catamarans()[0], self._spacings, froude_number, extend=False)
        return together / self._residuary(_measured("demihull"), [(0, 1.0)], froude_number, extend=False)

    @property
    def form_factor(self) -> Floats:
        return 3.03 * self.hull.slenderness**-0.4 if self.ship.options.form_factor else 1.0

    @cached_property
    def speed_limits(self) -> tuple[Floats, Floats]:
        return SPEEDS.low * self.froude_speed, SPEEDS.high * self.froude_speed

    def hull_values(self) -> dict[str, Floats]:
        return super().hull_values() | {SPACING.quantity: self.hull.spacing / self.hull.lwl}

    def remark(self, speed: Floats, notices: Notices, where: Mask) -> None:
        wetted_area(self.hull, notices)
        super().remark(speed, notices, where)
        if self.ship.options.form_factor is None:
            basis = "none, as the ITTC advises for fast craft; Molland's gives 7 to 13 % less"
            notices.assume("resistance.form_factor", False, basis)
        blank = _catamarans()[1]
        groups = neighbours(np.log(_SLENDERNESSES), np.log(self.hull.slenderness))
        speeds = neighbours(_FROUDE_NUMBERS, speed / self.froude_speed)
        untested = sum(
            weight * self._within_group(blank, group, self._spacings, speeds) for group, weight in groups
        )
        notices.warn(
            "untested_spacing",
            "hull.beam_m",
            "At {speed:.4g} knots a model of the Southampton series was not tested at this spacing. Its "
            "nearest tested spacing stands in.",
            where & np.greater(untested, 1e-6),
            speed=speed / KNOT,
            minor=True,
        )

    def _residuary(
        self,
        table: NDArray[Any],
        spacings: list[tuple[Any, Floats]],
        froude_number: Floats,
        extend: bool = True,
    ) -> Floats:
        """CR: a power of slenderness, and linear in speed, spacing and beam, beyond which it is held."""
        groups = neighbours(np.log(_SLENDERNESSES), np.log(self.hull.slenderness), extend=extend)
        speeds = neighbours(_FROUDE_NUMBERS, froude_number)
        return np.exp(
            sum(
                weight * np.log(self._within_group(table, group, spacings, speeds))
                for group, weight in groups
            )
        )

    def _within_group(
        self,
        table: NDArray[Any],
        group: Any,
        spacings: list[tuple[Any, Floats]],
        speeds: list[tuple[Any, Floats]],
    ) -> Floats:
        return sum(
            (for_model * for_spacing) * for_speed * table[group, model, spacing, speed]
            for (model, for_model), (spacing, for_spacing), (speed, for_speed) in product(
                self._models, spacings, speeds
            )
        )

    @cached_property
    def _models(self) -> list[tuple[Any, Floats]]:
        return neighbours(_BEAM_DRAUGHT_RATIOS, self.hull.beam_draught_ratio)

    @cached_property
    def _spacings(self) -> list[tuple[Any, Floats]]:
        return neighbours(_SPACINGS, self.hull.spacing / self.hull.lwl)
