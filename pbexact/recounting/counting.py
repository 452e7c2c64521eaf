"""The recount as a whole."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from pbexact.model.effort import Effort, announce
from pbexact.model.election import Election, amended, ids_at, positions_of, require_election
from pbexact.model.eligibility import ineligible_of
from pbexact.model.errors import OutOfTimeError, quote
from pbexact.model.marks import THRESHOLD, is_missing
from pbexact.model.notices import caps_in, has_unclear_threshold
from pbexact.model.results import Agreement
from pbexact.model.scope import whole_of, whole_result
from pbexact.model.scores import lacks_scores, poll_of
from pbexact.model.tally import Tally
from pbexact.model.telling import harmless, project_label
from pbexact.recounting.bookkeeping import discrepancies
from pbexact.recounting.parting import first_parting, tell_rule, tell_tie
from pbexact.recounting.result import Recount
from pbexact.recounting.tie_orders import MOST_ORDERS, Search, deciding_ties, search
from pbexact.recounting.tries import SKIPPING, STOPPING, declared_by

_MOST_TIES_TOLD = 3
_ANSWERS = {
    Agreement.MATCHES: "The official result matches the recount.",
    Agreement.DIFFERS: "The official result differs from the recount.",
    Agreement.UNDETERMINED: "The recount neither confirms nor contradicts the official result",
}
_CAVEAT = (
    "A difference may have a reason that the file does not record, such as a project that was "
    "withdrawn, two that exclude each other, or money added later. Ask the city before you "
    "call it a mistake."
)


def recount(election: Election, *, time_limit: float | None = None) -> Recount:
    """Run the rule that the election's file declares, and compare with its official result."""
    effort = Effort.starting_now(time_limit)
    ineligible = dict(ineligible_of(require_election(election)))
    rule = "unknown" if is_missing(election.meta.get("rule", "")) else election.meta["rule"]
    summary = f"{_ANSWERS[Agreement.UNDETERMINED]}: the time limit was reached."
    problems = tuple(discrepancies(whole_of(election)))
    blank = Recount(
        Agreement.UNDETERMINED, rule, None, tuple(ineligible), summary, discrepancies=problems
    )
    try:
        announce("Recounting")
        return _counted(_as_cast(election), ineligible, blank, effort)
    except OutOfTimeError:
        return blank


def _as_cast(election: Election) -> Election:
    """With every project and vote of the file, under the limit and result that it now has."""
    if (whole := whole_of(election)) is election:
        return election
    return amended(whole, limit=election.limit, selected=whole_result(election), meta=election.meta)


def _counted(
    election: Election, ineligible: dict[str, str], blank: Recount, effort: Effort
) -> Recount:
    tally, official = Tally.of(election), election.selected
    eligible = [at for at, project in enumerate(election.projects) if project not in ineligible]
    recipes = declared_by(blank.rule) or [SKIPPING, STOPPING]
    wanted = None if official is None else set(positions_of(election, official))
    found = search(tally, eligible, wanted, recipes, effort)
    funded = ids_at(election, found.nearest.funded)
    doubt = (
        None if official == frozenset(funded) else next(_doubts(election, blank.rule, found), "")
    )
    status = {None: Agreement.MATCHES, "": Agreement.DIFFERS}.get(doubt, Agreement.UNDETERMINED)
    lines = [
        _ANSWERS[status] + f": {doubt}." * bool(doubt),
        _rule_line(election, blank.rule, found),
    ]
    parting = None
    if official is not None and status != Agreement.MATCHES:
        parting, why = first_parting(election, found.nearest, official, ineligible)
        lines += [f"They first part at {project_label(election, parting)}: {why}.", _CAVEAT]
        if not official:
            lines.append("The file's result funds nothing, so it may not be in yet.")
        if caps := caps_in(election.meta):
            lines.append(harmless(f"The recount does not apply the file's {' and '.join(caps)}."))
    ties = list(islice(deciding_ties(tally, found, effort), _MOST_TIES_TOLD))
    return replace(
        blank,
        status=status,
        funded=funded,
        _summary="\n".join([*lines, *(tell_tie(election, tie) for tie in ties)]),
        options=tuple(found.nearest.recipe.flags()),
        parting=parting,
        ties=tuple(ids_at(election, tie) for tie in ties),
    )


def _doubts(election: Election, rule: str, found: Search) -> Iterator[str]:
    """Why a result that the recount did not reach may still follow the rules."""
    if election.selected is None:
        yield "the file has none"
    if not declared_by(rule):
        yield "the file does not say how the votes were counted, and neither usual way gives it"
    if found.nearest.recipe.rule != "greedy" and poll_of(election):
        yield "Equal Shares was run on approvals, and the city may have weighed points or ranks"
    if lacks_scores(election):
        yield "the file leaves out the points that the city counted"
    if has_unclear_threshold(election.meta):
        yield f"its {THRESHOLD} is not a plain number"
    if not found.is_complete:
        yield f"none of the first {MOST_ORDERS} orders of tied projects gives it"


def _rule_line(election: Election, rule: str, found: Search) -> str:
    told, label = tell_rule(election, found.nearest), harmless(quote(rule))
    is_match = election.selected == frozenset(ids_at(election, found.nearest.funded))
    which = "matches" if is_match else "comes nearest" if election.selected else "is shown"
    if not declared_by(rule):
        return f"The file's rule is {label}. Of the two usual counts, this {which}: {told}."
    if found.nearest.recipe.rule == "greedy":
        return f"The file's rule is {label}: {told}."
    return f"The file's rule is {label}, which leaves details open. This reading {which}: {told}."
