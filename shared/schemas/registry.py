"""Every calculation of the API, by name."""

from shared.schemas import economics, estimate, matching, outfit, resistance
from shared.schemas.propeller import calculations as propeller

# The version of the JSON that services hand to one another. A worker refuses any other.
SCHEMA_VERSION = 3

CALCULATIONS = {
    calculation.name: calculation
    for subject in (resistance, propeller, matching, outfit, economics, estimate)
    for calculation in subject.CALCULATIONS
}

METHODS = tuple(dict.fromkeys(method for entry in CALCULATIONS.values() for method in entry.methods))
