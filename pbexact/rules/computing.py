"""Computing a budget by a named rule."""

from pbexact.model.choices import ENGINES, METHODS, RULES, TIES
from pbexact.model.effort import Effort
from pbexact.model.election import Election, ids_at, require_election
from pbexact.model.errors import ArgumentError, choose
from pbexact.model.tally import Tally
from pbexact.rules.bpjr import bpjr
from pbexact.rules.equal_shares import equal_shares
from pbexact.rules.gpseq import gpseq
from pbexact.rules.outcome import Outcome, Round
from pbexact.rules.selection import Selection, bjr, greedy

GUARANTEES = {
    "gpseq": "local-bpjr-l",
    "bpjr": "bpjr-l",
    "bjr": "bjr-l",
    "equal-shares": "ejr+",
}
ALWAYS_FILLED = ("bpjr", "bjr", "greedy")


def compute(
    election: Election,
    rule: str,
    *,
    method: str = "flow",
    ties: str = "first",
    fill: bool = False,
    add_one: bool = False,
    engine: str = "auto",
    time_limit: float | None = None,
    workers: int | None = None,
) -> Outcome:
    """The budget that a rule chooses. Raises OutOfTimeError rather than return part of one.

    >>> election = Election({"a": 2, "b": 1, "c": 1}, [{"a", "b"}, {"a"}, {"c"}], limit=3)
    >>> compute(election, "gpseq").funded
    ('a', 'c')
    """
    effort = Effort.starting_now(time_limit, workers)
    rule, method = choose("rule", rule, RULES), choose("method", method, METHODS)
    engine, ties = choose("engine", engine, ENGINES), choose("tie rule", ties, TIES)
    if add_one and rule != "equal-shares":
        raise ArgumentError(f"the add-one completion is for equal-shares, not {rule}")
    if method == "lp" and rule != "gpseq":
        raise ArgumentError(f"the lp method is for gpseq, not {rule}")
    tally = Tally.of(require_election(election))
    selection = Selection(tally, ties, effort)

    if rule == "gpseq":
        loads = gpseq(selection, method)
        rounds = [Round(ids_at(election, [project]), load * tally.grain) for project, load in loads]
    elif rule == "bpjr":
        rounds = [
            Round(ids_at(election, bundle), voters=tally.voter_ids(group), size=tally.size(group))
            for bundle, group in bpjr(selection, engine)
        ]
    else:
        if rule == "equal-shares":
            equal_shares(selection, add_one)
        else:
            (bjr if rule == "bjr" else greedy)(selection)
        rounds = [Round((project,)) for project in ids_at(election, selection.funded)]
    if fill or rule in ALWAYS_FILLED:
        greedy(selection)
    funded = ids_at(election, selection.funded)
    return Outcome(rule, funded, election.cost(funded), tuple(rounds), election)
