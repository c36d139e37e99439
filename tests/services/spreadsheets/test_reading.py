"""However a table was saved, it reads as the clean one does, or the message names row, column and cause."""

import codecs
import datetime
import io
import zipfile

import openpyxl
import pytest

from services.spreadsheets.reading import read_table
from services.spreadsheets.sheets import Reading
from shared.notices import Notices
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from tests.support.sweeps import faults_of

CLEAN = (
    "name,hull.lwl_m,hull.beam_m,hull.volume_m3,hull.block_coefficient,speed_knots\n"
    "Bréhat,205,32.2,37500,0.572,25\n"
    "007,26.82,8,361.125,,9.5\n"
)
VALUES = {
    "name": ["Bréhat", "007"],
    "hull.lwl_m": [205, 26.82],
    "hull.beam_m": [32.2, 8],
    "hull.volume_m3": [37500, 361.125],
    "hull.block_coefficient": [0.572, None],
    "speed_knots": [25, 9.5],
}
HEADER, BODY = CLEAN.split("\n", 1)
INDONESIAN = f"{HEADER.replace(',', ';')}\nBréhat;205;32,2;37.500;0,572;25\n007;26,82;8;361,125;;9,5\n"
CELLS = [list(VALUES), *map(list, zip(*VALUES.values(), strict=True))]


def table_of(data, calculation="resistance", notices=None, **reading):
    data = data.encode() if isinstance(data, str) else data
    return read_table(
        data, instance(CALCULATIONS[calculation].request), notices or Notices(), Reading(**reading)
    )


def values_of(data, *arguments, **options):
    table = table_of(data, *arguments, **options)
    assert not table.faults
    return {heading.target.path: values for heading, values in zip(table.headings, table.values, strict=True)}


def workbook(rows=CELLS, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file := io.BytesIO())
    return file.getvalue()


