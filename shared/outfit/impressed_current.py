"""An impressed-current system for the same hull: its current, anodes and rectifier."""

from dataclasses import dataclass

import numpy as np

from shared.arrays import Floats
from shared.notices import Notices
from shared.outfit.anodes import short_flush_resistance
from shared.ranges import Method

METHOD = Method(
    "impressed_current",
    "cathodic protection",
    "Impressed-current sizing",
    "One transcription of the ABS notes and of makers' practice, with provisional figures",
    "unverified",
    "A first size for mixed-metal-oxide anodes in pairs, to put beside sacrificial anodes.",
)

# What a mixed-metal-oxide anode can carry, in A/m2.
SEA_LOADING = 600.0
FRESH_LOADING = 100.0

_COPPER = 1.75e-8
_BACK_EMF = 2.0
_VOLTAGE_MARGIN = 1.25
_REFERENCE_CELLS = 2


@dataclass(frozen=True)
class Equipment:
    """`cable_length` is the run to one anode, and `cable_section` is in m2."""

    margin: Floats
    anode_rating: Floats
    max_voltage: Floats
    cable_length: Floats
    cable_section: Floats
    loading: Floats


@dataclass(frozen=True)
class ImpressedCurrent:
    current: Floats
    anode_count: Floats
    anode_area: Floats
    reference_cells: int
    voltage: Floats
    power: Floats
    mean_power: Floats
    advised: bool
    advice: str = ""


def size_impressed_current(
    mean: Floats,
    final: Floats,
    resistivity: Floats,
    equipment: Equipment,
    steel: bool,
    notices: Notices,
    hull_count: int = 1,
) -> ImpressedCurrent:
    """Each anode is the smallest that keeps within both its loading and the rectifier's voltage."""
    current = final * (1 + equipment.margin)
    count = 2 * hull_count * np.ceil(current / (2 * hull_count * equipment.anode_rating))
    each, cable = current / count, _COPPER * equipment.cable_length / equipment.cable_section
    allowed = (equipment.max_voltage / _VOLTAGE_MARGIN - _BACK_EMF) / each - cable
    notices.refuse(
        "protection.impressed_current.cable_section_mm2",
        "The cable alone drops {drop:.3g} V, which leaves nothing of `max_voltage_v` for the anode.",
        allowed <= 0,
        drop=each * cable,
    )
    area = np.maximum(each / equipment.loading, (short_flush_resistance(1.0, resistivity) / allowed) ** 2)
    circuit = short_flush_resistance(area, resistivity) + cable
    voltage = _VOLTAGE_MARGIN * (each * circuit + _BACK_EMF)
    mean_power = mean * (mean / count * circuit + _BACK_EMF)
    return ImpressedCurrent(
        current,
        count,
        area,
        hull_count * _REFERENCE_CELLS,
        voltage,
        current * voltage,
        mean_power,
        advised=steel,
    )
