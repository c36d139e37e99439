"""One chunk's rows as columns to be stored, and as a data frame."""

from collections.abc import Mapping, Sequence

import numpy as np
import polars as pl

from services.jobs.work import StoreError
from services.sweeps._encoding import Column
from services.sweeps.answers import Answers
from shared.schemas.fields import tidy
from shared.schemas.results import Json
from shared.schemas.sweep_columns import ROW, STATUS, WARNINGS

_TYPES = {"number": pl.Float64, "whole": pl.Int64, "flag": pl.Boolean, "text": pl.String}


def columns_of(answers: Answers) -> dict[str, Column]:
    inputs, study = answers.inputs, answers.inputs.study
    columns = {ROW: Column("whole", np.arange(inputs.rows.start, inputs.rows.stop))}
    for axis, (path, kind) in zip(inputs.axes, study.axis_kinds.items(), strict=True):
        shown = np.where(axis.shown % 1 == 0, axis.shown, np.nan) if kind == "whole" else axis.shown
        columns[path] = Column(kind, shown, axis.codes)
    for each in study.carried:
        texts = [each["texts"][position] for position in inputs.file_positions.tolist()]
        columns[each["column"]] = Column("text", texts)
    columns[STATUS] = Column("text", answers.statuses, answers.status)
    columns[WARNINGS] = Column("text", *answers.warnings())
    spoilt = np.flatnonzero(answers.status)
    for key, values in answers.values.items():
        values[spoilt] = None
        columns[key] = Column(study.computed[key], values)
    return columns


def frame_of(columns: Mapping[str, Column]) -> pl.DataFrame:
    return pl.DataFrame({name: _series(column) for name, column in columns.items()})


def decode(part: bytes, columns: Sequence[str] | None = None) -> pl.DataFrame:
    try:
        frame = pl.read_parquet(part, columns=None if columns is None else list(dict.fromkeys(columns)))
    except (pl.exceptions.PolarsError, OSError) as error:
        raise StoreError(f"A part of the rows is damaged in the result store: {error}") from None
    # Parts of earlier releases hold their labels as enums.
    enums = {name: pl.String for name, kind in frame.schema.items() if kind == pl.Enum}
    return frame.cast(enums) if enums else frame  # type: ignore[arg-type]


def as_json(frame: pl.DataFrame) -> list[Json]:
    """The rows, with numbers as a single result gives them."""
    return [
        {key: tidy(cell) if isinstance(cell, float) else cell for key, cell in row.items()}
        for row in frame.iter_rows(named=True)
    ]


def _series(column: Column) -> pl.Series:
    kind, values, codes = column
    if kind == "text":
        series = pl.Series(list(values), dtype=pl.String)
    else:
        values = np.asarray(values, float) if isinstance(values, list) else values
        finite = np.isfinite(values)
        series = pl.Series(values if finite.all() else np.where(finite, values, np.nan), nan_to_null=True)
        if series.dtype != _TYPES[kind]:
            series = series.cast(_TYPES[kind], strict=False)
    return series if codes is None else series.gather(codes)
