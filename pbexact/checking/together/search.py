"""An exact depth-first search of one kernel for a group that is short-changed together.

It asks two kinds of question: is this project in the bundle, and does the group receive this
funded project. Two shortcuts that the checker lacks are left out when a proof is wanted.
"""

from dataclasses import replace

from pbexact.checking.budget import Claim
from pbexact.checking.bundle_search import BundleCase, BundleSearch, Narrowed
from pbexact.checking.depth_first import CLOSED, Trace
from pbexact.checking.reduction import Kernel


class TogetherSearch(BundleSearch):
    def __init__(self, kernel: Kernel, proving: bool = False) -> None:
        worth = kernel.reduction.receipts.worth
        super().__init__(kernel, proving, sorted(kernel.funded, key=lambda p: -worth[p]))

    def _visit(self, case: BundleCase) -> None:
        settled = self._settle_receipts(case)
        if settled is None:
            self._note(case.proof, CLOSED)
            return
        (size, room, ceiling, supports), touches = settled
        worth = self._worth
        if case.receives + self._sat(case.undecided) < min(self._sat(case.bundle), ceiling):
            self._found(case.group, case.bundle)
            return
        splitting = [project for project in case.open if supports[project] < size]
        if not self._proving:
            if self._too_few_within(case, ceiling):
                return
            if not case.undecided and not splitting and self._settle_by_sums(case, room):
                return
        # Asking about projects that nearly everyone approves would hardly narrow the group.
        bundle_tells = any(4 * supports[project] <= 3 * size for project in splitting)
        if case.undecided and not bundle_tells:
            self._ask_received(case, max(case.undecided, key=lambda p: touches[p] * worth[p]))
        elif splitting:
            self._ask_bundle(case, sorted(splitting, key=supports.__getitem__))
        else:
            self._ask_costliest(case, room)

    def _settle_receipts(self, case: BundleCase) -> tuple[Narrowed, dict[int, int]] | None:
        """Narrow the case, and answer the questions on funded projects that have one answer.

        Also returns how many of the group approve each project that stays undecided.
        """
        worth, size_of, approvers = self._worth, self._groups.size, self._groups.approvers
        while narrowed := self._narrow(case):
            before = case.group, case.receives
            share = self._reduction.needed(case.cost, case.cheapest, case.receives)
            touches, spare = {}, narrowed.size - self._reduction.pot.size_for(share)
            for project in case.undecided:
                if not (touched := size_of(case.group & approvers[project])):
                    continue
                if case.receives + worth[project] >= narrowed.ceiling:
                    self._note(case.proof, ("received", project), CLOSED)
                    case.group &= ~approvers[project]
                elif touched > spare:
                    yes: Trace = []
                    self._note(case.proof, ("received", project), yes, CLOSED)
                    case.proof = yes
                    case.receives += worth[project]
                else:
                    touches[project] = touched
            case.undecided = list(touches)
            if (case.group, case.receives) == before:
                return narrowed, touches
        return None

    def _too_few_within(self, case: BundleCase, ceiling: int) -> bool:
        """Bound the group by a knapsack: each voter waits only on their dearest funded project."""
        rest, gains = case.group, []
        for project in case.undecided:
            waiting = rest & self._groups.approvers[project]
            gains.append((self._groups.size(waiting), self._worth[project]))
            rest ^= waiting
        size, room = self._groups.size(rest), ceiling - 1 - case.receives
        # Scaled so that rounding the ratios cannot change their order.
        scale = gains[0][1] ** 2 if gains else 1
        for gain, cost in sorted(gains, key=lambda item: -(item[0] * scale // item[1])):
            size += gain * min(cost, room) // cost
            room -= min(cost, room)
        needed = self._reduction.needed(case.cost, case.cheapest, case.receives)
        return self._reduction.pot.level(size) < needed

    def _settle_by_sums(self, case: BundleCase, room: int) -> bool:
        """The group is settled and approves all that is open, so only costs are left to choose."""
        bundle = self._best_bundle(case, room)
        if bundle and self._sat(bundle) > case.receives:
            self._found(case.group, bundle)
        return bundle is not None

    def _ask_received(self, case: BundleCase, project: int) -> None:
        rest = [other for other in case.undecided if other != project]
        receives, group = (
            case.receives + self._worth[project],
            case.group & ~self._groups.approvers[project],
        )
        yes = replace(case, receives=receives, undecided=rest, proof=[])
        no = replace(case, group=group, undecided=rest, proof=[])
        self._note(case.proof, ("received", project), yes.proof, no.proof)
        self._pending += [no, yes]

    def _found(self, group: int, bundle: tuple[int, ...]) -> None:
        received = (p for p in self._kernel.funded if group & self._groups.approvers[p])
        self.claim = Claim(bundle, frozenset(received))
