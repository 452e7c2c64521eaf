"""The CP-SAT model that proposes budgets: the request's terms, and the demands met so far."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pbexact.checking.budget import Pot
from pbexact.model.effort import Effort
from pbexact.model.tally import Array, totals
from pbexact.solver.cpsat import Literal, Model, Solution, holds
from pbexact.synthesis.request import Budget, Demand, Request

_MOST_KINDS = 60  # Past this, more but smaller cuts were quicker on real elections.

Sum = list[tuple[int, Literal]]


class Cut(NamedTuple):
    """A demand, with a budget that failed it if there was one."""

    demand: Demand
    failed: Budget | None = None


class Master:
    """With `guarded`, each demand binds only while its literal in `guards` is assumed."""

    def __init__(
        self, request: Request, forced: Iterable[Demand], effort: Effort, guarded: bool = False
    ) -> None:
        self.model = model = Model(effort)
        self._request, self._tally, self._guarded = request, request.tally, guarded
        self.guards: dict[Demand, Literal] = {}
        self.is_funded = [model.boolean() for _ in self._tally.costs]
        self._spent = list(zip(self._tally.costs, self.is_funded, strict=True))
        self._any_funded: dict[tuple[int, ...], Literal] = {}
        self._allowances: dict[int, Sum] = {}
        self._steps: set[tuple[int, int]] = set()
        self._exact: set[Demand] = set()

        model.at_most(self._spent, request.limit)
        for project, is_funded in request.settled.items():
            model.any_of([self.is_funded[project] if is_funded else ~self.is_funded[project]])
        if request.exhaustive:
            self._leave_no_room()
        self._certain = {project for project, is_funded in request.settled.items() if is_funded}
        for demand in forced:
            model.any_of(
                [self.is_funded[demand.claim.bundle[0]], *(~g for g in self._guard(demand))]
            )
            self._certain.add(demand.claim.bundle[0])
        self._undecided = ~self._tally.flags([*request.settled, *self._certain])

    def _leave_no_room(self) -> None:
        """The spending and the cheapest unfunded project together pass the limit.

        That project's cost is a sum of steps from each cost to the next, so one inequality does.
        """
        model, limit = self.model, self._request.limit
        prices = sorted({cost for cost in self._tally.costs if cost <= limit} | {limit + 1})
        all_funded_up_to = {price: model.boolean() for price in prices[:-1]}
        for cost, is_funded in self._spent:
            if cost <= limit:
                model.any_of([~all_funded_up_to[cost], is_funded])
        for cheaper, dearer in pairwise(all_funded_up_to.values()):
            model.any_of([~dearer, cheaper])
        steps = [(dearer - price, all_funded_up_to[price]) for price, dearer in pairwise(prices)]
        model.at_least([*self._spent, *steps], limit + 1 - prices[0])

    def budget(self, solution: Solution) -> Budget:
        return frozenset(p for p, literal in enumerate(self.is_funded) if holds(solution, literal))

    def score(self) -> tuple[Sum, int]:
        """The request's score, as a sum and a constant."""
        if self._request.objective != "coverage":
            return list(zip(self._request.gains, self.is_funded, strict=True)), 0
        served = self._tally.approving_any(self._certain)
        kinds = self._kinds(np.flatnonzero(~served), self._undecided)
        return self._served(*kinds, self._undecided), self._tally.size(served)

    def add(self, cut: Cut) -> None:
        """Among the approvers of the bundle, too few may go without funding outside `received`."""
        tally, (demand, failed) = self._tally, cut
        claim, price = demand.claim, demand.price(tally)
        counts = (tally.cost_array > 0) & ~tally.flags(claim.received)
        group = tally.approving_all(claim.bundle)
        group = group[~tally.approving_any(p for p in self._certain if counts[p])[group]]
        size, counts = tally.size(group), counts & self._undecided
        if demand.axiom.of_limit:
            allowance, needed = [], size - Pot(tally.limit, tally.voters).size_for(price) + 1
        else:
            allowance, needed = self._allowance(price), size
            if failed is not None:
                left_out = ~tally.approving_any(p for p in failed if counts[p])[group]
                at_pot = Pot(tally.cost(failed), tally.voters).size_for(price)
                for too_many in (at_pot, tally.size(group[left_out])):
                    self._add_step(price, too_many)
        if needed <= 0 or demand in self._exact:
            return
        # Funding a project of the bundle serves everyone; leaving those out merges more ballots.
        remedies = [(needed, self.is_funded[p]) for p in claim.bundle if counts[p]]
        counts &= ~tally.flags(claim.bundle)
        ballots, weights = self._kinds(group, counts)
        if len(ballots) <= _MOST_KINDS:
            self._exact.add(demand)
            sums = [(self._served(ballots, weights, counts), 0)]
        else:
            sums = [] if failed is None else [*self._overcounts(ballots, weights, counts, failed)]
        for served, taken in sums:
            self.model.at_least(
                [*served, *remedies, *allowance], needed - taken, self._guard(demand)
            )

    def _overcounts(
        self, ballots: Array, weights: Array, among: Array, budget: Budget
    ) -> Iterator[tuple[Sum, int]]:
        """Linear bounds on the voters served, as a sum and a constant, that are exact at `budget`.

        Voters with several funded projects are taken as served. Each other voter counts once for
        every funded project that they approve.
        """
        places, projects = self._tally.approvals(ballots, among)
        funded_on = np.bincount(places[self._tally.flags(budget)[projects]], minlength=len(ballots))
        for several in (1, 2):
            counted = funded_on[places] < several
            reach = totals(projects[counted], weights[places[counted]], len(among)).tolist()
            yield (
                list(zip(reach, self.is_funded, strict=True)),
                int(weights[funded_on >= several].sum()),
            )

    def _guard(self, demand: Demand) -> list[Literal]:
        if self._guarded and demand not in self.guards:
            self.guards[demand] = self.model.boolean()
        return [self.guards[demand]] if self._guarded else []

    def _kinds(self, ballots: Array, among: Array) -> tuple[Array, Array]:
        return self._tally.merged(ballots, np.flatnonzero(among).tolist())

    def _served(self, ballots: Array, weights: Array, among: Array) -> Sum:
        """The number of voters who approve a funded project among those flagged."""
        approved = defaultdict(list)
        for place, project in zip(
            *(a.tolist() for a in self._tally.approvals(ballots, among)), strict=True
        ):
            approved[place].append(project)
        return [(int(weights[place]), self._any_of(tuple(p))) for place, p in approved.items()]

    def _any_of(self, projects: tuple[int, ...]) -> Literal:
        """A literal that can be true only if one of the projects is funded."""
        if len(projects) == 1:
            return self.is_funded[projects[0]]
        if projects not in self._any_funded:
            self._any_funded[projects] = literal = self.model.boolean()
            self.model.any_of([~literal, *(self.is_funded[project] for project in projects)])
        return self._any_funded[projects]

    def _allowance(self, price: int) -> Sum:
        """Under a -w axiom, how many voters may go without: a number, in binary digits.

        It falls as spending rises. That curve is not convex, so it is added step by step.
        """
        if price not in self._allowances:
            digits = range(self._tally.voters.bit_length())
            self._allowances[price] = [(1 << digit, self.model.boolean()) for digit in digits]
        return self._allowances[price]

    def _add_step(self, price: int, too_many: int) -> None:
        if too_many and (price, too_many) not in self._steps:
            self._steps.add((price, too_many))
            is_rich = self.model.boolean()
            enough = -(-price * self._tally.voters // too_many)
            self.model.at_most(self._spent, enough - 1, only_if=[~is_rich])
            self.model.at_most(self._allowance(price), too_many - 1, only_if=[is_rich])
