"""The stages of an estimate in their order, and the service that runs each."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from shared._estimate import anodes, design, economics, machinery, matching, outfit, resistance, voyage
from shared._estimate.estimate import Estimate
from shared._estimate.together import draw_together, match_together


class Visit(NamedTuple):
    """Consecutive stages of one service, each under the key that its result has.

    Before them, `together` does for all the rows of a sweep's chunk what is done sooner at once.
    """

    service: str
    stages: dict[str, Callable[[Estimate], object]]
    together: Callable[[Iterable[Estimate]], None] | None = None


# The thruster comes first because its tunnel adds to the resistance.
VISITS = (
    Visit("outfit", {"thruster": outfit.fit_thruster}),
    Visit(
        "resistance",
        {"resistance": resistance.predict_curve, "towing": resistance.predict_tow},
        draw_together,
    ),
    Visit("propeller", {"propeller_selection": design.design_plant}),
    Visit(
        "matching",
        {
            "matching": matching.match_plant,
            "powering": matching.power_plant,
            "shafting": machinery.size_shafts,
            "voyage": voyage.sail_voyage,
        },
        match_together,
    ),
    Visit("outfit", {"turning": outfit.turn_on_azimuth_drives, "cathodic_protection": anodes.fit_anodes}),
    Visit("economics", {"fuel": economics.burn_a_year, "cost": economics.cost_plant}),
)
