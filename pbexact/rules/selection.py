"""A budget in the making, and the two rules that need nothing more: greedy and bjr."""

from collections.abc import Iterable

import numpy as np

from pbexact.model.effort import Effort
from pbexact.model.tally import Tally


class Selection:
    def __init__(self, tally: Tally, ties: str, effort: Effort) -> None:
        self.tally, self.effort = tally, effort
        self.funded: dict[int, None] = {}  # A set that keeps the order of choice.
        self.left = int(tally.limit)
        keys = {"cheapest": tally.costs, "most-votes": [-votes for votes in tally.votes]}.get(ties)
        projects = range(len(tally.costs))
        self.tie_order = sorted(projects, key=keys.__getitem__) if keys else list(projects)
        self.rank = {project: rank for rank, project in enumerate(self.tie_order)}

    def fits(self, project: int) -> bool:
        return project not in self.funded and self.tally.costs[project] <= self.left

    def fund(self, projects: Iterable[int]) -> None:
        """Add those of the projects that still fit, in turn."""
        for project in projects:
            if self.fits(project):
                self.funded[project] = None
                self.left -= self.tally.costs[project]


def greedy(selection: Selection) -> None:
    """Go down the ranking by votes and take what is still affordable. This is also the fill."""
    selection.fund(sorted(selection.tie_order, key=lambda project: -selection.tally.votes[project]))


def bjr(selection: Selection) -> None:
    """Spend on the cheapest projects, each time on the one that reaches most unserved voters."""
    tally = selection.tally
    cheapest = [project for project in selection.tie_order if tally.costs[project] == tally.unit]
    waiting, has_nothing = np.array(tally.votes), np.ones(len(tally.weights), bool)
    while cheapest and tally.unit <= selection.left:
        selection.effort.check()
        project = cheapest.pop(int(np.argmax(waiting[cheapest])))
        selection.fund([project])
        served = tally.approvers[project][has_nothing[tally.approvers[project]]]
        has_nothing[served] = False
        waiting -= tally.votes_among(served)
