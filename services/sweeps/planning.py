"""From a sweep's request or a batch's file to a job's plan. What would spoil every row is refused here."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import islice

import numpy as np
from marshmallow import ValidationError

from services.jobs.work import Plan
from services.spreadsheets.reading import Table
from services.spreadsheets.sheets import FILE
from services.sweeps.axes import as_grid, read_axes
from services.sweeps.blocks import groups_of
from services.sweeps.carried import carried_columns, doubted_rows, engine_on_record
from services.sweeps.goals import with_goals
from services.sweeps.inputs import Inputs, spread_requests
from services.sweeps.many_requests import runs_of
from services.sweeps.points import NEEDS_A_POINT
from services.sweeps.study import METHOD_COLUMN, Axis, Study
from shared.catalogue import Catalogue
from shared.notices import Fault, Notices, Refusal
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json, dump_notices
from shared.schemas.section import faults_in, instance
from shared.schemas.sweep import SweepRequestSchema
from shared.schemas.sweep_columns import row_form

# A chunk is worth a fraction of a second: this many rows computed together, or this many runs of a handler.
_MOST_CHUNK_ROWS = 65_536
_MOST_POINT_RUNS = 64
_MOST_SUMMARY_RUNS = 64
_MOST_SEARCHES = {"estimate": 40, "matching": 12, "propeller-selection": 6}
_MOST_SEARCHED_ROWS, _CHUNKS_TRIED = 2048, 16
# The first chunk is measured, and a file's later rows may be less alike.
_MOST_BATCH_CHUNK_ROWS = 2048


def plan_sweep(body: Json, catalogue: Catalogue, most_rows: int) -> tuple[Plan, Json]:
    """The plan and the request to store with it, or a `Refusal`."""
    try:
        given = instance(SweepRequestSchema).load(body)
    except ValidationError as error:
        raise Refusal(faults_in(error.messages)) from None
    calculation, base, notices = given["calculation"], given.get("base", {}), Notices()
    axes = read_axes(given["axes"], instance(CALCULATIONS[calculation].request), notices)
    notices.raise_faults()
    axes = list(as_grid([*axes, *_implied_axis(calculation, base, axes, notices)]))
    posted = {key: value for key, value in body.items() if key != "base"}
    study = Study(calculation, base, axes, given.get("name"), posted=posted)
    _check_size(study, "axes", most_rows)
    study = with_goals(study, given, notices)
    for fault in _common_faults(study, catalogue):
        notices.refuse(f"base.{fault.field}".removesuffix("."), fault.message)
    return _planned("sweep", study, notices, _MOST_CHUNK_ROWS)


def plan_batch(
    options: Json, base: Json, table: Table, notices: Notices, catalogue: Catalogue, most_rows: int
) -> tuple[Plan, Json]:
    """As `plan_sweep`. `notices` holds what reading the file had to say."""
    if not table.row_numbers:
        raise Refusal.of(FILE, "The table has a header, and no rows below it.")
    study = _batch_study(options, base, table, notices)
    _check_size(study, FILE, most_rows)
    if unusable := engine_on_record(study, catalogue):
        notices.warnings[:] = [warning for warning in notices.warnings if warning.field not in unusable]
        for axis in (axis for axis in study.axes if axis.path in unusable):
            template = (
                "The column {header!r} was not read, since the table does not describe a whole engine. "
                "Give `engine.power_kw` and `engine.rpm`, or a `model` of the catalogue."
            )
            notices.warn("unused_input", axis.path, template, header=axis.header)
        table = table.carrying(unusable)
        study = _batch_study(options, base, table, notices)
    study = replace(study, doubted=doubted_rows(notices), carried=carried_columns(table, study.columns))
    for fault in _common_faults(study, catalogue):
        notices.refuse(fault.field, f"{fault.message} No column of the file sets it.")
    return _planned("batch", study, notices, _MOST_BATCH_CHUNK_ROWS)


def _batch_study(options: Json, base: Json, table: Table, notices: Notices) -> Study:
    calculation, count = options["calculation"], len(table.row_numbers)
    columns = [
        Axis(heading.target.path, count, values=values, header=heading.text)
        for heading, values in zip(table.headings, table.values, strict=True)
    ]
    if not columns:
        raise Refusal.of(FILE, "No column of the table gives a field of this calculation.")
    columns.sort(key=lambda column: column.path != "name")
    implied = _implied_axis(calculation, base, columns, notices)
    study = Study(
        calculation,
        base,
        [*(replace(column, stride=implied[0].count if implied else 1) for column in columns), *implied],
        options.get("name"),
        row_numbers=table.row_numbers,
        unread={str(at): [asdict(fault) for fault in faults] for at, faults in table.faults.items()},
        across=table.across,
    )
    return replace(
        study, shown=list(study.result_kinds | ({METHOD_COLUMN: "text"} if study.may_use_auto else {}))
    )


def _planned(kind: str, study: Study, notices: Notices, most_chunk_rows: int) -> tuple[Plan, Json]:
    notices.raise_faults()
    chunk_rows = _chunk_rows(study, most_chunk_rows)
    plan = Plan(kind, study.calculation, study.entry.services, study.rows, chunk_rows)
    return plan, replace(study, **dump_notices(notices)).to_json()


def _implied_axis(calculation: str, base: Json, axes: list[Axis], notices: Notices) -> list[Axis]:
    """A row is one point, so a list of speeds in the base is an axis too."""
    key = row_form(calculation).point_key
    if key is None or not isinstance(points := base.get(key), list) or not points:
        return []
    if any(axis.path == key for axis in axes):
        if any(axis.path == key and None in (axis.values or ()) for axis in axes) and len(points) > 1:
            notices.refuse(f"base.{key}", "Give one value: it stands in where a row has none of its own.")
        return []
    notices.assume(key, points, "a row is one point, so the list in the base is the last axis")
    return [Axis(key, len(points), values=points)]


def _check_size(study: Study, field: str, most_rows: int) -> None:
    if study.rows > most_rows:
        raise Refusal.of(
            field, f"This makes {study.rows:,} rows, and the limit is {most_rows:,}. Use fewer values."
        )


def _common_faults(study: Study, catalogue: Catalogue) -> list[Fault]:
    """The faults that rows from all over the table share word for word, in fields that no axis sets."""
    key = study.form.point_key
    if key and key not in study.base and not _is_set_by_an_axis(key, study):
        return [*(fault for fault in _field_faults(study) if fault.field != key), Fault(key, NEEDS_A_POINT)]
    common: list[Fault] | None = None
    tried = 0
    for request in spread_requests(study):
        try:
            study.entry.load(request, Notices(), catalogue)
        except Refusal as refusal:
            common = [fault for fault in refusal.faults if common is None or fault in common]
            tried += 1
        else:
            return []
    outside = [fault for fault in common or () if not _is_set_by_an_axis(fault.field, study)]
    # One row cannot show whether a fault across fields is its own.
    return outside if tried > 1 else list(_field_faults(study))


def _field_faults(study: Study) -> Iterator[Fault]:
    try:
        study.entry.load_fields(Inputs.of(study, range(1)).request(0))
    except Refusal as refusal:
        yield from (fault for fault in refusal.faults if not _is_set_by_an_axis(fault.field, study))


def _is_set_by_an_axis(field: str, study: Study) -> bool:
    return any(
        f"{field}.".startswith(f"{axis.path}.") or axis.path.startswith(f"{field}.") for axis in study.axes
    )


def _chunk_rows(study: Study, most: int) -> int:
    if not study.form.point_key:
        runs = _MOST_SEARCHES.get(study.calculation, _MOST_SUMMARY_RUNS)
        if not study.form.points:
            return min(runs, -(-study.rows // 8))
        size = min(_MOST_SEARCHED_ROWS, max(-(-study.rows // 2), runs))
        while size > runs and _needs_more_runs(study, size, runs):
            size //= 2
        return size
    size = min(most, study.rows)
    while size > _MOST_POINT_RUNS:
        if len(groups_of(Inputs.of(study, range(size)), np.arange(size))) <= _MOST_POINT_RUNS:
            break
        size //= 2
    # The points of one row of a file stay together, because `auto` looks at all of them.
    together = study.axes[0].stride if study.row_numbers else 1
    return max(size // together, 1) * together


def _needs_more_runs(study: Study, size: int, most: int) -> bool:
    """Whether any of a few chunks of `size` rows, from all over, takes more than `most` calls."""
    starts = range(0, study.rows, size)
    for start in starts[:: -(-len(starts) // _CHUNKS_TRIED)]:
        rows = range(start, min(start + size, study.rows))
        if any(islice(runs_of(Inputs.of(study, rows), np.arange(len(rows))), most, None)):
            return True
    return False
