"""The Flask application. It checks, stores and serves; every result is computed by a worker."""

from flask import Flask, Response

from services.gateway import (
    calculations,
    health,
    hulls,
    jobs,
    metrics,
    openapi,
    reference,
    reports,
    sweeps,
    workbench,
)
from services.gateway.access import guard_routes
from services.gateway.backend import Backend
from services.gateway.messages import MEGABYTE
from services.gateway.problems import answer_errors_as_problems

_BLUEPRINTS = [
    calculations.blueprint,
    hulls.blueprint,
    sweeps.blueprint,
    jobs.blueprint,
    reports.blueprint,
    reference.blueprint,
    health.blueprint,
    metrics.blueprint,
    openapi.blueprint,
    workbench.blueprint,
]


def create_app(backend: Backend) -> Flask:
    app = Flask("tunda", static_folder=None)
    app.extensions["tunda"] = backend
    app.config["MAX_CONTENT_LENGTH"] = round(backend.settings.max_upload_mb * MEGABYTE)
    # Otherwise a doubled slash is answered with a redirect, which is neither JSON nor documented.
    app.url_map.merge_slashes = False
    app.before_request(metrics.start_timing)
    guard_routes(app, backend.settings)
    answer_errors_as_problems(app)
    app.after_request(_forbid_sniffing)
    for blueprint in _BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


def _forbid_sniffing(response: Response) -> Response:
    """Answers hold users' text, which a browser must never take for a page."""
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
