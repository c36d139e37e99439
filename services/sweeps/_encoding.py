"""Columns of numpy arrays as a Parquet file of one row group, with one uncompressed page a column.

polars copies each value several times on its way to a file, which took as long as computing it. Parquet's
plain encoding is an array's own bytes, so all that is written here is the headers. polars does the reading.
The numbered fields are those of the format's `parquet.thrift`.
"""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.schemas.sweep_columns import Kind

_MARK = b"PAR1"
_TYPES = {"flag": 0, "whole": 2, "number": 5, "text": 6}
_PLAIN, _RUNS, _DICTIONARY = 0, 3, 8
_DATA_PAGE, _DICTIONARY_PAGE = 0, 2
_OPTIONAL, _UNCOMPRESSED, _UTF8 = 1, 0, 0
_MOST_RUNS = 256

_Bytes = bytes | memoryview


class Column(NamedTuple):
    """Row `i` has `values[codes[i]]`, or without codes `values[i]`. None, NaN and infinity are null."""

    kind: Kind
    values: Any
    codes: NDArray[Any] | None = None

    def at(self, rows: NDArray[np.intp]) -> "Column":
        picked = rows if self.codes is None else self.codes[rows]
        if isinstance(self.values, list):
            return Column(self.kind, [self.values[at] for at in picked.tolist()])
        return Column(self.kind, self.values[picked])


class _Long(int):
    """A field of 64 bits."""


def parquet_of(columns: Mapping[str, Column], rows: int) -> bytes:
    pieces: list[_Bytes] = [_MARK]
    schema: list[dict[int, Any]] = [{4: "schema", 5: len(columns)}]
    chunks, offset = [], len(_MARK)
    for name, column in columns.items():
        dictionary, data = _pages(column, rows)
        before = sum(map(len, dictionary))
        size, physical = _Long(before + sum(map(len, data))), _TYPES[column.kind]
        encodings = [_PLAIN, _RUNS, _DICTIONARY] if dictionary else [_PLAIN, _RUNS]
        chunk = {1: physical, 2: encodings, 3: [name], 4: _UNCOMPRESSED, 5: _Long(rows), 6: size, 7: size}
        chunk |= {9: _Long(offset + before)} | ({11: _Long(offset)} if dictionary else {})
        chunks.append({2: _Long(0), 3: chunk})
        schema.append({1: physical, 3: _OPTIONAL, 4: name} | ({6: _UTF8} if column.kind == "text" else {}))
        pieces += dictionary + data
        offset += size
    group = {1: chunks, 2: _Long(offset - len(_MARK)), 3: _Long(rows)}
    footer = _thrift({1: 1, 2: schema, 3: _Long(rows), 4: [group]})
    return b"".join([*pieces, *_sized(footer)[::-1], _MARK])


def _pages(column: Column, rows: int) -> tuple[list[_Bytes], list[_Bytes]]:
    """The dictionary page, if the column has one, and the data page."""
    kind, values, codes = _in_least_room(column, rows)
    known = np.array([text is not None for text in values]) if kind == "text" else np.isfinite(values)
    if kind == "whole":
        known &= np.abs(values) < 2.0**63
    if known.all():
        levels = _run(1, rows)
    else:
        if codes is None:
            values = values[known]
        else:
            values = values if kind == "text" else np.where(known, values, 0)
            known = known[codes]
            codes = codes[known]
        levels = _packed(np.packbits(known, bitorder="little").tobytes(), rows)
    if codes is None or not len(codes):
        body, encoding, dictionary = [b"" if codes is not None else _plain(kind, values)], _PLAIN, []
    else:
        body, encoding = _indices(codes, len(values)), _DICTIONARY
        dictionary = _page(_DICTIONARY_PAGE, {7: {1: len(values), 2: _PLAIN}}, [_plain(kind, values)])
    header = {5: {1: rows, 2: encoding, 3: _RUNS, 4: _RUNS}}
    return dictionary, _page(_DATA_PAGE, header, [*_sized(levels), *body])


def _in_least_room(column: Column, rows: int) -> Column:
    """Texts and long runs of one number get a dictionary. Flags go eight to a byte, and have none."""
    kind, values, codes = column
    if kind == "text":
        if codes is None:
            texts: dict[str | None, int] = {}
            codes = np.array([texts.setdefault(text, len(texts)) for text in list(values)])
            values = list(texts)
        return Column(kind, values, codes)
    values = np.asarray(values, float) if isinstance(values, list) else values
    if kind == "flag":
        return Column(kind, values if codes is None else values[codes])
    if codes is None and rows > 1 and (values[0] == values[1] or values[-1] == values[-2]):
        changes = values[1:] != values[:-1]
        if np.count_nonzero(changes) < _MOST_RUNS:
            starts = [0, *(changes.nonzero()[0] + 1).tolist()]
            lengths = [end - start for start, end in pairwise([*starts, rows])]
            return Column(kind, values[starts], np.arange(len(starts), dtype=np.uint8).repeat(lengths))
    return Column(kind, values, codes)


def _plain(kind: Kind, values: Any) -> _Bytes:
    if kind == "text":
        return b"".join(piece for text in values for piece in _sized((text or "").encode()))
    if kind == "flag":
        return np.packbits(values != 0, bitorder="little").tobytes()
    return np.ascontiguousarray(values, "<f8" if kind == "number" else "<i8").view(np.uint8).data


def _indices(codes: NDArray[Any], choices: int) -> list[_Bytes]:
    """Their width in bits, and the codes. In whole bytes, packing them is only a cast."""
    if choices == 1:
        return [b"\x08", _run(0, len(codes))]
    width = np.min_scalar_type(choices - 1).itemsize
    padded = codes.astype(f"<u{width}").tobytes() + bytes(-len(codes) % 8 * width)
    return [bytes([8 * width]), _packed(padded, len(codes))]


def _run(value: int, count: int) -> bytes:
    return _varint(count << 1) + bytes([value])


def _packed(bits: bytes, count: int) -> bytes:
    return _varint((count + 7) // 8 << 1 | 1) + bits


def _page(kind: int, header: dict[int, Any], body: list[_Bytes]) -> list[_Bytes]:
    size = sum(map(len, body))
    return [_thrift({1: kind, 2: size, 3: size} | header), *body]


def _sized(content: bytes) -> list[bytes]:
    return [len(content).to_bytes(4, "little"), content]


_THRIFT_TYPES = {int: 5, _Long: 6, str: 8, list: 9, dict: 12}


def _thrift(value: Any) -> bytes:
    """In Thrift's compact protocol. A dict is a struct, by its fields' numbers in rising order."""
    if isinstance(value, int):
        return _varint(value << 1)
    if isinstance(value, str):
        return _varint(len(text := value.encode())) + text
    if isinstance(value, list):
        kind, count = _THRIFT_TYPES[type(value[0])], len(value)
        head = bytes([count << 4 | kind]) if count < 15 else bytes([0xF0 | kind]) + _varint(count)
        return head + b"".join(map(_thrift, value))
    fields, last = bytearray(), 0
    for number, field in value.items():
        fields.append((number - last) << 4 | _THRIFT_TYPES[type(field)])
        fields += _thrift(field)
        last = number
    return bytes(fields) + b"\0"


@lru_cache(maxsize=1024)
def _varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)
