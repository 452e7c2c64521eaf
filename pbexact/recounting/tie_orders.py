"""Looking for an order of ties that gives the official result."""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from pbexact.model.effort import Effort
from pbexact.model.recipe import Recipe
from pbexact.model.tally import Tally
from pbexact.recounting.tries import Try, tries
from pbexact.rules.selection import Selection, Tie

MOST_ORDERS = 64
_MOST_TIES_TURNED = 8


class Search(NamedTuple):
    nearest: Try
    ties: list[Tie]  # All that may have mattered to it.
    is_complete: bool  # Whether it matches, or no order does.


def search(
    tally: Tally,
    eligible: list[int],
    official: set[int] | None,
    recipes: Sequence[Recipe],
    effort: Effort,
) -> Search:
    """Official projects go first, then the dearest. For greedy, no other order can do better."""
    if official is None:
        blank = Selection(tally, eligible, effort, set())
        return Search(next(tries(blank, recipes)), sorted(blank.ties or ()), True)
    preferred = sorted(eligible, key=lambda p: (p not in official, -tally.costs[p]))
    if not official.issubset(eligible) or recipes[0].rule == "greedy":
        return _nearest(Selection(tally, preferred, effort, set()), official, recipes)
    found: list[Search] = []
    waiting: list[list[Tie]] = [[]]  # Each stands for the orders that agree with these pairs.
    while waiting and len(found) < MOST_ORDERS:
        if (order := _order(preferred, fixed := waiting.pop(0))) is None:
            continue
        found.append(last := _nearest(Selection(tally, order, effort, set()), official, recipes))
        if official == set(last.nearest.funded):
            return last
        free = [tie for tie in last.ties if tie not in fixed]
        waiting += [[*fixed, *free[:at], (q, p)] for at, (p, q) in enumerate(free)]
    return found[0]._replace(is_complete=not waiting)


def _nearest(blank: Selection, official: set[int], recipes: Sequence[Recipe]) -> Search:
    made = []
    for attempt in tries(blank, recipes):
        made.append(attempt)
        if official == set(attempt.funded):
            break
    nearest = min(made, key=lambda attempt: len(official.symmetric_difference(attempt.funded)))
    return Search(nearest, sorted(blank.ties or ()), True)


def _order(preferred: Sequence[int], pairs: list[Tie]) -> list[int] | None:
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(preferred, ()))
    for ahead, behind in pairs:
        sorter.add(behind, ahead)
    try:
        return list(sorter.static_order())
    except CycleError:
        return None


def deciding_ties(tally: Tally, found: Search, effort: Effort) -> Iterator[Tie]:
    """The ties that give another budget when the project behind goes just ahead of the other."""
    attempt, funded = found.nearest, set(found.nearest.funded)
    # Those that a funded project won over an unfunded one are the likeliest to have mattered.
    rank = {project: at for at, project in enumerate(attempt.order)}
    ties = sorted(found.ties, key=lambda t: (t[1] in funded, t[0] not in funded, rank[t[0]]))
    for ahead, behind in ties[:_MOST_TIES_TURNED]:
        order = [project for project in attempt.order if project != behind]
        order.insert(order.index(ahead), behind)
        again = tries(Selection(tally, order, effort), [attempt.recipe])
        if funded != set(next(t for t in again if t.recipe == attempt.recipe).funded):
            yield ahead, behind
