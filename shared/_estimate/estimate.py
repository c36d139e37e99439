"""One design on its way through the stages of an estimate."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from shared._calculations.brief import Brief
from shared._calculations.case import Case
from shared._estimate.settled import Settled
from shared._remarks import Remarks
from shared._replace import replace
from shared.catalogue import Catalogue
from shared.economics._stated_cost import StatedOption
from shared.matching.brief import Check
from shared.matching.match import Match
from shared.notices import Notices

_Request = TypeVar("_Request")
_Result = TypeVar("_Result")


class Skipped(Exception):
    """A stage has nothing to work on. The message says which input would run it."""


def without_a_plant() -> Skipped:
    return Skipped("There is no design to work from: see why `matching` was skipped.")


class Matched(NamedTuple):
    """One design's share of a match of many."""

    result: Match
    notices: Notices


class Footing:
    """What every visit starts from: the brief, and the latest `case` with the hull that it completed.

    `loaded` has the parts of `Settled` that were last loaded, each with its JSON. All this follows from what
    a visit is sent, so a process may keep it from one visit to the next, or do without.
    """

    def __init__(self, brief: Brief, catalogue: Catalogue) -> None:
        self.case = Case(brief, Notices(), catalogue)
        self.brief = self.case.brief
        self.loaded: dict[str, tuple[object, object]] = {}
        # What the rows of a chunk have done together, until the stage takes it.
        self.drawn: Estimate | None = None
        self.matched: Matched | None = None


class Estimate:
    """A stage reads `brief` and `settled`, adds to `settled` and `remarks`, and returns its result.

    `other_results` are those that it adds beside its own, or gives anew for an earlier stage.
    `brief` never changes. `bill` is what the cost stage priced, for comparing designs.
    `summary_only` is as in `Notices`.
    """

    def __init__(self, footing: Footing, settled: Settled, remarks: Remarks, summary_only: bool) -> None:
        self.footing, self.brief = footing, footing.brief
        self.catalogue = footing.case.catalogue
        self.settled, self.summary = settled, settled.summary
        self.remarks, self.summary_only = remarks, summary_only
        self.other_results: dict[str, object] = {}
        self.bill: StatedOption | None = None

    @property
    def as_settled(self) -> Brief:
        return self.settled.written_into(self.brief)

    def case(self, **changes: Any) -> Case:
        """The brief as it now stands, with `changes` to its sections, and with notices of its own."""
        brief = replace(self.as_settled, **changes)
        case = self.footing.case.amended(brief, Notices(summary_only=self.summary_only))
        if "hull" not in changes:
            self.footing.case = case
        return case

    def calculate(
        self,
        build: Callable[[Case], _Request],
        compute: Callable[[_Request, Notices], _Result],
        **changes: Any,
    ) -> _Result:
        """Run a calculation on `case(**changes)`, and keep its notices."""
        case = self.case(**changes)
        result = case.answer(build, compute)
        self.remarks.keep(case.notices)
        return result

    def warn(self, code: str, field: str, template: str, **values: Any) -> None:
        notices = Notices()
        notices.warn(code, field, template, **values)
        self.remarks.keep(notices)

    def assume(self, field: str, value: Any, basis: str) -> None:
        notices = Notices()
        notices.assume(field, value, basis)
        self.remarks.keep(notices)

    def check(self, name: str, passed: bool, detail: str) -> None:
        """A check that is made again replaces the earlier one."""
        others = (check for check in self.settled.checks if check.name != name)
        self.settled.checks = (*others, Check(name, bool(passed), detail))
