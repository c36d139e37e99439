"""How much each warning matters: a `caution` could change the decision for this ship, and a `note` cannot."""

CAUTION, NOTE = "caution", "note"

# Any other code is a caution, unless the notice says that this case of it is minor.
_NOTES = {
    "assumed_sfoc",
    "blades_and_cylinders",
    "confirm_engine",
    "controllable_pitch",
    "crowded_anodes",
    "encoding_assumed",
    "factors_not_credited",
    "front_thinned",
    "generators_left_out",
    "generic_engine",
    "generic_thruster",
    "keller",
    "leg_left_out",
    "limited_input",
    "load_not_reached",
    "many_anodes",
    "negative_component",
    "no_like_vessel",
    "no_second_opinion",
    "older_engine",
    "other_method",
    "profile_and_voyage",
    "rated_sfoc_at_part_load",
    "tunnels_as_given",
    "undated_prices",
    "unusual_hull",
    "unverified",
    "wake_fallback",
}


def severity_of(code: str, minor: bool = False) -> str:
    return NOTE if minor or code in _NOTES else CAUTION
