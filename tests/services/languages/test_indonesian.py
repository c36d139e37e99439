"""The Indonesian PO files, against the source and against their own English."""

import re
from collections import Counter

import pytest

from services._languages.language import LANGUAGES
from services._languages.phrasebook import PLACEHOLDER, entries_of
from services.reports.words import in_words
from shared.schemas.registry import METHODS
from tests.support.messages import FOLDER, english_texts, missing, unused
from tests.test_docs import codes_in_the_source

FILES = {path.name: entries_of(path) for path in FOLDER.glob("*.po")}
OWN = FILES["messages.po"] | FILES["words.po"] | FILES["joints.po"]
INDONESIAN = LANGUAGES["id"]


def test_every_text_of_the_source_has_a_translation():
    assert missing() == {}, "`python -m tests.support.messages` prints them for messages.po"


def test_every_translation_has_a_text_in_the_source():
    assert unused() == [], "`python -m tests.support.messages --prune` removes them"


def test_every_kind_of_warning_and_every_quantity_of_a_range_is_among_the_words():
    kinds = map(in_words, codes_in_the_source()[0])
    quantities = (span.quantity.replace("_", " ") for method in METHODS for span in method.ranges)
    assert {words for words in (*kinds, *quantities) if INDONESIAN.rendering(words).left} == set()


def test_no_text_is_translated_in_two_files():
    counts = Counter(english for entries in FILES.values() for english in entries)
    assert [english for english, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("pattern", [PLACEHOLDER.pattern, r"`([\w.]+)`"], ids=["placeholders", "fields"])
def test_a_translation_has_what_its_english_has(pattern):
    def found(text):
        return sorted(re.findall(pattern, text))

    assert [english for english, translation in OWN.items() if found(english) != found(translation)] == []


def test_a_translation_has_its_englishs_numbers_in_indonesian_form():
    def numbers(text):
        return sorted(re.findall(r"\d+(?:[.,]\d+)*", re.sub(r"`[^`]*`|\(ITTC [^)]*\)", "", text)))

    for english, translation in OWN.items():
        assert numbers(translation) == numbers(INDONESIAN.number(english.replace(", ", " "))), english


def test_every_template_is_found_again_once_it_is_filled_in():
    for template in filter(PLACEHOLDER.search, english_texts()):
        english = PLACEHOLDER.sub(r"\g<1>,234.5", template)
        assert not INDONESIAN.rendering(english).leaves_prose, template
