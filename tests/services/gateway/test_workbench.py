"""The workbench, in real Chromium against a real stack."""

import json
import os
import re
import shutil
from functools import reduce

import openpyxl
import polars as pl
import pytest
from playwright.sync_api import expect, sync_playwright

from services.gateway.workbench.examples import examples
from shared import calculate
from shared.schemas.registry import CALCULATIONS
from tests.support.calculate import ROOT, example
from tests.support.hull_files import as_mesh, mesh_file
from tests.support.reports import text_of_pdf
from tests.support.surfaces import raked_barge

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("The workbench is tested in Chromium, and there is no `chromium` on the PATH.")
    with sync_playwright() as playwright:
        # No name resolves, so the browser reaches the stack's own address and nothing else.
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=path, args=[only_loopback, "--no-proxy-server"])


@pytest.fixture
def visit(browser):
    """Opens a stack's workbench. The test fails if a script does, or if the page asks for anything else."""
    contexts, faults = [], []

    def opened(url, locale="en-GB"):
        contexts.append(browser.new_context(locale=locale))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on(
            "request", lambda sent: sent.url.removeprefix("blob:").startswith(url) or faults.append(sent.url)
        )
        page.goto(url)
        expect(at(page, "hull.beam_m")).to_be_visible()
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(visit, stack):
    return visit(stack.url)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def choose(page, title):
    page.locator("#example").select_option(label=title)


def at(page, path):
    return page.locator(f'#inputs [data-path="{path}"]')


def notes(page, path):
    return page.locator(f'#inputs [data-path="{path}"] + .notes')


def add(page, *paths):
    for path in paths:
        page.locator(f'button[data-covers="{path}"]').click()


def fill(page, texts, under=""):
    for key, text in texts.items():
        at(page, under + key).fill(text)


def sent(page):
    return json.loads(page.locator("#json").input_value())


def write_json(page, request):
    page.locator("#whole").evaluate("details => details.open = true")
    page.locator("#json").fill(request if isinstance(request, str) else json.dumps(request))


def turn_to(page, tab):
    page.get_by_role("tab", name=tab).click()


def start_tug(page):
    page.locator("#blank").select_option("tug")
    fill(page, {"name": "TB <b>Harapan</b>", "hull.loa_m": "29", "hull.beam_m": "9", "hull.depth_m": "4,4"})
    fill(
        page, {"requirements.speed_knots": "11", "requirements.bollard_pull_t": "30", "propeller.count": "2"}
    )


def report(page):
    return page.frame_locator("iframe")


def shown_job(page):
    return page.locator("#jobs li[aria-current=true]")


def saved(page, scope, name):
    with page.expect_download() as download:
        press(scope, name)
    return download.value


