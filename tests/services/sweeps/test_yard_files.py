"""Fleet lists, sheets of particulars and dealers' lists, as a yard has them."""

import datetime
import io
import shutil

import openpyxl
import polars as pl
import pytest

import shared
from services._calculating.catalogue import load_catalogue
from services.spreadsheets.writing import csv_pieces, write_workbook
from shared.units import HORSEPOWER, RPM
from tests.support.calculate import ROOT, calculate
from tests.support.sweeps import batch, faults_of, sweep

INPUTS = ROOT / "tests/inputs"
TWIN_SCREW = {"propeller": {"count": 2}}
HULL = {"lwl_m": 26, "beam_m": 8, "draught_m": 3}


def run(calculation, name, base=TWIN_SCREW):
    return batch(calculation, (INPUTS / f"{name}.csv").read_bytes(), base)


def catalogue_of(folder, kind, name):
    shutil.copy(INPUTS / f"{name}.csv", folder / f"{kind}.csv")
    return load_catalogue(folder)


def doubts(warnings):
    wanted = ("ambiguous_number", "unit_assumed")
    return [(each["code"], each["field"], each["severity"]) for each in warnings if each["code"] in wanted]


def test_a_height_is_the_depth_and_the_result_says_so():
    finished = run("powering", "height_column")
    request = {"hull": HULL | {"depth_m": 3.65, "block_coefficient": 0.55}, "speed_knots": 10} | TWIN_SCREW
    [point] = calculate("powering", request)["result"]["points"]
    assert finished.rows[0]["brake_power_kw"] == pytest.approx(point["brake_power_kw"])
    assert {"path": "hull.depth_m", "count": 1, "header": "Height (m)"} in finished.result["axes"]


def test_a_row_of_particulars_runs():
    [row] = run("powering", "ship_particulars").rows
    assert row.items() >= {"status": "ok", "No": "1", "hull.depth_m": 3.65, "hull.gross_tonnage": 200}.items()


def test_a_fleet_list_keeps_its_other_columns_and_its_engines_on_record():
    finished = run("powering", "fleet_list")
    assert [row["status"] for row in finished.rows] == ["invalid", "ok", "ok", "ok"]
    expected = {"hull.kind": "tug", "hull.loa_m": 29, "hull.draught_m": None, "Tahun": "2019"}
    assert (
        finished.rows[2].items()
        >= (expected | {"file.Status": "Dok", "Mesin Induk Daya": "2 x 1.600 HP"}).items()
    )
    said = " ".join(each["message"] for each in finished.warnings if each["code"] == "unused_input")
    assert len(finished.result["carried"]) == 7
    assert all(repr(each["header"]) in said for each in finished.result["carried"])


def test_a_power_is_read_where_the_base_completes_the_engine():
    finished = run("powering", "fleet_list", TWIN_SCREW | {"engine": {"rpm": 1800}})
    assert finished.rows[2]["engine.power_kw"] == pytest.approx(1600 * HORSEPOWER / 1000)


def test_carried_columns_stay_text_in_every_format():
    headers = ["=cmd()", "<r>x</r>", "*", "^.*$", "Owner", "owner", "ROW", "total_kn ", "Delivered"]
    cells = ["=1+1", "007", 1.5, True, "A", "B", "1e5", "-", datetime.date(2024, 5, 3)]
    book = openpyxl.Workbook()
    book.active.append([*headers, "Lwl", "B", "T", "Cb"])
    book.active.append([*cells, 26, 8, 3, 0.55])
    for cell in ("A1", "A2"):
        book.active[cell].data_type = "s"
    book.save(file := io.BytesIO())
    finished = batch("powering", file.getvalue(), TWIN_SCREW | {"speed_knots": [8, 10]})
    names = [each["column"] for each in finished.result["carried"]]
    texts = ("=1+1", "007", "1.5", "TRUE", "A", "B", "1e5", "-", "2024-05-03")
    table = finished.table.select(names)
    assert table.rows() == [texts, texts]
    write_workbook(file := io.BytesIO(), names, [table])
    sheet = openpyxl.load_workbook(file).active
    assert list(sheet.values) == [tuple(names), texts, texts]
    assert {cell.data_type for row in sheet for cell in row} == {"s"}
    written = pl.read_csv(b"".join(csv_pieces([table], ";", True)), separator=";", infer_schema=False)
    assert (written.columns[0], *written.row(0)[:3]) == ("'=cmd()", "'=1+1", "007", "1.5")


