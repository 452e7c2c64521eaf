"""Which of Pabulib's rule labels is true of a computed budget."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import count

from pbexact.model.effort import Effort
from pbexact.model.election import Election, positions_of
from pbexact.model.errors import OutOfTimeError
from pbexact.model.tally import Tally
from pbexact.rules.equal_shares import purchases
from pbexact.rules.outcome import Outcome
from pbexact.rules.selection import Selection, greedy

_SECONDS = 5


def pabulib_label(
    election: Election, outcome: Outcome, add_one: bool, effort: Effort
) -> str | None:
    """The rule's label, if Pabulib's own reading of that label gives the same budget.

    Pabulib counts points and ranks and applies thresholds, which these rules do not.
    """
    vote_type = election.meta.get("vote_type", "approval").lower()
    if vote_type not in ("approval", "choose-1") or "min_project_score_threshold" in election.meta:
        return None
    tally, funded = Tally.of(election), set(positions_of(election, outcome.funded))
    selection = Selection(tally, "first", effort.portion(at_most=_SECONDS))
    if outcome.rule == "greedy":
        greedy(selection)
        return "greedy" if funded == selection.funded.keys() else None
    with suppress(OutOfTimeError):
        if outcome.rule == "equal-shares" and funded == _their_equal_shares(selection, add_one):
            return "equalshares" + "/add1" * add_one
    return None


def _their_equal_shares(selection: Selection, add_one: bool) -> set[int] | None:
    """Equal Shares as pabulib-checker runs it, or None where that has no result.

    Ties go to the cheaper project, then to the one with more votes, and are otherwise left open.
    Add-one starts from a whole amount and stops only when it overspends.
    """
    tally = selection.tally
    keys = [(cost, -votes) for cost, votes in zip(tally.costs, tally.votes, strict=True)]
    selection.rank = {
        p: rank for rank, p in enumerate(sorted(selection.rank, key=keys.__getitem__))
    }
    if add_one and tally.cost(p for p, votes in enumerate(tally.votes) if votes) <= tally.limit:
        return None
    chosen = purchases(selection, tally.limit / tally.voters)
    for each in count(tally.election.limit // tally.voters + 1) if add_one else ():
        selection.effort.check()
        if tally.cost(more := purchases(selection, Fraction(each) / tally.grain)) > tally.limit:
            break
        chosen = more
    twins = Counter(keys)
    return None if any(twins[keys[project]] > 1 for project in chosen) else set(chosen)
