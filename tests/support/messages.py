"""The English texts that users can meet, found in the source.

`python -m tests.support.messages` prints those that have no Indonesian yet, as entries for a PO file. With
`--prune` it removes from messages.po those that are no longer used.
"""

import ast
import re
import string
import sys

from babel.messages.pofile import normalize, read_po, write_po
from marshmallow import fields

from services._languages.phrasebook import PLACEHOLDER, Phrasebook
from services.reports.words import heading_of, in_words
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from tests.support.calculate import ROOT

FOLDER = ROOT / "services" / "_languages" / "id"

# What speaks to operators and programmers, or has a PO file of its own.
_UNTRANSLATED = ("services/cli", "services/jobs", "services/_languages", "services/gateway", "services/_tls")
_QUIET_CALLS = re.compile(
    r"compile|sub|split|match|fullmatch|exception|warning|info|filterwarnings|legend|strftime|attrgetter|"
    r"\w*Error|Unit|Calculation|_?add_format|set_.*format"
)
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z`])")
_PROSE = re.compile(r"[A-Za-z']{2,}[ ,:.]|[ ][A-Za-z]{2,}|^[A-Z][a-z]{2,}")
_HOLE = "\0"


def english_texts():
    """Each text with its file. Placeholders are numbered, so that renaming a value costs nothing."""
    found = {}
    for package in ("shared", "services"):
        for path in sorted((ROOT / package).rglob("*.py")):
            name = path.relative_to(ROOT).as_posix()
            if not name.startswith(_UNTRANSLATED):
                for literal in _literals(ast.parse(path.read_text(encoding="utf-8")), "schemas" in name):
                    found |= {text: name for text in _texts_in(literal) if text not in found}
    return dict.fromkeys(_labels(), "labels of fields") | found


def missing():
    known = {
        _numbered(PLACEHOLDER.sub(_HOLE, english)).lower() for english in Phrasebook.read(FOLDER).translations
    }
    return {text: place for text, place in english_texts().items() if text.lower() not in known}


def _literals(node, is_schema):
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call):
        called = getattr(node.func, "attr", getattr(node.func, "id", ""))
        describes_a_field = is_schema and called[:1].isupper() and called not in ("ValidationError", "Fault")
        if describes_a_field or (_QUIET_CALLS.fullmatch(called) and called != "ValidationError"):
            return
    if isinstance(node, ast.keyword) and node.arg in ("source", "loc", "metadata"):
        return
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else _HOLE for part in node.values)
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    else:
        children = [
            each for each in ast.iter_child_nodes(node) if each is not getattr(node, "annotation", None)
        ]
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
    for child in children:
        yield from _literals(child, is_schema)


def _texts_in(literal):
    try:
        pieces = string.Formatter().parse(literal)
        text = "".join(words + ("" if name is None else _HOLE) for words, name, _, _ in pieces)
    except ValueError:
        return
    text = re.sub(f"{_HOLE}+", _HOLE, text)
    if re.match(r"[a-z0-9_.\0]+(=|, [a-z0-9.]*[_=,.]|$)|[a-z0-9]+_[a-z0-9_]+,? ", text):
        # The columns that a report chooses, some with labels of their own.
        sentences = [entry.partition("=")[2] for entry in text.split(", ")]
    else:
        sentences = _SENTENCE_END.split(text.replace("\n", " "))
    for sentence in sentences:
        if _PROSE.search(re.sub(r"`[^`]*`|[\w.]*_[\w.]*", "", sentence)):
            yield _numbered(sentence.strip())


def _numbered(text):
    first, *others = text.split(_HOLE)
    return first + "".join(f"{{{number}}}{words}" for number, words in enumerate(others, 1))


def _labels():
    schemas = [instance(schema) for each in CALCULATIONS.values() for schema in (each.request, each.result)]
    seen = set()
    while schemas:
        schema = schemas.pop()
        if type(schema) not in seen:
            seen.add(type(schema))
            for key, field in schema.fields.items():
                inner = getattr(field, "inner", field)
                if isinstance(inner, fields.Nested):
                    schemas.append(inner.schema)
                    yield in_words(key)
                else:
                    yield heading_of(key, field).label


def _prune():
    path, used = FOLDER / "messages.po", english_texts()
    with path.open("rb") as file:
        catalog = read_po(file)
    for entry in [each for each in catalog if each.id and each.id not in used]:
        del catalog[entry.id]
    with path.open("wb") as file:
        write_po(file, catalog, width=0, omit_header=True)


if __name__ == "__main__":
    if "--prune" in sys.argv:
        _prune()
    for text, place in missing().items():
        print(f'# {place}\nmsgid {normalize(text, width=0)}\nmsgstr ""\n')
