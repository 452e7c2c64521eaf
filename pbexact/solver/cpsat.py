"""Every call to CP-SAT, and the guards that make its "infeasible" worth having.

CP-SAT 9.15 has called satisfiable models infeasible: in presolve, mostly with coefficients past
2**31 but on small models too, and with many workers (or-tools#5295), where the subsolvers under
suspicion start at seven. So presolve is off but in a hunt for solutions, workers are capped, and an
inequality with large coefficients is written digit by digit. Models are built from Booleans only,
which lets that work for numbers of any size.
"""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from pbexact.runtime.effort import Effort
from pbexact.runtime.errors import InternalError
from pbexact.runtime.interrupts import ctrl_c_postponed
from pbexact.runtime.work import STEPS_PER_SECOND, count_steps
from pbexact.solver.formula import (
    Formula,
    Literal,
    Solution,
    Terms,
    negated,
    normalised,
    on_variables,
    value_of,
)
from pbexact.solver.runs import Hunt, running

SECONDS_PER_WORK = 2  # On these models, CP-SAT counts its work low.
_STEPS_PER_VARIABLE = 50  # Loading a model, which it does not count.
_MOST_WORKERS = 6
# One for each core. The first is far quicker on bicliques, and the second on subset sums.
_COMPLETE_SEARCHES = ("default_lp", "no_lp", "max_lp")
_LARGEST_COEFFICIENT = 2**30
_DIGIT = 2**20
_INFINITY = 2**63 - 1


@contextmanager
def loading_ortools() -> Iterator[None]:
    """Goes around each import of OR-Tools, to guard against the known causes of its failing."""
    try:
        with ctrl_c_postponed():
            yield
    except ImportError as error:
        if "highspy" not in sys.modules or "highs" not in str(error).lower():
            raise
        raise ImportError(
            "OR-Tools cannot be loaded beside highspy, because each brings its own version of the "
            "HiGHS library (or-tools#5246). Run pbexact in a process that has not imported "
            "highspy (cvxpy and PuLP import it), or install 'highspy<1.15'."
        ) from error


@dataclass(frozen=True)
class Answer:
    """What one run found. With no solution and no `infeasible`, it found out nothing."""

    solutions: Sequence[Solution] = ()  # The best one last.
    infeasible: bool = False
    finished: bool = False
    bound: int | None = None  # No solution has a smaller objective.
    work: float = 0


