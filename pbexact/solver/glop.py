"""One linear program, solved in floating point. Its answers are only ever suggestions."""

from typing import NamedTuple

import numpy as np

from pbexact.election.tally import Array
from pbexact.runtime.effort import Effort
from pbexact.runtime.work import count_steps
from pbexact.solver.cpsat import loading_ortools

_PARAMETERS = "use_preprocessing: false use_dual_simplex: true max_number_of_iterations: 20000"


class Relaxed(NamedTuple):
    point: Array
    shortfall: float
    weights: Array  # If the shortfall is positive, no point meets this sum of the rows.


def least_shortfall(matrix: Array, bounds: Array, effort: Effort) -> Relaxed | None:
    """The point of the unit cube at which the worst row is least short of its bound."""
    with loading_ortools():
        from ortools.linear_solver import linear_solver_pb2, pywraplp

    request = linear_solver_pb2.MPModelRequest(
        solver_type=linear_solver_pb2.MPModelRequest.GLOP_LINEAR_PROGRAMMING,
        solver_specific_parameters=_PARAMETERS,
        solver_time_limit_seconds=min(effort.seconds_left + 0.01, 3600),
    )
    model, size = request.model, matrix.shape[1]
    for _ in range(size):
        model.variable.add(lower_bound=0, upper_bound=1)
    model.variable.add(lower_bound=-1, objective_coefficient=1)
    for row, bound in zip(matrix, bounds.tolist(), strict=True):
        used = np.flatnonzero(np.abs(row) > 1e-14)
        constraint = model.constraint.add(lower_bound=bound)
        constraint.var_index.extend([*used.tolist(), size])
        constraint.coefficient.extend([*row[used].tolist(), 1])
    count_steps(200 + int(np.count_nonzero(matrix)) * (20 + len(bounds)) // 50)
    response = linear_solver_pb2.MPSolutionResponse()
    pywraplp.Solver.SolveWithProto(request, response)
    if response.status != linear_solver_pb2.MPSOLVER_OPTIMAL:
        return None
    *point, shortfall = response.variable_value
    return Relaxed(np.clip(point, 0, 1), shortfall, np.maximum(list(response.dual_value), 0))
