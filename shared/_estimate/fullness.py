"""What a guessed fullness leaves open: the power at both ends of its likely range."""

from contextlib import suppress

import numpy as np

from shared._calculations.matching import powering_request
from shared._calculations.resistance import predict_resistance, resistance_request
from shared._estimate.estimate import Estimate
from shared._estimate.settled import Fullness, LikelyHull, known
from shared._particulars.guesses import FULLEST, Guess, Likely
from shared._particulars.sheet import Sheet
from shared._replace import replace
from shared.arrays import Floats
from shared.matching.powering import predict_power
from shared.notices import Refusal
from shared.resistance.ship import AUTO
from shared.units import KILOWATT, KNOT, TONNE

# A hull's draught and block coefficient.
_Shape = tuple[Floats, Floats]


def bracket_fullness(estimate: Estimate) -> None:
    """Work out the finest and the fullest likely hull at the service speed, with the same plant."""
    guess, summary = estimate.case().guess, estimate.summary
    if guess.block is None or summary.service_speed is None:
        return
    draught = guess.sheet.mean_draught or 0.0
    draughts = guess.draught or Likely(draught, draught, draught)
    fine, full = (_worked_out(shape, guess, estimate) for shape in _likely_ends(guess.block, draughts, guess))
    figure = _most_telling_figure(guess.block, draughts, guess, estimate)
    estimate.settled.fullness = Fullness(summary.service_speed, fine, full, figure)
    ends = [power for power in (fine.brake_power, full.brake_power) if power]
    if ends and summary.brake_power:
        summary.low_brake_power = min(*ends, summary.low_brake_power or summary.brake_power)
        summary.high_brake_power = max(*ends, summary.high_brake_power or summary.brake_power)
    _warn_of_the_guess(estimate.settled.fullness, estimate)


def _likely_ends(block: Likely, draught: Likely, guess: Guess) -> list[_Shape]:
    """Two guesses are seldom both at their extremes, so their errors are added in quadrature."""
    if guess.by_weight:
        return [(draught.usual, block.low), (draught.usual, block.high)]
    ends = []
    for draught_end, block_end in ((draught.low, block.low), (draught.high, block.high)):
        errors = np.log(np.array([draught_end / draught.usual, block_end / block.usual]))
        scaled = np.exp(errors * np.hypot(*errors) / max(np.abs(errors).sum(), 1e-12))
        ends.append((draught.usual * scaled[0], block.usual * scaled[1]))
    return ends


def _most_telling_figure(block: Likely, draught: Likely, guess: Guess, estimate: Estimate) -> str:
    """The field that, once given, would leave the least spread in power."""
    if draught.low == draught.high:
        return "hull.displacement_t"
    section = draught.usual * block.usual
    draughts = [np.maximum(end, section / FULLEST) for end in (draught.low, draught.high)]
    still_open: dict[str, list[_Shape]] = {
        "hull.displacement_t": [(each, section / each) for each in draughts],
        "hull.draught_m": [(draught.usual, block.low), (draught.usual, block.high)],
    }

    def spread(field: str) -> float:
        powers = [_worked_out(shape, guess, estimate).effective_power for shape in still_open[field]]
        return abs(powers[0] - powers[1]) if powers[0] and powers[1] else np.inf

    return min(still_open, key=spread)


def _worked_out(shape: _Shape, guess: Guess, estimate: Estimate) -> LikelyHull:
    """By the estimate's own method; where that has no answer for this hull, by the blend."""
    draught, block = map(np.float64, shape)
    sheet, brief = _reshaped(guess.sheet, draught, block), estimate.as_settled
    weight = estimate.case().water.density * (sheet.lwl or 0) * sheet.buoyant_beam * draught * block
    hull, speed = LikelyHull(draught, block, float(weight)), np.array([estimate.summary.service_speed])
    for method in (brief.resistance.method, AUTO):
        case = estimate.case(
            hull=sheet, speed=speed, resistance=replace(brief.resistance, method=method, compare=False)
        )
        with suppress(Refusal):
            if estimate.settled.plant is None:
                power = case.answer(resistance_request, predict_resistance).points.effective_power
                return replace(hull, effective_power=known(np.ravel(power)[0]))
            points = case.answer(powering_request, predict_power).points
            effective, brake = (
                known(np.ravel(each)[0]) for each in (points.effective_power, points.brake_power)
            )
            return replace(hull, effective_power=effective, brake_power=brake)
    return hull


def _reshaped(sheet: Sheet, draught: Floats, block: Floats) -> Sheet:
    """Without the printed figures, against which an end of the range need not hold."""
    whole = replace(sheet, loa=None, depth=None, deadweight=None, gross_tonnage=None, block_coefficient=block)
    return whole if sheet.draught is None else replace(whole, draught=draught)


def _warn_of_the_guess(fullness: Fullness, estimate: Estimate) -> None:
    fine, full = fullness.fine, fullness.full
    quantity = "effective" if estimate.settled.plant is None else "brake"
    powers = [end.effective_power if quantity == "effective" else end.brake_power for end in (fine, full)]
    spread = "The power could not be found at both."
    if all(powers):
        spread = f"At {{speed:.3g}} knots these take {{fine:,.0f}} and {{full:,.0f}} kW of {quantity} power."
    estimate.warn(
        "guessed_fullness",
        fullness.narrowed_most_by,
        "The hull's fullness is a guess: it is likely to displace between {light:,.0f} and {heavy:,.0f} t. "
        f"{spread} This figure would narrow that most.",
        light=fine.displacement / TONNE,
        heavy=full.displacement / TONNE,
        speed=fullness.speed / KNOT,
        fine=(powers[0] or np.nan) / KILOWATT,
        full=(powers[1] or np.nan) / KILOWATT,
    )