class Model(Formula):
    def __init__(self, effort: Effort) -> None:
        with loading_ortools():  # Slow to load, and most jobs never need it.
            from ortools.sat.python import cp_model

        self._sat: Any = cp_model
        self._model = self._sat.CpModel()
        self._proto = self._model.proto
        self._effort = effort
        self._size = 0
        self._objective: tuple[int, int] | None = None  # Its scale and constant.

    def _integer(self, low: int, high: int) -> int:
        self._proto.variables.add().domain.extend([low, high])
        self._size += 1
        return self._size - 1

    def boolean(
        self, meaning: str = "", *, project: int | None = None, ballot: int | None = None
    ) -> Literal:
        return self._integer(0, 1)

    def any_of(self, literals: Iterable[Literal]) -> None:
        self._effort.check()
        self._proto.constraints.add().bool_or.literals.extend(list(literals))

    def implies(self, condition: Literal, consequences: Iterable[Literal]) -> None:
        self._effort.check()
        constraint = self._proto.constraints.add()
        constraint.enforcement_literal.append(condition)
        constraint.bool_and.literals.extend(list(consequences))

    def at_least(self, terms: Terms, bound: int, only_if: Sequence[Literal] = ()) -> None:
        self._effort.check()
        row, bound = normalised(terms, bound)
        count_steps(2 * len(row))
        if not bound:
            return
        if sum(c for c, _ in row) < bound:
            self.any_of(~literal for literal in only_if)
            return
        carry: list[tuple[int, int]] = []
        while max(c for c, _ in row) > self._largest_coefficient(len(row)):
            # As in long addition: the last digits, less the bound's, pay for the next carry.
            next_carry = self._integer(-1, len(row))
            digits = [(c % _DIGIT, literal) for c, literal in row]
            self._linear([*digits, *carry, (-_DIGIT, next_carry)], bound % _DIGIT, ())
            row, bound = [(c // _DIGIT, literal) for c, literal in row], bound // _DIGIT
            carry = [(1, next_carry)]
        self._linear([*row, *carry], bound, only_if)

    def _largest_coefficient(self, terms: int) -> int:
        return _LARGEST_COEFFICIENT

    def _linear(self, terms: Terms, bound: int, only_if: Sequence[Literal]) -> None:
        coefficients, constant = on_variables(terms)
        constraint = self._proto.constraints.add()
        constraint.enforcement_literal.extend(list(only_if))
        constraint.linear.vars.extend(list(coefficients))
        constraint.linear.coeffs.extend(list(coefficients.values()))
        constraint.linear.domain.extend([bound - constant, _INFINITY])

    def prefer_small(self, terms: Terms) -> None:
        """Set the objective. Large coefficients are rounded down, which keeps bounds valid."""
        coefficients, constant = on_variables(terms)
        self._proto.clear_objective()
        self._objective = None
        if not coefficients:
            return
        scale = math.gcd(*coefficients.values())
        scale *= max(map(abs, coefficients.values())) // scale // _LARGEST_COEFFICIENT + 1
        self._proto.objective.vars.extend(list(coefficients))
        self._proto.objective.coeffs.extend([c // scale for c in coefficients.values()])
        self._objective = scale, constant

    def hint(self, values: dict[Literal, bool]) -> None:
        self._proto.clear_solution_hint()
        self._proto.solution_hint.vars.extend(list(values))
        self._proto.solution_hint.values.extend([int(value) for value in values.values()])

    def maximise(self, terms: Terms, known: Solution | None = None) -> Solution | None:
        """A solution with the exactly largest sum, or None. From then on, the sum is required."""
        terms = list(terms)
        self.prefer_small(negated(terms))
        best = known
        assumptions: list[Literal] = []
        while not (answer := self.decide(assumptions)).infeasible:
            best = answer.solutions[-1]
            if answer.bound is None or -answer.bound <= value_of(best, terms):
                break
            assumptions = [self.boolean()]
            self.at_least(terms, value_of(best, terms) + 1, only_if=assumptions)
        if best is not None:
            self.at_least(terms, value_of(best, terms))
        return best

    def decide(self, assumptions: Sequence[Literal] = ()) -> Answer:
        """Run to the end, or raise OutOfTimeError."""
        while not (answer := self.solve(assumptions=assumptions)).finished:
            self._effort.check()
        return answer

    def solve(
        self,
        *,
        work: float = math.inf,
        assumptions: Sequence[Literal] = (),
        meanwhile: Callable[[], bool] | None = None,
        pool: int = 1,
    ) -> Answer:
        """Run until finished, out of time, or `work` (about seconds, but repeatable) is spent.

        `meanwhile` is called over and over on one of the cores, and stops the run by returning
        true. `pool` asks for that many of the best solutions met on the way.
        """
        solver = self._solver(work, self._effort.workers - (meanwhile is not None))
        solver.parameters.solution_pool_size = max(pool, 3)
        solver.parameters.fill_additional_solutions_in_response = pool > 1
        return self._trusted_run(solver, assumptions, meanwhile)

    def refute(self, unless: Callable[[], bool]) -> Answer:
        """Like `solve`, with no core spent on local search: for when a hunt looks for solutions."""
        searches = _COMPLETE_SEARCHES[: self._effort.workers]
        solver = self._solver(math.inf, len(searches))
        parameters = solver.parameters
        parameters.subsolvers.extend(list(searches))
        parameters.num_full_subsolvers = len(searches)
        parameters.use_feasibility_jump = parameters.use_lns = False
        return self._trusted_run(solver, (), unless)

    def _trusted_run(
        self, solver: Any, assumptions: Sequence[Literal], meanwhile: Callable[[], bool] | None
    ) -> Answer:
        self._proto.assumptions.clear()
        self._proto.assumptions.extend(list(assumptions))
        solver.parameters.cp_model_presolve = False
        solver.parameters.linearization_level = 2
        with running(solver, self._model) as run:
            while not (run.ends_within(0) or meanwhile() if meanwhile else run.ends_within()):
                pass
        return self._read(run.response)

    @contextmanager
    def hunt(self, workers: int, work: float = math.inf) -> Iterator[Hunt]:
        """A run with presolve, in the background. The model must not change meanwhile."""
        self._proto.assumptions.clear()
        with running(self._solver(work, workers), self._model) as run:
            yield Hunt(run)

    def _solver(self, work: float, workers: int) -> Any:
        self._effort.check()
        solver = self._sat.CpSolver()
        parameters = solver.parameters
        parameters.catch_sigint_signal = False
        parameters.random_seed = 1
        parameters.absolute_gap_limit = 0
        parameters.num_workers = max(1, min(workers, _MOST_WORKERS))
        parameters.max_time_in_seconds = self._effort.seconds_left
        parameters.max_deterministic_time = min(work, self._effort.work_left / SECONDS_PER_WORK)
        return solver

    def _read(self, response: Any) -> Answer:
        status, work = response.status.name, response.deterministic_time
        count_steps(
            int(work * SECONDS_PER_WORK * STEPS_PER_SECOND) + _STEPS_PER_VARIABLE * self._size
        )
        if status == "MODEL_INVALID":
            raise InternalError(f"CP-SAT rejected a model: {response.solution_info}")
        if status == "INFEASIBLE":
            return Answer(infeasible=True, finished=True, work=work)
        if status not in ("OPTIMAL", "FEASIBLE"):
            return Answer(work=work)
        bound = None
        if self._objective:
            scale, constant = self._objective
            bound = response.inner_objective_lower_bound * scale + constant
        others = [list(other.values) for other in response.additional_solutions]
        solutions = [*others, list(response.solution)]
        return Answer(solutions, finished=status == "OPTIMAL", bound=bound, work=work)


class HuntedModel(Model):
    """A model for `hunt` alone. Its numbers stay whole wherever their sums fit 64 bits."""

    def _largest_coefficient(self, terms: int) -> int:
        return max(_LARGEST_COEFFICIENT, 2**61 // (terms + 1))