def test_a_blank_ship_becomes_an_indonesian_tender_with_no_json(visit, stack, api):
    page = visit(stack.url, "id-ID")
    start_tug(page)
    at(page, "hull").get_by_label("Sarat (m)").fill("3,6")
    add(page, "project", "tow", "engines", "operation", "operation.voyage", "fuel", "thruster")
    add(
        page,
        "operation.voyage.legs.0.tow",
        "operation.voyage.legs.1",
        "protection",
        "protection.zones",
        "prices",
    )
    fill(page, {"project.yard": "Galangan #1 *Batam*", "project.client": "PT Contoh", "currency": "IDR"})
    for tow in ("tow.hull.", "operation.voyage.legs.0.tow.hull."):
        fill(page, {"loa_m": "300 ft", "beam_m": "24,38", "draught_m": "4,3"}, tow)
    fill(page, {"name": "Mesin A", "power_kw": "1.200 hp", "rpm": "1.800"}, "engines.0.")
    fill(
        page,
        {"trips_per_year": "20", "legs.0.distance_nm": "400", "legs.0.load_percent": "85"},
        "operation.voyage.",
    )
    fill(page, {"distance_nm": "400", "speed_knots": "9,5"}, "operation.voyage.legs.1.")
    fill(page, {"thruster.air_area_m2": "90", "protection.zones.0.area_m2": "310"})
    fill(page, {"fuel.price_per_litre": "12.000", "prices.engine_per_kw": "1.250.000"})
    expect(notes(page, "fuel.price_per_litre")).to_contain_text("Dibaca sebagai 12000")
    press(page, "Hitung")
    expect(report(page).locator("h1")).to_have_text("TB <b>Harapan</b>")
    posted = api.get(f"/v1/jobs/{shown_job(page).get_attribute('data-job')}/request").json()
    assert posted["hull"] == {"kind": "tug", "loa_m": 29, "beam_m": 9, "depth_m": 4.4, "draught_m": 3.6}
    assert posted["engines"] == [{"name": "Mesin A", "power_kw": "1200 hp", "rpm": 1800}]
    assert (posted["fuel"], posted["prices"]) == ({"price_per_litre": 12000}, {"engine_per_kw": 1250000})
    assert [sorted(leg) for leg in posted["operation"]["voyage"]["legs"]] == [
        ["distance_nm", "load_percent", "tow"],
        ["distance_nm", "speed_knots"],
    ]
    expect(at(page, "hull.lwl_m")).to_have_attribute("placeholder", re.compile(r"2\d,\d+"))
    expect(page.locator("#json")).to_be_hidden()
    text = text_of_pdf(saved(page, page, "Simpan PDF penawaran").path().read_bytes())
    for words in ("TB <b>Harapan</b>", "Galangan #1 *Batam*", "PT Contoh", "1.790 kW", "Sarat 3,6"):
        assert words in text
    assert "Draught" not in text


def test_numbers_are_read_as_they_are_written_and_a_doubt_is_never_silent(visit, stack):
    asks = object()
    # The field, the text, and what an English and an Indonesian page make of it.
    cases = [
        ("hull.draught_m", "3,6", 3.6, 3.6),
        ("hull.draught_m", "3.6", 3.6, 3.6),
        ("hull.draught_m", "3.300", 3.3, 3.3),
        ("hull.draught_m", "10,5 ft", "10.5 ft", "10.5 ft"),
        ("hull.block_coefficient", "0,510", 0.51, 0.51),
        ("hull.lcb_percent", "-1,25", -1.25, -1.25),
        ("gearbox.ratio", "5.344; 5,591; 6", [5.344, 5.591, 6], [5.344, 5.591, 6]),
        ("engines.0.power_kw", "1.200", asks, 1200),
        ("engines.0.power_kw", "1,200 hp", "1200 hp", asks),
        ("fuel.price_per_litre", "12.000", asks, 12000),
        ("fuel.price_per_litre", "12,000", 12000, asks),
        ("prices.engine_per_kw", "1.250.000", 1250000, 1250000),
        ("prices.engine_per_kw", "1,250,000.5", 1250000.5, 1250000.5),
        ("prices.engine_per_kw", "1.250,75", 1250.75, 1250.75),
        ("prices.engine_per_kw", "12.50.000", "12.50.000", "12.50.000"),
    ]
    for side, locale in enumerate(("en-GB", "id-ID")):
        page = visit(stack.url, locale)
        choose(page, "26 m towing tug")
        for path, text, *outcomes in cases:
            at(page, path).fill(text)
            value = reduce(
                lambda part, key: part[int(key) if key.isdigit() else key], path.split("."), sent(page)
            )
            assert value == (text if outcomes[side] is asks else outcomes[side]), (locale, text)
            said = notes(page, path).locator("p").evaluate_all("notes => notes.map(note => note.className)")
            in_doubt = re.match(r"[1-9]\d{0,2}[.,]\d{3}(?![.,\d])", text)
            assert said == (["question"] if outcomes[side] is asks else ["reading"] if in_doubt else [])
    at(page, "fuel.price_per_litre").fill("12.0000")
    expect(notes(page, "fuel.price_per_litre")).to_have_text("Dibaca sebagai 12 (tanda desimal).")


def test_an_open_question_outlasts_a_reload_and_holds_the_request_back(page):
    choose(page, "26 m towing tug")
    page.get_by_label("Fuel price a litre (IDR)").fill("12.000")
    page.reload()
    press(page, "Run")
    expect(page.locator("#request-problem")).to_contain_text("can be read in two ways")
    press(page, "12000 (thousands mark)")
    assert sent(page)["fuel"]["price_per_litre"] == 12000
    expect(page.locator(".question")).to_have_count(0)


