"""The rules for Pareto optimality. A tree splits all rival budgets until someone must lose."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import filterfalse

from pbexact.certificate import rivals
from pbexact.certificate.ledger import Assessment, Group, Ledger
from pbexact.certificate.standards import Standard
from pbexact.certificate.trees import Path, Pile


def assess(
    ledger: Ledger, standard: Standard, funded: frozenset[int], group: Group, level: int
) -> Assessment | None:
    """The group is some who gain. Their share plays no part."""
    would, now = ledger.own(standard, group.bundle), ledger.own(standard, funded)
    if ledger.cost(group.bundle) > ledger.limit or any(would[b] < now[b] for b in ledger.ballots):
        return None
    gain = rivals.assess(ledger, standard, funded, group, level)
    return gain._replace(price=0) if gain else None


class LossTree:
    def __init__(self, ledger: Ledger, standard: Standard, funded: frozenset[int]) -> None:
        self._ledger, self._standard, self._funded = ledger, standard, funded
        self._path = Path()
        # Short ballots lose soonest.
        self._rows = sorted(ledger.own(standard, funded).items(), key=lambda row: len(row[0]))
        self._bundle = Pile(ledger.costs)
        self._open = Pile(ledger.costs, range(len(ledger.costs)))
        self._approvers: defaultdict[int, list[int]] = defaultdict(list)
        for row, (ballot, _) in enumerate(self._rows):
            for project in ballot:
                self._approvers[project].append(row)

    def leaves(self, steps: Iterable[object]) -> Iterator[bool]:
        for _ in self._path.leaves(None, steps, self._project_in, self._answered):
            yield self._closes()

    def _project_in(self, step: str) -> int | None:
        return None if step == "closed" else rivals.asked_project(self._ledger, step)

    def _answered(self, _: None, project: int, yes: bool) -> None:
        self._path.put(self._open, project, inside=False)
        if yes:
            self._path.put(self._bundle, project, inside=True)

    def _closes(self) -> bool:
        if (left := int(self._ledger.limit) - self._bundle.cost) < 0:
            return True
        fitting = {
            project for project in self._open.projects if self._ledger.costs[project] <= left
        }
        possible = self._bundle.projects | fitting

        def changes(projects: Iterable[int]) -> Iterator[int]:
            """The most that each approver of these projects could gain."""
            seen: set[int] = set()
            for project in projects:
                for row in filterfalse(seen.__contains__, self._approvers[project]):
                    seen.add(row)
                    ballot, own = self._rows[row]
                    yield self._ledger.sat(self._standard, possible.intersection(ballot)) - own

        someone_loses = any(change < 0 for change in changes(self._funded - possible))
        return someone_loses or not any(change > 0 for change in changes(possible - self._funded))
