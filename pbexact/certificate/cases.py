"""Checking case trees, which prove that no agreeing group gets too little.

Suppose some group violates the axiom, and take a bundle for it from which no project can be
dropped. A case is what is known of the two on one path of a tree. Every path must end in a case
that counting shows to be impossible.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Set
from fractions import Fraction
from itertools import accumulate
from math import gcd

from pbexact.certificate.ballot_sets import BallotSets
from pbexact.certificate.document import FlawError, about, field, insist, only_keys
from pbexact.certificate.hashed import Ballot
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.standards import Standard
from pbexact.certificate.trees import Path, Pile, Tree, read_tree

_NOBODY = 0  # The group of an impossible case.


class CaseTrees:
    def __init__(
        self, ledger: Ledger, standard: Standard, funded: frozenset[int], pot: Fraction
    ) -> None:
        self.ledger, self.funded, self.standard, self.pot = ledger, funded, standard, pot
        self._approvers: defaultdict[int, list[tuple[int, Ballot, int]]] = defaultdict(list)

    def read(self, cases: list[object]) -> dict[int, Tree]:
        """The bundle has an unfunded project. Each case supposes one, and none before it."""
        unfunded = self.ledger.priced(range(len(self.ledger.costs))) - self.funded
        trees: dict[int, Tree] = {}
        last_cost = 0
        for entry in cases:
            only_keys(entry, "project", "tree")
            project = self.ledger.project_at.get(field(entry, "project", str))
            if project is None or project not in unfunded or project in trees:
                raise FlawError("a case is not for a new unfunded project")
            is_rising = self.ledger.costs[project] >= last_cost
            insist(
                is_rising or self.standard.up_to != "cheapest", "the cases are not cheapest first"
            )
            last_cost = self.ledger.costs[project]
            with about(f"in the case of {self.ledger.name(project)},"):
                trees[project] = read_tree(entry, self.question_in, self.ledger.check_time)
        if missing := unfunded.difference(trees):
            raise FlawError(f"there is no case for project {self.ledger.name(min(missing))}")
        return trees

    def question_in(self, step: str) -> tuple[str, int] | None:
        if step == "closed":
            return None
        kind, _, name = step.partition(":")
        project = self.ledger.project_at.get(name)
        if project is not None and kind == "bundle" and self.ledger.costs[project]:
            return kind, project
        if kind == "received" and self.standard.judged == "together" and project in self.funded:
            return kind, project
        raise FlawError("a step is unknown")

    def check(self, trees: dict[int, Tree]) -> None:
        remaining = set(self.ledger.priced(range(len(self.ledger.costs))))
        for anchor, tree in trees.items():
            remaining.remove(anchor)
            with about(f"in the case of {self.ledger.name(anchor)},"):
                closes = self.leaves(anchor, remaining, tree)
                insist(all(closes), "a leaf does not close by counting")

    def _rows(self, anchor: int) -> list[tuple[int, Ballot, int]]:
        """Its approvers' ballots with the worth of their funded projects, rising."""
        if not self._approvers:
            own = self.ledger.own(self.standard, self.funded)
            for row in sorted((own[b], b, count) for b, count in self.ledger.ballots.items()):
                for project in row[1]:
                    self._approvers[project].append(row)
        return list(self._approvers[anchor])

    def leaves(self, anchor: int, others: Set[int], steps: Tree) -> Iterator[bool]:
        """Whether each leaf closes, for bundles of the anchor and some of the others."""
        rows = self._rows(anchor)
        size = sum(count for _, _, count in rows)
        # Rule 3 in its weakest form needs no open projects, and leaves most roots with nobody.
        while rows and rows[-1][0] + self.discount(anchor) >= self.ledger.level(size, self.pot):
            size -= rows.pop()[2]
        cost = self.ledger.costs[anchor]
        if self.ledger.level(size, self.pot) < self.needed(cost, cost, 0):
            rows = []
        return _Case(self, anchor, others, rows).leaves(steps)

    def discount(self, anchor: int) -> int:
        """Under an "up to" axiom, a violating group receives at least the anchor's cost less."""
        return self.ledger.costs[anchor] - 1 if self.standard.up_to else 0

    def needed(self, cost: int, cheapest: int, receives: int) -> int:
        """The least share of a violating group whose bundle and receipts cost at least this."""
        if self.standard.strong:
            # No project can be dropped, so the bundle less any one costs at most what is received.
            return max(self.ledger.unit, receives + 1, cost - cheapest + 1)
        return max(cost, receives + 1)


