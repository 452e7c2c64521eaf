"""Walking a proof tree in memory that grows with one path, however deep the tree is."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NewType, TypeVar

from pbexact.certificate.document import field, insist

LEAVES_KEPT = 256  # The counts that are remembered, for a leaf that comes again.
State = TypeVar("State")
Asked = TypeVar("Asked")
Tree = NewType("Tree", list[str])  # Steps in preorder, yes before no, as `read_tree` passed them.


def read_tree(
    holder: object, question_in: Callable[[str], object], check_time: Callable[[], None]
) -> Tree:
    """`question_in` gives None for a leaf, and refuses a step that it does not know."""
    steps, branches = field(holder, "tree", list), 1
    for step in steps:
        check_time()
        insist(branches, "the tree goes on after its last leaf")
        insist(isinstance(step, str), "a step is unknown")
        branches += -1 if question_in(step) is None else 1
    insist(not branches, "a branch is missing")
    return Tree(steps)


class Pile:
    """A set of projects, with their total cost."""

    def __init__(self, costs: Sequence[int], projects: Iterable[int] = ()) -> None:
        self._costs = costs
        self.projects: set[int] = set()
        self.cost = 0
        for project in projects:
            self.toggle(project)

    def toggle(self, project: int) -> None:
        self.projects ^= {project}
        self._count(project, self._costs[project] * (1 if project in self.projects else -1))

    def _count(self, project: int, change: int) -> None:
        self.cost += change


class PileByCost(Pile):
    """Also adds up its projects that cost at most some amount. This is a Fenwick tree."""

    def __init__(self, costs: Sequence[int], projects: Iterable[int]) -> None:
        self._prices = sorted(set(costs))
        self._sums = [0] * (len(self._prices) + 1)
        super().__init__(costs, projects)

    def _count(self, project: int, change: int) -> None:
        super()._count(project, change)
        rank = bisect_right(self._prices, self._costs[project])
        while rank < len(self._sums):
            self._sums[rank] += change
            rank += rank & -rank

    def cost_of_those_within(self, most: int) -> int:
        rank, total = bisect_right(self._prices, most), 0
        while rank:
            total += self._sums[rank]
            rank -= rank & -rank
        return total


class Path:
    """Changes to piles last for the branch in which they are made, and are then undone."""

    def __init__(self, check_time: Callable[[], None]) -> None:
        self._check_time = check_time
        self._changes: list[tuple[Pile, int]] = []

    def put(self, pile: Pile, project: int, inside: bool) -> None:
        if (project in pile.projects) != inside:
            pile.toggle(project)
            self._changes.append((pile, project))

    def leaves(
        self,
        root: State,
        steps: Tree,
        question_in: Callable[[str], Asked | None],
        answered: Callable[[State, Asked, bool], State],
    ) -> Iterator[tuple[str, State]]:
        """Each step that asks nothing, with its state."""
        pending: list[tuple[int, State, tuple[Asked, bool] | None]]
        pending = [(len(self._changes), root, None)]
        for step in steps:
            self._check_time()
            kept, state, answer = pending.pop()
            while len(self._changes) > kept:
                pile, project = self._changes.pop()
                pile.toggle(project)
            if answer:
                state = answered(state, *answer)
            if (question := question_in(step)) is None:
                yield step, state
            else:
                pending += [(len(self._changes), state, (question, yes)) for yes in (False, True)]
