"""Whether the plant's parts can be bolted together, and the stage that sizes its shafts and blades."""

from shared._calculations.matching import stated_screw
from shared._calculations.service import service_of
from shared._estimate.azimuth import azimuth_drive_of
from shared._estimate.estimate import Estimate, Skipped, without_a_plant
from shared._estimate.settled import Plant, known
from shared.engine import Engine
from shared.matching._stated_drive import gearbox_of
from shared.matching.equipment import overloads
from shared.propeller._shafting import Shafting, StatedShafting, size_shafting
from shared.units import KILOWATT, RPM


def review_machinery(plant: Plant, engine: Engine, estimate: Estimate) -> None:
    _check_gearbox(plant, engine, estimate)
    if plant.propeller.drive == "azimuth":
        estimate.other_results["azimuth_drive"] = azimuth_drive_of(plant, estimate)
    if objection := service_of(estimate.brief, estimate.case().hull).objection_to(engine):
        template = f"The rating {{rating}} of {{name}} {objection}. Ask its maker for a heavier one."
        estimate.warn("duty_rating", "engine.rating", template, rating=engine.rating, name=engine.name)
    blades = plant.propeller.blades
    if blades and engine.cylinders and engine.cylinders % blades == 0:
        estimate.warn(
            "blades_and_cylinders",
            "propeller.blades",
            "The {blades} blades divide the engine's {cylinders} cylinders, which designers avoid where "
            "they can. Have the torsional vibration checked.",
            blades=blades,
            cylinders=engine.cylinders,
        )


def size_shafts(estimate: Estimate) -> Shafting:
    plant, summary = estimate.settled.plant, estimate.summary
    if plant is None:
        raise without_a_plant()
    if plant.propeller.is_waterjet:
        if estimate.brief.shafting is not None:
            estimate.warn("unused_input", "shafting", "This bears on a screw, and the drive is a waterjet.")
        raise Skipped("This is for screws. A waterjet comes with its own shaft and impeller.")
    case = estimate.case()
    [engine], propeller = case.engines, stated_screw(case)
    notices = case.notices.under("shafting")
    sized = size_shafting(
        estimate.brief.shafting or StatedShafting(),
        propeller,
        engine.power,
        engine.revs / case.gear_ratios[0],
        plant.propeller.drive == "azimuth",
        notices,
    )
    estimate.remarks.keep(case.notices)
    summary.propeller_shaft_diameter = known(sized.propeller_shaft_diameter)
    summary.propeller_mass, summary.shaft_mass = known(sized.propeller_mass), known(sized.shaft_mass)
    return sized


def _check_gearbox(plant: Plant, engine: Engine, estimate: Estimate) -> None:
    case = estimate.case()
    box = gearbox_of(plant.gearbox, float(case.gear_ratios[0]), case.catalogue.gearboxes)
    what = "azimuth drive" if plant.propeller.drive == "azimuth" else "gearbox"
    name = " ".join(filter(None, (box.maker, box.model))) or f"The {what}"
    gives = f"{engine.power_per_revs * RPM / KILOWATT:.3f} kW/rpm"
    if faults := overloads(box, engine):
        detail = f"{name} is too weak: {'; '.join(faults.values())}."
    elif box.input_rating:
        detail = (
            f"{name} is rated for {box.input_rating * RPM / KILOWATT:.3f} kW/rpm, and the engine gives "
            f"{gives}."
        )
    elif box.max_power:
        detail = (
            f"{name} takes {box.max_power / KILOWATT:g} kW. Have its maker confirm the ratio of "
            f"{box.ratio:g}, and the engine's torque of {gives}."
        )
    elif box.ratio == 1 and what == "gearbox":
        detail = "The engine drives the shaft directly."
    else:
        detail = (
            f"The {what} is still to be chosen: ask for {box.ratio:g}:1, rated for at least {gives} at "
            f"{engine.revs / RPM:.0f} rpm."
        )
    estimate.check("gearbox", not faults, detail)
