"""Notices on how ballots became approvals, and on rules that a file states and pbexact lacks."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from fractions import Fraction

from pbexact.election.cast import APPROVAL_TYPES
from pbexact.election.marks import THRESHOLD, is_missing, stated_number
from pbexact.runtime.errors import quote

_CAPPED = "the file caps spending"
_UNANIMOUS = "every ballot then approves every project"


def approval_notices(vote_type: str, unlisted: bool = False) -> Iterable[str]:
    """How ballots that are more than a set of approvals were reduced to one."""
    if vote_type == "ordinal":
        yield "ordinal ballots are read as approving every project that they rank, in any place"
    elif vote_type not in APPROVAL_TYPES:
        also = ", and each that they leave out, since default_score is above 0" * unlisted
        yield f"{vote_type} ballots are read as approving each project given over 0 points{also}"


def unanimity_notices(vote_type: str, ballots: Sequence[Sized], projects: int) -> Iterator[str]:
    if vote_type in APPROVAL_TYPES or projects < 2:
        return
    if 10 * (full := sum(len(ballot) == projects for ballot in ballots)) >= 9 * len(ballots):
        remedy = "--top K, such as --top 3" if vote_type == "ordinal" else "--min-points X"
        yield (
            f"{'nearly ' * (full < len(ballots))}{_UNANIMOUS}, so a verdict means little; "
            f"say which votes approve with {remedy}"
        )


def is_on_approvals(notice: str) -> bool:
    """Whether one of the two functions above wrote the notice."""
    return bool(re.match(rf"\w+ ballots are read as approving |(nearly )?{_UNANIMOUS}", notice))


def caps_in(meta: Mapping[str, str]) -> list[str]:
    """The keys that limit the spending on a part of the projects."""
    return [k for k, value in meta.items() if k.startswith("budget_per_") and not is_missing(value)]


def has_unclear_threshold(meta: Mapping[str, str]) -> bool:
    return not is_missing(meta.get(THRESHOLD, "")) and stated_number(meta, THRESHOLD) is None


def rule_notices(meta: Mapping[str, str]) -> Iterator[str]:
    """The city's rules that the file states and that are not applied."""
    if caps := caps_in(meta):
        yield (
            f"{_CAPPED} by {' and '.join(caps)}, which pbexact does not model: its "
            "budgets may break those caps, and a claim may be one that they forbid"
        )
    if has_unclear_threshold(meta):
        yield f"{THRESHOLD} is not used, since {quote(meta[THRESHOLD])} is not a plain number"


def cost_notices(costs: Mapping[str, Fraction]) -> Iterator[str]:
    """Pabulib writes a free project's cost as 1, which then sets the unit."""
    cheapest = [project for project, cost in costs.items() if cost == 1]
    if cheapest and min((cost for cost in costs.values() if cost not in (0, 1)), default=0) > 100:
        named = ", ".join(map(quote, cheapest[:5])) + " and others" * (len(cheapest) > 5)
        yield (
            f"a cost of 1 ({named}) may stand for a free project, as in Pabulib. It was kept, so "
            "the BJR and Strong axioms take 1 for the cheapest cost; a free project would cost 0"
        )


def is_caveat(notice: str) -> bool:
    """Whether the notice limits what any verdict on the election is worth."""
    return notice.removeprefix("nearly ").startswith((_UNANIMOUS, _CAPPED))
