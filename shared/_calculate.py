"""Running a calculation on JSON: one step of it, as a service does, or all of it in this process."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import orjson

import shared
from shared._answer import Answer
from shared._calculations.case import Case
from shared._remarks import Remarks
from shared._visits import visit
from shared._wording import nearest, quoted
from shared.catalogue import Catalogue
from shared.notices import Notices, Refusal
from shared.schemas._direct import dump, dump_field
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json
from shared.schemas.section import instance


def calculate(calculation: str, request: Mapping[str, Any], *, catalogue: Catalogue | None = None) -> Json:
    """The result document of `POST /v1/<calculation>` for `request`, less its `job_id`.

    It raises `Refusal` where the route answers 422. Equipment is from the starter catalogue by default.
    """
    if not isinstance(calculation, str) or calculation not in CALCULATIONS:
        closest = nearest(str(calculation), CALCULATIONS)
        advice = f"Did you mean '{closest}'?" if closest else f"They are: {', '.join(CALCULATIONS)}."
        raise Refusal.of("calculation", f"{quoted(calculation)} is not a calculation. {advice}")
    payload, step = _as_json(request), 0
    while not isinstance(payload, Answer):
        payload, step = take_step(calculation, step, payload, catalogue or starter_catalogue()), step + 1
    header = {"calculation": calculation, "calc_version": shared.__version__}
    # Through JSON text, so that the caller gets plain values that share nothing with our caches.
    return orjson.loads(orjson.dumps(header | payload.written(), option=orjson.OPT_SERIALIZE_NUMPY))


@np.errstate(all="ignore")
def take_step(
    calculation: str, step: int, payload: Json, catalogue: Catalogue, *, summary_only: bool = False
) -> Json | Answer:
    """Take one step along `Calculation.services`, or raise `Refusal`.

    The first step's payload is the request, and each later one's is what the step before returned.
    The last step returns the answer, whose result has nothing but its `summary` with `summary_only`.
    """
    entry = CALCULATIONS[calculation]
    if entry.compute is None:
        return visit(step, payload, catalogue, summary_only)
    case, remarks = Case(entry.load_brief(payload), Notices(summary_only=summary_only), catalogue), Remarks()
    entry.warn_of_readings(payload, catalogue, case.notices)
    result = case.answer(entry.complete, entry.compute)
    remarks.keep(case.notices)
    schema = instance(entry.result)
    if summary_only:
        return Answer({"summary": dump_field(schema.fields["summary"], result.summary)}, remarks)
    return Answer(dump(schema, result), remarks)


def _as_json(value: Any) -> Any:
    """A request as JSON would bring it, from one that may hold tuples, or numpy's numbers and arrays."""
    if isinstance(value, Mapping):
        return {str(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [_as_json(item) for item in value] if isinstance(value, list | tuple) else value