def test_every_value_that_is_sent_is_in_sight(page):
    out_of_sight = """async () => {
        const { leavesOf } = await import("./workbench/values.js");
        const paths = leavesOf(JSON.parse(json.value)).map(([keys]) => keys.join("."));
        const place = (path) => document.querySelector(`#inputs [data-path="${path}"]`);
        return paths.filter((path) => !place(path)?.checkVisibility() || place(path).value === "");
    }"""
    for position in range(len(examples())):
        page.locator("#example").select_option(str(position))
        assert page.evaluate(out_of_sight) == [], examples()[position]["title"]
    page.locator("#blank").select_option("tug")
    write_json(
        page, {"hull": {"draft": 3, "bulb": 7, "appendages": [], "kind": "yacht"}, "thruster": {}, "x": None}
    )
    assert page.evaluate(out_of_sight) == []
    more = at(page, "hull").get_by_text("More fields")
    more.click()
    page.get_by_label("Block coefficient").fill("0,5")
    more.click()
    expect(page.get_by_label("Block coefficient")).to_be_visible()


def test_a_table_is_pasted_from_a_spreadsheet_and_a_removal_undone(page):
    add(page, "resistance", "resistance.table")
    paste = """(input, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }"""
    at(page, "resistance.table.0.speed_knots").evaluate(paste, "6\t10,5\r\n8\t21\r\n10\t44,25\r\n")
    press(page, "Remove: Your resistance table 2")
    table = [{"speed_knots": 6, "total_kn": 10.5}, {"speed_knots": 10, "total_kn": 44.25}]
    assert sent(page)["resistance"] == {"table": table}
    press(page, "Remove: Resistance and sea margin")
    assert "resistance" not in sent(page)
    press(page, "Undo")
    assert sent(page)["resistance"] == {"table": table}


def test_another_calculation_sets_aside_what_it_does_not_take(page):
    choose(page, "26 m towing tug")
    whole = example("towing_tug_26m")
    page.locator("#route").select_option("resistance")
    assert sent(page) == {key: whole[key] for key in ("name", "hull", "propeller")}
    expect(page.locator("#aside")).to_contain_text("Prices")
    page.locator("#route").select_option("sweep")
    assert sent(page)["base"] == {key: whole[key] for key in ("hull", "propeller")}
    page.locator("#route").select_option("estimate")
    assert sent(page) == whole


def test_a_design_survives_a_reload_a_file_and_its_job(page, tmp_path):
    start_tug(page)
    request = sent(page)
    press(page, "Run")
    expect(report(page).locator("h1")).to_be_visible()
    job = page.locator(f"#jobs li[data-job='{shown_job(page).get_attribute('data-job')}']")
    page.reload()
    expect(report(page).locator("h1")).to_have_text(request["name"])
    expect(at(page, "hull.draught_m")).to_have_attribute("placeholder", "3.52")
    download = saved(page, page, "Save file")
    assert json.loads(download.path().read_text(encoding="utf-8")) == request
    at(page, "hull.beam_m").fill("10")
    expect(page.locator("#stale")).to_be_visible()

    # As Windows' Notepad would save it again.
    (file := tmp_path / download.suggested_filename).write_text(json.dumps(request), encoding="utf-16")
    page.locator("#project-file").set_input_files(file)
    expect(at(page, "hull.beam_m")).to_have_value("9")
    expect(page.locator("#route")).to_have_value("estimate")
    file.write_text('{"name": "a", "name": "b"}')
    page.locator("#project-file").set_input_files(file)
    expect(page.locator("#desk .problem")).to_contain_text("repeated")

    at(page, "hull.beam_m").fill("11")
    expect(job.locator(".what")).to_have_text(request["name"])
    press(job, "Open in the form")
    expect(at(page, "hull.beam_m")).to_have_value("9")
    assert sent(page) == request
    expect(page.locator("#designs span")).to_have_count(3)


