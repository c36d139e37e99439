"""numpy's commonest steps, without the calls that one value, or rows that all agree, do not need.

On a few rows a formula costs what its calls do, and on many what its temporaries do. So an answer here
may be one value that stands for every row, or one of the arguments itself.
"""

from typing import Any

import numpy as np

from shared.arrays import Floats, Mask


def anywhere(values: Floats | Mask) -> bool:
    return bool(np.count_nonzero(values) if isinstance(values, np.ndarray) else values)


def everywhere(values: Floats | Mask) -> bool:
    return bool(np.count_nonzero(values) == values.size if isinstance(values, np.ndarray) else values)


def either(condition: Mask, if_true: Floats, if_false: Floats) -> Floats:
    if everywhere(condition):
        return if_true
    return np.where(condition, if_true, if_false) if anywhere(condition) else if_false


def both(first: Mask, second: Mask) -> Mask:
    if not isinstance(second, np.ndarray):
        return first if second else np.False_
    if not isinstance(first, np.ndarray):
        return second if first else np.False_
    return first & second


def clamp(value: Any, low: Any, high: Any) -> Floats:
    if isinstance(value, np.ndarray):
        return value.clip(low, high)
    if isinstance(low, np.ndarray) or isinstance(high, np.ndarray) or not low <= high:
        return np.clip(value, low, high)
    return np.float64(low if value < low else high if value > high else value)


def is_nothing(value: Floats) -> bool:
    """Whether one 0 stands for every row."""
    return isinstance(value, float) and value == 0


def added(*terms: Floats) -> Floats:
    total: Floats | None = None
    for term in terms:
        if not isinstance(term, float) or term != 0:
            total = term if total is None else total + term
    return 0.0 if total is None else total


def share_of(share: Floats, whole: Floats) -> Floats:
    """Their product. Where either is one 0, the other need have no value."""
    if isinstance(share, float):
        if share == 0:
            return 0.0
        if share == 1:
            return whole
    if isinstance(whole, float) and whole in (0, 1):
        return share if whole else 0.0
    return share * whole
