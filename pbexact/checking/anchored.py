"""What the judges of agreeing groups share: a kernel, and a case of the proof, for each anchor."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

from pbexact.axioms.names import Axiom
from pbexact.checking.budget import CheckedBudget, Survivors
from pbexact.checking.bundle_search import BundleSearch
from pbexact.checking.judge import Encoding, Judge, Part
from pbexact.checking.reduction import Arena, Kernel, Reduction
from pbexact.runtime.effort import Effort
from pbexact.runtime.limits import MAX_PROOF_STEPS
from pbexact.solver.formula import Formula

ANCHORS_TRIED = 6  # For a larger group than the first one found.


class AnchoredJudge(Judge):
    def __init__(self, checked: CheckedBudget, axiom: Axiom, effort: Effort) -> None:
        super().__init__(checked, axiom, effort)
        self.reduction = Reduction(checked, self.pot, axiom.family)

    @abstractmethod
    def _search(self, kernel: Kernel, proving: bool) -> BundleSearch: ...

    @abstractmethod
    def _encode(self, arena: Arena, model: Formula) -> Encoding: ...

    @cached_property
    def anchors(self) -> list[Survivors]:
        return self.reduction.open_anchors(self.effort)

    def parts(self) -> Iterator[Part]:
        for kernel in self.reduction.kernels(self.anchors):
            yield Part(partial(self._search, kernel, False), partial(self._encode, kernel))

    def whole(self, model: Formula, plain: bool = False) -> Encoding:
        arena = self.reduction.plain_arena() if plain else self.reduction.arena(self.anchors)
        return self._encode(arena, model)

    def proof(self) -> dict[str, Any] | None:
        if self.is_counted:
            return {"by": "recount"}
        names, trees, room = self.tally.election.projects, {}, MAX_PROOF_STEPS
        for kernel in self.reduction.kernels(self.anchors):
            if (tree := self._search(kernel, True).tree(names, room, self.effort)) is None:
                return None
            trees[kernel.anchor], room = tree, room - len(tree)
        cases = [
            {"project": names[project], "tree": trees.get(project, ["closed"])}
            for project in self.reduction.case_order(self.anchors)
        ]
        return {"by": "cases", "cases": cases}
