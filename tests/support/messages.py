"""The English texts that users can meet, found in the source.

`python -m tests.support.messages` prints those that have no Indonesian yet, as entries for a PO file. With
`--prune` it removes from messages.po those that are no longer used. Single words and codes, which
cannot be found so, are in words.po.
"""

import ast
import importlib
import re
import string
import sys
from functools import cache

from babel.messages.pofile import normalize
from marshmallow import fields
from marshmallow.schema import SchemaMeta

from services._hulls.options import HULL_IMPORT
from services._hulls.results import schemas_of
from services._languages.phrasebook import PLACEHOLDER, SENTENCE_END, Phrasebook, entries_of
from services.reports.words import heading_of, in_words
from shared.schemas.registry import CALCULATIONS
from tests.support.calculate import ROOT

FOLDER = ROOT / "services" / "_languages" / "id"

# What speaks to operators and programmers, or has a PO file of its own.
_UNTRANSLATED = (
    *(f"services/{name}" for name in ("cli", "jobs", "_languages", "gateway", "_tls", "sweeps/store")),
    "shared/schemas/units",
    "shared/schemas/_vocabulary",
)
# Calls, keywords and constants whose texts are patterns, formats, spellings or citations.
_NO_MESSAGES = re.compile(
    r"compile|sub|split|match|fullmatch|removeprefix|einsum|exception|warning|info|filterwarnings|"
    r"legend|findfont|strftime|attrgetter|(?!Validation)\w*Error|Calculation|_?add_format|set_.*format|"
    r"loc|metadata|example|__all__|CONTENT_POLICY|\w+_TYPE|"
    r"_(SYMBOLS|COUNTED_IN|SPELLINGS|FOOTERS|MAIN_COLUMNS|NO_METADATA|REFERS_BACK|NOT_TO_BE_HAD|SOURCE)"
)
_PROSE = re.compile(r"[A-Za-z']{2,}[ ,:.]|[ ][A-Za-z]{2,}|^[A-Z][a-z]{2,}")
_MARKUP_OR_CODES = re.compile(r'.*(="|->|\||\(\?).*|Tunda: .*|[\w ]*[a-z]_[a-z][\w ]*')
_COLUMNS = re.compile(r"[a-z0-9_.\0]+(=|, [a-z0-9.]*[_=,.]|, [a-z]+$|$)|[a-z0-9]+_[a-z0-9_]+,? ")
# A value with its unit, a bare article, or an author and a year.
_NO_WORDS = re.compile(r"[\d\0]+ (ft|hp|kW\S*|KQ)|kg m2|[Tt]he \0( of \0)?|([A-Z][\w-]+ )+\(\d{4}\)")
# Whole sentences may be put in before and after another, and an ending after a word.
_BESIDE_A_SENTENCE = re.compile(
    r"(?<=\0) ?(?=(?:The |(?:A|[A-Z][a-z]+) [a-z\0]))|(?:(?<=[a-z\0]\.)|(?<=[a-z]))(?=\0$)"
)
_HOLE = "\0"


@cache
def english_texts():
    """Each text with its file. Placeholders are numbered, so that renaming a value costs nothing."""
    paths = sorted(path for package in ("shared", "services") for path in (ROOT / package).rglob("*.py"))
    names = (path.relative_to(ROOT).as_posix() for path in paths)
    sources = {name: (ROOT / name).read_text("utf-8") for name in names if not name.startswith(_UNTRANSLATED)}
    of_schemas = [
        name for name in sources if "schemas/" in name or re.search(r"class \w+Schema\(", sources[name])
    ]
    found, descriptions = {}, " ".join(each for name in of_schemas for each in _descriptions_in(name))
    for name, source in sources.items():
        for literal in _literals(ast.parse(source)):
            for text in _texts_in(literal):
                if name not in of_schemas or not all(words in descriptions for words in text.split(_HOLE)):
                    found.setdefault(_numbered(text), name)
    return found | {
        label: "labels of fields" for label in _labels() if label not in found and _is_prose(label)
    }


def missing():
    known = {_likeness(english) for english in Phrasebook.read(FOLDER).translations}
    return {text: place for text, place in english_texts().items() if _likeness(text) not in known}


