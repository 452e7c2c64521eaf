"""What an assessment holds. Nothing here computes, and all of it can be pickled."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from pbexact.axioms.margin import Margins
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.axioms.statuses import Existence, Status
from pbexact.axioms.verdict import Verdicts
from pbexact.axioms.witness import Witness
from pbexact.election.election import Election
from pbexact.election.premises import Premises
from pbexact.recounting.result import Recount
from pbexact.rules.recipe import Recipe

PERCENTILES = (10, 25, 50, 75, 90)


@dataclass(frozen=True)
class Subject:
    """The budget that is assessed, and where it came from."""

    funded: tuple[str, ...]
    is_given: bool = False
    recipe: Recipe | None = None  # With neither, it is the election's own result.
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class AmongEligible:
    """For each axiom whose witness uses ineligible projects: those, and the verdict without any."""

    barred: dict[str, dict[str, str]] = field(default_factory=dict)
    verdicts: Verdicts = field(default_factory=Verdicts)
    margins: Margins = field(default_factory=dict)


class FindingAmongEligible(NamedTuple):
    """The ineligible projects behind an answer of `find`, and what holds without any."""

    barred: dict[str, str]
    existence: Existence | None = None  # Where no budget was found.
    verdicts: Verdicts | None = None  # On the budget that it started from.


class Owed(NamedTuple):
    project: str
    size: int
    ratio: Fraction
    barred: str  # Why it is not eligible, if it is not.
    priced: Any


@dataclass(frozen=True)
class Alternative:
    title: str
    note: str
    funded: frozenset[str] | None = None  # None where there is no budget to show.
    status: Status = Status.UNKNOWN  # Of the headline axiom.
    with_nothing: int = 0
    percentiles: tuple[Fraction, ...] = ()  # Of the cost of the funded projects on a ballot.


@dataclass(frozen=True)
class Survey:
    """What the page adds to the verdicts that were asked for."""

    recount: Recount | None  # None where there is no official result.
    verdicts: Verdicts  # On every axiom.
    margins: Margins
    eligible: AmongEligible
    ineligible: dict[str, str]  # The unfunded ones, and why.
    owed: list[Owed]
    near: list[Owed]
    charted: Witness | None
    charts: list[tuple[str, list[Any]]]
    budgets: list[Alternative]
    prospects: dict[str, str]
    digest: str


@dataclass(frozen=True)
class Assessment:
    premises: Premises
    subject: Subject
    verdicts: Verdicts
    margins: Margins
    eligible: AmongEligible
    certificate: dict[str, Any] | None = None
    survey: Survey | None = None

    @property
    def election(self) -> Election:
        return self.premises.election


# Each implies the one before.
RUNGS = {
    AXIOMS["jr"]: "A group that can pay for a project that they all want gets something.",
    AXIOMS["pjr-x"]: "Between them they get what they can pay for, give or take one project.",
    HEADLINE: "Between them they get all that they agree on and can pay for.",
    AXIOMS["ejr"]: "One of them gets that much alone.",
    AXIOMS["fjr"]: "That holds too for groups that agree only in part.",
    AXIOMS["core"]: "No group at all could do better by spending its share itself.",
}
