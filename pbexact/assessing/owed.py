"""The unfunded projects that break EJR+, and those that come nearest to it."""

from fractions import Fraction
from typing import NamedTuple

from pbexact.checking.budget import CheckedBudget, Priced
from pbexact.checking.members.owed import strongest_claims
from pbexact.election.eligibility import barred_among

_NEAR_MISSES = 5


class Owed(NamedTuple):
    project: str
    size: int
    ratio: Fraction
    barred: str  # Why it is not eligible, if it is not.
    priced: Priced


def owed_and_near(checked: CheckedBudget) -> tuple[list[Owed], list[Owed]]:
    tally, election = checked.tally, checked.tally.election
    barred, each = barred_among(election, election.projects), tally.limit / tally.voters
    rows = [
        Owed(project, priced.size, priced.strength * each, barred.get(project, ""), priced)
        for priced in strongest_claims(checked)
        for project in [election.projects[priced.claim.bundle[0]]]
    ]
    owed = [row for row in rows if row.ratio >= 1]
    return owed, [row for row in rows[len(owed) :] if row.ratio][:_NEAR_MISSES]
