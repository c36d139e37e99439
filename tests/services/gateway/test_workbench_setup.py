"""What the gateway gives the workbench: its forms, examples and words."""

from pathlib import Path

import pytest
from marshmallow import fields

from services._languages import language
from services._languages.phrasebook import Phrasebook
from services.gateway.workbench import setup_document
from services.gateway.workbench.examples import examples, route_for
from services.gateway.workbench.forms import REQUEST_SCHEMAS, Forms
from services.gateway.workbench.labels import tables
from shared.notices import Notices
from shared.schemas.catalogue import starter_catalogue
from shared.schemas.registry import CALCULATIONS
from shared.schemas.section import instance
from tests.support.calculate import ROOT


def test_every_example_is_offered_for_a_calculation_that_takes_it():
    offered = examples()
    assert len(offered) == len(list((ROOT / "examples").rglob("*.json"))) + len(CALCULATIONS)
    assert {each["route"] for each in offered if each["group"] == "Vessels"} == {"estimate"}
    for each in offered:
        if each["route"] != "sweep":
            CALCULATIONS[each["route"]].load(each["request"], Notices(), starter_catalogue())


@pytest.mark.parametrize(
    ("sections", "file_name", "route"),
    [
        ("hull requirements propeller", "tug.json", "estimate"),
        ("hull requirements propeller", "tug.matching (2).json", "matching"),
        ("hull speed_knots", "v1.final.json", "resistance"),
        ("hull speed_knots", "tug.powering.json", "powering"),
    ],
)
def test_a_file_is_opened_for_its_calculation(sections, file_name, route):
    assert route_for(dict.fromkeys(sections.split()), file_name) == route


def test_the_forms_have_every_field_of_the_schemas():
    forms = Forms(str)

    def check(shape, field):
        if isinstance(field, fields.List):
            check(shape["item"], field.inner)
        elif isinstance(field, fields.Nested):
            described = {each["key"]: each for each in forms.sections[shape["section"]]}
            assert described.keys() == field.schema.load_fields.keys()
            for key, inner in field.schema.load_fields.items():
                check(described[key], inner)
        else:
            assert (shape["kind"] == "any") == isinstance(field, fields.Raw | fields.Dict)

    for name, schema in REQUEST_SCHEMAS.items():
        check(forms.routes[name], fields.Nested(instance(schema)))


def test_every_label_is_that_of_a_field():
    forms = Forms(str)
    described = [field for section in forms.sections.values() for field in section]
    known = {field["name"] for field in described} | {f"choices.{name}" for name in forms.routes}
    known |= {
        f"choices.{key}" for field in described for key, _ in field.get("item", field).get("choices", [])
    }
    known |= {
        f"results.{column['key']}" for route in forms.routes.values() for column in route.get("columns", [])
    }
    labelled = {
        f"{name}.{key}"
        for name, table in tables().items()
        for key in [*table.get("_first", "").split(), *table.keys() - {"_first"}]
    }
    assert labelled - known == set()


def test_every_text_of_the_page_has_its_indonesian():
    texts = []
    setup_document(texts.append)
    assert {"Draught", "Mean moulded draught; not the depth.", "Open designs", "Which do you mean?"} <= set(
        texts
    )
    known = Phrasebook.read(Path(language.__file__).with_name("id")).translations
    assert [text for text in dict.fromkeys(texts) if text not in known] == []


def test_messages_are_translated_for_the_page(api):
    asked = {"language": "id", "texts": ["Draught", "A text that nobody knows"]}
    assert api.post("/v1/_workbench/translations", json=asked).json() == ["Sarat", "A text that nobody knows"]
    assert api.post("/v1/_workbench/translations", json=asked | {"texts": ["x"] * 101}).status_code == 422
