"""A word, unasked, where a nozzle or one more shaft would save much power."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from shared.notices import Notices
from shared.propeller.blading import Blading
from shared.propeller.operating_point import Propeller
from shared.propeller.selection import Search
from shared.propeller.series import NOZZLE_SERIES

# Less than these would hardly pay for the parts. At the bollard, a third shaft saves 18 % by momentum theory.
_WORTH_A_NOZZLE, _WORTH_A_SHAFT = 0.12, 0.2


def suggest_arrangements(
    search: Search, chosen: Propeller, least_power: Callable[[Search], float], notices: Notices
) -> None:
    """`least_power` is the whole ship's, for a search at its best rpm; NaN where nothing does the duty."""
    if chosen.blading.table is not None or not np.isfinite(chosen.diameter):
        return
    screws, more = search.site.screws, search.site.screws + search.site.hulls
    alike = replace(
        search,
        bladings=(chosen.blading.reshaped(np.newaxis),),
        diameter=float(chosen.diameter),
        revs=None,
        pitch_ratio=None,
    )
    power = cache(lambda: least_power(alike))
    # Power falls at most as thrust to the power 1.5, unless the wake changes or cavitation took thrust.
    if screws <= search.site.hulls or chosen.loses_thrust or 1 - (screws / more) ** 0.5 >= _WORTH_A_SHAFT:
        saving = 1 - least_power(replace(alike, site=replace(search.site, screws=more))) / power()
        notices.warn(
            "another_shaft",
            "propeller.count",
            "{more} screws of this diameter would take about {saving:.0%} less power than {screws}, before "
            "the drag of the further shaft, if the stern has room.",
            saving >= _WORTH_A_SHAFT,
            more=more,
            screws=screws,
            saving=saving,
        )
    if search.open_only or search.site.fast or any(blading.ducted for blading in search.bladings):
        return
    nozzles = tuple(Blading(series, *np.array(series.members(), dtype=float).T) for series in NOZZLE_SERIES)
    saving = 1 - least_power(replace(alike, bladings=nozzles)) / power()
    notices.warn(
        "try_a_nozzle",
        "propeller.nozzle",
        "A propeller of this diameter in a nozzle would take about {saving:.0%} less power. Ask for one, in "
        "place of any series that is named.",
        saving >= _WORTH_A_NOZZLE,
        saving=saving,
    )
