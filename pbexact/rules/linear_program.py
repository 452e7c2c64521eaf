"""GPseq's linear program, as in the paper but on merged ballots, solved by GLOP."""

from collections import defaultdict
from fractions import Fraction

from pbexact.rules.loads import Network
from pbexact.runtime.effort import Effort
from pbexact.solver.cpsat import loading_ortools

_DUAL_TOLERANCE = 1e-6


def load_by_lp(network: Network, newcomer: int, effort: Effort) -> Fraction:
    """The largest load with the newcomer added, or a lower bound on it if GLOP's rounding erred.

    GLOP's own number is never used. Its dual solution marks the projects whose approvers carry the
    largest load, and their ratio of cost to approvers is worked out exactly.
    """
    with loading_ortools():
        from ortools.linear_solver import pywraplp

    tally, projects = network.tally, [*network.funded, newcomer]
    solver = pywraplp.Solver.CreateSolver("GLOP")
    solver.SetTimeLimit(int(1000 * min(effort.seconds_left, 1e6)) + 1)
    largest_load = solver.NumVar(0, solver.infinity(), "")
    solver.Minimize(largest_load)
    dearest = max(1, *(tally.costs[project] for project in projects))
    paid_in_full = {p: solver.Constraint(*[tally.costs[p] / dearest] * 2) for p in projects}

    approved = defaultdict(list)
    for kind, project in zip(network.kinds.tolist(), network.projects.tolist(), strict=True):
        approved[kind].append(project)
    others = network.weights_without(newcomer).tolist()
    for kind, everyone in enumerate(network.weights.tolist()):
        for voters, extra in ((others[kind], []), (everyone - others[kind], [newcomer])):
            if not voters:
                continue
            effort.check()
            within_load = solver.Constraint(-solver.infinity(), 0)
            within_load.SetCoefficient(largest_load, -voters / tally.voters)
            for project in approved[kind] + extra:
                payment = solver.NumVar(0, solver.infinity(), "")
                within_load.SetCoefficient(payment, 1)
                paid_in_full[project].SetCoefficient(payment, 1)

    if solver.Solve() != solver.OPTIMAL:
        return Fraction()
    duals = {project: row.dual_value() for project, row in paid_in_full.items()}
    floor = max(duals.values()) * (1 - _DUAL_TOLERANCE)
    return network.ratio(
        [project for project in network.funded if duals[project] >= floor], newcomer
    )
