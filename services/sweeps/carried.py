"""What a batch's rows take from its file besides their inputs: the other columns, and the reader's doubts."""

import re

import numpy as np

from services.spreadsheets.reading import Table
from services.sweeps.inputs import spread_requests
from services.sweeps.study import Study
from shared.catalogue import Catalogue
from shared.matching._stated_engine import complete_engine
from shared.notices import Notices, Refusal
from shared.schemas.engine import EngineSchema
from shared.schemas.results import Json
from shared.schemas.section import instance, load_checked, typed


def carried_columns(table: Table, taken: list[str]) -> list[Json]:
    """Each keeps its header as its name, unless another column has that name in any letter case."""
    carried, names = [], {name.lower() for name in taken}
    for header, texts in table.carried:
        name = " ".join(header.split())
        # Polars takes `*` and `^...$` for patterns, and a CSV file marks a formula with a leading `'`.
        if name.lower() in names or re.match(r"[*^']", name):
            name = f"file.{name}"
        column, repeats = name, 1
        while column.lower() in names:
            repeats += 1
            column = f"{name} ({repeats})"
        names.add(column.lower())
        carried.append({"column": column, "header": header, "texts": texts})
    return carried


def doubted_rows(notices: Notices) -> dict[str, list[int]]:
    """The positions of the rows that each of the reader's warnings concerns, by its code."""
    masks: dict[str, list[object]] = {}
    for warning in notices.warnings:
        if np.ndim(warning.where):
            masks.setdefault(warning.code, []).append(warning.where)
    return {code: np.flatnonzero(np.any(np.array(each), axis=0)).tolist() for code, each in masks.items()}


def engine_on_record(study: Study, catalogue: Catalogue) -> list[str]:
    """The paths of the engine's columns, where they cannot make an engine and are only for the record.

    A fleet list gives its engines' power and no rpm, which must not spoil its rows. A column that is named
    by its key or its path was meant as an input, and stays one.
    """
    columns = {
        axis.path: (axis.header or "").lower() for axis in study.axes if axis.path.startswith("engine.")
    }
    if (
        not columns
        or study.calculation == "fuel"
        or "engine" in study.base
        or {"engine.power_kw", "engine.rpm"} <= columns.keys()
        or any(header in (path, "power_kw") for path, header in columns.items())
        or any(_has_an_engine(request, catalogue) for request in spread_requests(study))
    ):
        return []
    return list(columns)


def _has_an_engine(request: Json, catalogue: Catalogue) -> bool:
    schema = instance(EngineSchema)
    try:
        stated = typed(schema, load_checked(schema, request.get("engine", {})))
        complete_engine(stated, catalogue.engines, Notices())
    except Refusal:
        return False
    return True
