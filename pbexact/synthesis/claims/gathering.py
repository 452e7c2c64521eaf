"""Finding the claims that budgets must meet: at the outset, and from a budget that fails."""

from collections.abc import Iterator

import numpy as np

from pbexact.axioms.families import BJR, JR, STRONG_BJR
from pbexact.checking.budget import CheckedBudget, Claim, Pot
from pbexact.checking.engines import Decider
from pbexact.checking.judges import judge_of
from pbexact.election.tally import totals
from pbexact.runtime.effort import Effort
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.request import Budget, Request


def jr_claims(request: Request) -> list[BindingClaim]:
    """For each project, the strongest claim that not too many of its approvers get nothing."""
    tally, claims = request.tally, []
    most = Pot(tally.limit, tally.voters)
    for project, cost in enumerate(tally.costs):
        if cost and (level := most.level(tally.votes[project])) >= tally.unit:
            family = BJR if cost == tally.unit else STRONG_BJR
            implying = [axiom for axiom in request.strongest if axiom.family.implies(family)]
            if not implying and level >= cost:
                implying = [a for a in request.strongest if a.of_limit and a.family.implies(JR)]
            if implying:
                axiom = max(implying, key=lambda axiom: axiom.of_limit)
                claims.append(BindingClaim(axiom, (project,)))
    return claims


def forcing(request: Request, claims: list[BindingClaim]) -> list[BindingClaim]:
    """The claims that only funding their project meets: enough voters approve nothing else."""
    tally = request.tally
    fundable = (tally.cost_array > 0) & ~tally.flags(p for p, f in request.settled.items() if not f)
    places, projects = tally.approvals(np.arange(len(tally.weights)), fundable)
    alone = np.bincount(places)[places] == 1
    loyal = totals(projects[alone], tally.weights[places[alone]], len(fundable)).tolist()

    def forces(claim: BindingClaim) -> bool:
        (project,) = claim.bundle
        # An exhaustive budget without the project leaves too little for it, somewhere.
        floors = request.limits.floors([project]).values() if request.exhaustive else ()
        least_spent = max(0, min(floors, default=0))
        pot = Pot(tally.limit if claim.axiom.of_limit else least_spent, tally.voters)
        return pot.level(loyal[project]) >= claim.price(tally)

    return list(filter(forces, claims))


def unmet(
    request: Request, budget: Budget, effort: Effort, many: bool = True
) -> list[BindingClaim]:
    """Claims that the budget fails. If there are none, it satisfies every axiom."""
    checked = CheckedBudget(request.tally, budget)
    claims: dict[BindingClaim, None] = {}
    for axiom in request.strongest:
        decider = Decider(judge_of(checked, axiom, effort), "auto")
        for claim in _violations(decider, thorough=not claims):
            if not many:
                return [BindingClaim(axiom, *claim)]
            claims |= dict.fromkeys(
                BindingClaim(axiom, *c) for c in [*decider.judge.binding(claim)] or [claim]
            )
    return list(claims)


def _violations(decider: Decider, thorough: bool) -> Iterator[Claim]:
    for claim in decider.first_look():
        thorough = False
        yield claim
    if thorough and (hidden := decider.finish()):
        yield hidden
