"""Checking a proof that no budget exists: some groups' claims, and a tree in which they clash."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from pbexact.certificate.claims import read_claim
from pbexact.certificate.document import demand, field, positions
from pbexact.certificate.ledger import Ballot, Ledger
from pbexact.certificate.trees import Path, Pile


class _PileByCost(Pile):
    """Also adds up its projects that cost at most some amount. This is a Fenwick tree."""

    def __init__(self, costs: Sequence[int], projects: Iterable[int]) -> None:
        self._prices = sorted(set(costs))
        self._sums = [0] * (len(self._prices) + 1)
        super().__init__(costs, projects)

    def _count(self, project: int, change: int) -> None:
        super()._count(project, change)
        rank = bisect_right(self._prices, self._costs[project])
        while rank < len(self._sums):
            self._sums[rank] += change
            rank += rank & -rank

    def cost_of_those_within(self, most: int) -> int:
        rank, total = bisect_right(self._prices, most), 0
        while rank:
            total += self._sums[rank]
            rank -= rank & -rank
        return total


class ConflictTree:
    def __init__(self, ledger: Ledger, axioms: list[str], conflict: object) -> None:
        self._ledger, self._path, self._limit = ledger, Path(), int(ledger.limit)
        self._exhaustive = field(conflict, "exhaustive", bool)
        self._funded = Pile(ledger.costs, positions(conflict, "require", ledger.project_at))
        self._forbidden = positions(conflict, "forbid", ledger.project_at)
        undecided = set(range(len(ledger.costs))).difference(self._funded.projects, self._forbidden)
        self._undecided = _PileByCost(ledger.costs, undecided)
        claims = enumerate(field(conflict, "claims", list))
        self._claims = {
            f"claim:{number}": read_claim(ledger, axioms, claim) for number, claim in claims
        }
        self._approvers: defaultdict[int, list[tuple[Ballot, int]]] = defaultdict(list)
        for row in ledger.ballots.items():
            for project in row[0]:
                self._approvers[project].append(row)

    def leaves(self, steps: Iterable[object]) -> Iterator[bool]:
        """Whether the reason at each leaf rules out every budget that fits the path to it."""
        # Along a path goes the least that an exhaustive budget can spend.
        root = max(map(self._least_without, self._forbidden), default=0)
        for reason, least in self._path.leaves(root, steps, self._project_in, self._answered):
            yield self._closes(reason, max(least, self._funded.cost))

    def _least_without(self, project: int) -> int:
        """Too little must be left for a project that is not funded."""
        return self._limit - self._ledger.costs[project] + 1 if self._exhaustive else 0

    def _project_in(self, step: str) -> int | None:
        kind, _, name = step.partition(":")
        if kind != "funded":
            return None
        demand(name in self._ledger.project_at, "a step names an unknown project")
        return self._ledger.project_at[name]

    def _answered(self, least: int, project: int, is_funded: bool) -> int:
        self._path.put(self._undecided, project, inside=False)
        if is_funded:
            self._path.put(self._funded, project, inside=True)
            return least
        return max(least, self._least_without(project))

    def _closes(self, reason: str, least: int) -> bool:
        ledger, spent = self._ledger, self._funded.cost
        left = self._limit - spent
        if reason == "limit":
            return left < 0
        # An undecided project that no longer fits cannot be in a feasible budget.
        if reason == "exhaustive":
            return least > min(spent + self._undecided.cost_of_those_within(left), self._limit)
        demand(reason in self._claims, "a step is unknown")
        claim = self._claims[reason]

        def is_possible(project: int) -> bool:
            fits = project in self._undecided.projects and ledger.costs[project] <= left
            return fits or project in self._funded.projects

        if not claim.binds(ledger, self._funded.projects, is_possible):
            return False
        rows = min((self._approvers[project] for project in claim.bundle), key=len)
        left_out = sum(n for ballot, n in rows if claim.leaves_out(ledger, ballot, is_possible))
        return ledger.level(left_out, ledger.pot(claim.standard, least)) >= claim.price
