"""Fuel and price."""

import math
from typing import Any

from services.reports.rounding import MISSING
from services.reports.tender.content import KeyFigure, Listing
from services.reports.tender.figures import about, fixed, money, money_in_words
from services.reports.tender.proposal import Proposal
from services.reports.view import View
from services.reports.words import capitalised

_MOST_MODES = 8


def fuel_and_price(proposal: Proposal) -> list[KeyFigure]:
    summary, currency = proposal.summary, proposal.result.currency
    figures: list[KeyFigure] = []
    for fuel, cost, label in (
        ("annual_fuel_t", "annual_fuel_cost", "Fuel a year"),
        ("trip_fuel_t", "trip_cost", "Fuel a trip"),
    ):
        if summary[fuel] and not figures:
            spent = money_in_words(summary[cost], currency) if summary[cost] else ""
            figures.append(KeyFigure(label, about(summary[fuel]), "t", spent))
    if summary["capital_cost"]:
        figures.append(KeyFigure("Price of the listed machinery", *money(summary["capital_cost"], currency)))
    return figures


def fuel(proposal: Proposal) -> Listing:
    year, voyage = proposal.result.part("fuel").part("selected"), proposal.result.part("voyage")
    modes = [mode for mode in (*year.parts("modes"), *year.parts("generators")) if mode["hours"]]
    rows = [_burn(mode["name"], [mode]) for mode in modes]
    if len(rows) > _MOST_MODES:
        rows[_MOST_MODES - 1 :] = [_burn("Other work", modes[_MOST_MODES - 1 :])]
    totals = [
        _burn(name, [span], rate=False) for name, span in (("A year", year), ("One trip", voyage)) if span
    ]
    notes = ["Generators are not counted." if year and not year["generators"] else ""]
    if each_tonne := voyage["per_tonne.cost"]:
        notes.append(
            f"Fuel costs {money_in_words(each_tonne, voyage.currency)} for each tonne of cargo carried."
        )
    heads = ["Work", "Hours", "Litres an hour", "Fuel (t)", "Fuel cost"]
    kept = len(heads) - (not (year["cost"] or voyage["cost"]))
    return Listing(
        "Fuel",
        [row[:kept] for row in (*rows, *totals)],
        heads[:kept],
        " ".join(filter(None, notes)),
        stressed=range(len(rows), len(rows) + len(totals)),
    )


def _burn(name: str, spans: list[View], rate: bool = True) -> list[str]:
    hours, litres, tonnes, cost = (
        None if any(span[key] is None for span in spans) else sum(span[key] for span in spans)
        for key in ("hours", "fuel_litres", "fuel_t", "cost")
    )
    hourly = about(litres / hours) if litres is not None and hours else MISSING
    spent = MISSING if cost is None else money_in_words(cost, spans[0].currency)
    return [name, fixed(hours), hourly if rate else "", about(tonnes), spent]


def price(proposal: Proposal) -> Listing:
    """An item with no price is shown so, and then there is no total."""
    cost, summary = proposal.result.part("cost"), proposal.summary
    option = next(iter(cost.parts("options")), None)
    items = _rounded_items(option.parts("items")) if option else []
    totals = [("Total", sum(amount or 0 for _, amount in items))] if items and summary["capital_cost"] else []
    rows = [
        (name, "not priced" if amount is None else f"{fixed(amount)} {cost.currency}".rstrip())
        for name, amount in (*items, *totals)
    ]
    if summary["ship_price_low"] and summary["ship_price_high"]:
        low, high = (money_in_words(summary[f"ship_price_{end}"], cost.currency) for end in ("low", "high"))
        rows.append(("The whole vessel, as a first guide", f"{low} to {high}"))
    left_out: Any = option["left_out"] if option and items else None
    notes = [
        left_out and f"Not included: {'; '.join(left_out)}.",
        cost["price_date"] and f"Prices are dated: {cost['price_date']}.",
    ]
    stressed = range(len(items), len(rows))
    return Listing("Price", rows, note=" ".join(filter(None, notes)), stressed=stressed)


def _rounded_items(items: list[View]) -> list[tuple[str, float | None]]:
    """Rounded alike, so that they add up: to four figures of the largest, or two of the least."""
    if not (amounts := [abs(item["cost"]) for item in items if item["cost"]]):
        return []
    place = min(math.floor(math.log10(max(amounts))) - 3, math.floor(math.log10(min(amounts))) - 1)
    return [
        (capitalised(item["name"]), item["cost"] and round(item["cost"], -max(place, 0))) for item in items
    ]
