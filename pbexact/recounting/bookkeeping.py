"""Where a file disagrees with itself: its totals, and the limits that it states for a ballot."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from operator import gt, lt

import numpy as np

from pbexact.election.cast import Score
from pbexact.election.election import Election
from pbexact.election.marks import stated_number
from pbexact.election.scores import default_score, head_counts, poll_of
from pbexact.election.tally import Tally, totals
from pbexact.formats.pabulib.source import file_behind
from pbexact.formats.totals import Column, Comparison, totals_in
from pbexact.runtime.errors import quote
from pbexact.words.figures import exact
from pbexact.words.phrases import counted
from pbexact.words.text import harmless

Spread = Mapping[Score, int]  # How many voters' ballots have each value.
_MEASURES = {
    "length": "list {} project{s}",
    "sum_cost": "list projects that cost {}",
    "points": "give one project {} point{s}",
    "sum_points": "give {} point{s} in all",
}


def discrepancies(election: Election) -> Iterator[str]:
    yield from _wrong_totals(election)
    for measure, wording in _MEASURES.items():
        for side, breaks, word in (("min", lt, "under"), ("max", gt, "over")):
            if (bound := stated_number(election.meta, key := f"{side}_{measure}")) is None:
                continue
            spread = _spread(election, measure, min if side == "min" else max)
            if broken := sum(heads for value, heads in spread.items() if breaks(value, bound)):
                verb = wording.format(f"{word} {exact(Fraction(bound))}", s="s" * (bound != 1))
                yield f"{broken:,} of {counted(election.num_voters, 'ballot')} {verb} ({key})."


def _wrong_totals(election: Election) -> Iterator[str]:
    for key, found in (("num_votes", election.num_voters), ("num_projects", len(election.costs))):
        if (stated := stated_number(election.meta, key)) not in (None, found):
            yield f"META's {key} is {stated}, but the file has {found:,}."
    if columns := stated_totals(election):
        for title, difference in Comparison(election).disagreements(columns):
            named = title if title in ("votes", "score") else quote(title)
            yield harmless(f"The {named} column disagrees with the ballots for {difference}.")


def stated_totals(election: Election) -> dict[str, Column]:
    return totals_in(source.projects) if (source := file_behind(election)) else {}


def _spread(election: Election, measure: str, extreme: Callable[[list[Score]], Score]) -> Spread:
    if (poll := poll_of(election)) is None:
        return {} if measure.endswith("points") else _of_approvals(Tally.of(election), measure)
    spread: dict[Score, int] = {}
    for ballot, heads in head_counts(poll.ballots, election).items():
        projects = [project for project in ballot.ranking() if project in election.costs]
        points = list(ballot.points_by_project().values())
        value: Score
        if not measure.endswith("points"):
            value = len(projects) if measure == "length" else election.cost(projects)
        elif measure == "points" and points:
            value = extreme(points)
        elif measure == "sum_points" and ballot.points is not None:
            value = sum(points) + default_score(election, poll) * (
                len(election.costs) - len(points)
            )
        else:
            continue
        spread[value] = spread.get(value, 0) + heads
    return spread


def _of_approvals(tally: Tally, measure: str) -> Spread:
    is_length, ballots = measure == "length", np.arange(len(tally.weights))
    sums = tally.sums(ballots, np.ones(len(tally.costs), int) if is_length else tally.cost_array)
    values, slots = np.unique(sums, return_inverse=True)
    heads = totals(slots, tally.weights, len(values)).tolist()
    scale = 1 if is_length else tally.grain
    return {value * scale: count for value, count in zip(values.tolist(), heads, strict=True)}
