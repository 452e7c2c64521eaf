"""The three engines: the search, CP-SAT, and the two together."""

from collections.abc import Iterator
from functools import cached_property

from pbexact.checking.budget import CheckedBudget, Claim, Survivors
from pbexact.checking.reduction import Kernel, Reduction
from pbexact.checking.together.definitions import DEFINITIONS
from pbexact.checking.together.encodings import GroupModel
from pbexact.checking.together.search import Search
from pbexact.model.axioms import Axiom
from pbexact.model.effort import Effort, announce

_FIRST_LOOK = 300  # Cases per kernel.
_CASES_BEFORE_SOLVER = 20_000
_CASES_PER_SECOND = 30_000  # To give the search and the solver about equal turns.


class Decider:
    """The work on one axiom for one budget. What a first look has done is not done again."""

    def __init__(self, checked: CheckedBudget, axiom: Axiom, engine: str, effort: Effort) -> None:
        self.axiom, self.definition = axiom, DEFINITIONS[axiom.family]
        self.reduction = Reduction(checked, checked.pot(axiom), axiom.family.strong)
        self._engine, self.effort = engine, effort
        self._unfinished: list[Search] | None = None

    @cached_property
    def anchors(self) -> list[Survivors]:
        return self.reduction.open_anchors(self.effort)

    @cached_property
    def counted(self) -> list[Claim]:
        """The violations that the polynomial test finds, the largest first."""
        found = self.definition.count(self.reduction, self.effort) if self.definition.count else ()
        return [claim for _, claim in sorted(found, key=lambda sized: -sized[0])]

    @property
    def exhausted(self) -> bool:
        """Whether the first look has already covered everything."""
        return self._unfinished == []

    def first_look(self) -> Iterator[Claim]:
        """The violations that little work finds: at most one per anchor."""
        self.effort.check()
        if self._engine == "cpsat":
            return
        unfinished = []
        if self.definition.count:
            yield from self.counted
        else:
            for kernel in self.reduction.kernels(self.anchors):
                search = Search(kernel)
                if not search.advance(_FIRST_LOOK, self.effort):
                    unfinished.append(search)
                elif search.claim:
                    yield search.claim
        self._unfinished = unfinished

    def finish(self) -> Claim | None:
        """A violation, or None if there is none, given that the first look found nothing."""
        if self._engine == "cpsat":
            outcomes = map(self._solve, self.reduction.kernels(self.anchors))
            return next(filter(None, outcomes), None)
        assert self._unfinished is not None
        # Taking turns keeps one hard kernel from hiding an easy violation in another.
        cases = _FIRST_LOOK
        while self._unfinished and (self._engine == "search" or cases < _CASES_BEFORE_SOLVER):
            cases = min(2 * cases, _CASES_BEFORE_SOLVER)
            self._announce()
            for search in self._unfinished:
                if search.advance(cases, self.effort) and search.claim:
                    return search.claim
            self._unfinished = [search for search in self._unfinished if not search.finished]
        while self._unfinished:
            self._announce()
            if claim := self._race(self._unfinished.pop(0)):
                return claim
        return None

    def _announce(self) -> None:
        left = len(self._unfinished or ())
        announce(f"{self.axiom.title}: {left} of {len(self.anchors)} unfunded projects to clear")

    def _encoded(self, kernel: Kernel) -> GroupModel:
        group = GroupModel(kernel, self.effort)
        self.definition.encode(group)
        return group

    def _solve(self, kernel: Kernel) -> Claim | None:
        group = self._encoded(kernel)
        answer = group.model.decide()
        return None if answer.infeasible else group.claim(answer.solutions[-1])

    def _race(self, search: Search) -> Claim | None:
        """Side by side if there are two cores, otherwise in turns of repeatable length."""
        group, effort, turn = self._encoded(search.kernel), self.effort, 0.5
        while not search.finished:
            if effort.workers > 1:
                answer = group.model.solve(meanwhile=lambda: search.advance(20, effort))
            else:
                answer = group.model.solve(work=turn)
            if answer.finished and not search.finished:
                return None if answer.infeasible else group.claim(answer.solutions[-1])
            turn *= 2
            search.advance(int(turn * _CASES_PER_SECOND), effort)
        return search.claim
