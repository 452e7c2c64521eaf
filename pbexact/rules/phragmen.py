"""Sequential Phragmén, in exact arithmetic."""

from fractions import Fraction
from heapq import heapify, heappop, heappush

import numpy as np

from pbexact.election.tally import totals
from pbexact.rules.selection import Selection


def phragmen(selection: Selection) -> None:
    """Voters earn a grain in each unit of time, and hold what they earned since last paying."""
    tally = selection.tally
    selection.fund(project for project in selection.tie_order if not tally.costs[project])
    times, denominator = [0], 1  # When each purchase was made, over one denominator.
    last_paid = np.zeros(len(tally.weights), np.int64)  # For each ballot, a place in `times`.

    def affordable_at(project: int) -> Fraction:
        ballots = tally.approvers[project]
        payers = totals(last_paid[ballots], tally.weights[ballots], len(times)).tolist()
        spent = sum(time * voters for time, voters in zip(times, payers, strict=True))
        due = tally.costs[project] * denominator + spent
        return Fraction(due, denominator * tally.votes[project])

    # A purchase only delays the others, so an old time is a lower bound.
    queue = [
        (affordable_at(project), rank, project)
        for rank, project in enumerate(selection.tie_order)
        if tally.costs[project] and tally.votes[project]
    ]
    heapify(queue)
    while queue:
        selection.effort.check()
        _, rank, project = heappop(queue)
        entry = affordable_at(project), rank, project
        if queue and queue[0] < entry:
            heappush(queue, entry)
            continue
        level = (other for time, _, other in queue if time == entry[0] == affordable_at(other))
        selection.note_ties([project], level)
        if not selection.fits(project):
            return
        selection.fund([project])
        now = entry[0] * denominator
        denominator *= now.denominator
        times = [*(time * now.denominator for time in times), now.numerator]
        last_paid[tally.approvers[project]] = len(times) - 1
