"""The calculation and job routes."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import shared
from shared.schemas.registry import CALCULATIONS
from tests.support.api import ASYNC
from tests.support.calculate import calculate
from tests.support.processes import eventually
from tests.support.requests import resistance, sweep

# Sound in every field, so only the worker finds that no point can be computed.
PAST_ITS_TABLE = resistance(
    resistance={"method": "table", "table": [{"speed_knots": v, "total_kn": v * v} for v in (4, 6, 8)]}
)


def together(count, call):
    with ThreadPoolExecutor(count) as threads:
        return list(threads.map(call, range(count)))


@pytest.fixture
def without_workers(new_stack):
    def start(**settings):
        stack = new_stack(**settings)
        stack.add_gateway()
        return stack.await_processes()

    return start


@pytest.mark.parametrize("name", CALCULATIONS)
def test_each_calculation_gives_its_services_answer(api, name):
    request = dict(CALCULATIONS[name].example)
    document = api.post(f"/v1/{name}", json=request).json()
    header = {"job_id": document["job_id"], "calculation": name, "calc_version": shared.__version__}
    assert document == header | calculate(name, request)
    assert api.result(document["job_id"]) == document


def test_respond_async_gives_a_job_to_follow_and_then_remove(api):
    response = api.post("/v1/resistance", json=resistance(), headers=ASYNC)
    job_id = response.json()["job_id"]
    assert (response.status_code, response.headers["Location"]) == (202, f"/v1/jobs/{job_id}")
    job = api.ended(job_id)
    assert (job["status"], job["calculation"], job["error"]) == ("succeeded", "resistance", None)
    assert job["progress"] == {"done": 1, "total": 1, "seconds_left": None}
    assert job["created_at"] <= job["started_at"] <= job["finished_at"] < job["expires_at"]
    assert api.delete(f"/v1/jobs/{job_id}").status_code == 204
    assert api.status_of(f"/v1/jobs/{job_id}") == api.status_of(f"/v1/jobs/{job_id}/result") == 404


def test_removing_a_sweep_removes_its_rows(stack):
    job_id = stack.api.result(stack.api.submit("sweep", sweep(2)))["job_id"]
    assert list(stack.results.glob(f"*{job_id}"))
    stack.api.delete(f"/v1/jobs/{job_id}")
    assert not list(stack.results.glob(f"*{job_id}"))


def test_a_workers_refusal_is_a_422_or_a_failed_job_with_the_same_faults(api):
    problem = api.post("/v1/resistance", json=PAST_ITS_TABLE).json()
    assert (problem["status"], "job_id" in problem) == (422, True)
    job = api.ended(api.submit("resistance", PAST_ITS_TABLE))
    assert (job["status"], job["error"]["code"]) == ("failed", "refused")
    no_result = api.get(f"/v1/jobs/{job['job_id']}/result").json()
    assert no_result["status"] == 409
    assert problem["errors"] == job["error"]["errors"] == no_result["errors"] != []


def test_twenty_jobs_submitted_together_and_polled_at_once_each_give_their_own_result(api):
    def speed_in_result(number):
        job_id = api.submit("resistance", resistance(speed_knots=1 + number / 2))
        return api.result(job_id)["result"]["points"][0]["speed_knots"]

    assert together(20, speed_in_result) == [1 + number / 2 for number in range(20)]


def test_jobs_are_listed_newest_first_in_pages(api):
    jobs = [api.submit("resistance", resistance()) for _ in range(4)]
    first = api.get("/v1/jobs", params={"limit": 2})
    second = api.get(first.links["next"]["url"])
    assert [job["job_id"] for job in first.json() + second.json()] == jobs[::-1]
    assert api.get("/v1/jobs", params={"limit": 0}).json()["errors"][0]["field"] == "limit"


def test_an_idempotency_key_holds_under_concurrent_repeats(stack):
    key = {"Idempotency-Key": "concurrent"}
    before = stack.redis.zcard("tunda:jobs:")
    answers = together(24, lambda _: stack.api.post("/v1/resistance", json=resistance(), headers=key))
    assert {(answer.status_code, answer.text) for answer in answers} == {(200, answers[0].text)}
    assert stack.redis.zcard("tunda:jobs:") == before + 1


def test_an_idempotency_key_is_for_one_request_however_it_is_spelt(api):
    key = {"Idempotency-Key": "spelling"}
    job_id = api.submit("resistance", resistance(), key)
    assert api.submit("resistance", dict(reversed(resistance().items())), key) == job_id
    differing = api.post("/v1/resistance", json=resistance(speed_knots=13), headers=key)
    assert (differing.status_code, differing.json()["errors"][0]["field"]) == (422, "Idempotency-Key")
    api.ended(job_id)
    api.delete(f"/v1/jobs/{job_id}")
    assert api.submit("resistance", resistance(speed_knots=13), key) != job_id


def test_a_wait_that_runs_out_gives_a_job_that_can_be_cancelled(without_workers):
    api = without_workers(TUNDA_MAX_LIVE_JOBS=2).api
    response = api.post("/v1/resistance", json=resistance(), headers={"Prefer": "wait=1"})
    assert (response.status_code, response.json()["status"]) == (202, "queued")
    assert response.elapsed.total_seconds() >= 1
    assert api.status_of(f"{response.headers['Location']}/result") == 409

    api.submit("sweep", sweep())
    one_too_many = api.post("/v1/resistance", json=resistance())
    assert (one_too_many.status_code, one_too_many.headers["Retry-After"]) == (429, "1")
    assert 'tunda_queue_depth{service="resistance"} 2.0' in api.get("/metrics").text

    assert api.delete(response.headers["Location"]).json()["status"] == "cancelled"
    assert [job["kind"] for job in api.get("/v1/jobs", params={"show": "live"}).json()] == ["sweep"]
    api.submit("resistance", resistance())


@pytest.mark.slow
def test_waiting_requests_never_starve_health_checks_or_polling(without_workers):
    stack = without_workers(TUNDA_GATEWAY_PROCESSES=1, TUNDA_GATEWAY_THREADS=16)
    with ThreadPoolExecutor(30) as threads:
        answers = [threads.submit(stack.api.post, "/v1/resistance", json=resistance()) for _ in range(30)]
        eventually(lambda: sum(answer.done() for answer in answers) == 16)
        assert len(stack.api.get("/v1/jobs").json()) == 30
        stack.add_worker()
    assert sorted(answer.result().status_code for answer in answers) == [200] * 14 + [202] * 16


@pytest.mark.slow
def test_a_stopping_gateway_hands_waiting_requests_their_jobs(without_workers):
    stack = without_workers()
    with ThreadPoolExecutor() as threads:
        answer = threads.submit(stack.api.post, "/v1/resistance", json=resistance())
        eventually(lambda: stack.redis.llen("resistance"))
        stack.gateways[0].terminate()
    assert answer.result().status_code == 202
    stack.gateways[0].wait(30)
    assert stack.gateways[0].exit_status == 0


def test_a_job_has_its_requests_name_and_gives_the_request_back(api):
    request = dict(CALCULATIONS["towing"].example, name="TB. Contoh\n=1+1 拖船")
    axes = [{"path": "speed_knots", "from": "2 kn", "to": 5, "count": 4}]
    sweep = {"name": "Slow", "calculation": "towing", "base": request, "axes": axes, "minimise": ["total_kn"]}
    for route, body in (("towing", request), ("sweep", sweep), ("cost", dict(CALCULATIONS["cost"].example))):
        job_id = api.submit(route, body)
        assert api.ended(job_id)["name"] == body.get("name")
        assert api.get(f"/v1/jobs/{job_id}/request").json() == body
    assert api.get(f"/v1/jobs/{'0' * 32}/request").status_code == 404
