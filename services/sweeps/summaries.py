"""Rows that are whole requests, each taken through the calculation's services as a single one is."""

import logging
from collections.abc import Iterable
from dataclasses import asdict

import numpy as np

from services.sweeps.answers import Answers
from services.sweeps.inputs import Inputs
from services.sweeps.study import METHOD_COLUMN, METHOD_PATH, SUMMARY_PREFIX, named_method
from shared._answer import Answer
from shared._calculate import take_step
from shared._visits import prepare_visits
from shared.catalogue import Catalogue
from shared.notices import INVALID, Fault, Refusal
from shared.schemas.results import Json, dump_assumptions

_log = logging.getLogger(__name__)

# What a mistake in a formula raises. A time limit or a lack of memory must still fail the job.
MISTAKES = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def start_rows(inputs: Inputs) -> list[Json]:
    """The state of each row that its inputs have not already spoilt."""
    rows = np.flatnonzero(Answers(inputs).ok).tolist()
    return [{"row": row, "payload": inputs.request(row)} for row in rows]


def advance_rows(calculation: str, step: int, states: Iterable[Json], catalogue: Catalogue) -> list[Json]:
    """After the last step, a state's `payload` is its row's `Answer`."""
    states = list(states)
    if calculation == "estimate":
        try:
            prepare_visits(step, (state["payload"] for state in states if "payload" in state), catalogue)
        except MISTAKES:
            _log.exception("a block of rows raised an exception")
    return [
        _advanced(calculation, step, state, catalogue) if "payload" in state else state for state in states
    ]


def collect_rows(inputs: Inputs, states: Iterable[Json]) -> Answers:
    answers = Answers(inputs)
    for state in states:
        if "payload" in state:
            _keep(answers, state["row"], state["payload"])
        else:
            faults = (Fault(**fault) for fault in state["faults"])
            answers.refuse(np.array([state["row"]]), faults, state["status"])
    return answers


def _advanced(calculation: str, step: int, state: Json, catalogue: Catalogue) -> Json:
    try:
        return state | {
            "payload": take_step(calculation, step, state["payload"], catalogue, summary_only=True)
        }
    except Refusal as refusal:
        status, faults = INVALID, refusal.faults
    except MISTAKES as error:
        _log.exception("a row raised an exception")
        status, faults = "error", [Fault("", f"Tunda failed on this row. {type(error).__name__}: {error}")]
    return {"row": state["row"], "status": status, "faults": [asdict(fault) for fault in faults]}


def _keep(answers: Answers, row: int, answer: Answer) -> None:
    chosen = answer.remarks.assumptions.get(METHOD_PATH)
    method = chosen.value if chosen else named_method(answers.inputs.request(row))
    cells = {METHOD_COLUMN: method, **(answer.result["summary"] or {})}
    for key, column in answers.values.items():
        column[row] = cells.get(key.removeprefix(SUMMARY_PREFIX))
    distinct = {
        (warning.code, warning.field, warning.template): warning for warning in answer.remarks.warnings
    }
    for identity, warning in distinct.items():
        answers.warn(slice(row, row + 1), warning.code)
        answers.digest.warn(*identity, warning.message, answers.inputs.rows[row], 1, warning.severity)
    for assumption in dump_assumptions(answer.remarks.assumptions.values()):
        answers.digest.assume(**assumption)
