"""What the page sets beside the checked budget: other budgets, and whether Strong ones exist."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from pbexact.assessing.assessment import PERCENTILES, Alternative
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.axioms.statuses import Status
from pbexact.axioms.verdict import Verdicts
from pbexact.checking.verdicts import check, checked_budget
from pbexact.election.election import Election, positions_of
from pbexact.election.naming import compared
from pbexact.rules.computing import outcome_of
from pbexact.rules.recipe import Recipe
from pbexact.runtime.effort import Effort, announce
from pbexact.runtime.errors import OutOfTimeError
from pbexact.synthesis.finding import find

_SHARING = "voters spend equal shares, "
# The second recipe of a rule stands in where the first takes too long.
_RULES = {
    "GPseq": {Recipe("gpseq"): "Spreads the cost over voters as evenly as it can."},
    "Equal Shares": {
        Recipe("equal-shares", add_one=True, fill=True): (
            f"Completed: {_SHARING}raised for as long as the result fits (add-one). "
            "The rest goes by most votes."
        ),
        Recipe("equal-shares", fill=True): (
            f"Not completed, as add-one took too long: {_SHARING}and the rest goes by most votes."
        ),
    },
    "The BPJR-L rule": {Recipe("bpjr"): "Always passes the main test."},
}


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
    for done, (title, recipes) in enumerate(_RULES.items()):
        announce(f"Report: computing {title}")
        yield _first_in_time(
            election, title, recipes, effort.portion(min(1, 1.5 / (len(_RULES) - done)))
        )


def _first_in_time(
    election: Election, title: str, recipes: dict[Recipe, str], effort: Effort
) -> Alternative:
    for recipe, note in recipes.items():
        with suppress(OutOfTimeError):
            effort.check()
            funded = outcome_of(election, recipe, "auto", effort.portion(0.8)).funded
            status = check(election, funded, **effort.keywords()).status
            return measured(election, title, note, funded, status)
    return Alternative(title, "Not computed within the time allowed for this report.")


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
    moved, least = compared(election, mend.objective, mend.bound)
    note = f"Passes by moving {moved} (cost added plus cost dropped). "
    if mend.optimal:
        note += "No smaller change passes."
    else:
        note += "It is not proved closest: a smaller change may pass"
        note += f", but none under {least}." if mend.bound else "."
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
