"""What each chunk reports of its rows, and the result document that is made from those reports."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

import numpy as np
import polars as pl
from numpy.typing import NDArray

from services.jobs.work import Assignment
from services.sweeps import parts
from services.sweeps.answers import Answers
from services.sweeps.best import Leaders, deciding_columns, eligible_in, leaders_of, thinned
from services.sweeps.digest import Digest
from services.sweeps.store import RowStore, Table
from services.sweeps.study import METHOD_PATH, Study, named_method
from shared.notices import OK, Notices
from shared.resistance.ship import BLEND
from shared.schemas.results import Json, cautions_first, dump_notices
from shared.schemas.section import instance
from shared.schemas.sweep import SweepResultSchema
from shared.schemas.sweep_columns import ROW

_SAMPLE_ROWS = 500
# A chunk's report stays small. More leaders than this are found again from the stored part.
_MOST_REPORTED_LEADERS = 500


def store_chunk(store: RowStore, table: Table, chunk: int, answers: Answers) -> Json:
    study, frame = answers.inputs.study, parts.frame_of(answers)
    store.write(table, chunk, parts.encode(frame))
    counts = {
        status: int(np.count_nonzero(answers.status == at)) for at, status in enumerate(answers.statuses)
    }
    answers.digest.statuses.update(counts)
    eligible = eligible_in(frame, study)
    leaders = leaders_of(frame, eligible, study)
    return {
        "digest": answers.digest.to_json(),
        "eligible": eligible.sum(),
        "leaders": leaders.tolist() if len(leaders) <= _MOST_REPORTED_LEADERS else None,
        "sample": _sample(frame, eligible, answers),
    }


def sum_up(store: RowStore, job: Assignment, study: Study, reports: Iterable[Json]) -> Json:
    table = Table(job.job_id, job.run)
    store.check(table, job.plan.chunks)
    digest, leaders, eligible, sample = Digest(), Leaders(study), 0, []
    for chunk, report in enumerate(reports):
        digest.add(report["digest"])
        eligible += report["eligible"]
        sample += report["sample"]
        if report["leaders"] is None:
            frame = parts.decode(store.read(table, chunk), deciding_columns(study))
            leaders.add(leaders_of(frame, eligible_in(frame, study), study))
        else:
            leaders.add(report["leaders"])
    found = leaders.rows()
    best = thinned(found, study.best_count)
    front = {"rows": len(found) if leaders.complete else None, "thinned": len(best) < len(found)}
    result = {
        **_description(study),
        "ok_rows": digest.statuses[OK],
        "eligible_rows": eligible,
        "statuses": dict(digest.statuses),
        "best": _fetch(store, job, best[:, 0].astype(int).tolist()),
        "front": front if len(study.objectives) > 1 else None,
        "sample": sample,
    }
    planned = {assumption["field"] for assumption in study.assumptions}
    return {
        "result": instance(SweepResultSchema).dump(result),
        "warnings": cautions_first(
            [*study.warnings, *_doubts(study, result), *digest.warnings(study.name_row)]
        ),
        "assumptions": study.assumptions
        + [new for new in digest.assumptions() if new["field"] not in planned],
    }


def _description(study: Study) -> Json:
    return {
        "name": study.name,
        "calculation": study.calculation,
        "method": _method(study),
        "axes": [{"path": axis.path, "count": axis.count, "header": axis.header} for axis in study.axes],
        "carried": study.carried,
        "columns": study.columns,
        "where": study.where,
        "objectives": study.objectives,
        "rows": study.rows,
    }


def _method(study: Study) -> str | None:
    """What `auto` stands for where any row is left to it, or else the one method that every row names."""
    if study.may_use_auto:
        return BLEND
    return None if METHOD_PATH in study.axis_kinds else named_method(study.base)


def _doubts(study: Study, result: Json) -> list[Json]:
    notices, front = Notices(), result["front"]
    if not result["ok_rows"]:
        notices.warn("no_solution", "axes", "No row has an answer. Each gives its reason under `warnings`.")
    elif study.best_count and not result["eligible_rows"]:
        wanted = ", ".join(dict.fromkeys(deciding_columns(study)[2:]))
        notices.warn(
            "no_solution", "where", f"`best` is empty: no row has an acceptable value in each of {wanted}."
        )
    if front and front["thinned"]:
        size = f"{front['rows']:,} rows" if front["rows"] else "too many rows to follow exactly"
        notices.warn(
            "front_thinned",
            "best",
            f"The Pareto front has {size}, and `best` gives {len(result['best']):,} spread evenly along it. "
            "Narrow it with `where`, or download the rows.",
        )
    return dump_notices(notices)["warnings"]


def _fetch(store: RowStore, job: Assignment, rows: list[int]) -> list[Json]:
    found: dict[int, Json] = {}
    for chunk, wanted in groupby(sorted(rows), lambda row: row // job.plan.chunk_rows):
        frame = parts.decode(store.read(Table(job.job_id, job.run), chunk))
        picked = frame[[row % job.plan.chunk_rows for row in wanted]]
        found |= {row[ROW]: row for row in parts.as_json(picked)}
    return [found[row] for row in rows]


def _sample(frame: pl.DataFrame, eligible: pl.Series, answers: Answers) -> list[Json]:
    study, rows = answers.inputs.study, answers.inputs.rows
    sampled = _sampled_rows(study.rows)
    own = sampled[(sampled >= rows.start) & (sampled < rows.stop)] - rows.start
    own = own[answers.status[own] == 0]
    columns = dict.fromkeys(
        [ROW, *study.axis_kinds, *(objective["column"] for objective in study.objectives)]
    )
    return parts.as_json(
        pl.DataFrame({name: frame[name][own] for name in columns} | {"eligible": eligible[own]})
    )


@lru_cache(maxsize=8)
def _sampled_rows(rows: int) -> NDArray[np.intp]:
    """One row from each equal share of the table. An even stride could fall in step with an axis."""
    if rows <= _SAMPLE_ROWS:
        return np.arange(rows)
    edges = np.arange(_SAMPLE_ROWS + 1) * rows // _SAMPLE_ROWS
    within = np.arange(_SAMPLE_ROWS) ** 2 * (math.sqrt(5) - 1) / 2 % 1
    return edges[:-1] + (within * np.diff(edges)).astype(int)
