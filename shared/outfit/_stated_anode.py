"""The `protection.anode` section: one piece, with whatever was left out made to agree with the rest."""

import math
from dataclasses import dataclass

import numpy as np

from shared._elementwise import both, either, everywhere
from shared._replace import replace
from shared._stated import Default, DefaultChoice, stated_or, warn_unused
from shared.arrays import Floats, Mask
from shared.notices import Notices
from shared.outfit.anodes import ALLOYS, FULL_STAND_OFF, SHORT_STAND_OFF_UTILISATION, UTILISATIONS, Anode
from shared.ranges import flag_unverified
from shared.units import HOUR

SHAPE = DefaultChoice("shape", "flush")
GAP = Default("gap_m", FULL_STAND_OFF, "the gap that the formula is for")
# Water of about 1450 ppm chloride, in ohm m: in fresher water aluminium passivates and zinc is too weak.
FRESH_RESISTIVITY = 2.0

# A published design's zinc piece: 4.8 kg on a footprint of 290 by 100 mm.
_USUAL_MASS = 4.8
_USUAL_SIDES = {
    "length_m": 0.29,
    "width_m": 0.1,
    "height_m": _USUAL_MASS / ALLOYS["zinc"].density / (0.29 * 0.1),
}


@dataclass(frozen=True)
class StatedAnode:
    material: str | None = None
    shape: str | None = None
    net_mass: Floats | None = None
    length: Floats | None = None
    width: Floats | None = None
    height: Floats | None = None
    gap: Floats | None = None
    core_diameter: Floats | None = None
    capacity: Floats | None = None
    potential: Floats | None = None

    @property
    def sides(self) -> dict[str, Floats]:
        """Those of length, width and height that are stated, by key."""
        sides = zip(_USUAL_SIDES, (self.length, self.width, self.height), strict=True)
        return {key: side for key, side in sides if side is not None}

    @property
    def is_unsized(self) -> bool:
        return self.net_mass is None and not self.sides


def complete_anode(stated: StatedAnode, resistivity: Floats, notices: Notices) -> Anode:
    usual_material = "magnesium" if everywhere(resistivity > FRESH_RESISTIVITY) else "zinc"
    material = stated_or(
        stated.material, notices, "material", usual_material, "the usual alloy in this water"
    )
    usual, source = ALLOYS[material], f"the design value for {material}"
    alloy = replace(
        usual,
        capacity=stated_or(stated.capacity, notices, "capacity_ah_kg", usual.capacity, source, HOUR),
        potential=stated_or(stated.potential, notices, "potential_v", usual.potential, source),
    )
    _check_alloy(stated, material, resistivity, notices)
    mass, (length, width, height) = _mass_and_sides(stated, alloy.density, notices)
    shape = _shape(stated, length >= 4 * np.maximum(width, height) * (1 - 1e-9), notices)
    core = 0.0 if stated.core_diameter is None else stated.core_diameter
    template = "The insert is thicker than the anode."
    notices.refuse("core_diameter_m", template, core >= np.minimum(width, height))
    reason = "A short flush anode is spent down to its footprint, whatever its insert."
    warn_unused(notices, reason, shape == "short_flush", core_diameter_m=stated.core_diameter)
    return Anode(material, alloy, shape, mass, length, width, height, _gap(stated, shape, notices), core)


def report_scaled_size(anode: Anode, notices: Notices) -> None:
    basis = "a published design's 4.8 kg zinc piece, scaled up to suit the hull; give your supplier's"
    figures = anode.net_mass, anode.length, anode.width, anode.height
    for key, figure in zip(("net_mass_kg", *_USUAL_SIDES), figures, strict=True):
        notices.assume(key, figure, basis)


def usual_utilisation(anode: Anode) -> Floats:
    stubby = both(anode.shape == "stand_off", anode.length < 4 * anode.radius)
    return either(stubby, SHORT_STAND_OFF_UTILISATION, UTILISATIONS[anode.shape])


def _mass_and_sides(stated: StatedAnode, density: float, notices: Notices) -> tuple[Floats, list[Floats]]:
    sides, solid = stated.sides, "a solid block of this size"
    block = density * math.prod(sides.get(key, usual) for key, usual in _USUAL_SIDES.items())
    if stated.is_unsized:
        return block, list(_USUAL_SIDES.values())
    absent = len(_USUAL_SIDES) - len(sides)
    if not absent:
        mass = stated_or(stated.net_mass, notices, "net_mass_kg", block, solid)
        notices.warn(
            "anode_size_and_mass",
            "net_mass_kg",
            "A solid block of this size and alloy weighs {block:.3g} kg, not {mass:.3g}. The mass sets the "
            "life, and the size sets the output and the drag: check both with the maker.",
            (mass > 1.05 * block) | (mass < 0.6 * block),
            block=block,
            mass=mass,
        )
        return mass, list(sides.values())
    # Without a mass, the sides that were given set the scale of the others.
    scales = [side / _USUAL_SIDES[key] for key, side in sides.items()]
    similar = block * math.prod(scales) ** (absent / max(len(scales), 1))
    mass = stated_or(stated.net_mass, notices, "net_mass_kg", similar, solid)
    scale = (mass / block) ** (1 / absent)
    basis = "a solid plate of that mass, in the proportions of 290 x 100 x 23 mm"
    return mass, [
        stated_or(sides.get(key), notices, key, usual * scale, basis) for key, usual in _USUAL_SIDES.items()
    ]


def _shape(stated: StatedAnode, long: Mask, notices: Notices) -> str:
    shape = SHAPE.fill(stated.shape, notices)
    if shape == "flush":
        return "long_flush" if everywhere(long) else "short_flush"
    notices.warn(
        "out_of_range",
        SHAPE.key,
        "The formula for `long_flush` needs a length of 4 times the width and height, which this anode "
        "lacks.",
        both(shape == "long_flush", np.logical_not(long)),
    )
    return shape


def _gap(stated: StatedAnode, shape: str, notices: Notices) -> Floats:
    if shape != "stand_off":
        warn_unused(notices, "Only a `stand_off` anode has a gap.", gap_m=stated.gap)
        return 0.0
    gap = GAP.fill(stated.gap, notices)
    template = "The gap is {gap:g} m, outside the range of the stand-off formula (0.15 m and more)."
    notices.warn("out_of_range", GAP.key, template, gap < 0.15, gap=gap)
    return gap


def _check_alloy(stated: StatedAnode, material: str, resistivity: Floats, notices: Notices) -> None:
    if material == "magnesium":
        template = (
            "In salt water magnesium wastes away fast, and can overprotect the hull and lift its paint."
        )
        notices.warn("unsuitable_anode", "material", template, resistivity <= FRESH_RESISTIVITY)
        flag_unverified("potential_v", "the potential of magnesium", notices, stated.potential is None)
    else:
        template = "In water of {value:.3g} ohm m, {material} may passivate. Magnesium suits fresh water."
        fresh = resistivity > FRESH_RESISTIVITY
        notices.warn("unsuitable_anode", "material", template, fresh, value=resistivity, material=material)
