"""What a tender says, as a page and as a PDF."""

import io
import re
from datetime import date
from functools import cache

import pytest
from PIL import Image
from pypdf import PdfReader

from services._languages.language import LANGUAGES
from services.reports._users_text import users_text
from services.reports.tender.cautions import in_plain_words
from services.reports.tender.compose import compose_tender
from services.reports.tender.figures import about
from services.reports.tender.logo import read_logo
from services.reports.tender.writing import tender_as_html, tender_as_pdf
from shared.notices import Refusal
from tests.support.calculate import ROOT, calculate, example
from tests.support.reports import AWKWARD_NAMES, Page, document_of, text_of_pdf

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.json"))
PROJECT = {"yard": "PT Galangan Contoh", "client": "PT Pelayaran Contoh", "number": "Q-114", "revision": "B"}
TUG = {"hull": {"kind": "tug", "loa_m": "92 ft", "beam_m": 8.5}, "propeller": {"count": 2}}
TYPST = (
    '#panic("x") *bold* _it_',
    "$x^2$ @ref <label> // gone",
    '#read("/etc/passwd") \\ `raw`',
    "= Head -- ~",
)


def tender_of(request, answer=None, language="en", logo=None):
    document = document_of("estimate", answer or calculate("estimate", request))
    speech = LANGUAGES[language].keeping(users_text(document, request))
    return compose_tender(document, request, date(2026, 8, 17), speech, logo)


@cache
def answered(name):
    request = example(name) | {"project": PROJECT}
    return request, calculate("estimate", request)


def text_of(tender):
    return Page(tender_as_html(tender)).text


def listing(tender, title):
    return next(block for row in tender.rows for block in row if block.title == title)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_a_short_pdf_with_no_word_of_the_api(name):
    tender = tender_of(*answered(name))
    pdf = tender_as_pdf(tender)
    pages, text = PdfReader(io.BytesIO(pdf)).pages, text_of_pdf(pdf)
    assert len(pages) <= 4
    assert [round(side) for side in pages[0].mediabox.upper_right] == [595, 842]
    assert all(
        words in text for words in (*PROJECT.values(), "17 August 2026", "no guarantee or class approval")
    )
    assert not re.search(r"`|\w_\w|0{16}|\d\.\d{3}\b(?<!1\.025)", text)
    assert len(Page(tender_as_html(tender)).diagrams) in (2, 3)


def test_the_figures_are_the_results_rounded():
    request, answer = answered("towing_tug_26m")
    summary, text = answer["result"]["summary"], text_of(tender_of(request, answer))
    low, high = summary["low_max_speed_knots"], summary["high_max_speed_knots"]
    assert (
        f"Top speed 9 knots {summary['max_speed_knots']:.1f} knots {low:.1f} to {high:.1f} knots Met" in text
    )
    low, high = summary["low_bollard_pull_t"], summary["high_bollard_pull_t"]
    assert f"Bollard pull 27 t {summary['bollard_pull_t']:.1f} t {low:.1f} to {high:.1f} t Met" in text
    assert "746 kW (1,000 hp) at 1,800 rpm" in text
    assert "in a nozzle" in text
    assert "not enough to hold the tow" in text
    assert all(vessel["name"] in text for vessel in answer["result"]["fleet"]["comparables"])


def test_the_prices_add_up_to_the_capital_cost():
    request, answer = answered("harbour_tug_33m")
    *items, total = (
        int(re.sub(r"\D", "", row[1])) for row in listing(tender_of(request, answer), "Price").rows
    )
    assert sum(items) == total == pytest.approx(answer["result"]["summary"]["capital_cost"], rel=1e-3)


def test_an_item_without_a_price_leaves_no_total():
    request = example("harbour_tug_33m") | {"prices": {"engine_per_kw": 2_682_000}}
    rows = dict(listing(tender_of(request), "Price").rows)
    assert rows["Propellers"] == "not priced"
    assert "Total" not in rows


def test_an_indonesian_tender_has_the_trades_terms_and_decimal_commas():
    request, answer = answered("towing_tug_26m")
    text = text_of_pdf(tender_as_pdf(tender_of(request, answer, "id"))).lower()
    speed = f"{answer['result']['summary']['max_speed_knots']:.1f} knot".replace(".", ",")
    for words in (
        "sarat 3,30 m",
        "daya mesin",
        "baling-baling",
        "tahanan",
        "gaya tarik",
        "1.492",
        "17 agustus",
        speed,
    ):
        assert words in text
    assert not re.search(r"\b(the|and|of|with|knots|speed|billion)\b", text)


def test_a_patrol_boat_has_no_pull_and_a_bound_is_called_one():
    assert "pull t" not in text_of(tender_of(*answered("patrol_boat_60m"))).lower()
    assert "Top speed, at least 12.0 knots" in text_of(tender_of(*answered("oil_barge_5000dwt")))


def test_a_guess_is_marked_and_a_given_figure_is_not():
    tender = tender_of(TUG | {"requirements": {"speed_knots": 11}})
    rows = dict(listing(tender, "Main particulars").rows)
    assert (rows["Length overall"], rows["Beam"]) == ("28.04 m", "8.50 m")
    assert all(rows[label].endswith("*") for label in ("Waterline length", "Draught", "Displacement"))
    assert "The displacement is an estimate" in text_of(tender)


