"""The validation page's comparison with built vessels and towing tanks. Each is left out of its own fit."""

from dataclasses import dataclass

import numpy as np

from shared._fleet.vessels import built_monohulls
from tests.reference import fit
from tests.support.calculate import calculate
from tests.support.fleet import brief_of, each_left_out, screw_monohulls, with_fitted, with_real_engines


@dataclass(frozen=True)
class Outcome:
    """Ratios are Tunda's figure over the vessel's. The speeds are None unless its speed is a trial's."""

    kind: str
    has_pull: bool
    fleet_ratio: float
    in_fleet_range: bool
    fleet_width: float
    installed_ratio: float
    cautions: int
    speed_ratio: float | None
    in_speed_interval: bool | None


@dataclass(frozen=True)
class TankPoint:
    group: str
    ratio: float
    inside: bool
    width: float


def ship_outcomes(seen):
    rows, found = {row["name"]: row for row in screw_monohulls()}, []
    for vessel in each_left_out([each for each in built_monohulls() if each.name in rows]):
        with with_fitted(fit.factors_from(seen.without(vessel.name))):
            found.append(_outcome(rows[vessel.name]))
    return found


def tank_points(seen):
    found = []
    for test in fit.TANK_TESTS:
        request = test["request"] | {"resistance": test["request"]["resistance"] | {"compare": True}}
        with with_fitted(fit.factors_from(seen.without(test["name"]))):
            result = calculate("resistance", request)["result"]
        for point, ends, measured in zip(
            result["points"], result["comparison"]["interval"], test["total_kn"], strict=True
        ):
            low, high = ends["low_kn"], ends["high_kn"]
            found.append(
                TankPoint(test["group"], point["total_kn"] / measured, low <= measured <= high, high / low)
            )
    return found


def _outcome(row):
    brief, built = brief_of(row), float(row["installed_power_kw"])
    answer = calculate("estimate", brief)
    fleet, required = answer["result"]["fleet"], brief["requirements"]
    speed_ratio = inside = None
    if required.get("speed_basis") == "trial":
        sailed, speed = (
            calculate("estimate", with_real_engines(row))["result"]["summary"],
            required["speed_knots"],
        )
        speed_ratio = sailed["max_speed_knots"] / speed
        inside = sailed["low_max_speed_knots"] <= speed <= sailed["high_max_speed_knots"]
    return Outcome(
        kind=row["kind"],
        has_pull="bollard_pull_t" in required,
        fleet_ratio=fleet["power_kw"] / built,
        in_fleet_range=fleet["low_power_kw"] <= built <= fleet["high_power_kw"],
        fleet_width=fleet["high_power_kw"] / fleet["low_power_kw"],
        installed_ratio=answer["result"]["summary"]["installed_power_kw"] / built,
        cautions=sum(warning["severity"] == "caution" for warning in answer["warnings"]),
        speed_ratio=speed_ratio,
        in_speed_interval=inside,
    )


def error(ratios):
    return float(np.median(np.abs(np.array(ratios) - 1)))


def bias(ratios):
    return float(np.median(ratios) - 1)


def _speeds(ships):
    return [each.speed_ratio for each in ships if each.speed_ratio is not None]


def headline(ships, tanks):
    """Each figure's name, its value, and the least and the most that it is meant to be."""
    tugs = [each for each in ships if each.kind == "tug"]
    pulls = [each.installed_ratio for each in ships if each.has_pull]
    return [
        (
            "`fleet.power_kw` against the built power, median error",
            error([each.fleet_ratio for each in ships]),
            0,
            0.21,
        ),
        ("Built power inside the fleet's range", np.mean([each.in_fleet_range for each in ships]), 0.7, 0.9),
        ("That range's median width, high over low", np.median([each.fleet_width for each in ships]), 1, 2.6),
        ("Installed power where a pull is asked, median error", error(pulls), 0, 0.12),
        ("Trial speed with the real engines, median error", error(_speeds(ships)), 0, 0.10),
        ("Its bias", bias(_speeds(ships)), -0.05, 0.05),
        ("The same error for tugs", error(_speeds(tugs)), 0, 0.07),
        ("Tank points inside the interval", np.mean([each.inside for each in tanks]), 0.75, 1),
        ("That interval's median width, high over low", np.median([each.width for each in tanks]), 1, 1.6),
        ("Mean error against tanks", np.mean([abs(each.ratio - 1) for each in tanks]), 0, 0.099),
        ("Cautions on a built vessel, median", np.median([each.cautions for each in ships]), 0, 3),
    ]


def _percent(share, sign=""):
    return f"{round(100 * share):{sign}d} %".replace("+0 %", "0 %")


def _headline_rows(ships, tanks):
    for name, value, least, most in headline(ships, tanks):
        shown, low, high = (
            f"{figure:.3g}" if most > 1 else _percent(figure, "+" * (least < 0))
            for figure in (value, least, most)
        )
        aim = f"at least {low}" if most == 1 else f"at most {high}" if least in (0, 1) else f"{low} to {high}"
        yield name, shown, aim + ("" if least <= value <= most else ": **missed**")


def _error_and_bias(ratios):
    return f"{_percent(error(ratios))} ({_percent(bias(ratios), '+')})" if ratios else ""


