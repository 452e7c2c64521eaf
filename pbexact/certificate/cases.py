"""Checking a case tree, which proves BPJR or Strong-BPJR.

Suppose some group violates the axiom, and take a bundle for it from which no project can be
dropped. A `Case` is what is known of the two on one path of the tree. Every path must end in a
case that counting shows to be impossible.
"""

from bisect import bisect_left
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from pbexact.certificate.document import FlawError, demand, field
from pbexact.certificate.ledger import Groups, Ledger


class Case(NamedTuple):
    group: int  # The violating group lies within these ballots.
    bundle: frozenset[int]  # The bundle has all of these,
    open: list[int]  # and otherwise only these.
    received: frozenset[int]  # The group approves at least these funded projects.


class CaseTrees:
    def __init__(self, ledger: Ledger, funded: frozenset[int], strong: bool, pot: Fraction) -> None:
        self.ledger, self.funded, self.strong, self.pot = ledger, funded, strong, pot
        own = {ballot: ledger.cost(funded.intersection(ballot)) for ballot in ledger.ballots}
        ballots = sorted(ledger.ballots.items(), key=lambda item: own[item[0]])
        self.own_costs = [own[ballot] for ballot, _ in ballots]
        self.groups = Groups(ballots, len(ledger.costs))

    def check(self, cases: list[object]) -> None:
        """The bundle has an unfunded project. Each case supposes one, and none before it."""
        remaining = self.ledger.priced(range(len(self.ledger.costs)))
        for entry in cases:
            project = self.ledger.project_at.get(field(entry, "project", str), -1)
            demand(project in remaining - self.funded, "a case is not for a new unfunded project")
            remaining -= {project}
            start = Case(
                self.groups.approvers[project], frozenset([project]), [*remaining], frozenset()
            )
            try:
                self._walk(start, field(entry, "tree", list))
            except FlawError as flaw:
                raise FlawError(f"in the case of {self.ledger.name(project)}, {flaw}") from None
        if missing := remaining - self.funded:
            raise FlawError(f"there is no case for project {self.ledger.name(min(missing))}")

    def _walk(self, start: Case, steps: list[object]) -> None:
        pending: list[Case | None] = [start]  # None is a case already known to be impossible.
        for step in steps:
            demand(pending, "the tree goes on after its last leaf")
            case = pending.pop()
            case = case and self._narrowed(case)
            if step == "closed":
                demand(case is None, "a leaf does not close by counting")
            else:
                yes, no = self._split(case, step)
                pending += [no, yes]
        demand(not pending, "a branch is missing")

    def _split(self, case: Case | None, step: object) -> tuple[Case | None, Case | None]:
        question, _, name = step.partition(":") if isinstance(step, str) else ("", "", "")
        project = self.ledger.project_at.get(name, -1)
        on_bundle = question == "bundle" and project >= 0 and self.ledger.costs[project] > 0
        demand(
            on_bundle or (question == "received" and project in self.funded), "a step is unknown"
        )
        if case is None:
            return None, None
        group, bundle, open_projects, received = case
        approvers = self.groups.approvers[project]
        if not on_bundle:
            return case._replace(received=received | {project}), case._replace(
                group=group & ~approvers
            )
        demand(project not in bundle, "a step asks about a project that is in the bundle already")
        rest = [other for other in open_projects if other != project]
        yes = Case(group & approvers, bundle | {project}, rest, received)
        return yes if project in open_projects else None, case._replace(open=rest)

    def _narrowed(self, case: Case) -> Case | None:
        """Apply the counting rules until nothing changes. None if the case is impossible."""
        costs, (group, bundle, open_projects, received) = self.ledger.costs, case
        cost, receives = self.ledger.cost(bundle), self.ledger.cost(received)
        cheapest = min(costs[project] for project in bundle)
        while True:
            # Rule 1: the ballots left must have the share that the violation needs.
            level = self._level(group)
            if level < self._needed(cost, cheapest, receives):
                return None
            # Rule 2: the group receives less than both its share and its bundle's cost.
            room = min(level - cost, self.ledger.cost(open_projects))
            if not self.strong and open_projects:
                room -= room % gcd(*(costs[project] for project in open_projects))
            if receives >= cost + room:
                return None
            # Rule 3: so does each of its voters alone.
            fewer = group & ((1 << bisect_left(self.own_costs, cost + room)) - 1)
            if fewer != group:
                group = fewer
                continue
            # Rule 4: a project can join the bundle only if rule 1 would still hold.
            possible = [
                project
                for project in open_projects
                if self._level(group & self.groups.approvers[project])
                >= self._needed(cost + costs[project], min(cheapest, costs[project]), receives)
            ]
            if possible == open_projects:
                return Case(group, bundle, possible, received)
            open_projects = possible

    def _level(self, group: int) -> int:
        return self.ledger.level(self.groups.size(group), self.pot)

    def _needed(self, cost: int, cheapest: int, receives: int) -> int:
        """The least share of a violating group whose bundle and receipts cost at least this."""
        if self.strong:
            # No project can be dropped, so the bundle less any one costs at most what is received.
            return max(self.ledger.unit, receives + 1, cost - cheapest + 1)
        return max(cost, receives + 1)
