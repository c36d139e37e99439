"""One chunk's rows as a data frame, and as the Parquet part that is stored."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from services.jobs.work import StoreError
from services.sweeps.answers import Answers
from shared.schemas.fields import tidy
from shared.schemas.results import Json
from shared.schemas.sweep_columns import ROW, STATUS, WARNINGS, Kind

_TYPES = {"number": pl.Float64, "whole": pl.Int64, "flag": pl.Boolean, "text": pl.String}


def frame_of(answers: Answers) -> pl.DataFrame:
    inputs, study = answers.inputs, answers.inputs.study
    columns = {ROW: pl.Series(np.arange(inputs.rows.start, inputs.rows.stop))}
    for axis, (path, kind) in zip(inputs.axes, study.axis_kinds.items(), strict=True):
        if isinstance(axis.shown, np.ndarray):
            shown = np.where(axis.shown % 1 == 0, axis.shown, np.nan) if kind == "whole" else axis.shown
            columns[path] = _series(shown[axis.codes], kind)
        else:
            columns[path] = pl.Series(axis.shown, dtype=_TYPES[kind]).gather(axis.codes)
    for each in study.carried:
        texts = [each["texts"][position] for position in inputs.file_positions.tolist()]
        columns[each["column"]] = pl.Series(texts, dtype=pl.String)
    columns[STATUS] = _labels(answers.statuses, answers.status)
    columns[WARNINGS] = _labels(*answers.warnings())
    spoilt = np.flatnonzero(answers.status)
    for key, values in answers.values.items():
        values[spoilt] = None
        columns[key] = _series(values, study.computed[key])
    return pl.DataFrame(columns)


def encode(frame: pl.DataFrame) -> memoryview:
    part = io.BytesIO()
    frame.write_parquet(part, compression="lz4", statistics=False)
    return part.getbuffer()


def decode(part: bytes, columns: Sequence[str] | None = None) -> pl.DataFrame:
    try:
        frame = pl.read_parquet(part, columns=None if columns is None else list(dict.fromkeys(columns)))
    except (pl.exceptions.PolarsError, OSError) as error:
        raise StoreError(f"A part of the rows is damaged in the result store: {error}") from None
    return frame.cast({name: pl.String for name, kind in frame.schema.items() if kind == pl.Enum})


def as_json(frame: pl.DataFrame) -> list[Json]:
    """The rows, with numbers as a single result gives them."""
    return [
        {key: tidy(cell) if isinstance(cell, float) else cell for key, cell in row.items()}
        for row in frame.iter_rows(named=True)
    ]


def _series(values: NDArray[Any], kind: Kind) -> pl.Series:
    if kind == "text":
        return pl.Series(values.tolist(), dtype=pl.String)
    finite = np.isfinite(values)
    if finite.all():
        series = pl.Series(values)
    else:
        series = pl.Series(np.where(finite, values, np.nan), nan_to_null=True)
    return series if kind == "number" else series.cast(_TYPES[kind], strict=False)


def _labels(labels: list[str], indices: NDArray[Any]) -> pl.Series:
    """As an enum, which Parquet takes without hashing every row's text again."""
    return pl.Series(labels, dtype=pl.Enum(labels)).gather(indices)
