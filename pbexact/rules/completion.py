"""What follows a rule's own purchases: the fill, and the comparison with greedy."""

from collections.abc import Iterable, Sequence

import numpy as np

from pbexact.election.cast import Score
from pbexact.election.scores import scores_of
from pbexact.election.tally import Array, Tally
from pbexact.rules.selection import Selection


def ranking_scores(tally: Tally, by: str) -> Sequence[Score]:
    election = tally.election
    return tally.votes if by == "votes" else [scores_of(election)[p] for p in election.projects]


def is_preferred(rival: Selection, funded: Iterable[int]) -> bool:
    """The comparison: whether more voters have more of their projects in it than have fewer."""
    tally = rival.tally

    def won(projects: Iterable[int]) -> Array:
        return tally.sums(np.arange(len(tally.weights)), tally.flags(projects).astype(np.int64))

    lead = np.sign(won(rival.funded) - won(funded)).dot(tally.weights)
    return bool(lead > 0)
