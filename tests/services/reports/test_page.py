"""What a report's page says and draws."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from matplotlib.figure import Figure

from services.reports.compose import compose
from services.reports.content import Diagram, Section
from services.reports.page import NOT_DRAWN, as_html
from shared.schemas.registry import CALCULATIONS, METHODS
from tests.support.calculate import calculate, example
from tests.support.reports import AWKWARD_NAMES, Page, document_of, report_of


@cache
def tug():
    """The towing tug with a bow thruster, so that every diagram has something to show."""
    request = example("towing_tug_26m") | {
        "thruster": {"air_area_m2": 70, "wind_m_s": 10, "current_m_s": 0.3}
    }
    answer = calculate("estimate", request)
    report = compose(document_of("estimate", answer), request)
    return answer, report, Page.of(report)


def axes_of(report, title):
    blocks = (block for section in report.sections for block in section.blocks)
    figure = Figure()
    next(block for block in blocks if isinstance(block, Diagram) and block.title.startswith(title)).draw(
        figure
    )
    return figure.axes[0]


def line_of(axes, label):
    return next(line for line in axes.lines if line.get_label().startswith(label))


def test_an_estimate_opens_with_its_verdict_then_its_design_cautions_stages_and_appendix():
    answer, _, page = tug()
    order = [
        f"The design passes all {len(answer['result']['checks'])} checks",
        f"Bollard pull {answer['result']['summary']['bollard_pull_t']:.2f} t",
        "no class approval",
        "One engine",
        answer["warnings"][0]["message"].split("`")[0].strip(),
        "Resistance over speed",
        "Appendix",
        "This result rests on an unverified figure",
        "Water: density 1,025 kg/m³",
    ]
    places = [page.text.index(words) for words in order]
    assert places == sorted(places)


def test_an_estimate_has_every_diagram():
    assert {title.partition(" of ")[0] for title in tug()[2].diagrams} >= {
        "Resistance by component",
        "The methods' spread",
        "Open-water diagram",
        "Burrill's chart",
        "Engine envelope and load curves",
        "Tow-rope pull against tow resistance",
        "Turning circles",
        "Anodes on the side profile",
        "Fuel by mode",
        "Cost by option",
        "Gear ratios on the engine's envelope",
        "The engines side by side",
        "Bp-delta diagram",
        "With and without anodes",
    }


def test_a_ship_that_is_not_asked_to_pull_has_no_figures_of_its_pull():
    page = Page.of(report_of("estimate", example("patrol_boat_60m")))
    assert "Engine envelope and load curves" in page.diagrams
    assert not [text for text in (*page.diagrams, *page.drawn) if re.match("Tow-rope|Bollard", text)]
    assert "At the bollard" not in page.texts


def test_a_stern_is_drawn_where_its_room_is_given():
    page = Page.of(report_of("estimate", example("oil_barge_5000dwt")))
    assert "The stern, with propeller and clearance" in page.diagrams
    assert any(text.startswith("Clearance by the BKI rule") for text in page.drawn)


def test_each_stage_names_the_methods_that_it_used_and_no_others():
    answer, report, page = tug()
    stages = {section.title: section.methods for section in report.sections}
    assert [method.name for method in stages["Resistance"]] == [answer["result"]["resistance"]["method"]]
    assert [method.subject for method in stages["Powering"]] == ["wake"]
    assert all(
        stages[title]
        for title in stages.keys()
        - {"The design", "Built vessels", "The voyage", "Stages not run", "The request"}
    )
    assert next(method for method in METHODS if method.name == "ccs_towage").source.rstrip(".") in page.text


def test_the_page_needs_no_other_file_and_its_figures_share_no_id():
    tags = tug()[2].tags
    ids = [attributes["id"] for _, attributes in tags if "id" in attributes]
    values = [(name, value) for _, attributes in tags for name, value in attributes.items()]
    targets = [value for name, value in values if name in ("href", "xlink:href", "src")]
    targets += [target for _, value in values for target in re.findall(r"url\((.*?)\)", value or "")]
    assert len(ids) == len(set(ids))
    assert targets
    assert set(targets) <= {f"#{name}" for name in ids}
    assert not {"script", "link", "img", "iframe"} & {tag for tag, _ in tags}


def test_the_drawn_pull_meets_the_drawn_tow_at_the_towing_speed():
    answer, report, _ = tug()
    axes, speed = axes_of(report, "Tow-rope pull"), answer["result"]["summary"]["tow_speed_knots"]
    pull, tow = (np.interp(speed, *line_of(axes, label).get_data()) for label in ("Pull", "Tow's resistance"))
    assert pull == pytest.approx(tow, rel=0.02)


def test_a_turning_circle_is_as_wide_as_its_diameter():
    answer, report, _ = tug()
    circle = answer["result"]["thruster"]["turning"]["circles"][-1]
    transfer, advance = line_of(axes_of(report, "Turning"), f"{circle['speed_knots']:g} knots").get_data()
    assert (transfer.max(), advance.max()) == pytest.approx(
        (circle["diameter_m"], circle["advance_m"]), rel=1e-3
    )


def test_a_failed_check_is_the_first_thing_said():
    request = example("towing_tug_26m")
    request["requirements"]["bollard_pull_t"] = 90
    opening = report_of("estimate", request).opening
    assert opening.passed is False
    assert re.match(r"The design fails \d of its \d+ checks: .*bollard pull", opening.verdict)


def test_alternatives_stand_side_by_side_with_their_payback():
    report = report_of("estimate", example("decisions/shafts_or_azimuth"))
    sections = [section for section in report.sections if section.title == "Alternatives"]
    page = Page.of(replace(report, sections=sections))
    assert "The designs side by side shafts and a bow thruster azimuth drives" in page.text
    assert "Simple payback" in page.text
    assert re.search(r"Of the 2 designs, '.+' has the least present cost", report.opening.verdict)


def test_a_speed_at_which_the_data_end_is_not_called_the_top_speed():
    report = report_of("estimate", example("oil_barge_5000dwt"))
    assert report.opening.figures[0].heading.label == "Top speed, at least"
    pulling = example("oil_barge_5000dwt")
    pulling["requirements"]["bollard_pull_t"] = 5
    assert line_of(axes_of(report_of("estimate", pulling), "Tow-rope pull"), "No data").get_xdata()[0] == 0
    assert tug()[1].opening.figures[0].heading.label == "Top speed"


@pytest.mark.parametrize("name", [name for name in CALCULATIONS if name != "estimate"])
def test_each_calculation_has_a_verdict_a_diagram_and_its_method(name):
    report = report_of(name, dict(CALCULATIONS[name].example))
    page = Page.of(report)
    assert re.search(r"\d", report.opening.verdict)
    assert report.opening.figures
    assert page.diagrams
    assert "Source:" in page.text


def test_users_text_stays_text_in_the_page_and_its_diagrams():
    request = dict(CALCULATIONS["cost"].example, name=AWKWARD_NAMES[0])
    request["options"] = [request["options"][0] | {"name": name} for name in AWKWARD_NAMES]
    page = Page.of(report_of("cost", request))
    assert "script" not in {tag for tag, _ in page.tags}
    assert set(AWKWARD_NAMES) <= set(page.texts)
    assert set(AWKWARD_NAMES) <= {text.replace("\N{WORD JOINER}", "") for text in page.drawn}


def test_a_legend_keeps_a_name_that_starts_with_an_underscore():
    request = dict(CALCULATIONS["matching"].example, conditions=[{"name": "_fouled"}])
    assert any("_fouled: " in text for text in Page.of(report_of("matching", request)).drawn)


def test_a_long_table_is_cut_evenly_and_says_so():
    request = dict(CALCULATIONS["open-water"].example, advance_ratio=[step / 1000 for step in range(601)])
    text = Page.of(report_of("open-water", request)).text
    assert "an even selection of 100 rows. The workbook has 601" in text


def test_threads_draw_the_same_page():
    report = report_of("towing", dict(CALCULATIONS["towing"].example))
    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(as_html, [report] * 4)) == {as_html(report)}


def test_a_diagram_that_fails_is_logged_and_leaves_the_rest(caplog):
    report = report_of("cost", dict(CALCULATIONS["cost"].example))
    broken = Section("Broken", Diagram("Nothing", "", lambda figure: figure.axes[0]))
    page = Page(as_html(replace(report, sections=[broken, *report.sections])))
    assert NOT_DRAWN in page.text
    assert "Capital cost" in page.drawn
    assert "could not be drawn" in caplog.text
