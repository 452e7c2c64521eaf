"""An exact depth-first search of one kernel for a violation of BPJR or Strong-BPJR.

It asks two kinds of question: is this project in the bundle, and does the group receive this
funded project. Its pruning mirrors the certificate checker's rules, so the questions it asked are
a proof. Two shortcuts that the checker lacks are left out when a proof is wanted.
"""

from dataclasses import dataclass, replace
from math import gcd
from typing import TypeAlias

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Kernel
from pbexact.checking.subset_sum import largest_subset
from pbexact.model.effort import Effort

# Steps in preorder, where a subtree still being searched is a nested list.
Proof: TypeAlias = "list[tuple[str, int] | Proof | None]"
CLOSED = None


@dataclass(slots=True)
class _Case:
    group: int
    bundle: tuple[int, ...]
    cost: int
    cheapest: int
    open: list[int]  # Projects that may still join the bundle.
    receives: int
    undecided: list[int]  # Funded projects that the group may or may not receive.
    proof: Proof


class Search:
    """A search that can be paused. `claim` is the violation, once one is found."""

    def __init__(self, kernel: Kernel, proving: bool = False) -> None:
        self.kernel = kernel
        self.claim: Claim | None = None
        self.proof: Proof = []
        self.proof_steps = 0
        self._cases_left = 0
        self._proving, self._reduction, self._groups = proving, kernel.reduction, kernel.groups
        self._costs, cost = kernel.tally.costs, kernel.tally.costs[kernel.anchor]
        funded = sorted(kernel.funded, key=lambda project: -self._costs[project])
        everyone, bundle = self._groups.everyone, (kernel.anchor,)
        self._pending = [
            _Case(everyone, bundle, cost, cost, kernel.candidates, 0, funded, self.proof)
        ]

    @property
    def finished(self) -> bool:
        return self.claim is not None or not self._pending

    def advance(self, cases: int, effort: Effort) -> bool:
        """Look at up to this many more cases, and say whether the search has finished."""
        self._cases_left = cases
        while self._cases_left > 0 and not self.finished:
            effort.check()
            self._cases_left -= 1
            self._visit(self._pending.pop())
        return self.finished

    def _visit(self, case: _Case) -> None:
        narrowed = self._narrow(case)
        if narrowed is None:
            self._note(case, CLOSED)
            return
        size, ceiling, supports, touches = narrowed
        costs = self._costs
        receives_all = case.receives + sum(costs[project] for project in case.undecided)
        if receives_all < min(case.cost, ceiling):
            self._found(case.group, case.bundle)
            return
        splitting = [project for project in case.open if supports[project] < size]
        if not self._proving:
            if self._too_few_within(case, ceiling):
                return
            if not case.undecided and not splitting and self._settle_by_sums(case, ceiling):
                return
        # Asking about projects that nearly everyone approves would hardly narrow the group.
        bundle_tells = any(4 * supports[project] <= 3 * size for project in splitting)
        if case.undecided and not bundle_tells:
            self._ask_received(case, max(case.undecided, key=lambda p: touches[p] * costs[p]))
        elif splitting:
            self._ask_bundle(case, sorted(splitting, key=supports.__getitem__))
        else:
            self._ask_costliest(case, ceiling)

    def _narrow(self, case: _Case) -> tuple[int, int, dict[int, int], dict[int, int]] | None:
        """Draw all cheap conclusions, in place. None if the case is impossible.

        Returns the group's size, a cost that what it receives must stay under, and how many of
        it approve each open and each undecided project.
        """
        costs, pot, needed = self._costs, self._reduction.pot, self._reduction.needed
        size_of, approvers = self._groups.size, self._groups.approvers
        counted_for = None
        supports: dict[int, int] = {}
        while True:
            group, cost, receives = case.group, case.cost, case.receives
            size = size_of(group)
            level, share = pot.level(size), needed(cost, case.cheapest, receives)
            if level < share:
                return None
            open_costs = [costs[project] for project in case.open]
            room = min(level - cost, sum(open_costs))
            if open_costs and not self._reduction.strong:
                room -= room % gcd(*open_costs)
            ceiling = cost + room
            if receives >= ceiling:
                return None
            case.group &= self._groups.receiving_under(ceiling)
            if case.group != group:
                continue
            if counted_for != (group, receives):
                counted_for, supports = (group, receives), self._supports(case)
                if len(supports) < len(case.open):
                    case.open = list(supports)
                    continue
            touches, spare = {}, size - pot.size_for(share)
            for project in case.undecided:
                if not (touched := size_of(case.group & approvers[project])):
                    continue
                if case.receives + costs[project] >= ceiling:
                    self._note(case, ("received", project), CLOSED)
                    case.group &= ~approvers[project]
                elif touched > spare:
                    yes: Proof = []
                    self._note(case, ("received", project), yes, CLOSED)
                    case.proof = yes
                    case.receives += costs[project]
                else:
                    touches[project] = touched
            case.undecided = list(touches)
            if (case.group, case.receives) == (group, receives):
                return size, ceiling, supports, touches

    def _supports(self, case: _Case) -> dict[int, int]:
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

    def _too_few_within(self, case: _Case, ceiling: int) -> bool:
        """Bound the group by a knapsack: each voter waits only on their dearest funded project."""
        rest, gains = case.group, []
        for project in case.undecided:
            waiting = rest & self._groups.approvers[project]
            gains.append((self._groups.size(waiting), self._costs[project]))
            rest ^= waiting
        size, room = self._groups.size(rest), ceiling - 1 - case.receives
        # Scaled so that rounding the ratios cannot change their order.
        scale = gains[0][1] ** 2 if gains else 1
        for gain, cost in sorted(gains, key=lambda item: -(item[0] * scale // item[1])):
            size += gain * min(cost, room) // cost
            room -= min(cost, room)
        needed = self._reduction.needed(case.cost, case.cheapest, case.receives)
        return self._reduction.pot.level(size) < needed

    def _settle_by_sums(self, case: _Case, ceiling: int) -> bool:
        """The group is settled and approves all that is open, so only costs are left to choose."""
        if self._reduction.strong:
            chosen: list[int] | None = list(range(len(case.open)))
        else:
            chosen = largest_subset([self._costs[p] for p in case.open], ceiling - case.cost)
            if chosen is not None:  # Solving a long sum takes as long as many cases do.
                self._cases_left -= 2 ** min(len(case.open) // 2, 21) >> 8
        if chosen is None:
            return False
        bundle = (*case.bundle, *(case.open[place] for place in chosen))
        if self.kernel.tally.cost(bundle) > case.receives:
            self._found(case.group, bundle)
        return True

    def _ask_received(self, case: _Case, project: int) -> None:
        rest = [other for other in case.undecided if other != project]
        receives, group = (
            case.receives + self._costs[project],
            case.group & ~self._groups.approvers[project],
        )
        yes = replace(case, receives=receives, undecided=rest, proof=[])
        no = replace(case, group=group, undecided=rest, proof=[])
        self._note(case, ("received", project), yes.proof, no.proof)
        self._pending += [no, yes]

    def _ask_bundle(self, case: _Case, projects: list[int]) -> None:
        """Split on which of these projects is the first in the bundle, if any is."""
        asked = set(projects)
        rest = [*projects, *(project for project in case.open if project not in asked)]
        reach = case.cost + self.kernel.tally.cost(rest)
        for project in projects:
            if reach <= case.receives:
                break
            rest = rest[1:]
            reach -= self._costs[project]
            self._pending.append(yes := self._joined(case, project, rest))
            self._note(case, ("bundle", project), yes.proof)
        self._pending.append(replace(case, open=rest))

    def _ask_costliest(self, case: _Case, ceiling: int) -> None:
        """Split a sum too hard to settle, first the way that leaves the target near the middle."""
        project = max(case.open, key=self._costs.__getitem__)
        rest = [other for other in case.open if other != project]
        yes, no = self._joined(case, project, rest), replace(case, open=rest)
        self._note(case, ("bundle", project), yes.proof)
        wants_more = 2 * (ceiling - case.cost) > self.kernel.tally.cost(case.open)
        self._pending += [no, yes] if wants_more else [yes, no]

    def _joined(self, case: _Case, project: int, rest: list[int]) -> _Case:
        cost, group = self._costs[project], case.group & self._groups.approvers[project]
        bundle, cheapest = (*case.bundle, project), min(case.cheapest, cost)
        return _Case(
            group, bundle, case.cost + cost, cheapest, rest, case.receives, case.undecided, []
        )

    def _note(self, case: _Case, *steps: "tuple[str, int] | Proof | None") -> None:
        if self._proving:
            case.proof += steps
            self.proof_steps += sum(not isinstance(step, list) for step in steps)

    def _found(self, group: int, bundle: tuple[int, ...]) -> None:
        received = (p for p in self.kernel.funded if group & self._groups.approvers[p])
        self.claim = Claim(bundle, frozenset(received))
