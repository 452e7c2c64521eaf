"""What makes a budget feasible: the limit, and any caps. Money is in grains, rounded down."""

from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import NamedTuple


class Limit(NamedTuple):
    projects: frozenset[int]
    most: int


class Limits:
    def __init__(self, costs: Sequence[int], limit: int, caps: Iterable[Limit]) -> None:
        self._costs, self.caps = costs, list(caps)
        self.overall = Limit(frozenset(range(len(costs))), limit)

    def spent(self, limit: Limit, projects: Iterable[int]) -> int:
        return sum(self._costs[project] for project in limit.projects.intersection(projects))

    def allow(self, budget: Set[int]) -> bool:
        return all(self.spent(limit, budget) <= limit.most for limit in (self.overall, *self.caps))

    def fitting(self, budget: Set[int], projects: Iterable[int]) -> set[int]:
        """Those of the other projects that a feasible budget could take and stay feasible."""
        fitting = set(projects)
        for limit in (self.overall, *self.caps):
            left = limit.most - self.spent(limit, budget)
            fitting.difference_update(
                [p for p in limit.projects & fitting if self._costs[p] > left]
            )
        return fitting

    @cached_property
    def _is_slack(self) -> bool:
        """Whether every budget that is within the caps is within the limit."""
        outer = [cap for cap in self.caps if not any(cap.projects < c.projects for c in self.caps)]
        uncapped = self.overall.projects.difference(*(cap.projects for cap in outer))
        most = self.spent(self.overall, uncapped) + sum(cap.most for cap in outer)
        return bool(self.caps) and most <= self.overall.most

    def floors(self, added: Set[int], dropped: Set[int]) -> list[tuple[frozenset[int], int]]:
        """A feasible budget that cannot make the swap spends one of these amounts on its set."""
        caps = [cap for cap in self.caps if self.spent(cap, added) > self.spent(cap, dropped)]
        return [
            (limit.projects, limit.most - self.spent(limit, added) + self.spent(limit, dropped) + 1)
            for limit in (caps if self._is_slack else [self.overall, *caps])
        ]

    def least_spending(self, added: Set[int], dropped: Set[int] = frozenset()) -> int:
        """In all, by such a budget. With no floor there is none, so any amount will do."""
        floors = (floor for _, floor in self.floors(added, dropped))
        return min(floors, default=self.overall.most + 1)
