"""Tracing a finished English text back to its templates."""

import pytest

from services._languages import language
from services._languages.language import ENGLISH, LANGUAGES
from services.reports.words import TIMES

INDONESIAN = LANGUAGES["id"]


@pytest.mark.parametrize(
    ("english", "indonesian"),
    [
        ("1,234.5", "1.234,5"),
        ("-1.1883e-06", "-1,1883e-06"),
        ("4.5, 5.25", "4,5; 5,25"),
        ("1.05 billion IDR", "1,05 miliar IDR"),
        ("10.0 to 12.3 knots", "10,0 sampai 12,3 knot"),
        ("1,081 kW (1,450 hp) at 1,000 rpm", "1.081 kW (1.450 hp) pada 1.000 rpm"),
        (
            f"2{TIMES}Hangzhou Advance GWC60.66, ratio 3.07:1",
            f"2{TIMES}Hangzhou Advance GWC60.66, rasio 3,07:1",
        ),
        ("Tow, hull, appendages 1: area", "Tundaan, lambung, tonjolan lambung 1: luas"),
        ("Holtrop's 1984 propulsion factors", "Faktor propulsi Holtrop 1984"),
        (f"3{TIMES}Generic 85.8 kW engine", f"3{TIMES}Mesin generik 85,8 kW"),
        (
            "In row 2: The length beam ratio is 3.353, outside the range of Holtrop (1984) (3.9 to 15), so "
            "the answer is an extrapolation. Check it against the lines plan.",
            "Pada baris 2: Nilai rasio panjang terhadap lebar adalah 3,353, di luar rentang Holtrop (1984) "
            "(3,9 sampai 15), sehingga hasilnya merupakan ekstrapolasi. Cocokkan dengan rencana garis.",
        ),
        (
            "In 'service' the engine reaches only 1224 of its 1800 rpm.",
            "Pada kondisi 'dinas' mesin hanya mencapai 1224 dari 1800 rpm.",
        ),
    ],
)
def test_a_text_keeps_its_numbers_in_indonesian_form(english, indonesian):
    assert INDONESIAN.text(english) == indonesian
    assert ENGLISH.text(english) == english


@pytest.mark.parametrize(
    ("english", "kept"),
    [
        ("Unknown key. The keys here are: name, hull, water.", ": name, hull, water."),
        ("'Tug' is not one of: tug, barge. Did you mean 'tug'?", ": tug, barge. Apakah maksud Anda 'tug'?"),
        ("'1,5 knots' is outside 0 to 1.5 knots.", "'1,5 knots' berada"),
        (
            "Row 3, column 'speed': 'feet' is not a unit of this field.",
            "Baris 3, kolom 'speed': 'feet' bukan",
        ),
        ("the customary towage criterion for the area `benign`", "daerah `benign`"),
        ("H", "H"),
        ("cavitation; out_of_range; unverified", "cavitation; out_of_range; unverified"),
    ],
)
def test_what_was_typed_or_is_to_be_typed_stays(english, kept):
    assert kept in INDONESIAN.text(english)


@pytest.mark.parametrize(
    "name", ["Tug", "Tug and barge", "Speed 1.5 (hull)", "Bow. Stern", "Hull: beam, draught", "2 to 3.5"]
)
def test_a_users_name_is_untouched(name):
    say = INDONESIAN.keeping([name]).text
    assert say(name) == name
    assert say(f"2{TIMES}{name}, ratio 2.5:1") == f"2{TIMES}{name}, rasio 2,5:1"
    assert say(f"{name} is too weak: it is rated for 1.5 kW, and the engine gives 2.5.") == (
        f"{name} terlalu lemah: ratingnya 1,5 kW, sedangkan mesin memberikan 2,5."
    )


def test_a_name_that_is_a_number_does_not_hold_back_a_figure():
    assert INDONESIAN.keeping(["1.5"]).text("At 1.5 knots.") == "Pada 1,5 knot."


def test_a_name_that_is_also_part_of_a_message_does_not_spoil_it():
    assert INDONESIAN.keeping(["sea margin"]).text("With the sea margin.") == "Dengan margin laut."


def test_a_sentence_that_is_not_known_stays_whole_beside_one_that_is():
    unknown = "Nobody wrote this, and it runs from 1.5 to 2.5."
    rendering = INDONESIAN.rendering(f"{unknown} Split it.")
    assert rendering.text == f"{unknown} Pecah menjadi beberapa tabel."
    assert rendering.left == (unknown,)


@pytest.mark.parametrize(
    "piece", ["a: b (c) and {0} to ", "x{0}, ", "The {0} is ", "(", "{0} ", "A{0}. ", "' "]
)
@pytest.mark.parametrize("length", [300, 4000, 100_000])
def test_a_long_or_hostile_text_takes_a_bounded_search(piece, length, monkeypatch):
    searched, best_of = [], language._Translation._best_of

    def counted(self, text, depth):
        searched.append(text)
        return best_of(self, text, depth)

    monkeypatch.setattr(language._Translation, "_best_of", counted)
    text = "".join(map(piece.format, range(length)))[:length]
    assert sum(map(str.isdigit, INDONESIAN.text(text))) == sum(map(str.isdigit, text))
    assert len(searched) <= language._MOST_SEARCHES
