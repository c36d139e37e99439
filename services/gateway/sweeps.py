"""The routes of sweeps and batches, and of their rows."""

import orjson
from flask import Blueprint, Response, request
from marshmallow import ValidationError

from services.gateway._streaming import streamed
from services.gateway.backend import backend
from services.gateway.jobs import stored_result, succeeded_job
from services.gateway.json_reader import UnreadableJson, read_request
from services.gateway.messages import MEGABYTE, body_bytes, json_body, query, upload_options
from services.gateway.operations import FILE, answer, documented
from services.gateway.problems import Problem
from services.gateway.submit import ACCEPTED, SUBMIT_HEADERS, SUBMIT_PROBLEMS, accepted, submit
from services.spreadsheets.cells import XLSX_TYPE
from services.spreadsheets.reading import read_table
from services.spreadsheets.sheets import Reading
from services.sweeps.planning import plan_batch, plan_sweep
from services.sweeps.store import Table
from shared.notices import Fault, Notices, Refusal
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json
from shared.schemas.section import faults_in, instance
from shared.schemas.sweep import BatchOptionsSchema, RowsOptionsSchema, RowsPageSchema, SweepRequestSchema

_USUAL_PAGE_ROWS = 1000
# A workbook is made whole before it is sent, and slowly.
_MOST_WORKBOOK_ROWS = 100_000
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}
_MEDIA_TYPES = {
    "csv": "text/csv",
    "parquet": "application/vnd.apache.parquet",
    "xlsx": XLSX_TYPE,
}
_SWEEP_EXAMPLE = {
    "calculation": "resistance",
    "base": {"hull": {"beam_m": 14, "draught_m": 5, "volume_m3": 4000}, "speed_knots": 12},
    "axes": [{"path": "hull.lwl_m", "from": 75, "to": 100, "count": 26}],
    "minimise": ["total_kn"],
}
_TABLE_EXAMPLE = "name,Lwl (m),B (m),T (m),Cb,Vs (knot)\nCoaster,80,14,5,0.7,12\n"
_FORM = {"type": "object", "properties": {"file": FILE, "base": {"type": "string"}}, "required": ["file"]}

blueprint = Blueprint("sweeps", __name__, url_prefix="/v1")


@blueprint.post("/sweep")
@documented(
    "sweep",
    "sweeps",
    "One calculation over a grid of inputs, with its best rows or their Pareto front",
    {202: ACCEPTED},
    problems=SUBMIT_PROBLEMS,
    body={"application/json": {"schema": SweepRequestSchema, "example": _SWEEP_EXAMPLE}},
    parameters=SUBMIT_HEADERS,
)
def _sweep() -> Response:
    return accepted(submit(*plan_sweep(json_body(), backend().catalogue, backend().settings.max_rows)))


@blueprint.post("/batch")
@documented(
    "batch",
    "sweeps",
    "One request for each row of a CSV or XLSX file",
    {202: ACCEPTED},
    problems=SUBMIT_PROBLEMS,
    body={
        "application/octet-stream": {"schema": FILE},
        "text/csv": {"schema": {"type": "string"}, "example": _TABLE_EXAMPLE},
        "multipart/form-data": {"schema": _FORM},
    },
    query=BatchOptionsSchema,
    parameters=SUBMIT_HEADERS,
)
def _batch() -> Response:
    settings, notices = backend().settings, Notices()
    data, options = _upload()
    reading = Reading(
        options.get("decimal"),
        options.get("encoding"),
        options.get("sheet"),
        most_unpacked_bytes=round(settings.max_unpacked_mb * MEGABYTE),
    )
    table = read_table(data, instance(CALCULATIONS[options["calculation"]].request), notices, reading)
    base = _base_request(options.get("base", ""))
    return accepted(
        submit(*plan_batch(options, base, table, notices, backend().catalogue, settings.max_rows))
    )


