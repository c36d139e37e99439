import io
import json

import openpyxl
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from tests.support.calculate import ROOT

HULL = {"beam_m": 14, "draught_m": 5, "block_coefficient": 0.7}
TABLE = (ROOT / "examples/sweeps/hulls.csv").read_bytes()


def lengths(count):
    axes = [{"path": "hull.lwl_m", "from": 60, "to": 120, "count": count}]
    return {"calculation": "resistance", "base": {"hull": HULL, "speed_knots": 12}, "axes": axes}


def rows(api, job_id, **options):
    return api.get(f"/v1/jobs/{job_id}/rows", params=options)


def batch(api, **request):
    response = api.post("/v1/batch", **request)
    assert response.status_code == 202, response.text
    return response.json()["job_id"]


@pytest.fixture(scope="module")
def large(api):
    job_id = api.submit("sweep", lengths(140_000) | {"columns": ["total_kn"], "minimise": ["total_kn"]})
    assert api.ended(job_id)["status"] == "succeeded"
    return job_id


def test_a_sweep_is_always_a_job_and_counts_its_rows(api, large):
    response = api.post("/v1/sweep", json=lengths(3))
    assert (response.status_code, response.headers["Location"]) == (
        202,
        f"/v1/jobs/{response.json()['job_id']}",
    )
    progress, result = api.job(large)["progress"], api.result(large)["result"]
    assert progress["done"] == progress["total"] == result["rows"] == result["ok_rows"] == 140_000
    assert result["best"][0]["total_kn"] == pytest.approx(api.rows(large)["total_kn"].min())


def test_a_row_is_the_single_request(api, large):
    [row] = rows(api, large, offset=77_777, limit=1).json()["rows"]
    method = api.result(large)["result"]["method"]
    request = {
        "hull": HULL | {"lwl_m": row["hull.lwl_m"]},
        "speed_knots": 12,
        "resistance": {"method": method},
    }
    assert row["total_kn"] == pytest.approx(
        api.calculate("resistance", request)["result"]["points"][0]["total_kn"]
    )


def test_every_format_holds_the_same_rows(api, large):
    page, table = {"offset": 65_530, "limit": 12}, api.rows(large)
    expected = table[65_530:65_542].drop("warnings")
    header, *cells = openpyxl.load_workbook(
        io.BytesIO(rows(api, large, format="xlsx", **page).content)
    ).active.values
    european = rows(api, large, format="csv", decimal="comma", **page).content
    for frame in (
        pl.DataFrame(rows(api, large, format="json", **page).json()["rows"]),
        pl.DataFrame(cells, header, orient="row"),
        pl.read_csv(european, separator=";", decimal_comma=True),
        pl.read_parquet(rows(api, large, format="parquet", **page).content),
    ):
        assert_frame_equal(frame.drop("warnings"), expected)
    assert_frame_equal(
        pl.read_csv(rows(api, large, format="csv").content).drop("warnings"), table.drop("warnings")
    )


def test_pages_have_a_usual_size_and_an_end(api, large):
    assert len(rows(api, large).json()["rows"]) == 1000
    assert [row["row"] for row in rows(api, large, offset=64_000, limit=2500).json()["rows"]] == list(
        range(64_000, 66_500)
    )
    assert rows(api, large, offset=140_000).json() == {"total": 140_000, "offset": 140_000, "rows": []}
    assert rows(api, large, format="csv", offset=150_000).text == "row,hull.lwl_m,status,warnings,total_kn\n"
    assert pl.read_parquet(rows(api, large, format="parquet", offset=150_000).content).shape == (0, 5)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"format": "xlsx"}, "At most 100,000 rows are given as xlsx, and this asks for 140,000"),
        ({"format": "xlsx", "limit": 100_001}, "At most 100,000 rows"),
        ({"format": "xls"}, "Did you mean 'xlsx'?"),
        ({"offset": -1}, "outside"),
        ({"format": "parquet", "decimal": "comma"}, "only to `format=csv`"),
    ],
)
def test_a_download_that_cannot_be_given_is_refused(api, large, options, words):
    response = rows(api, large, **options)
    assert response.status_code == 422
    assert words in response.json()["errors"][0]["message"]


def test_a_sweep_past_the_limit_is_refused_at_once(api):
    response = api.post("/v1/sweep", json=lengths(50_000_001))
    assert response.status_code == 422
    assert "50,000,000" in response.json()["errors"][0]["message"]


