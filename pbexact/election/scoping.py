"""Applying a scope: leaving projects out, and reading fewer of a ballot's votes as approvals."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache

from pbexact.election.cast import Cast, Poll
from pbexact.election.election import (
    Election,
    amended,
    approvals_of,
    in_order,
    position_by_id,
    source_of,
)
from pbexact.election.eligibility import barred_among, once_ineligible
from pbexact.election.notices import is_on_approvals, unanimity_notices
from pbexact.election.scope import Scope, Scoped, scope_of, whole_of
from pbexact.election.scores import default_score, poll_of
from pbexact.runtime.errors import ArgumentError
from pbexact.words import notices as say
from pbexact.words.figures import exact
from pbexact.words.phrases import listing

_MOST_NAMED = 20


def scoped(election: Election, scope: Scope) -> Election:
    """`election` is as its file has it."""
    if not scope:
        return election
    barred = barred_among(election, election.projects) if scope.eligible_only else {}
    return _scoped(election, scope, list(barred))


def as_once_read(election: Election) -> Election | None:
    """The election as earlier releases read it with `--eligible-only`, where that is another."""
    source = source_of(election)
    if not (isinstance(source, Scoped) and source.asked.eligible_only):
        return None
    whole = source.whole
    barred = [p for p in once_ineligible(whole) if p not in (whole.selected or ())]
    kept = whole.costs.keys() - {*barred, *source.asked.exclude}
    if not kept or kept == election.costs.keys():
        return None
    return _scoped(whole, source.asked, barred).with_limit(election.limit)


def _scoped(election: Election, scope: Scope, barred: list[str]) -> Election:
    if scope.changes_ballots:
        election = _with_fewer_approvals(election, replace(scope, eligible_only=False, exclude=()))
    excluded = in_order(election, scope.exclude, "--exclude")
    notices = list(election.notices)
    if barred:
        notices.append(say.LEFT_OUT(count=len(barred), projects=listing(barred, _MOST_NAMED)))
    elif scope.eligible_only:
        notices.append(say.NONE_LEFT_OUT())
    if funded := [project for project in excluded if project in (election.selected or ())]:
        notices.append(say.TAKEN_OUT(count=len(funded), projects=listing(funded, _MOST_NAMED)))
    applied = replace(scope_of(election), eligible_only=bool(barred), exclude=scope.exclude)
    source = Scoped(whole_of(election), applied, scope)
    if barred or excluded:
        election = without(election, {*barred, *excluded}, applied)
    return amended(election, notices=tuple(notices), source=source)


def without(election: Election, projects: Collection[str], scope: Scope) -> Election:
    """The election less these projects. Their voters stay."""
    costs = {p: cost for p, cost in election.costs.items() if p not in projects}
    if not costs:
        raise ArgumentError("every project is ineligible or excluded, so no election is left")
    moved = {position_by_id(election)[project]: at for at, project in enumerate(costs)}
    # Files list the least popular last, so most ballots end before the first project that goes.
    unmoved = sum(old == new for old, new in moved.items())

    @cache
    def renumbered(ballot: tuple[int, ...]) -> tuple[int, ...]:
        return tuple([moved[at] for at in ballot if at in moved])

    ballots = [renumbered(b) if b and b[-1] >= unmoved else b for b in approvals_of(election)]
    return amended(
        election,
        costs=costs,
        approvals=tuple(ballots),
        selected=election.selected and election.selected.difference(projects),
        names={p: name for p, name in election.names.items() if p in costs},
        source=Scoped(whole_of(election), scope),
    )


def _with_fewer_approvals(election: Election, scope: Scope) -> Election:
    poll = poll_of(election)
    if not poll or not (poll.vote_type == "ordinal" if scope.top else poll.has_points):
        unused = say.NOT_RANKINGS() if scope.top else say.NO_POINTS()
        return amended(election, notices=(*election.notices, unused))
    position = position_by_id(election)
    ballots = {
        ballot: tuple(
            sorted(position[p] for p in _approved(election, poll, ballot, scope) if p in position)
        )
        for ballot in set(poll.ballots)
    }
    approvals = tuple(map(ballots.__getitem__, poll.ballots))
    notices = [notice for notice in election.notices if not is_on_approvals(notice)]
    notices += [how_read(scope), *unanimity_notices(poll.vote_type, approvals, len(position))]
    if not any(approvals):
        notices.append(say.NO_APPROVALS())
    source = Scoped(election, scope)
    return amended(election, approvals=approvals, notices=tuple(notices), source=source)


def how_read(scope: Scope) -> str:
    if scope.min_points:
        return say.APPROVES_FROM(points=exact(scope.min_points))
    return say.APPROVES_FIRST(count=scope.top or 0)


def _approved(election: Election, poll: Poll, ballot: Cast, scope: Scope) -> Iterable[str]:
    if scope.min_points is None:
        liked = ballot.points_by_project()
        return (p for p in ballot.ranking()[: scope.top] if liked.get(p, 1) > 0)
    points = ballot.points_by_project()
    if (unlisted := default_score(election, poll)) >= scope.min_points:
        points = dict.fromkeys(election.projects, unlisted) | points
    return (project for project, given in points.items() if given >= scope.min_points)
