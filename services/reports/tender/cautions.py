"""An estimate's cautions, in a client's words.

A warning tells the estimator which field to change. Here each kind says what it means for the vessel.
"""

import re

from services.reports.tender.content import Points
from services.reports.tender.figures import about
from services.reports.tender.proposal import Proposal
from shared._severity import CAUTION
from shared.schemas.results import Json, cautions_first

_FIGURES_IN_DOUBT = "Some of the figures given look unusual or disagree, and should be confirmed."
_LESS_SURE_HULL = (
    "The hull differs from those on which the methods were tested, so speed and power are less sure."
)
_LESS_SURE_FUEL = "Fuel consumption is partly estimated, and should be confirmed with the engine maker."
_LESS_SURE_PULL = (
    "The bollard pull is less sure than usual, and should be confirmed with the propeller maker."
)
_ROOM_AT_THE_STERN = (
    "The propellers may not fit under the hull or stay under water. Check them on the drawings."
)
_TOO_LITTLE_POWER = "The engines are too small for part of the work asked of them."
_MORE_THRUST = "In the wind and current stated, the bow thruster may need more thrust."
_TUNNEL = "The bow thruster's tunnel must be checked against the drawings."
_ANODES = "The size and life of the anodes should be confirmed with their maker."

_BY_CODE = {
    "unverified": "Part of the prediction rests on a figure that could not be checked against its source.",
    "unused_input": "Some of the figures given had no effect on this prediction.",
    "missing_input": "Part of the prediction is left out, for want of data.",
    "no_solution": "Nothing was found that meets every requirement. This is the nearest design.",
    "double_allowance": "Weather is allowed for twice, so the power may be on the high side.",
    "pitching_hull": "A hull this short loses more speed in waves than is shown.",
    "tow_by_method": "The tow's resistance is for calm water, and will be higher in waves.",
    "cavitation": "At full power the propulsors may cavitate, which costs thrust and wears their blades.",
    "not_checked": "The propellers could not be checked for cavitation.",
    "tip_speed": "The blade tips run fast, which may cause noise and wear.",
    "heavy_propeller": "In some conditions the engines will not reach their rated speed.",
    "top_speed_not_reached": "The resistance data end before the engines reach their limit, so the true "
    "top speed is higher than is shown.",
    "gearbox_overloaded": "The engines are too strong or too fast for these gearboxes.",
    "unusual_engine_speed": "Engines of this power are seldom built for this speed.",
    "duty_rating": "The engines' duty rating may be too light for this work. Confirm it with their maker.",
    "disc_loading": "The azimuth drives carry much power for the size of their propellers.",
    "blade_overspeed": "The propellers turn too fast for blades of this material.",
    "another_shaft": "With one more propeller the vessel would need much less power, if the stern has room.",
    "try_a_nozzle": "With propellers in nozzles the vessel would need much less power.",
    "below_fleet": "The installed power is less than most owners fit to such a vessel. They keep a "
    "reserve for weather and manoeuvring.",
    "above_fleet": "The installed power is more than most owners fit to such a vessel.",
    "large_calibration": "The sister vessel's trial is far from the prediction, which was corrected to it.",
    "large_thruster": "The bow thruster is unusually large for this vessel, because of the wind and current "
    "that it must hold.",
    "propeller_left_out": "The anodes do not allow for the propellers.",
    "fuel_on_trial": "Fuel is for a clean hull in calm water, and will be more in service.",
    "table_misfit": "The resistance that was supplied does not seem to be this hull's. Confirm it before "
    "relying on any figure here.",
    "one_hull_method": "Some of the methods were made for one hull, so a catamaran's figures are less sure.",
    "monohull_only": "There are no built catamarans to compare the power with.",
    "coarse_offsets": "The hull's lines were given coarsely, so its displacement is less sure.",
    "slow_for_a_jet": "At this speed propellers usually need less power than waterjets.",
    "hump_not_checked": "It could not be checked that the boat has the thrust on the way up to speed.",
    "cavitation_loss": "Cavitation takes some of the propellers' thrust. The figures allow for that.",
    "pitch_at_limit": "The propellers are at the edge of their test data. Their maker may offer better ones.",
    "uneven_shafts": "The propellers or jets cannot be shared evenly between the two hulls.",
    "missing_price": "Some items have no price yet.",
    "confirm_price": "The price of some equipment may be for another size, and should be confirmed.",
    "different_scope": "The alternatives' costs do not cover the same items.",
    "not_compared": "The costs of the alternatives could not be compared.",
} | {
    code: sentence
    for sentence, codes in {
        _FIGURES_IN_DOUBT: "unlikely_unit unlikely_value unlikely_proportions particulars_disagree "
        "draught_to_drives ambiguous_number unit_assumed",
        _LESS_SURE_HULL: "blunt_entrance unusual_lcb unchecked_range unlike_the_series doubtful_fall "
        "second_opinion_only falling_resistance outside_method negative_resistance not_planing no_wake",
        _LESS_SURE_FUEL: "low_load",
        _LESS_SURE_PULL: "no_bollard_data above_rules_of_thumb",
        _ROOM_AT_THE_STERN: "large_propeller deep_shaft propeller_emerges fixed_clearance",
        _TOO_LITTLE_POWER: "underpowered no_engine_fits engine_too_small",
        _MORE_THRUST: "worse_heading thruster_too_small thrust_not_delivered",
        _TUNNEL: "tunnel_check wider_tunnel",
        _ANODES: "low_current_density high_utilisation unsuitable_anode anode_size_and_mass",
    }.items()
    for code in codes.split()
}
# By the section of the field that is out of range. Any other is the hull's, or its speed.
_OUT_OF_RANGE = {
    "engine": _LESS_SURE_FUEL,
    "engines": _LESS_SURE_FUEL,
    "operation": "Part of the vessel's work lies outside the methods' data, so its fuel is less sure.",
    "propeller": "The propulsion works outside the range of its test data, so speed and pull are less sure.",
    "tow": "The tow lies outside the methods' data, so the towing speed is less sure.",
    "thruster": "The bow thruster lies outside the methods' data, so its size is less sure.",
    "protection": _ANODES,
}
# The tender says these elsewhere, or they are of a figure that it does not give.
_NOT_REPEATED = {"partial_scope", "guessed_fullness", "first_estimate_too_small", "unlike_comparison"}

