"""The unfunded projects that break EJR+, and those that come nearest to it."""

from pbexact.assessing.assessment import Owed
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.members.owed import strongest_claims

_NEAR_MISSES = 5


def owed_and_near(checked: CheckedBudget) -> tuple[list[Owed], list[Owed]]:
    tally, election = checked.tally, checked.tally.election
    each = tally.limit / tally.voters
    rows = [
        Owed(election.projects[priced.claim.bundle[0]], priced.size, priced.strength * each)
        for priced in strongest_claims(checked)
    ]
    owed = [row for row in rows if row.ratio >= 1]
    return owed, [row for row in rows[len(owed) :] if row.ratio][:_NEAR_MISSES]
