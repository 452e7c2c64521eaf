"""The baselines: each question as one CP-SAT model, with no reductions and default settings."""

import math
from collections import Counter
from fractions import Fraction

from ortools.sat.python import cp_model

from pbexact import Election
from pbexact.election.money import grain_of
from pbexact.runtime.effort import available_cores


def decide(election: Election, funded: frozenset[str]) -> str:
    """The verdict on BPJR-L."""
    costs, counts, limit = _in_grains(election)
    model = cp_model.CpModel()
    in_group = {ballot: model.new_bool_var("") for ballot in counts}
    in_bundle = {project: model.new_bool_var("") for project in costs}
    is_received = {project: model.new_bool_var("") for project in costs if project in funded}
    for project, literal in in_bundle.items():
        outsiders = [~member for ballot, member in in_group.items() if project not in ballot]
        model.add_bool_and(outsiders).only_enforce_if(literal)
    for project, literal in is_received.items():
        approvers = [~member for ballot, member in in_group.items() if project in ballot]
        model.add_bool_and(approvers).only_enforce_if(~literal)

    size = sum(counts[ballot] * member for ballot, member in in_group.items())
    bundle_cost = sum(costs[project] * literal for project, literal in in_bundle.items())
    received_cost = sum(costs[project] * literal for project, literal in is_received.items())
    share_of_one = limit / election.num_voters
    model.add(received_cost + 1 <= bundle_cost)
    model.add(share_of_one.denominator * bundle_cost <= share_of_one.numerator * size)

    return "violated" if _is_satisfiable(model) else "satisfied"


def core(election: Election, funded: frozenset[str]) -> str:
    """The verdict on the core, by pabutools' model, which has a Boolean for each voter."""
    costs, counts, limit = _in_grains(election)
    model = cp_model.CpModel()
    in_group = [model.new_bool_var("") for _ in range(election.num_voters)]
    in_bundle = {project: model.new_bool_var("") for project in costs}
    for ballot, member in zip(counts.elements(), in_group, strict=True):
        more_than_now = sum(costs[project] for project in ballot & funded) + 1
        model.add(sum(costs[p] * in_bundle[p] for p in sorted(ballot)) >= more_than_now * member)
    model.add_bool_or(in_group)

    size = sum(in_group)
    bundle_cost = sum(costs[project] * literal for project, literal in in_bundle.items())
    share_of_one = limit / election.num_voters
    model.add(share_of_one.denominator * bundle_cost <= share_of_one.numerator * size)
    return "violated" if _is_satisfiable(model) else "satisfied"


def exists(election: Election) -> str:
    """Whether any feasible budget satisfies Strong-BJR-L."""
    costs, counts, limit = _in_grains(election)
    model = cp_model.CpModel()
    is_funded = {project: model.new_bool_var("") for project, cost in costs.items() if cost}
    model.add(sum(costs[p] * literal for p, literal in is_funded.items()) <= math.floor(limit))
    gets_nothing = {ballot: model.new_bool_var("") for ballot in counts}
    for ballot, literal in gets_nothing.items():
        model.add_bool_or([literal, *(is_funded[p] for p in ballot if costs[p])])
    too_many = math.ceil(min(filter(None, costs.values())) * election.num_voters / limit)
    for project in is_funded:
        model.add(sum(counts[b] * gets_nothing[b] for b in counts if project in b) < too_many)
    return "found" if _is_satisfiable(model) else "none"


def _in_grains(election: Election) -> tuple[dict[str, int], Counter[frozenset[str]], Fraction]:
    """The costs, the distinct ballots with their counts, and the limit."""
    grain = grain_of(election.costs.values())
    counts: Counter[frozenset[str]] = Counter()
    for ballot, count in zip(election.ballots, election.counts, strict=True):
        counts[ballot] += count
    return (
        {p: int(cost / grain) for p, cost in election.costs.items()},
        counts,
        election.limit / grain,
    )


def _is_satisfiable(model: cp_model.CpModel) -> bool:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = available_cores()
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.INFEASIBLE):
        raise RuntimeError(f"CP-SAT answered {solver.status_name(status)}")
    return status != cp_model.INFEASIBLE
