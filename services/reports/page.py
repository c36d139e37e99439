"""A report as one HTML file that needs nothing else, and prints on A4."""

import itertools
import re
from dataclasses import replace
from functools import cache, partial

import jinja2
from markupsafe import Markup, escape

from services._languages.language import ENGLISH, Language
from services.reports.content import DISCLAIMER, Diagram, Facts, Report, Section, Table
from services.reports.grid import grid_of
from services.reports.rounding import in_brief, written
from services.reports.sections.notices import of_severity
from services.reports.words import capitalised, meaning_in, shown_in
from shared._severity import CAUTION, NOTE

# The page has no script and loads nothing, and says so to the browser.
CONTENT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
)

NOT_DRAWN = "This diagram could not be drawn."

_MOST_ROWS = 100
_MOST_FACTS = 400
_FIELD_IN_TEXT = re.compile(r"`([\w.\[\]=]+)`")
_PAGE_FOOT, _PAGE, _OF = "Early-design estimate. No class approval.", "Page", "of"
_EVIDENCE = (
    "Evidence: a checked method was read in the original or reproduces a published example; a single source "
    "is one transcription or one worked study; unverified means neither. Forces and powers are for the whole "
    "ship unless they are said to be per shaft. A pull in t is in tonnes-force. A dash is a value that is "
    "not known or does not apply."
)


def as_html(report: Report, language: Language = ENGLISH, *, narrow: bool = False) -> str:
    """With `narrow`, the diagrams are drawn for a phone."""
    numbers = itertools.count(1)

    def drawn(diagram: Diagram) -> tuple[str, Markup]:
        number = next(numbers)
        return f"Figure {number}", inline_svg(diagram, f"figure{number}", language, narrow)

    first, body, appendix = (
        [section for section in report.sections if section.place == place]
        for place in ("first", "body", "appendix")
    )
    cautions, notes = (of_severity(report.warnings, severity) for severity in (CAUTION, NOTE))
    body = [*first, _whole("Cautions", cautions), *body]
    appendix = [_whole("Notes", notes), _whole("Assumptions", report.assumptions), *appendix]
    return template("report.html").render(
        report=report,
        body=[section for section in body if section.blocks],
        appendix=[section for section in appendix if section.blocks],
        drawn=drawn,
        say=language.text,
        shown=partial(shown_in, language),
        meaning=partial(meaning_in, language),
        notes_on=_notes_on,
        words={"appendix": "Appendix", "contents": "Contents", "source": "Source", "evidence": "Evidence"}
        | {"subject": "Tunda report", "rest": "The workbook has the rest.", "foot": _EVIDENCE},
        about=f"Tunda, calculations {report.calc_version}, job {report.job_id}",
        **frame_of(language),
    )


def frame_of(language: Language) -> dict[str, str]:
    """What every page has: its language, and the words at the foot of a printed sheet."""
    foot = {"page_foot": _PAGE_FOOT, "page": _PAGE, "of": _OF}
    return {"language": language.code} | {key: language.text(words) for key, words in foot.items()}


def inline_svg(diagram: Diagram, id_prefix: str, language: Language, narrow: bool) -> Markup:
    from services.reports.diagrams.svg import as_svg, inline  # Matplotlib takes a while to load.

    svg = as_svg(diagram, language, narrow)
    return Markup(inline(svg, id_prefix)) if svg else escape(language.text(NOT_DRAWN))


def _whole(title: str, table: Table) -> Section:
    return Section(title, replace(table, title="", whole=True))


def _notes_on(table: Table, kept: int) -> list[str]:
    notes = []
    if kept < len(table.rows):
        which = f"an even selection of {kept} rows" if table.evenly else f"the first {kept} rows"
        notes.append(f"These are {which}. The workbook has {len(table.rows):,}.")
    if table.chosen is not None and len(table.rows) > 1:
        notes.append("The row in bold is the one selected.")
    return [*notes, table.note] if table.note else notes


def _with_fields_marked(text: str) -> Markup:
    return Markup(_FIELD_IN_TEXT.sub(r"<code>\1</code>", str(escape(text))))


@cache
def template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("services.reports"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"prose": _with_fields_marked, "capitalised": capitalised}
    for kind in (Diagram, Facts, Table):
        environment.tests[kind.__name__] = lambda block, kind=kind: isinstance(block, kind)
    environment.globals |= {
        "disclaimer": DISCLAIMER,
        "content_policy": CONTENT_POLICY,
        "most_rows": _MOST_ROWS,
        "most_facts": _MOST_FACTS,
        "grid_of": grid_of,
        "in_brief": in_brief,
        "written": written,
    }
    return environment.get_template(name)