def unused():
    used = set(map(_likeness, english_texts()))
    return [english for english in entries_of(FOLDER / "messages.po") if _likeness(english) not in used]


def _likeness(text):
    """One entry serves a phrase with or without a capital at its start."""
    return PLACEHOLDER.sub(_HOLE, text if text[1:2].isupper() else text[0].lower() + text[1:])


def _descriptions_in(path):
    """A report shows a field's description only where the workbench has translated it."""
    module = importlib.import_module(path.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    schemas = (each for each in vars(module).values() if isinstance(each, SchemaMeta))
    for field in (field for schema in schemas for field in schema._declared_fields.values()):
        while field:
            yield field.metadata.get("description", "")
            field = getattr(field, "inner", None)


def _name_of(node):
    """What is called, assigned to, or given by keyword."""
    match node:
        case ast.Call(func=ast.Attribute(attr="replace")):
            return "sub"
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) | ast.keyword(arg=str(name)):
            return name
        case (
            ast.Assign(targets=[ast.Name(id=name)])
            | ast.AnnAssign(target=ast.Name(id=name))
            | ast.AugAssign(target=ast.Name(id=name))
        ):
            return "" if name[-1].islower() else name
    return ""


def _literals(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or _NO_MESSAGES.fullmatch(name := _name_of(node)):
        return
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else _HOLE for part in node.values)
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    else:
        passed_over = [getattr(node, "annotation", None), getattr(node, "returns", None)]
        if name == "Method" and isinstance(node, ast.Call):
            passed_over += node.args[1:4:2]  # Its subject and its source.
        children = [each for each in ast.iter_child_nodes(node) if each not in passed_over]
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
    for child in children:
        yield from _literals(child)


def _texts_in(literal):
    try:
        pieces = string.Formatter().parse(literal)
        text = "".join(words + ("" if name is None else _HOLE) for words, name, _, _ in pieces)
    except ValueError:
        return
    if _MARKUP_OR_CODES.fullmatch(text):
        return
    if _COLUMNS.match(text):
        # The columns that a report chooses, some with labels of their own.
        sentences = [entry.partition("=")[2] for entry in text.split(", ")]
    else:
        # A fragment is glued to what stands before or after it.
        text = re.sub(r"^(?=,? [a-z(])|(?<=[\w,\0] )$", _HOLE, text.replace("\n", " "))
        text = re.sub(f"{_HOLE}+", _HOLE, text)
        sentences = [each for piece in _BESIDE_A_SENTENCE.split(text) for each in SENTENCE_END.split(piece)]
    yield from (sentence.strip() for sentence in sentences if _is_prose(sentence))


def _is_prose(text):
    return _PROSE.search(re.sub(r"`[^`]*`|[\w.]*_[\w.]*", "", text)) and not _NO_WORDS.fullmatch(text)


def _numbered(text):
    first, *others = text.split(_HOLE)
    return first + "".join(f"{{{number}}}{words}" for number, words in enumerate(others, 1))


def _labels():
    waiting = [schema for name in (*CALCULATIONS, HULL_IMPORT) for schema in schemas_of(name)]
    seen = set()
    while waiting:
        schema = waiting.pop()
        if type(schema) not in seen:
            seen.add(type(schema))
            for key, field in schema.fields.items():
                inner = getattr(field, "inner", field)
                if isinstance(inner, fields.Nested):
                    waiting.append(inner.schema)
                    yield in_words(key)
                else:
                    yield heading_of(key, field).label


def _prune():
    path = FOLDER / "messages.po"
    starts = tuple(f"msgid {normalize(english, width=0)}\n" for english in unused())
    entries = path.read_text("utf-8").rstrip().split("\n\n")
    kept = (entry for entry in entries if not any(start in entry for start in starts))
    path.write_text("\n\n".join(kept) + "\n", "utf-8")


if __name__ == "__main__":
    if "--prune" in sys.argv:
        _prune()
    for text, place in missing().items():
        print(f'# {place}\nmsgid {normalize(text, width=0)}\nmsgstr ""\n')
