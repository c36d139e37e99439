"""What is said of a design's engine, whatever it drives."""

from shared.design._market import Market
from shared.design.machinery import Machinery
from shared.engine import Engine
from shared.matching.brief import Check
from shared.notices import Notices
from shared.units import KILOWATT, RPM

# Wider than the step from a medium speed to a high one.
_UNUSUAL_SPEED = 2.0


def rating_of(engine: Engine) -> str:
    return f"{engine.power / KILOWATT:g} kW at {engine.revs / RPM:.0f} rpm"


def size_check(engine: Engine, machinery: Machinery) -> Check:
    """For an engine that meets the brief."""
    rating = rating_of(engine)
    source = "of the request's engines" if machinery.own_engines else "listed engine"
    detail = f"{engine.name} ({rating}) is the smallest {source} that meets the brief."
    if asked := machinery.least_power:
        wanted = f"the {asked / KILOWATT:.0f} kW a shaft that owners fit"
        if engine.power < asked:
            return Check("engine_size", False, f"{engine.name} ({rating}) meets the brief, but not {wanted}.")
        detail = f"{detail[:-1]} with at least {wanted}."
    if engine.generic and not machinery.own_engines:
        detail = f"No listed engine fits, so a generic rating of {rating} is given, to buy against."
    return Check("engine_size", True, detail)


def remark_on_engine(engine: Engine, machinery: Machinery, market: Market, notices: Notices) -> None:
    if machinery.own_engines:
        return
    notices.warn(
        "generic_engine",
        "engine",
        "No listed engine fits, so the design has a generic one. Ask makers for this rating.",
        engine.generic,
    )
    notices.warn(
        "confirm_engine",
        "engine",
        "Have the maker confirm the figures of {name}, and that its duty rating ({rating}) allows this "
        "ship's hours and load.",
        not engine.generic,
        name=engine.name,
        rating=engine.rating or "not stated",
    )
    usual_speed = market.speed_for(engine.power)
    notices.warn(
        "unusual_engine_speed",
        "engine",
        "The propeller and its gear ratio ask for an engine of {rpm:.0f} rpm, and those of this power are "
        "built for about {usual:.0f}. Look again at the ratio, the propeller's rpm and the brief.",
        engine.generic and not 1 / _UNUSUAL_SPEED < engine.revs / usual_speed < _UNUSUAL_SPEED,
        rpm=engine.revs / RPM,
        usual=usual_speed / RPM,
    )