def test_ships_in_columns_are_the_same_ships_in_rows():
    in_rows = "name,Lwl,B,T,Cb,Vs\nBoat A,37.8,7.6,2.1,0.4,12\nBoat B,29,6.7,1.8,0.42,12"
    assert run("powering", "ships_in_columns").rows == batch("powering", in_rows, TWIN_SCREW).rows


@pytest.mark.parametrize(
    "text",
    [
        "LWL;24,4\nB;8\nT;3\nCb;0,55\nVs;10",
        "Parameter;Nilai;Satuan\nLWL;24,4;m\nB;800;cm\nT;3;m\nCb;0,55;\nVs;10;knot",
        "DATA KAPAL\nPanjang garis air : 24,4 m\nLebar : 8 m\nSarat air : 3 m\nCb = 0,55\nKecepatan dinas : "
        "10 knot",
        "Item,Symbol,Unit,Value\nLength,Lwl,m,24.4\nBreadth,B,m,8\nDraught,d,m,3\nBlock "
        "coefficient,,-,0.55\nSpeed,Vs,kn,10",
    ],
)
def test_a_sheet_of_labels_and_values_is_one_ship(text):
    assert batch("resistance", text).rows == batch("resistance", "Lwl,B,T,Cb,Vs\n24.4,8,3,0.55,10").rows


def test_designs_that_are_named_by_letters_are_no_labels():
    text = "Case,Vs\n" + "\n".join(f"{letter},9" for letter in "ABCDEFGHIJKL")
    assert batch("resistance", text, {"hull": HULL | {"block_coefficient": 0.55}}).result["ok_rows"] == 12


def test_a_sheet_tells_the_main_engine_from_the_generator():
    [row] = run("powering", "particulars_sheet", {}).rows
    expected = {"name": "TB Contoh 01", "status": "ok", "engine.rpm": 1900, "GENERATOR RPM": "1500"}
    assert row.items() >= (expected | {"gearbox.ratio": 4.5, "propeller.diameter_m": 1.9}).items()
    assert (row["engine.power_kw"], row["hull.draught_m"]) == pytest.approx((618.1852, 2.9972))


def test_a_fault_in_a_ships_column_names_that_column():
    _, bad = batch("resistance", ",A,B\nLwl,26,26\nB,8,wide\nT,3,3\nCb,0.55,0.55\nVs,9,9").rows
    assert bad["warnings"].startswith("hull.beam_m: Column C, row 'B': Expected a number")
    assert "decimals" in faults_of(batch, "resistance", "LWL,24,4\nB,8\nT,3\nCb,0,55\nVs,10")["file"]


@pytest.mark.parametrize(
    ("cells", "read", "severity"),
    [
        (["1.200", "829"], 1200, "note"),
        (["1.200", "2"], 1.2, None),
        (["1.200", "2.5"], 1.2, None),
        (["1.200", "2.400"], 1.2, "caution"),
        (["1.200", "40"], 1.2, "caution"),
    ],
)
def test_a_columns_other_values_may_settle_a_point(cells, read, severity):
    base = {
        "engine": {"rpm": 1800},
        "operation": {"engine_count": 1, "profile": [{"hours": 10, "load_percent": 80}]},
    }
    finished = batch("fuel", "name,Power (kW)\n" + "\n".join(f"A,{cell}" for cell in cells), base)
    assert finished.rows[0]["engine.power_kw"] == read
    assert doubts(finished.warnings) == [("ambiguous_number", "engine.power_kw", severity)] * bool(severity)
    assert ["ambiguous_number" in row["warnings"] for row in finished.rows] == [
        bool(severity) and "." in cell for cell in cells
    ]


def test_a_point_is_in_doubt_though_other_columns_have_decimal_points():
    text = "Lwl,B,T,Displacement (tons),Vs\n26.5,8,3,350.125,9"
    assert doubts(batch("resistance", text).warnings) == [
        ("ambiguous_number", "hull.displacement_t", "caution"),
        ("unit_assumed", "hull.displacement_t", "note"),
    ]
    assert len(doubts(batch("resistance", text, decimal="point").warnings)) == 1


@pytest.mark.parametrize("calculation", ["resistance", "cathodic-protection"])
def test_a_sweep_warns_of_the_rows_that_are_in_doubt(calculation):
    base = {"hull": HULL | {"displacement_t": "340 tons"}, "speed_knots": 9}
    finished = sweep(calculation, base, ("hull.displacement_t", [350, "350.125", None, "360 t"]))
    assert [[code in row["warnings"] for row in finished.rows] for code in ("ambiguous", "unit_assumed")] == [
        [False, True, False, False],
        [False, False, True, False],
    ]
    assert len(doubts(finished.warnings)) == 2


