"""English texts and their translations, as read from PO files."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from babel.messages.pofile import read_po

PLACEHOLDER = re.compile(r"\{(\w+)\}")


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

    def values_in(self, text: str) -> list[str] | None:
        """What fills the placeholders in `text`, or None if it is another text.

        Each value is the shortest that will do. A regular expression could take for ever on a user's text.
        """
        first, *between, last = self.words
        start, end, values = len(first), len(text) - len(last), []
        if start > end or not (text.startswith(first) and text.endswith(last)):
            return None
        for words in between:
            if (place := text.find(words, start, end)) < 0:
                return None
            values.append(text[start:place])
            start = place + len(words)
        return [*values, text[start:end]]

    def filled(self, values: list[str]) -> str:
        by_name = dict(zip(self.names, values, strict=True))
        return PLACEHOLDER.sub(lambda placeholder: by_name[placeholder[1]], self.translation)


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
            if longest_words in text and (values := template.values_in(text)) is not None:
                yield template, values


def entries_of(path: Path) -> dict[str, str]:
    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
