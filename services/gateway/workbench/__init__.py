"""The workbench: a static page that is a client of the public API."""

import time
from collections.abc import Callable
from functools import cache

import orjson
from flask import Blueprint, Response, request

from services._languages.language import LANGUAGES
from services.gateway.messages import json_body, json_response, query
from services.gateway.workbench.examples import examples, route_for
from services.gateway.workbench.forms import Forms
from services.gateway.workbench.words import page_texts
from shared.schemas.fields import Choice, Several, Text
from shared.schemas.results import Json
from shared.schemas.section import Section, instance, load_checked

# The report's frame inherits this policy, and a report's styles are inline.
_CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; "
    "img-src data:; frame-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

_MOST_TRANSLATING_S = 5

blueprint = Blueprint("workbench", __name__, static_folder="static", static_url_path="/workbench")


class _LanguageSchema(Section):
    language = Choice(LANGUAGES, "The page's language.")


class _TranslationsSchema(_LanguageSchema):
    texts = Several(Text("A message.", longest=2000), "The messages.", most=100, required=True)


@blueprint.get("/")
def _page() -> Response:
    response = blueprint.send_static_file("index.html")
    response.headers["Content-Security-Policy"] = _CONTENT_POLICY
    return response


@blueprint.get("/workbench/setup.json")
def _setup() -> Response:
    return json_response(_setup_in(query(_LanguageSchema).get("language", "en")))


# The next two are the page's own, and no part of the API. They are under /v1 for its keys and rate limit.
@blueprint.post("/v1/_workbench/translations")
def _translations() -> Response:
    """The API's messages, which are English, in the page's language."""
    asked = load_checked(instance(_TranslationsSchema), json_body())
    language = LANGUAGES[asked.get("language", "en")]
    # Our own messages take milliseconds, but a text made to be hard can take a second.
    deadline = time.monotonic() + _MOST_TRANSLATING_S
    return json_response(
        [language.text(text) if time.monotonic() < deadline else text for text in asked["texts"]]
    )


@blueprint.post("/v1/_workbench/project")
def _project() -> Response:
    """A saved request, read as the API reads one: a browser would drop a repeated key without a word."""
    opened = json_body()
    return json_response({"route": route_for(opened, request.args.get("name", "")), "request": opened})


def setup_document(say: Callable[[str], str]) -> Json:
    """All that the page is made from, with each English text put through `say`."""
    forms = Forms(say)
    words = {text: say(text) for text in page_texts()}
    return {"examples": examples(say), "routes": forms.routes, "sections": forms.sections, "words": words}


@cache
def _setup_in(language: str) -> bytes:
    return orjson.dumps(setup_document(LANGUAGES[language].text))