def _kind_rows(ships):
    for kind in (*sorted({each.kind for each in ships}), "all"):
        own = [each for each in ships if kind in (each.kind, "all")]
        inside = [each.in_speed_interval for each in own if each.speed_ratio is not None]
        yield (
            kind,
            str(len(own)),
            _error_and_bias([each.fleet_ratio for each in own]),
            _error_and_bias([each.installed_ratio for each in own]),
            str(len(inside) or ""),
            _error_and_bias(_speeds(own)),
            str(sum(inside)) if inside else "",
        )


def readme_table(ships):
    """The README's part of the table by kind."""
    kinds = {
        "tug": "Tugs",
        "patrol": "Patrol boats",
        "landing_craft": "Landing craft",
        "ferry": "Ferries",
        "cargo": "Cargo ships",
        "all": "All",
    }
    rows = {row[0]: (row[2], row[3], row[5]) for row in _kind_rows(ships)}
    heading = (
        "| Vessels (bias in brackets) | `fleet.power_kw` | The design's power | Trial speed with the real "
        "engines |\n"
    )
    return f"{heading}|---|--:|--:|--:|\n{table((name, *rows[kind]) for kind, name in kinds.items())}"


def _tank_rows(tanks):
    for group in dict.fromkeys(each.group for each in tanks):
        errors = np.array([each.ratio - 1 for each in tanks if each.group == group])
        credits = dict.fromkeys(test["credit"] for test in fit.TANK_TESTS if test["group"] == group)
        inside = sum(each.inside for each in tanks if each.group == group)
        figures = _percent(np.abs(errors).mean()), _percent(errors.mean(), "+")
        yield group, str(errors.size), *figures, str(inside), ". ".join(credits)


def _factor_rows(factors):
    for kind, each in factors["allowances"].items():
        yield f"Resistance allowance, {kind}", _percent(each["share"], "+"), str(each["vessels"])
        yield f"Interval, {kind}", f"a factor of {each['likely_factor']}", str(each["vessels"])
    yield (
        "Interval, a hull with known appendages within the methods' data",
        f"a factor of {factors['tanks']['likely_factor']}",
        "6 models",
    )
    trials = sum(each["vessels"] for each in factors["allowances"].values())
    yield "Interval, a hull far outside them", f"a factor of {factors['ships']['likely_factor']}", str(trials)
    for kind, each in factors["diameters"].items():
        yield (
            f"Propeller over the hull's draught, {kind}",
            f"{each['share']}, at most {each['most']}",
            str(each["vessels"]),
        )
    pull = factors["pull"]
    yield "Bollard pull over the series' figure", str(pull["factor"]), str(pull["vessels"])
    yield "Interval, bollard pull", f"a factor of {pull['likely_factor']}", str(pull["vessels"])
    yield (
        "Bollard pull and brake power on each m² of disc",
        f"{pull['disc_loading_kn_m2']} kN, {pull['disc_power_kw_m2']} kW",
        str(pull["vessels"]),
    )


def table(rows):
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def section(seen, ships, tanks):
    return f"""\
## Built vessels and towing tanks

Every figure here is for the default method, with the vessel or hull in question left out of each fit and
each rule. The form of the blend and of the regressions was chosen with all of them in view, so expect
somewhat larger errors on others.

The {len(ships)} vessels are the screw monohulls of [fleet.csv](../shared/data/fleet.csv) that print a speed
or a pull, each estimated from its printed figures alone. Those come from trade news, builders' sheets and
Wikipedia, not from trial reports, and `kind` is model-labelled. Where a sheet prints no number of screws, two
are taken. A speed with no stated basis is read as a trial's for tugs and fast craft.

| Figure | Tunda | Aim |
|---|--:|---|
{table(_headline_rows(ships, tanks))}
By kind, as the median error with the median bias in brackets. The installed power is the least that meets
the brief, so it is low wherever owners fit a reserve. The ferries' trial speeds are slow ones, far below what
their power would give in calm water. There is no barge among the vessels.

| Kind | Vessels | `fleet.power_kw` | Installed power | Trials | Trial speed | Trials inside the interval |
|---|--:|--:|--:|--:|--:|--:|
{table(_kind_rows(ships))}
The [tank tests](../tests/reference/tank_tests.json) were read second hand, and are extrapolated by ITTC-57
with no allowance, so a little above them is right. The NPL power laws were fitted to the round-bilge models,
which are therefore no independent check, and do not size the interval.
No tank test of a tug was found.

| Hulls | Points | Mean error | Mean bias | Inside the interval | Measured by |
|---|--:|--:|--:|--:|---|
{table(_tank_rows(tanks))}
### Fitted factors

`make fit` writes them to [fitted.json](../shared/data/fitted.json). An allowance is the median factor on the
blend with which the real engines give the trial speed, drawn towards none as if three more vessels had shown
none. Only trials from a Froude number of 0.3 count, since a slower ship is powered for reserve, and a kind
needs three. The pulls are [builders' figures](../tests/reference/bollard_pull_ships.csv) for nozzles.

| Factor | Value | Vessels |
|---|--:|--:|
{table(_factor_rows(fit.factors_from(seen)))}
"""
