"""Growing a bundle depth first, on bit sets: what the searches for agreeing groups share.

The pruning mirrors the certificate checker's rules, so the questions asked are a proof.
"""

from dataclasses import dataclass, replace
from math import gcd
from typing import NamedTuple

from pbexact.checking.depth_first import DepthFirst, Trace
from pbexact.checking.reduction import Kernel


@dataclass(slots=True)
class BundleCase:
    group: int
    bundle: tuple[int, ...]
    cost: int
    cheapest: int
    open: list[int]  # Projects that may still join the bundle.
    receives: int
    undecided: list[int]  # Funded projects that the group may or may not receive.
    proof: Trace


class Narrowed(NamedTuple):
    size: int
    ceiling: int  # What the group receives must stay under this.
    supports: dict[int, int]  # How many of it approve each open project.


class BundleSearch(DepthFirst[BundleCase]):
    def __init__(self, kernel: Kernel, proving: bool, undecided: list[int]) -> None:
        super().__init__(proving)
        self._kernel, self._reduction, self._groups = kernel, kernel.reduction, kernel.groups
        self._costs, cost = kernel.tally.costs, kernel.tally.costs[kernel.anchor]
        everyone, bundle = self._groups.everyone, (kernel.anchor,)
        self._pending.append(
            BundleCase(everyone, bundle, cost, cost, kernel.candidates, 0, undecided, self._trace)
        )

    def _narrow(self, case: BundleCase) -> Narrowed | None:
        """Draw all cheap conclusions, in place. None if the case is impossible."""
        counted_for = None
        supports: dict[int, int] = {}
        while True:
            group, size = case.group, self._groups.size(case.group)
            level = self._reduction.pot.level(size)
            if level < self._reduction.needed(case.cost, case.cheapest, case.receives):
                return None
            open_costs = [self._costs[project] for project in case.open]
            room = min(level - case.cost, sum(open_costs))
            if open_costs and not self._reduction.strong:
                room -= room % gcd(*open_costs)
            ceiling = case.cost + room
            if case.receives >= ceiling:
                return None
            case.group &= self._groups.receiving_under(ceiling)
            if case.group != group:
                continue
            if counted_for != group:
                counted_for, supports = group, self._supports(case)
            if len(supports) == len(case.open):
                return Narrowed(size, ceiling, supports)
            case.open = list(supports)

    def _supports(self, case: BundleCase) -> dict[int, int]:
        """The open projects that enough of the group approve, and how many do."""
        costs, pot, needed = self._costs, self._reduction.pot, self._reduction.needed
        size_of, approvers = self._groups.size, self._groups.approvers
        group, cost, cheapest, receives = case.group, case.cost, case.cheapest, case.receives
        least = pot.size_for(needed(cost, cheapest, receives))
        return {
            project: support
            for project in case.open
            if (support := size_of(group & approvers[project])) >= least
            and pot.level(support)
            >= needed(cost + costs[project], min(cheapest, costs[project]), receives)
        }

    def _ask_bundle(self, case: BundleCase, projects: list[int]) -> None:
        """Split on which of these projects is the first in the bundle, if any is."""
        asked = set(projects)
        rest = [*projects, *(project for project in case.open if project not in asked)]
        reach = case.cost + self._kernel.tally.cost(rest)
        for project in projects:
            if reach <= case.receives:
                break
            rest = rest[1:]
            reach -= self._costs[project]
            self._pending.append(yes := self._joined(case, project, rest))
            self._note(case.proof, ("bundle", project), yes.proof)
        self._pending.append(replace(case, open=rest))

    def _ask_costliest(self, case: BundleCase, ceiling: int) -> None:
        """Split a sum too hard to settle, first the way that leaves the target near the middle."""
        project = max(case.open, key=self._costs.__getitem__)
        rest = [other for other in case.open if other != project]
        yes, no = self._joined(case, project, rest), replace(case, open=rest)
        self._note(case.proof, ("bundle", project), yes.proof)
        wants_more = 2 * (ceiling - case.cost) > self._kernel.tally.cost(case.open)
        self._pending += [no, yes] if wants_more else [yes, no]

    def _joined(self, case: BundleCase, project: int, rest: list[int]) -> BundleCase:
        cost, group = self._costs[project], case.group & self._groups.approvers[project]
        bundle, cheapest = (*case.bundle, project), min(case.cheapest, cost)
        return BundleCase(
            group, bundle, case.cost + cost, cheapest, rest, case.receives, case.undecided, []
        )
