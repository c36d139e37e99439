"""A polynomial in a hull's proportions that is published with one column for each volume Froude number."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.arrays import Floats
from shared.tables import read_table

_COLUMN = "fv_"


@dataclass(frozen=True)
class Regression:
    """`powers` has each term's exponent of each variable, and `coefficients` a row for each term."""

    froude_numbers: NDArray[Any]
    powers: tuple[dict[str, int], ...]
    coefficients: NDArray[Any]

    def columns(self, variables: dict[str, Floats]) -> NDArray[Any]:
        """The value at each Froude number, along the first axis."""
        shape = np.broadcast(*variables.values()).shape
        terms = np.empty((len(self.powers), *shape))
        for position, powers in enumerate(self.powers):
            terms[position] = product_of_powers(variables, powers)
        return (self.coefficients.T @ terms.reshape(len(terms), -1)).reshape(-1, *shape)


def product_of_powers(variables: dict[str, Floats], powers: dict[str, int]) -> Floats:
    product: Floats = 1.0
    for name, power in powers.items():
        for _ in range(power):
            product = product * variables[name]
    return product


@cache
def read_regression(table: str, key: str, value: str) -> Regression:
    """From the rows whose column `key` has this `value`."""
    rows = [row for row in read_table(table) if row[key] == value]
    speeds = [name for name in rows[0] if name.startswith(_COLUMN)]
    return Regression(
        np.array([float(name.removeprefix(_COLUMN)) for name in speeds]),
        tuple(
            {name: int(row[name]) for name in row if name not in (key, *speeds) and int(row[name])}
            for row in rows
        ),
        np.array([[float(row[name]) for name in speeds] for row in rows]),
    )
