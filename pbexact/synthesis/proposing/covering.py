"""A count that CP-SAT does not make by itself: a tight limit cannot pay to serve a voter twice.

It turns a covering problem into an exact cover, which the solver refutes far sooner.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from pbexact.checking.budget import Pot
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.request import Request


def overlap_bounds(
    request: Request, jr_claims: Iterable[BindingClaim]
) -> list[tuple[list[int], int]]:
    """Sets of projects, each with the most of them that a budget meeting the claims can fund."""
    tally = request.tally
    claimed = [
        claim.bundle[0]
        for claim in jr_claims
        if claim.axiom.of_limit and claim.price(tally) == tally.unit
    ]
    if not claimed:
        return []
    # Whoever cast such a ballot is a group on their own, and must get something.
    is_enough = tally.weights >= Pot(tally.limit, tally.voters).size_for(tally.unit)
    ballots = np.flatnonzero(is_enough & tally.approving_any(claimed))
    options = defaultdict(list)
    places, projects = tally.approvals(ballots, tally.cost_array > 0)
    for place, project in zip(places.tolist(), projects.tolist(), strict=True):
        options[place].append(project)
    most = 1 + _most_servings(request, Counter(projects.tolist())) - len(ballots)
    return [(approved, most) for approved in options.values() if len(approved) > most]


def _most_servings(request: Request, servings: Counter[int]) -> int:
    """What the limit buys at best, if the last project can be bought in part."""
    costs, left, total = request.tally.costs, request.limit, 0
    for project in sorted(servings, key=lambda p: Fraction(costs[p], servings[p])):
        if costs[project] > left:
            return total + servings[project] * left // costs[project]
        total += servings[project]
        left -= costs[project]
    return total
