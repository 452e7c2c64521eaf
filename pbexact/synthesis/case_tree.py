"""Searching for a small case tree in which some claims clash. The checker judges each leaf."""

from collections.abc import Sequence

from pbexact.certificate.conflict import Conflict
from pbexact.effort import Effort
from pbexact.errors import InternalError
from pbexact.synthesis.request import Budget

_MOST_WORK = 1_500_000  # Steps, times the claims and projects looked at in each.


def case_tree(
    conflict: Conflict, bundles: Sequence[Sequence[int]], forced: int, effort: Effort
) -> list[str] | None:
    """The tree's steps, or None if it is too large. The first `forced` claims force a project."""
    names = conflict.ledger.election.projects
    certain = [bundle[0] for bundle in bundles[:forced]]
    steps = [f"funded:{names[project]}" for project in certain]
    claims = {str(number): bundles[number] for number in range(forced, len(bundles))}
    pending = [(conflict.required.union(certain), conflict.forbidden)]
    for _ in range(_MOST_WORK // ((len(claims) + 1) * (len(names) + 10))):
        effort.check()
        funded, unfunded = pending.pop()
        reasons = [("limit", ""), ("exhaustive", ""), *(("claim", number) for number in claims)]
        if reason := next((r for r in reasons if conflict.closes(*r, funded, unfunded)), None):
            steps.append(":".join(filter(None, reason)))
        else:
            project = _next_question(conflict, claims, funded, unfunded)
            steps.append(f"funded:{names[project]}")
            pending += [(funded, unfunded | {project}), (funded | {project}, unfunded)]
        if not pending:
            return steps + [f"claim:{number}" for number in reversed(range(forced))]
    return None


def _next_question(
    conflict: Conflict, claims: dict[str, Sequence[int]], funded: Budget, unfunded: Budget
) -> int:
    """The project that best serves the unmet claim with the fewest ways to be met."""
    ledger, groups = conflict.ledger, conflict.groups
    left = ledger.limit - ledger.cost(funded)
    others = frozenset(range(len(ledger.costs))) - funded
    undecided = [project for project in others - unfunded if ledger.costs[project] <= left]
    if not undecided:
        raise InternalError("a budget meets the claims that were found to clash")
    choices = [(len(ledger.costs) + 1, max(undecided, key=ledger.costs.__getitem__))]
    for number, bundle in claims.items():
        if not conflict.closes("claim", number, funded, others):
            continue
        for project in set(bundle).intersection(undecided):
            if conflict.closes("claim", number, funded, unfunded | {project}):
                return project
        claim = conflict.claims[int(number)]
        group = claim.group
        for project in ledger.priced(funded) - claim.received:
            group &= ~groups.approvers[project]
        helpful = ledger.priced(undecided) - claim.received
        served = {p: size for p in helpful if (size := groups.size(group & groups.approvers[p]))}
        if served:
            choices.append((len(served), max(served, key=served.__getitem__)))
    return min(choices)[1]