@blueprint.get("/jobs/<job_id>/rows")
@documented(
    "get_rows",
    "sweeps",
    "The table of a sweep or a batch",
    {200: answer("The rows.", RowsPageSchema, dict.fromkeys(_MEDIA_TYPES.values(), FILE))},
    query=RowsOptionsSchema,
)
def _rows(job_id: str) -> Response:
    from services.sweeps.downloads import Download  # It brings in polars, which most gateways never need.

    job, options = succeeded_job(job_id), query(RowsOptionsSchema)
    if not job.plan.has_rows:
        raise Problem(409, "Only a sweep or a batch has rows. This job has a `result`.", job_id=job.id)
    kind = options.setdefault("format", "json")
    rows = _wanted_rows(options, job.plan.rows)
    separator, decimal_comma = _csv_dialect(options)
    table = Table(job.id, job.run)
    # Once a download has begun, its status can no longer say that a part is missing.
    backend().rows.check(table, job.plan.chunks)
    columns = orjson.loads(stored_result(job))["result"]["columns"]
    download = Download(backend().rows, table, job.plan, columns, rows)
    if kind == "json":
        return Response(streamed(download.as_json()), mimetype="application/json")
    if kind == "csv":
        pieces = download.as_csv(separator, decimal_comma)
    else:
        pieces = download.as_parquet() if kind == "parquet" else download.as_xlsx()
    name = f"{job.plan.calculation}-{job.plan.kind}-{job.id[:8]}.{kind}"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(streamed(pieces), mimetype=_MEDIA_TYPES[kind], headers=headers)


def _upload() -> tuple[bytes, Json]:
    """The table and the options. Only a multipart body is a form: curl calls any other one a form too."""
    data = body_bytes(backend().settings.max_upload_mb)
    options = upload_options(request.args.items(multi=True))
    if request.mimetype == "multipart/form-data":
        request.max_form_memory_size = len(data)
        options |= upload_options(request.form.items(multi=True))
        tables = [file.read() for name, file in request.files.items(multi=True) if name != "base"]
        if not tables and "file" in options:
            tables = [options.pop("file").encode()]
        if len(tables) != 1:
            raise Refusal.of("file", f"Upload one table in the form's field `file`, not {len(tables)}.")
        data = tables[0]
    try:
        return data, instance(BatchOptionsSchema).load(options)
    except ValidationError as error:
        raise Refusal(faults_in(error.messages)) from None


def _base_request(text: str) -> Json:
    is_file = request.mimetype == "multipart/form-data" and "base" in request.files
    data = request.files["base"].read() if is_file else text.encode()
    try:
        return read_request(data) if data else {}
    except UnreadableJson as error:
        raise Refusal.of("base", str(error)) from None
    except Refusal as refusal:
        faults = (Fault(f"base.{fault.field}".removesuffix("."), fault.message) for fault in refusal.faults)
        raise Refusal(faults) from None


def _wanted_rows(options: Json, total: int) -> range:
    kind, offset = options["format"], options.get("offset", 0)
    limit = options.get("limit", _USUAL_PAGE_ROWS if kind == "json" else total)
    rows = range(offset, min(offset + limit, total))
    if kind == "xlsx" and len(rows) > _MOST_WORKBOOK_ROWS:
        raise Refusal.of(
            "limit" if "limit" in options else "format",
            f"At most {_MOST_WORKBOOK_ROWS:,} rows are given as xlsx, and this asks for {len(rows):,}. "
            "Use the format csv or parquet, or pick rows with `offset` and `limit`.",
        )
    return rows


def _csv_dialect(options: Json) -> tuple[str, bool]:
    for option in ("decimal", "separator"):
        if option in options and options["format"] != "csv":
            raise Refusal.of(option, "This applies only to `format=csv`.")
    decimal_comma = options.get("decimal") == "comma"
    return _SEPARATORS[options.get("separator", "semicolon" if decimal_comma else "comma")], decimal_comma