def test_a_copy_is_changed_and_set_beside_its_original(page):
    start_tug(page)
    original = sent(page)
    press(page, "Copy design")
    at(page, "requirements.bollard_pull_t").fill("45")
    turn_to(page, "Side by side")
    press(page, "Compare")
    rows = page.locator("#comparison tr")
    expect(rows.first.locator("th")).to_contain_text([original["name"], "(copy)"])
    expect(rows.filter(has_text="Required bollard pull").locator("td")).to_have_text(["30", "45", "+50 %"])
    powers = [
        calculate("estimate", each)["result"]["summary"]["installed_power_kw"]
        for each in (original, sent(page))
    ]
    cells = rows.filter(has_text="Installed power").locator("td").all_inner_texts()
    assert [float(cell) for cell in cells[:2]] == pytest.approx(powers, abs=0.5)
    assert powers[0] < powers[1]


def test_an_example_is_changed_in_the_form_run_and_its_report_saved(page, tmp_path):
    choose(page, "26 m towing tug")
    fill(page, {"name": "<b>Our</b> tug", "hull.beam_m": "27 ft", "requirements.bollard_pull_t": "25"})
    press(page, "Run")
    expect(report(page).locator("h1")).to_have_text("<b>Our</b> tug")
    expect(report(page).locator("#verdict")).to_contain_text("25 t required")
    expect(report(page).locator("main")).to_contain_text("27 ft")
    expect(page.locator("iframe")).to_have_attribute("sandbox", "allow-same-origin")
    report(page).get_by_role("link", name="Engine matching").click()
    expect(report(page).get_by_role("heading", name="Engine matching")).to_be_in_viewport()
    download = saved(page, page, "XLSX")
    download.save_as(tmp_path / download.suggested_filename)
    assert (
        openpyxl.load_workbook(tmp_path / download.suggested_filename)["Summary"]["A1"].value
        == "<b>Our</b> tug"
    )


def test_errors_stand_beside_their_fields_and_go_once_mended(page):
    choose(page, "Towing")
    request = dict(CALCULATIONS["towing"].example, **{"<img src=x>": 1})
    write_json(page, request | {"hull": request["hull"] | {"beam_m": "8,2"}})
    beam, speeds = at(page, "hull.beam_m"), at(page, "speed_knots")
    speeds.fill("3; -4")
    press(page, "Run")
    expect(notes(page, "hull.beam_m")).to_contain_text("is ambiguous")
    expect(speeds).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".stray")).to_contain_text("<img src=x>1Unknown key")
    page.locator("#json").fill("{")
    expect(page.locator("#request-problem")).to_contain_text("The JSON cannot be read")
    expect(beam).to_be_disabled()
    page.locator("#json").fill(json.dumps(dict(CALCULATIONS["towing"].example)))
    expect(beam).to_have_value("8")
    press(page, "Run")
    expect(report(page).locator("h1")).to_have_text("Towing calculation")
    expect(page.locator("#request .fault, #request-problem:visible")).to_have_count(0)


def test_a_refusal_by_a_worker_stands_beside_its_field_too(page):
    choose(page, "Open-water curves")
    ratios = page.locator("#request").get_by_label("Advance ratios")
    ratios.fill("1.5")
    press(page, "Run")
    expect(ratios).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#jobs .failed").first).to_be_visible()


def test_a_spreadsheet_is_uploaded_and_its_rows_downloaded(page):
    turn_to(page, "Spreadsheet")
    press(page, "Upload")
    expect(page.locator("#batch .fault")).to_have_text("Choose a file.")
    table = ROOT / "examples/sweeps/hulls.csv"
    page.get_by_label("CSV or XLSX file").set_input_files(table)
    press(page, "Upload")
    expect(report(page).locator("h1")).to_have_text("hulls.csv")
    rows = pl.read_csv(saved(page, shown_job(page), "Rows as CSV").path())
    assert rows["name"].to_list() == pl.read_csv(table)["name"].to_list()
    assert rows["total_kn"].min() > 0


