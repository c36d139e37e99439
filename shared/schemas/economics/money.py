"""Fields for prices, and the `finance` section that fuel, protection and cost share."""

from typing import Any

from marshmallow import ValidationError

from shared._wording import quoted
from shared.economics._stated_finance import DISCOUNT, PERIOD, StatedFinance
from shared.schemas import units
from shared.schemas._written import THOUSANDS_OR_DECIMALS
from shared.schemas.fields import Part, Quantity, Text
from shared.schemas.section import Section
from shared.schemas.units import Unit
from shared.units import KILOWATT, LITRE, TONNE

MOST_MONEY = 1e18

# Prices load as money for one SI unit.
PER_LITRE = Unit("", "", 1 / LITRE)
PER_TONNE = Unit("", "", 1 / TONNE)
PER_KILOWATT = Unit("", "", 1 / KILOWATT)


def currency_field() -> Text:
    return Text("The currency of every price, such as `IDR` or `USD`. Nothing is converted.", longest=20)


class _Price(Quantity):
    """Most quantities show by their range how a point was meant. A price can be of any size."""

    def _from_text(self, text: str) -> float:
        if THOUSANDS_OR_DECIMALS.fullmatch(text.strip()):
            raise ValidationError(
                f"{quoted(text)} is ambiguous: the point may mark decimals or thousands. "
                "Leave out a thousands separator, or add a 0 after decimals."
            )
        return super()._from_text(text)


def price_field(doc: str, unit: Unit = units.NUMBER, **options: Any) -> Quantity:
    return _Price(unit, 0, MOST_MONEY, doc, **options)


class FinanceSchema(Section):
    holds = StatedFinance

    discount_percent = Quantity(
        units.PERCENT,
        0,
        100,
        "Yearly discount rate: real, or nominal if `inflation_percent` is given.",
        default=DISCOUNT,
    )
    inflation_percent = Quantity(
        units.PERCENT, 0, 100, "Yearly inflation, to turn a nominal discount rate into a real one."
    )
    years = Quantity(units.YEARS, 1, 100, "The period of the comparison.", default=PERIOD)
    price_date = Text("When the request's prices were quoted, such as `2026-03`.", longest=40)


def finance_field() -> Part:
    return Part(FinanceSchema, "How later costs are discounted, and the date of the prices.")
