"""The route of a job's report."""

from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache

import orjson
from flask import Blueprint, Response

from services._languages.language import LANGUAGES, Language
from services.gateway.backend import backend
from services.gateway.jobs import stored_request, stored_result, succeeded_job
from services.gateway.messages import query
from services.gateway.operations import FILE, answer, documented
from services.jobs.record import Job
from services.reports._users_text import users_text
from services.reports.compose import compose
from services.reports.page import CONTENT_POLICY, as_html
from services.reports.tender.compose import compose_tender
from services.reports.tender.writing import tender_as_html, tender_as_pdf
from services.reports.workbook import as_xlsx
from services.spreadsheets.cells import XLSX_TYPE
from services.sweeps.store import Table
from shared._stated import DefaultChoice
from shared.notices import Refusal
from shared.schemas.fields import Choice
from shared.schemas.results import Json
from shared.schemas.section import Section

_MOST_ROWS = 1000
# A report is often asked for again, as when it is looked at and then saved.
_REPORTS_KEPT = 8
_MEDIA_TYPES = {"html": "text/html", "xlsx": XLSX_TYPE, "pdf": "application/pdf"}

blueprint = Blueprint("reports", __name__, url_prefix="/v1/jobs")


class _ReportQuerySchema(Section):
    format = Choice(
        tuple(_MEDIA_TYPES),
        "One self-contained page; a workbook of the full report; or a PDF of the tender.",
        default=DefaultChoice("format", "html"),
    )
    style = Choice(
        ("full", "tender"),
        "`full` is for the estimator, and is the default unless a PDF is asked for. `tender` is an estimate "
        "in at most four pages, for a client.",
    )
    language = Choice(tuple(LANGUAGES), "English or Indonesian.", default=DefaultChoice("language", "en"))
    width = Choice(
        ("page", "phone"),
        "What the full report's diagrams are drawn for.",
        default=DefaultChoice("width", "page"),
    )


@blueprint.get("/<job_id>/report")
@documented(
    "get_report",
    "jobs",
    "A job's full report, or an estimate's tender",
    {
        200: answer(
            "The report.",
            others=dict.fromkeys(_MEDIA_TYPES.values(), FILE) | {"text/html": {"type": "string"}},
        )
    },
    query=_ReportQuerySchema,
)
def _report(job_id: str) -> Response:
    job, options = _as_it_ended(succeeded_job(job_id)), query(_ReportQuerySchema)
    kind, language = options.get("format", "html"), LANGUAGES[options.get("language", "en")]
    style = _style(job, kind, options.get("style"))
    if style == "tender":
        content = _tender(job, kind, language)
    else:
        content = _full_report(job, kind, language, narrow=options.get("width") == "phone")
    name = f"{job.plan.calculation}-{'tender' if style == 'tender' else 'report'}-{job.id[:8]}.{kind}"
    headers = {"Content-Disposition": f'{"inline" if kind == "html" else "attachment"}; filename="{name}"'}
    if kind == "html":
        headers["Content-Security-Policy"] = CONTENT_POLICY
    return Response(content, headers=headers, mimetype=_MEDIA_TYPES[kind])


def _as_it_ended(job: Job) -> Job:
    """Without what changes after its end, so that a kept report is found again."""
    return replace(job, shelved=False, webhook_status="pending", webhook_attempts=0)


def _style(job: Job, kind: str, asked: str | None) -> str:
    style = asked or ("tender" if kind == "pdf" else "full")
    if (style, kind) == ("full", "pdf"):
        raise Refusal.of(
            "format", "Only a tender is made as a PDF. Print the full report's page from a browser."
        )
    if (style, kind) == ("tender", "xlsx"):
        raise Refusal.of("format", "A tender is `html` or `pdf`. The workbook is the full report's.")
    if style == "tender" and (job.plan.calculation != "estimate" or job.plan.has_rows):
        raise Refusal.of("style" if asked else "format", "Only a single estimate has a tender, and so a PDF.")
    return style


@lru_cache(maxsize=_REPORTS_KEPT)
def _tender(job: Job, kind: str, language: Language) -> str | bytes:
    document, request = orjson.loads(stored_result(job)), stored_request(job)
    language = language.keeping(users_text(document, request))
    tender = compose_tender(document, request, _ended(job).date(), language, backend().logo)
    return tender_as_pdf(tender) if kind == "pdf" else tender_as_html(tender)


@lru_cache(maxsize=_REPORTS_KEPT)
def _full_report(job: Job, kind: str, language: Language, narrow: bool) -> str | bytes:
    document, request, rows = orjson.loads(stored_result(job)), stored_request(job), []
    if job.plan.has_rows:
        request, rows = request["base"], _first_rows(job, document["result"]["columns"])
    report = compose(document, request, rows, _ended(job).strftime("%Y-%m-%d %H:%M UTC"))
    language = language.keeping(users_text(document, request, rows))
    return as_xlsx(report, language) if kind == "xlsx" else as_html(report, language, narrow=narrow)


def _ended(job: Job) -> datetime:
    return datetime.fromtimestamp(job.ended_at or 0, UTC)


def _first_rows(job: Job, columns: list[str]) -> list[Json]:
    from services.sweeps.downloads import Download  # It brings in polars, which most gateways never need.

    rows = range(min(job.plan.rows, _MOST_ROWS))
    return orjson.loads(
        b"".join(Download(backend().rows, Table(job.id, job.run), job.plan, columns, rows).as_json())
    )["rows"]
