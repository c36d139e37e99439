"""Shafts, struts and rudders by their dimensions."""

from dataclasses import dataclass

from shared.arrays import Floats


@dataclass(frozen=True)
class Shafts:
    """`length` is that in the open water, and `angle` is to the flow."""

    count: int
    length: Floats
    diameter: Floats
    angle: Floats


@dataclass(frozen=True)
class Struts:
    count: int
    span: Floats
    chord: Floats
    thickness_ratio: Floats


@dataclass(frozen=True)
class Rudders:
    count: int
    profile_area: Floats


@dataclass(frozen=True)
class RunningGear:
    shafts: Shafts | None = None
    struts: Struts | None = None
    rudders: Rudders | None = None
