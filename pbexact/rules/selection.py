"""A budget in the making, and the two rules that need nothing more: greedy and bjr."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

import numpy as np

from pbexact.election.cast import Score
from pbexact.election.room import THE_LIMIT, Room
from pbexact.election.tally import Tally
from pbexact.runtime.effort import Effort
from pbexact.runtime.work import count_steps

Tie = tuple[int, int]  # A project, and one that it went ahead of only by the order of ties.


def tie_key(tally: Tally, breakers: Sequence[str]) -> Callable[[int], list[int]]:
    """The project with the lower key wins a tie. Equal keys leave it open."""
    keys: dict[str, Sequence[int]] = {
        "first": range(len(tally.costs)),
        "cheapest": tally.costs,
        "dearest": [-cost for cost in tally.costs],
        "most-votes": [-votes for votes in tally.votes],
    }
    return lambda project: [keys[name][project] for name in breakers]


def tie_order(tally: Tally, breakers: Sequence[str]) -> list[int]:
    return sorted(range(len(tally.costs)), key=tie_key(tally, breakers))


class Selection:
    """A rule chooses only among the projects in `order`, which also breaks ties.

    If `ties` is given, it notes there each tie that may have cost a project something. Any
    order that agrees with this one on those pairs gives the same budget.
    """

    def __init__(
        self,
        tally: Tally,
        order: Sequence[int],
        effort: Effort,
        ties: set[Tie] | None = None,
        capped: bool = True,
    ) -> None:
        self.tally, self.tie_order, self.effort, self.ties = tally, order, effort, ties
        self.funded: dict[int, None] = {}  # A set that keeps the order of choice.
        self.room = Room(tally) if capped else Room(tally).without_caps()
        self.rank = {project: rank for rank, project in enumerate(order)}

    def afresh(self) -> "Selection":
        return Selection(self.tally, self.tie_order, self.effort, self.ties)

    def breaks_a_cap(self, project: int) -> bool:
        return any(limit != THE_LIMIT for limit in self.room.stopping(project))

    def fits(self, project: int) -> bool:
        return project not in self.funded and self.room.fits(project)

    def note_ties(self, ahead: Iterable[int], equals: Iterable[int]) -> None:
        """`equals` is not looked at unless ties are wanted."""
        if self.ties is not None:
            others = list(equals)
            for project in ahead:
                count_steps(2 * len(others))  # They are sorted later.
                self.effort.check()
                self.ties.update((project, q) for q in others if self.rank[project] < self.rank[q])

    def fund(self, projects: Iterable[int]) -> None:
        """Add those of the projects that still fit, in turn."""
        for project in projects:
            if self.fits(project):
                self.funded[project] = None
                self.room.take(project)


def greedy(selection: Selection, scores: Sequence[Score], skip: bool = True) -> None:
    """Go down the ranking by score and take what is still affordable. This is also the fill."""
    waiting = [project for project in selection.tie_order if project not in selection.funded]
    for _, equals in groupby(sorted(waiting, key=lambda p: -scores[p]), scores.__getitem__):
        tied = list(equals)
        fitted = list(filter(selection.fits, tied))
        for project in tied:
            if not (skip or selection.fits(project) or selection.breaks_a_cap(project)):
                selection.fund(p for p in waiting if not selection.tally.costs[p])
                _note_ties(selection, tied[: tied.index(project) + 1], tied if fitted else [])
                return
            selection.fund([project])
        _note_ties(selection, [project for project in tied if project in selection.funded], fitted)


def _note_ties(selection: Selection, ahead: list[int], hopeful: list[int]) -> None:
    selection.note_ties(ahead, (project for project in hopeful if project not in selection.funded))


def bjr(selection: Selection) -> None:
    """Spend on the cheapest projects, each time on the one that reaches most unserved voters."""
    tally = selection.tally
    unit = min(filter(None, map(tally.costs.__getitem__, selection.tie_order)), default=1)
    cheapest = [project for project in selection.tie_order if tally.costs[project] == unit]
    waiting, has_nothing = np.array(tally.votes), np.ones(len(tally.weights), bool)
    while cheapest and unit <= selection.room.left[THE_LIMIT]:
        selection.effort.check()
        project = cheapest.pop(int(np.argmax(waiting[cheapest])))
        selection.note_ties([project], (p for p in cheapest if waiting[p] == waiting[project]))
        selection.fund([project])
        served = tally.approvers[project][has_nothing[tally.approvers[project]]]
        has_nothing[served] = False
        waiting -= tally.votes_among(served)