def test_a_shortfall_is_the_first_thing_said_and_never_rounds_up_to_the_requirement():
    request, answer = answered("towing_tug_26m")
    pull = 30.04
    result = answer["result"] | {
        "summary": answer["result"]["summary"] | {"bollard_pull_t": pull - 0.05, "checks_passed": False},
        "checks": [each | {"passed": each["name"] != "bollard_pull"} for each in answer["result"]["checks"]],
    }
    tender = tender_of(request | {"requirements": {"bollard_pull_t": 30}}, answer | {"result": result})
    assert tender.verdict.endswith("It falls short in: the bollard pull.")
    assert re.search(r"Bollard pull 30 t 29.9 t .{0,20} Not met", text_of(tender))


def test_an_engine_is_named_as_the_user_names_it():
    for name, shown in (({"name": "Mesin A"}, "Mesin A"), ({}, "diesel engine, make to be chosen")):
        request = TUG | {
            "requirements": {"speed_knots": 10},
            "engines": [name | {"power_kw": 900, "rpm": 1800}],
        }
        assert dict(listing(tender_of(request), "Recommended machinery").rows)["Main engines"].endswith(shown)


def test_a_jet_boat_has_its_jets_beside_the_screws():
    request = example("decisions/screws_or_waterjets")
    [jets] = request.pop("alternatives")
    assert jets["name"] in text_of(tender_of(request | {"alternatives": [jets]}))
    text = text_of(
        tender_of(
            {
                key: each
                for key, each in (request | jets).items()
                if key not in ("without", *jets.get("without", ()))
            }
        )
    )
    assert re.search(r"Waterjets 2 . impeller of about 0\.\d\d m", text)
    assert "Propellers" not in text


def test_a_bare_hull_has_a_tender_too():
    tender = tender_of({"hull": TUG["hull"]})
    assert "No machinery was chosen" in text_of_pdf(tender_as_pdf(tender))


def test_users_text_stays_text_in_both_forms_and_languages():
    request, answer = answered("harbour_tug_33m")
    request = request | {"name": "Top speed", "note": " ".join(AWKWARD_NAMES).replace(" 拖船", "")}
    request["project"] = dict(zip(PROJECT, TYPST, strict=True))
    tender = tender_of(request, answer, "id")
    page = Page(tender_as_html(tender))
    assert "script" not in {tag for tag, _ in page.tags}
    assert tender.title == "Top speed"
    for text in (page.text, text_of_pdf(tender_as_pdf(tender))):
        squeezed = re.sub(r"[\s\u200b]", "", text)
        assert all(words.replace(" ", "") in squeezed for words in (*TYPST, request["note"]))


def test_the_longest_names_and_every_caution_still_fit_four_pages():
    request, long = example("decisions/shafts_or_azimuth"), "W" * 200
    request |= {"name": long, "note": "W" * 1000, "project": dict.fromkeys(PROJECT, long)}
    request["operation"] = {
        "profile": [{"name": f"{n}{long}"[:200], "hours": 9, "load_percent": 50} for n in range(12)]
    }
    answer = calculate("estimate", request)
    codes = re.findall(
        r"`(\w+)`", "".join(re.findall(r"^\|[^|]*\|", (ROOT / "docs/warnings.md").read_text(), re.M))
    )
    answer["warnings"] = [
        {"code": code, "field": "", "message": "`x`", "severity": "caution"} for code in codes
    ]
    assert len(PdfReader(io.BytesIO(tender_as_pdf(tender_of(request, answer, "id")))).pages) <= 4


def test_a_caution_of_a_new_kind_is_kept_without_its_fields():
    warning = {"code": "new", "field": "hull", "message": "The keel is bent. Give `hull.keel_m`."}
    assert in_plain_words(warning) == "The keel is bent."
    assert "full report" in in_plain_words(warning | {"message": "`hull.keel_m` is bent."})


@pytest.mark.parametrize(
    ("value", "text"), [(5.746, "5.75"), (1492.3, "1,490"), (0.04567, "0.0457"), (0, "0")]
)
def test_a_prediction_has_three_figures(value, text):
    assert about(value) == text


@pytest.mark.parametrize(("file", "mode"), [("logo.png", "P"), ("Logo.JPG", "CMYK")])
def test_a_large_picture_is_the_logo_at_a_size_for_print(tmp_path, file, mode):
    Image.new(mode, (4000, 2000)).save(tmp_path / file)
    tender = tender_of({"hull": TUG["hull"]}, logo=read_logo(tmp_path))
    assert [each.image.size for each in PdfReader(io.BytesIO(tender_as_pdf(tender))).pages[0].images] == [
        (600, 300)
    ]
    assert [
        attributes["src"][:11] for tag, attributes in Page(tender_as_html(tender)).tags if tag == "img"
    ] == ["data:image/"]


def test_a_drawing_is_the_logo_in_any_encoding(tmp_path):
    drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Galéa</text></svg>'
    (tmp_path / "logo.svg").write_text(f'<?xml version="1.0" encoding="UTF-16"?>{drawing}', encoding="utf-16")
    assert "Galéa" in text_of_pdf(tender_as_pdf(tender_of({"hull": TUG["hull"]}, logo=read_logo(tmp_path))))


@pytest.mark.parametrize("file", ["logo.png", "logo.svg"])
@pytest.mark.parametrize("content", ["", "<html/>"])
def test_a_logo_that_is_no_picture_is_refused_by_name(tmp_path, file, content):
    assert read_logo(tmp_path) is None
    (tmp_path / file).write_text(content)
    with pytest.raises(Refusal, match=f"{file}: The logo cannot be read"):
        read_logo(tmp_path)
