"""From an estimate's result document to its tender."""

from collections.abc import Sequence
from datetime import date

from services._languages.language import ENGLISH, Language
from services.reports.content import Diagram
from services.reports.tender import charts, costs, performance, ship
from services.reports.tender.cautions import cautions
from services.reports.tender.content import Block, Chart, KeyFigure, Listing, Points, Tender
from services.reports.tender.figures import fixed, horsepower
from services.reports.tender.proposal import Proposal
from services.reports.view import View
from shared.schemas.estimate import ESTIMATE
from shared.schemas.results import Json
from shared.schemas.section import instance

_CLOSING = (
    "This is an early-design estimate from published methods and built vessels. A likely range is meant to "
    "hold four vessels in five. It is no guarantee or class approval, and no substitute for model tests, "
    "makers' data or sea trials."
)


def compose_tender(
    document: Json, request: Json, day: date, language: Language = ENGLISH, logo: str | None = None
) -> Tender:
    brief, say = ESTIMATE.load_brief(request), language.text
    result = View(instance(ESTIMATE.result), document["result"], brief.currency or "")
    assumed = {each["field"] for each in document["assumptions"]}
    proposal = Proposal(result, brief, assumed, {each["code"] for each in document["warnings"]})
    project = brief.project
    references = {
        "Client": project.client,
        "Our reference": project.number,
        "Revision": project.revision,
        "Date": language.date(day),
    }
    rows: list[Sequence[Listing | Points | Diagram | None]] = [
        (ship.particulars(proposal), ship.plant(proposal)),
        (performance.against_the_requirements(proposal),),
        charts.deciding_charts(proposal),
        (ship.comparables(proposal), charts.fleet_chart(proposal)),
        (costs.fuel(proposal),),
        (costs.price(proposal),),
        (ship.alternatives(proposal),),
        (cautions(proposal, document["warnings"]),),
    ]
    figures = [*performance.speed_and_pull(proposal), *_power(proposal), *costs.fuel_and_price(proposal)]
    return Tender(
        subject=say("Propulsion proposal"),
        title=brief.name or say("New vessel"),
        yard=project.yard or "",
        logo=logo,
        references=[(say(label), text) for label, text in references.items() if text],
        verdict=say(performance.verdict(proposal)),
        passed=proposal.summary["checks_passed"],
        figures=[figure.translated(language) for figure in figures],
        rows=[finished for row in rows if (finished := _finished(row, language))],
        closing=say(_CLOSING),
        language=language,
    )


def _power(proposal: Proposal) -> list[KeyFigure]:
    power = proposal.summary["installed_power_kw"]
    return [KeyFigure("Installed power", fixed(power), "kW", f"{horsepower(power)} hp")] if power else []


def _finished(row: Sequence[Listing | Points | Diagram | None], language: Language) -> list[Block]:
    blocks = (
        Chart.drawn(each, language) if isinstance(each, Diagram) else each.translated(language)
        for each in row
        if each
    )
    return [block for block in blocks if block]
