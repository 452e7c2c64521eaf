"""What is known of the budgets in question: the best so far, a bound, and demands on all."""

from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError
from pbexact.synthesis.claims.binding import Demand
from pbexact.synthesis.claims.gathering import forcing, jr_demands, unmet
from pbexact.synthesis.proposing.master import Cut
from pbexact.synthesis.request import Budget, Request


class Knowledge:
    """`best` is the best checked budget so far, and no budget scores above `bound`."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.best: Budget | None = None
        self.bound = request.ceiling
        self.jr_demands = jr_demands(request)
        # A required project meets its demand in every budget.
        demands = [d for d in self.jr_demands if d.claim.bundle[0] not in request.required]
        self.forced = forcing(request, demands)
        forced = set(self.forced)
        self.cuts = [Cut(demand) for demand in demands if demand not in forced]
        self.certain = request.required | {demand.claim.bundle[0] for demand in self.forced}
        self.none_better = request.tally.cost(self.certain) > request.limit
        self.enough: set[Demand] | None = None  # Those of the cuts that were seen to show that.
        self.work = 0  # In the cases of a search.
        self._failed: dict[Budget, list[Demand]] = {}

    @property
    def finished(self) -> bool:
        if self.none_better or self.best is None:
            return self.none_better
        return self.request.score(self.best) >= self.bound

    @property
    def to_beat(self) -> int | None:
        return None if self.best is None else self.request.score(self.best)

    @property
    def demands(self) -> list[Demand]:
        """With the forced ones, these leave no better budget once it is known that none exists."""
        known = dict.fromkeys(cut.demand for cut in self.cuts)
        return [demand for demand in known if self.enough is None or demand in self.enough]

    def improves(self, budget: Budget) -> bool:
        return self.best is None or self.request.score(budget) > self.request.score(self.best)

    def offer(self, budget: Budget, effort: Effort) -> None:
        """Take a budget from elsewhere, if it is better and passes. Nothing is learnt from it."""
        is_candidate = self.request.admits(budget) and self.improves(budget)
        if is_candidate and not unmet(self.request, budget, effort, many=False):
            self.best = budget

    def consider(self, budget: Budget, effort: Effort) -> list[Demand]:
        """Accept a proposal, or learn from the demands that it fails, which are returned."""
        if not self.request.admits(budget):
            raise InternalError("a proposed budget failed its re-check")
        if budget not in self._failed:
            self._failed[budget] = unmet(self.request, budget, effort)
            self.cuts += [Cut(demand, budget) for demand in self._failed[budget]]
        if not self._failed[budget] and self.improves(budget):
            self.best = budget
        return self._failed[budget]
