"""What an earlier release left in Redis must still be read. Add a sample for each new format; change none."""

import base64
import gzip
import json
from contextlib import closing
from pathlib import Path

import psutil
import pytest

import shared
from services.jobs.record import FORMAT
from services.reports.page import NOT_DRAWN
from shared.schemas.registry import CALCULATIONS
from tests.support.api import ASYNC
from tests.support.brokers import LocalBroker
from tests.support.processes import eventually
from tests.support.requests import sweep, sweep_under_way
from tests.support.rigged import RIGGED
from tests.support.stack import Stack

SAMPLES = sorted(Path(__file__).parent.glob("stored_format_*.json"))
LEFT_BY_1_0_0 = json.loads(gzip.decompress(Path(__file__).with_name("left_by_1.0.0.json.gz").read_bytes()))


def restore(stack, sample):
    redis = stack.redis
    for name, content in sample.get("files", {}).items():
        (stack.results / name).parent.mkdir(parents=True, exist_ok=True)
        (stack.results / name).write_bytes(base64.b64decode(content))
    for key, stored in sample["keys"].items():
        match stored:
            case {"base64": text}:
                redis.set(key, base64.b64decode(text))
            case {"string": text}:
                redis.set(key, text)
            case {"hash": fields}:
                redis.hset(key, mapping=fields)
            case {"zset": scores}:
                redis.zadd(key, scores)
            case {"stream": entry}:
                redis.xadd(key, entry)
            case {"list": messages}:
                redis.rpush(key, *messages)


def test_the_present_format_has_a_sample():
    assert f"stored_format_{FORMAT}" in {path.stem for path in SAMPLES}


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_stored_jobs_are_served_repeated_and_finished(new_stack, path):
    sample, stack = json.loads(path.read_text()), new_stack(TUNDA_API_KEYS="yard:key")
    restore(stack, sample)
    api, ended = stack.start("key").api, sample["ended"]
    job_id = ended["job"]["job_id"]
    assert api.job(job_id).items() >= ended["job"].items()
    assert api.result(job_id) == ended["result"]
    assert api.submit("cost", ended["request"], {"Idempotency-Key": "tender-7"}) == job_id
    assert api.result(sample["queued"])["result"]["points"][0]["total_kn"] > 0

    stack.redis.hset(f"tunda:job:{job_id}", "format", FORMAT + 1)
    assert f"format {FORMAT + 1}" in api.get(f"/v1/jobs/{job_id}").json()["detail"]
    assert [job["job_id"] for job in api.get("/v1/jobs").json()] == [sample["queued"]]


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    """A stack on all that 1.0.0 left: an ended and a live job of each kind, its estimates half done."""
    folder = tmp_path_factory.mktemp("stack")
    with closing(LocalBroker(folder)) as broker, Stack(folder, broker.url) as stack:
        restore(stack, LEFT_BY_1_0_0)
        yield stack.start().api


def test_the_sample_of_the_last_release_has_each_calculation():
    released = {*CALCULATIONS, "sweep", "batch"} - {"hydrostatics"}
    assert LEFT_BY_1_0_0["ended"].keys() == LEFT_BY_1_0_0["live"].keys() >= released


@pytest.mark.broker
@pytest.mark.parametrize("name", LEFT_BY_1_0_0["ended"])
def test_an_ended_job_keeps_its_result_rows_and_reports(upgraded, name):
    ended = LEFT_BY_1_0_0["ended"][name]
    address, stored = f"/v1/jobs/{ended['id']}", LEFT_BY_1_0_0["keys"][f"tunda:job:{ended['id']}:result"]
    assert upgraded.result(ended["id"]) == json.loads(stored["string"])
    if "csv" in ended:
        assert upgraded.get(f"{address}/rows", params={"format": "csv"}).text == ended["csv"]
    assert upgraded.get(f"{address}/report", params={"format": "xlsx"}).status_code == 200
    page = upgraded.get(f"{address}/report")
    assert (page.status_code, NOT_DRAWN in page.text) == (200, False)
    assert upgraded.get(f"{address}/request").status_code == 200
    if name == "estimate":
        assert (
            upgraded.get(f"{address}/report", params={"format": "pdf", "language": "id"}).status_code == 200
        )


@pytest.mark.broker
@pytest.mark.parametrize("name", LEFT_BY_1_0_0["live"])
def test_a_live_job_is_finished_wholly_by_the_new_version(upgraded, name):
    live = LEFT_BY_1_0_0["live"][name]
    finished, body = upgraded.result(live["id"]), live["body"]
    assert finished["calc_version"] == upgraded.job(live["id"])["calc_version"] == shared.__version__
    content = body if isinstance(body, str) else json.dumps(body)
    afresh = upgraded.post(f"/v1/{live['route']}", content=content, headers=ASYNC).json()["job_id"]
    if "ok_rows" in finished["result"]:
        # It keeps the columns that it was accepted with.
        assert upgraded.rows(live["id"]).equals(upgraded.rows(afresh).select(finished["result"]["columns"]))
    else:
        assert finished["result"] == upgraded.result(afresh)["result"]


@pytest.mark.slow
def test_an_old_worker_that_wakes_after_the_restart_changes_no_row(new_stack):
    stack = new_stack(CHUNK_PAUSE_S=0.5)
    stack.add_gateway(program=RIGGED, CALC_VERSION="0.9.0")
    old = stack.add_worker(program=RIGGED, CALC_VERSION="0.9.0")
    api = stack.await_processes().api
    job_id = sweep_under_way(api)
    family = [psutil.Process(old.pid), *old.children()]
    for process in family:
        process.suspend()
    stack.add_worker(program=RIGGED)
    eventually(lambda: api.job(job_id)["calc_version"] == shared.__version__)
    for process in family:
        process.resume()
    assert api.result(job_id)["calc_version"] == shared.__version__
    stack.add_gateway()
    current = stack.await_processes().gateways[1].api
    assert api.rows(job_id).equals(current.rows(current.submit("sweep", sweep())))
