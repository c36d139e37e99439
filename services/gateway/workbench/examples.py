"""The requests that the workbench starts from: the files of `examples/`, and each calculation's own."""

import re
from collections.abc import Callable
from pathlib import Path

import orjson

from services.gateway.workbench.forms import REQUEST_SCHEMAS
from services.gateway.workbench.labels import choice_label
from shared.schemas.registry import CALCULATIONS
from shared.schemas.results import Json
from shared.schemas.section import instance

# A wheel has its own copy, which pyproject.toml puts here.
_IN_A_WHEEL = Path(__file__).with_name("bundled_examples")
_GROUPS = {"": "Vessels", "decisions": "Decisions", "sweeps": "Sweeps"}
# A browser numbers a second download: `tug.estimate (1).json`.
_ROUTE_IN_NAME = re.compile(r"\.([a-z-]+) ?(?:\(\d+\))?\.json$")


def examples(say: Callable[[str], str] = str) -> list[Json]:
    folder = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else Path(__file__).parents[3] / "examples"
    files = [
        _from_file(path, say(group))
        for subfolder, group in _GROUPS.items()
        for path in sorted((folder / subfolder).glob("*.json"))
    ]
    singles = [
        {
            "group": say("Single calculations"),
            "title": say(choice_label(name)),
            "route": name,
            "request": dict(calculation.example),
        }
        for name, calculation in CALCULATIONS.items()
    ]
    return files + singles


def _from_file(path: Path, group: str) -> Json:
    request = orjson.loads(path.read_bytes())
    return {
        "group": group,
        "title": request.get("name", path.stem),
        "route": route_for(request),
        "request": request,
    }


def route_for(request: Json, file_name: str = "") -> str:
    """A request does not name its calculation. The workbench's own files do, as in `tug.estimate.json`.

    Any other is for the narrowest calculation that takes all its sections and needs no more.
    """
    if (named := _ROUTE_IN_NAME.search(file_name)) and named[1] in REQUEST_SCHEMAS:
        return named[1]
    if "axes" in request:
        return "sweep"
    sections = {name: instance(entry.request).load_fields for name, entry in CALCULATIONS.items()}
    takers = [
        name
        for name, known in sections.items()
        if {key for key, field in known.items() if field.required} <= request.keys() <= known.keys()
    ]
    if "requirements" in request and "estimate" in takers:
        return "estimate"
    return min(takers, key=lambda name: len(sections[name]), default="estimate")
