"""A series' table of polynomial terms, summed for given blades to polynomials in J and the pitch ratio."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.propeller.curves import horner
from shared.tables import read_table

_QUANTITIES = ("KT", "KQ", "KTN")
_SHAPE = ("area_ratio", "blades", "log_reynolds")


class _Table(NamedTuple):
    """`coefficients` has a row for each quantity and power of J, then the powers of the pitch ratio, then
    the `products` of the blades' shape, each of which is given by the names of its factors."""

    coefficients: NDArray[Any]
    products: list[tuple[str, ...]]
    rows_of_quantities: list[slice]
    pitch_powers: list[list[bool]]


@cache
def _table(name: str, series: str) -> _Table:
    terms = [row for row in read_table(name) if row.get("series", series) == series]
    factors = [tuple(key for key in _SHAPE for _ in range(int(row.get(key, 0)))) for row in terms]
    products, rows = sorted(set(factors)), {}
    end = 0
    for quantity in _QUANTITIES:
        degree = max((int(row["j"]) for row in terms if row["quantity"] == quantity), default=0)
        rows[quantity], end = slice(end, end + degree + 1), end + degree + 1
    coefficients = np.zeros((end, 1 + max(int(row["pitch_ratio"]) for row in terms), len(products)))
    for row, product in zip(terms, factors, strict=True):
        at = rows[row["quantity"]].start + int(row["j"]), int(row["pitch_ratio"]), products.index(product)
        coefficients[at] += float(row["coefficient"])
    used = [np.trim_zeros(row, "b").tolist() or [False] for row in np.asarray(coefficients.any(axis=2))]
    return _Table(coefficients, products, list(rows.values()), used)


class Surface:
    """`shape` has the area ratio and the blades, and for the Reynolds correction its logarithm."""

    def __init__(self, table: str, series: str, shape: dict[str, Floats]) -> None:
        self._table = _table(table, series)
        members = np.broadcast(*shape.values()).shape
        products = np.empty((len(self._table.products), *members))
        for position, factors in enumerate(self._table.products):
            products[position] = math.prod([shape[name] for name in factors])
        sums = self._table.coefficients @ products.reshape(len(products), -1)
        self._sums = sums.reshape(*sums.shape[:2], *members)

    def at(self, pitch_ratio: Floats) -> list[list[Floats]]:
        """KT, KQ and the nozzle's KT, each as a polynomial in J."""
        if self._sums.ndim == 2:
            powers = np.ones((self._sums.shape[1], *np.shape(pitch_ratio)))
            for power in range(1, len(powers)):
                powers[power] = powers[power - 1] * pitch_ratio
            rows = list((self._sums @ powers.reshape(len(powers), -1)).reshape(-1, *powers.shape[1:]))
        else:
            rows = [
                horner([row[power] if is_used else 0.0 for power, is_used in enumerate(used)], pitch_ratio)
                for row, used in zip(self._sums, self._table.pitch_powers, strict=True)
            ]
        return [rows[span] for span in self._table.rows_of_quantities]
