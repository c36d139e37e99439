"""Figures rounded to what an early design is worth."""

import math

from services.reports.content import Heading
from services.reports.rounding import MISSING, in_large_units
from shared.arrays import Floats
from shared.units import HORSEPOWER, KILOWATT


def about(value: float | None, digits: int = 3) -> str:
    """A prediction, to so many significant figures."""
    if not value:
        return MISSING if value is None else "0"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return f"{round(value, decimals):,.{max(decimals, 0)}f}"


def fixed(value: Floats | None, decimals: int = 0) -> str:
    return MISSING if value is None else f"{value:z,.{decimals}f}"


def trimmed(value: Floats, decimals: int = 2) -> str:
    """With no zeros after its last figure."""
    return f"{round(float(value), decimals):,.15g}"


def horsepower(kilowatts: float) -> str:
    return about(kilowatts * KILOWATT / HORSEPOWER)


def rating(kilowatts: float) -> str:
    return f"{fixed(kilowatts)} kW ({horsepower(kilowatts)} hp)"


def money(amount: float, currency: str) -> tuple[str, str]:
    """A sum to three figures, and its unit: millions or more where it is large."""
    size, unit = in_large_units(amount, Heading("", currency, kind="money"))
    return about(amount / size), unit


def money_in_words(amount: float, currency: str) -> str:
    return " ".join(money(amount, currency)).rstrip()
