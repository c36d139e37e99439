"""What people call the fields and the kinds of ship, in English and Indonesian."""

import re
import unicodedata

from shared._wording import LONGEST_TEXT

# By key, as `folded` spells them. A word may stand for several keys, which its unit or its section tells
# apart.
_WORDS = {
    "name": "nama ship ship_name vessel vessel_name kapal",
    "kind": "type jenis tipe",
    "lwl_m": "l length waterline_length length_waterline length_on_waterline length_water_line length_wl "
    "panjang panjang_garis_air",
    "lpp_m": "lbp length_between_perpendiculars length_between_perpendicular length_bp length_pp "
    "panjang_antara_garis_tegak panjang_garis_tegak",
    "loa_m": "length_overall overall_length length_over_all length_oa panjang_keseluruhan panjang_seluruh "
    "panjang_seluruhnya panjang_total",
    "depth_m": "h height dm tinggi tinggi_geladak dalam",
    "deadweight_t": "dwt dw dead_weight bobot_mati",
    "gross_tonnage": "gt grt tonase_kotor isi_kotor",
    "beam_m": "b bwl breadth width lebar",
    "draught_m": "t sarat sarat_air",
    "draught_fore_m": "tf sarat_haluan",
    "draught_aft_m": "ta sarat_buritan",
    "displacement_t": "displ disp displasemen deplasemen \N{GREEK SMALL LETTER DELTA} \N{INCREMENT}",
    "volume_m3": "v vol displ disp displacement displasemen displacement_volume volume_displasemen \N{NABLA}",
    "block_coefficient": "cb koefisien_blok",
    "midship_coefficient": "cm koefisien_midship",
    "prismatic_coefficient": "cp koefisien_prismatik",
    "waterplane_coefficient": "cw cwp cwl koefisien_garis_air",
    "stern_coefficient": "cstern",
    "wetted_area_m2": "s wsa wetted_surface wetted_surface_area luas_permukaan_basah",
    "half_entrance_angle_deg": "ie",
    "transom_area_m2": "at",
    "speed_knots": "v vs velocity service_speed speed_service kecepatan kecepatan_dinas kecepatan_servis",
    "density_kg_m3": "rho \N{GREEK SMALL LETTER RHO}",
    "advance_ratio": "j",
    "count": "jumlah number_of no_of",
    "propulsor_count": "screws jumlah_propeller propeller_count",
    "blades": "z jumlah_daun",
    "area_ratio": "ae/a0 ae/ao bar ear",
    "pitch_ratio": "p/d",
    "ratio": "rasio gear_ratio reduction reduction_ratio rasio_reduksi",
    "bollard_pull_t": "bp gaya_tarik daya_tarik",
    "power_kw": "mcr daya tenaga",
    "installed_power_kw": "power daya tenaga engine_power daya_engine total_power daya_total total_daya "
    "daya_terpasang",
    "rpm": "speed rated_speed putaran",
    "sfoc_g_kwh": "sfc bsfc",
    "cylinders": "cyl silinder jumlah_silinder no_of_cylinders number_of_cylinders",
    "maker": "make manufacturer brand merek merk pabrikan",
    "model": "type tipe",
    "mass_kg": "weight berat bobot",
    "note": "notes remark remarks comment comments keterangan catatan",
}
_POWER_UNITS = "kw hp bhp pk ps"
# By whole path: these would mislead for the same key elsewhere. A path of one key is a catalogue's column.
_WORDS_BY_PATH = {
    "engine.power_kw": f"engine {_POWER_UNITS}",
    "propeller.count": "screws",
    "power_kw": f"output {_POWER_UNITS}",
    "installed_power_kw": f"engine {_POWER_UNITS}",
    "max_power_kw": f"power daya input_power {_POWER_UNITS}",
    "max_rpm": "rpm putaran input_speed",
    "engine_rpm": "rpm putaran",
}
_SAME_WORDS = {
    "draft": "draught",
    "main_engines?|mesin_induk|mesin_utama|mesin|m/e": "engine",
    "baling_baling|propellers(?=$)": "propeller",
}
# They add nothing to a name: the "moulded breadth" and the "lebar kapal" are the beam.
_FILLERS = (
    "moulded molded mld ship ship's vessel kapal design designed desain rencana rated dry kering mean of"
)
# Columns that people keep for themselves, however like a field they may be spelt.
_ASIDES = (
    "no nr # id row index nomor owner pemilik flag bendera year tahun built year_built tahun_pembuatan "
    "builder galangan class klas kelas imo mmsi call_sign port status crew abk date tanggal code kode nt nrt "
    "lwt tpc price harga stock stok bore stroke note"
)
ASIDES = frozenset((*_ASIDES.split(), *_WORDS["note"].split()))

_CHOICES = {
    "tug": "tugboat tug_boat tunda tb harbour_tug harbor_tug",
    "barge": "tongkang deck_barge",
    "cargo": "general_cargo kargo barang tanker",
    "pusher": "pusher_tug push_boat pushboat",
    "supply": "supply_boat ahts osv psv",
    "landing_craft": "landing_craft lct",
    "fast_craft": "fast_craft cepat",
    "ferry": "feri penyeberangan",
    "fishing": "fishing_boat trawler ikan",
    "patrol": "patrol_boat patroli",
    "crew_boat": "crew_boat crewboat",
}
_CHOICE_FOR = {word: choice for choice, words in _CHOICES.items() for word in (choice, *words.split())}


def folded(name: str) -> str:
    """In lower case with underscores, and with one word for those that mean the same."""
    name = re.sub(r"[\s._-]+", "_", unicodedata.normalize("NFKC", name[:LONGEST_TEXT]).lower()).strip("_")
    for others, word in _SAME_WORDS.items():
        name = re.sub(f"(?<![a-z])(?:{others})(?![a-z])", word, name)
    # L.O.A. and R.P.M.
    return re.sub(r"(?<![a-z])([a-z])_([a-z])_([a-z])(?![a-z])", r"\1\2\3", name)


def without_fillers(name: str) -> str:
    return "_".join(word for word in name.split("_") if word not in _FILLERS.split())


def words_for(key: str, path: str = "") -> list[str]:
    return f"{_WORDS.get(key, '')} {_WORDS_BY_PATH.get(path, '')}".split()


def is_a_known_word(name: str) -> bool:
    """Whether a folded name is spelt as it was meant, whatever field it names or does not."""
    return name in ASIDES or any(
        name in words.split() for words in (*_WORDS.values(), *_WORDS_BY_PATH.values())
    )


def choice_for(text: str) -> str | None:
    """The kind of ship that a fleet list calls "Tug Boat" or "Kapal Patroli"."""
    return _CHOICE_FOR.get(without_fillers(folded(text)))
