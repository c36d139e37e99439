"""A language, which translates finished English texts.

A stored result holds its warnings and checks as English sentences, and must read in Indonesian too. So a text
is traced back to the templates that it was written from, and written anew from their translations.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from services._languages.phrasebook import SENTENCE_END, Phrasebook, Template

_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?(?![.,]?\d|[A-Za-z])")
_QUOTED = re.compile(r"`[^`]*`|'[^']*'|\"[^\"]*\"")
_LABELLED = re.compile(r"(\D+) ([-\N{MINUS SIGN}]?\d.*)")
_CODES = re.compile(r"(?=.*_)[a-z0-9_.]+(?:[,;] [a-z0-9_.]+)+")
_PROSE = re.compile(r"\b[a-z]{2,} [a-z]{2,}\b")
# A sentence that is not known reads better in English than with only its "and" and "to" translated.
_FEWEST_LETTERS = 12
# They keep a text of any length or make from taking long. No message of ours comes near them.
_LONGEST_TEXT, _DEEPEST, _MOST_SEARCHES = 4000, 16, 1000
# The first of the characters that Unicode leaves for private use, which stand in for users' names.
_STAND_IN = 0xF0000


class Rendering(NamedTuple):
    """A translation, the pieces of it that were left as they were, and how many phrases it is made of."""

    text: str
    left: tuple[str, ...] = ()
    phrases: int = 0

    @property
    def letters_left(self) -> int:
        return sum(map(_letters, self.left))

    @property
    def leaves_prose(self) -> bool:
        return any(map(_PROSE.search, self.left))


@dataclass(frozen=True)
class Language:
    """`names` are a user's own texts, which are never translated."""

    code: str
    names: frozenset[str] = frozenset()

    def keeping(self, names: Iterable[str]) -> "Language":
        return Language(self.code, frozenset(names))

    def text(self, english: str) -> str:
        """The translation, with its numbers in this language's form. What is not known stays English."""
        return self.rendering(english).text

    def rendering(self, english: str) -> Rendering:
        if self.code == "en" or english in self.names:
            return Rendering(english)
        return _rendering(self, english) if len(english) <= _LONGEST_TEXT else Rendering(english, (english,))

    def number(self, english: str) -> str:
        """A number that is written as 1,234.5, with this language's separators."""
        return english.translate(_separators(self.code))

    def date(self, day: date) -> str:
        return format_date(day, "d MMMM y", locale=self.code)


ENGLISH = Language("en")
LANGUAGES = {"en": ENGLISH, "id": Language("id")}


@cache
def _phrasebook(code: str) -> Phrasebook:
    return Phrasebook.read(Path(__file__).with_name(code))


@cache
def _separators(code: str) -> dict[int, str]:
    return {ord(","): get_group_symbol(code), ord("."): get_decimal_symbol(code)}


@lru_cache(maxsize=8192)
def _rendering(language: Language, english: str) -> Rendering:
    plain = _begun_like(english, _Translation(language).of(english, 0))
    # A name of several words, such as "Tug and barge", could be cut in two and translated. So it is hidden,
    # unless that spoils the reading: the same words may be part of a message.
    names = [name for name in language.names if " " in name.strip() and name in english]
    hidden, stand_ins = english, {}
    for character, name in enumerate(sorted(names, key=lambda name: (-len(name), name)), _STAND_IN):
        hidden = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", chr(character), hidden)
        stand_ins[character] = name
    if hidden == english or hidden.translate(stand_ins) != english:
        return plain
    masked = _begun_like(hidden, _Translation(language).of(hidden, 0))
    if masked.letters_left > plain.letters_left:
        return plain
    text, *left = (piece.translate(stand_ins) for piece in (masked.text, *masked.left))
    return Rendering(text, tuple(left), masked.phrases)


