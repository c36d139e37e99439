"""Which field a header becomes, in every calculation and catalogue."""

import pytest
from marshmallow import ValidationError

from services.spreadsheets.headers import find_heading, is_heading
from shared.schemas.catalogue import ROW_SCHEMAS
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from shared.schemas.sweep_paths import locate

SCHEMAS = {name: entry.request for name, entry in CALCULATIONS.items()} | dict(ROW_SCHEMAS)
SHIPS = [name for name in CALCULATIONS if instance(SCHEMAS[name]).fields["hull"].required]

# What a fleet list's header may become. In `towing`, the hull may be the tow's.
SPEEDS = "speed_knots requirements.speed_knots duty.speed_knots operation.profile.0.speed_knots"
MEANINGS = {
    "Length|Length (m)|Panjang|Lwl": "hull.lwl_m",
    "Width|Width (m)|Lebar|B": "hull.beam_m",
    "Height|Height (m)|Depth|H|Tinggi": "hull.depth_m",
    "Draft|Sarat|T": "hull.draught_m draught_m",
    "Displacement": "hull.displacement_t",
    "Speed|Design speed|Kecepatan|V|Speed (m/s)": SPEEDS,
    "BP|Bollard pull": "bollard_pull_t requirements.bollard_pull_t duty.bollard_pull_t",
    "Power|Daya (HP)": "engine.power_kw duty.power_kw ship_price.power_kw",
    "BHP|kW": "engine.power_kw",
    "Diameter": "propeller.diameter_m",
    "Remarks|Note": "note",
    "Number|Jumlah|Total|Year|Owner|Flag|Max speed|Air draft|LWT|NRT|Total power|Installed power|Harga": "",
}
ON_A_SHIP = "Model|Maker|Weight|Berat|Material|Capacity|Cargo|Range|Margin|Max power|Port|Load (t)"


def field_of(schema, header, cells=()):
    heading = find_heading(instance(SCHEMAS[schema]), header, cells)
    return heading and heading.target.path


def _field_unless_ambiguous(schema, header):
    try:
        return field_of(schema, header)
    except ValidationError as error:
        return None if "Write the whole path" in error.messages[0] else error.messages[0]


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_no_header_or_hint_leads_to_a_field_of_another_meaning(calculation):
    schema = instance(SCHEMAS[calculation])
    meanings = MEANINGS | ({ON_A_SHIP: ""} if calculation in SHIPS else {})
    for headers, paths in meanings.items():
        allowed = {
            None,
            *paths.split(),
            *(f"tow.{path}" for path in paths.split() if calculation == "towing"),
        }
        for header in headers.split("|"):
            assert _field_unless_ambiguous(calculation, header) in allowed, header
            assert schema.key_meant(header) in allowed, header


@pytest.mark.parametrize("key", ["height_m", "hull.height_m", "width_m", "hull.length_m"])
def test_the_hint_for_a_path_keeps_the_ships_dimensions_hers(key):
    with pytest.raises(ValidationError, match=r"Did you mean 'hull\.(depth|beam|lwl)_m'"):
        locate(instance(SCHEMAS["estimate"]), key)


@pytest.mark.parametrize(
    ("schema", "header", "path"),
    [
        ("powering", "Length (LOA)", "hull.loa_m"),
        ("powering", "Panjang seluruh (L.O.A.) [m]", "hull.loa_m"),
        ("powering", "Lebar / Breadth", "hull.beam_m"),
        ("powering", "Sarat (T)", "hull.draught_m"),
        ("powering", "Depth moulded D (m)", "hull.depth_m"),
        ("powering", "GT (ton)", "hull.gross_tonnage"),
        ("powering", "Displacement (m3)", "hull.volume_m3"),
        ("powering", "Daya mesin induk (PK)", "engine.power_kw"),
        ("powering", "Main engine (HP)", "engine.power_kw"),
        ("powering", "Jumlah baling-baling", "propeller.count"),
        ("powering", "Waves height", "resistance.waves.height_m"),
        ("powering", "Calibration BP", "calibration.bollard_pull_t"),
        ("powering", "Draft (max)", None),
        ("cathodic-protection", "length_m", "protection.anode.length_m"),
        ("cathodic-protection", "Material", "protection.anode.material"),
        ("resistance", "angle_deg", "resistance.wind.angle_deg"),
        ("resistance", "total_kn", None),
        ("fuel", "Model", "engine.model"),
        ("engines", "Tipe mesin", "model"),
        ("engines", "Width (mm)", None),
        ("gearboxes", "Rasio", "ratio"),
        ("fleet", "Width", "beam_m"),
        ("fleet", "Weight", None),
        ("fleet", "BHP", "installed_power_kw"),
    ],
)
def test_a_header_as_a_yard_writes_it(schema, header, path):
    assert field_of(schema, header) == path


@pytest.mark.parametrize(
    ("schema", "header", "cell", "path"),
    [
        ("resistance", "Type", "Tug Boat", "hull.kind"),
        ("resistance", "Type", "ASD 2810", None),
        ("thrusters", "Type", "azimuth", "kind"),
        ("thrusters", "Type", "TT-100", "model"),
        ("fleet", "Mesin induk", "2 x 829 HP", "installed_power_kw"),
        ("fleet", "Mesin induk", "3512", None),
    ],
)
def test_the_cells_show_what_a_loose_header_means(schema, header, cell, path):
    assert field_of(schema, header, [cell]) == path


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("Lenght (m)", "hull.lwl_m"),
        ("Drauhgt", "hull.draught_m"),
        ("Lebr", "hull.beam_m"),
        ("Sea margn (%)", "resistance.sea_margin_percent"),
        ("hull.block_coef", "block_coefficient"),
    ],
)
def test_a_near_miss_is_refused(header, meant):
    with pytest.raises(ValidationError, match=meant):
        field_of("powering", header, ["3"])


@pytest.mark.parametrize("schema", SCHEMAS)
def test_no_figure_is_a_header(schema):
    """A column of them would pass for the labels of a sheet that has a ship in each column."""
    numbers = [
        f"{whole}{mark}{'6259041'[:places]}" for whole in (0, 1, 26) for mark in ".,- " for places in range(8)
    ]
    figures = [f"{number}{unit}" for number in ("0", "0.0", *numbers) for unit in ("", " m", " kW", "%")]
    assert [figure for figure in figures if is_heading(instance(SCHEMAS[schema]), figure)] == []
