"""The OpenAPI document is valid, true of the running gateway, and good enough to generate a client from."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from shared.schemas.registry import CALCULATIONS, METHODS
from tests.support.calculate import ROOT, example
from tests.support.cases import CASES
from tests.support.processes import environment

VESSELS = sorted(path.stem for path in (ROOT / "examples").glob("*.json") if "hull" in example(path.stem))
SOUND_REQUESTS = [
    *((name, dict(entry.example)) for name, entry in CALCULATIONS.items()),
    *((case["calculation"], case["request"]) for case in CASES if "refused" not in case),
    *(("estimate", example(vessel)) for vessel in VESSELS),
]


@pytest.fixture(scope="module")
def spec(api):
    return api.get("/openapi.json").json()


def faults_against(spec, content, document):
    schema = content["content"]["application/json"]["schema"] | {"components": spec["components"]}
    return [
        f"{error.json_path}: {error.message[:200]}"
        for error in Draft202012Validator(schema).iter_errors(document)
    ]


def tool(name, *arguments, cwd):
    programs = Path(sys.executable).parent
    settings = {"PATH": f"{programs}:{environment()['PATH']}"}
    command = [programs / name, *arguments]
    done = subprocess.run(
        command, cwd=cwd, env=environment(settings), capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stdout[-20_000:] + done.stderr[-5000:]
    return done.stdout + done.stderr


def test_the_document_is_valid_and_has_every_calculation(spec):
    validate(spec)
    assert {f"/v1/{name}" for name in CALCULATIONS} < spec["paths"].keys()
    assert not [name for name in spec["components"]["schemas"] if re.search(r"[a-z]1$", name)], (
        "a name is taken"
    )


def test_fields_show_their_bounds_units_and_defaults(spec):
    water = spec["components"]["schemas"]["Water"]
    density = water["properties"]["density_kg_m3"]
    assert density["anyOf"][0] == {"type": "number", "minimum": 950, "maximum": 1250}
    assert density["anyOf"][1]["type"] == "string"
    assert density["description"].endswith("In kg/m3. Default: 1025.")
    assert water["properties"]["kind"]["enum"] == ["sea", "fresh"]
    assert water["additionalProperties"] is False


def test_real_requests_and_their_answers_fit_their_schemas(api, spec):
    for name, request in SOUND_REQUESTS:
        operation = spec["paths"][f"/v1/{name}"]["post"]
        assert faults_against(spec, operation["requestBody"], request) == [], name
        assert faults_against(spec, operation["responses"]["200"], api.calculate(name, request)) == [], name


def test_the_docs_page_needs_no_other_site(api):
    page = api.get("/docs")
    assets = re.findall(r'(?:src|href)="([^"]+)"', page.text)
    assert any(asset.endswith(".js") for asset in assets)
    assert all(asset.startswith("/docs/") and api.status_of(asset) == 200 for asset in assets)


def test_methods_and_the_catalogue_are_listed(api):
    methods = {method["name"]: method for method in api.get("/v1/methods").json()}
    assert methods.keys() == {method.name for method in METHODS}
    assert {"quantity", "low", "high", "field"} == methods["holtrop_1984"]["ranges"][0].keys()
    engines = api.get("/v1/catalogue/engines").json()
    assert "KTA38-M1" in {engine["model"] for engine in engines}
    assert all(api.get(f"/v1/catalogue/{kind}").json() for kind in ("gearboxes", "thrusters"))
    assert "engines, gearboxes, thrusters" in api.get("/v1/catalogue/anchors").json()["detail"]


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_answer_off_its_schema(new_stack, tmp_path):
    stack = new_stack(TUNDA_API_KEYS="tests:key", TUNDA_MAX_ROWS=10_000).start("key")
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    options = ["--checks", checks, "--seed", "1", "--max-examples", "20", "--generation-database", "none"]
    options += ["--phases", "examples,fuzzing", "--suppress-health-check", "all", "--no-shrink"]
    tool(
        "schemathesis",
        "run",
        f"{stack.url}/openapi.json",
        "-H",
        "Authorization: Bearer key",
        *options,
        cwd=tmp_path,
    )
    assert stack.redis.hget("tunda:metrics", "failures|internal") is None, stack.workers[0].log[-5000:]


GENERATED_CLIENTS_ESTIMATE = """
import json, sys
from tunda_client import Client, models
from tunda_client.api.calculations import estimate

request = models.EstimateRequest.from_dict(json.load(open(sys.argv[2])))
print(estimate.sync(client=Client(sys.argv[1]), body=request).result.summary.bollard_pull_t)
"""


@pytest.mark.slow
def test_a_generated_client_runs_an_estimate(api, tmp_path):
    options = ["--url", f"{api.url}/openapi.json", "--meta", "none", "--output-path", "tunda_client"]
    said = tool("openapi-python-client", "generate", *options, cwd=tmp_path)
    # A table can also be sent in the two forms that the generator does know.
    assert said.count("WARNING") == said.count("Unsupported content type text/csv"), said
    vessel = ROOT / "examples/towing_tug_26m.json"
    printed = tool("python", "-c", GENERATED_CLIENTS_ESTIMATE, api.url, vessel, cwd=tmp_path)
    assert (
        float(printed)
        == api.calculate("estimate", example(vessel.stem))["result"]["summary"]["bollard_pull_t"]
    )
