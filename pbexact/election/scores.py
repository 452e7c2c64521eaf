"""Projects' scores as the city counts them: from the ballots, never from a column of totals."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TypeVar

from pbexact.election.cast import POINTS_TYPES, Origin, Poll, Score
from pbexact.election.election import Election, approvals_of, derived, source_of
from pbexact.election.marks import is_missing, stated_number
from pbexact.election.pools import files_of, pools_of
from pbexact.election.scope import whole_of
from pbexact.words import notices as say

T = TypeVar("T")


def poll_of(election: Election) -> Poll | None:
    """The points or ranks behind an election's approvals, if there are any."""
    return derived(whole_of(election), _poll)


def _poll(election: Election) -> Poll | None:
    source = source_of(election)
    return source.poll(election.counts) if isinstance(source, Origin) else None


def lacks_scores(election: Election) -> bool:
    """Whether the city counted points or ranks of which only the approvals are known."""
    vote_type = election.meta.get("vote_type", "").strip().lower()
    return vote_type in (*POINTS_TYPES, "ordinal") and not poll_of(election)


def scores_of(election: Election) -> Mapping[str, Score]:
    """No scope changes a score, and the projects that it left out have theirs too."""
    return derived(whole_of(election), _scores)


def score_unit(election: Election) -> str:
    return "point" if any(map(poll_of, files_of(election))) else "vote"


def head_counts(ballots: Iterable[T], election: Election) -> Counter[T]:
    """How many voters cast each of these ballots, which are in step with the voters."""
    if election.num_voters == len(election.voters):
        return Counter(ballots)
    heads: Counter[T] = Counter()
    for ballot, count in zip(ballots, election.counts, strict=True):
        heads[ballot] += count
    return heads


def votes_of(election: Election) -> Mapping[str, int]:
    return derived(election, count_votes)


def count_votes(election: Election) -> dict[str, int]:
    ballots = approvals_of(election)
    votes = Counter(chain.from_iterable(ballots))
    if election.num_voters > len(ballots):
        for ballot, count in zip(ballots, election.counts, strict=True):
            votes.update(dict.fromkeys(ballot, count - 1))
    return {project: votes[at] for at, project in enumerate(election.projects)}


def default_score(election: Election, poll: Poll) -> Score:
    """The points for each project that a ballot leaves out."""
    return (stated_number(election.meta, "default_score") or 0) * (poll.vote_type == "scoring")


def longest_ranking(election: Election) -> Score:
    return stated_number(election.meta, "max_length") or len(election.projects)


def is_scored_from_max_length(election: Election) -> bool:
    """Whether the file's score column shows that a short ranking did not give fewer points."""
    return derived(whole_of(election), _is_scored_from_max_length)


def _is_scored_from_max_length(election: Election) -> bool:
    if (poll := poll_of(election)) is None or poll.has_points:
        return False
    column = poll.stated_scores
    stated = {p: stated_number(column, p) for p, cell in column.items() if not is_missing(cell)}

    def fits(first_place: Score | None) -> bool:
        return stated.items() <= scores_from(election, first_place).items()

    return bool(stated) and not fits(None) and fits(longest_ranking(election))


def scoring_notices(election: Election) -> Iterator[str]:
    if is_scored_from_max_length(election):
        yield say.FIXED_FIRST_PLACE(points=str(longest_ranking(whole_of(election))))


def _scores(election: Election) -> Mapping[str, Score]:
    if pools := pools_of(election):
        return {
            pool.ids[p]: score for pool in pools for p, score in scores_of(pool.election).items()
        }
    is_fixed = is_scored_from_max_length(election)
    return scores_from(election, longest_ranking(election) if is_fixed else None)


def scores_from(election: Election, first_place: Score | None) -> Mapping[str, Score]:
    """A ranking gives its first project `first_place` points, or else its own length."""
    if (poll := poll_of(election)) is None:
        return votes_of(election)
    unlisted = default_score(election, poll)
    scores = dict.fromkeys(election.projects, unlisted * election.num_voters)
    for ballot, heads in head_counts(poll.ballots, election).items():
        for project, points in ballot.scores(first_place).items():
            if project in scores:
                scores[project] += (points - unlisted) * heads
    return scores
