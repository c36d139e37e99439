"""Rows that are whole requests, computed on arrays where the calculation allows it, or else in turn."""

import logging
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from services.sweeps.answers import Answers, Rows
from services.sweeps.blocks import groups_of, keep_block, start_block
from services.sweeps.inputs import Inputs, split_by
from services.sweeps.summaries import MISTAKES, advance_rows, collect_rows
from shared.catalogue import Catalogue
from shared.notices import Notices, Refusal
from shared.schemas.section import instance

_log = logging.getLogger(__name__)


class Run(NamedTuple):
    """Rows for one call of the calculation, with the `loaded` fields of the first if there are several."""

    rows: Rows
    loaded: dict[str, Any] | None = None


class _Computed(NamedTuple):
    rows: Rows
    summary: Any
    notices: Notices


def compute_summaries(inputs: Inputs, catalogue: Catalogue) -> Answers:
    sound = Answers(inputs).ok
    runs = runs_of(inputs, np.flatnonzero(sound))
    blocks = [block for run in runs if run.loaded and (block := _compute(inputs, *run, catalogue))]
    for block in blocks:
        sound[block.rows] = False
    alone = ({"row": row, "payload": inputs.request(row)} for row in np.flatnonzero(sound).tolist())
    answers = collect_rows(inputs, advance_rows(inputs.study.calculation, 0, alone, catalogue))
    for block in blocks:
        # Of a row's like warnings, the last is the one quoted.
        block.notices.warnings.reverse()
        keep_block(answers, *block)
    return answers


def runs_of(inputs: Inputs, rows: Rows) -> Iterator[Run]:
    for group in groups_of(inputs, rows):
        yield from _runs_in(inputs, group) if len(group) > 1 else [Run(group)]


def _runs_in(inputs: Inputs, group: Rows) -> Iterator[Run]:
    """The rows of a run differ only in numbers that their request lets differ."""
    entry, parts, sizes = inputs.study.entry, [group], []
    assert entry.rows_at_once is not None
    try:
        loaded = entry.load_fields(inputs.request(group[0]))
    except Refusal:
        yield from map(Run, group[:, None])
        return
    brief = instance(entry.request).brief_of(loaded)
    for axis in inputs.axes:
        if axis.target.path != "name" and np.ptp(axis.codes[group]):
            if (size := entry.rows_at_once(brief, axis.target.path)) > 1:
                sizes.append(size)
            else:
                parts = [each for part in parts for each in split_by(axis.codes[part], part)]
    for part in parts:
        for rows in np.array_split(part, -(-len(part) // min(sizes, default=1))):
            yield Run(rows, loaded if len(rows) > 1 else None)


@np.errstate(all="ignore")
def _compute(inputs: Inputs, rows: Rows, loaded: Any, catalogue: Catalogue) -> _Computed | None:
    """Those of `rows` that meet no fault or gap. The others get their reasons as single requests."""
    entry, result = inputs.study.entry, None
    fields, notices = start_block(inputs, loaded, rows, catalogue)
    try:
        request = entry.assemble(fields, notices, catalogue)
        if entry.compute and not notices.faults:
            result = entry.compute(request, notices)
    except Refusal:
        pass
    except MISTAKES:
        _log.exception("a block of rows raised an exception")
        return None
    troubled = np.zeros(len(rows), bool)
    for trouble in (*notices.faults, *notices.gaps):
        troubled |= np.atleast_2d(trouble.where).any(axis=0)
    if not troubled.any():
        return result and _Computed(rows, result.summary, notices)
    return None if troubled.all() else _compute(inputs, rows[~troubled], loaded, catalogue)
