"""Values as a reader wants them: rounded to what an estimate can mean, and alike down a column."""

import math
from collections.abc import Iterable
from typing import Any

from services.reports.content import Fact, Heading

MISSING = "\N{EN DASH}"
_MOST_DECIMALS = 5
_SINGULARS = {"knots": "knot", "years": "year"}
_LARGE_SUMS = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def decimals_for(values: Iterable[Any], heading: Heading) -> int:
    """Four figures of the largest value (three below 1), less any that would be zero in every one."""
    numbers = [value for value in values if is_number(value)]
    largest = max(map(abs, numbers), default=0)
    if not largest:
        return 0
    order = math.floor(math.log10(largest))
    most = min(max(3 - order if order >= 0 else 2 - order, 0), _MOST_DECIMALS)
    if heading.kind == "money" and largest >= 1:
        return 0 if largest >= 1000 or all(number == round(number) for number in numbers) else 2
    if heading.kind == "input":
        most = max(5 - order, 0)
    elif heading.unit in ("%", "rpm"):
        most = min(most, max(1, -order))
    return next((few for few in range(most) if all(round(n, few) == n for n in numbers)), most)


def written(value: Any, heading: Heading, decimals: int | None = None) -> str:
    """One value. Give `decimals` for a cell, whose column has settled them."""
    if value is None:
        return MISSING
    if isinstance(value, bool):
        return (("failed", "passed") if heading.kind == "check" else ("no", "yes"))[value]
    if isinstance(value, list):
        return "; ".join(written(item, heading) for item in value)
    if isinstance(value, dict):
        return ", ".join(f"{key} {written(item, heading)}" for key, item in value.items())
    if not is_number(value):
        return str(value)
    if heading.kind == "given":
        return f"{value:,.15g}"
    if decimals is None or heading.kind == "mixed":
        if 0 < abs(value) < 1e-3:
            return f"{value:.5g}"
        decimals = decimals_for([value], heading)
    return f"{value:z,.{decimals}f}"


def in_large_units(amount: float, heading: Heading) -> tuple[float, str]:
    """The size and name of the unit for this amount: a million or more for a large sum of money."""
    for size, name in _LARGE_SUMS if heading.kind == "money" else ():
        if abs(amount) >= size:
            return size, f"{name} {heading.unit}".rstrip()
    return 1, heading.unit


def in_brief(fact: Fact) -> tuple[str, str]:
    """A key figure and its unit."""
    size, unit = in_large_units(fact.value if is_number(fact.value) else 0, fact.heading)
    return (written(fact.value, fact.heading) if size == 1 else written(fact.value / size, Heading(""))), unit


def spoken(fact: Fact) -> str:
    """A figure with its unit, as it stands in a sentence."""
    if fact.value is None:
        return MISSING
    number, unit = in_brief(fact)
    return f"{number} {_SINGULARS.get(unit, unit) if number == '1' else unit}".rstrip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
