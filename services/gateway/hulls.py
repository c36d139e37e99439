"""The routes that take a hull file, and give a job's hull back as one."""

import hashlib

from flask import Blueprint, Response, request

from services._hulls.formats import check_at_once, format_of
from services._hulls.options import CLOSED_SURFACE, HULL_IMPORT, UPLOAD, HullImportOptionsSchema
from services._hulls.results import HullImportResultSchema
from services._hulls.stated import stated_hull
from services.gateway.backend import backend
from services.gateway.calculations import answered, documented_calculation
from services.gateway.jobs import stored_request, succeeded_job
from services.gateway.messages import body_bytes, query, upload_options
from services.gateway.operations import FILE, answer, documented
from services.gateway.problems import Problem
from services.gateway.submit import submit
from services.jobs.record import Job
from services.jobs.work import Plan
from shared._stated import DefaultChoice
from shared._wording import LONGEST_TEXT
from shared.notices import Refusal
from shared.schemas.fields import Choice
from shared.schemas.results import Json
from shared.schemas.section import Section, instance, load_checked

_PLAN = Plan("single", HULL_IMPORT, ("resistance",))
# Client generators know only the second.
_STL_TYPES = ("model/stl", "application/octet-stream")
_FORM = {"type": "object", "properties": {"file": FILE}, "required": ["file"]}
_OFFSETS_EXAMPLE = "x (m),0,1,2,3\n0,0,0,4,4\n4,4,4,4,4\n24,4,4,4,4\n30,0,0,0,4\n"

blueprint = Blueprint("hulls", __name__, url_prefix="/v1")


class _HullQuerySchema(Section):
    format = Choice(("stl",), "A binary STL, in metres.", default=DefaultChoice("format", "stl"))


@blueprint.post(f"/{HULL_IMPORT}")
@documented_calculation(
    HULL_IMPORT,
    "Hydrostatics and a `hull` section from an STL, OBJ, IGES or STEP file, or a table of offsets.",
    HullImportResultSchema,
    body={
        "application/octet-stream": {"schema": FILE},
        "text/csv": {"schema": {"type": "string"}, "example": _OFFSETS_EXAMPLE},
        "multipart/form-data": {"schema": _FORM},
    },
    query=HullImportOptionsSchema,
)
def _import_hull() -> Response:
    data, stated, file_name = _upload()
    options = load_checked(instance(HullImportOptionsSchema), stated)
    check_at_once(data, format_of(data, options.get("format")), backend().settings.max_triangles)
    name = {"name": file_name[:LONGEST_TEXT]} if file_name else {}
    file = {"bytes": len(data), "sha256": hashlib.sha256(data).hexdigest()}
    body = name | instance(HullImportOptionsSchema).dump(options) | {"file": file}
    return answered(submit(_PLAN, body, {UPLOAD: data}))


@blueprint.get("/jobs/<job_id>/hull")
@documented(
    "get_hull",
    "jobs",
    "A job's hull as a watertight surface: imported, from its offsets, or else a sketch",
    {
        200: answer(
            "The surface: x from aft, y to port, z above the baseline.",
            others=dict.fromkeys(_STL_TYPES, FILE),
        )
    },
    query=_HullQuerySchema,
)
def _hull(job_id: str) -> Response:
    job, _ = succeeded_job(job_id), query(_HullQuerySchema)
    stl, label = _stl_of(job)
    if stl is None:
        detail = "This hull has no watertight surface: its patches could not be joined, or its file is gone."
        raise Problem(409, detail, job_id=job.id)
    headers = {"Content-Disposition": f'attachment; filename="{label}-{job.id[:8]}.stl"'}
    return Response(
        stl, headers=headers, mimetype=request.accept_mimetypes.best_match(_STL_TYPES, _STL_TYPES[0])
    )


def _stl_of(job: Job) -> tuple[bytes | None, str]:
    """The file, and what to call it."""
    if job.plan.calculation == HULL_IMPORT:
        return backend().rows.read_file(job.id, CLOSED_SURFACE), "hull"
    if job.plan.has_rows:
        detail = "A sweep or a batch has no one hull. Post a row as a single request, and ask for that job's."
        raise Problem(409, detail, job_id=job.id)
    if (hull := stated_hull(job.plan.calculation, stored_request(job))) is None:
        raise Problem(409, "This job's request has no whole hull.", job_id=job.id)
    return hull.as_stl(), "hull-sketch" if hull.lines.is_sketch else "hull"


def _upload() -> tuple[bytes, Json, str | None]:
    """The file, the options and the file's name. A field that is left empty is not given."""
    data, file_name = body_bytes(backend().settings.max_hull_mb), None
    given = list(request.args.items(multi=True))
    if request.mimetype == "multipart/form-data":
        request.max_form_memory_size = len(data)
        given += [(key, text) for key, text in request.form.items(multi=True) if key != "file"]
        files = [(file.read(), file.filename) for _, file in request.files.items(multi=True)]
        files += [(text.encode(), None) for text in request.form.getlist("file")]
        if len(files) != 1:
            raise Refusal.of("file", f"Upload one hull file in the form's field `file`, not {len(files)}.")
        data, file_name = files[0]
    return data, upload_options((key, text) for key, text in given if text), file_name
