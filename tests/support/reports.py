"""Reports of answers computed in this process, and readers for what they become."""

import io
from html.parser import HTMLParser

import openpyxl
from pypdf import PdfReader

import shared
from services.reports.compose import compose
from services.reports.page import NOT_DRAWN, as_html
from services.reports.workbook import as_xlsx
from tests.support.calculate import calculate

# Markup, a formula, mathtext, XlsxWriter's own markup, and a name that a legend would drop.
AWKWARD_NAMES = ('<script>alert("x")</script>', "=1+1", r"$\frac{$ 拖船", "<r>&</r>", '_a id="b"')


def document_of(calculation, answer):
    return {"job_id": "0" * 32, "calculation": calculation, "calc_version": shared.__version__} | answer


def report_of(calculation, request):
    return compose(document_of(calculation, calculate(calculation, request)), request)


def report_of_rows(finished, base):
    """From what `tests.support.sweeps` gives."""
    answer = {key: getattr(finished, key) for key in ("result", "warnings", "assumptions")}
    return compose(document_of(finished.result["calculation"], answer), base, finished.rows)


class Page(HTMLParser):
    """`texts` are the page's own, `drawn` those in its diagrams, and `tags` every element's attributes."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.drawn, self.tags = [], [], []
        self._inside = None
        self.feed(html)

    @classmethod
    def of(cls, report):
        page = cls(as_html(report))
        assert NOT_DRAWN not in page.text
        return page

    @property
    def text(self):
        return " ".join(" ".join(self.texts).split())

    @property
    def diagrams(self):
        return [attributes["aria-label"] for _, attributes in self.tags if attributes.get("role") == "img"]

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if self._inside is None and tag in ("svg", "style"):
            self._inside = tag

    def handle_endtag(self, tag):
        if tag == self._inside:
            self._inside = None

    def handle_data(self, data):
        if data.strip() and self._inside != "style":
            (self.drawn if self._inside else self.texts).append(data.strip())


def workbook_of(report):
    return openpyxl.load_workbook(io.BytesIO(as_xlsx(report)))


def column_under(sheet, heading):
    """The values below the first cell that holds `heading`, down to the next empty one."""
    top = next(cell for row in sheet.iter_rows() for cell in row if cell.value == heading)
    values = []
    while (value := sheet.cell(top.row + len(values) + 1, top.column).value) is not None:
        values.append(value)
    return values


def text_of_pdf(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
