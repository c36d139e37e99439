"""A whole hull from its sheet: the stated particulars checked against one another, the rest estimated."""

from collections.abc import Set

from shared._particulars import size
from shared._particulars.catamaran import check_gap, with_demihull_beam, with_hull_count
from shared._particulars.cross_checks import check_printed_figures
from shared._particulars.fittings import check_bulb, check_planing, complete_appendages, complete_tunnel
from shared._particulars.form import complete_form
from shared._particulars.guesses import Guess, guess_particulars
from shared._particulars.measured import checked_surface, has_barge_bow, measured_sheet, with_entrance_angle
from shared._particulars.proportions import check_proportions
from shared._particulars.reference_length import on_the_waterline
from shared._particulars.sheet import Sheet
from shared._replace import replace
from shared._stated import UNKNOWN, assume, or_unknown, stated_or
from shared.hull import Hull
from shared.notices import Notices
from shared.water import Water

_LENGTHS = {"lwl", "lpp", "los", "loa"}
_DRAUGHTS = {"draught", "draught_fore", "draught_aft"}
_FULLNESS = {"volume", "displacement", "block_coefficient", "midship_coefficient", "prismatic_coefficient"}


def complete_hull(sheet: Sheet, water: Water, notices: Notices, *, usual_kind: str | None = None) -> Hull:
    """`usual_kind` is for a hull whose place in the request tells its kind, as a tow's does."""
    return hull_of(sheet, guess_from(sheet, water, notices, usual_kind=usual_kind), water, notices)


def guess_from(
    sheet: Sheet, water: Water, notices: Notices, *, usual_kind: str | None = None, azimuth: bool = False
) -> Guess:
    """The sheet with a kind, and with the main particulars that it lacks estimated from that kind."""
    sheet = with_hull_count(sheet, notices)
    if sheet.offsets is not None:
        checked_surface(sheet.offsets, notices)
    kind = _kind(sheet, usual_kind, notices)
    of_known_kind = sheet.kind is not None or sheet.planing is not None or usual_kind is not None
    sheet = replace(sheet, kind=kind)
    if sheet.offsets is not None:
        return Guess(measured_sheet(sheet, sheet.offsets, water, notices))
    # One end's draught says nothing of the other's, so that too is left to be refused.
    one_ended = sheet.mean_draught is None and (
        sheet.draught_fore is not None or sheet.draught_aft is not None
    )
    estimable = of_known_kind or (sheet.mean_draught is not None and sheet.states_fullness)
    if sheet.is_whole or sheet.length is None or one_ended or not estimable:
        sheet = with_demihull_beam(sheet, or_unknown(sheet.length), kind, water, notices)
        return Guess(replace(sheet, lwl=sheet.length) if sheet.length is sheet.loa else sheet)
    return guess_particulars(sheet, kind, azimuth, water, notices)


def hull_of(printed: Sheet, guess: Guess, water: Water, notices: Notices) -> Hull:
    sheet, kind = guess.sheet, guess.sheet.kind or "cargo"
    lwl, lpp = size.lengths(sheet, notices)
    fore, aft, draught = size.draughts(sheet, notices)
    section = sheet.buoyant_beam * draught
    if sheet.offsets is None:
        check_gap(sheet, notices)
        sheet = on_the_waterline(sheet, lwl, section, water, notices)
        volume, cb = size.fullness(sheet, lwl * section, water, notices)
    else:
        volume = or_unknown(sheet.volume)
        cb = volume / (lwl * section)
    form = complete_form(sheet, cb, draught, kind, notices)
    if sheet.bulb is not None:
        check_bulb(sheet.bulb, fore, section, notices.under("bulb"))
    if sheet.planing is not None:
        check_planing(sheet.planing, lwl, notices.under("planing"))
    hull = Hull(
        kind=kind,
        lwl=lwl,
        lpp=lpp,
        los=sheet.los,
        beam=sheet.beam,
        draught_fore=fore,
        draught_aft=aft,
        volume=volume,
        midship_coefficient=form.midship_coefficient,
        waterplane_coefficient=form.waterplane_coefficient,
        lcb=form.lcb,
        stern_coefficient=form.stern_coefficient,
        transom_area=form.transom_area,
        wetted_area=sheet.wetted_area,
        half_entrance_angle=sheet.half_entrance_angle,
        bulb=sheet.bulb,
        appendages=complete_appendages(sheet.appendages or (), lpp, draught, kind, notices),
        tunnels=tuple(
            complete_tunnel(tunnel, notices.under(f"tunnels.{position}"))
            for position, tunnel in enumerate(sheet.tunnels or ())
        ),
        planing=sheet.planing,
        bow_drag_coefficient=sheet.bow_drag_coefficient,
        hull_count=sheet.hull_count or 1,
        demihull_beam=sheet.demihull_beam,
        depth=printed.depth,
        offsets=sheet.offsets,
    )
    check_proportions(sheet, hull, printed.states_fullness, notices)
    check_printed_figures(printed, guess.used, hull, water, notices)
    return hull if sheet.offsets is None else with_entrance_angle(hull, notices)


def check_readable_part(sheet: Sheet, unreadable: Set[str], water: Water, notices: Notices) -> None:
    """Refuse what can be told of a sheet although its attributes in `unreadable` could not be read."""
    needs = {
        "beam",
        "hull_count",
        "demihull_beam",
        *_LENGTHS,
        *_DRAUGHTS,
        *_FULLNESS,
        *([] if sheet.is_whole else ["kind"]),
    }
    if unreadable.isdisjoint(needs):
        complete_hull(sheet, water, notices)
        return
    estimable = sheet.kind is not None or "kind" in unreadable
    if unreadable.isdisjoint(_LENGTHS) and sheet.length is None:
        size.lengths(sheet, notices)
    if unreadable.isdisjoint(_DRAUGHTS) and not (estimable and sheet.mean_draught is None):
        size.draughts(sheet, notices)
    if unreadable.isdisjoint(_FULLNESS) and not estimable:
        size.fullness(sheet, UNKNOWN, water, notices)


def _kind(sheet: Sheet, usual_kind: str | None, notices: Notices) -> str:
    if sheet.planing is not None:
        return stated_or(sheet.kind, notices, "kind", "fast_craft", "the hull has planing particulars")
    if sheet.kind is None and usual_kind is None:
        if sheet.offsets is not None and has_barge_bow(sheet.offsets):
            return assume(notices, "kind", "barge", "the offsets have a barge's bow")
        if sheet.hull_count == 2:
            return assume(notices, "kind", "fast_craft", "the default for a catamaran")
    return stated_or(sheet.kind, notices, "kind", usual_kind or "cargo", "the default")
