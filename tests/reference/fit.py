"""Fits shared/data/fitted.json to built vessels and tank tests: `make fit`.

Each observation is made without the factor that it is to give, so the factors can be worked out again with
any one vessel or hull left out.
"""

import csv
import json
import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from shared._fleet.vessels import built_monohulls
from shared._particulars.built import built_hull
from shared.tables import read_table
from shared.units import GRAVITY, KNOT
from tests.support.calculate import ROOT, calculate
from tests.support.fleet import brief_of, screw_monohulls, with_fitted, with_real_engines

FILE = ROOT / "shared" / "data" / "fitted.json"
TANK_TESTS = json.loads(Path(__file__).with_name("tank_tests.json").read_text(encoding="utf-8"))

# A slower ship is powered for reserve, so its speed says nothing of its resistance.
_SLOWEST_FROUDE_NUMBER = 0.3
# The NPL power laws were fitted to these, so their errors are smaller than other hulls' will be.
_NPL_MODELS = "fast round-bilge"
_FEWEST_FOR_OWN_SCATTER = 8
# An allowance is drawn towards none, as if this many more vessels had shown none.
_DOUBTERS = 3
_FACTORS_TRIED = (0.5, 3.0)


@dataclass(frozen=True)
class Observation:
    name: str
    kind: str
    value: float


@dataclass(frozen=True)
class Observations:
    """`trials` and `tanks` are logarithms of the true resistance over the blend's."""

    diameters: tuple
    pulls: tuple
    disc_loadings: tuple
    disc_powers: tuple
    tanks: tuple = ()
    trials: tuple = ()

    def without(self, name):
        kept = {key: tuple(each for each in found if each.name != name) for key, found in vars(self).items()}
        return Observations(**kept)


def observe():
    """The trials come last, since they are run with the propellers that the other factors allow."""
    seen = Observations(tuple(_diameters()), *zip(*_pull_tests(), strict=True), tuple(_tank_errors()))
    with with_fitted(factors_from(seen)):
        return replace(seen, trials=tuple(_trials()))


def factors_from(seen):
    residuals = {
        kind: [value - _allowance(values[:at] + values[at + 1 :]) for at, value in enumerate(values)]
        for kind, values in _by_kind(seen.trials).items()
    }
    # A hull's points err together, and there are few hulls, so the factor must hold nearly all of them.
    tanks = _likely_factor([each.value for each in seen.tanks if each.kind != _NPL_MODELS], 95)
    ships = _likely_factor([each for kind in residuals.values() for each in kind], 80) if residuals else tanks
    return {
        "allowances": {
            kind: {
                "share": round(math.expm1(_allowance(values)), 2),
                "likely_factor": _likely_factor(residuals[kind], 80)
                if len(values) >= _FEWEST_FOR_OWN_SCATTER
                else ships,
                "vessels": len(values),
            }
            for kind, values in _by_kind(seen.trials).items()
        },
        "diameters": {
            kind: {
                "share": round(float(np.median(values)), 2),
                "most": round(max(values), 2),
                "vessels": len(values),
            }
            for kind, values in _by_kind(seen.diameters, fewest=2).items()
        },
        "pull": {
            "factor": round(float(np.mean([each.value for each in seen.pulls])), 3),
            "likely_factor": _likely_factor(_errors_of_the_mean([each.value for each in seen.pulls]), 80),
            "disc_loading_kn_m2": round(float(np.median([each.value for each in seen.disc_loadings]))),
            "disc_power_kw_m2": round(float(np.median([each.value for each in seen.disc_powers]))),
            "vessels": len(seen.pulls),
        },
        "ships": {"likely_factor": ships},
        "tanks": {"likely_factor": tanks},
    }


def _by_kind(observations, fewest=3):
    kinds = sorted({each.kind for each in observations})
    values = {kind: [each.value for each in observations if each.kind == kind] for kind in kinds}
    return {kind: found for kind, found in values.items() if len(found) >= fewest}


def _allowance(logarithms):
    return float(np.median(logarithms)) * len(logarithms) / (len(logarithms) + _DOUBTERS)


def _errors_of_the_mean(values):
    """The logarithm of each value over the mean of the others."""
    return [math.log(value * (len(values) - 1) / (sum(values) - value)) for value in values]


def _likely_factor(errors, percentile):
    return round(math.exp(np.percentile(np.abs(errors), percentile)), 2)


def _diameters():
    printed = {row["name"]: row["diameter_m"] for row in read_table("fleet")}
    for vessel in built_monohulls():
        if printed[vessel.name]:
            yield Observation(
                vessel.name, vessel.kind, float(printed[vessel.name]) / built_hull(vessel).draught
            )


def _pull_tests():
    """Each ship's pull over a Ka4-70's at a pitch ratio of 1, and its pull and power on a m2 of disc."""
    with Path(__file__).with_name("bollard_pull_ships.csv").open(encoding="utf-8") as file:
        # A tunnel stern loses far more, and would not stand for the others.
        ships = [row for row in csv.DictReader(file) if "tunnel stern" not in row["note"]]
    for row in ships:
        count, diameter, pull = int(row["count"]), float(row["diameter_m"]), float(row["bollard_pull_t"])
        propeller = {"count": count, "drive": row["drive"], "series": "Ka4-70/19A"}
        request = {
            "duty": {"brake_power_kw": count * float(row["brake_power_each_kw"]), "advance_speed_knots": 0},
            "propeller": propeller | {"diameter_m": diameter, "pitch_ratio": 1},
            "propulsion": {"bollard_thrust_deduction": 0.04},
        }
        series = calculate("propeller-selection", request)["result"]["candidates"][0]["bollard_pull_t"]
        disc = math.pi / 4 * diameter**2
        values = pull / series, pull * GRAVITY / (count * disc), float(row["brake_power_each_kw"]) / disc
        yield [Observation(row["fleet_name"], row["kind"], value) for value in values]


def _tank_errors():
    for test in TANK_TESTS:
        points = calculate("resistance", test["request"])["result"]["points"]
        for point, measured in zip(points, test["total_kn"], strict=True):
            yield Observation(test["name"], test["group"], math.log(measured / point["total_kn"]))


def _trials():
    """The factor on the blend with which each vessel's real engines give its trial speed."""
    lengths = {vessel.name: built_hull(vessel).lwl for vessel in built_monohulls()}
    for row in screw_monohulls():
        required = brief_of(row)["requirements"]
        if required.get("speed_basis") != "trial":
            continue
        if required["speed_knots"] * KNOT < _SLOWEST_FROUDE_NUMBER * math.sqrt(
            GRAVITY * lengths[row["name"]]
        ):
            continue
        low, high = np.log(_FACTORS_TRIED)
        for _ in range(7):
            middle = (low + high) / 2
            options = {"allowance_percent": 100 * math.expm1(middle), "compare": False}
            summary = calculate("estimate", with_real_engines(row) | {"resistance": options})["result"][
                "summary"
            ]
            low, high = (
                (middle, high) if summary["max_speed_knots"] > required["speed_knots"] else (low, middle)
            )
        yield Observation(row["name"], row["kind"], float(low + high) / 2)


def text_of(factors):
    return json.dumps(factors, indent=2) + "\n"


if __name__ == "__main__":
    FILE.write_text(text_of(factors_from(observe())), encoding="utf-8")