class _Case:
    """The piles of the case at hand. Its group, a set of the root's ballots, is passed along."""

    def __init__(
        self, trees: CaseTrees, anchor: int, others: Set[int], rows: list[tuple[int, Ballot, int]]
    ) -> None:
        self._trees, self._ledger, self._path = trees, trees.ledger, Path(trees.ledger.check_time)
        self._own = [own for own, _, _ in rows]
        self._groups = BallotSets([(ballot, count) for _, ballot, count in rows])
        costs = trees.ledger.costs
        self._bundle = Pile(costs, [anchor])  # The bundle has all of these,
        # and otherwise only these. Rule 4 would remove a project that none of the ballots has.
        self._open = Pile(costs, (p for p in self._groups.projects if p in others))
        # The group approves at least these funded projects.
        self._received = Pile(trees.ledger.worth(trees.standard))
        self._discount = trees.discount(anchor)

    def leaves(self, steps: Tree) -> Iterator[bool]:
        root = self._narrowed(self._groups.everyone)
        for _, group in self._path.leaves(root, steps, self._trees.question_in, self._answered):
            yield group == _NOBODY

    def _answered(self, group: int, question: tuple[str, int], yes: bool) -> int:
        kind, project = question
        approvers = self._groups.approvers(project)
        if group == _NOBODY:
            return _NOBODY
        if kind == "received":
            if yes:
                self._path.put(self._received, project, inside=True)
            return self._narrowed(group if yes else group & ~approvers)
        insist(project not in self._bundle.projects, "a step asks about a project in the bundle")
        if yes and project not in self._open.projects:
            return _NOBODY
        self._path.put(self._open, project, inside=False)
        self._path.put(self._bundle, project, inside=yes)
        return self._narrowed(group & approvers if yes else group)

    def _narrowed(self, group: int) -> int:
        """Apply the counting rules until nothing changes."""
        costs, needed = self._ledger.costs, self._trees.needed
        cost, receives = self._bundle.cost, self._received.cost + self._discount
        cheapest = min(costs[project] for project in self._bundle.projects)
        while True:
            self._ledger.check_time()
            # Rule 1: the ballots left must have the share that the violation needs.
            level = self._level(group)
            if level < needed(cost, cheapest, receives):
                return _NOBODY
            # Rule 2: the group receives less than the most that it could claim.
            if receives >= (cap := self._cap(level)):
                return _NOBODY
            # Rule 3: so does each of its voters alone.
            fewer = group & ((1 << bisect_left(self._own, cap - self._discount)) - 1)
            if fewer != group:
                group = fewer
                continue
            # Rule 4: a project can join the bundle only if rule 1 would still hold.
            impossible = [
                project
                for project in self._open.projects
                if self._level(group & self._groups.approvers(project))
                < needed(cost + costs[project], min(cheapest, costs[project]), receives)
            ]
            if not impossible:
                return group
            for project in impossible:
                self._path.put(self._open, project, inside=False)

    def _cap(self, level: int) -> int:
        open_costs = [self._ledger.costs[project] for project in self._open.projects]
        room = min(level - self._bundle.cost, self._open.cost)
        if self._trees.standard.by_count:
            return len(self._bundle.projects) + bisect_right(
                [*accumulate(sorted(open_costs))], room
            )
        if open_costs and not self._trees.standard.strong:
            room -= room % gcd(*open_costs)
        return self._bundle.cost + room

    def _level(self, group: int) -> int:
        return self._ledger.level(self._groups.size(group), self._trees.pot)
