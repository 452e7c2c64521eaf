"""A search of all budgets, in which a case closes when some inequalities add up to a falsehood.

A linear program suggests the sums. Each is then worked out in integers, as the checker does.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import cast

import numpy as np

from pbexact.checking.depth_first import DepthFirst, Trace
from pbexact.election.tally import Array
from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError
from pbexact.runtime.limits import MAX_PROOF_STEPS
from pbexact.runtime.work import count_steps
from pbexact.solver.glop import least_shortfall
from pbexact.synthesis.claims.binding import BindingClaim
from pbexact.synthesis.proposing.row_pool import RowPool
from pbexact.synthesis.proposing.rows import Row, Source
from pbexact.synthesis.request import Budget, Request

_ROUNDS, _ROUNDS_AT_ROOT = 4, 60  # Of adding rows, before a case is split.
_FIRST_CLOSER_LOOK = 20_000
_FEW_CLAIMS = (8, 32)
_SLACK_KEPT = 0.1
_DIGITS = (2, 4, 7, 12)  # Short multipliers are tried first.
_MOST_BITS = 13_000  # Of a multiplier that a certificate can hold.
_TOLERANCE = 1e-9

Multiples = list[tuple[int, Row]]


@dataclass
class Branch:
    """The budgets that have the funded projects, and otherwise only open ones."""

    is_funded: Array
    is_open: Array
    rows: list[Row]
    rounds: int = _ROUNDS
    proof: Trace = field(default_factory=list)

    def answered(self, project: int, is_funded: bool) -> "Branch":
        other = Branch(self.is_funded.copy(), self.is_open.copy(), self.rows)
        other.is_funded[project], other.is_open[project] = is_funded, False
        return other

    def refuted_by(self, multiples: Multiples) -> bool:
        total: Array = np.sum([row.coefficients * times for times, row in multiples], axis=0)
        most = total[self.is_funded | (self.is_open & (total > 0))].sum()
        return bool(most < sum(times * row.bound for times, row in multiples))


class SumSearch(DepthFirst[Branch]):
    """It stops at each `proposal`, a budget that seems to meet `caps` and all it has learnt."""

    def __init__(
        self,
        request: Request,
        certain: Budget,
        caps: Sequence[int],
        effort: Effort,
        proving: bool = False,
    ) -> None:
        super().__init__(proving)
        self._request, self._tally, self._effort = request, request.tally, effort
        self._pool = RowPool(request, certain, caps, effort)
        self.proposal: Budget | None = None
        self.cited: dict[Row, int] = {}  # If it is proving, the rows that its leaves number.
        self.used: Counter[Source] = Counter()  # How often each has closed a case.
        self._proposed: set[Budget] = set()
        self._to_beat: int | None = None
        self._work = 0
        self._next_look = _FIRST_CLOSER_LOOK if request.limits.caps else math.inf
        self._afresh = partial(SumSearch, request, certain, caps, effort, proving)
        is_open = ~self._tally.flags(certain | request.forbidden)
        self._pending = [
            Branch(self._tally.flags(certain), is_open, [], _ROUNDS_AT_ROOT, self._trace)
        ]

    @property
    def is_refuted(self) -> bool:
        """Whether no budget meets all that it has learnt."""
        return not self._pending

    @property
    def is_too_large(self) -> bool:
        return self._pool.is_too_large

    @property
    def finished(self) -> bool:
        return self.is_refuted or self.proposal is not None or self.is_too_large

    @property
    def work(self) -> int:
        return self._work + self._pool.work

    def learn(self, claims: Iterable[BindingClaim], to_beat: int | None = None) -> None:
        """What is closed stays closed, since there is only ever more to meet."""
        self._pool.add(claims)
        self.proposal = None
        if to_beat is not None:
            self._to_beat = to_beat
            self._pool.beat(to_beat)

    def run_until(self, work: int) -> None:
        while self.work < work and self._steps <= MAX_PROOF_STEPS and not self.finished:
            self.advance(1, self._effort)
            if self.work > self._next_look and not self.finished:
                self._look_closer()

    def _look_closer(self) -> None:
        """Start again beside this search, with only the claims that close most cases.

        Pools hardly touch each other, so a clash in one is otherwise met again under every choice
        that was made in the others.
        """
        claims = [source for source, _ in self.used.most_common() if source in self._pool.claims]
        work = self.work // len(_FEW_CLAIMS)
        for few in dict.fromkeys(tuple(claims[:most]) for most in _FEW_CLAIMS):
            if 0 < len(few) < len(self._pool.claims) and not self.is_refuted:
                closer = self._afresh()
                closer._next_look = math.inf  # noqa: SLF001
                closer.learn(cast(Iterable[BindingClaim], few), self._to_beat)
                closer.run_until(work)
                self._work += closer.work
                if closer.is_refuted:
                    self._pending, self.used, self.cited = [], closer.used, closer.cited
                    self._trace, self._steps = closer._trace, closer._steps  # noqa: SLF001
        self._next_look = 2 * self.work

    def _visit(self, case: Branch) -> None:
        if not self._settled(case):
            return
        if not case.is_open.any():
            self._judge(case)
            return
        if (relaxed := self._relaxed(case)) is None:
            return
        point, pressure = relaxed
        if broken := self._pool.broken_by(point):
            case.rows = [*case.rows, *broken]
        case.rounds = case.rounds - 1 if broken else 0
        if case.rounds or self._proposes(case, point):
            self._pending.append(case)
            return
        doubt = (np.minimum(point, 1 - point) + 1e-6) * (pressure + 1e-6)
        project = int(np.argmax(np.where(case.is_open, doubt, -1)))
        yes, no = case.answered(project, True), case.answered(project, False)
        self._note(case.proof, ("funded", project), yes.proof, no.proof)
        self._pending += [no, yes] if point[project] >= 0.5 else [yes, no]

    def _matrix(self, case: Branch) -> tuple[list[Row], Array, Array]:
        """The case's rows, their coefficients for the open projects, and what those must reach."""
        rows = [*self._pool.always, *case.rows]
        floats = np.array([row.floats for row in rows])
        self._work += 3 + floats.size // 3000
        count_steps(100 + floats.size // 90)
        return rows, floats[:, :-1] * case.is_open, floats[:, -1] - floats[:, :-1] @ case.is_funded

    def _settled(self, case: Branch) -> bool:
        """Answer, in place, each question that one row decides. False if the case is closed."""
        while True:
            self._effort.check()
            left = self._request.limit - self._tally.cost_array[case.is_funded].sum(dtype=object)
            case.is_open &= self._tally.cost_array <= left
            rows, matrix, bounds = self._matrix(case)
            slack = np.maximum(matrix, 0).sum(axis=1) - bounds
            if any(self._closes(case, [(1, rows[at])]) for at in np.flatnonzero(slack < 0)):
                return False
            before = case.proof
            for at, project in np.argwhere(np.abs(matrix) > slack[:, None] + _TOLERANCE).tolist():
                if case.is_open[project]:
                    self._force(case, project, bool(matrix[at, project] > 0), rows[at])
            if case.proof is before:
                return True

    def _force(self, case: Branch, project: int, is_funded: bool, row: Row) -> None:
        self._effort.check()
        self._work += 2 + len(case.is_open) // 300
        if self._closes(other := case.answered(project, not is_funded), [(1, row)]):
            rest: Trace = []
            branches = (rest, other.proof) if is_funded else (other.proof, rest)
            self._note(case.proof, ("funded", project), *branches)
            case.is_funded[project], case.is_open[project], case.proof = is_funded, False, rest

    def _closes(self, case: Branch, multiples: Multiples) -> bool:
        if not (multiples and case.refuted_by(multiples)):
            return False
        self.used.update(row.source for _, row in multiples)
        if self._proving:
            terms = (f"{n}*{self.cited.setdefault(row, len(self.cited))}" for n, row in multiples)
            self._note(case.proof, f"sum:{','.join(terms)}")
        return True

    def _judge(self, case: Branch) -> None:
        """The case is one budget."""
        if row := self._pool.refuting(case.is_funded):
            self._closes(case, [(1, row)])
            return
        self.proposal = self._request.completed(np.flatnonzero(case.is_funded).tolist())
        if self.proposal in self._proposed:
            raise InternalError("nothing was learnt from a budget that failed")
        self._proposed.add(self.proposal)
        self._pending.append(case)

    def _relaxed(self, case: Branch) -> tuple[Array, Array] | None:
        """A fractional budget, and how much each project matters to it. None if the case closed."""
        rows, matrix, bounds = self._matrix(case)
        live = np.flatnonzero(np.minimum(matrix, 0).sum(axis=1) < bounds)
        norms = np.maximum(np.linalg.norm(matrix[live], axis=1), np.abs(bounds[live]) / 10 + 1e-100)
        rows = [rows[at] for at in live]
        matrix, bounds = matrix[live] / norms[:, None], bounds[live] / norms
        self._work += 10 + len(rows) * int(case.is_open.sum()) // 100
        point = case.is_funded.astype(float)
        if not (relaxed := least_shortfall(matrix[:, case.is_open], bounds, self._effort)):
            return point + case.is_open / 2, np.ones(len(point))
        sums = _whole_multiples(rows, relaxed.weights / norms) if relaxed.shortfall > 0 else ()
        if any(self._closes(case, multiples) for multiples in sums):
            return None
        point[case.is_open] = relaxed.point
        is_tight = matrix @ point - bounds + relaxed.shortfall < _SLACK_KEPT
        tight = (row for row, keep in zip(rows, is_tight, strict=True) if keep)
        case.rows = [row for row in tight if row not in self._pool.always]
        return point, relaxed.weights @ np.abs(matrix)

    def _proposes(self, case: Branch, point: Array) -> bool:
        """Round the point to a budget."""
        if self._proving:
            return False
        request, order = self._request, np.argsort(-point - case.is_funded, kind="stable")
        fills = request.objective != "closest" or request.exhaustive
        budget = request.completed(order[fills | (point[order] > 0.5)].tolist())
        self._work += 3
        if budget in self._proposed or not request.admits(budget):
            return False
        is_better = self._to_beat is None or request.score(budget) > self._to_beat
        if is_better and self._pool.seem_met_by(self._tally.flags(budget)):
            self._proposed.add(budget)
            self.proposal = budget
        return self.proposal is not None


def _whole_multiples(rows: list[Row], weights: Array) -> Iterator[Multiples]:
    """Ever closer, in whole numbers, to these weights on the rows' floats."""
    used = [(Fraction(w / weights.max()), row) for w, row in zip(weights, rows, strict=True) if w]
    scale = max((row.scale for _, row in used), default=0)
    for digits in _DIGITS if scale.bit_length() < _MOST_BITS else ():
        multiples = ((round(w * 10**digits * scale / row.scale), row) for w, row in used)
        yield [(times, row) for times, row in multiples if times]