_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z`])")
_OF_THE_API = re.compile(r"`|\w_\w")
_SEE_THE_REPORT = "The full report has a further caution."


def cautions(proposal: Proposal, warnings: list[Json]) -> Points:
    grave = (each for each in cautions_first(warnings) if each["severity"] == CAUTION)
    plain = (in_plain_words(each) for each in grave if each["code"] not in _NOT_REPEATED)
    sentences = [proposal.brief.note, *_beyond_the_warnings(proposal), *plain]
    return Points("Points to note", list(dict.fromkeys(filter(None, sentences))))


def in_plain_words(warning: Json) -> str:
    """A kind that has no words of its own keeps its finding, if that names no field."""
    if warning["code"] == "out_of_range":
        return _OUT_OF_RANGE.get(warning["field"].partition(".")[0], _LESS_SURE_HULL)
    finding = _SENTENCE_END.split(warning["message"])[0]
    return _BY_CODE.get(warning["code"]) or (_SEE_THE_REPORT if _OF_THE_API.search(finding) else finding)


def _beyond_the_warnings(proposal: Proposal) -> list[str]:
    result, sentences = proposal.result, []
    if fullness := result.part("fullness"):
        sentences.append(
            f"The displacement is an estimate: it may be {about(fullness['fine.displacement_t'], 2)} to "
            f"{about(fullness['full.displacement_t'], 2)} t. Speed and power will be surer once it is known."
        )
    if proposal.summary["resistance_method"] == "table":
        sentences.append("The resistance was supplied with the enquiry, and is taken as given.")
    if result["towing.tug.holds"] is False and "holding_pull" not in proposal.checks:
        sentences.append(
            "The pull is not enough to hold the tow in the bad weather that ocean towage rules assume. That "
            f"takes a bollard pull of about {about(result['towing.holding.bollard_pull_t'], 2)} t."
        )
    return sentences
