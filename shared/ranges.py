"""Validity ranges as data, and the one check that turns them into warnings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shared._elementwise import anywhere, both
from shared.arrays import Floats, Mask, floats
from shared.notices import Notices

# checked: read in the original, or reproduces a published example. single source: one transcription
# or one worked study. unverified: from memory, or assumed.
Evidence = Literal["checked", "single source", "unverified"]

# A value on a limit may miss it by rounding in a unit conversion.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Range:
    """The span of a quantity in a method's data. `field` is the request field that bears on it most."""

    quantity: str
    low: float
    high: float
    field: str

    def excludes(self, value: Floats) -> Mask:
        value = value if isinstance(value, np.ndarray | np.float64) else floats(value)
        return (value < self.low - _ROUNDING) | (value > self.high + _ROUNDING)


@dataclass(frozen=True)
class Method:
    """What a user is told about a method: its source, its ranges and how far it was verified."""

    name: str
    subject: str
    title: str
    source: str
    evidence: Evidence
    use: str
    ranges: tuple[Range, ...] = ()


def check_ranges(
    title: str,
    ranges: Iterable[Range],
    values: Mapping[str, Floats],
    notices: Notices,
    where: Mask = True,
    *,
    minor: bool = False,
) -> None:
    """Warn of each quantity in `values` that lies outside its range, for the rows in `where`."""
    for span in ranges:
        if span.quantity in values:
            value = values[span.quantity]
            outside = both(span.excludes(value), where)
            if not anywhere(outside):
                continue
            notices.warn(
                "out_of_range",
                span.field,
                f"The {span.quantity.replace('_', ' ')} is {{value:.4g}}, outside the range of {title} "
                f"({span.low:g} to {span.high:g}), so the answer is an extrapolation.",
                outside,
                value=value,
                excess=np.maximum(span.low - value, value - span.high),
                minor=minor,
            )


def flag_unverified(field: str, figure: str, notices: Notices, where: Mask = True) -> None:
    """Say that a result rests on a figure which could not be checked against its source."""
    notices.warn("unverified", field, f"This result rests on an unverified figure: {figure}.", where)
