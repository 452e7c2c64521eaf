"""An exact depth-first search of one kernel for a group whose members each get too little.

The bundle settles the group, so the only question is whether a project is in the bundle.
"""

from pbexact.checking.budget import Claim
from pbexact.checking.bundle_search import BundleCase, BundleSearch
from pbexact.checking.depth_first import CLOSED
from pbexact.checking.reduction import Kernel


class MemberSearch(BundleSearch):
    def __init__(self, kernel: Kernel, proving: bool = False) -> None:
        super().__init__(kernel, proving, undecided=[])

    def _visit(self, case: BundleCase) -> None:
        if (narrowed := self._narrow(case)) is None:
            self._note(case.proof, CLOSED)
            return
        size, room, _, supports = narrowed
        if self._is_claimed(case, case.bundle):
            return
        if splitting := [project for project in case.open if supports[project] < size]:
            self._ask_bundle(case, sorted(splitting, key=supports.__getitem__))
        elif self._proving or (best := self._best_bundle(case, room)) is None:
            self._ask_costliest(case, room)
        elif not self._is_claimed(case, best):
            # Whoever is content with the best bundle is content with every other.
            case.group = self._short_of(case, best)
            self._pending.append(case)

    def _short_of(self, case: BundleCase, bundle: tuple[int, ...]) -> int:
        return case.group & self._groups.receiving_under(self._sat(bundle) - self._kernel.discount)

    def _is_claimed(self, case: BundleCase, bundle: tuple[int, ...]) -> bool:
        size = self._groups.size(self._short_of(case, bundle))
        if self._reduction.pot.level(size) >= self._kernel.tally.cost(bundle):
            self.claim = Claim(bundle)
        return self.claim is not None