def test_there_are_no_rows_of_a_single_request_or_of_a_cancelled_sweep(api):
    single = api.calculate("resistance", {"hull": HULL | {"lwl_m": 80}, "speed_knots": 12})["job_id"]
    cancelled = api.submit("sweep", lengths(50_000_000))
    assert api.delete(f"/v1/jobs/{cancelled}").json()["status"] == "cancelled"
    assert [rows(api, job_id).status_code for job_id in (single, cancelled)] == [409, 409]


def test_a_missing_part_fails_the_download_before_it_begins(api, stack):
    job_id = api.submit("sweep", lengths(70_000))
    api.result(job_id)
    max(stack.results.glob(f"*{job_id}/*")).unlink()
    response = rows(api, job_id, format="csv")
    assert response.status_code == 500
    assert "Part 1 of the rows is missing" in response.json()["detail"]


def test_a_store_that_cannot_be_written_fails_the_job_with_the_cause(new_stack, tmp_path):
    (tmp_path / "results").write_text("a file, where the folder should be")
    api = new_stack(TUNDA_RESULTS_URL=tmp_path / "results/rows").start(concurrency=1).api
    job = api.ended(api.submit("sweep", lengths(3)))
    assert job["status"] == "failed"
    assert "could not be written to the result store: Not a directory" in job["error"]["detail"]


def test_a_batch_is_the_same_as_a_body_and_as_a_form(api):
    query, base = {"calculation": "resistance"}, json.dumps({"resistance": {"sea_margin_percent": 0}})
    as_curl_sends_it = {"Content-Type": "application/x-www-form-urlencoded"}
    first, *others = (
        api.rows(batch(api, **request))
        for request in (
            {"params": query | {"base": base}, "content": TABLE},
            {"params": query | {"base": base}, "content": TABLE, "headers": as_curl_sends_it},
            {"params": query, "files": {"file": TABLE, "base": base.encode("utf-16")}},
            {"data": query | {"base": base}, "files": {"table": ("hulls.csv", TABLE)}},
        )
    )
    assert set(first["status"]) == {"ok"}
    assert first["total_kn"].equals(first["service_total_kn"])
    assert all(other.equals(first) for other in others)


@pytest.mark.parametrize(
    ("request_", "field"),
    [
        ({"content": TABLE}, "calculation"),
        ({"params": {"calculation": "resistance"}}, "file"),
        ({"params": {"calculation": "resistance", "base": "{"}, "content": TABLE}, "base"),
        ({"params": {"calculation": "resistance"}, "files": {"a": TABLE, "b": TABLE}}, "file"),
        (
            {"params": {"calculation": "resistance", "decimal": ["point", "comma"]}, "content": TABLE},
            "decimal",
        ),
    ],
)
def test_a_batch_that_cannot_start_is_refused(api, request_, field):
    response = api.post("/v1/batch", **request_)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)


def test_a_name_stays_text_from_the_upload_to_the_download(api):
    job_id = batch(
        api, params={"calculation": "resistance"}, content=b"name,L,B,T,Cb,V\n=cmd(),80,14,5,0.7,12"
    )
    assert api.rows(job_id)["name"].to_list() == ["=cmd()"]
    assert rows(api, job_id, format="csv").text.splitlines()[1].startswith("0,'=cmd(),")
    cell = openpyxl.load_workbook(io.BytesIO(rows(api, job_id, format="xlsx").content)).active["B2"]
    assert (cell.value, cell.data_type) == ("=cmd()", "s")


def test_a_fleet_list_keeps_its_own_columns_in_the_rows_and_the_reports(api):
    content = b"name,<b>Owner</b>,sea trial passed,Lwl,B,T,Cb,Vs\nA,=cmd(),007,26,8,3,0.55,10\n"
    job_id = batch(api, params={"calculation": "resistance"}, content=content)
    assert api.result(job_id)["result"]["carried"][0] == {"header": "<b>Owner</b>", "column": "<b>Owner</b>"}
    assert (
        rows(api, job_id).json()["rows"][0].items()
        >= {"<b>Owner</b>": "=cmd()", "sea trial passed": "007"}.items()
    )
    page, book = (api.get(f"/v1/jobs/{job_id}/report", params={"format": kind}) for kind in ("html", "xlsx"))
    assert (page.status_code, "<b>Owner" in page.text) == (200, False)
    cells = [
        cell for sheet in openpyxl.load_workbook(io.BytesIO(book.content)) for row in sheet for cell in row
    ]
    assert {(cell.value, cell.data_type) for cell in cells} >= {("=cmd()", "s"), ("007", "s")}
