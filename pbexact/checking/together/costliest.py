"""The costliest bundle that its approvers' share pays for: the step of the BPJR-L rule.

This is the search for a cohesive group under an empty budget, asked for its best answer.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pbexact.checking.reduction import Kernel
from pbexact.checking.subset_sum import largest_subset
from pbexact.checking.together import encodings
from pbexact.runtime.effort import Effort
from pbexact.runtime.work import count_steps
from pbexact.solver.cpsat import Model
from pbexact.solver.formula import holds

_CASES_BEFORE_SOLVER = 300_000


class Offer(NamedTuple):
    """A bundle. The better offer compares greater."""

    cost: int
    size: int
    priority: int  # The sum of its projects' priorities, which are distinct powers of two.
    bundle: tuple[int, ...]


def costliest(kernel: Kernel, priorities: Sequence[int], engine: str, effort: Effort) -> Offer:
    """The best bundle that holds the kernel's anchor, which its approvers can pay for alone."""
    if engine != "cpsat":
        search = _Search(kernel, priorities)
        for cases, _ in enumerate(iter(search.step, False)):
            effort.check()
            if engine == "auto" and cases > _CASES_BEFORE_SOLVER:
                break
        else:
            return search.best
    return _solve(kernel, priorities, effort)


def _solve(kernel: Kernel, priorities: Sequence[int], effort: Effort) -> Offer:
    model = Model(effort)
    group = encodings.TogetherModel(kernel, model)
    encodings.pjr(group)
    best = model.maximise(group.size, model.maximise(group.bundle_cost))
    assert best is not None
    for project in sorted(kernel.candidates, key=lambda project: -priorities[project]):
        wanted = group.in_bundle[project]
        if not holds(best, wanted):
            best = next(iter(model.decide([wanted]).solutions), best)
        model.any_of([wanted if holds(best, wanted) else ~wanted])
    bundle = group.claim(best).bundle
    size = sum(count for count, literal in group.size if holds(best, literal))
    return Offer(kernel.tally.cost(bundle), size, sum(priorities[p] for p in bundle), bundle)


class _Search:
    def __init__(self, kernel: Kernel, priorities: Sequence[int]) -> None:
        self._tally, self._pot, self._groups = kernel.tally, kernel.reduction.pot, kernel.groups
        self._priorities = priorities
        self.best = Offer(0, 0, 0, ())
        self._pending: list[tuple[int, tuple[int, ...], list[int]]] = [
            (self._groups.everyone, (kernel.anchor,), kernel.candidates)
        ]

    def step(self) -> bool:
        """Look at one more case, or say that none is left."""
        if not self._pending:
            return False
        group, bundle, candidates = self._pending.pop()
        costs, level, approvers = self._tally.costs, self._pot.level, self._groups.approvers
        cost, size = self._tally.cost(bundle), self._groups.size(group)
        count_steps(8 + int(len(candidates) * self._groups.steps_per_count))
        self._offer(bundle, size)
        supports = {
            project: support
            for project in candidates
            if level(support := self._groups.size(group & approvers[project]))
            >= max(cost + costs[project], self.best.cost)
        }
        reach = min(level(size), cost + self._tally.cost(supports))
        priority = sum(self._priorities[project] for project in (*bundle, *supports))
        if not supports or (reach, size, priority) <= self.best[:3]:
            return True
        shared = [project for project, support in supports.items() if support == size]
        shared.sort(key=lambda project: -self._priorities[project])
        asked = sorted(supports.keys() - shared, key=lambda project: (supports[project], project))
        chosen = largest_subset([costs[project] for project in shared], level(size) - cost)
        if chosen is None:
            asked += shared
            shared = []
        else:
            self._offer((*bundle, *(shared[place] for place in chosen)), size)
        if (reach, size) == self.best[:2] and chosen is not None:
            return True  # Whatever narrows the group can at best tie in cost, with fewer voters.
        for place, project in enumerate(asked):
            rest = asked[place + 1 :] + shared
            self._pending.append((group & approvers[project], (*bundle, project), rest))
        return True

    def _offer(self, bundle: tuple[int, ...], size: int) -> None:
        priority = sum(self._priorities[project] for project in bundle)
        self.best = max(self.best, Offer(self._tally.cost(bundle), size, priority, bundle))
