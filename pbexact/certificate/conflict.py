"""Checking a proof that no budget exists, or no better one: claims, and a tree where they clash."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from pbexact.certificate import inequalities
from pbexact.certificate.claims import StatedClaim, StatedSwap, read_claim
from pbexact.certificate.document import demand, field, only_keys, positions
from pbexact.certificate.inequalities import WHOLE, Guess, Inequality
from pbexact.certificate.ledger import Ballot, Ledger
from pbexact.certificate.objectives import StatedObjective
from pbexact.certificate.trees import Path, Pile, PileByCost

_TERM = re.compile(r"([1-9][0-9]{0,3999})\*(0|[1-9][0-9]{0,8})")
_COEFFICIENTS_KEPT = 2_000_000


class ConflictTree:
    """With an objective, it is about the budgets that beat it."""

    def __init__(
        self,
        ledger: Ledger,
        axioms: list[str],
        conflict: object,
        rows: Sequence[object] = (),
        objective: StatedObjective | None = None,
    ) -> None:
        self._ledger, self._path, self._limit = ledger, Path(), int(ledger.limit)
        self._exhaustive, self._objective = field(conflict, "exhaustive", bool), objective
        self._funded = Pile(ledger.costs, positions(conflict, "require", ledger.project_at))
        self._forbidden = positions(conflict, "forbid", ledger.project_at)
        undecided = set(range(len(ledger.costs))).difference(self._funded.projects, self._forbidden)
        self._undecided = PileByCost(ledger.costs, undecided)
        claims = enumerate(field(conflict, "claims", list))
        self._claims = {
            f"claim:{number}": read_claim(ledger, axioms, claim) for number, claim in claims
        }
        self._rows = [self._read_row(row) for row in rows]
        self._inequality = lru_cache(_COEFFICIENTS_KEPT // len(ledger.costs))(self._worked_out)
        self._approvers: defaultdict[int, list[tuple[Ballot, int]]] = defaultdict(list)
        for cast in ledger.ballots.items():
            for project in cast[0]:
                self._approvers[project].append(cast)

    def _read_row(self, row: object) -> tuple[str, Guess]:
        only_keys(row, "of", "guess")
        source = field(row, "of", str)
        guess, known = field(row, "guess", dict), self._ledger.project_at
        if source.startswith("exhaustive:"):
            is_given = self._exhaustive and source.removeprefix("exhaustive:") in known
        elif source == "objective":
            is_given = self._objective is not None
        else:
            is_given = source == "limit" or source in self._claims
        demand(is_given, "a row is of something unknown")
        for name in guess:
            is_sound = name in known and 0 < field(guess, name, int) <= WHOLE
            demand(is_sound, f"a guess must give projects 1 to {WHOLE} thousandths")
        return source, {known[name]: part for name, part in guess.items()}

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

    def _is_possible(self, project: int) -> bool:
        """An undecided project that no longer fits cannot be in a feasible budget."""
        if project in self._undecided.projects:
            return self._funded.cost + self._ledger.costs[project] <= self._limit
        return project in self._funded.projects

    def _most_spent(self) -> int:
        spent = self._funded.cost
        return min(spent + self._undecided.cost_of_those_within(self._limit - spent), self._limit)

    def _ballots_for(self, claim: StatedClaim) -> Iterable[tuple[Ballot, int]]:
        if not claim.standard.needs_agreement:
            return self._ledger.ballots.items()
        return min((self._approvers[project] for project in claim.bundle), key=len)

    def _closes(self, reason: str, least: int) -> bool:
        if reason == "limit":
            return self._funded.cost > self._limit
        if reason == "exhaustive":
            return least > self._most_spent()
        if reason.startswith("sum:"):
            return self._adds_up(reason.removeprefix("sum:").split(","))
        demand(reason in self._claims, "a step is unknown")
        ledger, claim = self._ledger, self._claims[reason]
        if not claim.binds(ledger, self._funded.projects, self._is_possible):
            return False
        if isinstance(claim, StatedSwap):
            return claim.least_spent > self._most_spent()
        cast = self._ballots_for(claim)
        left_out = sum(
            n for ballot, n in cast if claim.leaves_out(ledger, ballot, self._is_possible)
        )
        return ledger.level(left_out, ledger.pot(claim.standard, least)) >= claim.price

    def _adds_up(self, terms: list[str]) -> bool:
        """Whether no budget at the leaf meets the sum of these multiples of rows."""
        total: Counter[int] = Counter()
        bound, seen = 0, set[int]()
        for term in terms:
            match = _TERM.fullmatch(term)
            demand(match and int(match[2]) < len(self._rows), "a term of a sum is unknown")
            times, number = map(int, term.split("*"))
            demand(number not in seen, "a sum has a row twice")
            seen.add(number)
            inequality = self._inequality(number)
            bound += times * inequality.bound
            for project, coefficient in inequality.coefficients.items():
                total[project] += times * coefficient
        funded = self._funded.projects
        most = sum(c for p, c in total.items() if p in funded or (c > 0 and self._is_possible(p)))
        return most < bound

    def _worked_out(self, number: int) -> Inequality:
        ledger, (source, guess) = self._ledger, self._rows[number]
        if source == "limit":
            return inequalities.within_limit(ledger)
        if source.startswith("exhaustive:"):
            added = frozenset([ledger.project_at[source.removeprefix("exhaustive:")]])
            return inequalities.too_dear(ledger, StatedSwap.of(ledger, added, frozenset()))
        if source == "objective" and self._objective:
            return inequalities.better(ledger, self._objective, guess)
        claim = self._claims[source]
        if isinstance(claim, StatedSwap):
            return inequalities.too_dear(ledger, claim)
        return inequalities.claim_met(ledger, claim, self._ballots_for(claim), guess)
