"""Rows that are points of a calculation, computed many at a time by the functions of single requests."""

from functools import cache
from typing import Any

import numpy as np

from services.sweeps.answers import Answers, Rows
from services.sweeps.blocks import groups_of, keep_block, spoil, start_block
from services.sweeps.inputs import Inputs
from services.sweeps.many_requests import compute_summaries
from services.sweeps.study import Study
from shared.catalogue import Catalogue
from shared.notices import Refusal
from shared.schemas.results import Json

# The temporaries of a block this long stay in the processor's cache.
_BLOCK_ROWS = 16_384

NEEDS_A_POINT = "This field is required, since a row is one point."


def compute_points(inputs: Inputs, catalogue: Catalogue) -> Answers:
    _keep_freed_memory()
    if inputs.study.form.point_key is None:
        return compute_summaries(inputs, catalogue)
    answers = Answers(inputs)
    with np.errstate(all="ignore"):
        for rows in groups_of(inputs, np.flatnonzero(answers.ok)):
            try:
                loaded = _load(inputs.study, inputs.request(rows[0]))
            except Refusal as refusal:
                answers.refuse(rows, refusal.faults)
                continue
            for start in range(0, len(rows), _BLOCK_ROWS):
                _compute_block(catalogue, answers, loaded, rows[start : start + _BLOCK_ROWS])
    return answers


def _load(study: Study, request: Json) -> dict[str, Any]:
    loaded = study.entry.load_fields(request)
    if (key := study.form.point_key) and key not in request:
        raise Refusal.of(key, NEEDS_A_POINT)
    return loaded


@cache
def _keep_freed_memory() -> None:
    """glibc hands each freed temporary back to the kernel, and faults it in again for the next one.

    Once it has seen a large block freed, it keeps twice that much. Other allocators ignore this.
    """
    np.empty(32_000_000, np.uint8)


def _compute_block(catalogue: Catalogue, answers: Answers, loaded: dict[str, Any], rows: Rows) -> None:
    study = answers.inputs.study
    loaded, notices = start_block(answers.inputs, loaded, rows, catalogue)
    refusal = None
    try:
        request = study.entry.assemble(loaded, notices, catalogue)
        if study.entry.compute and not notices.faults:
            result = study.entry.compute(request, notices)
    except Refusal as raised:
        refusal = raised
    if notices.faults:
        # A single request stops at its faults, so the other rows start again without these.
        refused = spoil(answers, rows, notices.faults, first_only=False)
        if not refused.all():
            _compute_block(catalogue, answers, loaded, rows[~refused])
        elif refusal:
            noted = {fault.field for fault in notices.faults}
            answers.refuse(rows, (fault for fault in refusal.faults if fault.field not in noted))
    elif refusal:
        answers.refuse(rows, refusal.faults)
    else:
        keep_block(answers, rows, result.points, notices)
