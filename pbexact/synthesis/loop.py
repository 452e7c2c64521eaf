"""CP-SAT proposes a budget, the checker refutes it, cuts are added, and so on."""

from itertools import count

from pbexact.model.effort import Effort, announce
from pbexact.model.errors import InternalError
from pbexact.model.money import readable
from pbexact.solver.formula import Literal, negated
from pbexact.synthesis.covering import overlap_caps
from pbexact.synthesis.demands import forcing, jr_demands, unmet
from pbexact.synthesis.master import Cut, Master
from pbexact.synthesis.request import Budget, Request
from pbexact.synthesis.stakes import Demand

_FIRST_TURN = 0.5  # The solver's work in a round. It doubles when a round teaches nothing.
_REPAIR_TURN = 0.1
_PROPOSALS = 4


class Loop:
    """`best` is the best checked budget so far, and no budget scores above `bound`."""

    def __init__(self, request: Request, effort: Effort) -> None:
        self.request, self.effort = request, effort
        self.best: Budget | None = None
        self.bound = request.ceiling
        self._jr_demands = jr_demands(request)
        # A required project meets its demand in every budget.
        demands = [d for d in self._jr_demands if d.claim.bundle[0] not in request.required]
        self.forced = forcing(request, demands)
        forced = set(self.forced)
        self.cuts = [Cut(demand) for demand in demands if demand not in forced]
        self.certain = request.required | {demand.claim.bundle[0] for demand in self.forced}
        self._none_better = request.tally.cost(self.certain) > request.limit
        self._failed: dict[Budget, list[Demand]] = {}
        self._cuts_added = 0

    @property
    def finished(self) -> bool:
        if self._none_better or self.best is None:
            return self._none_better
        return self.request.score(self.best) >= self.bound

    def offer(self, budget: Budget, effort: Effort) -> None:
        """Take a budget from elsewhere, if it is better and passes. Nothing is learnt from it."""
        is_candidate = self.request.admits(budget) and self._improves(budget)
        if is_candidate and not unmet(self.request, budget, effort, many=False):
            self.best = budget

    def run(self) -> None:
        """Go on until finished, or raise OutOfTimeError."""
        if self.finished:
            return
        self.effort.check()
        master = Master(self.request, self.forced, self.effort)
        for projects, most in overlap_caps(self.request, self._jr_demands):
            master.model.at_most([(1, master.is_funded[project]) for project in projects], most)
        score, base = master.score()
        master.model.prefer_small(negated(score))
        turn, beaten = _FIRST_TURN, None
        for number in count(1):
            self._announce(number)
            if self.best is not None and self.best != beaten:
                beaten = self.best
                master.model.at_least(score, self.request.score(beaten) - base + 1)
            self._add_cuts(master)
            answer = master.model.solve(work=turn, pool=_PROPOSALS)
            self._none_better = answer.infeasible
            if answer.bound is not None:
                self.bound = min(self.bound, base - answer.bound)
            proposals = [*dict.fromkeys(map(master.budget, reversed(answer.solutions)))]
            failed = [b for b in proposals[:_PROPOSALS] if self._improves(b) and self._consider(b)]
            if self.finished:
                return
            if failed and self.request.objective and number.bit_count() == 1:
                self._repair(master, failed[0])
            if not failed and not answer.finished:
                turn *= 2

    def _improves(self, budget: Budget) -> bool:
        return self.best is None or self.request.score(budget) > self.request.score(self.best)

    def _consider(self, budget: Budget) -> list[Demand]:
        """Accept a proposal, or learn from the demands that it fails, which are returned."""
        if not self.request.admits(budget):
            raise InternalError("a proposed budget failed its re-check")
        if budget not in self._failed:
            self._failed[budget] = unmet(self.request, budget, self.effort)
            self.cuts += [Cut(demand, budget) for demand in self._failed[budget]]
        if not self._failed[budget] and self._improves(budget):
            self.best = budget
        return self._failed[budget]

    def _add_cuts(self, master: Master) -> None:
        for cut in self.cuts[self._cuts_added :]:
            self.effort.check()
            master.add(cut)
        self._cuts_added = len(self.cuts)

    def _repair(self, master: Master, budget: Budget) -> None:
        """Look for a good budget early, by insisting on what each short-changed group wants."""
        insisted: list[Literal] = []
        while demands := self._consider(budget):
            wanted = next(project for project in demands[0].claim.bundle if project not in budget)
            insisted.append(master.is_funded[wanted])
            self._add_cuts(master)
            answer = master.model.solve(work=_REPAIR_TURN, assumptions=insisted)
            if not answer.solutions:
                return
            budget = master.budget(answer.solutions[-1])

    def _announce(self, number: int) -> None:
        activity = f"Looking for a budget, round {number}"
        if self.best is not None:
            best, bound = map(
                self.request.objective_of, (self.request.score(self.best), self.bound)
            )
            activity += f": best {readable(best)}, bound {readable(bound)}"
        announce(activity)
