"""Fuel by mode, and cost by option."""

from collections.abc import Sequence
from typing import Any

from services.reports.content import Diagram, Heading
from services.reports.diagrams import axes as look
from services.reports.view import View

_MOST_BARS = 12
_MOST_ENGINES = 4


def fuel_by_mode(result: View) -> Diagram | None:
    selected = result.part("selected")
    others = [engine for engine in result.parts("alternatives") if engine.values != selected.values]
    engines = [engine for engine in (selected, *others) if engine][:_MOST_ENGINES]
    burns = [[*engine.parts("modes"), *engine.parts("generators")] for engine in engines]
    if not burns:
        return None
    groups = [
        (engine["name"], [burn["fuel_t"] for burn in own]) for engine, own in zip(engines, burns, strict=True)
    ]
    caption = f"With {engines[0]['name']}." if len(engines) == 1 else "With each engine."
    if len(others) >= _MOST_ENGINES:
        caption = f"With {_MOST_ENGINES} of the engines."
    return _bars(
        "Fuel by mode", caption, [burn["name"] for burn in burns[0]], groups, Heading("Fuel a year", "t")
    )


def cost_by_option(result: View) -> Diagram | None:
    options = result.parts("options")
    keys = {
        "capital_cost": "Capital cost",
        "annual_cost": "Running cost a year",
        "present_cost": "Present cost",
    }
    groups = [(label, [option[key] for option in options]) for key, label in keys.items()]
    finance = result.part("finance")
    caption = ""
    if finance["years"] is not None:
        caption = f"The present cost is the capital and the running costs of {finance.say('years')}, "
        caption += f"discounted at {finance.say('real_discount_percent')}."
    names = [option["name"] for option in options]
    return _bars("Cost by option", caption, names, groups, Heading("Cost", result.currency, kind="money"))


def _bars(
    title: str, caption: str, names: list[str], groups: Sequence[tuple[str, list[Any]]], heading: Heading
) -> Diagram | None:
    if not any(any(values) for _, values in groups):
        return None
    if len(names) > _MOST_BARS:
        caption += f" The first {_MOST_BARS} of {len(names)} are drawn."
    names, groups = names[:_MOST_BARS], [(label, values[:_MOST_BARS]) for label, values in groups]
    return Diagram(
        title,
        caption,
        lambda figure: look.draw_bars(figure, names, groups, heading),
        look.bars_height(len(names), len(groups)),
    )