def test_a_hull_file_is_drawn_and_goes_into_the_form(page, tmp_path):
    barge = raked_barge()
    (file := tmp_path / "barge.stl").write_bytes(mesh_file(barge.surface.triangles * 1000))
    choose(page, "Resistance")
    turn_to(page, "Hull file")
    page.locator("#lines-file").set_input_files(file)
    draught = page.locator("#lines").get_by_label("Draught (m)")
    draught.fill("-3")
    page.get_by_label("Unit of the file").select_option("mm")
    press(page, "Read the hull")
    expect(draught).to_have_attribute("aria-invalid", "true")
    draught.fill("3,0")
    press(page, "Read the hull")
    expect(report(page).get_by_role("img", name="Lines plan")).to_be_visible()
    assert as_mesh(saved(page, page, "STL").path().read_bytes()).is_volume
    press(page, "Use as the ship")
    expect(at(page, "hull.offsets.stations_m")).not_to_be_empty()
    (point,) = calculate("hydrostatics", {"hull": sent(page)["hull"], "draught_m": 3})["result"]["points"]
    assert point["volume_m3"] == pytest.approx(barge.volume, rel=0.005)


def test_one_particular_is_swept(page):
    choose(page, "Powering")
    turn_to(page, "Sweep")
    page.get_by_label("Field to vary").select_option("propeller.diameter_m")
    page.get_by_label("Number of values").fill("0")
    press(page, "Start sweep")
    expect(page.get_by_label("Number of values")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Number of values").fill("5")
    press(page, "Start sweep")
    expect(report(page).locator(".verdict")).to_contain_text("15 of 15 rows have an answer. The best is row")
    expect(report(page).get_by_role("img", name="Brake power over the inputs")).to_be_visible()


def test_a_sweep_example_has_the_form_of_its_base_and_gives_its_front(page):
    choose(page, example("sweeps/coaster_resistance")["name"])
    expect(at(page, "axes.1.to")).to_have_value("16")
    page.locator("#request").get_by_label("Speeds (knots)").fill("11.25")
    assert sent(page)["base"]["speed_knots"] == 11.25
    press(page, "Run")
    expect(report(page).get_by_role("img", name="Pareto front")).to_be_visible()


def test_a_long_sweep_is_watched_cancelled_and_removed(page, api):
    axis = {"path": "requirements.bollard_pull_t", "from": 20, "to": 30, "count": 400}
    choose(page, example("sweeps/coaster_resistance")["name"])
    write_json(page, {"calculation": "estimate", "base": example("towing_tug_26m"), "axes": [axis]})
    with page.expect_response("**/v1/sweep") as accepted:
        press(page, "Run")
    job_id = accepted.value.json()["job_id"]
    job = page.locator(f"#jobs li[data-job='{job_id}']")
    expect(job).to_contain_text("/ 400 rows")
    press(job, "Cancel")
    expect(page.locator("#report-state")).to_have_text("The job was cancelled.")
    assert api.job(job_id)["status"] == "cancelled"
    press(job, "Remove")
    expect(job).to_have_count(0)
    assert api.get(f"/v1/jobs/{job_id}").status_code == 404


def test_the_page_loads_without_a_key_and_works_with_one(visit, new_stack):
    key = "a-key-for-the-workbench-test"
    page = visit(new_stack(TUNDA_API_KEYS=f"yard:{key}").start(key, concurrency=1).url)
    expect(page.locator("#connection")).to_have_text("This gateway needs a valid API key.")
    page.get_by_role("textbox", name="API key").fill(key)
    press(page, "Use key")
    expect(page.locator("#connection")).to_be_hidden()
    choose(page, "Cost")
    press(page, "Run")
    expect(report(page).locator(".verdict")).to_contain_text("least present cost")
    assert "least present cost" in saved(page, page, "HTML").path().read_text(encoding="utf-8")


def test_a_phone_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 360, "height": 740})
    choose(page, "Resistance")
    press(page, "Run")
    expect(report(page).locator(".verdict")).to_be_in_viewport()
    overflow = "element => element.scrollWidth - element.clientWidth"
    assert page.locator("html").evaluate(overflow) == report(page).locator("html").evaluate(overflow) == 0
