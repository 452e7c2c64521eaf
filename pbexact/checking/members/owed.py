"""For each unfunded project, the group with the best claim to it under EJR+."""

import numpy as np

from pbexact.checking.budget import CheckedBudget, Claim, Priced
from pbexact.election.measure import Measure


def strongest_claims(checked: CheckedBudget) -> list[Priced]:
    """The strongest comes first."""
    claims = [strongest_claim(checked, p) for p in checked.unfunded if checked.tally.votes[p]]
    return sorted(claims, key=lambda priced: (-priced.strength, -priced.size))


def strongest_claim(checked: CheckedBudget, project: int) -> Priced:
    """Of the approvers who get at most some amount, those with the most heads for their price."""
    tally, cost = checked.tally, checked.tally.costs[project]
    ballots = checked.receipts(Measure.COST).approvers_by_own(project)
    kind = np.int64 if tally.voters * (checked.spent + cost) < 2**62 else object
    sizes = np.cumsum(tally.weights[ballots]).astype(kind)
    prices = checked.own[ballots].astype(kind) + cost
    best = len(ballots) - 1
    while (leads := sizes * prices[best] - prices * sizes[best]).max() > 0:
        best = int(np.argmax(leads))
    size, price = int(sizes[best]), int(prices[best])
    return Priced(Claim((project,), under=price - cost + 1), size, price)
