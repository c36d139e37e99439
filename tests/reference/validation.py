"""Writes docs/validation.md from ships, tanks and published cases: `python -m tests.reference.validation`."""

import re
from pathlib import Path

from tests.reference import fast_fleet, fit, sheets, ships
from tests.support.calculate import ROOT, calculate
from tests.support.cases import CASES, value_at

PAGE, README = ROOT / "docs" / "validation.md", ROOT / "README.md"

_INTRODUCTION = """\
# Validation

`make fit` writes this page, and a test fails when it is out of date.

"""

_PUBLISHED = """
## Published examples

Worked examples from papers and textbooks, and the output of outside programs. Agreement shows that a
method is computed as its authors meant. It does not show that the method suits your ship. The
requests are in [tests/reference/cases](../tests/reference/cases). A quantity is named by its path in the
result, and its unit ends that name. A tolerance without `%` is in that unit.

| Calculation | Case | Quantity | Published | Tunda | Difference | Tolerance |
|---|---|---|--:|--:|--:|--:|
"""

_CONCLUSION = """
## Without a published example

These cases are checked against a separate scalar implementation of the same formulas. That shows that the
formulas are coded as written, and no more.

| Calculation | Case |
|---|---|
"""


def _shown(value):
    return f"{value:.5g}" if isinstance(value, float) else str(value)


def _difference(published, ours):
    if isinstance(published, str | bool) or published is None:
        return "same" if ours == published else "differs"
    if published == 0:
        return f"{round(ours, 6) + 0.0:g}"
    percent = round(100 * (ours / published - 1), 2)
    return f"{percent:+.2f} %" if percent else "0.00 %"


def _rows(case):
    result, heading = calculate(case["calculation"], case["request"])["result"], case["calculation"]
    for position, (path, published, *tolerance) in enumerate(case["expect"]):
        ours = value_at(result, path)
        names = (heading, case["name"]) if position == 0 else ("", "")
        allowed = str(tolerance[0]).replace("%", " %") if tolerance else "exact"
        yield (*names, f"`{path}`", str(published), _shown(ours), _difference(published, ours), allowed)


def page(seen, outcomes, tanks):
    published = [case for case in CASES if case["basis"] == "published" and "expect" in case]
    recomputed = [(case["calculation"], case["name"]) for case in CASES if case["basis"] == "recomputed"]
    rows = (row for case in published for row in _rows(case))
    return (
        _INTRODUCTION
        + ships.section(seen, outcomes, tanks)
        + fast_fleet.section().lstrip()
        + "\n"
        + sheets.section()
        + "\n"
        + Path(__file__).with_name("published_hulls.md").read_text(encoding="utf-8")
        + _PUBLISHED
        + ships.table(rows)
        + _CONCLUSION
        + ships.table(recomputed)
    )


def readme(outcomes):
    return re.sub(
        r"(?m)^\| Vessels .*\n(\|.*\n)+", ships.readme_table(outcomes), README.read_text(encoding="utf-8")
    )


if __name__ == "__main__":
    seen = fit.observe()
    outcomes = ships.ship_outcomes(seen)
    PAGE.write_text(page(seen, outcomes, ships.tank_points(seen)), encoding="utf-8")
    README.write_text(readme(outcomes), encoding="utf-8")
