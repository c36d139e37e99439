"""The examples' reports and tenders, read for English."""

import csv
import datetime
import html
import io
import re

import openpyxl
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

from services._languages.language import LANGUAGES
from services._languages.phrasebook import Phrasebook
from services.reports._users_text import users_text
from services.reports.compose import compose
from services.reports.page import as_html
from services.reports.tender.compose import compose_tender
from services.reports.tender.writing import tender_as_html
from services.reports.workbook import as_xlsx
from tests.support.calculate import ROOT, calculate, example
from tests.support.messages import FOLDER
from tests.support.reports import Page, document_of

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.json"))
# Citations, and the paths of fields.
AS_WRITTEN = re.compile(r'<(cite|code)>.*?</\1>|<td class="[^"]*path">.*?</td>', re.DOTALL)


def words_in(texts):
    return set(re.findall(r"(?<![\w.])[a-z]{2,}(?!\.?\w)", " ".join(texts).lower()))


TRANSLATIONS = Phrasebook.read(FOLDER).translations
ENGLISH_WORDS = words_in(TRANSLATIONS) - words_in(
    re.sub("`[^`]*`", "", each) for each in TRANSLATIONS.values()
)


def listed_names():
    """Of makers, their products and built vessels, with the notes on where their figures were read."""
    for path in (ROOT / "shared" / "data").glob("*.csv"):
        lines = (line for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))
        for row in csv.DictReader(lines):
            if "maker" in row or "installed_power_kw" in row:
                yield from (row.get(key) for key in ("name", "maker", "model", "rating", "note", "source"))


def typed_texts(value):
    if value == []:
        yield "none"
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from typed_texts(each)
    elif isinstance(value, str):
        yield value


def english_in(page, request):
    page = Page(AS_WRITTEN.sub(" ", page))
    text = " ".join(" ".join([*page.texts, *page.drawn]).split())
    for name in sorted({*filter(None, listed_names()), *typed_texts(request)}, key=len, reverse=True):
        text = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", " ", text) if name in text else text
    return words_in([text]) & ENGLISH_WORDS


def write_texts_alone(figure, file, **options):
    """Laying a figure out takes most of a report's time, and changes none of its words."""
    file.write(f"<svg>{html.escape(' '.join(text.get_text() for text in figure.findobj(Text)))}</svg>")


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_examples_report_and_tender_leave_no_english(name, monkeypatch):
    monkeypatch.setattr(Figure, "savefig", write_texts_alone)
    request = example(name)
    document = document_of("estimate", calculate("estimate", request))
    language, report = LANGUAGES["id"].keeping(users_text(document, request)), compose(document, request)
    page = as_html(report, language)
    tender = tender_as_html(compose_tender(document, request, datetime.date(2026, 1, 2), language))
    assert english_in(page, request) == set()
    assert english_in(tender, request) == set()
    assert html.escape(request["name"]) in page
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx(report, language)), read_only=True)
    assert words_in(book.sheetnames) & ENGLISH_WORDS == set()


def test_english_would_be_noticed():
    assert english_in("<p>Sarat <cite>the hull</cite> and Hangzhou Advance</p>", {}) == {"and"}
