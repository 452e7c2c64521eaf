"""GPseq, the paper's generalisation of Phragmén's sequential rule."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from pbexact.election.tally import Partition
from pbexact.rules.linear_program import load_by_lp
from pbexact.rules.loads import Network
from pbexact.rules.selection import Selection
from pbexact.runtime.effort import announce
from pbexact.runtime.work import count_steps


def gpseq(selection: Selection, method: str) -> Iterator[tuple[int, Fraction]]:
    """Fund the project that keeps the largest load least, while any fits. Yields both.

    Loads never fall as the budget grows, so each project keeps a lower bound, and only the one
    with the least is worked on. It wins when a minimum cut shows that its bound is its load.
    """
    tally = selection.tally
    partition = Partition(tally)
    bounds = {
        project: Fraction(tally.costs[project], tally.votes[project])
        for project in selection.tie_order
        if tally.votes[project] and selection.fits(project)
    }
    while bounds:
        announce(f"GPseq: {len(selection.funded)} projects chosen")
        network = Network(tally, selection.funded, partition)
        estimated: set[int] = set()
        while True:
            selection.effort.check()
            count_steps(len(bounds))
            project = min(bounds, key=bounds.__getitem__)  # The first in the order of ties.
            if method == "lp" and project not in estimated:
                estimated.add(project)
                bounds[project] = max(
                    bounds[project], load_by_lp(network, project, selection.effort)
                )
                continue
            tight = network.tightest(project, bounds[project])
            load = network.ratio(tight, project)
            if load <= bounds[project]:
                break
            bounds[project] = load
        load = bounds.pop(project)
        level = (other for other, bound in bounds.items() if bound <= load)
        selection.note_ties(
            [project], (p for p in level if network.ratio(network.tightest(p, load), p) <= load)
        )
        selection.fund([project])
        partition.split_by(project)
        yield project, load
        bounds = {other: max(b, load) for other, b in bounds.items() if selection.fits(other)}
        for subset in ([project, *tight], list(selection.funded)):
            _raise_bounds(selection, bounds, subset)


def _raise_bounds(selection: Selection, bounds: dict[int, Fraction], subset: list[int]) -> None:
    """Bound every project's load by that of a funded subset together with it."""
    tally = selection.tally
    reached = tally.approving_any(subset)
    cost, voters = tally.cost(subset), tally.size(reached)
    newcomers = tally.votes_among(np.flatnonzero(~reached)).tolist()
    count_steps(4 * len(bounds))
    for project, bound in bounds.items():
        bounds[project] = max(
            bound, Fraction(cost + tally.costs[project], voters + newcomers[project])
        )