SAVED = {
    "utf-8": CLEAN,
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line ending": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons with points": CLEAN.replace(",", ";"),
    "decimal commas and thousands points": INDONESIAN,
    "quoted decimal commas": "\n".join('"' + line.replace(";", '","') + '"' for line in INDONESIAN.split()),
    "thousands commas": CLEAN.replace("37500", '"37,500"'),
    "thousands spaces": INDONESIAN.replace("37.500", "37\u00a0500"),
    "sep line": f"sep=;\r\n{INDONESIAN}".encode("utf-8-sig"),
    "title": f'Hulls, "first" round; 2024\n\n{CLEAN}',
    "title that starts with a quotation": f'"Bima" class\n{CLEAN}',
    "empty rows": f"\n,,,\n{HEADER}\n\n{BODY},,,,,\n  \n",
    "empty columns": "\n".join(f",{line},," for line in CLEAN.split()),
    "spaces": CLEAN.replace(",", " , "),
    "upper case": f"{HEADER.upper()}\n{BODY}",
    "bare keys": CLEAN.replace("hull.", ""),
    "symbols": f"Name,Lwl (m),B [m],V (m\u00b3),Cb,Vs (knot)\n{BODY}",
    "words": f'Ship,Length,"Breadth, m",Volume m3,Block coefficient (-),Speed (kn)\n{BODY}',
    "units in a row of their own": f"Name,Lwl,B,Volume,Cb,Vs\n,m,m,m3,-,knots\n{BODY}",
    "a row of totals": f"{CLEAN}Total,231.82,40.2,37861.125,0.572,34.5",
    "header repeated": CLEAN.replace("\n007", f"\n{HEADER}\n007"),
    "header repeated in other words": CLEAN.replace("\n007", "\nName,Lwl (m),B,Volume,Cb,Speed\n007"),
    "header repeated with its units": "".join(f"{HEADER}\n,m,m,m3,-,knots\n{row}\n" for row in BODY.split()),
    "data frame's index": "\n".join(
        f"{at},{line}" for at, line in zip(("", 0, 1), CLEAN.split(), strict=True)
    ),
    "xlsx": workbook(),
    "xlsx with a title and a margin": workbook([["Hulls"], [], *([None, *row] for row in CELLS)]),
    "xlsx with numbers as text": workbook([line.split(";") for line in INDONESIAN.split()]),
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_a_table_reads_the_same_however_it_was_saved(data):
    assert values_of(data) == VALUES


@pytest.mark.parametrize(("first", "second"), [(",ft,ft\n", "m"), ("", "ft")])
def test_a_second_table_in_other_units_is_not_read_in_those_of_the_first(first, second):
    faults = faults_of(table_of, f"Name,Lwl,B\n{first}A,100,30\nName,Lwl,B\n,{second},{second}\nB,30,9")
    assert f"column 'Lwl': The unit '{second}' does not suit the header." in faults["hull.lwl_m"]


@pytest.mark.parametrize("second", ["Name,Lwl (ft),B", "Name,B,Lwl", "Name,Lwl (kW),B", ",LOA,B"])
def test_a_second_header_for_other_fields_or_units_is_refused(second):
    faults = faults_of(table_of, f"Name,Lwl,B\nA,30,9\n{second}\nC,100,30")
    assert (
        f"Row 3, column 'Lwl': A second header here reads '{second.split(',')[1]}'." in faults["hull.lwl_m"]
    )


def test_a_row_with_a_word_for_a_figure_is_a_bad_row_and_no_header():
    table = table_of("Name,Lwl,B\nA,30,9\nB,T,9\nC,Draught,\nD,31,9")
    assert (table.row_numbers, list(table.faults)) == ([2, 3, 4, 5], [1, 2])


@pytest.mark.parametrize("names", [["B", "H", "L", "T"], ["Power", "Speed", "Beam"]])
def test_ships_that_are_named_like_fields_stay_in_their_rows(names):
    rows = "".join(f"{name},{30 + at}\n" for at, name in enumerate(names))
    assert values_of(f"name,hull.lwl_m\n{rows}") == {
        "name": names,
        "hull.lwl_m": [30, 31, 32, 33][: len(names)],
    }


def test_a_choice_that_is_also_a_symbol_is_a_value_either_way_round():
    assert values_of("propeller.series\nB\nB", "powering") == {"propeller.series": ["B", "B"]}
    down = values_of("Lwl,30\nBeam,9\npropeller.series,B", "powering")
    assert down == {"hull.lwl_m": [30], "hull.beam_m": [9], "propeller.series": ["B"]}


def test_units_in_headers_and_cells_are_converted():
    values = values_of("B (ft),T,Vs (m/s),displacement_kg,Sea margin,Cb\n80,10 ft,5,2000,15 %,70%")
    assert {path: cells[0] for path, cells in values.items()} == pytest.approx(
        {
            "hull.beam_m": 24.384,
            "hull.draught_m": 3.048,
            "speed_knots": 5 * 3600 / 1852,
            "hull.displacement_t": 2,
            "resistance.sea_margin_percent": 15,
            "hull.block_coefficient": 0.7,
        }
    )


@pytest.mark.parametrize(
    ("text", "volumes"),
    [
        ("volume_m3;B\n37,500;8\n1,5;8", [37.5, 1.5]),
        ("volume_m3;B\n37,500;8\n1.5;8", [37500, 1.5]),
        ("volume_m3;B\n37.500;8,5", [37500]),
        ("volume_m3;B\n37.500;8.5", [37.5]),
        ("volume_m3,B\n37.500,8", [37.5]),
        ("volume_m3\n37,5\n1.200", [37.5, 1200]),
    ],
)
def test_three_digits_after_a_mark_are_decided_by_the_column_then_by_the_file(text, volumes):
    assert values_of(text)["hull.volume_m3"] == volumes


def test_a_reading_that_the_field_rules_out_decides_too():
    assert values_of("T;B\n3.125;8")["hull.draught_m"] == [3.125]


@pytest.mark.parametrize("text", ["B;volume_m3\n8;900\n8;37.500", 'B,volume_m3\n8,900\n8,"37,500"'])
def test_a_number_that_stays_ambiguous_is_refused_until_the_mark_is_given(text):
    message = faults_of(table_of, text)["hull.volume_m3"]
    assert message.startswith("Row 3, column 'volume_m3'")
    assert "`decimal`" in message
    assert {values_of(text, decimal=mark)["hull.volume_m3"][1] for mark in ("point", "comma")} == {
        37.5,
        37500,
    }


def test_a_code_page_is_reported_and_can_be_given():
    notices, data = Notices(), "name,B\n\u0411\u0443\u043a\u0441\u0438\u0440,8".encode("cp1251")
    table_of(data, notices=notices)
    assert "cp1252" in notices.warnings[0].message
    assert values_of(data, encoding="cp1251")["name"] == ["\u0411\u0443\u043a\u0441\u0438\u0440"]
    assert "not an encoding" in faults_of(table_of, data, encoding="hex")["encoding"]


def test_bytes_that_rule_out_1252_are_read_in_another_code_page():
    notices = Notices()
    assert values_of("name,B\nRemork\u00e9r \u0164ah\u00fa\u0148,8".encode("cp1250"), notices=notices)[
        "hull.beam_m"
    ] == [8]
    assert "cp1252" not in notices.warnings[0].message


def test_text_stays_as_it_was_typed():
    names = ["=cmd()", "two\nlines", 'the "Bima" , a tug', "1.50", "<script>"]
    quoted = "\n".join('"' + name.replace('"', '""') + '",8' for name in names)
    assert values_of(f"name,B\n{quoted}")["name"] == names


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        ("", "file", "empty"),
        (BODY, "file", "No header"),
        (
            "Title\nLwl,bean_m\n1,2",
            "bean_m",
            "Row 2, column 'bean_m': This calculation has no such field. Did you mean 'hull.beam_m'?",
        ),
        ("Lwl,LCB (m)\n1,2", "LCB (m)", "'m' is not a unit of `hull.lcb_percent`"),
        ("B,beam_m\n1,2", "beam_m", "The column 'B' gives `hull.beam_m` already"),
        ('name,B\nA,1\n"B,2\nC,3', "file", "Row 3: a quotation mark"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "file", ".xls"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "file", "neither text nor"),
        (workbook()[:-99], "file", "not a readable XLSX"),
        ("name,B\nBréhât Éçö,8\n".encode() + b"\xe9,8", "file", "Row 3 is not text in UTF-8"),
        ("B (m),T\nft,ft\n80,10", "hull.beam_m", "Row 2, column 'B (m)': The unit 'ft' does not suit"),
        (CLEAN.encode("utf-16")[:-1], "file", "Row 3 is not text"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(data, field, words):
    assert words in faults_of(table_of, data)[field]


def test_a_bare_key_must_not_pass_for_the_tug_when_it_may_mean_the_tow():
    assert "`hull.lwl_m` or `tow.hull.lwl_m`" in faults_of(table_of, "Lwl,Vs\n90,4", "towing")["Lwl"]
    assert list(values_of("Tow hull Lwl,Vs\n90,4", "towing")) == ["tow.hull.lwl_m", "speed_knots"]


def test_columns_that_people_keep_for_themselves_are_passed_over_with_a_warning():
    notices = Notices()
    assert values_of("No.,B,Remarks\n1,8,as built", notices=notices) == {"hull.beam_m": [8]}
    assert [warning.code for warning in notices.warnings] == ["unused_input"] * 2


def test_limits_on_rows_and_on_the_unpacked_size():
    assert "more than 1 rows" in faults_of(table_of, CLEAN, most_rows=1)["file"]
    with zipfile.ZipFile(packed := io.BytesIO(workbook()), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(3_000_000))
    assert "unpacks to 3 MB" in faults_of(table_of, packed.getvalue(), most_unpacked_bytes=2_000_000)["file"]


def test_a_workbook_is_read_as_it_appears_on_the_screen():
    def dress(sheet):
        sheet["B2"].number_format = "0%"
        sheet["B3"].number_format = '0" %"'
        sheet.merge_cells("C2:C3")

    values = values_of(workbook([["name", "Sea margin (%)", "B"], [3512, 0.15, 8], ["A", 20]], dress))
    assert values == {"name": ["3512", "A"], "resistance.sea_margin_percent": [15, 20], "hull.beam_m": [8, 8]}


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("=4*2", "no saved value"),
        (datetime.date(2024, 5, 3), "a date"),
        ("#DIV/0!", "#DIV/0!"),
        (True, "TRUE"),
    ],
)
def test_a_cell_that_is_no_number_never_passes_for_one_or_for_an_empty_cell(cell, words):
    [fault] = table_of(workbook([["name", "B"], ["A", 8], ["B", cell]])).faults[1]
    assert fault.field == "hull.beam_m"
    assert words in fault.message


def test_the_sheet_with_the_table_is_found_and_another_is_never_left_out_silently():
    def add_sheets(sheet):
        sheet.parent.create_sheet("Cover", 0).append(["Estimate 12"])
        other = sheet.parent.create_sheet("Barges")
        other.append(["name", "B"])
        other.append(["Barge", 24])

    notices, data = Notices(), workbook(change=add_sheets)
    assert values_of(data, notices=notices) == VALUES
    assert "not 'Barges'" in notices.warnings[0].message
    assert values_of(data, sheet="barges")["hull.beam_m"] == [24]
    assert "Cover, Sheet, Barges" in faults_of(table_of, data, sheet="Tugs")["sheet"]
