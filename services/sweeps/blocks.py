"""Blocks of rows that are computed together on arrays: which rows, their inputs, and what they give."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.sweeps.answers import Answers, Rows
from services.sweeps.inputs import Input, Inputs, split_by
from services.sweeps.study import METHOD_COLUMN, METHOD_PATH, SUMMARY_PREFIX, Study, named_method
from shared.catalogue import Catalogue
from shared.notices import Notice, Notices
from shared.schemas.fields import Count, Measured, Quantities, Quantity
from shared.schemas.results import Figure, dump_notices
from shared.schemas.sweep_paths import Target, with_value


def _takes_arrays(study: Study, target: Target) -> bool:
    """Whether rows that differ in this field can be computed together."""
    if target.path == study.form.point_key:
        return True
    return (
        study.entry.vectorised
        and isinstance(target.field, Quantity)
        and not isinstance(target.field, Count | Quantities)
        and not target.in_list
        # An engine is one product, looked up and checked as a whole.
        and target.keys[0] != "engine"
    )


def groups_of(inputs: Inputs, rows: Rows) -> list[Rows]:
    """The rows that agree in everything but the numbers that may be arrays."""
    groups = [rows] if len(rows) else []
    for axis in inputs.axes:
        if len(axis.shown) == 1 or axis.target.path == "name":
            continue
        kinds = np.arange(len(axis.shown))
        if _takes_arrays(inputs.study, axis.target):
            # A value that draws a warning goes by itself, since a group is warned as its first row is.
            kinds = np.isnan(axis.shown).astype(int)
            kinds[axis.doubted] = np.add(axis.doubted, 2)
        if kinds.any():
            groups = [part for group in groups for part in split_by(kinds[axis.codes[group]], group)]
    return groups


def start_block(
    inputs: Inputs, loaded: dict[str, Any], rows: Rows, catalogue: Catalogue
) -> tuple[dict[str, Any], Notices]:
    """The fields `loaded` for a group with the numbers of `rows`, and the doubts about their reading."""
    notices = Notices(independent_rows=True)
    inputs.study.entry.warn_of_readings(inputs.request(rows[0]), catalogue, notices)
    for axis in inputs.axes:
        if _takes_arrays(inputs.study, axis.target) and axis.value_in(rows[0]) is not None:
            loaded = with_value(loaded, axis.target.attributes, _in_si(axis, _span(rows)))
    return loaded, notices


def keep_block(answers: Answers, rows: Rows, figures: Any, notices: Notices) -> None:
    """`figures` are the result's points or its summary."""
    _keep_values(answers, rows, figures)
    _keep_notices(answers, rows, notices)
    if METHOD_COLUMN in answers.values:
        chosen = notices.assumptions.get(METHOD_PATH)
        answers.values[METHOD_COLUMN][rows] = (
            chosen.value if chosen else named_method(answers.inputs.request(rows[0]))
        )


def _span(rows: Rows) -> Rows | slice:
    """Consecutive rows as a slice, which numpy reads and writes without gathering."""
    return slice(rows[0], rows[-1] + 1) if rows[-1] - rows[0] + 1 == len(rows) else rows


def _in_si(axis: Input, rows: Rows | slice) -> Any:
    """One value where the block has only one, so that what depends on it alone is computed once."""
    field: Any = axis.target.field
    codes = axis.codes[rows]
    if codes[0] == codes[-1] and (codes == codes[0]).all():
        codes = codes[:1] if isinstance(field, Quantities) else codes[0]
    return axis.shown[codes] * field.unit.factor


def _keep_values(answers: Answers, rows: Rows, points: Any) -> None:
    form: Any = answers.inputs.study.form
    span = _span(rows)
    for name, field, values in form.points.columns(points):
        key = name if name in answers.values else SUMMARY_PREFIX + name
        if key not in answers.values:
            continue
        if values is not None and isinstance(field, Measured) and field.unit.factor != 1:
            values = values / field.unit.factor
            if isinstance(field, Figure) and field.input:
                values = np.round(values, 10)
        answers.values[key][span] = values


def _keep_notices(answers: Answers, rows: Rows, notices: Notices) -> None:
    ok = ~spoil(answers, rows, notices.gaps, first_only=True)
    for notice, where in _merged(notices.warnings, ok):
        answers.warn(_span(rows), notice.code, where)
        first = np.argmax(np.broadcast_to(notice.where, ok.shape) & ok, keepdims=True)
        number = answers.inputs.rows[rows[first[0]]]
        message, count = notice.messages(ok.shape, first)[0], int(np.count_nonzero(where))
        answers.digest.warn(
            notice.code, notice.field, notice.template, message, number, count, notice.severity
        )
    if ok.any():
        _keep_assumptions(answers, notices, len(rows))


def _keep_assumptions(answers: Answers, notices: Notices, count: int) -> None:
    first_row, varying = Notices(), set()
    for assumed in notices.assumptions.values():
        value = assumed.value
        if isinstance(value, np.ndarray) and value.shape in ((1,), (count,)):
            if (value != value[0]).any():
                varying.add(assumed.field)
            value = value[0]
        first_row.assume(assumed.field, value, assumed.basis)
    for assumption in dump_notices(first_row)["assumptions"]:
        answers.digest.assume(**assumption, varies=assumption["field"] in varying)


def _merged(warnings: list[Notice], ok: NDArray[np.bool_]) -> Iterator[tuple[Notice, NDArray[np.bool_]]]:
    """Each warning with its rows. One that was raised twice counts each row once."""
    said: dict[tuple[str, str], Any] = {}
    for notice in warnings:
        key = (notice.field, notice.template)
        where = notice.where & ok & ~said.get(key, np.False_)
        if where.any():
            said[key] = where | said.get(key, np.False_)
            yield notice, where


def spoil(answers: Answers, rows: Rows, causes: list[Notice], first_only: bool) -> NDArray[np.bool_]:
    """Give rows their reasons, and return which of them have any."""
    spoilt = np.zeros(len(rows), bool)
    for cause in causes:
        where = np.broadcast_to(cause.where, rows.shape)
        hit = np.flatnonzero(where & ~spoilt if first_only else where)
        if len(hit):
            answers.spoil(rows[hit], cause.code, cause.field, cause.template, cause.messages(rows.shape, hit))
            spoilt |= where
    return spoilt
