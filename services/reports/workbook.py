"""A report as a workbook: every column of every table, as unrounded numbers under their units."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter

from services._languages.language import ENGLISH, Language
from services.reports._worksheet import Cell, Row, lay_out
from services.reports.content import DISCLAIMER, Block, Facts, Heading, Report, Section, Table
from services.reports.rounding import decimals_for, is_number, written
from services.reports.words import capitalised, meaning_in, shown_in

_LONGEST_SHEET_NAME = 31


def as_xlsx(report: Report, language: Language = ENGLISH) -> bytes:
    opening, file = report.opening, io.BytesIO()
    about = [
        f"{report.subject}. {report.date}",
        f"Tunda, calculations {report.calc_version}, job {report.job_id}",
    ]
    summary = (opening.verdict, Facts("Key figures", opening.figures), opening.checks, *opening.cautions)
    sheets: list[tuple[str, str, Sequence[Block]]] = [
        ("Summary", report.title, Section("", *summary, DISCLAIMER, *about).blocks),
        *((each.title, "", [each or "There are none."]) for each in (report.warnings, report.assumptions)),
        *((each.title, each.title, [*each.blocks, *_methods(each)]) for each in report.sections),
    ]
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, title, blocks in sheets:
            rows = [
                *_line(title, "title", language),
                *(row for each in blocks for row in _rows(each, language)),
            ]
            lay_out(book, language.text(name)[:_LONGEST_SHEET_NAME], rows)
    return file.getvalue()


def _methods(section: Section) -> list[Table]:
    headings = [Heading("Method"), Heading("Evidence"), Heading("Source", kind="given")]
    rows = [(capitalised(method.title), method.evidence, method.source) for method in section.methods]
    return [Table("Methods", headings, rows, ())] if rows else []


def _rows(block: Block, language: Language) -> Iterator[Row]:
    if isinstance(block, str):
        yield from _line(block, "plain", language)
    elif isinstance(block, Facts):
        yield from _head(
            block.title, [Heading(each) for each in ("Quantity", "Value", "Unit", "Note")], language
        )
        for fact in block.facts:
            about = fact.heading
            words = language.text(about.unit), meaning_in(language, about)
            yield [Cell(language.text(about.label)), _cell(fact.value, about, language), *map(Cell, words)]
        yield []
    elif isinstance(block, Table):
        yield from _head(block.title, block.headings, language)
        columns = zip(zip(*block.rows, strict=True), block.headings, strict=True)
        decimals = [decimals_for(values, heading) for values, heading in columns]
        for place, row in enumerate(block.rows):
            style = "chosen" if place == block.chosen else "plain"
            cells = zip(row, block.headings, decimals, strict=True)
            yield [_cell(value, heading, language, places, style) for value, heading, places in cells]
        yield from _line(block.note, "plain", language)
        yield []


def _head(title: str, headings: Sequence[Heading], language: Language) -> Iterator[Row]:
    yield from _line(title, "subtitle", language)
    yield [Cell(language.text(str(heading)), "heading") for heading in headings]


def _line(text: str, style: str, language: Language) -> Iterator[Row]:
    if text:
        yield [Cell(language.text(text), style)]
        if style == "title":
            yield []


def _cell(
    value: Any, heading: Heading, language: Language, decimals: int | None = None, style: str = "plain"
) -> Cell:
    if value is None:
        return Cell("", style)
    text = written(value, heading, decimals)
    if is_number(value):
        return Cell(text, style, value, _number_format(value, heading, decimals))
    is_flag = isinstance(value, bool) and heading.kind != "check"
    return Cell(shown_in(language, text, value, heading), style, value if is_flag else None)


def _number_format(value: float, heading: Heading, column_decimals: int | None) -> str:
    """The cell shows what the page does, and keeps every digit."""
    alone = column_decimals is None or heading.kind == "mixed"
    if heading.kind == "given":
        return "General"
    if alone and 0 < abs(value) < 1e-3:
        return "0.000E+00"
    decimals = decimals_for([value], heading) if alone else column_decimals or 0
    return f"#,##0.{'0' * decimals}".rstrip(".")
