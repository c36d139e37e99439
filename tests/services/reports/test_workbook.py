"""A report's workbook, read back by another library."""

from services.reports.compose import compose
from shared.schemas.registry import CALCULATIONS
from tests.support.calculate import calculate, example
from tests.support.reports import AWKWARD_NAMES, column_under, document_of, report_of, workbook_of


def test_numbers_are_unrounded_under_their_units():
    request = dict(CALCULATIONS["resistance"].example)
    answer = calculate("resistance", request)
    sheet = workbook_of(compose(document_of("resistance", answer), request))["Resistance"]
    points = answer["result"]["points"]
    assert column_under(sheet, "Total (kN)") == [point["total_kn"] for point in points]
    # A page has no room for a component that is zero throughout.
    assert column_under(sheet, "Bulb (kN)") == [0] * len(points)


def test_an_estimate_has_its_summary_first_and_a_sheet_for_each_stage():
    request = example("towing_tug_26m")
    answer = calculate("estimate", request)
    book = workbook_of(compose(document_of("estimate", answer), request))
    assert book.sheetnames[:3] == ["Summary", "Warnings", "Assumptions"]
    assert {"Resistance", "Towing", "Propeller", "Engine matching", "Powering", "Cost"} <= set(
        book.sheetnames
    )
    rows = [row[:3] for row in book["Summary"].iter_rows(values_only=True)]
    assert ("Bollard pull", answer["result"]["summary"]["bollard_pull_t"], "t") in rows
    assert not any("Likewise" in str(row[3]) for row in book["Summary"].iter_rows(values_only=True))
    assert column_under(book["Assumptions"], "Field") == [each["field"] for each in answer["assumptions"]]
    anodes = column_under(book["Cathodic protection"], "From the aft perpendicular (m)")
    assert len(anodes) == answer["result"]["summary"]["anode_count"]


def test_users_text_stays_text():
    request = dict(CALCULATIONS["cost"].example, name="=cmd()")
    request["options"] = [request["options"][0] | {"name": name} for name in AWKWARD_NAMES]
    book = workbook_of(report_of("cost", request))
    assert book["Summary"]["A1"].value == "=cmd()"
    assert column_under(book["Cost"], "Option") == list(AWKWARD_NAMES)
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


def test_a_row_is_tall_enough_for_its_wrapped_text():
    """LibreOffice prints a row over the next one where it is not."""
    book = workbook_of(report_of("estimate", example("towing_tug_26m")))
    sheet = book["Warnings"]
    longest = max(sheet["B"], key=lambda cell: len(cell.value or ""))
    lines = len(longest.value) / sheet.column_dimensions["B"].width
    assert lines > 2
    assert sheet.row_dimensions[longest.row].height >= 15 * lines
