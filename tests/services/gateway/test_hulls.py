"""Hull files over HTTP and from the command line."""

import json
import subprocess

import pytest
from jsonschema import Draft202012Validator

from services.reports.compose import compose
from tests.support.hull_files import as_mesh, iges_file, mesh_file, wigley_patches
from tests.support.processes import TUNDA, environment, eventually
from tests.support.reports import Page, report_of, workbook_of
from tests.support.requests import resistance
from tests.support.surfaces import raked_barge

BARGE = raked_barge()
STL = mesh_file(BARGE.surface.triangles)
DRAWINGS = {"Lines plan", "Body plan", "Sectional areas"}


def folders(stack):
    return {path.name for path in stack.results.glob("rows-*")}


def test_a_file_is_imported_drawn_exported_and_removed_with_its_job(stack, api):
    form = {"draught_m": "3", "unit": ""}
    response = api.post("/v1/hull-import?bow=+x", data=form, files={"file": ("BG <230>.stl", STL)})
    assert response.status_code == 200, response.text
    document = response.json()
    job = f"/v1/jobs/{document['job_id']}"
    assert document["result"]["points"][0]["volume_m3"] == pytest.approx(BARGE.volume)
    spec = api.get("/openapi.json").json()
    described = spec["paths"]["/v1/hull-import"]["post"]["responses"]["200"]["content"]["application/json"]
    Draft202012Validator(described["schema"] | {"components": spec["components"]}).validate(document)
    request = api.get(f"{job}/request").json()
    assert (request["name"], request["bow"], request["file"]["bytes"]) == ("BG <230>.stl", "+x", len(STL))
    report = compose(document, request)
    assert set(Page.of(report).diagrams) == DRAWINGS | {"Hydrostatic curves"}
    assert "Hydrostatics" in workbook_of(report).sheetnames
    assert "Lines plan" in api.get(f"{job}/report").text
    assert as_mesh(api.get(f"{job}/hull", params={"format": "stl"}).content).is_volume
    assert f"rows-{document['job_id']}" in folders(stack)
    assert api.delete(job).status_code == 204
    assert f"rows-{document['job_id']}" not in folders(stack)


def test_a_repeat_keeps_one_file_and_another_file_needs_another_key(stack, api):
    def post(data):
        return api.post("/v1/hull-import?draught_m=3", content=data, headers={"Idempotency-Key": "barge"})

    first = post(STL).json()["job_id"]
    uploads = set(stack.results.glob("*/.upload"))
    assert post(STL).json()["job_id"] == first
    assert post(mesh_file(BARGE.surface.triangles * 2)).status_code == 422
    assert set(stack.results.glob("*/.upload")) <= uploads


def test_a_damaged_iges_file_costs_no_worker(stack, api):
    lines = iges_file(wigley_patches()).splitlines(keepends=True)
    response = api.post("/v1/hull-import", content=b"".join([*lines[:9], lines[-1]]))
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, "file")
    assert api.post("/v1/hull-import?draught_m=3", content=STL).status_code == 200


def test_limits_are_refused_at_once_and_a_file_expires_with_its_job(new_stack):
    stack = new_stack(TUNDA_MAX_HULL_MB=0.05, TUNDA_MAX_TRIANGLES=200, TUNDA_JOB_TTL_S=1)
    api = stack.start(service="resistance", concurrency=1).api
    assert api.post("/v1/hull-import", content=STL * 20).status_code == 413
    refused = api.post("/v1/hull-import", content=mesh_file(BARGE.surface.triangles.repeat(3, axis=0)))
    assert (refused.status_code, "job_id" in refused.json()) == (422, False)
    assert api.post("/v1/hull-import?draught_m=3", content=STL).status_code == 200
    eventually(lambda: not folders(stack))


@pytest.mark.parametrize("kind", ["tug", "barge", "patrol"])
def test_any_hull_is_exported_as_a_labelled_sketch(api, kind):
    job = api.calculate("resistance", {"hull": {"kind": kind, "lwl_m": 28, "beam_m": 7}, "speed_knots": 6})
    response = api.get(f"/v1/jobs/{job['job_id']}/hull")
    assert b"SKETCH" in response.content[:80]
    assert "sketch" in response.headers["Content-Disposition"]
    assert as_mesh(response.content).is_volume


def test_a_job_without_one_hull_has_no_surface(api):
    swept = {
        "calculation": "resistance",
        "base": resistance(),
        "axes": [{"path": "speed_knots", "values": [8]}],
    }
    for job in (
        api.calculate("sweep", swept),
        api.calculate(
            "open-water", {"propeller": {"series": "B", "blades": 4, "area_ratio": 0.55, "pitch_ratio": 1}}
        ),
    ):
        assert api.get(f"/v1/jobs/{job['job_id']}/hull").status_code == 409


def test_reports_draw_a_stated_hull_and_say_when_it_is_a_sketch():
    page = Page.of(report_of("hydrostatics", {"hull": {"kind": "tug", "lwl_m": 26, "beam_m": 8}}))
    assert set(page.diagrams) == DRAWINGS | {"Hydrostatic curves"}
    assert "not the ship's own lines" in page.text


def test_the_command_line_takes_a_file_and_its_options(stack, tmp_path):
    (tmp_path / "barge.stl").write_bytes(mesh_file(BARGE.surface.triangles * (-1, -1, 1) / 0.3048))
    options = "--draught 3 --unit ft --bow -x --out closed.stl --out barge.json"
    command = [*TUNDA, "run", "hull-import", "barge.stl", "--url", stack.url, *options.split()]
    done = subprocess.run(
        command, env=environment({}), cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert "The hull is 60" in done.stdout
    result = json.loads((tmp_path / "barge.json").read_text())["result"]
    assert result["points"][0]["transom_area_m2"] == pytest.approx(10.8, rel=1e-4)
    assert as_mesh((tmp_path / "closed.stl").read_bytes()).extents == pytest.approx([60, 18, 4.5])