class _Translation:
    """The search for the reading of one text that leaves the least of it untranslated."""

    def __init__(self, language: Language) -> None:
        self._language, self._phrasebook = language, _phrasebook(language.code)
        self._best: dict[str, Rendering] = {}

    def of(self, text: str, depth: int) -> Rendering:
        if _NUMBER.fullmatch(text):
            return Rendering(self._language.number(text))
        is_name = text in self._language.names or (len(text) == 1 and ord(text) >= _STAND_IN)
        if is_name or not text.strip():
            return Rendering(text)
        if _QUOTED.fullmatch(text):
            # A template that has the quotation marks itself knows better what they hold, and so ranks first.
            return Rendering(text, phrases=3)
        if text not in self._best:
            self._best[text] = Rendering(text, (text,))
            if depth <= _DEEPEST and len(self._best) <= _MOST_SEARCHES and not _CODES.fullmatch(text):
                self._best[text] = self._best_of(text, depth)
        return self._best[text]

    def _best_of(self, text: str, depth: int) -> Rendering:
        # A phrase has a capital at the start of a sentence or a label, and none elsewhere.
        other = text if len(text) == 1 or text[1].isupper() else text[0].swapcase() + text[1:]
        if known := self._phrasebook.translations.get(text):
            return Rendering(known, phrases=1)
        if known := self._phrasebook.translations.get(other):
            return Rendering(_in_case_of(text, known), phrases=1)
        best, letters = Rendering(text, (text,)), _letters(text)
        if len(sentences := SENTENCE_END.split(text)) > 1:
            best = _joined(" ", [_begun_like(each, self.of(each, depth + 1)) for each in sentences])
            # Or else a full stop may be a name's, within a sentence.
            if not best.leaves_prose:
                return best
        for reading in self._readings(text, other, depth + 1):
            is_patchy = reading.leaves_prose and letters - reading.letters_left < _FEWEST_LETTERS
            if _rank(reading) < _rank(best) and not is_patchy:
                best = reading
            if len(self._best) > _MOST_SEARCHES:
                break
        return best

    def _readings(self, text: str, in_other_case: str, depth: int) -> Iterator[Rendering]:
        for template, values in self._phrasebook.fitting(text):
            yield self._filled(template, values, depth)
        for template, values in self._phrasebook.fitting(in_other_case) if in_other_case != text else ():
            if template.words[0]:
                filled = self._filled(template, values, depth)
                yield filled._replace(text=_in_case_of(text, filled.text))
        if text != (bare := text.strip()):
            inner = self.of(bare, depth)
            yield inner._replace(text=text.replace(bare, inner.text))
        for separator in ("; ", ", "):
            if len(items := text.split(separator)) > 1:
                # Commas could not be told from decimal commas.
                between = "; " if all(map(_NUMBER.fullmatch, items)) else separator
                yield _joined(between, [self.of(item, depth) for item in items])
        if number := _NUMBER.match(text):
            yield _joined("", [self.of(number[0], depth), self.of(text[number.end() :], depth)])
        if (labelled := _LABELLED.fullmatch(text)) and not (label := self.of(labelled[1], depth)).left:
            yield _joined(" ", [label, self.of(labelled[2], depth)])

    def _filled(self, template: Template, values: list[str], depth: int) -> Rendering:
        parts = [
            _kept(value) if template.keeps(name) else self.of(value, depth)
            for name, value in zip(template.names, values, strict=True)
        ]
        return _joined("", parts)._replace(text=template.filled([part.text for part in parts]))


def _joined(separator: str, parts: list[Rendering]) -> Rendering:
    left = tuple(piece for part in parts for piece in part.left)
    return Rendering(
        separator.join(part.text for part in parts), left, 1 + sum(part.phrases for part in parts)
    )


def _kept(value: str) -> Rendering:
    """With a colon, it may have taken in what stands before its sentence, such as "Row 3: "."""
    return Rendering(value, (value,) if ": " in value else ())


def _rank(reading: Rendering) -> tuple[int, int, int]:
    """Fewest letters left, then fewest figures. At a draw, a few long phrases beat many short ones."""
    return reading.letters_left, sum(map(len, reading.left)), reading.phrases


def _begun_like(english: str, rendering: Rendering) -> Rendering:
    """A text that begins with a name, as "Holtrop's rule" does, may begin with a common word instead."""
    if english[:1].isupper():
        return rendering._replace(text=_in_case_of(english, rendering.text))
    return rendering


def _in_case_of(english: str, words: str) -> str:
    """Abbreviations such as KT and kW keep their case."""
    first = words[:1].upper() if english[0].isupper() else words[:1].lower()
    return words if words[1:2].isupper() else first + words[1:]


def _letters(text: str) -> int:
    return sum(map(str.isalpha, text))
