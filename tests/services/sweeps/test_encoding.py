"""Whatever a part is given, polars reads back."""

import math

import numpy as np
import polars as pl
import pytest

from services.sweeps._encoding import Column, parquet_of

TYPES = {"number": pl.Float64, "whole": pl.Int64, "flag": pl.Boolean, "text": pl.String}
CASTS = {"number": float, "whole": int, "flag": bool, "text": str}


def drawn(kind, count, share_missing, random):
    if kind == "text":
        texts = ["", "=1+1", "Kapal é 船", *map(str, range(count))]
        return [None if random.random() < share_missing else texts[at] for at in random.permutation(count)]
    values = {"number": random.normal(size=count), "whole": random.integers(-(2**40), 2**40, count)}.get(
        kind, random.integers(0, 2, count)
    )
    return np.where(random.random(count) < share_missing, random.choice([np.nan, np.inf], count), values)


def expected(column):
    values = column.values if column.codes is None else [column.values[code] for code in column.codes]
    return [
        None
        if value is None or (column.kind != "text" and not math.isfinite(value))
        else CASTS[column.kind](value)
        for value in values
    ]


@pytest.mark.parametrize("rows", [1, 2, 7, 8, 9, 300, 4099])
@pytest.mark.parametrize("share_missing", [0, 0.3, 1])
def test_every_kind_of_column_is_read_back(rows, share_missing):
    random, columns = np.random.default_rng(rows), {}
    for kind in TYPES:
        columns[f"{kind} a row"] = Column(kind, drawn(kind, rows, share_missing, random))
        for choices in (1, 2, 256, 257):
            values, codes = drawn(kind, choices, share_missing, random), random.integers(0, choices, rows)
            columns[f"{kind} of {choices}"] = Column(kind, values, codes)
            columns[f"{kind} in {choices} runs"] = Column(kind, np.array(values)[np.sort(codes)])
    frame = pl.read_parquet(parquet_of(columns, rows))
    assert frame.schema == {name: TYPES[column.kind] for name, column in columns.items()}
    assert frame.to_dict(as_series=False) == {name: expected(column) for name, column in columns.items()}


def test_a_dictionary_may_need_codes_of_four_bytes():
    texts = [str(number) for number in range(65_537)]
    frame = pl.read_parquet(parquet_of({"name": Column("text", texts)}, len(texts)))
    assert frame["name"].to_list() == texts


def test_a_constant_takes_next_to_no_room():
    assert len(parquet_of({"wind_kn": Column("number", np.zeros(65_536))}, 65_536)) < 200
