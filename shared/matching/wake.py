"""How hull and propeller act on one another: wake, thrust deduction and relative rotative efficiency."""

from dataclasses import dataclass

import numpy as np

from shared._elementwise import either
from shared.arrays import Floats
from shared.hull import Hull
from shared.ranges import Method, Range

_TAYLOR_TWIN_RANGE = Range("twin_screw_block_coefficient", 0.70, 0.75, "hull.block_coefficient")

WAKE_METHODS = {
    method.name: method
    for method in (
        Method(
            "blend",
            "wake",
            "the blend of propulsion factors",
            "Holtrop (1984), with one screw's wake held to Taylor's rule on full or wide hulls, and the "
            "measured factors of Molland, Turnock and Hudson (2011) for fast twin screws",
            "single source",
            "The default.",
        ),
        Method(
            "holtrop_1984",
            "wake",
            "Holtrop's 1984 propulsion factors",
            "Holtrop (1984), International Shipbuilding Progress 31",
            "checked",
            "Ships of ordinary form. On very full single-screw hulls its wake grows without bound.",
            (Range("prismatic_coefficient", 0.55, 0.85, "hull.prismatic_coefficient"),),
        ),
        Method(
            "holtrop_1982",
            "wake",
            "Holtrop and Mennen's 1982 propulsion factors",
            "Holtrop and Mennen (1982), International Shipbuilding Progress 29",
            "checked",
            "To reproduce older calculations. For twin screws it equals the 1984 edition.",
            (Range("prismatic_coefficient", 0.55, 0.85, "hull.prismatic_coefficient"),),
        ),
        Method(
            "holtrop_open_stern",
            "wake",
            "Holtrop's open-stern propulsion factors",
            "Holtrop and Mennen (1982), International Shipbuilding Progress 29",
            "checked",
            "One screw under a slender, fast hull, for which `blend` takes it. It rests on very few models.",
        ),
        Method(
            "harvald",
            "wake",
            "Harvald's wake and thrust deduction",
            "Harvald (1983), in Kristensen's regression",
            "single source",
            "Merchant hulls of ordinary beam. It gives far too much wake on a wide barge.",
            (Range("prismatic_coefficient", 0.5, 0.8, "hull.prismatic_coefficient"),),
        ),
        Method(
            "taylor",
            "wake",
            "Taylor's wake rules",
            "Taylor, The Speed and Power of Ships",
            "unverified",
            "A rule of thumb from the block coefficient, which stays bounded on the fullest hulls.",
            (_TAYLOR_TWIN_RANGE,),
        ),
    )
}


@dataclass(frozen=True)
class Interaction:
    """With twin screws the relative rotative efficiency falls with pitch, by `rotative_slope`."""

    wake_fraction: Floats
    thrust_deduction: Floats
    rotative_base: Floats = 1.0
    rotative_slope: float = 0.0

    def rotative_efficiency(self, pitch_ratio: Floats) -> Floats:
        return (
            self.rotative_base - self.rotative_slope * pitch_ratio
            if self.rotative_slope
            else self.rotative_base
        )


def holtrop_twin(hull: Hull, diameter: Floats, viscous_coefficient: Floats) -> Interaction:
    cb, size = hull.block_coefficient, diameter / np.sqrt(hull.beam * hull.draught)
    return Interaction(
        10 * cb * viscous_coefficient + (0.3095 * cb - 0.23 * size),
        0.325 * cb - 0.1885 * size,
        0.9737 + 0.111 * _afterbody_fullness(hull),
        0.06325,
    )


def holtrop_open_stern(hull: Hull, viscous_coefficient: Floats) -> Interaction:
    return Interaction((0.3 + 10 * viscous_coefficient) * hull.block_coefficient - 0.1, 0.10, 0.98)


