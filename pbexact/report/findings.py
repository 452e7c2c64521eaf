"""The text of `find`."""

from collections.abc import Iterator
from fractions import Fraction

from pbexact.model.election import ids_at
from pbexact.model.money import readable
from pbexact.model.telling import counted, money, percent
from pbexact.report.budgets import difference_lines
from pbexact.report.layout import election_line, project_table
from pbexact.synthesis.conflict import Conflict
from pbexact.synthesis.finding import Finding, grounds_of
from pbexact.synthesis.request import Request

_MEASURES = {
    "votes": "Approvals of funded projects",
    "welfare": "Approvals times cost",
    "coverage": "Voters who get something",
    "closest": "Money moved (cost added plus cost dropped)",
}
_MOST_REASONS = 25


def finding_lines(finding: Finding) -> Iterator[str]:
    request, conflict = grounds_of(finding)
    election = request.tally.election
    yield from (election_line(election), finding.summary())
    if conflict:
        yield from _reason_lines(request, conflict)
    if finding.funded is None:
        return
    yield from _objective_lines(request, finding)
    yield ""
    yield from project_table(election, finding.funded)
    if request.reference is not None:
        reference = frozenset(ids_at(election, request.reference))
        name = "the official result" if reference == election.selected else "the given budget"
        yield from difference_lines(election, finding.funded, reference, name)


def _objective_lines(request: Request, finding: Finding) -> Iterator[str]:
    objective, election = request.objective, request.tally.election
    if objective is None or finding.objective is None or finding.bound is None:
        return

    def shown(value: Fraction) -> str:
        return money(election, value) if objective == "closest" else readable(value)

    standing = "which is proved optimal"
    if not finding.optimal:
        standing = (
            f"not proved optimal in the time; the best possible is {shown(finding.bound)} or worse"
        )
    yield f"{_MEASURES[objective]}: {shown(finding.objective)}, {standing}."
    if finding.unconstrained is None:
        yield "The optimum without the axioms was not settled in the time."
    elif finding.unconstrained == finding.objective:
        yield "No budget does better even without the axioms: proportionality costs nothing here."
    elif objective != "closest":
        loss = finding.unconstrained - finding.objective
        yield (
            f"Without the axioms the optimum is {shown(finding.unconstrained)}, so proportionality "
            f"costs {'' if finding.optimal else 'at most '}{shown(loss)} "
            f"({percent(loss, finding.unconstrained)})."
        )


def _reason_lines(request: Request, conflict: Conflict) -> Iterator[str]:
    election = request.tally.election
    reasons, required = conflict.reasons(), election.cost(ids_at(election, request.required))
    if required > election.limit:
        yield f"The required projects alone cost {money(election, required)}, more than the limit."
    elif not reasons:
        yield "Whatever the axioms, a forbidden project would still fit, so none is exhaustive."
    else:
        yield from (
            "",
            "These claims cannot all be met:" if reasons[1:] else "This claim cannot be met:",
        )
    for number, reason in enumerate(reasons[:_MOST_REASONS], 1):
        yield f"  {number}. {reason}"
    if hidden := len(reasons[_MOST_REASONS:]):
        yield f"  And {counted(hidden, 'more claim')}, which --json lists."
    if conflict.forced:
        certain = request.required.union(*(d.claim.bundle for d in conflict.forced))
        cost, limit = (
            money(election, a) for a in (election.cost(ids_at(election, certain)), election.limit)
        )
        yield f"What must be funded costs {cost}, and the limit is {limit}."
