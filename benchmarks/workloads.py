"""The requests that are timed, and the same ships as the peers take them."""

import json
import math
import random
from pathlib import Path

import numpy as np

from services._hulls.stl import write_stl
from shared._geometry.surface import Surface
from shared.schemas.results import Json

_EXAMPLES = Path(__file__).parents[1] / "examples"
_SPANS = {"lwl_m": (80, 120), "beam_m": (14, 19), "draught_m": (5, 6.5), "block_coefficient": (0.6, 0.75)}
_SPEED = {"speed_knots": 13}
_PROPELLER = {"blades": 4, "area_ratio": 0.55, "diameter_m": 3.6}
_PITCH = {"pitch_ratio": 0.8}

_RESISTANCE = {"resistance": {"method": "holtrop_1984"}} | _SPEED
_BEST_PITCH = _RESISTANCE | {"propeller": {"count": 1, "series": "B"} | _PROPELLER}
_FIXED_PITCH = _BEST_PITCH | {"propeller": _BEST_PITCH["propeller"] | _PITCH}

SINGLE_POWERING = _FIXED_PITCH | {"hull": {key: sum(span) / 2 for key, span in _SPANS.items()}}


BARE_TUG = {
    "hull": {"kind": "tug", "lwl_m": 26, "beam_m": 8.5, "draught_m": 3.3, "block_coefficient": 0.52},
    "requirements": {"speed_knots": 11, "bollard_pull_t": 28},
    "propeller": {"count": 2},
}
_MATCHED_TUG = BARE_TUG | {
    "propeller": {"count": 2, "series": "Ka4-70/19A", "diameter_m": 2, "pitch_ratio": 1},
    "gearbox": {"ratio": 6},
    "engine": {"power_kw": 850, "rpm": 1800},
}


def resistance_sweep(method: str) -> Json:
    return _hull_sweep("resistance", {"resistance": {"method": method}} | _SPEED, 1)


def estimate_sweep(rows: int) -> Json:
    """Every row is another brief. `rows` is a multiple of 20."""
    axes = [
        {"path": "hull.lwl_m", "from": 24, "to": 32, "count": rows // 20},
        {"path": "requirements.bollard_pull_t", "from": 20, "to": 40, "count": 5},
        {"path": "requirements.speed_knots", "from": 10, "to": 12, "count": 4},
    ]
    return {"calculation": "estimate", "base": BARE_TUG, "axes": axes}


def matching_sweep(rows: int) -> Json:
    """`rows` is a square."""
    axes = [
        {"path": "hull.lwl_m", "from": 24, "to": 32, "count": math.isqrt(rows)},
        {"path": "propeller.pitch_ratio", "from": 0.8, "to": 1.2, "count": math.isqrt(rows)},
    ]
    return {"calculation": "matching", "base": _MATCHED_TUG, "axes": axes}


def powering_sweep(millions: int = 1, best_pitch: bool = False) -> Json:
    return _hull_sweep("powering", _BEST_PITCH if best_pitch else _FIXED_PITCH, millions)


def example(name: str) -> Json:
    return json.loads((_EXAMPLES / f"{name}.json").read_text())


def ships(count: int) -> list[dict[str, float]]:
    """Seeded, from the ranges that the sweeps cover."""
    draw = random.Random(1).uniform
    return [
        {key: draw(*span) for key, span in _SPANS.items()} | _SPEED | _PROPELLER | _PITCH
        for _ in range(count)
    ]


def hull_table(count: int) -> bytes:
    """A CSV file of that many ships."""
    keys = [*_SPANS, *_SPEED]
    rows = ([f"Ship {at}", *(f"{ship[key]:.4f}" for key in keys)] for at, ship in enumerate(ships(count)))
    return "\n".join(map(",".join, [["name", *keys], *rows])).encode()


def _hull_sweep(calculation: str, base: Json, millions: int) -> Json:
    """Every row is another hull."""
    counts = (40 * millions, 40, 25, 25)
    axes = [
        {"path": f"hull.{key}", "from": low, "to": high, "count": count}
        for (key, (low, high)), count in zip(_SPANS.items(), counts, strict=True)
    ]
    return {"calculation": calculation, "base": base, "axes": axes}


def hull_stl(triangles: int) -> bytes:
    """A Wigley hull of 40 m with about this many triangles, and an open deck."""
    waterlines = round((triangles / 8 / 5) ** 0.5)
    x, z = np.meshgrid(
        np.linspace(0, 40, 5 * waterlines + 1), np.linspace(0, 4, waterlines + 1), indexing="ij"
    )
    y = 2 * (1 - (x / 20 - 1) ** 2) * (1 - np.minimum(z / 2.5 - 1, 0) ** 2)
    return write_stl(Surface.from_sections(np.stack([x, y, z], axis=-1)), "Wigley")
