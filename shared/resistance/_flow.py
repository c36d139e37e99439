"""What the methods of a blend share at each speed, and what each of them adds."""

from functools import cached_property
from typing import NamedTuple, Protocol

from shared.arrays import Floats


class _InWater(Protocol):
    def pressure(self, speed: Floats) -> Floats: ...

    def friction_coefficient(self, speed: Floats) -> Floats: ...


class Flow:
    """The water passing a hull of a predictor's length."""

    def __init__(self, predictor: _InWater, speed: Floats) -> None:
        self._predictor, self.speed, self.pressure = predictor, speed, predictor.pressure(speed)

    @cached_property
    def friction_coefficient(self) -> Floats:
        return self._predictor.friction_coefficient(self.speed)


class Residuary(NamedTuple):
    """The components that `blend` carries from one hull to another by displacement."""

    wave: Floats
    form: Floats = 0.0
    bulb: Floats = 0.0
    transom: Floats = 0.0
