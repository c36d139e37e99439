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

from services._languages.phrasebook import Phrasebook

_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?(?![.,]?\d|[A-Za-z])")
_FIELD = re.compile(r"`[^`]*`")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=\S)")
# They keep a text of any length or make from taking long. No message of ours comes near them.
_LONGEST_TEXT, _MOST_SENTENCES, _DEEPEST, _MOST_READINGS = 2000, 10, 6, 2000


class Rendering(NamedTuple):
    """A translation, and the pieces of it that were left as they were, such as names."""

    text: str
    left: tuple[str, ...] = ()

    @property
    def letters_left(self) -> int:
        return sum(letter.isalpha() for piece in self.left for letter in piece)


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
        return Rendering(english) if self.code == "en" else _rendering(self, english)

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
    return _Translation(language).of(english, 0)


class _Translation:
    """The search for the reading of one text that leaves the least of it untranslated."""

    def __init__(self, language: Language) -> None:
        self._language, self._phrasebook = language, _phrasebook(language.code)
        self._best: dict[str, Rendering] = {}

    def of(self, text: str, depth: int) -> Rendering:
        if not text.strip() or text in self._language.names or _FIELD.fullmatch(text):
            return Rendering(text)
        if _NUMBER.fullmatch(text):
            return Rendering(self._language.number(text))
        if text not in self._best:
            best = self._best[text] = Rendering(text, (text,))
            if len(text) <= _LONGEST_TEXT and depth <= _DEEPEST and len(self._best) <= _MOST_READINGS:
                for reading in self._readings(text, depth):
                    if not reading.left:
                        best = reading
                        break
                    # At a draw, the first reading that changes anything: it has the numbers in their form.
                    if (reading.letters_left, reading.text == text) < (best.letters_left, best.text == text):
                        best = reading
            self._best[text] = best
        return self._best[text]

    def _readings(self, text: str, depth: int) -> Iterator[Rendering]:
        yield from self._as_a_whole(text, depth)
        # A phrase has a capital at the start of a sentence or a label, and none elsewhere.
        if (other := text[0].swapcase() + text[1:]) != text and not text[1:2].isupper():
            for words, left in self._as_a_whole(other, depth):
                first = words[:1].upper() if text[0].isupper() else words[:1].lower()
                yield Rendering(words if words[1:2].isupper() else first + words[1:], left)
        if text != (bare := text.strip()):
            words, left = self.of(bare, depth)
            yield Rendering(text.replace(bare, words), left)
        if len(ends := list(_SENTENCE_END.finditer(text))) < _MOST_SENTENCES:
            for end in ends:
                yield self._joined(" ", [text[: end.start()], text[end.end() :]], depth)
        for separator in ("; ", ", "):
            if len(items := text.split(separator)) > 1:
                # Commas could not be told from decimal commas.
                between = "; " if all(map(_NUMBER.fullmatch, items)) else separator
                yield self._joined(between, items, depth + 1)
        if number := _NUMBER.match(text):
            words, left = self.of(text[number.end() :], depth + 1)
            yield Rendering(self._language.number(number[0]) + words, left)

    def _as_a_whole(self, text: str, depth: int) -> Iterator[Rendering]:
        if known := self._phrasebook.translations.get(text):
            yield Rendering(known)
        for template, values in self._phrasebook.fitting(text):
            parts = [self.of(value, depth + 1) for value in values]
            yield Rendering(template.filled([part.text for part in parts]), _left_of(parts))

    def _joined(self, separator: str, pieces: list[str], depth: int) -> Rendering:
        parts = [self.of(piece, depth) for piece in pieces]
        return Rendering(separator.join(part.text for part in parts), _left_of(parts))


def _left_of(parts: list[Rendering]) -> tuple[str, ...]:
    return tuple(piece for part in parts for piece in part.left)
