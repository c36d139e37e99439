"""The report's route, on a running stack."""

import io

import openpyxl
from PIL import Image

from services.spreadsheets.cells import XLSX_TYPE
from shared.schemas.registry import CALCULATIONS
from tests.support.calculate import example
from tests.support.reports import Page, column_under, text_of_pdf

REQUEST = dict(CALCULATIONS["towing"].example, name="<i>Tunda</i>\r\nSet-Cookie: a=b")


def test_a_job_has_a_page_by_default_and_a_workbook(api):
    document = api.calculate("towing", REQUEST)
    page = api.get(f"/v1/jobs/{document['job_id']}/report")
    assert page.headers["Content-Type"] == "text/html; charset=utf-8"
    assert page.headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "Set-Cookie" not in page.headers
    assert "<i>Tunda</i> Set-Cookie: a=b" in Page(page.text).text
    book = api.get(f"/v1/jobs/{document['job_id']}/report", params={"format": "xlsx"})
    assert book.headers["Content-Type"] == XLSX_TYPE
    sheet = openpyxl.load_workbook(io.BytesIO(book.content))["Towing"]
    assert column_under(sheet, "Tow (kN)") == [point["tow_kn"] for point in document["result"]["points"]]


def test_a_sweep_has_a_report_with_its_base_and_its_first_rows(api):
    axis = {"path": "speed_knots", "from": 1, "to": 5, "count": 1200}
    job_id = api.submit("sweep", {"calculation": "towing", "base": REQUEST, "axes": [axis]})
    api.result(job_id)
    text = Page(api.get(f"/v1/jobs/{job_id}/report").text).text
    assert "the first 1,000 of 1,200 rows" in text
    assert "Tow, hull: waterline length 300 ft" in text


def test_an_unknown_format_or_job_and_a_failed_job_are_problems(api):
    job_id = api.calculate("towing", REQUEST)["job_id"]
    refused = api.get(f"/v1/jobs/{job_id}/report", params={"format": "pdf"})
    assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "format")
    assert api.get(f"/v1/jobs/{'0' * 32}/report").status_code == 404
    failed = api.submit("open-water", dict(CALCULATIONS["open-water"].example, advance_ratio=1.5))
    assert api.ended(failed)["status"] == "failed"
    assert api.get(f"/v1/jobs/{failed}/report").status_code == 409


def test_the_route_is_in_the_openapi_document(api):
    operation = api.get("/openapi.json").json()["paths"]["/v1/jobs/{job_id}/report"]["get"]
    assert operation["responses"]["200"]["content"].keys() == {"text/html", XLSX_TYPE, "application/pdf"}


def test_an_estimate_has_a_tender_with_the_yards_logo(new_stack, tmp_path):
    Image.new("RGB", (60, 30)).save(tmp_path / "logo.png")
    api = new_stack(TUNDA_CATALOGUE_DIR=tmp_path).start().api
    request = example("harbour_tug_33m") | {"project": {"client": "PT Pelayaran Contoh"}}
    address = f"/v1/jobs/{api.calculate('estimate', request)['job_id']}/report"
    pdf = api.get(address, params={"format": "pdf", "language": "id"})
    assert pdf.headers["Content-Type"] == "application/pdf"
    assert all(words in text_of_pdf(pdf.content) for words in ("PT Pelayaran Contoh", "Sarat 5,80 m"))
    page = Page(api.get(address, params={"style": "tender"}).text)
    assert "Draught 5.80 m" in page.text
    assert "img" in {tag for tag, _ in page.tags}
    for options in ({"style": "full", "format": "pdf"}, {"style": "tender", "format": "xlsx"}):
        refused = api.get(address, params=options)
        assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "format")


def test_a_full_report_is_drawn_for_a_phone_and_written_in_indonesian(api):
    address = f"/v1/jobs/{api.calculate('towing', REQUEST)['job_id']}/report"
    pages = [Page(api.get(address, params=each).text) for each in ({}, {"width": "phone", "language": "id"})]
    wide, narrow = (
        next(float(each["width"][:-2]) for tag, each in page.tags if tag == "svg") for page in pages
    )
    assert narrow == wide / 2
    assert {"Tahanan (kN)", "Tundaan"} <= set(pages[1].drawn)
    assert "<i>Tunda</i> Set-Cookie: a=b" in pages[1].text
    assert api.get(address, params={"style": "tender"}).json()["errors"][0]["field"] == "style"


def test_a_report_is_drawn_once_though_its_job_is_shelved_meanwhile(new_stack):
    stack = new_stack(TUNDA_GATEWAY_PROCESSES=1).start()
    stack.results.write_text("With this in the store's place, no job is shelved or read back.")
    job_id = stack.api.calculate("estimate", example("harbour_tug_33m"))["job_id"]
    address = f"/v1/jobs/{job_id}/report"
    first = stack.api.get(address).raise_for_status().text
    stack.redis.hset(f"tunda:job:{job_id}", "shelved", 1)
    stack.redis.delete(f"tunda:job:{job_id}:result")
    assert stack.api.get(address).text == first
    assert stack.api.get(address, params={"language": "id"}).is_error
