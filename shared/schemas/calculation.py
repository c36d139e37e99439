"""One calculation of the API: where it runs, what it takes and what it gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from marshmallow import Schema, ValidationError

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared.catalogue import Catalogue
from shared.notices import Fault, Notices, Refusal
from shared.ranges import Method
from shared.schemas._as_typed import engine_count_faults, warn_of_readings
from shared.schemas._names import path_meant
from shared.schemas.fields import Part, Text, Unused
from shared.schemas.section import Section, faults_in, instance, typed

# The catalogues that a calculation picks from by itself, and the one in which a section's `model` is listed.
_CATALOGUES_SEARCHED = {
    "estimate": ("engines", "gearboxes", "thrusters", "fleet"),
    "matching": ("engines", "gearboxes"),
    "thruster": ("thrusters",),
}
_CATALOGUE_OF = {"engine": "engines", "engines": "engines", "gearbox": "gearboxes"}


class Request(Section):
    """The top level of a request."""

    holds = Brief

    name = Text("Your own label for this request.")

    def brief_of(self, values: Mapping[str, Any]) -> Brief:
        return typed(self, values, written=frozenset(values))

    def key_meant(self, key: str) -> str | None:
        """A key of another level, such as `beam_m`, is led to its section."""
        return super().key_meant(key) or path_meant(self, key)

    def faults_across(self, body: Any, valid: Any) -> list[Fault]:
        """What is wrong across the fields that did load, so that it is listed with those that did not."""
        notices, valid = Notices(), valid if isinstance(valid, Mapping) else {}
        with np.errstate(all="ignore"):
            for key, field in self.load_fields.items():
                if type(field) is Part and isinstance(body, Mapping) and isinstance(body.get(key), Mapping):
                    section: Any = field.schema
                    section.check_early(valid.get(key, {}), body[key], valid, notices.under(key))
        return [Fault(fault.field, fault.message) for fault in notices.faults]


@dataclass(frozen=True)
class Calculation:
    """An entry of the registry. The route, the OpenAPI document and sweeps follow from it.

    `services` are visited in order, each handing JSON to the next. `build` checks across fields and
    makes what `compute` takes; it may raise `Refusal` where it cannot go on. The estimate has stages in
    place of `compute`. With `vectorised`, both take an array for any quantity outside a list.
    With `rows_at_once`, a row is a `summary`, and that says how many may differ at a path for a brief.
    """

    name: str
    summary: str
    services: tuple[str, ...]
    request: type[Request]
    build: Callable[[Case], Any]
    compute: Callable[[Any, Notices], Any] | None
    result: type[Schema]
    example: Mapping[str, Any]
    methods: tuple[Method, ...] = ()
    vectorised: bool = False
    rows_at_once: Callable[[Brief, str], int] | None = None

    def load_fields(self, body: Any) -> dict[str, Any]:
        """Check each field on its own, and convert it to SI."""
        try:
            values = instance(self.request).load(body)
        except ValidationError as error:
            across = instance(self.request).faults_across(body, error.valid_data)
            faults = list(faults_in(error.messages))
            refused = {fault.field for fault in faults}
            raise Refusal([*faults, *(fault for fault in across if fault.field not in refused)]) from None
        if miscounted := list(engine_count_faults(body, values)):
            raise Refusal(miscounted)
        return values

    def warn_of_readings(self, body: Any, catalogue: Catalogue, notices: Notices) -> None:
        """Warn of figures that may be misread, in a `body` that loads and in the files that it draws on."""
        warn_of_readings(instance(self.request), body, notices)
        named = [key for key, section in body.items() if _names_a_model(section)]
        kinds = {*_CATALOGUES_SEARCHED.get(self.name, ()), *(_CATALOGUE_OF.get(key) for key in named)}
        notices.warnings += [doubt for doubt in catalogue.doubts if doubt.field.split(".")[1] in kinds]

    def load_brief(self, body: Any) -> Brief:
        return instance(self.request).brief_of(self.load_fields(body))

    def complete(self, case: Case) -> Any:
        """What `compute` takes. Faults across fields are left in the case's notices."""
        for key, field in instance(self.request).load_fields.items():
            if isinstance(field, Unused) and key in case.brief.written:
                case.notices.warn("unused_input", key, f"`{self.name}` does not use this section.")
        with np.errstate(all="ignore"):
            return self.build(case)

    def assemble(self, values: Mapping[str, Any], notices: Notices, catalogue: Catalogue) -> Any:
        """As `complete`, from loaded fields."""
        return self.complete(Case(instance(self.request).brief_of(values), notices, catalogue))

    def load(self, body: Any, notices: Notices, catalogue: Catalogue) -> Any:
        """What `compute` takes, from JSON; or a `Refusal` with every fault found."""
        return Case(self.load_brief(body), notices, catalogue).complete(self.complete)


def _names_a_model(section: Any) -> bool:
    entries = section if isinstance(section, list) else [section]
    return any(isinstance(entry, Mapping) and "model" in entry for entry in entries)
