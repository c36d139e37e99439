"""The answers of one chunk's rows as they come in: values, status and warnings."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.spreadsheets.sheets import place
from services.sweeps.digest import Digest
from services.sweeps.inputs import Inputs
from shared.notices import INVALID, OK, Fault

Rows = NDArray[np.intp]

_NUMBER = re.compile(r"-?\d[\d.,]*(?:e[-+]?\d+)?")


class Answers:
    """Rows are counted from the chunk's first. A row is ok until it is spoilt, and then has no values."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.digest = inputs, Digest()
        count = len(inputs.rows)
        self.values: dict[str, NDArray[Any]] = {
            key: np.empty(count, object if kind == "text" else float)
            for key, kind in inputs.study.computed.items()
        }
        self.statuses, self.status = [OK], np.zeros(count, np.uint8)
        self._codes: list[str] = []
        self._warned = np.zeros(count, np.uint64)
        self._reasons: dict[int, str] = {}
        for rows, faults in inputs.refused():
            self.refuse(rows, faults)
        for code, positions in inputs.study.doubted.items():
            self.warn(slice(None), code, np.isin(inputs.file_positions, positions))

    @property
    def ok(self) -> NDArray[np.bool_]:
        return self.status == 0

    def refuse(self, rows: Rows, faults: Iterable[Fault], status: str = INVALID) -> None:
        for fault in faults:
            # A fault arrives already in words, so its likeness to others is all that is left of its figures.
            self.spoil(rows, status, fault.field, _NUMBER.sub("", fault.message), [fault.message] * len(rows))

    def spoil(self, rows: Rows, status: str, field: str, template: str, messages: Sequence[str]) -> None:
        """Give each of `rows` a reason for having no values."""
        if status not in self.statuses:
            self.statuses.append(status)
        self.status[rows] = self.statuses.index(status)
        reasons, lead = self._reasons, f"{field}: " if field else ""
        located = self._located(rows, field, messages) if self.inputs.study.row_numbers else messages
        for row, message in zip(rows.tolist(), located, strict=True):
            reasons[row] = f"{reasons[row]} | {lead}{message}" if row in reasons else lead + message
        self.digest.warn(status, field, template, messages[0], self.inputs.rows[rows[0]], len(rows))

    def warn(self, rows: Rows | slice, code: str, where: NDArray[np.bool_] | bool = True) -> None:
        if code not in self._codes:
            self._codes.append(code)
        self._warned[rows] |= np.uint64(1 << self._codes.index(code)) * where

    def warnings(self) -> tuple[list[str], NDArray[Any]]:
        """The distinct cells of the `warnings` column, and for each row the index of its own."""
        if len(self._codes) <= 8:
            combinations: Any = range(1 << len(self._codes))
            indices: NDArray[Any] = self._warned.astype(np.uint32)
        else:
            combinations, indices = np.unique(self._warned, return_inverse=True)
        cells = {
            "; ".join(sorted(code for bit, code in enumerate(self._codes) if int(bits) >> bit & 1)): index
            for index, bits in enumerate(combinations)
        }
        indices[list(self._reasons)] = [cells.setdefault(text, len(cells)) for text in self._reasons.values()]
        return list(cells), indices

    def _located(self, rows: Rows, field: str, messages: Sequence[str]) -> list[str]:
        study = self.inputs.study
        header = next((axis.header for axis in study.axes if axis.path == field), None)
        numbers = (study.row_numbers[study.file_position(self.inputs.rows[row])] for row in rows.tolist())
        return [
            f"{place(number, header, study.across)}: {text}"
            for number, text in zip(numbers, messages, strict=True)
        ]