def holtrop_single(
    hull: Hull,
    diameter: Floats,
    area_ratio: Floats,
    viscous_coefficient: Floats,
    wetted_area: Floats,
    edition: int,
) -> Interaction:
    """One screw behind a conventional stern. `wetted_area` includes the appendages."""
    length, beam, aft, stern = hull.lwl, hull.beam, hull.draught_aft, hull.stern_coefficient
    cb, cp, cv = hull.block_coefficient, hull.prismatic_coefficient, viscous_coefficient
    fine = 1 - (1.45 * cp - 0.315 - 2.25 * hull.lcb)
    width, depth, afterbody = beam / aft, aft / diameter, _afterbody_fullness(hull)
    c8 = wetted_area / (length * diameter) * either(width < 5, width, (7 * width - 25) / (width - 3))
    c9 = either(c8 < 28, c8, 32 - 16 / (c8 - 24))
    c11 = either(depth < 2, depth, 0.0833333 * depth * depth * depth + 1.33333)
    viscous, form = c9 * cv * length / aft, np.sqrt(beam / (length * fine))
    if edition == 1982:
        wake = viscous * (0.0661875 + 1.21756 * c11 * cv / fine) + 0.24558 * form
        wake = wake - 0.09726 / (0.95 - cp) + 0.11434 / (0.95 - cb) + (0.75 * cv + 0.002) * stern
        c10 = either(length / beam > 5.2, beam / length, 0.25 - 0.003328402 / (beam / length - 0.134615385))
        deduction = 0.001979 * length / (beam * fine) + 1.0585 * c10 - 0.00524
        deduction = deduction - 0.1418 * diameter**2 / (beam * hull.draught)
    else:
        c19 = either(
            cp < 0.7,
            0.12997 / (0.95 - cb) - 0.11056 / (0.95 - cp),
            0.18567 / (1.3571 - hull.midship_coefficient) - 0.71276 + 0.38648 * cp,
        )
        wake = (1 + 0.015 * stern) * (viscous * (0.050776 + 0.93405 * c11 * cv / fine) + 0.27915 * form + c19)
        deduction = 0.25014 * np.exp(
            0.28956 * np.log(beam / length)
            + 0.1312 * np.log(beam * hull.draught / (diameter * diameter))
            - 0.01762 * np.log(1 - afterbody)
        )
    rotative = 0.9922 - 0.05908 * area_ratio + 0.07424 * afterbody
    return Interaction(wake, deduction + 0.0015 * stern, rotative)


def harvald(hull: Hull, diameter: Floats, screws: int) -> Interaction:
    cb = hull.block_coefficient
    if screws > 1:
        wake = 1.133 * cb**2 - 0.797 * cb + 0.215
        return Interaction(wake, 0.0665 + 0.62833 * wake)
    x, s, size = hull.beam / hull.lwl, (0.98 - cb) ** 3, diameter / hull.lwl
    # Holtrop's +10 for U sections is Harvald's -2, and his -10 for V sections is +2.
    sections = np.clip(-hull.stern_coefficient / 5, -2, 2)
    wake = 0.1 * x + 0.149 + (0.05 * x + 0.449) / ((585 - 5027 * x + 11700 * x**2) * s + 1)
    wake = (
        wake
        + 0.025 * sections / (100 * (cb - 0.7) ** 2 + 1)
        + np.minimum(0.1, -0.18 + 0.00756 / (size + 0.002))
    )
    deduction = 0.625 * x + 0.08 + (0.165 - 0.25 * x) / ((825 - 8060 * x + 20300 * x**2) * s + 1)
    return Interaction(wake, deduction - 0.01 * sections + 2 * (size - 0.04))


def taylor(hull: Hull, screws: int) -> Interaction:
    if screws == 1:
        return Interaction(0.5 * hull.block_coefficient - 0.05, 0.5 * hull.prismatic_coefficient - 0.12)
    low, high = _TAYLOR_TWIN_RANGE.low, _TAYLOR_TWIN_RANGE.high
    wake = 0.091 + (0.143 - 0.091) * (hull.block_coefficient - low) / (high - low)
    return Interaction(wake, 0.7 * wake + 0.06)


def _afterbody_fullness(hull: Hull) -> Floats:
    return hull.prismatic_coefficient - 2.25 * hull.lcb
