"""What is known of the budgets in question: the best so far, a bound, and claims on all."""

from collections.abc import Collection

from pbexact.election.room import Room
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.claims.gathering import forcing, jr_claims, unmet
from pbexact.synthesis.proposing.master import Cut
from pbexact.synthesis.proposing.rows import Source
from pbexact.synthesis.request import Budget, Request


class Knowledge:
    """`best` is the best checked budget so far, and no budget scores above `bound`."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.best: Budget | None = None
        self.bound = request.ceiling
        self.jr_claims = jr_claims(request)
        # A required project meets its claim in every budget.
        claims = [d for d in self.jr_claims if d.bundle[0] not in request.required]
        self.forced = forcing(request, claims)
        forced = set(self.forced)
        self.cuts = [Cut(claim) for claim in claims if claim not in forced]
        self.certain = request.required | {claim.bundle[0] for claim in self.forced}
        self.none_better = bool(Room(request.tally, self.certain).broken())
        self.enough: Collection[Source] | None = None  # What was seen to show that.
        self.work = 0  # In the cases of a search.
        self._failed: dict[Budget, list[BindingClaim]] = {}

    @property
    def finished(self) -> bool:
        if self.none_better or self.best is None:
            return self.none_better
        return self.request.score(self.best) >= self.bound

    @property
    def to_beat(self) -> int | None:
        return None if self.best is None else self.request.score(self.best)

    @property
    def claims(self) -> list[BindingClaim]:
        """With the forced ones, these leave no better budget once it is known that none exists."""
        return list(dict.fromkeys(cut.claim for cut in self.cuts))

    def improves(self, budget: Budget) -> bool:
        return self.best is None or self.request.score(budget) > self.request.score(self.best)

    def take(self, budget: Budget) -> None:
        """One that has passed, if it is better."""
        if self.improves(budget):
            self.best = budget

    def offer(self, budget: Budget, effort: Effort) -> None:
        """Take a budget from elsewhere, if it is better and passes. Nothing is learnt from it."""
        is_candidate = self.request.admits(budget) and self.improves(budget)
        if is_candidate and not unmet(self.request, budget, effort, many=False):
            self.best = budget

    def consider(self, budget: Budget, effort: Effort) -> list[BindingClaim]:
        """Accept a proposal, or learn from the claims that it fails, which are returned."""
        if not self.request.admits(budget):
            raise InternalError("a proposed budget failed its re-check")
        if budget not in self._failed:
            self._failed[budget] = unmet(self.request, budget, effort)
            self.cuts += [Cut(claim, budget) for claim in self._failed[budget]]
        if not self._failed[budget]:
            self.take(budget)
        return self._failed[budget]
