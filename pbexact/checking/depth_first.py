"""A depth-first search that can be paused, and whose trace is a proof."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Generic, TypeAlias, TypeVar

from pbexact.checking.budget import Claim
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError

Step: TypeAlias = tuple[str, int] | str | None  # A question on a project, or a leaf.
# Steps in preorder, where a subtree still being searched is a nested list.
Trace: TypeAlias = "list[Step | Trace]"
CLOSED = None
CASES_PER_SECOND = 30_000  # To give a search and the solver about equal turns.

Case = TypeVar("Case")


class DepthFirst(ABC, Generic[Case]):
    """`claim` is the violation, once one is found."""

    def __init__(self, proving: bool) -> None:
        self.claim: Claim | None = None
        self._proving = proving
        self._pending: list[Case] = []
        self._trace: Trace = []
        self._steps = 0
        self._cases_left = 0

    @abstractmethod
    def _visit(self, case: Case) -> None:
        """Close the case, or find a claim in it, or split it into pending ones."""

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

    def tree(self, names: Sequence[str], most_steps: int, effort: Effort) -> list[str] | None:
        """Search to the end, and give the steps that show there is no violation, if few enough."""
        while not self.advance(1000, effort):
            if self._steps > most_steps:
                return None
        if self.claim:
            raise InternalError("an axiom was found satisfied, but its proof met a violation")
        return list(_flattened(self._trace, names))

    def _note(self, trace: Trace, *steps: "Step | Trace") -> None:
        if self._proving:
            trace += steps
            self._steps += sum(not isinstance(step, list) for step in steps)


def _flattened(trace: Trace, names: Sequence[str]) -> Iterator[str]:
    pending: Trace = [trace]
    while pending:
        step = pending.pop()
        if isinstance(step, list):
            pending += reversed(step)
        elif isinstance(step, tuple):
            yield f"{step[0]}:{names[step[1]]}"
        else:
            yield step or "closed"
