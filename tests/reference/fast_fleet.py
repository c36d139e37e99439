"""Built waterjet boats and catamarans, and the published figures of waterjets, beside the product's."""

from statistics import median
from typing import NamedTuple

import numpy as np

import shared
from shared.propeller._waterjet import Waterjet
from shared.tables import read_table
from shared.units import GRAVITY
from shared.water import Water
from tests.support.fleet import brief_of

# Molland, Turnock and Hudson (2011), table 16.5: the loss k, the best jet speed over the ship's, and the
# efficiency there.
MOLLAND_OPTIMA = ((0.10, 1.37, 0.66), (0.15, 1.42, 0.61), (0.20, 1.46, 0.57))
# The thrust in N of a 72 mm nozzle with 4.3 kW at 30 km/h, from github.com/gasparamiune/p1-propulsion.
SMALL_JET_THRUST = 269


class Outcome(NamedTuple):
    row: dict
    summary: dict

    @property
    def error(self):
        return self.summary["installed_power_kw"] / float(self.row["installed_power_kw"]) - 1


def fast_vessels():
    return [row for row in read_table("fleet") if row["propulsor"] == "waterjet" or row["hull_count"] == "2"]


def fast_brief(row):
    brief = brief_of(row)
    brief["hull"]["hull_count"] = int(row["hull_count"])
    if row["propulsor"] == "waterjet":
        brief["propeller"]["drive"] = "waterjet"
    return brief


def outcomes():
    return [
        Outcome(row, shared.calculate("estimate", fast_brief(row))["result"]["summary"])
        for row in fast_vessels()
    ]


def median_error(found):
    return median(abs(outcome.error) for outcome in found)


def best_of_mollands_jet(loss):
    """The best jet speed over the ship's, and its efficiency, for a perfect pump with 2 g h / V^2 of 0.05."""
    speed, water = 20.0, Water()
    jet = Waterjet(1, 1, 1, 1, 1, 0, nozzle_height=0.05 * speed**2 / (2 * GRAVITY), nozzle_loss=loss)
    ratios = np.linspace(1.1, 2, 901)
    point = jet.giving(water.density * jet.nozzle_area * speed**2 * ratios * (ratios - 1), speed, water)
    return ratios[point.efficiency.argmax()], point.efficiency.max()


def small_jet_thrust():
    request = {
        "duty": {"advance_speed_knots": "28.5 km/h", "power_kw": 4.3},
        "propeller": {"count": 1, "drive": "waterjet", "nozzle_diameter_m": 0.072, "pump_efficiency": 0.75},
        "water": {"density_kg_m3": 1013},
    }
    return 1000 * shared.calculate("propeller-selection", request)["result"]["summary"]["thrust_per_shaft_kn"]


def section():
    found = outcomes()
    vessels = "".join(
        f"| {row['name']} | {row['hull_count']} | {row['speed_knots']} | {row['installed_power_kw']} | "
        f"{summary['installed_power_kw']:.0f} | {100 * outcome.error:+.0f} % |\n"
        for outcome in found
        for row, summary in [outcome]
    )
    optima = "".join(
        f"| Molland, Turnock and Hudson (2011), table 16.5, k = {loss:.2f} | Best jet speed over the ship's; "
        f"efficiency | {ratio:.2f}; {efficiency:.2f} | {ours[0]:.3f}; {ours[1]:.3f} |\n"
        for loss, ratio, efficiency in MOLLAND_OPTIMA
        for ours in [best_of_mollands_jet(loss)]
    )
    small = (
        "| [p1-propulsion](https://github.com/gasparamiune/p1-propulsion), after Bulten (2006) | Thrust of a "
        f"72 mm nozzle with 4.3 kW at 30 km/h, N | {SMALL_JET_THRUST} | {small_jet_thrust():.1f} |"
    )
    weighed = sum(bool(each.row["displacement_t"]) for each in found)
    return f"""
## Waterjet boats and catamarans

Each of the fleet's {len(found)} is designed from its printed figures alone, and no factor is fitted to them.
The median error in installed power is {100 * median_error(found):.0f} %. Only {weighed} prints a displacement
and none a demihull's beam, so the errors are as much those of the guessed hulls as of the jets.
Two defaults of `blend` were chosen with these boats in view, so this error is not one on unseen data:
a catamaran has Molland's form factor, and a jet boat none of the screw boats' allowance.
Most still come out high, the large ferries by far.
The default jet, sized from its power alone, is also less efficient than Molland's fit to makers' data.

| Vessel | Hulls | Knots | Built, kW | Tunda, kW | Error |
|---|--:|--:|--:|--:|--:|
{vessels}
No maker's thrust curve was at hand. The momentum model is checked against these published figures.

| Source | Quantity | Published | Tunda |
|---|---|--:|--:|
{optima}{small}
"""
