"""What the page sets beside the checked budget: other budgets, and whether Strong ones exist."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from pbexact.checking.verdicts import check, checked_budget
from pbexact.model.axioms import AXIOMS, HEADLINE
from pbexact.model.effort import Effort, announce
from pbexact.model.election import Election, positions_of
from pbexact.model.errors import OutOfTimeError
from pbexact.model.results import Status, Verdicts
from pbexact.model.telling import money
from pbexact.rules.computing import compute
from pbexact.synthesis.finding import find

PERCENTILES = (10, 25, 50, 75, 90)
_RULES = {
    "gpseq": ("GPseq", "Spreads the cost over voters as evenly as it can."),
    "equal-shares": ("Equal Shares", "Voters spend equal shares; the rest goes by most votes."),
    "bpjr": ("The BPJR-L rule", "Always passes the main test."),
}


@dataclass(frozen=True)
class Alternative:
    title: str
    note: str
    funded: frozenset[str] | None = None  # None where there is no budget to show.
    status: Status = Status.UNKNOWN  # Of the headline axiom.
    with_nothing: int = 0
    percentiles: tuple[Fraction, ...] = ()  # Of the cost of the funded projects on a ballot.


def measured(
    election: Election, title: str, note: str, funded: tuple[str, ...], status: Status
) -> Alternative:
    checked = checked_budget(election, funded)
    tally, order = checked.tally, np.argsort(checked.own, kind="stable")
    ranks = [-(-tally.voters * percentile // 100) for percentile in PERCENTILES]
    at_rank = order[np.searchsorted(np.cumsum(tally.weights[order]), ranks)]
    percentiles = tuple(int(own) * tally.grain for own in checked.own[at_rank])
    with_nothing = tally.size(~tally.approving_any(positions_of(election, funded)))
    return Alternative(title, note, frozenset(funded), status, with_nothing, percentiles)


def rule_budgets(election: Election, effort: Effort) -> Iterator[Alternative]:
    for done, (rule, (title, note)) in enumerate(_RULES.items()):
        announce(f"Report: computing {title}")
        part = effort.portion(1 / (len(_RULES) - done))
        try:
            part.check()
            funded = compute(election, rule, fill=rule != "gpseq", **part.keywords()).funded
        except OutOfTimeError:
            yield Alternative(title, "Not computed within the time allowed for this report.")
        else:
            yield measured(
                election, title, note, funded, check(election, funded, **part.keywords()).status
            )


def closest_mend(
    election: Election, funded: tuple[str, ...], verdicts: Verdicts, effort: Effort
) -> Alternative:
    title = "The closest mend"
    if verdicts[HEADLINE.name].status == Status.SATISFIED and election.is_feasible(funded):
        return Alternative(title, "None is needed: the checked budget passes the main test.")
    too_late = Alternative(title, "None was found within the time allowed for this report.")
    if not effort.seconds_left:
        return too_late
    mend = find(election, [HEADLINE.name], objective="closest", funded=funded, **effort.keywords())
    if mend.funded is None or mend.objective is None or mend.bound is None:
        return too_late
    note = f"Passes by moving {money(election, mend.objective)} (cost added plus cost dropped). "
    if mend.optimal:
        note += "No smaller change passes."
    else:
        note += "It is not proved closest: a smaller change may pass"
        note += f", but none under {money(election, mend.bound)}." if mend.bound else "."
    return measured(election, title, note, mend.funded, Status.SATISFIED)


def strong_prospects(election: Election, verdicts: Verdicts, effort: Effort) -> dict[str, str]:
    """For each Strong axiom that fails, whether any budget could have met it."""
    failed = [
        a for a in AXIOMS.values() if a.family.strong and verdicts[a.name].status == "violated"
    ]
    prospects = {}
    for done, axiom in enumerate(failed):
        # Spending nothing meets every -w axiom, so for those the question is of a full budget.
        part = effort.portion(1 / (len(failed) - done))
        status = "unknown"
        if part.seconds_left:
            status = find(election, [axiom.name], not axiom.of_limit, **part.keywords()).status
        budget = "budget" if axiom.of_limit else "budget that leaves no room for another project"
        prospects[axiom.name] = {
            "found": f"Another {budget} could have met it.",
            "none": f"No {budget} could have met it.",
            "unknown": f"Whether any {budget} could have met it was not settled in time.",
        }[status]
    return prospects
