"""The limit and the caps in whole grains, and the room that a budget leaves under them."""

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cached_property

import numpy as np

from pbexact.election.election import Election, caps_of, derived, position_by_id
from pbexact.election.tally import Array, Tally

THE_LIMIT = 0  # The caps follow it, in the election's order.


class Limits:
    def __init__(self, election: Election) -> None:
        self.tally = tally = Tally.of(election)
        caps, position = caps_of(election), position_by_id(election)
        self.most = [int(tally.limit), *(int(cap.limit / tally.grain) for cap in caps)]
        self.members = [list(range(len(tally.costs)))]
        self.members += (sorted(map(position.__getitem__, cap.projects)) for cap in caps)
        self.caps = range(1, len(self.most))
        self.on: list[list[int]] = [[THE_LIMIT] for _ in tally.costs]  # For each project.
        for cap in self.caps:
            for project in self.members[cap]:
                self.on[project].append(cap)

    @staticmethod
    def of(tally: Tally) -> "Limits":
        return derived(tally.election, Limits)

    def costs_under(self, limit: int) -> Array:
        """Each project's cost, or 0 if it does not count there. They are Python integers."""
        costs: Array = self.tally.cost_array.astype(object) * self.tally.flags(self.members[limit])
        return costs

    @cached_property
    def outer_caps(self) -> list[int]:
        """The caps that lie in no wider one."""
        sets = [frozenset(members) for members in self.members]
        return [k for k in self.caps if not any(sets[k] < sets[other] for other in self.caps)]

    @cached_property
    def limit_is_slack(self) -> bool:
        """Whether the caps alone keep every budget within the limit."""
        uncapped = self.tally.cost(p for p, limits in enumerate(self.on) if len(limits) == 1)
        most = uncapped + sum(self.most[cap] for cap in self.outer_caps)
        return bool(self.caps) and most <= self.most[THE_LIMIT]

    def floors(self, added: Iterable[int], dropped: Iterable[int] = ()) -> dict[int, int]:
        """Under each limit that could stop this swap, the least spending that does.

        This is the checker's rule, and must stay so.
        """
        extra = {THE_LIMIT: 0}
        for projects, sign in ((added, 1), (dropped, -1)):
            for project in projects:
                for limit in self.on[project]:
                    extra[limit] = extra.get(limit, 0) + sign * self.tally.costs[project]
        return {
            limit: self.most[limit] - more + 1
            for limit, more in sorted(extra.items())
            if (not self.limit_is_slack if limit == THE_LIMIT else more > 0)
        }


class Room:
    """What is left under the limit and under each cap. It is negative where one is broken."""

    def __init__(self, tally: Tally, funded: Iterable[int] = ()) -> None:
        self.limits, self._costs = Limits.of(tally), tally.costs
        self.left = list(self.limits.most)
        for project in funded:
            self.take(project)

    def take(self, project: int) -> None:
        for limit in self.limits.on[project]:
            self.left[limit] -= self._costs[project]

    def after(self, projects: Iterable[int]) -> "Room":
        other = copy(self)
        other.left = list(self.left)
        for project in projects:
            other.take(project)
        return other

    def without_caps(self) -> "Room":
        other = self.after(())
        other.left[1:] = [sum(self._costs)] * len(self.limits.caps)
        return other

    def broken(self) -> list[int]:
        return [limit for limit, left in enumerate(self.left) if left < 0]

    def stopping(self, project: int) -> Iterator[int]:
        """The limits that have no room for it."""
        return (
            limit for limit in self.limits.on[project] if self._costs[project] > self.left[limit]
        )

    def fits(self, project: int) -> bool:
        cost = self._costs[project]
        return cost <= self.left[THE_LIMIT] and not (
            self.limits.caps and any(self.stopping(project))
        )

    def fill(self, wishes: Iterable[int]) -> Iterator[int]:
        """Take each that still fits."""
        for project in filter(self.fits, wishes):
            self.take(project)
            yield project

    def fitting(self) -> Array:
        """A flag for each project."""
        costs = self.limits.tally.cost_array
        flags: Array = costs <= self.left[THE_LIMIT]
        for cap in self.limits.caps:
            members = np.array(self.limits.members[cap])
            flags[members] &= costs[members] <= self.left[cap]
        return flags
