"""A hull with its options and its usual appendages, as the resistance methods take it."""

from dataclasses import replace

from shared._calculations.brief import Brief
from shared._particulars.running_gear import with_running_gear, with_usual_rudder
from shared._stated import warn_unused
from shared.hull import Hull
from shared.notices import Notices
from shared.propeller._stern import largest_diameter
from shared.propeller.selection import Search
from shared.propeller.series import B_SERIES, NOZZLE_SERIES, Series, members_named
from shared.resistance._stated_options import complete_options, details_stated
from shared.resistance.ship import Ship
from shared.water import Water


def complete_ship(brief: Brief, hull: Hull, water: Water, notices: Notices) -> Ship:
    sheet, stated, propeller = brief.hull, brief.resistance, brief.propeller
    assert sheet is not None
    if propeller.is_waterjet:
        reason = "A waterjet boat has no shafts, struts or rudders."
        warn_unused(notices.under("resistance"), reason, running_gear=stated.running_gear)
        stated = replace(stated, running_gear=None)
    options = complete_options(stated, hull, notices.under("resistance"), sheet.loa)
    as_usual = sheet.appendages is None and stated.running_gear is None and not propeller.is_waterjet
    if as_usual and stated.uses_blend:
        hull = with_running_gear(
            hull,
            propeller.count,
            largest_diameter(hull).size,
            notices.under("hull"),
            azimuth=propeller.drive == "azimuth",
            ducted=propeller.count is not None and may_have_nozzles(brief),
        )
    elif as_usual and not stated.uses_table:
        hull = with_usual_rudder(hull, notices.under("hull"))
    elif sheet.appendages is None and propeller.is_waterjet:
        notices.assume("hull.appendages", [], "a waterjet boat has no rudder, shaft or bracket in the water")
    details = details_stated(sheet, stated)
    return Ship(hull, water, options, propeller.count, propeller.diameter, details, propeller.is_waterjet)


def may_have_nozzles(brief: Brief) -> bool:
    """Whether the propellers are in nozzles or, while they are still to be designed, could be."""
    propeller, listed = brief.propeller, brief.selection.candidates
    if propeller.is_waterjet:
        return False
    if propeller.nozzle is not None:
        return propeller.nozzle
    if brief.to_be_designed and listed is not None:
        return any(named and named[0].ducted for named in map(members_named, listed))
    if propeller.names_a_series:
        return propeller.is_ducted
    return brief.to_be_designed and any(series.ducted for series in usual_series(brief))


def report_series_searched(search: Search, brief: Brief, notices: Notices) -> None:
    if not brief.propeller.names_a_series and brief.selection.candidates is None:
        names = list(dict.fromkeys(blading.series.name for blading in search.bladings))
        basis = "nozzles where there is a pull to give or an azimuth drive"
        notices.assume(
            "selection.candidates",
            names,
            basis if brief.propeller.nozzle is None else "by `propeller.nozzle`",
        )


def usual_series(brief: Brief) -> tuple[Series, ...]:
    """The series that a designer searches where the brief names none."""
    propeller = brief.propeller
    pulls, azimuth = brief.must_pull, propeller.drive == "azimuth"
    if propeller.blades is not None or propeller.area_ratio is not None or not (pulls or azimuth):
        return (B_SERIES,)
    return NOZZLE_SERIES if pulls and azimuth else (B_SERIES, *NOZZLE_SERIES)
