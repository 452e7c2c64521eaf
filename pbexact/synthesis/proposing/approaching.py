"""A local search for a close mend: keep the old budget, but for a few projects that must be in.

Its budgets are checked like any other.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction

from pbexact.checking.budget import Pot
from pbexact.checking.subset_sum import largest_subset
from pbexact.election.room import THE_LIMIT, Room
from pbexact.runtime.effort import Effort
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.claims.claimants import Claimants
from pbexact.synthesis.claims.gathering import unmet
from pbexact.synthesis.proposing.knowledge import Knowledge
from pbexact.synthesis.request import Budget, Request

Choice = Callable[[BindingClaim], Iterable[int]]  # The projects that may be tried for a claim.


def approach(known: Knowledge, effort: Effort) -> None:
    """Take from the best budget so far only what some group needs. Then try other projects."""
    everything, guide = range(len(known.request.tally.costs)), sorted(known.best or ())
    choices: list[Choice] = [lambda _: guide, lambda claim: claim.bundle, lambda _: everything]
    for choice in choices:
        if not known.finished and (insisted := _built_up(known, choice, effort)):
            _pared_down(known, insisted, effort)


def _built_up(known: Knowledge, choice: Choice, effort: Effort) -> list[int] | None:
    """Projects around which the old budget passes."""
    request, insisted = known.request, sorted(known.certain)
    while request.admits(budget := _around(request, insisted)) and budget.issuperset(insisted):
        if not (claims := unmet(request, budget, effort, many=False)):
            known.take(budget)
            return insisted
        if (remedy := _remedy(request, budget, claims[0], choice(claims[0]))) is None:
            break
        insisted.append(remedy)
    return None


def _pared_down(known: Knowledge, insisted: list[int], effort: Effort) -> None:
    """A later project may have met the claim that an earlier one was for."""
    request, costs = known.request, known.request.tally.costs
    for project in sorted(set(insisted) - known.certain, key=lambda p: (-costs[p], p)):
        fewer = [other for other in insisted if other != project]
        if request.admits(budget := _around(request, fewer)) and not unmet(
            request, budget, effort, many=False
        ):
            known.take(budget)
            insisted = fewer


def _around(request: Request, insisted: list[int]) -> Budget:
    """These projects, and as much of the old budget as still fits."""
    tally, chosen = request.tally, request.completed(insisted)
    old = [p for p in request.reference or () if p not in chosen and p not in request.settled]
    old.sort(key=lambda project: (-tally.votes[project], project))
    room, kept = Room(tally, chosen), old
    # Dropping the least that makes room is a subset sum, where that is easy. Caps come first.
    for limit in (*request.limits.caps, THE_LIMIT):
        held = [project for project in kept if limit in request.limits.on[project]]
        if 0 <= (left := room.left[limit]) < tally.cost(held):
            staying = largest_subset([tally.costs[p] for p in held], left, quickly=True)
            if staying is not None:
                dropped = set(held).difference(held[at] for at in staying)
                kept = [project for project in kept if project not in dropped]
    fill = range(len(tally.costs) * request.exhaustive)
    return request.completed([*insisted, *kept, *old, *fill])


def _remedy(
    request: Request, budget: Budget, claim: BindingClaim, options: Iterable[int]
) -> int | None:
    """The project that does most, for its cost, to make the claim's group too small."""
    tally, claimants = request.tally, Claimants(request.tally, claim)
    left_out = claimants.ballots[claimants.lack(claimants.ballots, budget) > 0]
    pot = Pot(tally.limit if claim.axiom.of_limit else tally.cost(budget), tally.voters)
    excess = max(tally.size(left_out) - pot.size_for(claim.price(tally)) + 1, 1)
    served = (tally.votes_among(left_out) * (claimants.worth > 0)).tolist()
    return max(
        (p for p in options if served[p] and p not in budget and p not in request.settled),
        key=lambda project: Fraction(min(served[project], excess), tally.costs[project]),
        default=None,
    )
