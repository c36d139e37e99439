"""An estimate's settled plant in its hull, ready to be sailed at any speed and with any tow."""

from shared._calculations.case import Case
from shared._calculations.matching import settled_propulsor
from shared.matching._drivetrain import Drivetrain
from shared.matching._jets import carrying
from shared.matching._stated_drive import complete_propulsion
from shared.matching.power_chain import PropelledShip
from shared.resistance.model import choose_model


def drivetrain_of(case: Case) -> Drivetrain:
    """The case is that of a brief with its plant written in, which matching has already proved."""
    brief, notices = case.brief, case.notices
    model = choose_model(case.ship, brief.propulsion.design_speed or 0.0, notices)
    propulsion = complete_propulsion(brief.propulsion, brief.propeller, brief.gearbox, notices)
    [engine], ratio = case.engines, case.gear_ratios.reshape(1, 1, 1)
    controllable = bool(brief.propeller.controllable_pitch)
    propulsor = settled_propulsor(case)
    return Drivetrain(
        PropelledShip(model, carrying(propulsion, propulsor)), propulsor, engine, ratio, controllable
    )