def test_a_sweep_warns_of_the_end_of_a_range():
    axis = {"path": "hull.displacement_t", "from": "330.125", "to": 360, "count": 2}
    finished = sweep("resistance", {"hull": HULL, "speed_knots": 9}, axis)
    assert doubts(finished.warnings) == [("ambiguous_number", "axes.0.from", "caution")]


def test_a_dealers_list(tmp_path):
    engine = catalogue_of(tmp_path, "engines", "engines_dealer_list").engines[-1]
    assert (engine.name, engine.mass) == ("Contoh CX-6", 2365)
    assert (engine.power, engine.revs) == pytest.approx((829 * HORSEPOWER, 1900 * RPM))


def test_a_dealers_list_with_captions_sizes_and_two_units_of_power(tmp_path):
    (tmp_path / "engines.csv").write_text(
        "DAFTAR HARGA\n\nNo;Merk;Tipe Mesin;BHP;kW;Putaran;Width (mm);Berat Kering (kg);Harga (Rp)\n"
        ";SERI CX;;;;;;;\n1;Contoh;CX-6;829;618;1.900;1.300;-;Rp 1.250.000.000,-\n"
        "2;Contoh;CX-12;1.529;1.140;1.840;1.600;4.950;Rp 2.900.000.000,-\n*) Harga belum termasuk PPN\n"
    )
    engines = load_catalogue(tmp_path).engines[-2:]
    assert [(each.model, each.power, each.mass) for each in engines] == [
        ("CX-6", 618e3, None),
        ("CX-12", 1140e3, 4950),
    ]


def test_a_fleet_list_is_a_catalogue_of_built_vessels(tmp_path):
    fleet = catalogue_of(tmp_path, "fleet", "fleet_list").fleet
    assert [vessel.kind for vessel in fleet] == ["tug", "tug", "landing_craft"]
    assert [vessel.power / HORSEPOWER for vessel in fleet] == pytest.approx([1658, 3200, 810])


def test_a_doubt_in_a_catalogue_reaches_the_results_that_draw_on_it(tmp_path):
    catalogue = catalogue_of(tmp_path, "engines", "engines_dot_thousands")
    assert catalogue.engines[-2].power == pytest.approx(1200 * HORSEPOWER)
    request = {"hull": HULL | {"block_coefficient": 0.55}} | TWIN_SCREW

    def doubts_of(calculation, **more):
        return doubts(shared.calculate(calculation, request | more, catalogue=catalogue)["warnings"])

    expected = [("ambiguous_number", "catalogue.engines.power_kw", "note")]
    assert (
        doubts_of("estimate") == doubts_of("powering", speed_knots=9, engine={"model": "CX-12"}) == expected
    )
    assert doubts_of("powering", speed_knots=9) == []


def test_a_batch_varies_the_draught_over_offsets():
    half_breadths = [[0, 2, 2.5], [3, 4, 4], [3, 4, 4], [2, 3.5, 4], [0, 0.5, 1]]
    offsets = {"stations_m": [0, 10, 20, 30, 40], "waterlines_m": [0, 2, 4], "half_breadths_m": half_breadths}
    rows = batch("resistance", "Sarat;Vs\n2;9\n2,5;9\n3;9\n5;9", {"hull": {"offsets": offsets}}).rows
    assert [row["status"] for row in rows] == ["ok", "ok", "ok", "invalid"]
    for row in rows[:3]:
        request = {"hull": {"offsets": offsets, "draught_m": row["hull.draught_m"]}, "speed_knots": 9}
        assert row["total_kn"] == pytest.approx(
            calculate("resistance", request)["result"]["points"][0]["total_kn"]
        )


def test_a_batch_varies_the_drive():
    hull = {"kind": "patrol", "lwl_m": 18, "beam_m": 4.6, "draught_m": 1, "displacement_t": 32}
    base = {"hull": hull, "speed_knots": 28} | TWIN_SCREW
    for row, drive in zip(
        batch("powering", "Drive\nshaft\nWaterjet", base).rows, ("shaft", "waterjet"), strict=True
    ):
        [point] = calculate("powering", base | {"propeller": {"count": 2, "drive": drive}})["result"][
            "points"
        ]
        assert (row["propeller.drive"], row["brake_power_kw"]) == (
            drive,
            pytest.approx(point["brake_power_kw"]),
        )
