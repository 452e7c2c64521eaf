"""A budget in the making, and the two rules that need nothing more: greedy and bjr."""

from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from pbexact.model.cast import Score
from pbexact.model.effort import Effort
from pbexact.model.tally import Tally

Tie = tuple[int, int]  # A project, and one that it went ahead of only by the order of ties.


def tie_order(tally: Tally, ties: str) -> list[int]:
    keys = {"cheapest": tally.costs, "most-votes": [-votes for votes in tally.votes]}.get(ties)
    projects = range(len(tally.costs))
    return sorted(projects, key=keys.__getitem__) if keys else list(projects)


class Selection:
    """Greedy and Equal Shares choose only among the projects in `order`, which also breaks ties.

    If `ties` is given, they note in it each tie that cost a project something. Any order that
    agrees with this one on those pairs gives the same budget.
    """

    def __init__(
        self, tally: Tally, order: Sequence[int], effort: Effort, ties: set[Tie] | None = None
    ) -> None:
        self.tally, self.tie_order, self.effort, self.ties = tally, order, effort, ties
        self.funded: dict[int, None] = {}  # A set that keeps the order of choice.
        self.left = int(tally.limit)
        self.rank = {project: rank for rank, project in enumerate(order)}

    def afresh(self) -> "Selection":
        return Selection(self.tally, self.tie_order, self.effort, self.ties)

    def fits(self, project: int) -> bool:
        return project not in self.funded and self.tally.costs[project] <= self.left

    def fund(self, projects: Iterable[int]) -> None:
        """Add those of the projects that still fit, in turn."""
        for project in projects:
            if self.fits(project):
                self.funded[project] = None
                self.left -= self.tally.costs[project]


def greedy(selection: Selection, scores: Sequence[Score], skip: bool = True) -> None:
    """Go down the ranking by score and take what is still affordable. This is also the fill."""
    waiting = [project for project in selection.tie_order if project not in selection.funded]
    for _, equals in groupby(sorted(waiting, key=lambda p: -scores[p]), scores.__getitem__):
        tied = list(equals)
        fitted = list(filter(selection.fits, tied))
        for project in tied:
            if not (skip or selection.fits(project)):
                selection.fund(p for p in waiting if not selection.tally.costs[p])
                _note_ties(selection, tied[: tied.index(project) + 1], tied if fitted else [])
                return
            selection.fund([project])
        _note_ties(selection, [project for project in tied if project in selection.funded], fitted)


def _note_ties(selection: Selection, ahead: list[int], hopeful: list[int]) -> None:
    if selection.ties is not None:
        lost = [project for project in hopeful if project not in selection.funded]
        rank = selection.rank
        selection.ties.update((p, q) for q in lost for p in ahead if rank[p] < rank[q])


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
