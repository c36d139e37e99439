"""The nozzles that people ask for, and whose published coefficients are not to be had."""

import re

# As in "Ka4-70/37", "Ka 4-70 in nozzle 22" or plain "24". The 37 of "B4-37" is an area ratio.
_NAMED = re.compile(r"(?:ka\s*\d\D\d+\D+|nozzle\D*|/\s*|^\D{0,4})(22|24|33|37)\D*$")


def missing_nozzle(name: object) -> str | None:
    """What to tell one who asks for such a nozzle; None if `name` asks for none."""
    named = _NAMED.search(str(name)[:80].lower()) if isinstance(name, str | int | float) else None
    if named is None:
        return None
    return (
        f"The coefficients of nozzle {named[1]} are not to be had. The nearest series is Ka4-70/19A. For "
        "the nozzle itself, give a maker's or a tank's curves as `propeller.table`, with `kt_nozzle`."
    )
