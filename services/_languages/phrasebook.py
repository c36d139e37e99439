"""English texts and their translations, as read from PO files."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from babel.messages.pofile import read_po

# A translation writes {=1} for a value that must stay as it is, such as a list of keys to type.
PLACEHOLDER = re.compile(r"\{=?(\w+)\}")
SENTENCE_END = re.compile(r"(?<=[.?]) (?=\S)")

_MOST_FITS = 12


@dataclass(frozen=True)
class Template:
    """An English text with placeholders: `words` stand before, between and after the `names`."""

    words: tuple[str, ...]
    names: tuple[str, ...]
    translation: str

    @classmethod
    def of(cls, english: str, translation: str) -> "Template":
        pieces = PLACEHOLDER.split(english)
        return cls(tuple(pieces[::2]), tuple(pieces[1::2]), translation)

    def values_in(self, text: str) -> Iterator[list[str]]:
        """The ways in which `text` fills the placeholders, with the shortest values first."""
        first, *between, last = self.words
        if len(first) + len(last) <= len(text) and text.startswith(first) and text.endswith(last):
            yield from islice(_cut_at(between, text[len(first) : len(text) - len(last)]), _MOST_FITS)

    def keeps(self, name: str) -> bool:
        return f"{{={name}}}" in self.translation

    def filled(self, values: list[str]) -> str:
        by_name = dict(zip(self.names, values, strict=True))
        return PLACEHOLDER.sub(lambda placeholder: by_name[placeholder[1]], self.translation)


def _cut_at(words: list[str], text: str) -> Iterator[list[str]]:
    """A regular expression could take for ever on a user's text. This gives up at the first dead end."""
    if not words:
        yield [text]
        return
    place, fits = -1, True
    while fits and (place := text.find(words[0], place + 1)) >= 0:
        fits = False
        for rest in _cut_at(words[1:], text[place + len(words[0]) :]):
            fits = True
            yield [text[:place], *rest]


class Phrasebook:
    def __init__(self, translations: Mapping[str, str]) -> None:
        self.translations = translations
        templates = (Template.of(*entry) for entry in translations.items() if PLACEHOLDER.search(entry[0]))
        # Of two that fit, the one with more words of its own is the likelier.
        ordered = sorted(templates, key=lambda template: -sum(map(len, template.words)))
        self._templates = [(max(template.words, key=len), template) for template in ordered]

    @classmethod
    def read(cls, folder: Path) -> "Phrasebook":
        """Every PO file of a folder. Where two have the same English, the first by name stands."""
        translations: dict[str, str] = {}
        for path in sorted(folder.glob("*.po"), reverse=True):
            translations |= entries_of(path)
        return cls(translations)

    def fitting(self, text: str) -> Iterator[tuple[Template, list[str]]]:
        """Each template that `text` may have been written from, with its values."""
        for longest_words, template in self._templates:
            if longest_words in text:
                yield from ((template, values) for values in template.values_in(text))


def entries_of(path: Path) -> dict[str, str]:
    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
