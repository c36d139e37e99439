"""Reading a request's body and query, and writing a JSON answer."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import orjson
from flask import Response, request
from marshmallow import ValidationError
from werkzeug.exceptions import RequestEntityTooLarge

from services.gateway.backend import backend
from services.gateway.json_reader import read_request
from services.gateway.problems import Problem
from shared._wording import LONGEST_TEXT
from shared.notices import Refusal
from shared.schemas.results import Json
from shared.schemas.section import Section, faults_in, instance

MEGABYTE = 2**20

_REPEATED = "This parameter is repeated. Keep one."


def json_body(check: Callable[[Json], object] | None = None) -> Json:
    """The body as JSON, whatever its Content-Type says. `check` may raise a `Refusal`."""
    return read_request(body_bytes(backend().settings.max_body_mb), check)


def body_bytes(most_mb: float) -> bytes:
    """The whole body, or a 413. Form fields and files can still be read from `request` afterwards."""
    most = round(most_mb * MEGABYTE)
    # A body of unstated length is cut off at the limit without a word, so one byte more is read.
    request.max_content_length = most + 1
    try:
        if len(data := request.get_data()) <= most:
            return data
    except RequestEntityTooLarge:
        pass
    except OSError:
        raise Problem(400, "The body broke off, or its chunks are malformed.") from None
    raise Problem(413, f"The body is larger than the limit of {most_mb:g} MB.")


def query(schema: type[Section]) -> dict[str, Any]:
    """The query string, loaded by a section's fields."""
    if repeated := [name for name, values in request.args.lists() if len(values) > 1]:
        raise Refusal.of(repeated[0], _REPEATED)
    try:
        return instance(schema).load(request.args.to_dict())
    except ValidationError as error:
        raise Refusal(faults_in(error.messages)) from None


def upload_options(given: Iterable[tuple[str, str]]) -> Json:
    """Parameters by name. One that is repeated must have the same value each time."""
    options: Json = {}
    for key, text in given:
        if options.setdefault(key, text) != text:
            raise Refusal.of(key[:LONGEST_TEXT], _REPEATED)
    return options


def json_response(document: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    """`document` may be JSON text already."""
    text = document if isinstance(document, bytes) else orjson.dumps(document)
    return Response(text, status, headers, content_type="application/json")
