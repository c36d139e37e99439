"""Tables of offsets, as people lay them out."""

import numpy as np
import pytest

from services._hulls.importing import imported
from services._hulls.options import Options
from shared.notices import Notices, Refusal
from tests.support.hull_files import LIMITS, answer_to, assumed, csv_file, xlsx_file
from tests.support.surfaces import box, raked_barge, wigley

# A transom stern, so that the two ends differ.
X, Z = np.arange(11) * 2.5, np.array([0, 0.25, 0.5, 1, 1.5, 2.5])
Y = (3.2 * (1 - np.maximum(X / 12.5 - 1, 0) ** 2)[:, None] * (Z / 2.5) ** 0.4).round(3)


def grid(x=X, z=Z, y=Y, corner="x (m)"):
    return [[corner, *z], *([station, *row] for station, row in zip(x, y, strict=True))]


def transposed(rows):
    return list(zip(*rows, strict=True))


def read(data, **options):
    notices = Notices()
    return imported(data, Options(draught=1.5, **options), LIMITS, notices).offsets, notices


def with_thousands(value):
    return f"{value * 1000:,.0f}".replace(",", ".")


NUMBERED = grid(["AP", *range(1, 10), "FP"], corner="Station")
LAYOUTS = {
    "plain": csv_file(grid()),
    "transposed, with tabs": csv_file(transposed(grid(corner="")), "\t"),
    "decimal commas": csv_file(grid(), ";", ","),
    "millimetres": csv_file(grid(X * 1000, Z * 1000, Y * 1000, "")),
    "metres along, millimetres across": csv_file([["Half breadths in mm"], *grid(y=Y * 1000)]),
    "thousands points": csv_file(
        grid(map(with_thousands, X), map(with_thousands, Z), [map(with_thousands, row) for row in Y], ""), ";"
    ),
    "feet": csv_file([["Offsets in feet"], *grid(X / 0.3048, Z / 0.3048, Y / 0.3048, "")]),
    "from the bow and the deck": csv_file(grid(X, Z[::-1], Y[::-1, ::-1])),
    "labels, dashes, a title and notes": csv_file(
        [
            ["TB Contoh"],
            ["Lpp", "B", "T"],
            [25, 6.4, 1.5],
            [],
            ["St", "Jarak (m)", "BL", *(f"WL {z * 1000:g}" for z in Z[1:]), "Deck"],
            *([n, X[n], *(y or "-" for y in Y[n]), 3.3] for n in range(len(X))),
            ["Moulded dimensions"],
        ],
        ";",
        ",",
    )
    .decode()
    .encode("utf-16"),
    "two rows of headings": csv_file([["", *(f"WL{n}" for n in range(len(Z)))], *grid()]),
    "numbered stations": csv_file([["Station spacing: 2.5 m"], *NUMBERED]),
    "points": csv_file(
        [["x", "y", "z"], *([x, Y[i, j], z] for j, z in enumerate(Z) for i, x in enumerate(X))]
    ),
    "workbook": xlsx_file(Notes=[["Drawn", 2024]], Offsets=[["Table of offsets"], [], *transposed(grid())]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_offsets(layout):
    offsets, _ = read(LAYOUTS[layout])
    assert offsets.stations == pytest.approx(X, abs=1e-4)
    assert offsets.waterlines == pytest.approx(Z, abs=1e-4)
    assert offsets.table == pytest.approx(Y, abs=1e-4)


def test_what_was_left_unread_or_taken_on_trust_is_said():
    _, notices = read(LAYOUTS["labels, dashes, a title and notes"])
    assert ["'Deck'" in each.message for each in notices.warnings] == [True]
    assert [each.field for each in read(csv_file(NUMBERED))[1].warnings] == ["station_spacing_m"]
    offsets, notices = read(csv_file(NUMBERED), station_spacing=2.5)
    assert (offsets.stations[-1], notices.warnings) == (25, [])


def wigley_table():
    x, z = np.linspace(0, 40, 21), np.linspace(-2.5, 0, 11)
    return grid(x - 20, z, 2 * (1 - (x / 20 - 1) ** 2)[:, None] * (1 - (z / 2.5) ** 2))


def barge_table():
    x, z = np.arange(0, 61, 1.5), np.arange(0, 4.6, 0.3).round(1)
    keel = np.interp(x, [0, 6, 51, 60], [2.4, 0, 0, 3.6])
    return grid(x[::-1], z, 9.0 * (z >= keel[:, None] - 1e-9))


@pytest.mark.parametrize(
    ("hull", "table", "bow"),
    [
        (wigley(), wigley_table(), "+x"),
        (box(), grid([0, 30], [0, 3], [[4, 4], [4, 4]]), "+x"),
        (raked_barge(), barge_table(), "-x"),
    ],
)
def test_tables_of_exact_hulls_meet_their_figures(hull, table, bow):
    answer = answer_to(csv_file(table), draught_m=hull.draught)
    [point] = answer["result"]["points"]
    assert point["volume_m3"] == pytest.approx(hull.volume, rel=0.005)
    assert point["wetted_area_m2"] == pytest.approx(hull.wetted_area, rel=0.01)
    assert assumed(answer)["bow"] == bow


def changed(row, column, cell):
    rows = grid()
    rows[row][column] = cell
    return csv_file(rows)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (changed(3, 2, "1.2.3"), "Row 4, column 3: '1.2.3' is not a length"),
        (changed(0, 2, "about 0.25"), "Row 1, column 3: 'about 0.25' is not a length"),
        (changed(3, 2, "9e6"), "no hull's proportions"),
        (b"x,y,z\n", "no table of offsets"),
        (changed(3, 2, -1), "Row 4, column 3: A half breadth cannot be negative"),
        (changed(3, 0, 2.5), "Row 4, column 2: This station and waterline were given before"),
        (changed(3, 0, ""), "Row 4, column 1: The station or waterline has no position"),
        (changed(3, 2, "1,5"), "Row 4 has more numbers"),
        (changed(3, 3, ""), "with hull all round it"),
        (csv_file(grid())[:-30], "cut off"),
        (b"name,lwl_m,beam_m\nTug,26,8\n", "no table of offsets"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(data, cause):
    with pytest.raises(Refusal, match=cause):
        read(data)


@pytest.mark.parametrize(
    "data",
    [
        LAYOUTS["labels, dashes, a title and notes"],
        csv_file(grid([f"{x} m" for x in X], corner="")),
        csv_file(grid(corner="x (m)")),
    ],
    ids=["beside the stations' numbers", "with their unit", "under their unit"],
)
def test_a_spacing_does_not_stretch_stations_that_are_distances(data):
    offsets, notices = read(data, station_spacing=2.5)
    assert offsets.stations == pytest.approx(X)
    assert ("unused_input", "station_spacing_m") in [(each.code, each.field) for each in notices.warnings]


def test_a_title_is_not_taken_for_another_formats_mark():
    offsets, _ = read(csv_file([["plywood launch"], *grid()]))
    assert offsets.stations == pytest.approx(X)
