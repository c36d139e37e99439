"""An estimate as a tender reads it: the result beside what was asked and what was assumed."""

from dataclasses import dataclass

from services.reports.view import View
from shared._calculations.brief import Brief


@dataclass(frozen=True)
class Proposal:
    """`assumed` are the fields that were estimated or defaulted, and `warned` the warnings' codes."""

    result: View
    brief: Brief
    assumed: set[str]
    warned: set[str]

    @property
    def summary(self) -> View:
        return self.result.part("summary")

    @property
    def checks(self) -> dict[str, bool]:
        return {check["name"]: check["passed"] for check in self.result.parts("checks")}

    def slowest_condition(self, *, towing: bool) -> View | None:
        """The condition whose speed is the summary's. Of several, the one with the most sea margin."""
        speed = self.summary["tow_speed_knots" if towing else "max_speed_knots"]
        conditions = self.result.part("matching").part("selected").parts("conditions")
        alike = (each for each in conditions if each["towing"] == towing and each["max_speed_knots"] == speed)
        return (
            None
            if speed is None
            else max(alike, key=lambda each: each["sea_margin_percent"] or 0, default=None)
        )
